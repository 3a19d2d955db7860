import { addTo } from '../../base/add-to'
import { compareNaturally } from '../../base/paths'
import { symbolSlug } from '../../model/anchors'
import type { Block, Definition, Inline, SymbolBlock } from '../../model/document'
import { type InheritedMember, MOST_LANGUAGE_MEMBERS } from '../../model/findings'
import { MOST_TYPE_LENGTH } from '../../model/signature-tokens'
import { qualifiedName } from '../../model/walk'
import { anchorsIn, type Found, type Lookup, membersOwnedBy } from '../catalog'
import { named, textSourcesOf } from '../inheritance'
import { inheritedAt, pointedAt, targetOf } from '../resolve'
import { categoriesOf } from './listing'
import { indexRow } from './summaries'

const ORDER = ['Constructors', 'Static properties', 'Static methods', 'Properties', 'Methods', 'Members']

function groupOf({ kind, name, static: isStatic }: Pick<SymbolBlock, 'kind' | 'name' | 'static'>): string {
  if (name === 'constructor') return 'Constructors'
  if (kind !== 'method' && kind !== 'property') return 'Members'
  const group = kind === 'method' ? 'Methods' : 'Properties'
  return isStatic ? `Static ${group.toLowerCase()}` : group
}

/** Up to this many members of its own can be taken in at a glance, so a type that inherits none needs no index. */
const MOST_WITHOUT_INDEX = 1

/** A type as a row shows it. The whole of a long one is in the member's own signature. */
export const shortened = (type: string | undefined): string | undefined =>
  type && type.length > MOST_TYPE_LENGTH ? `${type.slice(0, MOST_TYPE_LENGTH)}…` : type

const isProtected = ({ syntax, badges }: SymbolBlock): boolean =>
  Boolean(syntax?.modifiers.includes('protected') || badges?.includes('protected'))

/** The row of a member with the overloads that it has on its page. */
export function rowOf(member: Found, lookup: Lookup): Definition {
  const { placed, symbol } = member
  const all = (placed.symbols.get(qualifiedName(symbol)) ?? [])
    .filter((one) => one.static === symbol.static)
    .slice(0, 50)
  const texts = [...all, ...textSourcesOf(member, lookup).map((source) => source.symbol)]
  const row = indexRow(
    symbol.name,
    targetOf(member),
    all,
    texts.map(({ body }) => body),
  )
  const type = all.find(({ kind, valueType }) => kind === 'property' && valueType)?.valueType
  const categories = categoriesOf(all)
  if (symbol.static) row.static = true
  if (all.every(isProtected)) row.protected = true
  if (categories.length > 0) row.categories = categories
  return { ...row, ...factsOf({ type: shortened(type), isOptional: Boolean(symbol.optional) }) }
}

const factsOf = ({ type, isOptional }: Pick<InheritedMember, 'type' | 'isOptional'>): Partial<Definition> => ({
  ...(type && { valueType: type }),
  ...(isOptional && { optional: true }),
})

export function inheritedRow(member: InheritedMember, line: number, lookup: Lookup): Definition {
  const { name, isMethod, from } = member
  const owner = member.owner && pointedAt(member.owner, lookup)
  const declared = inheritedAt(member, lookup)
  if (declared) lookup.readText(declared.placed)
  // The inheriting type may have changed both facts, as `Required<Options>` does.
  const { valueType, optional, ...row }: Definition = declared
    ? rowOf(declared, lookup)
    : { name, kind: isMethod ? 'method' : 'property', body: [], line }
  if (member.isStatic) row.static = true
  if (member.isProtected) row.protected = true
  return { ...row, ...factsOf(member), inheritedFrom: owner ? named(owner) : { name: from } }
}

