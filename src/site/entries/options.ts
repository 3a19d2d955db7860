// Lists the members of an options type at the parameter or the prop that takes it. Only a reader's page has these lists.
import type { Block, Definition, Definitions, Document, Part, SymbolBlock } from '../../model/document'
import { blockText } from '../../model/plain-text'
import { namesIn } from '../../model/signature-tokens'
import { qualifiedName } from '../../model/walk'
import { lastCaptionOf, withLastAtEnd } from '../../render/standing'
import { type Found, membersOwnedBy, type Placed } from '../catalog'
import { named } from '../inheritance'
import type { LinkContext } from '../link'
import { inheritedAt, resolveTypeIn } from '../resolve'
import { typesIn } from '../signatures'
import { inheritedRow, rowOf, shortened } from './member-index'
import { firstSentence, isDeprecated } from './summaries'
import { wholeNameOf } from './whole-name'

/** A longer list is folded, and stands only at the first place on a page that takes its type. */
const MOST_UNFOLDED = 8
/** The rest is left to the type's own page, or many functions that take one large type would multiply the site. */
const MOST_ROWS = 50
/** A longer default is prose, and is left to the member's own text. */
const MOST_DEFAULT_LENGTH = 60

/** What a `@default` tag says, if that fits into a row. */
function defaultOf({ body }: SymbolBlock): Pick<Definition, 'default'> {
  const section = body.find((block) => block.type === 'section' && block.tag === 'default')
  const text = section?.type === 'section' ? blockText(section.body).trim() : ''
  return text && text.length <= MOST_DEFAULT_LENGTH && !text.includes('\n') ? { default: text } : {}
}

/** A method's parameters and result, as the type of its row. */
function callOf({ kind, parts = [] }: SymbolBlock): Pick<Definition, 'valueType'> {
  if (kind !== 'method') return {}
  const typed = (text: string, type: string | undefined): string => (type ? `${text}: ${type}` : text)
  const parameters = parts
    .filter(({ role }) => role === 'parameter')
    .map(({ name, rest, optional, type }) =>
      typed(`${rest ? '...' : ''}${name || '{ … }'}${optional ? '?' : ''}`, type),
    )
  return {
    valueType: shortened(typed(`(${parameters.join(', ')})`, parts.find(({ role }) => role === 'result')?.type)),
  }
}

/** The members of a type, and how many more only its own page names. */
interface Members {
  rows: Definition[]
  more: number
}

function membersOf(type: Found, { lookup, externalLink }: LinkContext): Members {
  const { placed } = type
  const name = qualifiedName(type.symbol)
  const declarations = placed.symbols.get(name) ?? []
  const rows = new Map<string, Definition>()
  const add = (row: Definition): void => void (rows.has(row.name) || rows.set(row.name, row))
  for (const symbol of membersOwnedBy(name, placed)) {
    if (symbol.static || symbol.name === 'constructor' || (symbol.kind !== 'property' && symbol.kind !== 'method'))
      continue
    const member = { placed, symbol }
    add({
      ...rowOf(member, lookup),
      ...callOf(symbol),
      ...defaultOf(symbol),
      types: typesIn(member, [], lookup, externalLink),
    })
  }
  let more = 0
  for (const symbol of declarations) {
    const types = typesIn({ placed, symbol }, symbol.body, lookup, externalLink)
    // A `@typedef` has its `@property` tags as rows.
    for (const block of symbol.body)
      if (block.type === 'definitions' && block.kind === 'attributes')
        for (const { name, valueType, optional, default: initial, body, line } of block.rows) {
          const summary: Block = { type: 'paragraph', content: firstSentence(body), line }
          add({ name, kind: 'property', valueType, optional, default: initial, types, body: [summary], line })
        }
    for (const member of symbol.findings?.inherited ?? []) {
      if (member.outside !== undefined) more++
      if (member.outside !== undefined || member.isStatic) continue
      const { inheritedFrom, ...row } = inheritedRow(member, symbol.line, lookup)
      const declared = inheritedAt(member, lookup)
      add({ ...row, valueType: shortened(row.valueType), ...(declared && defaultOf(declared.symbol)), types })
    }
  }
  const offered = [...rows.values()].filter((row) => !row.protected)
  return { rows: withLastAtEnd(offered), more }
}

/** Whether callers write such an object themselves. One that a value of its name makes, or that is mostly methods, is passed on. */
function isWrittenByCallers({ placed, symbol }: Found, { rows }: Members): boolean {
  const declarations = placed.symbols.get(qualifiedName(symbol)) ?? []
  const plain = rows.filter((row) => !lastCaptionOf(row))
  const methods = plain.filter(({ kind, optional }) => kind === 'method' && !optional)
  return declarations.every((one) => isObjectType(one) || one.kind === 'namespace') && methods.length * 2 < plain.length
}

const isObjectType = ({ kind }: SymbolBlock): boolean => kind === 'interface' || kind === 'type'

/** An optional member is a callback, so callers are handed its arguments and write none. */
const isWorthOptions = (symbol: SymbolBlock): boolean =>
  !symbol.optional && !lastCaptionOf({ name: symbol.name, deprecated: isDeprecated([symbol]) })

/** A parameter or a prop. `parts` are the keys of its pattern. */
interface Taker {
  type: string | undefined
  parts?: Part[]
  /** Its author has described its members with tags such as `@param options.size`. */
  isDescribed?: boolean
}

/** Gives the lists of members that stand at a parameter or a prop of a symbol. */
type Lister = (taker: Taker, scope: Found) => Block[]

