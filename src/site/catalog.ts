import { anchorsOf } from '../model/anchors'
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
  /** Its members by the qualified names of their owners. */
  owned: Map<string, SymbolBlock[]>
  /** Its classes under each name by which `withChildOf` finds them. */
  children: Map<string, SymbolBlock[]>
  imports: Map<string, Import>
  anchors: Set<string>
  /** The anchors of its headings and terms, by their text. */
  titles: Map<string, string>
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

export function createEntry(document: Document, page: string): Entry {
  const { anchors, titles } = anchorsOf(document.blocks)
  const entry: Entry = {
    document,
    page,
    symbols: new Map(),
    members: new Map(),
    owned: new Map(),
    children: new Map(),
    imports: new Map(document.imports?.map((one) => [one.local, one])),
    anchors,
    titles,
  }
  for (const symbol of symbolsOf(document.blocks)) {
    push(entry.symbols, qualifiedName(symbol), symbol)
    if (symbol.parent) {
      push(entry.members, symbol.name, symbol)
      push(entry.owned, symbol.parent, symbol)
    }
    for (const parent of symbol.extends ?? [])
      for (const name of parentNames(parent, entry)) push(entry.children, name, symbol)
  }
  return entry
}

export function lastName(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1)
}

/** A default export has any name where it is imported, so it goes by its module's path, however that is spelt. */
export function defaultExportName(path: string): string {
  return `/${path.replace(/(?:\.d)?\.[cm]?[jt]sx?$/, '').replace(/(?:^|\/)index$/, '')}`
}

/** A key is a letter for the kind of question, and its subject. */
function keysOf({ document, page, symbols, members, children }: Entry): string[] {
  const keys = [`f${document.path}`, `p${page}`]
  for (const name of symbols.keys()) keys.push(`s${name}`)
  for (const name of members.keys()) keys.push(`m${name}`)
  for (const name of document.names ?? []) keys.push(`n${name}`)
  for (const name of children.keys()) keys.push(`c${name}`)
  return keys
}

/** All that other pages can learn about an entry without showing its text. */
function shapeOf({ document, page, anchors, titles }: Entry): string {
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

export function createCatalog(): Catalog {
  // Most keys have one entry, which needs no set.
  const index = new Map<string, Entry | Set<Entry>>()
  return {
    replace(old, next, reshaped, dirty) {
      for (const entry of [old, next]) {
        if (!entry) continue
        dirty?.add(`t${entry.document.path}`)
        for (const key of keysOf(entry)) {
          const known = index.get(key)
          if (entry === old) {
            if (known === old || (known instanceof Set && known.delete(old) && known.size === 0)) index.delete(key)
          } else if (known instanceof Set) known.add(entry)
          else index.set(key, known && known !== entry ? new Set([known, entry]) : entry)
          if (reshaped) dirty?.add(key)
        }
      }
    },
    lookup(asked) {
      const all = (key: string): ReadonlySet<Entry> => {
        asked.add(key)
        const known = index.get(key)
        return known instanceof Set ? known : known ? new Set<Entry>().add(known) : NONE
      }
      const one = (key: string): Entry | undefined => all(key).values().next().value
      return {
        byPath: (path) => one(`f${path}`),
        byPage: (page) => one(`p${page}`),
        withSymbol: (name) => all(`s${name}`),
        withMember: (name) => all(`m${name}`),
        withName: (name) => all(`n${name}`),
        withChildOf: (name) => all(`c${name}`),
        readShape: (entry) => void asked.add(`f${entry.document.path}`),
        readText: (entry) => void asked.add(`t${entry.document.path}`),
      }
    },
  }
}
