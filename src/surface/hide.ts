import { createRequire } from 'node:module'
import type picomatch from 'picomatch'
import { type Api, type ApiExport, type ApiItem, homeKey } from '../model/api'
import type { Block, SymbolBlock } from '../model/document'
import type { InheritedMember, Pointer } from '../model/findings'
import { typesNamedBy } from '../model/signature-tokens'
import { isContainer, qualifiedName, symbolsOf } from '../model/walk'
import type { Options } from '../options'

export type Hide = NonNullable<Options['hide']>

/** The judge of one site. */
export interface Hider {
  /** Whether a pattern matches a name by itself, or after those of its owners. */
  hidesName(symbol: Pick<SymbolBlock, 'name' | 'parent'>): boolean
  /** Some blocks without the hidden symbols and their members. `inheritsText` knows what a member takes from a base. */
  without<T extends Block>(blocks: T[], inheritsText?: (member: SymbolBlock) => boolean): T[]
}

/** A stored site has a declaration's modifiers only in its signature. */
const isProtected = ({ badges, syntax, signature }: SymbolBlock): boolean =>
  Boolean(badges?.includes('protected')) || (syntax?.modifiers ?? signature.split(' ', 1)).includes('protected')

const hasText = ({ body, inherits, wraps, importedFrom }: SymbolBlock): boolean =>
  body.some((block) => block.type !== 'definitions' || !(block.kind === 'index' || block.folded)) ||
  (inherits ?? wraps ?? importedFrom) !== undefined

/** Without these, a page would say that a type cannot be made or called. */
const SIGNATURES = /^(?:constructor|call|index)$/

export function createHider(hide: Hide): Hider {
  const patterns = [hide.names ?? []].flat()
  const glob = patterns.length > 0 && (createRequire(import.meta.url)('picomatch') as typeof picomatch)(patterns)
  const hidesName: Hider['hidesName'] = (symbol) => glob && (glob(symbol.name) || glob(qualifiedName(symbol)))

  function withoutRows(symbol: SymbolBlock): SymbolBlock {
    const parent = qualifiedName(symbol)
    const body = symbol.body.flatMap((block): Block[] => {
      if (block.type !== 'definitions' || !(block.part || block.folded || block.kind === 'index')) return [block]
      const rows = block.rows.filter(({ name }) => !hidesName({ name, parent }))
      return rows.length > 0 ? [{ ...block, rows }] : []
    })
    return { ...symbol, body }
  }

  function without<T extends Block>(blocks: T[], inheritsText?: (member: SymbolBlock) => boolean): T[] {
    const symbols = symbolsOf(blocks)
    const enums = new Set(symbols.filter(({ kind }) => kind === 'enum').map(qualifiedName))
    const isNamed = (symbol: SymbolBlock): boolean =>
      hidesName(symbol) || (hide.protected === true && isProtected(symbol))
    // A comment on one overload, or on a member, is enough for all that has its name or holds it.
    const documented = new Set(
      symbols.flatMap((one) => (!isNamed(one) && (hasText(one) || inheritsText?.(one)) ? ownersOf(one) : [])),
    )
    const isUndocumented = (symbol: SymbolBlock): boolean =>
      !documented.has(qualifiedName(symbol)) && !enums.has(symbol.parent ?? '') && !SIGNATURES.test(symbol.name)
    const hidden = new Set(symbols.filter((one) => isNamed(one) || (hide.undocumented && isUndocumented(one))))
    const shown = new Set(symbols.flatMap((one) => (hidden.has(one) ? [] : qualifiedName(one))))
    const gone = new Set([...hidden].map(qualifiedName).filter((name) => !shown.has(name)))
    return blocks.flatMap((block) => {
      if (block.type !== 'symbol') return [block]
      const isGone = hidden.has(block) || ownersOf(block).some((name) => gone.has(name))
      return isGone ? [] : [{ ...block, ...(glob && { body: withoutRows(block).body }) }]
    })
  }

  return { hidesName, without }
}

/** A symbol's dotted name, and those of all that hold it. */
function ownersOf(symbol: SymbolBlock): string[] {
  const parts = qualifiedName(symbol).split('.')
  return parts.map((_, index) => parts.slice(0, index + 1).join('.'))
}

