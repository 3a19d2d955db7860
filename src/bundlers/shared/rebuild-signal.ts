import { mkdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { realPath } from '../../disk/locations'
import { type ChangeWatcher, type Watched, watchChanges } from '../../disk/watch'

/**
 * Makes a bundler rebuild for a change that it cannot see: a new file under `sources`, or an edit that kept its
 * modification time. A bundler that watched those folders itself would also see its own output in them, and never rest.
 * So it watches one temporary file, which changes when the docs are found to be behind.
 */
export interface RebuildSignal extends ChangeWatcher {
  file: string
  /** Makes the file, for a bundler that cannot watch a missing one. */
  create(): void
}

/** Time for the bundler to notice an edit by itself, so that one edit gives one rebuild. */
const DELAY_MS = 150

/** Matches the signal's file, for a watcher that only looks at what it is told to. */
export const SIGNAL_PATTERN = '**/corndog-*/rebuild'

const folders = new Set<string>()

function removeFolders(): void {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true })
}

export function createRebuildSignal(watched: Watched): RebuildSignal {
  const file = join(realPath(tmpdir()), `corndog-${process.pid}-${Math.random().toString(36).slice(2)}`, 'rebuild')
  const folder = dirname(file)
  let count = 0

  function create(): void {
    if (folders.has(folder)) return
    mkdirSync(folder, { mode: 0o700 })
    if (folders.size === 0) process.once('exit', removeFolders)
    folders.add(folder)
    writeFileSync(file, '')
    // webpack takes anything as young as the build for a change.
    for (const path of [file, folder]) utimesSync(path, 1, 1)
  }

  const watcher = watchChanges(
    watched,
    () => {
      create()
      // The system may have cleared its temporary folder under a long-running watcher.
      mkdirSync(folder, { recursive: true, mode: 0o700 })
      writeFileSync(file, '.'.repeat(++count))
    },
    { delay: DELAY_MS, keepAlive: false },
  )
  return {
    ...watcher,
    file,
    create,
    close() {
      watcher.close()
      if (folders.delete(folder)) rmSync(folder, { recursive: true, force: true })
      if (folders.size === 0) process.off('exit', removeFolders)
    },
  }
}
