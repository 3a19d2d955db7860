/** Windows gives these while a virus scanner, an indexer or a server has the file open. */
const PASSING = new Set<unknown>(['EPERM', 'EBUSY', 'EACCES'])

const PAUSES_MS = [5, 20, 50, 100, 200, 400, 800]

export const pause = (ms: number): void => void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms)

/** Does something to a file, and tries again for a second and a half while another program holds it. */
export function retryWhileHeld(action: () => void): void {
  for (const ms of PAUSES_MS) {
    try {
      action()
      return
    } catch (error) {
      if (!PASSING.has((error as NodeJS.ErrnoException).code)) throw error
      pause(ms)
    }
  }
  action()
}
