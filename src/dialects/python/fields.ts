import type { Block, Definition } from '../../model/document'
import type { TextLine } from '../block-tags'
import { capitalised } from './directives'
import { hanging, lineAt, nextFilled, type Reader, type Rule, textAt } from './lines'
import { ATTRIBUTES, isType, type ListKind, listOf, PARAMETERS, RAISES, resultOf, rowOf } from './rows'

/** `:name argument: text`. A colon before a backquote ends a role, not a field. */
export const FIELD = /^:([A-Za-z][\w-]*)( (?::\w+:`[^`]*`|[^:]){0,300})?:(?: +|$|(?<= \S+:)(?!`))/

interface Field {
  name: string
  argument: string
  body: TextLine[]
  line: number
}

const LISTS: [RegExp, ListKind][] = [
  [/^(?:params?|parameter|arg|argument|key|keyword|kwarg|kwparam)$/, PARAMETERS],
  [/^(?:var|ivar|cvar)$/, ATTRIBUTES],
  [/^(?:raises?|except|exception|throws)$/, RAISES],
]
const RESULTS = new Map([
  ['return', 'rtype'],
  ['returns', 'rtype'],
  ['yield', 'ytype'],
  ['yields', 'ytype'],
])

const wordsOf = (field: Field | undefined): string => field?.body.map(({ text }) => text.trim()).join(' ') ?? ''
const bare = (name: string): string => name.replace(/^[\\*]+/, '')

/** The key by which a field that gives a type and the field that it belongs to find each other. */
function pairKey({ name, argument }: Field): string {
  return /^(?:type|vartype|kwtype)$/.test(name) ? `of ${bare(argument)}` : name
}

function rowFrom(field: Field, kind: ListKind, reader: Reader, takeType: (key: string) => string): Definition {
  const { argument, body, line } = field
  if (kind === RAISES) return rowOf(argument || wordsOf(field), '', argument ? reader.blocks(body) : [], line)
  // A type may stand before the name, and a comma before it makes a list of names.
  const space = /^[\w\\*]+(?:, [\w\\*]+)+$/.test(argument) ? -1 : argument.lastIndexOf(' ')
  const name = argument.slice(space + 1)
  return rowOf(name, space < 0 ? takeType(`of ${bare(name)}`) : argument.slice(0, space), reader.blocks(body), line)
}

function blocksOf(fields: Field[], reader: Reader): Block[] {
  const types = new Map(fields.map((field) => [pairKey(field), field]))
  const taken = new Set<Field | undefined>()
  const takeType = (key: string): string => {
    const field = types.get(key)
    types.delete(key)
    taken.add(field)
    return wordsOf(field)
  }
  const read = (field: Field): Block[] | undefined => {
    const { name, argument, body, line } = field
    const kind = LISTS.find(([names]) => names.test(name))?.[1]
    if (kind && (argument || (kind === RAISES && isType(wordsOf(field)))))
      return listOf(kind, [rowFrom(field, kind, reader, takeType)])
    const key = RESULTS.get(name)
    if (!key) return undefined
    return [resultOf(key === 'ytype' ? 'Yields' : undefined, argument || takeType(key), reader.blocks(body), line)]
  }
  const readLeftOver = (field: Field): Block[] => {
    const { name, argument, body, line } = field
    if (taken.has(field) || name === 'meta') return []
    if (name === 'rtype' && !argument) return [resultOf(undefined, wordsOf(field), [], line)]
    if (name === 'type' && argument) return listOf(PARAMETERS, [rowOf(argument, wordsOf(field), [], line)])
    return [{ type: 'section', label: capitalised(`${name} ${argument}`.trim()), body: reader.blocks(body), line }]
  }
  return fields.map(read).flatMap((blocks, at) => blocks ?? readLeftOver(fields[at] as Field))
}

/** A run of Sphinx's fields. One that has no part of its own on the page is a section under its name. */
export const fieldList: Rule = (lines, from, reader) => {
  const fields: Field[] = []
  let at = from
  for (let match = FIELD.exec(textAt(lines, at)); match; match = FIELD.exec(textAt(lines, at))) {
    const [head, name = '', argument = ''] = match
    const { body, next } = hanging(lines, at, textAt(lines, at).slice(head.length))
    fields.push({ name: name.toLowerCase(), argument: argument.trim(), body, line: lineAt(lines, at) })
    at = nextFilled(lines, next)
  }
  return fields.length > 0 ? { blocks: blocksOf(fields, reader), next: at } : undefined
}
