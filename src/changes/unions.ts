import { addFound, becoming, type Compare, code, type Found, into, note, type Place, tried } from './difference'
import { alternativesOf, asObject } from './inheriting'
import type { Shape } from './shape'
import { open } from './sides'

const BOOLEANS: Shape[] = ['true', 'false'].map((text) => ({ kind: 'plain', text, base: 'boolean' }))

const flat = (shape: Shape): Shape[] =>
  alternativesOf(shape).flatMap((one) => (one.text === 'boolean' ? BOOLEANS : one.text === 'never' ? [] : one))

/** Takes the shapes that both lists have out of them, whatever their order. */
export function withoutCommon(
  before: Shape[],
  after: Shape[],
  place: Place,
  found: Found,
  compare: Compare,
): [Shape[], Shape[]] {
  const plainIn = (all: Shape[]): Set<string> => new Set(all.flatMap((one) => (one.kind === 'plain' ? one.text : [])))
  const [had, has] = [plainIn(before), plainIn(after)]
  const gained = after.filter((one) => !(one.kind === 'plain' && had.has(one.text)))
  const isMatched = (old: Shape): boolean => {
    if (old.kind === 'plain') return has.has(old.text)
    const alike = gained.filter(
      (one) => one.kind === old.kind && (!('name' in one && 'name' in old) || one.name === old.name),
    )
    // The same text is by far the likeliest match.
    for (const one of alike.sort((a, b) => Number(b.text === old.text) - Number(a.text === old.text))) {
      const result = tried((own) => compare(old, one, place, own))
      if (result.differences.length > 0) continue
      addFound(found, result)
      gained.splice(gained.indexOf(one), 1)
      return true
    }
    return false
  }
  return [before.filter((old) => !isMatched(old)), gained]
}

/** A name for a union or for a plain type stands for its alternatives. */
function throughAliases(shapes: Shape[]): Shape[] {
  return shapes.flatMap((shape) => {
    const opened = shape.kind === 'reference' ? open(shape) : undefined
    return opened && /^(?:union|plain|reference)$/.test(opened.kind) ? flat(opened) : shape
  })
}

const isTakenIn = (shape: Shape, all: Shape[]): boolean =>
  all.some(
    ({ text }) =>
      text === 'unknown' || text === 'any' || (shape.kind === 'plain' && (text === shape.base || text === shape.text)),
  )

/** What tells a variant of a union from the others, as `type: 'text'` does. It is empty for any other type. */
function tagOf(shape: Shape): string {
  const members = [...(asObject(shape, open)?.members.values() ?? [])]
  const tags = members.filter(({ type, isOptional }) => !isOptional && type.kind === 'plain' && type.base)
  return tags.map(({ name, type }) => `${name}: ${type.text}`).sort()[0] ?? ''
}

/** Two aliases of aliases are as deep as real code goes. */
const MOST_ALIASES = 3

const listed = (shapes: Shape[]): string =>
  code(
    shapes
      .map(({ text }) => text)
      .join(' | ')
      .replace('true | false', 'boolean'),
  )

/** Compares two types by the values that each allows. `compareOne` is for two alternatives that stand in each other's place. */
export function compareUnions(
  before: Shape,
  after: Shape,
  place: Place,
  found: Found,
  compare: Compare,
  compareOne: Compare,
): void {
  let [lost, gained] = withoutCommon(flat(before), flat(after), place, found, compare)
  for (let round = 0; round < MOST_ALIASES && lost.length + gained.length > 0; round++)
    [lost, gained] = withoutCommon(throughAliases(lost), throughAliases(gained), place, found, compare)
  if ([...lost, ...gained].some(({ kind }) => kind === 'unstated'))
    return void Object.assign(found, { isPartial: true })

  const isRich = ({ kind }: Shape): boolean => kind !== 'plain'
  const [richLost, richGained] = [lost.filter(isRich), gained.filter(isRich)]
  for (const old of richLost) {
    const isOnly = richLost.length === 1 && richGained.length === 1 && before.kind !== 'union'
    const tag = tagOf(old)
    const [next, other] = gained.filter((one) => isRich(one) && (isOnly || tagOf(one) === tag))
    if (!next || other || (!tag && richLost.filter((one) => !tagOf(one)).length > 1)) continue
    compareOne(old, next, tag ? into(place, `the variant ${code(tag)}`, 1) : place, found)
    ;[lost, gained] = [lost.filter((one) => one !== old), gained.filter((one) => one !== next)]
  }
  const [had, has] = [throughAliases(flat(before)), throughAliases(flat(after))]
  const hadAny = lost.some(({ text }) => text === 'any')
  const hasAny = gained.some(({ text }) => text === 'any')
  // Nobody could use a result that was `void`.
  const wasVoid = before.text === 'void' && after.text !== 'never'
  lost = lost.filter((one) => !isTakenIn(one, has))
  gained = gained.filter((one) => !isTakenIn(one, had))
  // What is lost may live on in a type that cannot be opened, as `'a'` does in `keyof T`.
  const mayLiveOn = (one: Shape, among: Shape[]): boolean =>
    among.some((other) =>
      isRich(one) ? (isRich(other) && !(tagOf(one) && tagOf(other))) || other.text === 'object' : isOpaque(other),
    )
  const changed = becoming(before, after, place)
  if (lost.length + gained.length === 0 && !hadAny && !hasAny) return
  if (wasVoid) note(found, place, 'narrower', changed)
  else if (hadAny || hasAny) note(found, place, 'unclear', changed)
  else if (lost.length > 0 && lost.every((one) => mayLiveOn(one, has))) note(found, place, 'unclear', changed)
  else if (lost.length > 0 && gained.length > 0) note(found, place, 'replaced', changed)
  else if (lost.length > 0) note(found, place, 'narrower', `can no longer be ${listed(lost)}`)
  else
    note(
      found,
      place,
      gained.every((one) => mayLiveOn(one, had) && isOpaque(one)) ? 'unclear' : 'wider',
      `can now also be ${listed(gained)}`,
    )
}

/** Whether a type might hold strings and numbers, for all that its syntax shows. */
function isOpaque(shape: Shape): boolean {
  if (shape.kind !== 'reference') return shape.kind !== 'plain' && shape.kind !== 'object'
  const opened = open(shape)
  return opened
    ? opened.kind !== 'object'
    : !/^(?:(?:Readonly)?(?:Array|Set|Map)|Promise|Record|Date|RegExp|Error|Function)$/.test(shape.name)
}
