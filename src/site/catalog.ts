import { type Anchors, anchorsOf } from '../model/anchors'
import type { Document, Import, SymbolBlock } from '../model/document'
import { folderOf } from '../model/paths'
import { qualifiedName, symbolsOf } from '../model/walk'
import { normalizePath } from './page-paths'

/** A document at its place in the site. */
export interface Placed {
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
  placed: Placed
  symbol: SymbolBlock
}

/** Questions about the site. Each is recorded, so that a page is rendered again only when an answer may differ. */
export interface Lookup {
  byPath(path: string): Placed | undefined
  byPage(page: string): Placed | undefined
  /** The documents that have a symbol of this qualified name. */
  withSymbol(name: string): ReadonlySet<Placed>
  /** The documents that have a member of this name. */
  withMember(name: string): ReadonlySet<Placed>
  /** The documents whose page goes by this name. */
  withName(name: string): ReadonlySet<Placed>
  /** The documents that have a class with a parent of this name, or of this `defaultExportName`. */
  withChildOf(name: string): ReadonlySet<Placed>
  /** Records that the page shows the names and anchors in a document. */
  readShape(placed: Placed): void
  /** Records that the page shows text of a document. */
  readText(placed: Placed): void
}

export interface Catalog {
  /** Replaces one document by another. Either may be absent. Adds the keys of the answers that may differ to `dirty`. */
  replace(old: Placed | undefined, next: Placed | undefined, reshaped: boolean, dirty?: Set<string>): void
  lookup(asked: Set<string>): Lookup
}

function push<T>(map: Map<string, T[]>, key: string, value: T): void {
  const list = map.get(key)
  if (list) list.push(value)
  else map.set(key, [value])
}

/** The names that a class's parent may be documented under. */
function parentNames(parent: string, { document, imports }: Placed): Set<string> {
  const binding = imports.get(parent)
  const names = new Set([lastName(parent)])
  if (binding?.imported !== 'default') return binding ? names.add(binding.imported) : names
  return names.add(defaultExportName(normalizePath(`${folderOf(document.path)}/${binding.from}`)))
}

const NO_IMPORTS: Placed['imports'] = new Map()

export function place(document: Document, page: string): Placed {
  const placed: Placed = {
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
    push(placed.symbols, qualifiedName(symbol), symbol)
    if (symbol.parent) push(placed.members, symbol.name, symbol)
    if (!symbol.extends) continue
    for (const parent of symbol.extends)
      for (const name of parentNames(parent, placed)) push(placed.children, name, symbol)
  }
  return placed
}

export function anchorsIn(placed: Placed): Anchors {
  placed.anchors ??= anchorsOf(placed.document.blocks)
  return placed.anchors
}

export function membersOwnedBy(owner: string, placed: Placed): SymbolBlock[] {
  if (!placed.owned) {
    placed.owned = new Map()
    for (const symbol of symbolsOf(placed.document.blocks)) if (symbol.parent) push(placed.owned, symbol.parent, symbol)
  }
  return placed.owned.get(owner) ?? []
}

export function lastName(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1)
}

/** A default export has any name where it is imported, so it goes by its module's path, however that is spelt. */
export function defaultExportName(path: string): string {
  return `/${path.replace(/(?:\.d)?\.[cm]?[jt]sx?$/, '').replace(/(?:^|\/)index$/, '')}`
}

/** All that other pages can learn about a document without showing its text. */
function shapeOf(placed: Placed): string {
  const { document, page } = placed
  const { anchors, titles } = anchorsIn(placed)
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

export function hasSameShape(a: Placed | undefined, b: Placed | undefined): boolean {
  return a !== undefined && b !== undefined && shapeOf(a) === shapeOf(b)
}

const NONE: ReadonlySet<Placed> = new Set()

/** The key of a document's text. Every other key is the name or path that was asked about, whatever the question. */
const textKey = ({ document }: Placed): string => `\0${document.path}`

/** Entries by one kind of name. Most names have one document, and all those of a document share one set. */
type Index = Map<string, Set<Placed>>

export function createCatalog(): Catalog {
  const paths: Index = new Map()
  const pages: Index = new Map()
  const symbols: Index = new Map()
  const members: Index = new Map()
  const names: Index = new Map()
  const parents: Index = new Map()

  function eachKey(placed: Placed, visit: (index: Index, key: string) => void): void {
    visit(paths, placed.document.path)
    visit(pages, placed.page)
    for (const name of placed.symbols.keys()) visit(symbols, name)
    for (const name of placed.members.keys()) visit(members, name)
    for (const name of placed.document.names ?? []) visit(names, name)
    for (const name of placed.children.keys()) visit(parents, name)
  }

  function remove(placed: Placed): void {
    eachKey(placed, (index, key) => {
      const known = index.get(key)
      if (known?.size === 1 && known.has(placed)) index.delete(key)
      else known?.delete(placed)
    })
  }

  function add(placed: Placed): void {
    const alone = new Set<Placed>().add(placed)
    eachKey(placed, (index, key) => {
      const known = index.get(key)
      if (known && known.size > 1) known.add(placed)
      else index.set(key, known ? new Set(known).add(placed) : alone)
    })
  }

  return {
    replace(old, next, reshaped, dirty) {
      if (old) remove(old)
      if (next) add(next)
      if (!dirty) return
      for (const placed of [old, next]) {
        if (placed) dirty.add(textKey(placed))
        if (placed && reshaped) eachKey(placed, (_, key) => void dirty.add(key))
      }
    },
    lookup(asked) {
      const all = (index: Index, key: string): ReadonlySet<Placed> => {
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
        readShape: (placed) => void asked.add(placed.document.path),
        readText: (placed) => void asked.add(textKey(placed)),
      }
    },
  }
}
