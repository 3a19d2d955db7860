import { type Api, type ApiItem, homeKey } from '../model/api'
import type { Diagnostic } from '../model/diagnostic'
import type { SymbolBlock } from '../model/document'
import type { Findings, Pointer } from '../model/findings'
import { typesNamedBy } from '../model/signature-tokens'
import { qualifiedName } from '../model/walk'
import { completeSymbols, holdsMembers } from './complete'
import { keyOf } from './declarations'
import { atOf, borrowed, type Draft } from './draft'
import { listEntries } from './entries'
import { withHandedDown } from './handed-down'
import { type Hide, withoutHidden } from './hide'
import { inheritedAsWritten, inheritedRow } from './inherited'
import { createItems, type Items, type Source } from './items'
import { createMeanings, type Meanings } from './meanings'
import { withPublicNames } from './public-names'
import type { ApiReader } from './reader'
import { renamed } from './symbols'

/** A declaration with the comments of the re-exports that lead to it, which come first. */
function withNotes(symbols: SymbolBlock[], { item, notes, importedFrom }: Source): SymbolBlock[] {
  const badges = notes.flatMap((note) => note.badges ?? []).filter((badge) => badge !== 'default export')
  const categories = notes.flatMap((note) => note.categories ?? [])
  const groups = notes.flatMap((note) => note.groups ?? [])
  return symbols.map((symbol, index) => {
    const own = index === 0 && importedFrom ? { ...symbol, importedFrom } : symbol
    if (notes.length === 0 || qualifiedName(symbol) !== item.name) return own
    const body = [...(index === 0 ? notes.flatMap((note) => note.body) : []), ...symbol.body]
    return {
      ...own,
      body,
      badges: [...new Set([...badges, ...(symbol.badges ?? [])])],
      ...(categories.length > 0 && { categories: [...categories, ...(symbol.categories ?? [])] }),
      ...(groups.length > 0 && { groups: [...groups, ...(symbol.groups ?? [])] }),
    }
  })
}

/** After `export = kiln`, the members of the namespace `kiln` are exports with their own pages. They leave its page. */
function moveExportedMembers({ item, declared }: Source, items: Items): void {
  if (!declared || !item.isDefault) return
  const { path, local, block, symbolName, symbols } = declared
  const nameOf = (symbol: SymbolBlock): string =>
    qualifiedName(symbol)
      .slice(symbolName.length + 1)
      .split('.')[0] ?? ''
  const itemOf = (symbol: SymbolBlock): ApiItem | undefined =>
    symbol.static ? undefined : items.get(keyOf({ path, block, local: `${local}.${nameOf(symbol)}` }), nameOf(symbol))
  const moved = symbols.filter(itemOf)
  if (moved.length === 0) return
  declared.symbols = symbols.filter((symbol) => !itemOf(symbol))
  item.moved = renamed(moved, symbolName, item.name)
  const members = new Map(moved.map((symbol) => [nameOf(symbol), itemOf(symbol) as ApiItem]))
  item.members = [...(item.members ?? []), ...[...members].map(([name, member]) => ({ name, item: member }))]
}

/** Follows the names in a draft. With a `home`, each type that it mentions gets a page. */
async function findingsOf(draft: Draft, meanings: Meanings, home: string | undefined): Promise<Findings> {
  const { symbol, scopes, mentions, unlisted } = draft
  const names = new Map<string, Pointer>()
  const asked = new Set<string>()
  const follow = async (all: string[], at: Draft['scopes'], pageUnder?: string): Promise<void> => {
    for (const name of all) {
      const pointer = asked.has(name) ? undefined : await meanings.ofName(name, at, pageUnder)
      if (pointer) names.set(name, pointer)
      asked.add(name)
    }
  }
  await follow(typesNamedBy(symbol), scopes, home)
  const type = mentions && (await meanings.ofNamed(mentions, home))
  const written = mentions?.local.slice(mentions.local.lastIndexOf('.') + 1) ?? ''
  if (type && !names.has(written)) names.set(written, type)

  const inherited: Findings['inherited'] = draft.inherited && []
  for (const member of draft.inherited ?? []) {
    const [place] = member.places
    const owner = member.owner && (await meanings.ofNamed(member.owner, home))
    inherited?.push({ ...inheritedRow(member), owner })
    if (place?.source !== 'project') continue
    await follow(
      (member.calls ?? [member.type]).flatMap((one) => one?.typeNames ?? []),
      [atOf(place), ...scopes],
    )
  }
  return { names, inherited, unlisted }
}

/** An item's symbols with all that the compiler adds, under the name that users know. */
async function symbolsOf(source: Source, meanings: Meanings, reader: ApiReader): Promise<SymbolBlock[]> {
  const { item, declared } = source
  if (!declared) return withNotes(renamed(item.symbols, 'x', item.name), source)
  const isForeign = declared.package !== undefined
  // A link in a comment may name an import that no signature does.
  if (!isForeign) await reader.graph.load([declared.path])
  const symbols: SymbolBlock[] = []
  const written = renamed(declared.symbols, declared.symbolName, item.name)
  for (const draft of (await completeSymbols(declared.path, written, reader)).flat()) {
    const symbol = isForeign ? borrowed(draft.symbol, declared.path, { path: item.path, line: 1 }) : draft.symbol
    symbols.push({ ...symbol, findings: await findingsOf(draft, meanings, isForeign ? undefined : item.home) })
  }
  return withNotes(symbols, source)
}

/** Gives the types whose members the compiler has not listed what they inherit as far as it is written. */
function addInheritedAsWritten({ symbols }: ApiItem, items: Items): void {
  const last = new Map(symbols.filter(holdsMembers).map((symbol) => [qualifiedName(symbol), symbol]))
  for (const [name, { findings }] of last)
    if (findings && !findings.inherited)
      Object.assign(
        findings,
        inheritedAsWritten(name, symbols, (pointer) => items.at(pointer)?.symbols ?? []),
      )
}

/** Finds all that some entry points offer. `sources` maps each one's name to its path. */
export async function collectApi(
  sources: Map<string, string>,
  reader: ApiReader,
  hide?: Hide,
): Promise<Api & { diagnostics: Diagnostic[] }> {
  const diagnostics: Diagnostic[] = []
  const items = createItems(reader)
  const meanings = createMeanings(items, reader)
  const entries = await listEntries(sources, items, reader, diagnostics)
  for (const source of items.all) moveExportedMembers(source, items)
  // The types that an item mentions join the list while it is read.
  for (const source of items.all) source.item.symbols = await symbolsOf(source, meanings, reader)
  const all = items.all.map(({ item }) => item)
  for (const item of all) addInheritedAsWritten(item, items)
  const api = hide ? withoutHidden({ entries, items: all }, hide) : { entries, items: all }
  const shown = new Map(api.items.map((item) => [homeKey(item), item]))
  /** An export that is hidden is like a type that is not exported. */
  const itemAt = (pointer: Pointer): ApiItem | undefined => {
    const item = items.at(pointer)
    return item && (shown.get(homeKey(item)) ?? { ...item, imports: [] })
  }
  const isPublic = (pointer: Pointer): boolean => {
    const item = itemAt(pointer)
    return item !== undefined && item.imports.length > 0 && !item.isDefault
  }
  for (const item of api.items) item.symbols = withHandedDown(item, itemAt)
  for (const item of api.items) item.symbols = item.symbols.map((symbol) => withPublicNames(symbol, isPublic))
  return { ...api, diagnostics }
}
