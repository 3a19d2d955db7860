import type { Block, Image, Inline, SymbolBlock } from './document'

/** Calls `visit` for every block, a parent before its children. */
export function eachBlock(blocks: Block[], visit: (block: Block) => void): void {
  for (const block of blocks) {
    visit(block)
    if (block.type === 'paragraph') continue
    if (block.type === 'definitions') for (const row of block.rows) eachBlock(row.body, visit)
    else if (block.type === 'list') for (const item of block.items) eachBlock(item, visit)
    else if ('body' in block) eachBlock(block.body, visit)
  }
}

/** Maps a list, and gives the same list back when no member changed. */
function mapShared<T>(list: T[], map: (member: T) => T): T[] {
  let copy: T[] | undefined
  for (let index = 0; index < list.length; index++) {
    const mapped = map(list[index] as T)
    if (mapped === list[index]) continue
    copy ??= list.slice()
    copy[index] = mapped
  }
  return copy ?? list
}

function withField<T extends object, K extends keyof T>(node: T, key: K, value: T[K]): T {
  if (node[key] === value) return node
  const copy: T = Object.assign({}, node)
  copy[key] = value
  return copy
}

/** How to rewrite the leaves of a document. The text inside a link is left alone. */
export interface Rewrite {
  inline?(node: Inline): Inline
  image(node: Image): Image
}

function rewriteInlines(nodes: Inline[], rewrite: Rewrite): Inline[] {
  if (nodes.length === 1 && nodes[0]?.type === 'text') return nodes
  return mapShared(nodes, (node) => {
    if (node.type === 'text') return node
    if (node.type === 'image') return rewrite.image(node)
    if (!('children' in node)) return rewrite.inline?.(node) ?? node
    const isLink = node.type === 'link' || node.type === 'reference'
    const inner = isLink ? { image: rewrite.image } : rewrite
    const mapped = withField(node, 'children', rewriteInlines(node.children, inner))
    return isLink ? (rewrite.inline?.(mapped) ?? mapped) : mapped
  })
}

function rewriteBlock(block: Block, rewrite: Rewrite): Block {
  const cells = (row: Inline[][]): Inline[][] => mapShared(row, (cell) => rewriteInlines(cell, rewrite))
  switch (block.type) {
    case 'paragraph':
    case 'heading':
      return withField(block, 'content', rewriteInlines(block.content, rewrite))
    case 'list':
      return withField(
        block,
        'items',
        mapShared(block.items, (item) => rewriteBlocks(item, rewrite)),
      )
    case 'definitions': {
      const rows = mapShared(block.rows, (row) => {
        const named = row.term ? withField(row, 'term', rewriteInlines(row.term, rewrite)) : row
        return withField(named, 'body', rewriteBlocks(row.body, rewrite))
      })
      return withField(block, 'rows', rows)
    }
    case 'table':
      return withField(withField(block, 'head', mapShared(block.head, cells)), 'rows', mapShared(block.rows, cells))
    case 'byline':
      return withField(block, 'lines', cells(block.lines))
    case 'image':
      return rewrite.image(block)
    default:
      return 'body' in block ? withField(block, 'body', rewriteBlocks(block.body, rewrite)) : block
  }
}

/** Rewrites every inline and image. Parts in which nothing changes are shared with the input. */
export function rewriteBlocks(blocks: Block[], rewrite: Rewrite): Block[] {
  return mapShared(blocks, (block) => rewriteBlock(block, rewrite))
}

export function symbolsOf(blocks: Block[]): SymbolBlock[] {
  return blocks.filter((block) => block.type === 'symbol')
}

export function qualifiedName(symbol: Pick<SymbolBlock, 'name' | 'parent'>): string {
  return symbol.parent ? `${symbol.parent}.${symbol.name}` : symbol.name
}

/** Whether the symbol names a type, or holds members. */
export function isContainer({ kind }: Pick<SymbolBlock, 'kind'>): boolean {
  return kind === 'class' || kind === 'interface' || kind === 'type' || kind === 'enum' || kind === 'namespace'
}
