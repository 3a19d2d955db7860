// The order in which a reader meets a type's members. The index, the outline and the body all follow it.
import { addTo } from '../../base/add-to'
import { compareNaturally } from '../../base/paths'
import { symbolSlug } from '../../model/anchors'
import type {
  Block,
  Definition,
  Definitions,
  Document,
  MemberGroup,
  NamedTarget,
  SymbolBlock,
} from '../../model/document'
import { qualifiedName } from '../../model/walk'
import { LAST, lastCaptionOf, type Standing } from '../../render/standing'
import { tabledIn } from '../../render/tabled'
import type { Lookup, Placed } from '../catalog'
import { named } from '../inheritance'
import { ancestorsOf } from '../resolve'
import { categoriesOf, rankIn } from './listing'
import { isDeprecated } from './summaries'

/** The captions that take a member out of the group of its kind. A constructor always leads. */
function captionsOf(member: Standing): string[] {
  const last = lastCaptionOf(member)
  return member.name === 'constructor' ? [] : last ? [last] : (member.categories ?? [])
}

export interface Arranging {
  categoryOrder: readonly string[] | undefined
  /** The anchors that the page has. Those of inherited rows are added. */
  taken: Set<string>
}

/** Captions in order: the categories, then those of the `plain` members, then the last ones. */
function ordered(captions: Iterable<string>, plain: string[], { categoryOrder }: Arranging): string[] {
  const all = new Set(captions)
  const fixed = new Set([...plain, ...LAST])
  const categories = [...all]
    .filter((caption) => !fixed.has(caption))
    .sort((a, b) => rankIn(categoryOrder, a) - rankIn(categoryOrder, b) || compareNaturally(a, b))
  return [...categories, ...[...fixed].filter((caption) => all.has(caption))]
}

const keyOf = (member: Pick<Definition, 'name' | 'static'>): string => `${Boolean(member.static)} ${member.name}`

/** The caption of the members that come from a base. The type's own have none. */
const captionFrom = (base: NamedTarget | undefined): string => (base ? `From ${base.name}` : '')

const isIndex = (block: Block): block is Definitions => block.type === 'definitions' && block.kind === 'index'

/** A type's body with its index grouped anew, and the inherited rows that are not `shown` in full, each with an anchor. */
function withIndexInOrder(
  owner: SymbolBlock,
  shown: Set<string>,
  arranging: Arranging,
): { body: Block[]; handedDown: Definition[] } {
  const lists = owner.body.filter(isIndex)
  const [first] = lists
  const handedDown: Definition[] = []
  if (!first) return { body: owner.body, handedDown }
  const groups = new Map<string, Definition[]>()
  for (const { label = '', rows } of lists)
    for (const row of rows) {
      const [caption = label, ...others] = captionsOf(row)
      const outlineId = row.inheritedFrom && !shown.has(keyOf(row)) && freeAnchor(row, owner, arranging.taken)
      if (outlineId) handedDown.push({ ...row, outlineId })
      // The caption of a kind says already whether its members are static.
      addTo(groups, caption, { ...row, ...(outlineId && { outlineId }), static: row.static && caption !== label })
      for (const other of others) addTo(groups, other, row)
    }
  const labels = lists.map(({ label = '' }) => label)
  const lead = lists.find(({ rows }) => rows.some(({ name }) => name === 'constructor'))?.label
  const index = ordered(groups.keys(), labels, arranging)
    .sort((a, b) => Number(b === lead) - Number(a === lead))
    .map((label): Block => {
      const rows = groups.get(label) ?? []
      return { ...first, label, rows: rows.sort((a, b) => compareNaturally(a.name, b.name)) }
    })
  return { body: owner.body.flatMap((block) => (block === first ? index : isIndex(block) ? [] : block)), handedDown }
}

function freeAnchor(row: Definition, owner: SymbolBlock, taken: Set<string>): string {
  const wanted = symbolSlug({ name: row.name, parent: qualifiedName(owner), static: row.static })
  let id = wanted
  for (let count = 2; taken.has(id); count++) id = `${wanted}-${count}`
  taken.add(id)
  return id
}

/** A block with the members that follow it and name it as their parent. */
interface Branch<T extends Block = Block> {
  block: T
  members: Branch<SymbolBlock>[]
}

function branchesOf(blocks: Block[]): Branch[] {
  const top: Branch[] = []
  const owners = new Map<string | undefined, Branch>()
  for (const block of blocks) {
    if (block.type !== 'symbol') {
      top.push({ block, members: [] })
      continue
    }
    const branch: Branch<SymbolBlock> = { block, members: [] }
    const siblings = owners.get(block.parent)?.members ?? top
    siblings.push(branch)
    owners.set(qualifiedName(block), branch)
  }
  return top
}

