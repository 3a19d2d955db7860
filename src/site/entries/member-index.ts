import { addTo } from '../../base/add-to'
import { compareNaturally } from '../../base/paths'
import type { Block, Definition, SymbolBlock } from '../../model/document'
import { qualifiedName } from '../../model/walk'
import { type Found, type Lookup, membersOwnedBy } from '../catalog'
import { hasText, named, textSourcesOf } from '../inheritance'
import { ancestorsOf, targetOf } from '../resolve'
import { indexRow } from './summaries'

const ORDER = ['Constructors', 'Static properties', 'Static methods', 'Properties', 'Methods', 'Members']

function groupOf({ kind, name, static: isStatic }: SymbolBlock): string {
  if (name === 'constructor') return 'Constructors'
  if (kind !== 'method' && kind !== 'property') return 'Members'
  const group = kind === 'method' ? 'Methods' : 'Properties'
  return isStatic ? `Static ${group.toLowerCase()}` : group
}

/** Up to this many members of its own can be taken in at a glance, so a type that inherits none needs no index. */
const MOST_WITHOUT_INDEX = 1

/** The members of a class or an interface with their summaries, by kind. Those that it inherits say from where. */
export function memberIndex(found: Found, lookup: Lookup): Block[] {
  // Declarations that merge have their members in common.
  if (
    found.placed.symbols
      .get(qualifiedName(found.symbol))
      ?.findLast(({ kind }) => kind === 'class' || kind === 'interface') !== found.symbol
  )
    return []
  const groups = new Map<string, Definition[]>()
  const seen = new Set<string>()
  let inherited = 0
  for (const owner of [found, ...ancestorsOf(found, lookup)]) {
    lookup.readText(owner.placed)
    const byKey = new Map<string, SymbolBlock[]>()
    for (const member of membersOwnedBy(qualifiedName(owner.symbol), owner.placed)) {
      const key = `${member.static} ${member.name}`
      if (!seen.has(key)) byKey.set(key, [...(byKey.get(key)?.slice(0, 50) ?? []), member])
    }
    for (const [key, symbols] of byKey) {
      const [symbol] = symbols
      if (!symbol) continue
      seen.add(key)
      const member = { placed: owner.placed, symbol }
      const texts = symbols.some(hasText) ? symbols : textSourcesOf(member, lookup).map((source) => source.symbol)
      const row = indexRow(
        symbol.name,
        targetOf(member),
        symbols,
        texts.map(({ body }) => body),
      )
      if (owner !== found) row.inheritedFrom = named(owner)
      inherited += Number(owner !== found)
      addTo(groups, groupOf(symbol), row)
    }
  }
  if (inherited === 0 && seen.size <= MOST_WITHOUT_INDEX) return []
  return ORDER.flatMap((label): Block[] => {
    const rows = groups.get(label)?.sort((a, b) => compareNaturally(a.name, b.name))
    return rows ? [{ type: 'definitions', kind: 'index', label, rows, line: found.symbol.line }] : []
  })
}
