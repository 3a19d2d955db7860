import { comparePaths } from '../base/paths'
import type { Block, Definition, NamedTarget, Relations, SymbolBlock } from '../model/document'
import {
  isDeprecation,
  joinTexts,
  mapParameterRows,
  type Parameter,
  parameterIn,
  parametersOf,
  renamedByPlace,
} from '../model/lent-text'
import { isContainer, qualifiedName } from '../model/walk'
import { type Found, fileKey, type Lookup, memberKeyOf, membersOwnedBy, type Placed } from './catalog'
import { resolveReference } from './declaration-references'
import { ancestorsOf, classOf, documentedAt, resolveName, resolveParent, targetOf } from './resolve'

export function named(found: Found): NamedTarget {
  const { parent, name } = found.symbol
  const isPerl = parent && /^p[lm]$/.test(found.placed.document.language)
  return { name: isPerl ? `${parent}::${name}` : qualifiedName(found.symbol), to: targetOf(found) }
}

/** Folded code is a symbol's own source, which says nothing about an override. */
const isText = (block: Block): boolean => block.type !== 'codeblock' || !block.folded

export const hasText = (symbol: SymbolBlock): boolean => symbol.body.some(isText)

function membersOf({ placed, symbol }: Found): SymbolBlock[] {
  return membersOwnedBy(qualifiedName(symbol), placed)
}

const byPlace = (a: Placed, b: Placed): number =>
  comparePaths(a.document.path, b.document.path) || comparePaths(a.page, b.page)

const memberKey = (member: SymbolBlock): string => `${member.static ? 'static ' : ''}${member.name}`

function subclassesOf(parent: Found, lookup: Lookup): NamedTarget[] {
  // Of several classes of one name in a file, that name only ever finds the first.
  if (parent.placed.symbols.get(qualifiedName(parent.symbol))?.find(isContainer) !== parent.symbol) return []
  const names = [parent.symbol.name, parent.placed.declares ?? parent.symbol.name, fileKey(parent.placed.document.path)]
  const allPlaced = new Set<Placed>()
  for (const name of names) for (const placed of lookup.withChildOf(name)) allPlaced.add(placed)
  return [...allPlaced]
    .sort(byPlace)
    .flatMap((placed) =>
      [...new Set(names.flatMap((name) => placed.children.get(name) ?? []))]
        .filter((symbol) =>
          symbol.extends?.some((name) => resolveParent(name, { placed, symbol }, lookup)?.symbol === parent.symbol),
        )
        .map((symbol) => named({ placed, symbol })),
    )
}

/** A class's parents, its subclasses and the members that it inherits without overriding them. */
export function familyOf(found: Found, lookup: Lookup): Relations {
  const relations: Relations = {}
  const subclasses = subclassesOf(found, lookup)
  if (subclasses.length > 0) relations.subclasses = subclasses
  if (!found.symbol.extends?.length) return relations

  const parents = found.symbol.extends.map((name): NamedTarget => {
    const parent = resolveParent(name, found, lookup)
    return parent ? { name, to: targetOf(parent) } : { name }
  })
  // With nothing to link, the list would only repeat the signature.
  if (parents.some(({ name, to }) => to || !found.symbol.signature.includes(name))) relations.parents = parents

  const seen = new Set(['constructor', ...membersOf(found).map(memberKey)])
  const inherited = ancestorsOf(found, lookup).flatMap((ancestor) => {
    const members = membersOf(ancestor)
      .filter(
        (member) => !member.badges?.includes('private') && !seen.has(memberKey(member)) && seen.add(memberKey(member)),
      )
      .map((symbol) => ({ name: symbol.name, to: targetOf({ placed: ancestor.placed, symbol }) }))
    return members.length > 0 ? [{ from: named(ancestor), members }] : []
  })
  if (inherited.length > 0) relations.inherited = inherited
  return relations
}

/** The symbol that another names by `@memberof`, in whichever file. */
export function statedOwnerOf({ placed, symbol }: Found, lookup: Lookup): Found | undefined {
  return symbol.memberOf ? resolveName(symbol.memberOf, { placed }, lookup) : undefined
}

