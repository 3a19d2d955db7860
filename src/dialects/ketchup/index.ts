import { fileNameProblem } from '../../base/paths'
import { quote, type Reporter } from '../../model/diagnostic'
import type { Block, Definitions, SymbolBlock } from '../../model/document'
import { declare } from '../../source/declaration'
import { dedent } from '../../source/lines'
import { splitFlags } from '../../source/stated'
import type { DialectResult } from '../dialect'
import { parseDefinitions } from './definitions'
import { parseImage } from './image'
import { parseInline } from './inline'
import { parseProse } from './lists'
import { type Section, splitSections } from './sections'
import { parseTable } from './table'
import type { SourceLine, Tag } from './tags'

export interface KetchupSettings {
  /** The language of signatures, and of code blocks that name none. */
  language: string
  blankLineHeaders: boolean
}

type BlockRule = (section: Section, tag: Tag, report: Reporter, settings: KetchupSettings) => Block | Block[]

/** Text that takes no markup. Only the escape that keeps a line from being a tag applies. */
const plain = ({ text, origin }: SourceLine): string =>
  origin === 'signature' ? text : text.replace(/\s+/g, ' ').replace(/^\\@/, '@')

const oneLine = (lines: SourceLine[]): string => lines.map(plain).join(' ')

const paragraph = ({ lines, start }: Section, report: Reporter): Block[] => [
  { type: 'paragraph', content: parseInline(lines, report), line: start.line },
]

/** The column of a list's rows. A first row on the tag's own line counts from the tag. */
const marginOf = ({ lines: [first], start }: Section): number =>
  first && first.line !== start.line ? first.column : start.column

const definitions =
  (kind: Definitions['kind']): BlockRule =>
  (section, _, report) => ({
    type: 'definitions',
    kind,
    rows: parseDefinitions(section.lines, report, kind === 'def' ? marginOf(section) : 0),
    line: section.start.line,
  })

const heading: BlockRule = ({ lines, start }, { name }) => ({
  type: 'heading',
  level: Number(name[1]),
  content: [{ type: 'text', text: oneLine(lines) }],
  listed: name.startsWith('h'),
  line: start.line,
})

/** Removes the shared indentation. Tabs beyond it stay tabs, unless the lines mix both kinds within it. */
function unindented(lines: string[]): string[] {
  const indents = lines.filter((line) => line.trim()).map((line) => line.slice(0, -line.trimStart().length))
  const shared = indents.reduce((least, indent) => (indent.length < least.length ? indent : least), indents[0] ?? '')
  if (!indents.every((indent) => indent.startsWith(shared))) return dedent(lines)
  return lines.map((line) => line.slice(shared.length).trimEnd())
}

/** The lines of a code block or a literal, without the empty ones around them. */
function verbatim(lines: SourceLine[], first: string): string {
  const text = [first, ...unindented(lines.map((line) => line.text))].join('\n')
  return text.trimEnd().replace(/^\n+/, '')
}

