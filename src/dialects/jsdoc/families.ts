import { addTo } from '../../base/add-to'
import type { SymbolBlock } from '../../model/document'
import { qualifiedName } from '../../model/walk'
import { ownerName } from './virtual'

/** Real namespaces do not nest this deep, and the bound ends a circle. */
const MOST_DEPTH = 20

/**
 * Makes each top-level symbol with `@memberof` a member of its target, if this file has that. Its anchor stays that of
 * the name in the code. A target elsewhere is left for the site to find.
 */
export function moveToOwners(symbols: SymbolBlock[]): void {
  if (!symbols.some(({ memberOf }) => memberOf)) return
  const stated = (symbol: SymbolBlock): string => ownerName(symbol.memberOf ?? '')
  const roots = new Map(symbols.filter(({ parent }) => !parent).map((symbol) => [symbol.name, symbol]))
  const targets = new Map(symbols.map((symbol) => [qualifiedName(symbol), symbol]))
  for (const root of roots.values()) if (root.memberOf) targets.set(`${stated(root)}.${root.name}`, root)
  const rootOf = (symbol: SymbolBlock): SymbolBlock | undefined => roots.get(qualifiedName(symbol).split('.')[0] ?? '')

  /** The name of the owner that a symbol's top-level declaration moves to: empty for none, and nothing in a circle. */
  function prefixOf(symbol: SymbolBlock, depth = 0): string | undefined {
    const root = symbol.parent ? rootOf(symbol) : symbol
    const target = root?.memberOf ? targets.get(stated(root)) : undefined
    if (!target) return ''
    const outer = depth < MOST_DEPTH ? prefixOf(target, depth + 1) : undefined
    return outer === undefined ? undefined : qualifiedName({ parent: outer, name: qualifiedName(target) })
  }

  const moves = symbols.map((symbol) => [symbol, prefixOf(symbol), symbol.memberOf && stated(symbol)] as const)
  for (const [symbol, prefix, owner] of moves) {
    const isHonoured = symbol.parent ? owner === ownerName(symbol.parent) && targets.has(owner) : Boolean(prefix)
    if (isHonoured) symbol.body = symbol.body.filter((block) => block.type !== 'section' || block.tag !== 'memberof')
    if (owner && !isHonoured && (!symbol.parent || owner === ownerName(symbol.parent))) symbol.memberOf = owner
    else if ('memberOf' in symbol) delete symbol.memberOf
    if (!prefix) continue
    symbol.anchorFrom = { ...symbol.anchorFrom, name: qualifiedName(symbol) }
    symbol.parent = symbol.parent ? `${prefix}.${symbol.parent}` : prefix
  }
}

/** Puts the top-level symbols in the order of the file, each with its members after it. */
export function inFamilies(symbols: SymbolBlock[]): SymbolBlock[] {
  const first = new Map(symbols.toReversed().map((symbol) => [qualifiedName(symbol), symbol]))
  const latest = new Map<string, SymbolBlock>()
  const members = new Map<SymbolBlock | undefined, SymbolBlock[]>()
  for (const symbol of symbols) {
    const owner = symbol.parent ? (latest.get(symbol.parent) ?? first.get(symbol.parent)) : undefined
    addTo(members, owner, symbol)
    latest.set(qualifiedName(symbol), symbol)
  }
  // Overloads stay together, even if something is declared between them.
  const lineOf = (symbol: SymbolBlock): number =>
    (symbol.kind === 'function' ? first.get(qualifiedName(symbol)) : symbol)?.line ?? 0
  const ordered: SymbolBlock[] = []
  const add = (symbol: SymbolBlock): void => {
    ordered.push(symbol)
    members.get(symbol)?.forEach(add)
  }
  members
    .get(undefined)
    ?.sort((a, b) => lineOf(a) - lineOf(b))
    .forEach(add)
  return ordered
}
