import { addTo } from '../base/add-to'
import { firstFew } from '../base/first-few'
import { compareNaturally } from '../base/paths'
import { BUMPS, bumpOf } from './bump'
import { type Comparison, LEVELS } from './change'
import { comparePackage, type EntryPair, type Located } from './compare-package'
import { describe, type Snapshot } from './declared'
import { flowsIn } from './flows'

export interface LocatedComparison extends Comparison {
  changes: Located[]
}

const packageOf = (entry: string): string => entry.split('/', entry.startsWith('@') ? 2 : 1).join('/')

/** Compares two versions of an API, package by package. */
export function compareSnapshots(before: Snapshot, after: Snapshot): LocatedComparison {
  const [old, next] = [describe(before), describe(after)]
  const [oldNames, newNames] = [old, next].map(({ entries }) => [...new Set([...entries.keys()].map(packageOf))])
  // A lone package may go by another name, as a fork does.
  const [oldName, newName] = oldNames?.length === 1 && newNames?.length === 1 ? [oldNames[0], newNames[0]] : []
  const renamed = (entry: string): string => (oldName && newName ? newName + entry.slice(oldName.length) : entry)
  const oldEntries = new Map([...old.entries].map(([entry, exports]) => [renamed(entry), exports]))
  const byPackage = new Map<string, EntryPair[]>()
  for (const entry of new Set([...oldEntries.keys(), ...next.entries.keys()]))
    addTo(byPackage, packageOf(entry), { entry, before: oldEntries.get(entry), after: next.entries.get(entry) })

  const flowsOf = flowsIn(old)
  const versionIn = ({ index }: Snapshot, name: string): string | undefined =>
    index.entries?.find((one) => packageOf(one.name) === name)?.version
  const results = [...byPackage].map(([name, entries]) => {
    const { changes, partial } = comparePackage(entries, flowsOf)
    const bump = bumpOf(name, changes, versionIn(before, oldName ?? name), versionIn(after, name))
    // A package that is gone has no version to raise.
    return { changes, partial, bump: { ...bump, isEnough: bump.isEnough || entries.every((one) => !one.after) } }
  })
  const packages = results.map(({ bump }) => bump)
  const partial = results.flatMap((one) => one.partial)
  const examples = firstFew(partial, 3)
  return {
    bump: BUMPS.findLast((bump) => packages.some((one) => one.bump === bump)) ?? 'patch',
    changes: results
      .flatMap(({ changes }) => changes)
      .sort(
        (a, b) =>
          LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level) ||
          compareNaturally(a.entry, b.entry) ||
          compareNaturally(a.name, b.name),
      ),
    packages,
    notes:
      partial.length > 0
        ? [
            `Some types of ${examples} were not compared, since a side does not state them in full. Writing them out, or installing TypeScript and the dependencies, shows more.`,
          ]
        : [],
  }
}

/** A comparison as users get it. */
export const withoutMarks = (comparison: LocatedComparison): Comparison => ({
  ...comparison,
  changes: comparison.changes.map(({ marks, ...change }) => change),
})
