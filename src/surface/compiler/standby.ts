import type { Compiler } from './compiler'

/**
 * Holds a project's compiler between builds while its files are watched, so that a rebuild parses only what changed. A
 * single build stops the compiler at once, as it needs the memory for its pages.
 */
export interface Standby {
  /** The compiler that waits under this key, or else a new one. */
  take(key: string, start: () => Promise<Compiler>): Promise<Compiler>
  /** Takes it back. One that has failed is stopped, so the next build starts another. */
  giveBack(compiler: Compiler, hasFailed: boolean): void
  keepWarm(isWatched: boolean): void
}

function stop(compiler: Compiler | undefined): void {
  try {
    compiler?.close()
  } catch {
    // A compiler that has crashed cannot be told to stop.
  }
}

export function createStandby(): Standby {
  let waiting: Compiler | undefined
  let lastKey = ''
  let isKept = false

  function release(): void {
    stop(waiting)
    waiting = undefined
  }

  return {
    async take(key, start) {
      if (key !== lastKey || waiting?.hasEnded()) release()
      const compiler = waiting
      waiting = undefined
      lastKey = key
      return compiler ?? start()
    },
    giveBack(compiler, hasFailed) {
      if (isKept && !hasFailed) waiting = compiler
      else stop(compiler)
    },
    keepWarm(isWatched) {
      isKept = isWatched
      if (!isKept) release()
    },
  }
}
