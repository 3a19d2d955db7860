import { addTo } from '../base/add-to'
import type { Target } from '../model/document'
import { type Change, LEVELS, type Level } from './change'
import { compareDeclared, type Judged, signatureOf } from './compare-declared'
import { type Declared, hasType, hasValue } from './declared'
import { code } from './difference'
import type { Flow } from './flows'

/** A change, with the symbols of the new site that it is about. */
export interface Located extends Change {
  marks: { to: Target; mark: 'new' | 'changed' }[]
}

type Exports = ReadonlyMap<string, Declared>

/** An entry on each side, under its new name if it has one. */
export interface EntryPair {
  entry: string
  before?: Exports
  after?: Exports
}

/** The same declaration in both versions. One that is not exported has no entry. */
interface Pair {
  before: Declared
  after: Declared
  name: string
  entry?: string
  /** The pairs whose signatures name this one. */
  users: Set<Pair>
}

const marksOf = (declared: Declared | undefined, mark: 'new' | 'changed'): Located['marks'] =>
  declared?.symbols.slice(0, 1).map(({ id }) => ({ to: { page: declared.page, id }, mark })) ?? []

/** The exports that a pair counts for: itself, or those that reach it through types which are not exported. */
function exportsBehind(pair: Pair): Pair[] {
  const all = new Set([pair])
  for (const one of all) if (one.entry === undefined) for (const user of one.users) all.add(user)
  return [...all].filter(({ entry }) => entry !== undefined)
}

function shortList(names: string[]): string {
  const shown = names.slice(0, 3).map(code)
  const last = names.length > 3 ? `${names.length - 3} more` : shown.pop()
  return shown.length > 0 ? `${shown.join(', ')} and ${last}` : (last ?? '')
}

/** One change for a difference that several types have from one declaration. */
function changeOf(same: [Pair, Judged['differences'][number]][]): Located[] {
  const rank = ([pair, { member }]: (typeof same)[number]): number =>
    Number(pair.entry === undefined) * 2 + Number(!member?.origin?.includes(` ${pair.before.name}.`))
  const [first] = same.toSorted((a, b) => rank(a) - rank(b))
  if (!first) return []
  const [pair, { path, steps, predicate, before, after, member, effect }] = first
  const users = [...new Set(same.flatMap(([one]) => exportsBehind(one)))]
  const name = [pair.name, ...path].join('.')
  const alsoIn = users.filter((one) => one !== pair).map((one) => one.name)
  const level = LEVELS.find((one) => same.some(([, difference]) => difference.level === one)) ?? 'review'
  const isUnstable = same.every(
    ([one, own]) =>
      own.isUnstable || one.before.isUnstable || exportsBehind(one).every((user) => user.before.isUnstable),
  )
  const isNew = path.length === 1 && steps.length === 0 && before === undefined && effect !== 'deprecated'
  const why = effect === 'required' && predicate === 'is new' && level !== 'added' ? ' and required' : ''
  const others =
    alsoIn.length === 0 ? '' : `, ${pair.entry === undefined ? 'which affects' : 'also in'} ${shortList(alsoIn)}`
  return [
    {
      entry: pair.entry ?? users[0]?.entry ?? '',
      name,
      level,
      message: `${[...steps.toReversed(), code(name)].join(' of ')} ${predicate}${why}${others}`,
      ...(before !== undefined && { before }),
      ...(after !== undefined && { after }),
      ...(alsoIn.length > 0 && { alsoIn }),
      ...(isUnstable && { isUnstable }),
      marks: [
        ...(after === undefined ? [] : marksOf(member?.declared, isNew ? 'new' : 'changed')),
        ...[pair, ...users].flatMap((one) => marksOf(one.after, 'changed')),
      ],
    },
  ]
}

