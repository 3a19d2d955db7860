import type { Block, Inline } from './document'
import { summarize } from './plain-text'

const isPicture = (node: Inline): boolean =>
  node.type === 'image' || ('children' in node && node.children.some(isPicture))

/** Logos and badges are no part of a title or a summary. */
export const wordsOf = (content: Inline[]): Inline[] => content.filter((node) => !isPicture(node))

/** The first sentence of a text that may open with pictures, as a README does. */
export function summarizeProse(blocks: Block[]): string {
  return summarize(
    blocks.map((block) => (block.type === 'paragraph' ? { ...block, content: wordsOf(block.content) } : block)),
  )
}
