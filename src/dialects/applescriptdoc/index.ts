import type { Reporter } from '../../model/diagnostic'
import type { Block, Inline, Table } from '../../model/document'
import { inlineText } from '../../model/plain-text'
import { qualifiedName } from '../../model/walk'
import type { DialectResult, Parse, Source } from '../dialect'
import { blocksOf } from './blocks'
import { type Handler, handlerOf, subjectOf } from './handler'
import { type Context, inlinesOf } from './inline'
import { DEFAULT_LOCALE, inLocale } from './locale'
import { scan } from './scan'
import { type Part, partsOf, plainBlocks } from './tags'

interface Page {
  title?: string
  blocks: Block[][]
  /** The list of the current group's handlers, once it has one. */
  listing?: Table
}

/** A group ranks with a `==` heading. */
const GROUP_LEVEL = 2

const isHeading = ({ role }: Part): boolean => role === 'title' || role === 'group'

/** `@title` and `@group` take the rest of their line. The lines below are text of the page. */
function addHeading(page: Page, { role, lines, line }: Part, context: Context): void {
  const content = inlinesOf(lines.slice(0, 1), context)
  if (content.length === 0) context.report.warn({ line }, `@${role} is empty; write its text on the same line`)
  else if (role === 'title' && page.title === undefined) page.title = inlineText(content).replace(/\s+/g, ' ').trim()
  else {
    if (role === 'title') context.report.warn({ line }, 'the script has a @title already; make this one a @group')
    page.blocks.push([{ type: 'heading', level: GROUP_LEVEL, content, listed: true, line }])
    page.listing = undefined
  }
  page.blocks.push(blocksOf(lines.slice(1), context))
}

function addHandler(page: Page, { symbol, abstract }: Handler): void {
  const { line } = symbol
  if (!page.listing) {
    page.listing = { type: 'table', head: [], rows: [], line }
    page.blocks.push([page.listing])
  }
  const name = qualifiedName(symbol)
  const children: Inline[] = [{ type: 'text', text: name }]
  // A link that leads nowhere is reported once, in the handler's own section.
  const copy = abstract.map((node) => (node.type === 'reference' ? { ...node, optional: true } : node))
  page.listing.rows.push([[{ type: 'reference', name: '', section: name, optional: true, children, line }], copy])
  page.blocks.push([symbol])
}

/** Reads a script, and shows the translations for one locale. */
export function parseInLocale({ text }: Source, report: Reporter, locale = DEFAULT_LOCALE): DialectResult | undefined {
  const references = new Map<string, string>()
  const comments = scan(text, report).map((comment) => {
    const parts = partsOf(inLocale(comment.lines, locale, report), references, report)
    return { line: comment.line, parts, subject: subjectOf(comment, parts, report) }
  })
  if (!comments[0]) return undefined
  const names = comments.flatMap(({ subject }) => subject?.name ?? [])
  const context = { references, handlers: new Map(names.map((name) => [name.toLowerCase(), name])), report }
  const page: Page = { blocks: [] }
  for (const { parts, subject } of comments) {
    for (const part of parts) {
      if (isHeading(part)) addHeading(page, part, context)
      else if (!subject) page.blocks.push(plainBlocks(part, context))
    }
    const own = parts.filter((part) => !isHeading(part))
    if (subject) addHandler(page, handlerOf(subject, own, context))
  }
  if (!comments.some(({ parts }) => parts.some(({ role }) => role === 'title')))
    report.warn(comments[0], 'the script has no title; add a comment such as (*!@title My Library *)')
  return { language: 'applescript', ...(page.title && { title: page.title }), blocks: page.blocks.flat() }
}

export const parse: Parse = (source, report) => parseInLocale(source, report)
