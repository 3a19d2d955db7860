import { isHidden } from '../../dialects/jsdoc/comment'
import type { Member } from '../../dialects/jsdoc/components/shape'

/** What a shape comes to once its names are resolved. */
export interface MemberSet {
  members: Map<string, Member>
  /** The string literals of a type that is made of them, such as the second argument of `Omit`. */
  keys: string[]
  /** Where further members come from: each type's text or element's name, and whether it is an element. */
  unlisted: Map<string, boolean>
}

export function setOf(members: Member[] = [], keys: string[] = []): MemberSet {
  const set: MemberSet = { members: new Map(), keys, unlisted: new Map() }
  for (const member of members) add(set, member, 'override')
  return set
}

export const unlistedSet = (text: string, isElement = false): MemberSet => ({
  ...setOf(),
  unlisted: new Map([[text, isElement]]),
})

/** The same set with each member changed, or dropped where `change` gives nothing. */
export function mapMembers(set: MemberSet, change: (member: Member) => Member | undefined): MemberSet {
  return {
    ...setOf(
      [...set.members.values()].flatMap((member) => change(member) ?? []),
      set.keys,
    ),
    unlisted: set.unlisted,
  }
}

type Combination = 'intersection' | 'union' | 'override'

/** A member that is declared again keeps what the new declaration leaves unsaid. */
function add({ members }: MemberSet, member: Member, how: Combination): void {
  const known = members.get(member.name)
  if (!known || known.isOfHiddenType) return void members.set(member.name, member)
  if (member.isOfHiddenType) return
  // One alternative of a union often rules out another's prop by giving it the type `never`.
  if (how === 'union' && (known.type === 'never' || member.type === 'never'))
    return void members.set(member.name, { ...(known.type === 'never' ? member : known), required: false })
  const described =
    member.comment && !(how !== 'override' && isHidden(known.comment)) ? member : known.comment ? known : member
  const isAlternative = how === 'union' && known.type && member.type && !known.type.split(' | ').includes(member.type)
  const bracketed = (type = ''): string => (type.includes('=>') && !type.startsWith('((') ? `(${type})` : type)
  members.set(member.name, {
    ...described,
    type: isAlternative ? `${bracketed(known.type)} | ${bracketed(member.type)}` : (member.type ?? known.type),
    default: member.default ?? known.default,
    required:
      how === 'override'
        ? member.required
        : how === 'union'
          ? member.required && known.required
          : member.required || known.required,
  })
}

/** In a union, a member is required only if every alternative requires it. */
export function combine(how: Combination, sets: MemberSet[]): MemberSet {
  const all = setOf(
    [],
    sets.flatMap(({ keys }) => keys),
  )
  const counts = new Map<string, number>()
  for (const { members, unlisted } of sets) {
    for (const member of members.values()) {
      add(all, member, how)
      counts.set(member.name, (counts.get(member.name) ?? 0) + 1)
    }
    for (const [text, isElement] of unlisted) all.unlisted.set(text, isElement)
  }
  if (how !== 'union') return all
  return mapMembers(all, (member) =>
    counts.get(member.name) === sets.length ? member : { ...member, required: false },
  )
}
