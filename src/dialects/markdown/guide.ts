import type { Reporter } from '../../model/diagnostic'
import type { Heading } from '../../model/document'
import { inlineText } from '../../model/plain-text'
import { summarizeProse, wordsOf } from '../../model/prose'
import { flatMapBlocks } from '../../model/walk'
import type { DialectResult } from '../dialect'
import { splitFrontMatter } from './front-matter'
import { withHtmlAnchors } from './html-anchors'
import { liftHtml } from './lift-html'
import { parseFullMarkdown } from './parser'

/** Reads a Markdown file as GitHub shows it. Its title is that of the front matter, or else its opening heading. */
export async function parseGuide(text: string, report: Reporter): Promise<DialectResult> {
  const { facts, body, firstLine } = await splitFrontMatter(text, report)
  const parsed = parseFullMarkdown(body, firstLine, 'txt')
  const blocks = withHtmlAnchors(flatMapBlocks(parsed, liftHtml))
  const first = blocks.find((block): block is Heading => block.type === 'heading')
  const opening = first?.level === 1 ? inlineText(wordsOf(first.content)).replace(/\s+/g, ' ').trim() : undefined
  if (facts.title && opening === undefined)
    blocks.unshift({ type: 'heading', level: 1, content: [{ type: 'text', text: facts.title }], listed: true, line: 1 })
  const title = facts.title || opening
  return {
    ...(title && { title }),
    summary: facts.description ?? summarizeProse(blocks),
    guide: facts.order === undefined ? {} : { order: facts.order },
    blocks,
  }
}
