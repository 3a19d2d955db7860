import type { Lookups, Probe } from './lookups'
import { hasStamp, type Reading, readAs, type Stamp, stampOf, statOf } from './reading'

function isSame(a: Reading, b: Reading): boolean {
  return 'bytes' in a ? 'bytes' in b && a.bytes.equals(b.bytes) : 'problem' in b && a.problem === b.problem
}

interface Tracked {
  reading: Reading
  stamp?: Stamp
  round: number
}

/** Reads files again only when they change. */
export interface Tracker {
  /** The same object for as long as the content is the same. A file is looked at once in a round. */
  read(file: string): Reading
  /** Starts the next round, and forgets the files that the last one did not read. */
  startRound(): void
  /** The files that this round has read. */
  files(): string[]
  /** Describes how the files differ from their last reading. Empty when they do not. */
  changes(): string
  /** Adds what the compiler has asked of the disk to what this round depends on. */
  include(lookups: Lookups): void
  /** Probes the lookups of this round. */
  probeLookups(isOutput: (path: string) => boolean): Probe
}

export function createTracker(): Tracker {
  const tracked = new Map<string, Tracked>()
  let round = 0
  let included: Lookups | undefined

  const thisRound = (): [string, Tracked][] => [...tracked].filter(([, one]) => one.round === round)

  function look(file: string, old: Tracked | undefined): Tracked {
    const stats = statOf(file)
    if (!('size' in stats)) return { reading: old && isSame(old.reading, stats) ? old.reading : stats, round }
    if (old && hasStamp(stats, old.stamp)) return old
    const stamp = stampOf(stats)
    const reading = readAs(file, stats)
    return {
      reading: old && isSame(old.reading, reading) ? old.reading : reading,
      stamp: 'bytes' in reading ? stamp : undefined,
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
      included = undefined
    },
    include(lookups) {
      included = lookups
    },
    probeLookups: (isOutput) => included?.probe(isOutput) ?? { folders: [], changes: '' },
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