/** The members of a type with their types and summaries, by kind. Those that it inherits say from where. */
export function memberIndex({ placed, symbol }: Found, lookup: Lookup): Block[] {
  // Of the declarations that merge, one has the members of all.
  const inherited = symbol.findings?.inherited?.filter(({ outside }) => outside === undefined)
  const isAlone = symbol.parent || (symbol.kind !== 'class' && symbol.kind !== 'interface')
  if (!inherited || (isAlone && inherited.length === 0)) return []
  const groups = new Map<string, Definition[]>()
  const own = new Map(
    membersOwnedBy(qualifiedName(symbol), placed)
      .filter(({ findings }) => !findings?.declaredIn)
      .toReversed()
      .map((one) => [`${one.static} ${one.name}`, one]),
  )
  if (inherited.length === 0 && own.size <= MOST_WITHOUT_INDEX) return []
  for (const member of own.values()) addTo(groups, groupOf(member), rowOf({ placed, symbol: member }, lookup))
  for (const member of inherited) {
    const group = groupOf({ name: member.name, kind: member.isMethod ? 'method' : 'property', static: member.isStatic })
    const copy = placed.symbols
      .get(`${qualifiedName(symbol)}.${member.name}`)
      ?.find((one) => one.findings?.declaredIn && Boolean(one.static) === member.isStatic)
    const row = inheritedRow(member, symbol.line, lookup)
    addTo(groups, group, copy ? { ...row, to: targetOf({ placed, symbol: copy }) } : row)
  }
  // A custom element has a table of the properties that it offers, so the index lists only the rest.
  const tabled = new Set(
    symbol.body.flatMap((one) =>
      one.type === 'definitions' && one.part === 'props' ? one.rows.map(({ name }) => name) : [],
    ),
  )
  return ORDER.flatMap((group): Block[] => {
    const hasTable = group === 'Properties' && tabled.size > 0
    const label = hasTable ? 'Other properties' : group
    const rows = (groups.get(group) ?? [])
      .filter(({ name }) => !hasTable || !tabled.has(name))
      .sort((a, b) => compareNaturally(a.name, b.name))
    return rows.length > 0 ? [{ type: 'definitions', kind: 'index', label, rows, line: symbol.line }] : []
  })
}

function alsoLine(types: string[], line: number): Block {
  const content = types.flatMap((text, index): Inline[] => [
    { type: 'text', text: index === 0 ? 'Also the members of ' : index < types.length - 1 ? ', ' : ' and ' },
    { type: 'code', text },
  ])
  return { type: 'paragraph', content: [...content, { type: 'text', text: '.' }], line }
}

/** The members that come from outside the project, in a folded group for each dependency, and what is not listed at all. */
export function outsideMembers({ placed, symbol }: Found): Block[] {
  const { inherited = [], unlisted = [] } = symbol.findings ?? {}
  const { line } = symbol
  const groups = new Map<string, InheritedMember[]>()
  for (const member of inherited) if (member.outside !== undefined) addTo(groups, member.outside, member)
  const ofLanguage = groups.get('') ?? []
  const isCrowded = ofLanguage.length > MOST_LANGUAGE_MEMBERS
  if (isCrowded) groups.delete('')
  const ownersOf = (members: InheritedMember[]): string[] =>
    [...new Set(members.map(({ from }) => from))].filter(Boolean)
  const taken = new Set(groups.size > 0 ? anchorsIn(placed).anchors : [])
  const rowOf = (member: InheritedMember): Definition => {
    const id = symbolSlug({ name: member.name, parent: qualifiedName(symbol), static: member.isStatic })
    const name = member.isStatic ? `static ${member.name}` : member.name
    return { name, ...factsOf(member), ...(!taken.has(id) && taken.add(id) && { id }), body: [], line }
  }
  const blocks = [...groups]
    .sort(([a], [b]) => compareNaturally(a, b))
    .map(([outside, members]): Block => {
      const label = `${members.length} ${members.length === 1 ? 'member' : 'members'} from ${outside || ownersOf(members).join(', ') || 'the language'}`
      return { type: 'definitions', kind: 'attributes', label, folded: true, rows: members.map(rowOf), line }
    })
  const unnamed = [...(isCrowded ? mainOwnersOf(ofLanguage, symbol) : []), ...unlisted]
  return unnamed.length > 0 ? [...blocks, alsoLine(unnamed, line)] : blocks
}

/** An element has members from twenty types of the DOM. The line names those that the signature does, or the largest. */
function mainOwnersOf(members: InheritedMember[], { typeNames = [] }: SymbolBlock): string[] {
  const counts = new Map<string, number>()
  for (const { from } of members) if (from) counts.set(from, (counts.get(from) ?? 0) + 1)
  const owners = [...counts].sort((a, b) => b[1] - a[1]).map(([name]) => name)
  const written = owners.filter((name) => typeNames.includes(name))
  return written.length > 0 ? written : owners.slice(0, 3)
}
