import { addTo } from '../../base/add-to'
import { comparePaths } from '../../base/paths'
import { assignAnchors, copyForAnchors } from '../../model/anchors'
import type { ApiItem } from '../../model/api'
import type { Block, SymbolBlock } from '../../model/document'
import { eachBlock, qualifiedName, symbolsOf } from '../../model/walk'
import type { Claim } from '../planned-page'
import { rootsOf } from './listing'
import { itemPage } from './paths'

/** An item at its page. The symbols are the page's own copies, with their anchors. */
export interface Sited {
  item: ApiItem
  page: string
  blocks: Block[]
  /** The anchors that it had on a page of its own, and that another item on its page has taken. */
  renamed: Map<string, string>
  /** The anchors of all the items on its page. */
  taken: Set<string>
  /** The first of its own symbols. */
  root: SymbolBlock | undefined
}

/** A class comes before the interface that it merges with, and so has the index of their members. */
function withClassFirst({ name, symbols }: ApiItem): SymbolBlock[] {
  const roots = symbols.filter((symbol) => qualifiedName(symbol) === name)
  const main = roots.find(({ kind }) => kind === 'class')
  const holder = roots.find(({ findings }) => findings?.inherited)
  if (!main || !roots.some(({ kind }) => kind === 'interface')) return symbols
  const names = new Map([holder, main].flatMap((one) => [...(one?.findings?.names ?? [])]))
  const moved = symbols.map((symbol): SymbolBlock => {
    if (symbol === main) return { ...symbol, findings: { ...holder?.findings, names } }
    return symbol === holder ? { ...symbol, findings: { names: symbol.findings?.names } } : symbol
  })
  const start = symbols.indexOf(main)
  const next = roots[roots.indexOf(main) + 1]
  const end = next ? symbols.indexOf(next) : symbols.length
  return [...moved.slice(start, end), ...moved.slice(0, start), ...moved.slice(end)]
}

/** Gives new anchors to the blocks whose own are `taken`, and takes all theirs. Returns the changes. */
export function keepApart(blocks: Block[], taken: Set<string>): Map<string, string> {
  const renamed = new Map<string, string>()
  const free = (id: string): string => {
    let next = id
    for (let count = 2; taken.has(next); count++) next = `${id}-${count}`
    if (next !== id) renamed.set(id, next)
    taken.add(next)
    return next
  }
  eachBlock(blocks, (block) => {
    if (block.type === 'symbol' && block.alias) block.alias = free(block.alias)
    if ((block.type === 'symbol' || block.type === 'heading') && block.id) block.id = free(block.id)
  })
  return renamed
}

/** A row that stands in for a symbol follows that symbol's anchor, which changes with the name of the export. */
function withRowAnchors(body: Block[], inFile: ReadonlyMap<string | undefined, SymbolBlock>): Block[] {
  return body.map((block) =>
    block.type === 'definitions' && block.part
      ? { ...block, rows: block.rows.map((row) => (row.id ? { ...row, id: inFile.get(row.id)?.id ?? row.id } : row)) }
      : block,
  )
}

/** `taken` are the anchors of the items before it on its page. */
function placeItem(item: ApiItem, page: string, taken: Set<string>): Sited {
  const isOwn = (symbol: SymbolBlock): boolean => qualifiedName(symbol) === item.name
  const marked = (symbol: SymbolBlock): SymbolBlock =>
    item.imports.length === 0 && isOwn(symbol)
      ? { ...symbol, badges: [...(symbol.badges ?? []), 'not exported'] }
      : symbol
  const blocks = copyForAnchors(withClassFirst(item).map(marked))
  const inFile = new Map(symbolsOf(blocks).map((symbol) => [symbol.id, symbol]))
  assignAnchors(blocks)
  const renamed = keepApart(blocks, taken)
  for (const symbol of symbolsOf(blocks)) if (symbol.component) symbol.body = withRowAnchors(symbol.body, inFile)
  const [root] = rootsOf({ ...item, symbols: symbolsOf(blocks) })
  return { item, page, blocks, root, renamed, taken }
}

/** Puts each item on its page. Those that share one are in the order of their names, with capitals first. */
export function placeItems(items: ApiItem[], folderOf: (item: ApiItem) => string, claim: Claim): Map<ApiItem, Sited> {
  const wishes = new Map<string, ApiItem[]>()
  for (const item of items) addTo(wishes, itemPage(item, folderOf(item)), item)
  const groups = [...wishes].flatMap(([page, all]): [string, ApiItem[]][] =>
    all.length > 1 && all[0]?.imports.length === 0
      ? all.map((item) => [itemPage(item, folderOf(item), true), [item]])
      : [[page, all.sort((a, b) => comparePaths(a.name, b.name))]],
  )
  return new Map(
    groups.flatMap(([wanted, all]) => {
      const page = claim(wanted, all[0]?.name ?? '', all[0]?.path ?? '')
      const taken = new Set<string>()
      return all.map((item) => [item, placeItem(item, page, taken)] as const)
    }),
  )
}