function createLister(page: Placed, context: LinkContext): Lister {
  const { lookup } = context
  const known = new Map<SymbolBlock, Members>()
  const listedAt = new Map<SymbolBlock, string>()

  function listOf(type: Found, taker: Taker, scope: Found, whole: ReturnType<typeof wholeNameOf>): Block[] {
    const { placed, symbol } = type
    const expands = placed.symbols.get(qualifiedName(symbol))?.some((one) => one.expands)
    const isWanted =
      whole && page.document.entry && isObjectType(symbol) && placed.page !== page.page && !taker.isDescribed
    if (!expands && (!isWanted || !isWorthOptions(scope.symbol))) return []
    lookup.readText(placed)
    const members = known.get(symbol) ?? membersOf(type, context)
    known.set(symbol, members)
    const isLong = !expands && members.rows.length > MOST_UNFOLDED
    const [earlier, here] = [listedAt.get(symbol), qualifiedName(scope.symbol)]
    const isRepeated = earlier === here || (isLong && earlier !== undefined)
    if (members.rows.length === 0 || (!expands && (isRepeated || !isWrittenByCallers(type, members)))) return []
    listedAt.set(symbol, here)

    const defaults = new Map(taker.parts?.map((part) => [part.name, part.default]))
    const rows = members.rows.slice(0, expands ? undefined : MOST_ROWS).map((row) => ({
      ...row,
      optional: row.optional || whole?.isPartial,
      default: defaults.get(row.name) ?? row.default,
    }))
    const { name, to } = named(type)
    const { line } = scope.symbol
    const label = `${isLong ? `${rows.length} members` : 'Members'} of ${name}`
    const list: Block = { type: 'definitions', kind: 'index', label, folded: isLong, rows, line }
    const left = members.rows.length - rows.length + members.more
    if (left === 0) return [list]
    const text = ` has ${left} more ${left === 1 ? 'member' : 'members'}.`
    return [
      list,
      {
        type: 'paragraph',
        content: [
          { type: 'code', text: name, to },
          { type: 'text', text },
        ],
        line,
      },
    ]
  }

  return (taker, scope) => {
    if (!taker.type) return []
    const whole = wholeNameOf(taker.type)
    const linked = new Set(scope.symbol.relations?.types?.flatMap(({ name, to }) => (to ? name : [])))
    return [...new Set(namesIn(taker.type).values())].flatMap((name) => {
      const type = linked.has(name) && resolveTypeIn(name, scope, lookup)
      return type ? listOf(type, taker, scope, name === whole?.name ? whole : undefined) : []
    })
  }
}

const withLists = (row: Definition, lists: Block[]): Definition =>
  lists.length > 0 ? { ...row, body: [...row.body, ...lists] } : row

const isParameters = (block: Block): block is Definitions => block.type === 'definitions' && block.kind === 'params'

/** A function's body with the lists at its parameters. If one of those has no row yet, all the parameters get theirs. */
function atParameters(scope: Found, list: Lister): Block[] {
  const { body, parts = [], line } = scope.symbol
  const parameters = parts.filter(({ role, name }) => role === 'parameter' && name !== 'this')
  const block = body.find(isParameters)
  const written = block?.rows ?? []
  const names = new Set(parameters.flatMap(({ name, parts = [] }) => name || parts.map((key) => key.name)))
  // A pattern has no name, so its row is the one that names nothing else.
  const spare = written.filter(({ name }) => !names.has(name) && !name.includes('.'))
  const all = parameters.map((part) => {
    const row = part.name ? written.find(({ name }) => name === part.name) : spare.shift()
    const isDescribed = written.some(({ name }) => name.startsWith(`${row?.name ?? part.name}.`))
    return { part, row, lists: list({ type: part.type ?? row?.valueType, parts: part.parts, isDescribed }, scope) }
  })
  if (all.every(({ lists }) => lists.length === 0)) return body

  const rows = written.map((row) => withLists(row, all.find((one) => one.row === row)?.lists ?? []))
  const isWhole = all.every(({ row, lists }) => row || lists.length === 0)
  let at = rows.length
  for (const { part, row, lists } of isWhole ? [] : all.toReversed()) {
    const { name, type, optional, default: initial } = part
    const added = { name: name || '{ … }', valueType: shortened(type), optional, default: initial, body: lists, line }
    if (row) at = Math.min(at, written.indexOf(row))
    else rows.splice(at, 0, added)
  }
  if (block) return body.with(body.indexOf(block), { ...block, rows })
  const next = body.findIndex(({ type }) => type === 'returns' || type === 'section')
  return body.toSpliced(next < 0 ? body.length : next, 0, { type: 'definitions', kind: 'params', rows, line })
}

function atProps(scope: Found, list: Lister): Block[] {
  return scope.symbol.body.map((block) =>
    block.type === 'definitions' && block.part === 'props'
      ? { ...block, rows: block.rows.map((row) => withLists(row, list({ type: row.valueType }, scope))) }
      : block,
  )
}

/** A linked document with the lists. A site by file has only those that `@expand` or `@inline` asks for. */
export function withOptions(linked: Document, placed: Placed, context: LinkContext): Document {
  const list = createLister(placed, context)
  const blocks = linked.blocks.map((block, index) => {
    const unlinked = placed.document.blocks[index]
    if (block.type !== 'symbol' || unlinked?.type !== 'symbol' || !block.relations?.types) return block
    const isCalled = block.kind === 'function' || block.kind === 'method' || block.kind === 'property'
    if (!block.component && !(isCalled && block.parts)) return block
    // Linking has dropped the findings, which say where the names of the signature lead.
    const scope = { placed, symbol: { ...block, findings: unlinked.findings } }
    const body = block.component ? atProps(scope, list) : atParameters(scope, list)
    return body === block.body ? block : { ...block, body }
  })
  return { ...linked, blocks }
}
