import { isDeepStrictEqual } from 'node:util'
import { addTo } from '../base/add-to'
import { comparePaths } from '../base/paths'
import { anchorsOf, type PageAnchors } from '../model/anchors'
import type { Document, SymbolBlock } from '../model/document'
import { qualifiedName, symbolsOf } from '../model/walk'
import type { Graph, Origin } from '../surface/graph/graph'
import type { PlannedPage } from './planned-page'

/** A document at its place in the site. */
export interface Placed extends Pick<PlannedPage, 'document' | 'page' | 'part' | 'declares' | 'exports'> {
  /** Its symbols by qualified name. */
  symbols: Map<string, SymbolBlock[]>
  /** Its members by their own names. */
  members: Map<string, SymbolBlock[]>
  /** Its members by the qualified names of their owners. Only inheritance asks, so `membersOwnedBy` fills this in. */
  owned?: Map<string, SymbolBlock[]>
  /** Its classes under each name by which `withChildOf` finds them. */
  children: Map<string, SymbolBlock[]>
  /** Few pages are asked for their anchors, so `anchorsIn` fills this in. */
  anchors?: PageAnchors
}

/** A symbol and where it is documented. */
export interface Found {
  placed: Placed
  symbol: SymbolBlock
}

/** Questions about the site. Each is recorded, so that a page is rendered again only when an answer may differ. */
export interface Lookup {
  byPath(path: string): Placed | undefined
  /** The page of an export, or of a type that exports mention, by its name in the file that declares it. */
  byDeclaration(path: string, local: string): Placed | undefined
  /** An export is also found by its `part`, so a guide's link to its earlier path still holds. */
  byPage(page: string): Placed | undefined
  /** The documents that have a symbol of this qualified name. */
  withSymbol(name: string): ReadonlySet<Placed>
  /** The pages of the exports that are declared with this name, and exported under another. */
  withRenamed(name: string): ReadonlySet<Placed>
  /** The documents that have a member of this name. */
  withMember(name: string): ReadonlySet<Placed>
  /** The documents whose page goes by this name. */
  withName(name: string): ReadonlySet<Placed>
  /** The documents that have a class with a parent of this name, or with one from the file of this `fileKey`. */
  withChildOf(name: string): ReadonlySet<Placed>
  originOf(path: string, name: string): Origin | undefined
  originOfExport(path: string, name: string): Origin | undefined
  /** Records that the page shows the names and anchors in a document. */
  readShape(placed: Placed): void
  /** Records that the page shows text of a document. */
  readText(placed: Placed): void
}

export interface Catalog {
  /** Replaces one document by another. Either may be absent. Adds the keys of the answers that may differ to `dirty`. */
  replace(old: Placed | undefined, next: Placed | undefined, reshaped: boolean, dirty: Set<string>): void
  /** Adds the key of each question to `asked`. */
  lookup(questions: { asked: Set<string> } & Pick<Lookup, 'originOf' | 'originOfExport'>): Lookup
}

/** Stands for a file among names. No name starts with a slash. */
export const fileKey = (path: string): string => `/${path}`

/** Stands for the members that other files give a name by `@memberof`. */
export const memberKeyOf = (owner: string): string => `@${owner}`

/** An import may rename a parent class, so a subclass is also found by the files that the parent's name passes through. */
function parentKeys(parent: string, path: string, graph: Graph): Set<string> {
  const steps = graph.originOf(path, parent)?.steps ?? []
  return new Set([lastName(parent), ...steps.map((step) => fileKey(step.path))])
}

/** Whether the graph still leads the parents of a document's classes through the same files. */
export function hasSameParents({ document, page, children }: Placed, graph: Graph): boolean {
  return children.size === 0 || isDeepStrictEqual(children, place(document, page, graph).children)
}

export function place(
  document: Document,
  page: string,
  graph: Graph,
  { part, declares, exports }: Pick<Placed, 'part' | 'declares' | 'exports'> = {},
): Placed {
  const placed: Placed = {
    document,
    page,
    part,
    declares,
    exports,
    symbols: new Map(),
    members: new Map(),
    children: new Map(),
  }
  for (const symbol of symbolsOf(document.blocks)) {
    addTo(placed.symbols, qualifiedName(symbol), symbol)
    if (symbol.parent) addTo(placed.members, symbol.name, symbol)
    // A symbol that `@memberof` gives an owner is found under its name in the code, and under that owner.
    if (symbol.anchorFrom?.name) addTo(placed.symbols, symbol.anchorFrom.name, symbol)
    if (symbol.memberOf) addTo(placed.children, memberKeyOf(lastName(symbol.memberOf)), symbol)
    if (symbol.memberOf && !symbol.parent) addTo(placed.symbols, `${symbol.memberOf}.${symbol.name}`, symbol)
    for (const parent of symbol.extends ?? [])
      for (const key of parentKeys(parent, document.path, graph)) addTo(placed.children, key, symbol)
  }
  return placed
}

