import { compareCalls, whenGiven } from './calls'
import { addFound, becoming, type Compare, code, type Found, into, note, type Place, tried } from './difference'
import { directionOf, isTuple } from './flows'
import { asObject } from './inheriting'
import type { Member, ObjectShape, Reference, Shape } from './shape'
import { argumentsOf, open, sidesOf } from './sides'
import { compareUnions, withoutCommon } from './unions'

/** Names are opened this deep at most, since a generic type can unfold without end. */
const MOST_OPENED = 4

function placeOf(old: Member | undefined, next: Member | undefined, place: Place): Place {
  const member = next ?? old
  const name = member?.name ?? ''
  const isUnstable = place.isUnstable || (old ?? next)?.isUnstable
  if (place.steps.length > 0) return { ...into(place, `the property ${code(name)}`, 1), isUnstable }
  const outermost = place.member ?? (member && { ...member, origin: old?.origin ?? member.origin })
  return {
    ...place,
    path: [...place.path, name],
    before: old?.text,
    after: next?.text,
    member: outermost,
    isUnstable,
    written: undefined,
  }
}

function compareMember(old: Member, next: Member, place: Place, found: Found): void {
  if (old.isOptional && !next.isOptional) note(found, place, 'required', 'is now required')
  if (!old.isOptional && next.isOptional) note(found, place, 'wider', 'is now optional')
  if (!old.isReadonly && next.isReadonly) note(found, place, 'wider', 'is now read-only')
  if (!old.isProtected && next.isProtected) note(found, place, 'gone', 'is now protected')
  if (old.isProtected && !next.isProtected) note(found, place, 'new', 'is now public')
  if (!old.isAbstract && next.isAbstract) note(found, place, 'gone', 'is now abstract')
  if (!old.isDeprecated && next.isDeprecated) note(found, place, 'deprecated', 'is deprecated')
  if (old.value && next.value && old.value !== next.value) note(found, place, 'unclear', 'has another value')
  const isOptional = old.isOptional || next.isOptional
  compareShapes(whenGiven(old.type, isOptional), whenGiven(next.type, isOptional), place, found)
}

export function compareObjects(before: ObjectShape, after: ObjectShape, place: Place, found: Found): void {
  const [lost, gained] = withoutCommon(before.bases, after.bases, into(place, undefined, 0), found, compareShapes)
  const hasOtherBases = lost.length + gained.length > 0
  const names = (shapes: Shape[]): string => shapes.map(({ text }) => code(text)).join(' and ') || 'nothing else'
  if (hasOtherBases && ![...lost, ...gained].some(({ kind }) => kind === 'unstated'))
    note(found, place, 'unclear', `had the members of ${names(lost)} and now has those of ${names(gained)}`)
  found.isPartial ||= Boolean(before.isOpen || after.isOpen)

  for (const [key, old] of before.members) {
    const next = after.members.get(key)
    const own = placeOf(old, next, place)
    const mayBeUnlisted = after.isOpen && (hasOtherBases || !before.isOpen)
    if (next) compareMember(old, next, own, found)
    else
      note(
        found,
        own,
        mayBeUnlisted ? 'unclear' : 'gone',
        mayBeUnlisted ? 'is gone, or is among members that could not be listed' : 'is gone',
      )
  }
  for (const [key, next] of after.members) {
    if (before.members.has(key)) continue
    const own = placeOf(undefined, next, place)
    if (next.isAbstract) note(found, own, 'gone', 'is new and abstract')
    // The old side may have had it without listing it.
    else if (next.isOptional || (before.isOpen && (hasOtherBases || !after.isOpen))) note(found, own, 'new', 'is new')
    else note(found, own, 'required', 'is new')
  }
  compareCalls(before.calls, after.calls, place, found, compareShapes)
  if (!before.hasUnlistedConstructor && !after.hasUnlistedConstructor) {
    const own = place.steps.length > 0 ? place : { ...place, path: [...place.path, 'constructor'] }
    compareCalls(before.constructs, after.constructs, own, found, compareShapes)
  }
}

