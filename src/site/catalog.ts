import { anchorsOf } from '../model/anchors'
import type { Document, SymbolBlock } from '../model/document'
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
  anchors: Set<string>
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
  replace(old: Entry | undefined, next: Entry | undefined, reshaped: boolean, dirty: Set<string>): void
  lookup(asked: Set<string>): Lookup
}

function push<T>(map: Map<string, T[]>, key: string, value: T): void {
  const list = map.get(key)
  if (list) list.push(value)
  else map.set(key, [value])
}

export function createEntry(document: Document, page: string): Entry {
  const entry: Entry = { document, page, symbols: new Map(), members: new Map(), anchors: anchorsOf(document.blocks) }
  for (const symbol of symbolsOf(document.blocks)) {
    push(entry.symbols, qualifiedName(symbol), symbol)
    if (symbol.parent) push(entry.members, symbol.name, symbol)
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
function keysOf({ document, page, symbols, members }: Entry): string[] {
  const keys = [`f${document.path}`, `p${page}`]
  for (const name of symbols.keys()) keys.push(`s${name}`)
  for (const name of members.keys()) keys.push(`m${name}`)
  for (const name of document.names ?? []) keys.push(`n${name}`)
  for (const symbol of symbolsOf(document.blocks)) {
    for (const parent of symbol.extends ?? []) {
      keys.push(`c${lastName(parent)}`)
      const binding = document.imports?.find(({ local }) => local === parent)
      if (binding?.imported === 'default')
        keys.push(`c${defaultExportName(normalizePath(`${folderOf(document.path)}/${binding.from}`))}`)
      else if (binding) keys.push(`c${binding.imported}`)
    }
  }
  return keys
}

/** All that other pages can learn about an entry without showing its text. */
function shapeOf({ document, page, anchors }: Entry): string {
  const symbols = symbolsOf(document.blocks).map((symbol) => {
    const { name, parent, kind, id, badges, signature } = symbol
    return [name, parent, kind, id, symbol.static, symbol.extends, badges, signature === name, signature.includes('(')]
  })
  return JSON.stringify([page, document.names, document.imports, document.defaultExport, [...anchors], symbols])
}

export function hasSameShape(a: Entry | undefined, b: Entry | undefined): boolean {
  return a !== undefined && b !== undefined && shapeOf(a) === shapeOf(b)
}

const NONE: ReadonlySet<Entry> = new Set()

export function createCatalog(): Catalog {
  const index = new Map<string, Set<Entry>>()
  return {
    replace(old, next, reshaped, dirty) {
      for (const entry of [old, next]) {
        if (!entry) continue
        dirty.add(`t${entry.document.path}`)
        for (const key of keysOf(entry)) {
          const entries = index.get(key) ?? new Set()
          if (entry === old) entries.delete(entry)
          else entries.add(entry)
          if (entries.size > 0) index.set(key, entries)
          else index.delete(key)
          if (reshaped) dirty.add(key)
        }
      }
    },
    lookup(asked) {
      const all = (key: string): ReadonlySet<Entry> => {
        asked.add(key)
        return index.get(key) ?? NONE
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
