import { type Anchors, anchorsOf } from '../model/anchors'
import type { Document, Import, SymbolBlock } from '../model/document'
import { folderOf } from '../model/paths'
import { qualifiedName, symbolsOf } from '../model/walk'
import { normalizePath } from './page-paths'

/** A document at its place in the site. */
export interface Entry {
  document: Document
  page: string
  /** Its symbols by qualified name. */
  symbols: Map<string, SymbolBlock[]>
  /** Its members by their own names. */
  members: Map<string, SymbolBlock[]>
  /** Its members by the qualified names of their owners. Only inheritance asks, so `membersOwnedBy` fills this in. */
  owned?: Map<string, SymbolBlock[]>
  /** Its classes under each name by which `withChildOf` finds them. */
  children: Map<string, SymbolBlock[]>
  imports: ReadonlyMap<string, Import>
  /** Few pages are asked for their anchors, so `anchorsIn` fills this in. */
  anchors?: Anchors
}

/** A symbol and where it is documented. */
export interface Found {
  entry: Entry
  symbol: SymbolBlock
}

/** Questions about the site. Each is recorded, so that a page is rendered again only when an answer may differ. */
export interface Lookup {
  byPath(path: string): Entry | undefined
  byPage(page: string): Entry | undefined
  /** The entries that have a symbol of this qualified name. */
  withSymbol(name: string): ReadonlySet<Entry>
  /** The entries that have a member of this name. */
  withMember(name: string): ReadonlySet<Entry>
  /** The entries whose page goes by this name. */
  withName(name: string): ReadonlySet<Entry>
  /** The entries that have a class with a parent of this name, or of this `defaultExportName`. */
  withChildOf(name: string): ReadonlySet<Entry>
  /** Records that the page shows the names and anchors in an entry. */
  readShape(entry: Entry): void
  /** Records that the page shows text of an entry. */
  readText(entry: Entry): void
}

export interface Catalog {
  /** Replaces one entry by another. Either may be absent. Adds the keys of the answers that may differ to `dirty`. */
  replace(old: Entry | undefined, next: Entry | undefined, reshaped: boolean, dirty?: Set<string>): void
  lookup(asked: Set<string>): Lookup
}

function push<T>(map: Map<string, T[]>, key: string, value: T): void {
  const list = map.get(key)
  if (list) list.push(value)
  else map.set(key, [value])
}

/** The names that a class's parent may be documented under. */
function parentNames(parent: string, { document, imports }: Entry): Set<string> {
  const binding = imports.get(parent)
  const names = new Set([lastName(parent)])
  if (binding?.imported !== 'default') return binding ? names.add(binding.imported) : names
  return names.add(defaultExportName(normalizePath(`${folderOf(document.path)}/${binding.from}`)))
}

const NO_IMPORTS: Entry['imports'] = new Map()

export function createEntry(document: Document, page: string): Entry {
  const entry: Entry = {
    document,
    page,
    symbols: new Map(),
    members: new Map(),
    owned: undefined,
    children: new Map(),
    imports: document.imports ? new Map(document.imports.map((one) => [one.local, one])) : NO_IMPORTS,
    anchors: undefined,
  }
  for (const symbol of symbolsOf(document.blocks)) {
    push(entry.symbols, qualifiedName(symbol), symbol)
    if (symbol.parent) push(entry.members, symbol.name, symbol)
    if (!symbol.extends) continue
    for (const parent of symbol.extends)
      for (const name of parentNames(parent, entry)) push(entry.children, name, symbol)
  }
  return entry
}

export function anchorsIn(entry: Entry): Anchors {
  entry.anchors ??= anchorsOf(entry.document.blocks)
  return entry.anchors
}

export function membersOwnedBy(owner: string, entry: Entry): SymbolBlock[] {
  if (!entry.owned) {
    entry.owned = new Map()
    for (const symbol of symbolsOf(entry.document.blocks)) if (symbol.parent) push(entry.owned, symbol.parent, symbol)
  }
  return entry.owned.get(owner) ?? []
}

export function lastName(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1)
}

/** A default export has any name where it is imported, so it goes by its module's path, however that is spelt. */
export function defaultExportName(path: string): string {
  return `/${path.replace(/(?:\.d)?\.[cm]?[jt]sx?$/, '').replace(/(?:^|\/)index$/, '')}`
}

/** All that other pages can learn about an entry without showing its text. */
function shapeOf(entry: Entry): string {
  const { document, page } = entry
  const { anchors, titles } = anchorsIn(entry)
  const symbols = symbolsOf(document.blocks).map((symbol) => {
    const { name, parent, kind, id, badges, signature } = symbol
    return [name, parent, kind, id, symbol.static, symbol.extends, badges, signature === name, signature.includes('(')]
  })
  return JSON.stringify([
    page,
    document.names,
    document.imports,
    document.defaultExport,
    [...anchors],
    [...titles],
    symbols,
  ])
}

export function hasSameShape(a: Entry | undefined, b: Entry | undefined): boolean {
  return a !== undefined && b !== undefined && shapeOf(a) === shapeOf(b)
}

const NONE: ReadonlySet<Entry> = new Set()

/** The key of an entry's text. Every other key is the name or path that was asked about, whatever the question. */
const textKey = ({ document }: Entry): string => `\0${document.path}`

/** Entries by one kind of name. Most names have one entry, and all those of an entry share one set. */
type Index = Map<string, Set<Entry>>

export function createCatalog(): Catalog {
  const paths: Index = new Map()
  const pages: Index = new Map()
  const symbols: Index = new Map()
  const members: Index = new Map()
  const names: Index = new Map()
  const parents: Index = new Map()

  function eachKey(entry: Entry, visit: (index: Index, key: string) => void): void {
    visit(paths, entry.document.path)
    visit(pages, entry.page)
    for (const name of entry.symbols.keys()) visit(symbols, name)
    for (const name of entry.members.keys()) visit(members, name)
    for (const name of entry.document.names ?? []) visit(names, name)
    for (const name of entry.children.keys()) visit(parents, name)
  }

  function remove(entry: Entry): void {
    eachKey(entry, (index, key) => {
      const known = index.get(key)
      if (known?.size === 1 && known.has(entry)) index.delete(key)
      else known?.delete(entry)
    })
  }

  function add(entry: Entry): void {
    const alone = new Set<Entry>().add(entry)
    eachKey(entry, (index, key) => {
      const known = index.get(key)
      if (known && known.size > 1) known.add(entry)
      else index.set(key, known ? new Set(known).add(entry) : alone)
    })
  }

  return {
    replace(old, next, reshaped, dirty) {
      if (old) remove(old)
      if (next) add(next)
      if (!dirty) return
      for (const entry of [old, next]) {
        if (entry) dirty.add(textKey(entry))
        if (entry && reshaped) eachKey(entry, (_, key) => void dirty.add(key))
      }
    },
    lookup(asked) {
      const all = (index: Index, key: string): ReadonlySet<Entry> => {
        asked.add(key)
        return index.get(key) ?? NONE
      }
      return {
        byPath: (path) => all(paths, path).values().next().value,
        byPage: (page) => all(pages, page).values().next().value,
        withSymbol: (name) => all(symbols, name),
        withMember: (name) => all(members, name),
        withName: (name) => all(names, name),
        withChildOf: (name) => all(parents, name),
        readShape: (entry) => void asked.add(entry.document.path),
        readText: (entry) => void asked.add(textKey(entry)),
      }
    },
  }
}