/** Members by their captions. Overloads stay together, so one that is deprecated does not move without the others. */
function grouped(members: Branch<SymbolBlock>[]): Map<string, Branch<SymbolBlock>[]> {
  const namesakes = new Map<string, Branch<SymbolBlock>[]>()
  for (const one of members) addTo(namesakes, keyOf(one.block), one)
  const groups = new Map<string, Branch<SymbolBlock>[]>()
  for (const all of namesakes.values()) {
    const symbols = all.map(({ block }) => block)
    const name = symbols[0]?.name ?? ''
    const base = captionFrom(symbols[0]?.relations?.declaredIn)
    const [caption = base] = captionsOf({ name, deprecated: isDeprecated(symbols), categories: categoriesOf(symbols) })
    for (const one of all) addTo(groups, caption, one)
  }
  return groups
}

/** A symbol and its members in order. Each member knows its caption, and the symbol its groups in the outline. */
function arranged(
  { block, members }: Branch<SymbolBlock>,
  arranging: Arranging,
  isTabled: (block: Block) => boolean,
): SymbolBlock[] {
  // An enum's order gives its members their values.
  if (block.kind === 'enum') return [block, ...members.flatMap((one) => arranged(one, arranging, isTabled))]
  const { body, handedDown } = withIndexInOrder(block, new Set(members.map((one) => keyOf(one.block))), arranging)
  const lists = body.filter((one) => one.type === 'definitions')
  // What comes from outside the project is a folded list whose rows have anchors.
  const outside = lists
    .filter(({ folded }) => folded)
    .map(({ label = '', rows }): MemberGroup => ({ label, rows: rows.filter(({ id }) => id), folded: true }))
    .filter(({ rows }) => rows.length > 0)
  if (members.length === 0 && body === block.body && outside.length === 0) return [block]

  const constructors = members.filter((one) => one.block.name === 'constructor')
  const own = grouped(members.filter((one) => one.block.name !== 'constructor'))
  const inherited = new Map<string, Definition[]>()
  for (const row of handedDown) addTo(inherited, captionsOf(row)[0] ?? captionFrom(row.inheritedFrom), row)
  // Of the other bases, such as the one in `Omit<Base, 'size'>`, only the rows tell.
  const bases = [
    ...(block.ancestors ?? []),
    ...lists.flatMap(({ rows }) => rows.map(({ inheritedFrom }) => inheritedFrom)),
  ].map(captionFrom)
  const captions = ordered([...own.keys(), ...inherited.keys()], ['', ...bases], arranging)
  // After a category, the members without one would seem to belong to it.
  const labelOf = (caption: string): string => caption || (captions[0] === '' ? '' : 'Other members')
  const rest = captions.flatMap((caption) => {
    const all = own.get(caption) ?? []
    const opener = all.find((one) => !isTabled(one.block))
    const label = labelOf(caption)
    return all.map((one) =>
      label ? { ...one, block: { ...one.block, shownUnder: { label, isFirst: one === opener } } } : one,
    )
  })
  const groups = captions.map((caption) => ({ label: labelOf(caption), rows: inherited.get(caption) ?? [] }))
  const late = groups.filter(({ label }) => LAST.some((caption) => caption === label))
  const memberGroups = [...groups.filter((one) => !late.includes(one)), ...outside, ...late]
  return [
    { ...block, body, memberGroups },
    ...[...constructors, ...rest].flatMap((one) => arranged(one, arranging, isTabled)),
  ]
}

/** A linked document whose types know their ancestors, which gives the groups of inherited members their order. */
export function withAncestors(linked: Document, placed: Placed, lookup: Lookup): Document {
  if (!linked.entry?.export) return linked
  const blocks = linked.blocks.map((block, index) => {
    const symbol = placed.document.blocks[index]
    if (block.type !== 'symbol' || symbol?.type !== 'symbol' || !symbol.extends) return block
    return { ...block, ancestors: ancestorsOf({ placed, symbol }, lookup).map(named) }
  })
  return { ...linked, blocks }
}

/** An export's blocks with a function before a type of its name, and the members of each in order. */
export function withMembersInOrder(blocks: Block[], arranging: Arranging): Block[] {
  const isTabled = tabledIn(blocks)
  const kindOf = ({ block }: Branch): SymbolBlock['kind'] | undefined =>
    block.type === 'symbol' ? block.kind : undefined
  return withFunctionsFirst(branchesOf(blocks), kindOf).flatMap(({ block, members }): Block[] =>
    block.type === 'symbol' ? arranged({ block, members }, arranging, isTabled) : [block],
  )
}

/** Moves the functions of a list in front of its first type. All else keeps its order. */
export function withFunctionsFirst<T>(all: T[], kindOf: (one: T) => SymbolBlock['kind'] | undefined): T[] {
  const at = all.findIndex((one) => kindOf(one) === 'interface' || kindOf(one) === 'type')
  if (at < 0) return all
  const rest = all.slice(at)
  const isFunction = (one: T): boolean => kindOf(one) === 'function'
  return [...all.slice(0, at), ...rest.filter(isFunction), ...rest.filter((one) => !isFunction(one))]
}
