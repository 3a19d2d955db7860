import type { OnProgress } from '../model/diagnostic'

/** A run that ends sooner shows nothing. */
const QUIET_MS = 400
const REDRAW_MS = 100

export interface Progress {
  step: OnProgress
  clear(): void
}

/** One line on a terminal that says how far a long run is. Elsewhere it is silent. */
export function createProgress(stream: NodeJS.WriteStream = process.stderr): Progress {
  let next = Date.now() + QUIET_MS
  let isShown = false
  return {
    step(activity, done, total) {
      if (!stream.isTTY || Date.now() < next) return
      next = Date.now() + REDRAW_MS
      isShown = true
      stream.write(`\r\x1b[K${activity} ${done} of ${total}`)
    },
    clear() {
      if (isShown) stream.write('\r\x1b[K')
      isShown = false
    },
  }
}