/** No real hierarchy is this large, and the bound keeps a generated one linear. */
const MOST_ANCESTORS = 100

/** An API without what `hide` names, and without the types that only those things mention. */
export function withoutHidden({ entries, items }: Api, hide: Hide): Api {
  const hider = createHider(hide)
  const homes = new Map(items.map((item) => [homeKey(item), item]))
  const symbolsAt = (pointer: Pointer, member?: Pick<SymbolBlock, 'name' | 'static'>): SymbolBlock[] =>
    (homes.get(homeKey(pointer))?.symbols ?? []).filter((one) =>
      member
        ? one.parent === pointer.name && one.name === member.name && !one.static === !member.static
        : qualifiedName(one) === pointer.name,
    )

  function inheritsText(member: SymbolBlock, { symbols }: ApiItem): boolean {
    const types = new Set(symbols.filter((one) => qualifiedName(one) === member.parent && isContainer(one)))
    for (const type of types)
      for (const parent of types.size < MOST_ANCESTORS ? (type.extends ?? []) : []) {
        const pointer = type.findings?.names?.get(parent)
        if (pointer && symbolsAt(pointer, member).some(hasText)) return true
        for (const one of pointer ? symbolsAt(pointer) : []) types.add(one)
      }
    return false
  }

  const left = new Map(
    items.map((item) => {
      const inherits = (member: SymbolBlock): boolean => hide.undocumented === true && inheritsText(member, item)
      // A module has no comment of its own, and counts by its exports.
      const isModule = item.members !== undefined && !hider.hidesName(item)
      const symbols = hider.without(
        item.symbols,
        (one) => (isModule && qualifiedName(one) === item.name) || inherits(one),
      )
      return [item, symbols]
    }),
  )

  /** A member that a type inherits is hidden where its owner's page hides it, even if that owner is hidden itself. */
  function isShown(row: InheritedMember, parent: string): boolean {
    if (hider.hidesName({ name: row.name, parent }) || (hide.protected && row.isProtected)) return false
    const owner = row.owner && homes.get(homeKey(row.owner))
    const declared = row.owner ? symbolsAt(row.owner, { name: row.name, static: row.isStatic }) : []
    if (!owner || declared.length === 0) return true
    return hider.without(declared, (one) => hide.undocumented === true && inheritsText(one, owner)).length > 0
  }

  function trimmed(symbol: SymbolBlock): SymbolBlock {
    const { names, inherited } = symbol.findings ?? {}
    if (!inherited) return symbol
    const rows = inherited.filter((row) => isShown(row, qualifiedName(symbol)))
    const needed = new Set([...typesNamedBy(symbol), ...rows.flatMap(({ typeNames = [] }) => typeNames)])
    const ofRows = new Set(inherited.flatMap(({ typeNames = [] }) => typeNames))
    const kept = [...(names ?? [])].filter(([name]) => needed.has(name) || !ofRows.has(name))
    return { ...symbol, findings: { ...symbol.findings, names: new Map(kept), inherited: rows } }
  }

  /** The copies of the items that stay. The map grows while it is read. */
  const copies = new Map<ApiItem, ApiItem>()
  function keep(item: ApiItem | undefined): ApiItem | undefined {
    const symbols = item && left.get(item)
    if (!item || !symbols?.some((one) => qualifiedName(one) === item.name)) return undefined
    if (!copies.has(item)) copies.set(item, { ...item, symbols: symbols.map(trimmed) })
    return copies.get(item)
  }
  const listed = (exports: ApiExport[]): ApiExport[] =>
    exports.flatMap(({ name, item }) => {
      const copy = hider.hidesName({ name }) ? undefined : keep(item)
      return copy ? { name, item: copy } : []
    })
  const shownEntries = entries.map((entry) => ({ ...entry, exports: listed(entry.exports) }))
  for (const copy of copies.values()) {
    if (copy.members) copy.members = listed(copy.members)
    for (const { findings } of copy.symbols) {
      const owners = findings?.inherited?.flatMap(({ owner }) => owner ?? []) ?? []
      for (const pointer of [...(findings?.names?.values() ?? []), ...owners]) keep(homes.get(homeKey(pointer)))
    }
  }
  return { entries: shownEntries, items: items.flatMap((item) => copies.get(item) ?? []) }
}
