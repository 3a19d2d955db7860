import { closeSync, openSync, readFileSync, readSync, type Stats, statSync } from 'node:fs'
import { causeOf, type Diagnostic, diagnostic } from '../model/diagnostic'

/** A file's content, or why there is none. */
export type Reading = { bytes: Buffer } | { problem: string; missing?: boolean; tooLarge?: boolean }

/** Far above any source that a person writes. */
export const MOST_BYTES = 32 * 2 ** 20

/** Two edits within one tick of a file system's clock leave the same times. FAT has the longest tick. */
const TICK_MS = 2000

function failure(error: unknown): Reading {
  const { code } = error as NodeJS.ErrnoException
  return { problem: causeOf(error), missing: code === 'ENOENT' || code === 'ENOTDIR' }
}

function statOf(file: string): Stats | Reading {
  try {
    return statSync(file, { throwIfNoEntry: false }) ?? { problem: 'no such file', missing: true }
  } catch (error) {
    return failure(error)
  }
}

/** Spares the `fstat` of `readFileSync`. One byte more is asked for, to notice a file that has grown since. */
function readKnownSize(file: string, size: number): Buffer {
  const buffer = Buffer.allocUnsafe(size + 1)
  const descriptor = openSync(file, 'r')
  try {
    return readSync(descriptor, buffer, 0, size + 1, 0) === size ? buffer.subarray(0, size) : readFileSync(descriptor)
  } finally {
    closeSync(descriptor)
  }
}

function readAs(file: string, stats: Stats | Reading): Reading {
  if (!('size' in stats)) return stats
  if (!stats.isFile()) return { problem: 'it is no file', missing: true }
  if (stats.size > MOST_BYTES)
    return { problem: `it is larger than the limit of ${MOST_BYTES / 2 ** 20} MiB`, tooLarge: true }
  try {
    return { bytes: readKnownSize(file, stats.size) }
  } catch (error) {
    return failure(error)
  }
}

export function readOnce(file: string): Reading {
  return readAs(file, statOf(file))
}

/** What to say of a file that has no content. One that vanished since it was listed simply does not belong. */
export function readingProblems(path: string, reading: Reading): Diagnostic[] {
  if ('bytes' in reading || reading.missing) return []
  const severity = reading.tooLarge ? 'warning' : 'error'
  return [diagnostic(severity, path, { line: 1 }, `cannot read the file: ${reading.problem}`)]
}

function isSame(a: Reading, b: Reading): boolean {
  return 'bytes' in a ? 'bytes' in b && a.bytes.equals(b.bytes) : 'problem' in b && a.problem === b.problem
}

interface Tracked {
  reading: Reading
  /** Absent while the file is too new for its times to prove anything. */
  stamp?: { changed: number; size: number; inode: number }
  round: number
}

/** Reads files again only when they change. The inode's change time shows an edit that kept the size and `mtime`. */
export interface Tracker {
  /** The same object for as long as the content is the same. A file is looked at once in a round. */
  read(file: string): Reading
  /** Forgets the files that this round did not read, and starts the next. */
  endRound(): void
  files(): string[]
  /** Describes how the files differ from their last reading. Empty when they do not. */
  changes(): string
}

export function createTracker(): Tracker {
  const tracked = new Map<string, Tracked>()
  let round = 0

  function look(file: string, old: Tracked | undefined): Tracked {
    const stats = statOf(file)
    if (!('size' in stats)) return { reading: old && isSame(old.reading, stats) ? old.reading : stats, round }
    const { stamp } = old ?? {}
    if (old && stamp?.changed === stats.ctimeMs && stamp.size === stats.size && stamp.inode === stats.ino) return old
    const isSettled = Date.now() - stats.ctimeMs > TICK_MS
    const reading = readAs(file, stats)
    return {
      reading: old && isSame(old.reading, reading) ? old.reading : reading,
      stamp:
        isSettled && 'bytes' in reading ? { changed: stats.ctimeMs, size: stats.size, inode: stats.ino } : undefined,
      round,
    }
  }

  return {
    read(file) {
      const old = tracked.get(file)
      if (old?.round === round) return old.reading
      const current = look(file, old)
      current.round = round
      if (current !== old) tracked.set(file, current)
      return current.reading
    },
    endRound() {
      for (const [file, { round: last }] of tracked) if (last !== round) tracked.delete(file)
      round++
    },
    files: () => [...tracked.keys()],
    changes() {
      let changes = ''
      for (const [file, old] of tracked) {
        const { reading } = look(file, old)
        if (reading !== old.reading)
          changes += `${file}\0${'bytes' in reading ? reading.bytes.toString('latin1') : ''}\0`
      }
      return changes
    },
  }
}
