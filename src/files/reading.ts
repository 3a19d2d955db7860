import { closeSync, constants, openSync, readFileSync, readSync, type Stats, statSync } from 'node:fs'
import { causeOf, type Diagnostic, diagnostic } from '../model/diagnostic'

/** A file's content, or why there is none. */
export type Reading = { bytes: Buffer } | { problem: string; missing?: boolean; tooLarge?: boolean }

/** Far above any source that a person writes. */
export const MOST_BYTES = 32 * 2 ** 20

function failure(error: unknown): Reading {
  const { code } = error as NodeJS.ErrnoException
  return { problem: causeOf(error), missing: code === 'ENOENT' || code === 'ENOTDIR' }
}

export function statOf(file: string): Stats | Reading {
  try {
    return statSync(file, { throwIfNoEntry: false }) ?? { problem: 'no such file', missing: true }
  } catch (error) {
    return failure(error)
  }
}

/** Nearly all sources are smaller. */
const SMALL_BYTES = 2 ** 16

/**
 * Makes a reader of small files that asks for no `stat`. It gives nothing for any other file, and for any failure.
 * Unless it `keeps`, each reading overwrites the one before.
 */
export function createSmallReader(keeps: boolean): (file: string) => Reading | undefined {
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
        const bytes = room.subarray(start, start + size)
        if (keeps) start += size
        // A device may read as empty.
        return size > 0 ? { bytes } : undefined
      }
    } catch {
      // Reading it the long way finds the cause.
    } finally {
      if (descriptor !== undefined) closeSync(descriptor)
    }
    return undefined
  }
}

export function readAs(file: string, stats: Stats | Reading): Reading {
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
