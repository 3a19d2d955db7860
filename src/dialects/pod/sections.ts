import { headingSlug } from '../../model/anchors'
import type { Block } from '../../model/document'
import { inlineText } from '../../model/plain-text'
import { eachBlock, rewriteBlocks } from '../../model/walk'
import type { DialectResult } from '../dialect'

/** The names and the summary in `=head1 NAME`, written as `Name, Other - summary`. */
export function nameSection(blocks: Block[]): Pick<DialectResult, 'names' | 'summary'> {
  const at = blocks.findIndex((block) => block.type === 'heading' && /^name$/i.test(inlineText(block.content)))
  const block = at < 0 ? undefined : blocks[at + 1]
  const written =
    block?.type === 'paragraph' ? inlineText(block.content) : block?.type === 'codeblock' ? block.code : ''
  const text = written.replace(/\s+/g, ' ').trim()
  const dash = / (?:-{1,3}|[–—]) ?|(?:-{1,3}|[:–—]) /.exec(text)
  const listed = text.slice(0, dash?.index).split(/ ?, ?/)
  const names = listed.every((name) => /^\S+$/.test(name)) ? listed : /^\w+(?:::\w+)+/.exec(text)?.slice(0, 1)
  const summary = dash ? text.slice(dash.index + dash[0].length) : names === listed ? '' : text
  return { ...(names && { names }), ...(summary && { summary }) }
}

/** `L</open>` commonly means `=item open FILE`, so a section that the page lacks is sought among the first words. */
export function withFullSections(blocks: Block[]): Block[] {
  const titles: string[] = []
  eachBlock(blocks, (block) => {
    if (block.type === 'heading') titles.push(inlineText(block.content))
    if (block.type === 'definitions') for (const row of block.rows) titles.push(row.name)
  })
  const slugs = new Set(titles.map(headingSlug))
  const byFirstWord = new Map(
    titles.toReversed().map((title) => [headingSlug(title.split(/[\s(]/, 1)[0] ?? ''), title]),
  )
  return rewriteBlocks(blocks, {
    image: (image) => image,
    inline(node) {
      if (node.type !== 'reference' || node.name || !node.section) return node
      const slug = headingSlug(node.section)
      const section = slugs.has(slug) ? undefined : byFirstWord.get(slug)
      return section ? { ...node, section } : node
    },
  })
}
