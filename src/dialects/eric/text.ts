import type { Reporter } from '../../model/diagnostic'
import type { Block, Inline } from '../../model/document'
import { inlineText, summarize } from '../../model/plain-text'
import { paragraphsOf, type TextLine } from '../block-tags'
import { htmlInlines, htmlParagraphs } from '../html-text'

/** What reading the text of one file needs. */
export interface TextContext {
  report: Reporter
  /** The names of the file's classes. */
  classes: ReadonlySet<string>
}

const LINK = /\{@link(?![\w-])(?:([^{}]*)\})?/g
const URL = /^(?:https?|ftp|mailto):/i
const TARGET = /^([\p{L}\p{N}_.]*)(?:#([\p{L}\p{N}_.]+))?(?:\(\))?$/u

/** Text between links, with the spaces at its edges. */
function inlinesOf(text: string): Inline[] {
  return text && !text.trim() ? [{ type: 'text', text: ' ' }] : htmlInlines(text)
}

/** A URL, a name or `module#member`, each with an optional label. Quoted text and HTML stand for themselves. */
export function crossReference(written: string, line: number, { classes }: TextContext): Inline | undefined {
  const [target = ''] = written.split(/\s/, 1)
  const children = htmlInlines(written.slice(target.length).trim() || target)
  if (URL.test(target)) return { type: 'link', href: target, children, line }
  const [, name, member] = TARGET.exec(target) ?? []
  if (!member) return name ? { type: 'reference', name, children, line } : undefined
  if (name && !classes.has(name)) return { type: 'reference', name, section: member, children, line }
  return { type: 'reference', name: name ? `${name}.${member}` : member, children, line }
}

function linkedInlines(text: string, firstLine: number, context: TextContext): Inline[] {
  const parts: Inline[][] = []
  let from = 0
  let counted = 0
  let line = firstLine
  for (const { 0: whole, 1: inner, index } of text.matchAll(LINK)) {
    for (; counted < index; counted++) if (text[counted] === '\n') line++
    const written = inner?.trim()
    if (!written) {
      const problem = inner === undefined ? 'is not closed; end it with "}"' : 'has no target; name one'
      context.report.warn({ line }, `{@link ${problem}`)
      continue
    }
    const link = crossReference(written, line, context)
    parts.push(inlinesOf(text.slice(from, index)), link ? [link] : htmlInlines(written))
    from = index + whole.length
  }
  return [...parts.flat(), ...inlinesOf(text.slice(from))]
}

/** A lone dot is an empty line, and `@@` at the start of a line is `@`. */
export function unescaped({ text, line }: TextLine): TextLine {
  return { text: text.trim() === '.' ? '' : text.replace(/^(\s*)@@/, '$1@'), line }
}

export function paragraphs(lines: TextLine[], context: TextContext): Block[] {
  return htmlParagraphs(lines, (text, line) => linkedInlines(text, line, context))
}

/** The words of some lines, without markup. A link may go on in the next line. */
function wordsOf(lines: TextLine[]): string {
  const labelled = lines
    .map(({ text }) => text)
    .join(' ')
    .replace(/\{@link\s([^{}]*)\}?/g, (_, inner: string) => inner.trim().replace(/^[^\s"<]+\s+/, ''))
  return inlineText(htmlInlines(labelled)).replace(/\s+/g, ' ').trim()
}

const SENTENCE_END = /(?<!\b(?:e\.g|i\.e|vs))[.!?。]["')]?$/

/** The first line, without markup. Where that ends in mid-sentence, the first sentence of its paragraph. */
export function summaryLine(lines: TextLine[]): string {
  for (const paragraph of paragraphsOf(lines)) {
    const text = wordsOf(paragraph)
    if (!text) continue
    const first = wordsOf(paragraph.slice(0, 1))
    if (first === text || SENTENCE_END.test(first)) return first
    return summarize([{ type: 'paragraph', content: [{ type: 'text', text }], line: 1 }])
  }
  return ''
}
