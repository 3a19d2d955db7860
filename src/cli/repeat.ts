import { type Watched, watchChanges } from '../disk/watch'
import { CorndogError } from '../model/diagnostic'
import { say } from './command'

/** Time for an editor to finish saving. */
const DELAY_MS = 30

/** Builds once and returns the exit code; or, with `watch`, builds again on every change until the process is stopped. */
export async function buildOrWatch(watched: Watched, watch: boolean, build: () => Promise<number>): Promise<number> {
  if (!watch) return build()
  const rebuild = async (): Promise<void> => {
    watcher.pause()
    try {
      await build()
    } catch (error) {
      if (!(error instanceof CorndogError)) throw error
      say(error.message)
    }
    watcher.resume()
  }
  const watcher = watchChanges(watched, () => void rebuild(), { delay: DELAY_MS, keepAlive: true })
  await rebuild()
  say('Watching for changes. Press Ctrl-C to stop.')
  return 0
}
