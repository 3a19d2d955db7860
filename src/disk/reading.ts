import { readFileSync, type Stats, statSync } from 'node:fs'
import { causeOf, type Diagnostic, diagnostic } from '../model/diagnostic'
import { decode } from '../source/decode'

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

/** Two edits within one tick of a file system's clock leave the same times. FAT has the longest tick. */
const TICK_MS = 2000

/** Shows that a file or a folder is as it was. The inode's change time shows an edit that kept the size and `mtime`. */
export interface Stamp {
  changed: number
  size: number
  inode: number
}

/** Take it before reading. There is none while the file is too new for its times to prove anything. */
export const stampOf = ({ ctimeMs, size, ino }: Stats): Stamp | undefined =>
  Date.now() - ctimeMs > TICK_MS ? { changed: ctimeMs, size, inode: ino } : undefined

export const hasStamp = ({ ctimeMs, size, ino }: Stats, stamp: Stamp | undefined): boolean =>
  stamp?.changed === ctimeMs && stamp.size === size && stamp.inode === ino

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

/** The text of a file that could be read and is not binary. */
export function textIn(reading: Reading | undefined, encoding?: string): string | undefined {
  return reading && 'bytes' in reading ? decode(reading.bytes, encoding)?.text : undefined
}

/** What to say of a file that has no content. One that vanished since it was listed simply does not belong. */
export function readingProblems(path: string, reading: Reading): Diagnostic[] {
  if ('bytes' in reading || reading.missing) return []
  const severity = reading.tooLarge ? 'warning' : 'error'
  return [diagnostic(severity, path, { line: 1 }, `cannot read the file: ${reading.problem}`)]
}
