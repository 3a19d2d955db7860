import type { Block, Definition, Inline } from '../../model/document'
import { topLevelOf } from '../../source/skeleton'
import type { TextLine } from '../block-tags'
import { capitalised, DEPRECATED } from './directives'
import { reference } from './inline'
import {
  codeBlock,
  endOfIndented,
  endOfRun,
  hanging,
  isIndented,
  lineAt,
  nextFilled,
  outdented,
  type Reader,
  type Rule,
  textAt,
} from './lines'
import {
  ATTRIBUTES,
  isType,
  KEYWORDS,
  type ListKind,
  listOf,
  PARAMETERS,
  RAISES,
  resultOf,
  rowOf,
  withoutMarkup,
} from './rows'

/** Google's titles end in a colon, and NumPy's are underlined. */
type Style = 'google' | 'numpy'

interface Section {
  title: string
  style: Style
  lines: TextLine[]
  line: number
}

type SectionReader = (section: Section, reader: Reader) => Block[]

/** The first line of a row. `rest` is the start of its description. */
interface Head {
  name: string
  type: string
  rest: string
}

const NAMES = /^\*{0,2}[\p{L}_.][\p{L}\p{N}_.]*(?:(?:, ?| or | and |, and | ?\/ ?)\*{0,2}[\p{L}\p{N}_.]+)*,?$/u
const isNames = (text: string): boolean => text.length < 300 && NAMES.test(withoutMarkup(text))

/** Splits a line at its first colon outside brackets and roles. */
function atColon(text: string): [string, string | undefined] {
  const colon = topLevelOf(text.replace(/(?::\w{1,20}){1,2}:`[^`]*`/g, (role) => '_'.repeat(role.length))).indexOf(':')
  return colon < 0 ? [text, undefined] : [text.slice(0, colon).trim(), text.slice(colon + 1).trim()]
}

/** `name (type): text` */
function googleHead(text: string): Head | undefined {
  const [before, rest] = atColon(text)
  const open = `${before}(`.indexOf('(')
  const name = before.slice(0, open).trim()
  if (!isNames(name)) return undefined
  if (rest !== undefined) return { name, type: before.slice(open + 1).replace(/\)$/, ''), rest }
  // Authors forget the colon, or the bracket before it.
  const close = topLevelOf(text).indexOf(')')
  const end = close < 0 ? `${text}:`.indexOf(':') : close
  return { name, type: text.slice(open + 1, end), rest: text.slice(end + 1).trim() }
}

/** `name : type` */
function numpyHead(text: string): Head | undefined {
  const [name, type] = atColon(text)
  return isNames(name) || (type && text.includes(' : ')) ? { name, type: type ?? '', rest: '' } : undefined
}

/** Reads each line that is not indented, with the lines under it. Those that `readItem` declines are prose. */
function items(lines: TextLine[], reader: Reader, readItem: (at: number) => Block[] | undefined): Block[] {
  const parts: Block[][] = []
  let proseStart = 0
  for (let at = nextFilled(lines, 0); at < lines.length; ) {
    const next = endOfIndented(lines, at + 1)
    const item = readItem(at)
    if (item) {
      parts.push(reader.blocks(lines.slice(proseStart, at)), item)
      proseStart = next
    }
    at = next
  }
  return [...parts.flat(), ...reader.blocks(lines.slice(proseStart))]
}

function rowAt({ lines, style }: Section, at: number, reader: Reader, kind?: ListKind): Definition | undefined {
  const text = textAt(lines, at)
  const head = style === 'google' || kind === RAISES ? googleHead(text.replace(/^[-*] /, '')) : numpyHead(text)
  return head && rowOf(head.name, head.type, reader.blocks(hanging(lines, at, head.rest).body), lineAt(lines, at))
}

function rows(kind: ListKind): SectionReader {
  return (section, reader) =>
    items(section.lines, reader, (at) => {
      const row = section.lines[at]?.text === 'None' ? undefined : rowAt(section, at, reader, kind)
      return row && listOf(kind, [row])
    })
}

function results(label?: string): SectionReader {
  return (section, reader) => {
    const { lines, line, style } = section
    const first = nextFilled(lines, 0)
    const text = textAt(lines, first)
    const [type, rest] = atColon(text)
    if (style === 'google') {
      if (rest === undefined || !isType(type)) return [resultOf(label, '', reader.blocks(lines), line)]
      const body = [{ text: rest, line: lineAt(lines, first) }, ...outdented(lines, first + 1)]
      return [resultOf(label, type, reader.blocks(body), line)]
    }
    if (rest === undefined && endOfIndented(lines, first + 1) === lines.length) {
      const { body } = hanging(lines, first, '')
      if (isType(text) || body.some((one) => one.text)) return [resultOf(label, text, reader.blocks(body), line)]
    }
    const blocks = rows({ kind: 'def', label: label ?? 'Returns' })(section, reader)
    return blocks.some(({ type }) => type === 'definitions') ? blocks : [resultOf(label, '', blocks, line)]
  }
}

const note: SectionReader = ({ title, lines, line }, reader) => [
  { type: 'note', label: title, body: reader.blocks(lines), line },
]

const prose: SectionReader = ({ title, lines, line }, reader) => [
  { type: 'section', label: title, body: reader.blocks(lines), line },
]

/** Google's examples are often code with no mark of it. */
const examples: SectionReader = (section, reader) => {
  const { title, lines, line } = section
  const isCode = /^(?:import \w|from \S+ import |[\w.]+(?:\(| = )|(?:with|for|def|class) .*:$|@\w)/.test(
    textAt(lines, nextFilled(lines, 0)),
  )
  if (!isCode || lines.some(({ text }) => /^ *(?:>>>|```)|::$/.test(text))) return prose(section, reader)
  return [{ type: 'section', label: title, body: codeBlock(lines, 'py'), line }]
}

