import { headingSlug } from '../../model/anchors'
import type { Block } from '../../model/document'
import { inlineText } from '../../model/plain-text'
import { eachBlock, rewriteBlocks } from '../../model/walk'

const ANCHOR = /<[a-z][^<>]*?\s(?:id|name)=["']?([^\s"'<>]+)/gi

function htmlOf(block: Block): string {
  if (block.type === 'html') return block.html
  return 'content' in block ? block.content.map((node) => (node.type === 'html' ? node.html : '')).join('') : ''
}

/**
 * The HTML filter drops `id` and `name`, so a link to such an anchor is led to the heading that holds it, follows it
 * directly or stands last before it. Above the first heading, that is the top of the page.
 */
export function withHtmlAnchors(blocks: Block[]): Block[] {
  const all: Block[] = []
  eachBlock(blocks, (block) => all.push(block))
  const slugOf = (block: Block | undefined): string | undefined =>
    block?.type === 'heading' ? headingSlug(inlineText(block.content)) : undefined
  const hrefs = new Map<string, string>()
  let last = 'top'
  for (const [index, block] of all.entries()) {
    last = slugOf(block) ?? last
    for (const [, name] of htmlOf(block).matchAll(ANCHOR))
      hrefs.set(`#${name}`, `#${slugOf(block) ?? slugOf(all[index + 1]) ?? last}`)
  }
  if (hrefs.size === 0) return blocks
  return rewriteBlocks(blocks, {
    image: (image) => image,
    inline: (node) => (node.type === 'link' ? { ...node, href: hrefs.get(node.href) ?? node.href } : node),
  })
}
