import type { Block, Definition, Image, Inline, SymbolBlock } from './document'

/** Calls `visit` for every block, a parent before its children. */
export function eachBlock(blocks: Block[], visit: (block: Block) => void): void {
  for (let index = 0; index < blocks.length; index++) {
    const block = blocks[index] as Block
    const { type } = block
    visit(block)
    if (type === 'paragraph') continue
    if (type === 'definitions') for (const row of block.rows) eachBlock(row.body, visit)
    else if (type === 'list') for (const item of block.items) eachBlock(item, visit)
    else if ('body' in block) eachBlock(block.body, visit)
  }
}

/** Replaces each block, however deep it lies, by any number of blocks. The children of a block go first. */
export function flatMapBlocks(blocks: Block[], map: (block: Block) => Block[]): Block[] {
  const inner = (within: Block[]): Block[] => flatMapBlocks(within, map)
  return blocks.flatMap((block) => {
    if (block.type === 'definitions')
      return map({ ...block, rows: block.rows.map((row) => ({ ...row, body: inner(row.body) })) })
    if (block.type === 'list') return map({ ...block, items: block.items.map(inner) })
    return map('body' in block ? { ...block, body: inner(block.body) } : block)
  })
}

/** How to rewrite the leaves of a document. The text inside a link is left alone. */
export interface Rewrite {
  inline?(node: Inline): Inline
  image(node: Image): Image
}

/** Maps a list, and gives the same list back when no member changed. */
function mapShared<T>(list: T[], map: (member: T, rewrite: Rewrite) => T, rewrite: Rewrite): T[] {
  let copy: T[] | undefined
  for (let index = 0; index < list.length; index++) {
    const mapped = map(list[index] as T, rewrite)
    if (mapped === list[index]) continue
    copy ??= list.slice()
    copy[index] = mapped
  }
  return copy ?? list
}

function rewriteInline(node: Inline, rewrite: Rewrite): Inline {
  const { type } = node
  if (type === 'text') return node
  if (type === 'image') return rewrite.image(node)
  if (!('children' in node)) return rewrite.inline?.(node) ?? node
  const isLink = type === 'link' || type === 'reference'
  const children = rewriteInlines(node.children, isLink ? { image: rewrite.image } : rewrite)
  const mapped = children === node.children ? node : { ...node, children }
  return isLink ? (rewrite.inline?.(mapped) ?? mapped) : mapped
}

function rewriteInlines(nodes: Inline[], rewrite: Rewrite): Inline[] {
  return nodes.length === 1 && nodes[0]?.type === 'text' ? nodes : mapShared(nodes, rewriteInline, rewrite)
}

function rewriteCells(cells: Inline[][], rewrite: Rewrite): Inline[][] {
  return mapShared(cells, rewriteInlines, rewrite)
}

function rewriteRow(row: Definition, rewrite: Rewrite): Definition {
  const term = row.term && rewriteInlines(row.term, rewrite)
  const body = rewriteBlocks(row.body, rewrite)
  if (term !== row.term) return { ...row, term, body }
  return body === row.body ? row : { ...row, body }
}

function rewriteBlock(block: Block, rewrite: Rewrite): Block {
  switch (block.type) {
    case 'paragraph':
    case 'heading': {
      const content = rewriteInlines(block.content, rewrite)
      return content === block.content ? block : { ...block, content }
    }
    case 'definitions': {
      const rows = mapShared(block.rows, rewriteRow, rewrite)
      return rows === block.rows ? block : { ...block, rows }
    }
    case 'list':
      return { ...block, items: mapShared(block.items, rewriteBlocks, rewrite) }
    case 'table':
      return {
        ...block,
        head: mapShared(block.head, rewriteCells, rewrite),
        rows: mapShared(block.rows, rewriteCells, rewrite),
      }
    case 'byline':
      return { ...block, lines: rewriteCells(block.lines, rewrite) }
    case 'image':
      return rewrite.image(block)
    default: {
      if (!('body' in block)) return block
      const body = rewriteBlocks(block.body, rewrite)
      return body === block.body ? block : { ...block, body }
    }
  }
}

/** Rewrites every inline and image. The input stays as it is, and shares the parts in which nothing changes. */
export function rewriteBlocks(blocks: Block[], rewrite: Rewrite): Block[] {
  return mapShared(blocks, rewriteBlock, rewrite)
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

/** A block as users get it, without what only the making of its page needs. */
export function withoutSyntax<T extends Block>(block: T): T {
  if (block.type !== 'symbol' || !(block.syntax || block.findings)) return block
  const { syntax, findings, ...plain } = block
  return plain as T
}
