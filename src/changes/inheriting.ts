import { type Member, type ObjectShape, objectShape, type Reference, type Shape } from './shape'

/** Gives what a name of the project stands for, with its arguments filled in. */
export type Open = (reference: Reference) => Shape | undefined

/** The alternatives of a union, with those of the unions inside it. */
export const alternativesOf = (shape: Shape): Shape[] =>
  shape.kind === 'union' ? shape.of.flatMap(alternativesOf) : [shape]

/** What TypeScript's own helpers do to a member. `keys` is their second argument. */
const HELPERS: Record<string, (member: Member, keys: string[]) => Member | undefined> = {
  Partial: (member) => ({ ...member, isOptional: true }),
  Required: (member) => ({ ...member, isOptional: false }),
  Readonly: (member) => ({ ...member, isReadonly: true }),
  Pick: (member, keys) => (keys.includes(`'${member.name}'`) ? member : undefined),
  Omit: (member, keys) => (keys.includes(`'${member.name}'`) ? undefined : member),
}

function helped({ name, given: [subject, named] }: Reference, open: Open): ObjectShape | undefined {
  const helper = Object.hasOwn(HELPERS, name) ? HELPERS[name] : undefined
  const keys = named ? alternativesOf((named.kind === 'reference' && open(named)) || named) : []
  const from = helper && subject && keys.every((key) => key.kind === 'plain' && key.base) && asObject(subject, open)
  if (!helper || !from) return undefined
  const texts = keys.map(({ text }) => text)
  const members = [...from.members.values()].flatMap((member) => helper(member, texts) ?? [])
  return { ...from, calls: [], constructs: [], members: new Map(members.map((member) => [member.name, member])) }
}

/** A type as a list of members, if names, intersections and TypeScript's helpers lead to one. */
export function asObject(shape: Shape, open: Open): ObjectShape | undefined {
  if (shape.kind === 'object') return shape
  if (shape.kind === 'intersection') return inheriting(objectShape({ text: shape.text }), shape.of, open)
  if (shape.kind !== 'reference') return undefined
  const opened = open(shape)
  return opened ? asObject(opened, open) : helped(shape, open)
}

/** A shape with the members of its bases, so that it does not matter which of them declares a member. */
export function inheriting(own: ObjectShape, bases: Shape[], open: Open): ObjectShape {
  const all = { ...own, members: new Map(own.members), bases: [...own.bases], sources: bases }
  for (const base of bases) {
    const opened = asObject(base, open) ?? objectShape({ bases: [base], isOpen: true })
    for (const [name, member] of opened.members) {
      const known = all.members.get(name)
      // A page prints a member that comes through a helper as if it were the type's own.
      all.members.set(name, known ? { ...known, origin: member.origin ?? known.origin } : member)
    }
    all.calls = [...all.calls, ...opened.calls]
    if (all.constructs.length === 0) all.constructs = opened.constructs
    all.bases.push(...opened.bases)
    all.isOpen ||= opened.isOpen
  }
  return all
}
