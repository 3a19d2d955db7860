import { createRequire } from 'node:module'
import { join } from 'node:path'
import { isRecord } from '../../base/plain-data'
import { isRejection, type Leaf, leavesOf, type Rejection } from './targets'

const require = createRequire(import.meta.url)

/** The compiler that a range of versions is tested against in a project that has none. */
const ASSUMED_TYPESCRIPT = '5.9.0'

/** An importer that uses a bundler comes first. The others count only for a subpath that it cannot import. */
const IMPORTERS = [['import'], ['import', 'node'], ['require'], ['require', 'node']]

function typescriptVersion(folder: string): string {
  try {
    return (createRequire(join(folder, 'package.json'))('typescript/package.json') as { version: string }).version
  } catch {
    return ASSUMED_TYPESCRIPT
  }
}

/** Whether the TypeScript that is installed for a folder is in a range, such as the `<5.0` of `types@<5.0`. */
export function isForTypescript(range: string, folder: string): boolean {
  const satisfies = require('semver/functions/satisfies') as typeof import('semver').satisfies
  return satisfies(typescriptVersion(folder), range, { includePrerelease: true })
}

/** The files that a value of `exports` offers where some conditions hold, in the order written. A `null` ends them. */
function targetsUnder(value: unknown, holds: (condition: string) => boolean): string[] {
  const leaves = leavesOf(value, holds)
  const offered = leaves.slice(0, leaves.includes(null) ? leaves.indexOf(null) : undefined)
  return offered.filter((one) => typeof one === 'string')
}

/** The conditions on the way to each leaf of a value of `exports`. */
function waysThrough(value: unknown): string[][] {
  if (Array.isArray(value)) return value.flatMap(waysThrough)
  if (!isRecord(value)) return [[]]
  return Object.entries(value).flatMap(([condition, inner]) => waysThrough(inner).map((way) => [condition, ...way]))
}

/** The files that TypeScript tries for an importer of a value of `exports`, in its order, or why Node lets nobody import it. */
export function importedTargets(value: unknown, folder: string): string[] | Rejection {
  const isForTypes = (condition: string): boolean =>
    condition.startsWith('types@') ? isForTypescript(condition.slice('types@'.length), folder) : condition === 'types'
  // A subpath may be for one platform only, as with `svelte` or `browser`.
  const platforms = waysThrough(value)
    .map((way) => way.filter((one) => !/^(?:import$|types(?:@|$))/.test(one)))
    .map((way) => (way.includes('require') ? way : [...way, 'import']))
  const loadedBy = (conditions: string[]): Leaf | undefined =>
    leavesOf(value, (one) => one === 'default' || conditions.includes(one))[0]
  const rejection = [...IMPORTERS, ...platforms].map(loadedBy).find(isRejection)
  // Declarations alone make an entry, but not where the script that they describe is rejected.
  const targetsFor = (conditions: string[]): string[] =>
    rejection && typeof loadedBy(conditions) !== 'string'
      ? []
      : targetsUnder(value, (one) => one === 'default' || isForTypes(one) || conditions.includes(one))
  const targets = IMPORTERS.map(targetsFor).find((all) => all.length > 0) ?? [...new Set(platforms.flatMap(targetsFor))]
  return targets.length > 0 ? targets : (rejection ?? leavesOf(value, isForTypes).find(isRejection) ?? [])
}

/** The files that a value of `exports` offers to the package's own tools, under `source`, `@acme/source` or the like. */
export function developmentTargets(value: unknown): string[] {
  return targetsUnder(value, (one) => /source|(?:^|\W)(?:src|dev|development)$|^(?:types|import|default)$/.test(one))
}

/** The key of `exports` that decides a subpath. As in Node, that is itself, or the pattern with the longest start. */
export function keyFor(subpath: string, keys: string[]): string | undefined {
  if (keys.includes(subpath)) return subpath
  return keys
    .filter((key) => starIn(subpath, key) !== undefined)
    .sort((a, b) => b.indexOf('*') - a.indexOf('*') || b.length - a.length)[0]
}

/** What the `*` of a pattern stands for in a path that matches it. Each `*` stands for the same text. */
export function starIn(path: string, pattern: string): string | undefined {
  const parts = pattern.split('*')
  const length = (path.length - parts.join('').length) / (parts.length - 1)
  const star = path.slice(pattern.indexOf('*')).slice(0, length)
  return parts.length > 1 && length > 0 && parts.join(star) === path ? star : undefined
}
