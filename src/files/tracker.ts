import { closeSync, constants, openSync, readFileSync, readSync, type Stats, statSync } from 'node:fs'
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

/** Nearly all sources are smaller. */
const SMALL_BYTES = 2 ** 16

/** Makes a reader of small files that asks for no `stat`. It gives nothing for any other file, and for any failure. */
function createSmallReader(): (file: string) => Reading | undefined {
  let room = Buffer.alloc(0)
  let start = 0
  return (file) => {
    if (room.length - start < SMALL_BYTES) {
      room = Buffer.allocUnsafeSlow(8 * SMALL_BYTES)
      start = 0
    }
    let descriptor: number | undefined
    try {
      descriptor = openSync(file, constants.O_RDONLY | constants.O_NONBLOCK)
      for (let size = 0; size < SMALL_BYTES; ) {
        const count = readSync(descriptor, room, start + size, SMALL_BYTES - size, size)
        size += count
        if (count > 0) continue
        start += size
        // A device may read as empty.
        return size > 0 ? { bytes: room.subarray(start - size, start) } : undefined
      }
    } catch {
      // Reading it the long way finds the cause.
    } finally {
      if (descriptor !== undefined) closeSync(descriptor)
    }
    return undefined
  }
}

function readAs(file: string, stats: Stats | Reading): Reading {
  if (!('size' in stats)) return stats
  if (!stats.isFile()) return { problem: 'it is no file', missing: true }
  if (stats.size > MOST_BYTES)
    return { problem: `it is larger than the limit of ${MOST_BYTES / 2 ** 20} MiB`, tooLarge: true }
  try {
    return { bytes: readFileSync(file) }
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
  const readSmall = createSmallReader()
  let round = 0

  function look(file: string, old: Tracked | undefined): Tracked {
    // Most builds look only once, so a file gets its stamp at the second look.
    const small = old ? undefined : readSmall(file)
    if (small) return { reading: small, round }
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
        const { reading, stamp } = look(file, old)
        if (reading === old.reading) old.stamp = stamp
        else changes += `${file}\0${'bytes' in reading ? reading.bytes.toString('latin1') : ''}\0`
      }
      return changes
    },
  }
}
