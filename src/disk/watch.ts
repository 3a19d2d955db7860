import { type FSWatcher, statSync, watch } from 'node:fs'
import { dirname, join } from 'node:path'
import type { Probe } from './lookups'

/** Something that was made from files. */
export interface Watched {
  probe(): Probe
  /** Hears whether more builds may follow. While they may, it can hold on to what is slow to start. */
  keepWarm(isWatched: boolean): void
}

export interface ChangeWatcher {
  /** Stops reporting while a build runs. */
  pause(): void
  /** Looks for changes now that a build has ended, and goes on watching. */
  resume(): void
  close(): void
}

/** The errors by which a system says that it can watch no more, each with its remedy. */
const LIMITS = new Map([
  ['ENOSPC', 'the system has no more file watchers (ENOSPC); raise fs.inotify.max_user_watches'],
  ['EMFILE', 'too many files are open (EMFILE); raise ulimit -n or fs.inotify.max_user_instances'],
])

/** The folder itself, or the nearest one above it that exists, with what tells it from a later one of that name. */
function existing(folder: string): [folder: string, identity: string] {
  try {
    const { ino, birthtimeMs } = statSync(folder)
    return [folder, `${ino} ${birthtimeMs}`]
  } catch {
    return folder === dirname(folder) ? [folder, ''] : existing(dirname(folder))
  }
}

/**
 * Calls `onChange` when files really differ from what was built, so our own output never starts a build. Events only
 * say when to look. Watching libraries drop an event that leaves `mtime` as it was, which is why none is used.
 */
export function watchChanges(
  watched: Watched,
  onChange: () => void,
  options: {
    delay: number
    keepAlive: boolean
    /** Hears of each file that an event names. If it takes care of that file, no others are looked at. */
    takes?(file: string): boolean
  },
): ChangeWatcher {
  const watchers = new Map<string, { watcher: FSWatcher; identity: string }>()
  let timer: NodeJS.Timeout | undefined
  let state: 'watching' | 'paused' | 'closed' = 'paused'
  let reported = ''
  let hasWarned = false

  function schedule(): void {
    if (state !== 'watching' || timer) return
    timer = setTimeout(look, options.delay)
    if (!options.keepAlive) timer.unref()
  }

  function follow(folders: string[]): void {
    const wanted = new Map([...new Set(folders)].map(existing))
    for (const [folder, { watcher, identity }] of watchers) {
      if (wanted.get(folder) === identity) continue
      watcher.close()
      watchers.delete(folder)
    }
    for (const [folder, identity] of wanted) {
      if (watchers.has(folder)) continue
      try {
        const watcher = watch(folder, { persistent: options.keepAlive }, (_, name) => {
          if (!name || !options.takes?.(join(folder, name))) schedule()
        }).on('error', schedule)
        watchers.set(folder, { watcher, identity })
        // Something may have happened in it before the watcher was there.
        schedule()
      } catch (error) {
        // Any other folder has vanished, or may not be read; its parent's watcher sees it come back.
        const limit = LIMITS.get((error as NodeJS.ErrnoException).code ?? '')
        if (limit && !hasWarned)
          console.warn(`unplugin-corndog: cannot watch ${folder}, so the docs may go stale: ${limit}`)
        hasWarned ||= limit !== undefined
      }
    }
  }

  function look(): void {
    timer = undefined
    const { folders, changes } = watched.probe()
    follow(folders)
    // A build that fails leaves the same changes behind; they must not start it again.
    const isNew = changes !== '' && changes !== reported
    reported = changes
    if (isNew) onChange()
  }

  function enter(next: typeof state): void {
    if (state === 'closed') return
    state = next
    // esbuild pauses its watcher for a single build too, so only a build that has ended shows that more may follow.
    if (next !== 'paused') watched.keepWarm(next === 'watching')
    clearTimeout(timer)
    timer = undefined
    schedule()
  }

  return {
    pause: () => enter('paused'),
    resume: () => enter('watching'),
    close() {
      enter('closed')
      follow([])
    },
  }
}
