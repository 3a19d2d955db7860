import type { Block, Heading, SymbolBlock } from '../model/document'
import { isContainer, qualifiedName } from '../model/walk'

/** A heading or a symbol, with those that it contains. */
export interface OutlineEntry {
  block: Heading | SymbolBlock
  children: OutlineEntry[]
}

export interface Outline {
  /** What the sidebar lists. */
  entries: OutlineEntry[]
  /** How deep each heading and symbol lies, from 0. */
  depths: Map<Block, number>
}

/** The headings in a symbol's text nest below it. The sidebar leaves them out. */
function addInnerDepths(symbol: SymbolBlock, depths: Outline['depths']): void {
  const levels: number[] = []
  for (const block of symbol.body) {
    if (block.type !== 'heading' || !block.listed) continue
    while ((levels.at(-1) ?? 0) >= block.level) levels.pop()
    levels.push(block.level)
    depths.set(block, (depths.get(symbol) ?? 0) + levels.length)
  }
}

/** Headings nest by level, a symbol under the heading before it, and a member under its class. */
export function outlineOf(blocks: Block[]): Outline {
  const outline: Outline = { entries: [], depths: new Map() }
  const open: { level: number; entry?: OutlineEntry }[] = []
  const containers = new Map<string, OutlineEntry>()
  for (const block of blocks) {
    if (block.type !== 'heading' && block.type !== 'symbol') continue
    const entry: OutlineEntry = { block, children: [] }
    if (block.type === 'heading') while ((open.at(-1)?.level ?? 0) >= block.level) open.pop()
    const container = block.type === 'symbol' && block.parent ? containers.get(block.parent) : undefined
    outline.depths.set(block, container ? (outline.depths.get(container.block) ?? 0) + 1 : open.length)
    if (block.type === 'symbol') addInnerDepths(block, outline.depths)
    const siblings =
      (container ?? (open.length > 0 ? open.findLast((outer) => outer.entry)?.entry : undefined))?.children ??
      outline.entries
    if (block.type === 'symbol' || block.listed) siblings.push(entry)
    if (block.type === 'heading') open.push(block.listed ? { level: block.level, entry } : { level: block.level })
    else if (
      isContainer(block) ||
      block.memberGroups ||
      (block.kind !== 'method' && !containers.has(qualifiedName(block)))
    )
      containers.set(qualifiedName(block), entry)
  }
  return outline
}