/** The symbols that name one as their owner by `@memberof`. */
export function statedMembersOf(owner: SymbolBlock, lookup: Lookup): NamedTarget[] {
  const key = memberKeyOf(owner.name)
  const allPlaced = lookup.withChildOf(key)
  if (allPlaced.size === 0) return []
  return [...allPlaced]
    .sort(byPlace)
    .flatMap((placed) => (placed.children.get(key) ?? []).map((symbol) => ({ placed, symbol })))
    .filter((member) => statedOwnerOf(member, lookup)?.symbol === owner)
    .map((member) => ({ name: member.symbol.name, to: targetOf(member) }))
}

/** Among overloads, the one with the same signature, or else with as many parameters, or else the first. */
function overloadFor({ signature, parameters }: SymbolBlock, overloads: SymbolBlock[]): SymbolBlock | undefined {
  const callOf = (text: string): string => text.slice(text.indexOf('(') + 1, text.lastIndexOf(')'))
  return (
    overloads.find((one) => callOf(one.signature) === callOf(signature)) ??
    overloads.find((one) => one.parameters?.length === parameters?.length) ??
    overloads[0]
  )
}

/** What a value only stands for, if another file declares that. */
function wrappedBy({ placed, symbol }: Found, lookup: Lookup): Found | undefined {
  const origin = lookup.originOf(placed.document.path, symbol.wraps ?? '')
  return origin && documentedAt(origin, lookup)
}

/** The symbol whose text this one shows: the one that it names, or the nearest that it overrides and that has text. */
function textSourceOf(found: Found, lookup: Lookup): Found | undefined {
  const { symbol } = found
  if (hasText(symbol) && symbol.inherits === undefined) return undefined
  if (symbol.inherits || symbol.wraps) {
    const source = symbol.inherits ? resolveReference(symbol.inherits, found, lookup) : wrappedBy(found, lookup)
    if (source) lookup.readText(source.placed)
    return source?.symbol === symbol ? undefined : source
  }
  const owner = isContainer(symbol) && symbol.inherits === undefined ? undefined : classOf(found)
  for (const ancestor of owner ? ancestorsOf(owner, lookup) : []) {
    lookup.readText(ancestor.placed)
    const candidates = isContainer(symbol)
      ? [ancestor.symbol]
      : ancestor.placed.symbols.get(`${qualifiedName(ancestor.symbol)}.${symbol.name}`)
    const written = candidates?.filter(
      (one) => (hasText(one) || one.inherits) && Boolean(one.static) === Boolean(symbol.static),
    )
    const source = written && overloadFor(symbol, written)
    if (source) return { placed: ancestor.placed, symbol: source }
  }
  return undefined
}

/** No real chain of copies is this long, and the bound keeps a generated one linear. */
const MOST_COPIES = 20

/** The symbol whose text this one shows, then the one whose text that shows, and so on until the chain ends or repeats. */
export function textSourcesOf(found: Found, lookup: Lookup): Found[] {
  const sources: Found[] = []
  let next = textSourceOf(found, lookup)
  while (next && sources.length < MOST_COPIES) {
    const { symbol } = next
    if (symbol === found.symbol || sources.some((source) => source.symbol === symbol)) break
    sources.push(next)
    next = textSourceOf(next, lookup)
  }
  return sources
}

/** The row of another symbol's parameter, for a symbol that may have renamed that parameter, or may lack it. */
function rowFor(row: Definition, source: SymbolBlock, heir: SymbolBlock): Definition | undefined {
  const [from, to] = [parametersOf(source), parametersOf(heir)]
  const isIt = ({ name }: Parameter): boolean => name === parameterIn(row)
  if (to.some(isIt) || !from.some(isIt)) return row
  return renamedByPlace(row, from, to) ?? (heir.parameters ? undefined : row)
}

/**
 * A symbol's text joined with the one that it copies from `source`, without that one's anchors. Only a symbol that
 * `overrides` the other shares its deprecation.
 */
export function withCopiedText(heir: SymbolBlock, source: SymbolBlock, overrides: boolean): Block[] {
  const kept = source.body.filter((block) => isText(block) && (overrides || !isDeprecation(block)))
  const anonymous = JSON.parse(JSON.stringify(kept), function (this: object, key, value: unknown) {
    return key === 'id' && !('page' in this) ? undefined : value
  }) as Block[]
  const fitted = mapParameterRows(anonymous, (row) => rowFor(row, source, heir))
  return joinTexts(fitted, heir.body, parametersOf(heir))
}
