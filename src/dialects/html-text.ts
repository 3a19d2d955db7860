import type { Block, Inline } from '../model/document'
import { paragraphsOf, type TextLine } from './block-tags'

const MARKUP = /<\/?[a-z][a-z\d]*(?:[\s/][^<>]*)?>|&#?\w+;/i
const BLOCK_ELEMENT = /<(\/?)(?:pre|ul|ol|dl|table|blockquote|div)\b/gi

/** Text that may hold HTML. The renderers apply the `html` policy to it. */
export function htmlInlines(text: string): Inline[] {
  if (MARKUP.test(text)) return [{ type: 'html', html: text }]
  return text.trim() ? [{ type: 'text', text: text.replace(/\s+/g, ' ') }] : []
}

/** Paragraphs of such text. An empty line inside a list, a table or a `pre` does not end one. */
export function htmlParagraphs(
  lines: TextLine[],
  inlines: (text: string, line: number) => Inline[] = htmlInlines,
): Block[] {
  const merged: { parts: string[]; line: number }[] = []
  let depth = 0
  for (const paragraph of paragraphsOf(lines)) {
    const text = paragraph.map((one) => one.text).join('\n')
    if (depth > 0) merged.at(-1)?.parts.push(text)
    else merged.push({ parts: [text], line: paragraph[0]?.line ?? 1 })
    for (const [, slash] of text.matchAll(BLOCK_ELEMENT)) depth = Math.max(0, depth + (slash ? -1 : 1))
  }
  return merged.map(({ parts, line }) => ({
    type: 'paragraph',
    content: inlines(parts.join('\n\n').trim(), line),
    line,
  }))
}
