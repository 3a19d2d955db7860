import type { Block } from '../../model/document'
import { indentOf } from '../../source/lines'
import type { TextLine } from '../block-tags'
import { EXPLICIT_MARKUP, explicitMarkup, TARGET } from './directives'
import { FIELD, fieldList } from './fields'
import { readInline, type Targets } from './inline'
import {
  codeBlock,
  endOfIndented,
  endOfRun,
  hanging,
  isIndented,
  lineAt,
  type Match,
  nextFilled,
  outdented,
  type Reader,
  type Rule,
  textAt,
  withFirstLine,
} from './lines'
import {
  admonition,
  FENCE,
  fenced,
  heading,
  opensMarkdownBlock,
  slashedBlock,
  startsMarkdownBlock,
  tab,
  usedDefinition,
} from './markdown-blocks'
import { definedLinks, isAbsolute } from './markdown-links'
import { append, paragraphOf } from './rows'
import { googleSection, isGoogleTitle, isNumpyTitle, isRuler, numpySection } from './sections'
import { drawnTable, isPipeTable, pipeTable, simpleTable } from './tables'

/** Text that nests deeper than this is shown as it is written. */
const MOST_DEPTH = 16

const PROMPT = /^>>>(?: |$)/
/** The end of a line that announces what follows, perhaps in bold. */
const LEAD_IN = /:(?:\*\*)?$/
const BULLET = /^[-*+•] +/
const NUMBER = /^(?:\(?(\d{1,4})\)|(\d{1,4})\.|#\.) +/

const indented: Rule = (lines, at, reader) => {
  if (!isIndented(textAt(lines, at))) return undefined
  const next = endOfIndented(lines, at)
  const body = reader.blocks(outdented(lines, at, next))
  return { blocks: body[0]?.type === 'paragraph' ? [{ type: 'quote', body, line: lineAt(lines, at) }] : body, next }
}

/** Examples that only empty lines part are one block. */
const doctest: Rule = (lines, at) => {
  let next = at
  while (PROMPT.test(textAt(lines, next))) next = nextFilled(lines, endOfRun(lines, next, Boolean))
  return next > at ? { blocks: codeBlock(lines.slice(at, next), 'py'), next } : undefined
}

const ruler: Rule = (lines, at) => {
  if (!isRuler(textAt(lines, at))) return undefined
  // A ruler over a title belongs to the title.
  return { blocks: isNumpyTitle(lines, at + 1) ? [] : [{ type: 'rule', line: lineAt(lines, at) }], next: at + 1 }
}

const isItem = (text: string): boolean => BULLET.test(text) || NUMBER.test(text)

/** A line of this length was full, so the one under it may be its rest. */
const FULL_LINE = 60

/**
 * The end of the lines from `at` on that go on with a list item although they are not indented, as Markdown allows.
 * Authors also start a new sentence right under a list, and that stays a paragraph.
 */
function endOfWrapped(lines: TextLine[], at: number): number {
  const above = textAt(lines, at - 1).trim()
  if (!above || FENCE.test(above)) return at
  const end = endOfRun(lines, at, (text, index) => !isItem(text.trimStart()) && !endsParagraph(lines, index))
  if (!/^\**\p{Lu}/u.test(textAt(lines, at))) return end
  if (LEAD_IN.test(textAt(lines, at))) return at
  return isItem(textAt(lines, end)) || above.length >= FULL_LINE || above.endsWith(',') ? end : at
}

const list: Rule = (lines, from, reader) => {
  const mark = [BULLET, NUMBER].find((one) => one.test(textAt(lines, from)))
  if (!mark) return undefined
  const items: Block[][] = []
  let at = from
  while (mark.test(textAt(lines, at))) {
    const { body, next } = hanging(lines, at, textAt(lines, at).replace(mark, ''))
    at = endOfWrapped(lines, next)
    items.push(reader.blocks([...body, ...lines.slice(next, at)]))
  }
  const start = Number(/^\(?(\d+)/.exec(textAt(lines, from))?.[1] ?? 1)
  const style = mark === BULLET ? 'bulleted' : 'numbered'
  return {
    blocks: [{ type: 'list', style, ...(start !== 1 && { start }), items, line: lineAt(lines, from) }],
    next: at,
  }
}

/** A short line with an indented one right under it. */
const term: Rule = (lines, at, reader) => {
  const name = textAt(lines, at)
  if (name.length > 50 || /[:.,]$/.test(name) || !isIndented(textAt(lines, at + 1))) return undefined
  if (startsMarkdownBlock(textAt(lines, at + 1).trimStart())) return undefined
  const { body, next } = hanging(lines, at, '')
  const line = lineAt(lines, at)
  const row = { name, term: reader.inline(name, line), body: reader.blocks(body), line }
  return { blocks: [{ type: 'definitions', kind: 'def', label: '', rows: [row], line }], next }
}

/** Authors often leave out the empty line that reStructuredText wants between a paragraph and the next block. */
function endsParagraph(lines: TextLine[], at: number): boolean {
  const [above, text] = [textAt(lines, at - 1), textAt(lines, at)]
  const own = text.trimStart()
  if (!own || [PROMPT, FIELD, EXPLICIT_MARKUP].some((start) => start.test(own))) return true
  if (isGoogleTitle(text) || isNumpyTitle(lines, at) || startsMarkdownBlock(own) || isPipeTable(lines, at)) return true
  return isItem(own) ? LEAD_IN.test(above) || above.endsWith('.') : above.endsWith(':') && isIndented(text)
}

/** A paragraph that ends in `::` makes code of the indented lines after it. */
function paragraph(lines: TextLine[], at: number, reader: Reader): Match {
  const end = endOfRun(lines, at + 1, (_, index) => !endsParagraph(lines, index))
  const words = lines.slice(at, end).map(({ text }) => text.trim())
  const text = words.join(' ')
  const line = lineAt(lines, at)
  if (!text.endsWith('::')) return { blocks: paragraphOf(text, line, reader), next: end }
  const next = endOfIndented(lines, end)
  const lead = /(?:^| )::$/.test(text) ? text.slice(0, -2).trimEnd() : text.slice(0, -1)
  return { blocks: [...paragraphOf(lead, line, reader), ...codeBlock(lines.slice(end, next), 'py')], next }
}

const RULES: Rule[] = [
  indented,
  doctest,
  fenced,
  admonition,
  slashedBlock,
  tab,
  heading,
  usedDefinition,
  explicitMarkup,
  fieldList,
  numpySection,
  googleSection,
  simpleTable,
  pipeTable,
  drawnTable,
  ruler,
  list,
  term,
]

function readBlocks(lines: TextLine[], targets: Targets, depth: number): Block[] {
  if (depth > MOST_DEPTH) return codeBlock(lines)
  const reader: Reader = {
    blocks: (inner) => readBlocks(inner, targets, depth + 1),
    inline: (text, line) => readInline(text, line, targets),
    targets,
  }
  const blocks: Block[] = []
  for (let at = nextFilled(lines, 0); at < lines.length; ) {
    let match: Match | undefined
    for (const rule of RULES) match ??= rule(lines, at, reader)
    match ??= paragraph(lines, at, reader)
    for (const block of match.blocks) append(blocks, block)
    at = nextFilled(lines, match.next)
  }
  return blocks
}

/** The first line of text sets the margin, so that a stray line to the left of it does not indent all the others. */
function atFirstMargin(lines: TextLine[]): TextLine[] {
  const margin = indentOf(textAt(lines, nextFilled(lines, 0)))
  return lines.map(({ text, line }) => ({ text: text.slice(Math.min(margin, indentOf(text))), line }))
}

/** Reads reStructuredText with Sphinx's fields, the sections of Google and NumPy, and MkDocs's Markdown, in any mixture. */
export function readDocstring(lines: TextLine[]): Block[] {
  const [first, ...rest] = atFirstMargin(lines)
  if (!first) return []
  const targets = definedLinks(lines)
  for (const { text } of lines) {
    const [, name, address] = TARGET.exec(text.trim()) ?? []
    if (name && address && isAbsolute(address)) targets.set(name.toLowerCase(), address)
  }
  const opensBlock = first.text.endsWith('::') || isGoogleTitle(first.text) || opensMarkdownBlock(first.text)
  return readBlocks(withFirstLine(first, rest, opensBlock), targets, 0)
}
