import type { Block, List } from '../../model/document'
import type { TextLine } from '../block-tags'
import { type Context, inlinesOf } from './inline'
import { indentOf, MOST_NESTING } from './scan'

/** The blocks that a rule has read, and the index of the first line after them. */
type Read = { blocks: Block[]; next: number }
type Rule = (lines: TextLine[], at: number, context: Context) => Read | undefined

const ITEM = /^ *(?:\*(?=[\s\p{L}])|\((\d{1,9})\))\s*(?=\S)/u
const HTML_BLOCK = /<(\/?)(?:pre|ul|ol|dl|table|blockquote|div)(?:\s[^<>]*)?>/gi

const isIndented = ({ text }: TextLine): boolean => text.startsWith(' ')
const trimmed = ({ text, line }: TextLine): TextLine => ({ text: text.trim(), line })

/** The index of the first line from `at` on that fails a test. */
function skip(lines: TextLine[], at: number, test: (line: TextLine) => boolean): number {
  let next = at
  for (let line = lines[next]; line && test(line); line = lines[next]) next++
  return next
}

/** Lines of code, without the empty ones around them and the indentation that they share. */
export function codeOf(lines: TextLine[], language?: string): Block[] {
  const filled = lines.filter(({ text }) => text)
  if (!filled[0]) return []
  const margin = filled.reduce((least, { text }) => Math.min(least, indentOf(text)), Number.POSITIVE_INFINITY)
  const code = lines
    .slice(lines.indexOf(filled[0]))
    .map(({ text }) => text.slice(margin))
    .join('\n')
  return [{ type: 'codeblock', code: code.trimEnd(), ...(language && { language }), line: filled[0].line }]
}

const heading: Rule = (lines, at, context) => {
  const { text = '', line = 1 } = lines[at] ?? {}
  const level = /^=*/.exec(text)?.[0].length
  if (!level) return undefined
  const content = inlinesOf([{ text: text.slice(level).trim(), line }], context)
  const block: Block =
    content.length > 0
      ? { type: 'heading', level: Math.min(level, 6), content, listed: true, line }
      : { type: 'rule', line }
  return { blocks: [block], next: at + 1 }
}

/** An item runs on over the indented lines below it. One that stands further in than the last starts a list in it. */
const list: Rule = (lines, at, context) => {
  const blocks: Block[] = []
  const open: { indent: number; list: List }[] = []
  let next = at
  for (let first = lines[next]; first; first = lines[next]) {
    const marker = ITEM.exec(first.text)
    if (!marker) break
    const { line } = first
    const indent = indentOf(first.text)
    const style = marker[1] ? 'numbered' : 'bulleted'
    while (open.length > 1 && (open.at(-2)?.indent ?? 0) >= indent) open.pop()
    let inner = open.at(-1)
    const isDeeper = inner !== undefined && indent > inner.indent
    if (isDeeper && open.length === MOST_NESTING)
      context.report.warn(first, `lists nest more than ${MOST_NESTING} deep; indent the item less`)
    const nests = isDeeper && open.length < MOST_NESTING
    if (!inner || nests || inner.list.style !== style) {
      if (!nests) open.pop()
      inner = { indent, list: { type: 'list', style, items: [], line } }
      if (marker[1]) inner.list.start = Number(marker[1])
      const siblings = open.at(-1)?.list.items.at(-1) ?? blocks
      siblings.push(inner.list)
      open.push(inner)
    }
    inner.indent = Math.min(inner.indent, indent)
    const end = skip(lines, next + 1, (one) => isIndented(one) && !ITEM.test(one.text))
    const text = [{ text: first.text.slice(marker[0].length), line }, ...lines.slice(next + 1, end).map(trimmed)]
    inner.list.items.push([{ type: 'paragraph', content: inlinesOf(text, context), line }])
    next = skip(lines, end, (one) => !one.text)
  }
  return next > at ? { blocks, next } : undefined
}

const verbatim: Rule = (lines, at) => {
  if (!lines[at]?.text.startsWith(' ')) return undefined
  const next = skip(lines, at, (one) => isIndented(one) || !one.text)
  return { blocks: codeOf(lines.slice(at, next)), next }
}

/** Inside a block element of the author's, such as a table, empty and indented lines mean nothing. */
function paragraph(lines: TextLine[], at: number, context: Context): Read {
  let depth = 0
  const next = skip(lines, at, (one) => {
    if (depth === 0 && one !== lines[at] && (/^(?:$|[ =])/.test(one.text) || ITEM.test(one.text))) return false
    for (const [, slash] of one.text.matchAll(HTML_BLOCK)) depth = Math.max(0, depth + (slash ? -1 : 1))
    return true
  })
  const line = lines[at]?.line ?? 1
  if (depth > 0) context.report.warn({ line }, 'an HTML element of this paragraph is never closed; add its end tag')
  return { blocks: [{ type: 'paragraph', content: inlinesOf(lines.slice(at, next), context), line }], next }
}

/** Headings, lists, verbatim lines and paragraphs. */
export function blocksOf(lines: TextLine[], context: Context): Block[] {
  const blocks: Block[][] = []
  const isEmpty = ({ text }: TextLine): boolean => !text
  for (let at = skip(lines, 0, isEmpty); at < lines.length; ) {
    const read =
      heading(lines, at, context) ??
      list(lines, at, context) ??
      verbatim(lines, at, context) ??
      paragraph(lines, at, context)
    blocks.push(read.blocks)
    at = skip(lines, read.next, isEmpty)
  }
  return blocks.flat()
}
