import type { Block, Image, Inline, SymbolBlock } from './document'

/** The lists of blocks directly inside a block. */
export function childBlocks(block: Block): Block[][] {
  if ('body' in block) return [block.body]
  if (block.type === 'list') return block.items
  if (block.type === 'definitions') return block.rows.map((row) => row.body)
  return []
}

/** Calls `visit` for every block, a parent before its children. */
export function eachBlock(blocks: Block[], visit: (block: Block) => void): void {
  for (const block of blocks) {
    visit(block)
    for (const children of childBlocks(block)) eachBlock(children, visit)
  }
}

/** Maps a list, and gives the same list back when no member changed. */
export function mapShared<T>(list: T[], map: (member: T) => T): T[] {
  let copy: T[] | undefined
  list.forEach((member, index) => {
    const mapped = map(member)
    if (mapped === member) return
    copy ??= [...list]
    copy[index] = mapped
  })
  return copy ?? list
}

function withField<T, K extends keyof T>(node: T, key: K, value: T[K]): T {
  return node[key] === value ? node : { ...node, [key]: value }
}

/** How to rewrite the leaves of a document. The text inside a link is left alone. */
export interface Rewrite {
  inline?(node: Inline): Inline
  image(node: Image): Image
}

function rewriteInlines(nodes: Inline[], rewrite: Rewrite): Inline[] {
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

/** Rewrites every inline and image. Parts in which nothing changes are shared with the input. */
export function rewriteBlocks(blocks: Block[], rewrite: Rewrite): Block[] {
  const inlines = (nodes: Inline[]): Inline[] => rewriteInlines(nodes, rewrite)
  const children = (nested: Block[]): Block[] => rewriteBlocks(nested, rewrite)
  const cells = (row: Inline[][]): Inline[][] => mapShared(row, inlines)
  return mapShared(blocks, (block): Block => {
    if ('body' in block) return withField(block, 'body', children(block.body))
    switch (block.type) {
      case 'paragraph':
      case 'heading':
        return withField(block, 'content', inlines(block.content))
      case 'list':
        return withField(block, 'items', mapShared(block.items, children))
      case 'definitions': {
        const rows = mapShared(block.rows, (row) =>
          withField(withField(row, 'term', row.term && inlines(row.term)), 'body', children(row.body)),
        )
        return withField(block, 'rows', rows)
      }
      case 'table':
        return withField(withField(block, 'head', mapShared(block.head, cells)), 'rows', mapShared(block.rows, cells))
      case 'byline':
        return withField(block, 'lines', cells(block.lines))
      case 'image':
        return rewrite.image(block)
      default:
        return block
    }
  })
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
