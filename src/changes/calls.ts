import { LEVELS, type Level } from './change'
import { addFound, type Compare, code, type Found, into, levelOf, note, type Place, tried } from './difference'
import { alternativesOf } from './inheriting'
import { type Call, type Parameter, type Shape, type TypeParameter, UNSTATED } from './shape'

/** What is optional may be `undefined`, whether or not its type says so. */
export function whenGiven(type: Shape, isOptional: boolean | undefined): Shape {
  const of = alternativesOf(type).filter(({ text }) => text !== 'undefined')
  if (!isOptional || type.kind !== 'union') return type
  return of.length === 1 && of[0] ? of[0] : { ...type, of }
}

/** A function's type parameters are mostly inferred, so few users write them. A type's must be written. */
export function compareTypeParameters(
  before: TypeParameter[],
  after: TypeParameter[],
  isOfType: boolean,
  place: Place,
  found: Found,
  compare: Compare,
): void {
  for (let index = 0; index < Math.max(before.length, after.length); index++) {
    const [old, next] = [before[index], after[index]]
    const own = into(place, `the type parameter ${code((next ?? old)?.name ?? '')}`, 1)
    if (!next) note(found, own, isOfType ? 'gone' : 'unclear', 'is gone')
    else if (!next.default && (!old || old.default))
      note(found, own, isOfType ? 'gone' : 'unclear', old ? 'has lost its default' : 'is new and has no default')
    else if (!old) note(found, own, 'new', 'is new')
    else {
      const any: Shape = { kind: 'plain', text: 'unknown' }
      compare(old.constraint ?? any, next.constraint ?? any, into(own, 'the constraint', 0), found)
      if (old.default && next.default) compare(old.default, next.default, into(own, 'the default', 0), found)
    }
  }
}

/** The parameter that takes an argument. A rest parameter takes all that are left. */
function parameterAt(all: Parameter[], index: number, other: Parameter[]): Parameter | undefined {
  const parameter = all[index] ?? (all.at(-1)?.isRest ? all.at(-1) : undefined)
  if (!parameter?.isRest || (all[index] && other[index]?.isRest)) return parameter
  const { type } = parameter
  return { ...parameter, type: (type.kind === 'reference' && type.name.endsWith('Array') && type.given[0]) || UNSTATED }
}

function compareCall(before: Call, after: Call, outer: Place, found: Found, compare: Compare): void {
  const place = outer.steps.length > 0 ? outer : { ...outer, before: before.text, after: after.text }
  const typed = tried((own) =>
    compareTypeParameters(before.typeParameters, after.typeParameters, false, place, own, compare),
  )
  addFound(found, typed)
  for (let index = 0; index < Math.max(before.parameters.length, after.parameters.length); index++) {
    const [old, next] = [
      parameterAt(before.parameters, index, after.parameters),
      parameterAt(after.parameters, index, before.parameters),
    ]
    const own = into(place, `the parameter ${code((next ?? old)?.name ?? '')}`, -1)
    if (!next) note(found, own, 'gone', 'is gone')
    else if (!old)
      note(found, own, next.isOptional ? 'new' : 'narrower', next.isOptional ? 'is new' : 'is new and required')
    else {
      // The old parameter may have been a tuple of several.
      if (old.isOptional && !next.isOptional) note(found, own, old.isRest ? 'unclear' : 'narrower', 'is now required')
      if (!old.isOptional && next.isOptional) note(found, own, next.isRest ? 'unclear' : 'wider', 'is now optional')
      const isOptional = old.isOptional || next.isOptional
      compare(whenGiven(old.type, isOptional), whenGiven(next.type, isOptional), own, found)
    }
  }
  if (before.self && after.self) compare(before.self, after.self, into(place, '`this`', -1), found)
  else if (after.self) note(found, into(place, '`this`', 0), 'unclear', `must now be ${code(after.self.text)}`)
  // A constructor has no result, and what nobody has stated on either side cannot have changed.
  if (!/^(?:\w+ )?constructor\b/.test(after.text))
    compare(before.result, after.result, into(place, 'the result', 1), found)
  if (after.isProtected && !before.isProtected) note(found, place, 'gone', 'is now protected')
}

/** The gravest level that a difference has for those who call the function, or for a callback those who write it. */
function harmOf({ differences }: Found, { direction }: Place): Level {
  const levels = new Set(differences.map((one) => levelOf(one, [direction === -1 ? 'in' : 'out'])))
  return LEVELS.find((level) => levels.has(level)) ?? 'added'
}

const leastOf = ({ parameters }: Call): number => parameters.filter(({ isOptional }) => !isOptional).length
const mostOf = ({ parameters }: Call): number => (parameters.at(-1)?.isRest ? Infinity : parameters.length)

/** Compares the ways to call something. An old overload is gone if no new one can take its calls. */
export function compareCalls(before: Call[], after: Call[], place: Place, found: Found, compare: Compare): void {
  const between = (old: Call, next: Call): Found => tried((own) => compareCall(old, next, place, own, compare))
  const overload = (old: Call | undefined, next: Call | undefined): Place => ({
    ...into(place, before.length > 1 || after.length > 1 ? 'an overload' : 'the signature', 1),
    before: old?.text,
    after: next?.text,
  })
  const fresh = new Set(after)
  const changed = before.filter((old) => {
    const alike = [...fresh].filter(
      (one) =>
        leastOf(one) === leastOf(old) &&
        mostOf(one) === mostOf(old) &&
        one.typeParameters.length === old.typeParameters.length,
    )
    for (const next of before.length + after.length > 2
      ? alike.sort((a, b) => Number(b.text === old.text) - Number(a.text === old.text))
      : []) {
      const result = between(old, next)
      if (result.differences.length > 0) continue
      addFound(found, result)
      fresh.delete(next)
      if (next.isDeprecated && !old.isDeprecated && !after.every(({ isDeprecated }) => isDeprecated))
        note(found, overload(undefined, next), 'deprecated', 'is deprecated')
      return false
    }
    return true
  })
  const [[onlyOld], [onlyNew]] = [changed, fresh]
  if (onlyOld && onlyNew && changed.length + fresh.size === 2) {
    addFound(found, between(onlyOld, onlyNew))
    return
  }

  const unused = new Set(fresh)
  for (const old of changed) {
    const takers = after
      .filter((next) => leastOf(next) <= mostOf(old) && mostOf(next) >= leastOf(old))
      .map((next) => ({ next, result: between(old, next) }))
      .sort((a, b) => a.result.differences.length - b.result.differences.length)
    const harmless = takers.find(({ result }) => harmOf(result, place) === 'added')
    // One of the new overloads may take its calls, or several may share them.
    const likely = takers.filter(({ next }) => fresh.has(next))
    const heir =
      harmless ??
      likely.find(({ result }) => harmOf(result, place) !== 'breaking') ??
      (likely.length > 1 ? likely[0] : undefined)
    if (harmless)
      addFound(found, { ...harmless.result, differences: fresh.has(harmless.next) ? harmless.result.differences : [] })
    else if (heir) note(found, overload(old, heir.next), 'unclear', 'has changed')
    else note(found, overload(old, undefined), 'gone', 'is gone')
    if (heir) unused.delete(heir.next)
  }
  for (const next of unused) note(found, overload(undefined, next), 'new', 'is new')
}