const BLOCKS: Record<string, BlockRule> = {
  ...Object.fromEntries(['h1', 'h2', 'h3', 'h4', 'm1', 'm2', 'm3', 'm4'].map((name) => [name, heading])),
  deflist: definitions('def'),
  params: definitions('params'),
  attributes: definitions('attributes'),
  constants: definitions('constants'),
  exceptions: definitions('exceptions'),
  return: (section, _, report) => ({ type: 'returns', body: paragraph(section, report), line: section.start.line }),
  note: (section, _, report) => ({ type: 'note', body: paragraph(section, report), line: section.start.line }),
  byline: ({ lines, start }, _, report) => ({
    type: 'byline',
    lines: lines.map((line) => parseInline([line], report)),
    line: start.line,
  }),
  imports: ({ lines, start }) => ({ type: 'imports', lines: lines.map(plain), line: start.line }),
  table: ({ lines, start }, _, report) => parseTable(lines, start.line, report),
  image: ({ lines, start }, _, report) => parseImage(lines, start, report),
  br: ({ start }) => ({ type: 'break', line: start.line }),
  hr: ({ start }) => ({ type: 'rule', line: start.line }),
  literal: ({ lines, start }, { rest }) => ({ type: 'literal', html: verbatim(lines, rest), line: start.line }),
  codeblock: ({ lines, start }, tag, _, settings) => {
    // More words than a language and a flag are the first line of the code.
    const { rest, ...flag } = /^[\w+#-]+(?: +[\w-]+)?(?: +live)?$/.test(tag.rest)
      ? splitFlags(tag.rest)
      : { rest: tag.rest }
    const named = /^[\w+#-]+$/.test(rest)
    const language = named ? rest.toLowerCase() : settings.language
    return { type: 'codeblock', code: verbatim(lines, named ? '' : rest), language, ...flag, line: start.line }
  },
}

function applySetting(result: DialectResult, { lines, start }: Section, name: string, report: Reporter): void {
  const value = oneLine(lines)
  const earlier = name === 'page' ? result.title : result[name === 'file' ? 'file' : 'outdir']?.value
  if (earlier !== undefined) report.warn(start, `a second @${name} replaces ${quote(earlier)}; keep one of them`)
  if (name === 'page') {
    result.title = value
    result.shortTitle = value.slice(value.lastIndexOf('.') + 1).trim() || value
  } else if (name === 'outdir') result.outdir = { value, line: start.line }
  else {
    const stem = value.replace(/\.html$/i, '')
    const problem = fileNameProblem(stem)
    if (problem) report.error(start, `@file ${quote(value)} is not a valid file name: ${problem}`)
    else result.file = { value: stem, line: start.line }
  }
}

/** The class that later methods may belong to. */
interface OpenClass {
  name: string
  /** Its header came from the code, so the code also says which methods are its own. */
  fromCode: boolean
}

function symbolOf(
  { lines, start }: Section,
  isClass: boolean,
  current: OpenClass | undefined,
  language: string,
): SymbolBlock {
  const signature = oneLine(lines)
  const declared = declare(signature, isClass, language)
  const parent = isClass ? undefined : (declared.owner ?? (current && !current.fromCode ? current.name : start.owner))
  const kind = isClass ? 'class' : parent ? 'method' : 'function'
  const line = lines[0]?.origin === 'signature' ? lines[0].line : start.line
  const symbol: SymbolBlock = { type: 'symbol', kind, name: declared.name, signature, body: [], line }
  if (parent) symbol.parent = parent
  if (declared.parameters) symbol.parameters = declared.parameters
  if (declared.extends) symbol.extends = declared.extends
  if (declared.static) symbol.static = true
  return symbol
}

/** Reads Ketchup text. What follows a `@class` or `@method` is its body, up to the next one or a sidebar header. */
export function parseKetchup(lines: SourceLine[], report: Reporter, settings: KetchupSettings): DialectResult {
  const result: DialectResult = { blocks: [] }
  let into = result.blocks
  let current: OpenClass | undefined
  const add = (blocks: Block | Block[]): void => {
    if (Array.isArray(blocks)) for (const block of blocks) into.push(block)
    else into.push(blocks)
  }

  for (const section of splitSections(lines, settings.blankLineHeaders, report)) {
    const { tag, start } = section
    if (!tag) add(parseProse(section.lines, report))
    else if (section.lines.length === 0 && tag.kind !== 'empty' && tag.kind !== 'verbatim') {
      if (start.origin !== 'reported') report.warn(start, `@${tag.name} has no text; write it right under the tag`)
      add({ type: 'paragraph', content: [{ type: 'text', text: start.text }], line: start.line })
    } else if (tag.kind === 'setting') applySetting(result, section, tag.name, report)
    else if (tag.name === 'class' || tag.name === 'method') {
      const symbol = symbolOf(section, tag.name === 'class', current, settings.language)
      if (tag.name === 'class') current = { name: symbol.name, fromCode: section.lines[0]?.origin === 'signature' }
      result.blocks.push(symbol)
      into = symbol.body
    } else {
      if (tag.kind === 'header' && tag.name.startsWith('h')) into = result.blocks
      if (tag.name === 'h1' || tag.name === 'h2') current = undefined
      add(BLOCKS[tag.name]?.(section, tag, report, settings) ?? [])
    }
  }
  return result
}
