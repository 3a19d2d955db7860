import { type Reading, readAs, statOf } from './reading'

/** Two edits within one tick of a file system's clock leave the same times. FAT has the longest tick. */
const TICK_MS = 2000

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
  /** Starts the next round, and forgets the files that the last one did not read. */
  startRound(): void
  /** The files that this round has read. */
  files(): string[]
  /** Describes how the files differ from their last reading. Empty when they do not. */
  changes(): string
}

export function createTracker(): Tracker {
  const tracked = new Map<string, Tracked>()
  let round = 0

  const thisRound = (): [string, Tracked][] => [...tracked].filter(([, one]) => one.round === round)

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
    startRound() {
      for (const [file, { round: last }] of tracked) if (last !== round) tracked.delete(file)
      round++
    },
    files: () => thisRound().map(([file]) => file),
    changes() {
      let changes = ''
      for (const [file, old] of thisRound()) {
        const { reading, stamp } = look(file, old)
        if (reading === old.reading) old.stamp = stamp
        else changes += `${file}\0${'bytes' in reading ? reading.bytes.toString('latin1') : ''}\0`
      }
      return changes
    },
  }
}
