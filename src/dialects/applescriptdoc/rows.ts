import { quote } from '../../model/diagnostic'
import type { Block, Definition } from '../../model/document'
import type { TextLine } from '../block-tags'
import { blocksOf } from './blocks'
import type { Parameter } from './declaration'
import type { Context } from './inline'
import type { Part } from './tags'

/** `name (type) : text`. The name may have its label before it, or be several names with commas. */
const NAMED =
  /^([^\s():<>,]+(?:, ?[^\s():<>,]+){1,20}|(?:[^\s():<>]+[ :]){0,2}?[^\s():<>]+) ?(?:\(((?:[^()]|\([^()]*\))*)\) ?(:?)|(:(?!\/\/)|$)) ?/
/** `type : text`, where the type is a few plain words. */
const TYPED = /^([^\s:<>&.*=(]+(?: [^\s:<>&.]+){0,4}) ?:(?: |$)/
/** No head is this long, and the bound keeps the patterns quick. */
const MOST_HEAD_LENGTH = 300

/** The first line that has text, with single spaces, and the lines after it. */
function headOf({ lines, line }: Part): { head: TextLine; rest: TextLine[] } {
  const at = lines.findIndex(({ text }) => text)
  const first = lines[at] ?? { text: '', line }
  return { head: { ...first, text: first.text.replace(/\s+/g, ' ').trim() }, rest: lines.slice(at + 1) }
}

/** Indented lines right below the head continue its text. */
function bodyOf(head: TextLine, taken: number, rest: TextLine[], context: Context): Block[] {
  const end = rest.findIndex(({ text }) => !/^ +[^ *(]/.test(text))
  const lines = rest.map((one, index) => (end < 0 || index < end ? { ...one, text: one.text.trim() } : one))
  return blocksOf([{ ...head, text: head.text.slice(taken).trim() }, ...lines], context)
}

export function resultOf(part: Part, context: Context): Block {
  const { head, rest } = headOf(part)
  const [typed = '', valueType] = TYPED.exec(head.text.slice(0, MOST_HEAD_LENGTH)) ?? []
  const body = bodyOf(head, typed.length, rest, context)
  return { type: 'returns', label: 'Result', ...(valueType && { valueType }), body, line: part.line }
}

/** The declared names, by each way in which a row may write them. */
function spellingsOf(parameters: Parameter[]): Map<string, string> {
  const labelled = parameters.flatMap(({ name, label }) =>
    label ? [label, `${label} ${name}`, `${label}:${name}`].map((written) => ({ written, name })) : [],
  )
  const all = [...labelled, ...parameters.map(({ name }) => ({ written: name, name }))]
  return new Map(all.map(({ written, name }) => [written.toLowerCase(), name]))
}

/** The rows of a handler's `@param` tags. One that names no parameter describes the one at its own position. */
export function rowsOf(parts: Part[], parameters: Parameter[] | undefined, context: Context): Definition[] {
  const spellings = spellingsOf(parameters ?? [])
  return parts.map((part, index): Definition => {
    const { line } = part
    const { head, rest } = headOf(part)
    const match = NAMED.exec(head.text.slice(0, MOST_HEAD_LENGTH))
    const [whole = '', written = '', type, colonAfterType, colon] = match ?? []
    const declared = spellings.get(written.toLowerCase())
    const isOneName = !/(?<!,) /.test(written)
    const isMarked = Boolean(type ?? colon) || !parameters?.[index]
    if (match && (declared || (isOneName && isMarked) || colonAfterType)) {
      // A type with markup, such as a link, is prose.
      const isProse = type !== undefined && /[<&]/.test(type)
      const body = bodyOf(head, isProse ? written.length : whole.length, rest, context)
      return { name: declared ?? written, ...(type && !isProse && { valueType: type.trim() }), body, line }
    }
    const word = head.text.split(' ', 1)[0] ?? ''
    const named = spellings.get(word.toLowerCase())
    // A label alone, such as "for", may just as well start a sentence.
    if (named?.toLowerCase() === word.toLowerCase())
      return { name: named, body: bodyOf(head, word.length, rest, context), line }
    const name = parameters?.[index]?.name
    if (name === undefined)
      context.report.warn(part, `@param ${quote(head.text)} names no parameter; write it as "name (type) : text"`)
    return { name: name ?? String(index + 1), body: bodyOf(head, 0, rest, context), line }
  })
}
