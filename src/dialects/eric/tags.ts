import type { Block, Definition, Definitions, Inline } from '../../model/document'
import { htmlText } from '../../model/plain-text'
import { type BlockTag, labelledSection, paragraphsOf, splitBlockTags, type TextLine } from '../block-tags'
import { htmlInlines } from '../html-text'
import { crossReference, paragraphs, summaryLine, type TextContext, unescaped } from './text'

type Returns = Extract<Block, { type: 'returns' }>

/** The parts that several tags fill together, in their order on the page. */
const PARTS = {
  parameters: { type: 'definitions', kind: 'params' },
  keywords: { type: 'definitions', kind: 'params', label: 'Keyword parameters' },
  attributes: { type: 'definitions', kind: 'attributes' },
  returns: { type: 'returns' },
  yields: { type: 'returns', label: 'Yields' },
  exceptions: { type: 'definitions', kind: 'exceptions' },
  signals: { type: 'definitions', kind: 'def', label: 'Signals' },
  events: { type: 'definitions', kind: 'def', label: 'Events' },
} as const

type Part = keyof typeof PARTS
type ResultPart = 'returns' | 'yields'

/** What the tags of one declaration have given so far. */
interface Reading extends TextContext {
  lists: Map<Part, Definitions>
  results: Map<Part, Returns>
  /** The rows that can take a type, by name, and the latest of them. */
  typed: Map<string, Definition>
  latest?: Definition
  notes: Block[]
  seeAlso: Block[]
  others: Block[]
}

type Reader = (tag: BlockTag, reading: Reading) => void

const joined = (lines: TextLine[]): string => lines.map(({ text }) => text).join('\n')

const withoutEntities = (text: string): string => text.replace(/&\w+;/g, htmlText)

function bodyOf({ name, line, lines }: BlockTag, reading: Reading): Block[] {
  const body = paragraphs(lines, reading)
  if (body.length === 0) reading.report.warn({ line }, `@${name} has no text; write it after the tag`)
  return body
}

const section: Reader = (tag, reading) => void reading.others.push(labelledSection(tag, bodyOf(tag, reading)))

/** A name takes in its brackets, as that of a signal does, over spaces and line ends. Unclosed, they are just text. */
function nameEnd(text: string): number {
  let depth = 0
  for (const { 0: mark, index } of `${text} `.matchAll(/[()[\]\s]/g)) {
    if ('(['.includes(mark)) depth++
    else if (')]'.includes(mark)) depth--
    else if (depth <= 0) return index
  }
  return `${text} `.search(/\s/)
}

/** The name that starts a tag's text, and the lines after it. */
function splitName(lines: TextLine[]): [name: string, rest: TextLine[]] {
  const own = lines.slice(
    Math.max(
      0,
      lines.findIndex(({ text }) => text.trim()),
    ),
  )
  const text = joined(own).trimStart()
  const end = nameEnd(text)
  const taken = text.slice(0, end).split('\n')
  const rest = text.slice(end).split('\n')
  return [
    taken
      .map((part) => part.trim())
      .join(' ')
      .replace(/:$/, ''),
    rest.map((text, at) => ({ text, line: own[at + taken.length - 1]?.line ?? 1 })),
  ]
}

const row =
  (part: Exclude<Part, ResultPart>): Reader =>
  (tag, reading) => {
    const { line } = tag
    const [name, rest] = splitName(tag.lines)
    if (!name) {
      reading.report.warn({ line }, `@${tag.name} has no name; write one after the tag`)
      reading.others.push(labelledSection(tag, paragraphs(tag.lines, reading)))
      return
    }
    const definition: Definition = { name: withoutEntities(name), body: paragraphs(rest, reading), line }
    const list = reading.lists.get(part) ?? { ...PARTS[part], rows: [], line }
    reading.lists.set(part, list)
    list.rows.push(definition)
    reading.latest = list.kind === 'params' || list.kind === 'attributes' ? definition : undefined
    if (reading.latest) reading.typed.set(name, definition)
  }

function resultOf(part: ResultPart, { line }: BlockTag, { results }: Reading): Returns {
  const result = results.get(part) ?? { ...PARTS[part], body: [], line }
  results.set(part, result)
  return result
}

const result =
  (part: ResultPart): Reader =>
  (tag, reading) => {
    const { body } = resultOf(part, tag, reading)
    for (const block of bodyOf(tag, reading)) body.push(block)
  }