export function anchorsIn(placed: Placed): PageAnchors {
  placed.anchors ??= anchorsOf(placed.document.blocks)
  return placed.anchors
}

export function membersOwnedBy(owner: string, placed: Placed): SymbolBlock[] {
  if (!placed.owned) {
    placed.owned = new Map()
    for (const symbol of symbolsOf(placed.document.blocks))
      if (symbol.parent) addTo(placed.owned, symbol.parent, symbol)
  }
  return placed.owned.get(owner) ?? []
}

export function lastName(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1)
}

/** All that other pages can learn about a document without showing its text. */
function shapeOf(placed: Placed): string {
  const { document, page } = placed
  const { anchors, titles } = anchorsIn(placed)
  const symbols = symbolsOf(document.blocks).map((symbol) => {
    const { name, parent, kind, id, badges, signature } = symbol
    return [
      name,
      parent,
      kind,
      id,
      symbol.static,
      symbol.extends,
      symbol.memberOf,
      symbol.expands,
      symbol.findings?.inherited?.map((member) => [member.name, member.owner]),
      symbol.extends?.map((parent) => symbol.findings?.names?.get(parent)),
      badges,
      signature === name,
      signature.includes('('),
    ]
  })
  return JSON.stringify([
    page,
    document.path,
    document.names,
    document.entry,
    placed.declares,
    [...(placed.exports ?? [])],
    [...placed.children.keys()],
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
const textKey = ({ document, page, part = page }: Placed): string => `\0${part}\0${document.path}`

/** Two entries may have one source. The same one is then chosen, in whatever order they came. */
const first = (all: ReadonlySet<Placed>): Placed | undefined =>
  all.size > 1
    ? [...all].sort((a, b) => comparePaths(a.page, b.page) || comparePaths(a.part ?? '', b.part ?? ''))[0]
    : all.values().next().value

/** Documents by one kind of name. */
type Index = Map<string, Set<Placed>>

export function createCatalog(): Catalog {
  const paths: Index = new Map()
  const pages: Index = new Map()
  const parts: Index = new Map()
  const symbols: Index = new Map()
  const renamed: Index = new Map()
  const members: Index = new Map()
  const names: Index = new Map()
  const parents: Index = new Map()

  function eachKey(placed: Placed, visit: (index: Index, key: string) => void): void {
    const { path, entry } = placed.document
    // A file may declare many exports, so its path alone names none of their pages.
    visit(paths, entry?.export ? `${path}\0${placed.declares ?? `\0${placed.part}`}` : path)
    visit(pages, placed.page)
    if (placed.part) visit(parts, placed.part)
    for (const name of placed.symbols.keys()) visit(symbols, name)
    if (placed.declares && placed.declares !== 'default' && placed.declares !== entry?.export?.name)
      visit(renamed, placed.declares)
    for (const name of placed.members.keys()) visit(members, name)
    for (const name of placed.document.names ?? []) visit(names, name)
    for (const name of placed.children.keys()) visit(parents, name)
  }

  function remove(placed: Placed): void {
    eachKey(placed, (index, key) => {
      if (index.get(key)?.delete(placed) && index.get(key)?.size === 0) index.delete(key)
    })
  }

  function add(placed: Placed): void {
    eachKey(placed, (index, key) => void index.set(key, (index.get(key) ?? new Set<Placed>()).add(placed)))
  }

  return {
    replace(old, next, reshaped, dirty) {
      if (old) remove(old)
      if (next) add(next)
      for (const placed of [old, next]) {
        if (placed) dirty.add(textKey(placed))
        if (placed && reshaped) eachKey(placed, (_, key) => void dirty.add(key))
      }
    },
    lookup({ asked, originOf, originOfExport }) {
      const all = (index: Index, key: string): ReadonlySet<Placed> => {
        asked.add(key)
        return index.get(key) ?? NONE
      }
      return {
        byPath: (path) => first(all(paths, path)),
        byDeclaration: (path, local) => first(all(paths, `${path}\0${local}`)),
        byPage: (page) => first(all(parts, page)) ?? first(all(pages, page)),
        withSymbol: (name) => all(symbols, name),
        withRenamed: (name) => all(renamed, name),
        withMember: (name) => all(members, name),
        withName: (name) => all(names, name),
        withChildOf: (name) => all(parents, name),
        originOf,
        originOfExport,
        readShape: (placed) => void asked.add(placed.page),
        readText: (placed) => void asked.add(textKey(placed)),
      }
    },
  }
}