/** Compares the entries of one package. Gives its changes, and the names of the exports that could not be compared whole. */
export function comparePackage(
  entries: EntryPair[],
  flowsOf: (declared: Declared) => Flow[],
): { changes: Located[]; partial: string[] } {
  const changes: Located[] = []
  const pairs: Pair[] = []
  const byOld = new Map<Declared, Pair[]>()
  function pairOf(before: Declared, after: Declared, name: string, entry?: string): Pair {
    const known = byOld.get(before)?.find((one) => one.after === after)
    const pair = known ?? { before, after, name, entry, users: new Set() }
    if (!known) addTo(byOld, before, pair)
    if (!known) pairs.push(pair)
    return pair
  }

  /** These wait, so that a declaration goes by its shortest name. */
  const namespaces: Parameters<typeof compareExports>[] = []
  function compareExports(entry: string, before: Exports, after: Exports, prefix = ''): void {
    for (const own of new Set([...before.keys(), ...after.keys()])) {
      const [name, old, next] = [prefix + own, before.get(own), after.get(own)]
      const report = (level: Level, predicate: string): void => {
        const sides = { ...(old && { before: signatureOf(old) }), ...(next && { after: signatureOf(next) }) }
        const marks = marksOf(next, old ? 'changed' : 'new')
        changes.push({
          entry,
          name,
          level,
          message: `${code(name)} ${predicate}`,
          ...sides,
          ...(old?.isUnstable && { isUnstable: true }),
          marks,
        })
      }
      if (!old || !next) {
        report(old ? 'breaking' : 'added', old ? 'is gone' : 'is new')
        continue
      }
      const [wasValue, isValue] = [old, next].map((one) => hasValue(one, prefix ? undefined : entry, own))
      // What a dependency declares may be either.
      const isKnown = ![old, next].some(({ symbols }) =>
        symbols.some((one) => one.importedFrom || one.kind === 'namespace'),
      )
      if (isKnown && wasValue !== isValue)
        report(wasValue ? 'breaking' : 'added', wasValue ? 'is now a type only' : 'is now a value too')
      else if (isKnown && hasType(old) && !hasType(next)) report('breaking', 'is no longer a type')
      const count = pairs.length
      pairOf(old, next, name, entry)
      if (pairs.length > count) namespaces.push([entry, old.exports, next.exports, `${name}.`])
    }
  }

  for (const { entry, before, after } of entries) {
    if (before && after) {
      compareExports(entry, before, after)
      continue
    }
    const [level, predicate] = before ? (['breaking', 'is gone'] as const) : (['added', 'is new'] as const)
    const isUnstable = Boolean(before?.size) && [...(before?.values() ?? [])].every((one) => one.isUnstable)
    const marks = [...(after?.values() ?? [])].flatMap((one) =>
      pairs.some((pair) => pair.after === one) ? [] : marksOf(one, 'new'),
    )
    changes.push({
      entry,
      name: entry,
      level,
      message: `the entry ${code(entry)} ${predicate}`,
      ...(isUnstable && { isUnstable }),
      marks,
    })
  }

  for (const namespace of namespaces) compareExports(...namespace)

  const differences = new Map<unknown, [Pair, Judged['differences'][number]][]>()
  const partial: Pair[] = []
  // The list grows as signatures name types that are not exported.
  for (const [index, pair] of pairs.entries()) {
    const judged = compareDeclared(pair.before, pair.after, flowsOf(pair.before))
    for (const [before, after] of judged.pairs) pairOf(before, after, after.name).users.add(pair)
    for (const one of judged.differences) {
      const { member, path, steps, predicate, before, after } = one
      const isOverload = steps[0] === 'an overload'
      addTo(
        differences,
        JSON.stringify([member?.origin ?? index, path, steps, predicate, isOverload && [before, after]]),
        [pair, one],
      )
    }
    if (judged.isPartial) partial.push(pair)
  }
  return {
    changes: [...changes, ...[...differences.values()].flatMap(changeOf)],
    partial: [...new Set(partial.flatMap((pair) => (pair.entry === undefined ? [] : pair.name)))],
  }
}