/** The first paragraph is the type. Any others go on with the description. */
function giveType(owner: Definition | Returns | undefined, lines: TextLine[], tag: BlockTag, reading: Reading): void {
  const [type] = paragraphsOf(lines)
  if (type && owner && !owner.valueType) {
    owner.valueType = withoutEntities(joined(type)).replace(/\s+/g, ' ').trim()
    const rest = lines.slice(lines.indexOf(type.at(-1) as TextLine) + 1)
    for (const block of paragraphs(rest, reading)) owner.body.push(block)
    return
  }
  const problem = owner ? 'gives a second type; keep one' : 'belongs to no parameter; put it after a @param'
  if (paragraphsOf(tag.lines).length > 0) reading.report.warn(tag, `@${tag.name} ${problem}`)
  section(tag, reading)
}

/** The type of the row before it, or as `@type name: …` of the row that it names. */
const rowType: Reader = (tag, reading) => {
  const named = reading.typed.get(/^([^\s:]+):/.exec(tag.lines[0]?.text ?? '')?.[1] ?? '')
  giveType(named ?? reading.latest, named ? splitName(tag.lines)[1] : tag.lines, tag, reading)
}

const resultType =
  (part: ResultPart): Reader =>
  (tag, reading) =>
    giveType(resultOf(part, tag, reading), tag.lines, tag, reading)

const deprecated: Reader = ({ lines, line }, reading) =>
  void reading.notes.push({ type: 'note', label: 'Deprecated', body: paragraphs(lines, reading), line })

/** A URL or `module#member` takes a label. A name that is alone or has a dot may be prose, so it links if it can. */
function seeLink(text: string, line: number, reading: Reading): Inline[] | undefined {
  if (text.includes('{@link') || text.includes('\n\n')) return undefined
  const [word = ''] = text.split(/\s/, 1)
  const isLabelled = /#\D|:./.test(word)
  const link = crossReference(isLabelled ? text : word, line, reading)
  if (link && isLabelled) return [link]
  if (link?.type !== 'reference' || !(word === text || /\.\w/.test(word))) return undefined
  return [{ ...link, optional: true }, ...htmlInlines(text.slice(word.length))]
}

const see: Reader = (tag, reading) => {
  const { line } = tag
  const content = seeLink(joined(tag.lines).trim(), line, reading)
  const body: Block[] = content ? [{ type: 'paragraph', content, line }] : bodyOf(tag, reading)
  for (const block of body) reading.seeAlso.push(block)
}

const READERS = new Map<string, Reader>(
  Object.entries({
    param: row('parameters'),
    keyparam: row('keywords'),
    ivar: row('attributes'),
    exception: row('exceptions'),
    throws: row('exceptions'),
    raise: row('exceptions'),
    signal: row('signals'),
    event: row('events'),
    type: rowType,
    ptype: rowType,
    return: result('returns'),
    returns: result('returns'),
    rtype: resultType('returns'),
    yield: result('yields'),
    ytype: resultType('yields'),
    deprecated,
    see,
    author: section,
    since: section,
  }),
)

export interface Documentation {
  body: Block[]
  summary: string
  isDeprecated: boolean
}

/** Reads the docstring and the comments of one declaration as one text. */
export function readTags(texts: TextLine[][], context: TextContext): Documentation {
  const reading: Reading = {
    ...context,
    lists: new Map(),
    results: new Map(),
    typed: new Map(),
    notes: [],
    seeAlso: [],
    others: [],
  }
  const descriptions = texts.map((text) => {
    const { description, tags } = splitBlockTags(text)
    for (const written of tags) {
      const tag = { ...written, lines: written.lines.map((line, at) => (at > 0 ? unescaped(line) : line)) }
      const reader = READERS.get(tag.name.toLowerCase())
      if (reader) reader(tag, reading)
      else reading.others.push(labelledSection(tag, paragraphs(tag.lines, reading)))
    }
    return description.map(unescaped)
  })
  const { lists, results, notes, seeAlso, others } = reading
  const body: Block[] = [
    ...descriptions.flatMap((lines) => paragraphs(lines, context)),
    ...notes,
    ...(Object.keys(PARTS) as Part[]).flatMap<Block>((part) => lists.get(part) ?? results.get(part) ?? []),
    ...others,
  ]
  if (seeAlso[0]) body.push({ type: 'section', label: 'See also', body: seeAlso, line: seeAlso[0].line })
  return { body, summary: descriptions.map(summaryLine).find(Boolean) ?? '', isDeprecated: notes.length > 0 }
}
