import { createHash } from 'node:crypto'
import type { Api, ApiItem } from '../../model/api'
import type { Block, CodeBlock, Document } from '../../model/document'
import { eachBlock, flatMapBlocks } from '../../model/walk'

/** A fence that is marked `live`, and the path of the file that holds it. */
export interface Fence {
  block: CodeBlock
  path: string
}

/** All the text that a site shows. */
export interface Shown {
  documents: Document[]
  api?: Api
}

/** A fence's name. It is the same wherever a page repeats the fence, and when lines are added above it. */
export const idOf = ({ block, path }: Fence): string =>
  createHash('sha256').update([path, block.language, block.code].join('\0')).digest('hex').slice(0, 10)

export function hasLiveFence(blocks: Block[]): boolean {
  let isFound = false
  eachBlock(blocks, (block) => {
    isFound ||= block.type === 'codeblock' && block.live === true
  })
  return isFound
}

type Change = (fence: Fence) => CodeBlock

/** A symbol and a row of a table may come from another file than their page does. */
function changed<T extends Block>(blocks: T[], path: string, change: Change): T[] {
  if (!hasLiveFence(blocks)) return blocks
  const files = new Map<Block, string>()
  const mark = (within: Block[], file: string | undefined): void => {
    if (file) eachBlock(within, (block) => files.set(block, file))
  }
  eachBlock(blocks, (block) => {
    if (block.type === 'symbol') mark(block.body, block.file)
    if (block.type === 'definitions') for (const row of block.rows) mark(row.body, row.from)
  })
  // Only code blocks are replaced, and by code blocks, so each block keeps its type.
  return flatMapBlocks(blocks, (block) => [
    block.type === 'codeblock' && block.live ? change({ block, path: files.get(block) ?? path }) : block,
  ]) as T[]
}

function changedApi(api: Api, change: Change): Api {
  const copies = new Map(
    api.items.map((item): [ApiItem, ApiItem] => [item, { ...item, symbols: changed(item.symbols, item.path, change) }]),
  )
  const copied = <T extends { item: ApiItem }>(one: T): T => ({ ...one, item: copies.get(one.item) ?? one.item })
  for (const copy of copies.values()) if (copy.members) copy.members = copy.members.map(copied)
  const entries = api.entries.map(({ readme, ...entry }) => ({
    ...entry,
    introduction: changed(entry.introduction, entry.path, change),
    exports: entry.exports.map(copied),
    ...(readme && { readme: { ...readme, blocks: changed(readme.blocks, readme.path, change) } }),
  }))
  return { ...api, entries, items: [...copies.values()] }
}

/** Replaces each live fence. A document that has none stays the same object. */
export function mapFences({ documents, api }: Shown, change: Change): Shown {
  return {
    documents: documents.map((document) => {
      const blocks = changed(document.blocks, document.path, change)
      return blocks === document.blocks ? document : { ...document, blocks }
    }),
    api: api && changedApi(api, change),
  }
}

/** The live fences of a site by their ids, in the order of those. */
export function fencesIn(shown: Shown): Map<string, Fence> {
  const fences = new Map<string, Fence>()
  mapFences(shown, (fence) => {
    if (!fences.has(idOf(fence))) fences.set(idOf(fence), fence)
    return fence.block
  })
  return new Map([...fences].sort(([a], [b]) => (a < b ? -1 : 1)))
}