/** Compares parts whose direction is not known. Whatever differs in them, the whole is one thing to review. */
function asWhole(before: Shape, after: Shape, place: Place, found: Found, run: (found: Found) => void): void {
  const result = tried(run)
  addFound(found, { ...result, differences: [] })
  if (result.differences.length > 0) note(found, place, 'unclear', becoming(before, after, place))
}

function compareArguments(before: Reference, after: Reference, place: Place, found: Found): void {
  if (before.declared && after.declared) found.pairs.push([before.declared, after.declared])
  const count = Math.max(before.given.length, after.given.length)
  const [olds = [], nexts = []] = [before, after].map((one) => argumentsOf(one).slice(0, count))
  const pairs = olds.map((old, index) => [old, nexts[index] ?? old, directionOf(before, index)] as const)
  const run = (own: Found): void => {
    for (const [old, next, direction] of pairs)
      compareShapes(
        old,
        next,
        into(place, before.name.endsWith('Array') ? 'an item' : `the argument of ${code(before.name)}`, direction),
        own,
      )
  }
  if (olds.length !== nexts.length) note(found, place, 'unclear', becoming(before, after, place))
  else if (pairs.some(([, , direction]) => direction === 0)) asWhole(before, after, place, found, run)
  else run(found)
}

/** Compares two types of which neither is a union. */
const compareOne: Compare = (before, after, place, found) => {
  if (before.kind === 'variable' && after.kind === 'variable' && before.place === after.place) return
  if (before.kind === 'object' && after.kind === 'object') return compareObjects(before, after, place, found)
  if (before.kind === 'reference' && after.kind === 'reference') {
    if (before.name === after.name) return compareArguments(before, after, place, found)
    if ([before, after].every(({ name }) => /^(?:Readonly)?Array$/.test(name))) {
      note(found, place, before.name === 'Array' ? 'wider' : 'narrower', becoming(before, after, place))
      return compareArguments(before, after, place, found)
    }
  }
  if (
    before.kind === 'form' &&
    after.kind === 'form' &&
    before.form === after.form &&
    before.of.length === after.of.length
  ) {
    const run = (own: Found): void => {
      for (const [index, old] of before.of.entries())
        compareShapes(
          old,
          after.of[index] ?? old,
          into(place, `the item ${index + 1}`, isTuple(before.form) ? 1 : 0),
          own,
        )
    }
    return isTuple(before.form) ? run(found) : asWhole(before, after, place, found, run)
  }
  if (before.kind === 'intersection' && after.kind === 'intersection') {
    const result = tried((own) => {
      if (withoutCommon(before.of, after.of, place, own, compareShapes).flat().length > 0)
        note(own, place, 'unclear', '')
    })
    if (result.differences.length === 0) return addFound(found, result)
  }

  // A type may have got another name, or have been written out in place of its name.
  const key = `${before.text}\0${after.text}`
  if (place.opened.includes(key)) return
  const opened = (shape: Shape): Shape => (shape.kind === 'reference' && open(shape)) || asObject(shape, open) || shape
  // Users can tell one class from another, whatever their members.
  const areClasses = [before, after].every(
    (one) => one.kind === 'reference' && one.declared && sidesOf(one.declared).isClass,
  )
  const [old, next] =
    place.opened.length < MOST_OPENED && !areClasses ? [opened(before), opened(after)] : [before, after]
  if (old === before && next === after) note(found, place, 'unclear', becoming(before, after, place))
  else
    compareShapes(
      old,
      next,
      { ...place, opened: [...place.opened, key], written: place.written ?? [before.text, after.text] },
      found,
    )
}

export const compareShapes: Compare = (before, after, place, found) => {
  const kinds = [before.kind, after.kind]
  if (kinds.includes('unstated')) found.isPartial = true
  else if (kinds.includes('union') || kinds.includes('plain'))
    compareUnions(before, after, place, found, compareShapes, compareOne)
  else compareOne(before, after, place, found)
}