/** Each item is some names, which become links, and perhaps a description. */
const seeAlso: SectionReader = ({ lines, line }, reader) => {
  const body = items(lines, reader, (at) => {
    const [names, rest = ''] = atColon(textAt(lines, at))
    if (!isNames(names) || rest.startsWith('//')) return undefined
    const line = lineAt(lines, at)
    const links = withoutMarkup(names)
      .split(/, ?/)
      .filter(Boolean)
      .flatMap((name): Inline[] => [{ type: 'text', text: ', ' }, reference(name, line)])
    const words = hanging(lines, at, rest).body.map(({ text }) => text.trim())
    const description = words.join(' ').trim()
    const content = [...links.slice(1), ...reader.inline(description && `: ${description}`, line)]
    return [{ type: 'paragraph', content, line }]
  })
  return [{ type: 'section', label: 'See also', body, line }]
}

const SECTIONS: [RegExp, SectionReader][] = [
  [/^(?:args?|arguments?|parameters?|params)$/, rows(PARAMETERS)],
  [/^(?:keyword (?:args|arguments|parameters)|kwargs)$/, rows(KEYWORDS)],
  [/^other (?:args|arguments|parameters|params)$/, rows({ kind: 'params', label: 'Other parameters' })],
  [/^attributes$/, rows(ATTRIBUTES)],
  [/^methods$/, rows({ kind: 'def', label: 'Methods' })],
  [/^(?:raises?|exceptions|throws)$/, rows(RAISES)],
  [/^warns$/, rows({ kind: 'exceptions', label: 'Warns' })],
  [/^returns?$/, results()],
  [/^yields?$/, results('Yields')],
  [/^receives?$/, results('Receives')],
  [/^(?:examples?|usage)$/, examples],
  [/^see also$/, seeAlso],
  [/^(?:note|warnings?|tip|hint|important|caution|attention|danger|todo)$/, note],
  [new RegExp(`^${DEPRECATED}$`, 'i'), note],
  [/^(?:notes|references)$/, prose],
]

const readerOf = (title: string): SectionReader | undefined =>
  SECTIONS.find(([titles]) => titles.test(title.toLowerCase()))?.[1]

export const isRuler = (text: string): boolean => /^(?:-{3,}|={3,}|~{3,}|\^{3,}|\*{3,})$/.test(text)

export const isGoogleTitle = (text: string): boolean => text.endsWith(':') && readerOf(text.slice(0, -1)) !== undefined

export function isNumpyTitle(lines: TextLine[], at: number): boolean {
  const [title, ruler] = [textAt(lines, at), textAt(lines, at + 1)]
  return isRuler(ruler) && /^[\p{L}\p{N}`]/u.test(title) && (ruler.length >= title.length - 3 || !!readerOf(title))
}

export const googleSection: Rule = (lines, at, reader) => {
  const text = textAt(lines, at)
  if (!isGoogleTitle(text)) return undefined
  const title = capitalised(text.slice(0, -1))
  const isFlush = !isIndented(textAt(lines, nextFilled(lines, at + 1)))
  // Rows that are not indented under their title end at the first empty line.
  const next = isFlush ? endOfRun(lines, at + 1, (one) => !!one && !isGoogleTitle(one)) : endOfIndented(lines, at + 1)
  if (isFlush && next === at + 1) return undefined
  const section: Section = { title, style: 'google', lines: outdented(lines, at + 1, next), line: lineAt(lines, at) }
  return { blocks: readerOf(title)?.(section, reader) ?? [], next }
}

/** Any underlined title opens a section, which reaches to the next one. */
export const numpySection: Rule = (lines, at, reader) => {
  if (!isNumpyTitle(lines, at)) return undefined
  const title = withoutMarkup(textAt(lines, at)).replace(/:$/, '')
  const next = endOfRun(lines, at + 2, (_, index) => !isNumpyTitle(lines, index))
  const section: Section = { title, style: 'numpy', lines: outdented(lines, at + 2, next), line: lineAt(lines, at) }
  const blocks = (readerOf(title) ?? prose)(section, reader)
  return { blocks, next }
}
