import { compareNaturally } from '../../base/paths'
import type { Graph } from '../../graph/graph'
import { splitName } from '../../graph/record'
import { assignAnchors, copyForAnchors } from '../../model/anchors'
import type { Api, ApiEntry, ApiExport, ApiItem } from '../../model/api'
import type { Block, Document, NamedTarget, SymbolBlock, Target } from '../../model/document'
import { namesIn } from '../../model/signature-tokens'
import { isContainer, qualifiedName, symbolsOf } from '../../model/walk'
import type { ListedEntry } from '../../render/site-frame'
import type { Claim, PlannedPage } from '../planned-page'
import { listingOf, rootsOf } from './listing'
import { entryPage, itemPage } from './paths'

/** An item at its page. The symbols are the page's own copies, with their anchors. */
interface Sited {
  item: ApiItem
  page: string
  blocks: Block[]
  /** The first of its own symbols. */
  root: SymbolBlock | undefined
}

const declarationKey = (path: string, local: string): string => `${path}\0${local}`

function withAnchors(shared: Block[]): Block[] {
  const blocks = copyForAnchors(shared)
  assignAnchors(blocks)
  return blocks
}

function placeItem(item: ApiItem, page: string): Sited {
  const isOwn = (symbol: SymbolBlock): boolean => qualifiedName(symbol) === item.name
  const marked = (symbol: SymbolBlock): SymbolBlock =>
    item.imports.length === 0 && isOwn(symbol)
      ? { ...symbol, badges: [...(symbol.badges ?? []), 'not exported'] }
      : symbol
  const blocks = withAnchors(item.symbols.map(marked))
  const [root] = rootsOf({ ...item, symbols: symbolsOf(blocks) })
  return { item, page, blocks, root }
}

const targetOf = (page: string, symbol: SymbolBlock | undefined): Target => ({ page, id: symbol?.alias ?? symbol?.id })

/** Gives each type the public functions and methods that take it and return it, but for its own. */
function addUses(all: Sited[], homes: Map<string, Sited>, graph: Graph): void {
  const uses = new Map<Sited, Record<'parameter' | 'result', Map<string, NamedTarget>>>()
  for (const user of all.filter(({ item }) => item.imports.length > 0)) {
    const firsts = new Map(
      symbolsOf(user.blocks)
        .toReversed()
        .map((symbol) => [qualifiedName(symbol), symbol]),
    )
    for (const symbol of symbolsOf(user.blocks).filter(({ kind }) => kind === 'function' || kind === 'method')) {
      const name = qualifiedName(symbol)
      for (const { role, type = '' } of symbol.parts ?? []) {
        if (role !== 'parameter' && role !== 'result') continue
        for (const written of [...namesIn(type).values()].filter((one) => symbol.typeNames?.includes(one))) {
          const origin = graph.originOf(user.item.path, written)
          const used = origin?.kind === 'declared' && homes.get(declarationKey(origin.path, splitName(origin.local)[0]))
          if (!used || used === user) continue
          if (!uses.has(used)) uses.set(used, { parameter: new Map(), result: new Map() })
          uses.get(used)?.[role].set(`${name} ${user.page}`, { name, to: targetOf(user.page, firsts.get(name)) })
        }
      }
    }
  }
  for (const [{ item, blocks }, { parameter, result }] of uses) {
    const type = symbolsOf(blocks).find((symbol) => qualifiedName(symbol) === item.name && isContainer(symbol))
    const [takenBy, returnedBy] = [parameter, result].map((users) =>
      users.size > 0 ? [...users.values()].sort((a, b) => compareNaturally(a.name, b.name)) : undefined,
    )
    if (type) type.relations = { ...(takenBy && { takenBy }), ...(returnedBy && { returnedBy }) }
  }
}

function passedOn({ packages }: ApiEntry): Block[] {
  return packages.map((name) => ({
    type: 'paragraph',
    content: [
      { type: 'text', text: 'It also exports everything from ' },
      { type: 'code', text: name },
      { type: 'text', text: '.' },
    ],
    line: 1,
  }))
}

/** Gives a page to each entry, to each export, and to each type that the exports mention. */
export function planByEntry(
  { entries, items }: Api,
  graph: Graph,
  claim: Claim,
): { pages: PlannedPage[]; entries: ListedEntry[] } {
  const entryPages = new Map(entries.map(({ name, path }) => [name, claim(entryPage(name), name, path)]))
  const sited = new Map(items.map((item) => [item, placeItem(item, claim(itemPage(item), item.name, item.path))]))
  const targetOfItem = (item: ApiItem): Target => targetOf(sited.get(item)?.page ?? '', sited.get(item)?.root)
  const pagesOf = (exports: ApiExport[]): Map<string, string> =>
    new Map(exports.map(({ name, item }) => [name, targetOfItem(item).page]))
  const kindOf = (item: ApiItem): SymbolBlock['kind'] => sited.get(item)?.root?.kind ?? 'variable'
  const entryOf = (name: string): NonNullable<Document['entry']> => ({ name, page: entryPages.get(name) ?? '' })

  // A declaration may be exported under several names. Links lead to the one that it has in the code, or else the first.
  const homes = new Map<string, Sited>()
  for (const one of sited.values()) {
    const { path, local, name } = one.item
    const key = local && declarationKey(path, local)
    if (key && (!homes.has(key) || name === local)) homes.set(key, one)
  }
  addUses([...sited.values()], homes, graph)

  const ofEntries = entries.map((entry): PlannedPage => {
    const { name, path, language, introduction, exports } = entry
    const blocks = withAnchors([...introduction, ...passedOn(entry), ...listingOf(exports, targetOfItem)])
    const summary = introduction.length > 0 ? undefined : ''
    return {
      page: entryOf(name).page,
      exports: pagesOf(exports),
      document: { path, language, title: name, names: [name], summary, entry: entryOf(name), blocks },
    }
  })
  const withSource = new Set<string>()
  const ofItems = [...sited.values()].map((one): PlannedPage => {
    const { name, home, path, local, language, imports, members, code } = one.item
    const lines = imports.map((line): Block => ({ type: 'codeblock', code: line, language: 'ts', line: 1 }))
    const blocks = [...lines, ...one.blocks, ...listingOf(members ?? [], targetOfItem)]
    if (members) assignAnchors(blocks)
    const entry = { ...entryOf(home), export: { name, kind: kindOf(one.item), isPublic: imports.length > 0 } }
    const planned: PlannedPage = { page: one.page, document: { path, language, title: name, entry, blocks } }
    if (local && homes.get(declarationKey(path, local)) === one) planned.declares = local
    if (members) planned.exports = pagesOf(members)
    // The exports of one file share its source page, which the first of them makes.
    if (code !== undefined) planned.sharesSource = true
    if (code !== undefined && !withSource.has(path) && withSource.add(path)) planned.code = code
    return planned
  })
  return {
    pages: [...ofEntries, ...ofItems],
    entries: entries.map(({ name, exports }) => ({
      ...entryOf(name),
      exports: exports
        .toSorted((a, b) => compareNaturally(a.name, b.name))
        .map(({ name: exported, item }) => ({ name: exported, kind: kindOf(item), ...targetOfItem(item) })),
    })),
  }
}
