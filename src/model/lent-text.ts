// One symbol's text shown under another: an override takes its parent's, and an overload its implementation's.
import type { Block, Definition, SymbolBlock } from './document'
import { blockText } from './plain-text'

/** A parameter by its name, which is empty for a pattern. */
export interface Parameter {
  name: string
  rest?: boolean
  default?: string
}

/** A symbol's parameters in their order. There are none where the dialect does not know them. */
export function parametersOf({ parts, parameters = [] }: SymbolBlock): Parameter[] {
  const written = parts?.filter(({ role }) => role === 'parameter') ?? []
  return (written.length > 0 ? written : parameters.map((name) => ({ name }))).filter(({ name }) => name !== 'this')
}

/** The parameter that a row speaks of: `options` for `options.size` and for `...options`. */
export const parameterIn = ({ name }: Definition): string => /[\p{L}\p{N}_$]+/u.exec(name)?.[0] ?? name

export const parameterRows = (body: Block[]): Definition[] =>
  body.flatMap((block) => (block.type === 'definitions' && block.kind === 'params' ? block.rows : []))

/** A text with each parameter's row changed, or left out where `change` gives nothing. */
export function mapParameterRows(body: Block[], change: (row: Definition) => Definition | undefined): Block[] {
  return body.flatMap((block): Block[] => {
    if (block.type !== 'definitions' || block.kind !== 'params') return [block]
    const rows = block.rows.flatMap((row) => change(row) ?? [])
    return rows.length > 0 ? [{ ...block, rows }] : []
  })
}

/** A row about one of the parameters `from`, under the new name that its place has in `to`. Nothing if it has none. */
export function renamedByPlace(row: Definition, from: Parameter[], to: Parameter[]): Definition | undefined {
  const old = parameterIn(row)
  const place = from.findIndex(({ name }) => name === old)
  const next = to[place]
  if (!next?.name || Boolean(next.rest) !== Boolean(from[place]?.rest)) return undefined
  return from.some(({ name }) => name === next.name)
    ? undefined
    : { ...row, name: row.name.replace(old, () => next.name) }
}

export const isDeprecation = (block: Block): boolean => block.type === 'note' && block.tag === 'deprecated'

/** Where a part stands in a symbol's text. The description is 0. */
function rankOf(block: Block): number {
  if (block.type === 'returns') return 4
  if (block.type === 'section') return block.tag === 'throws' ? 5 : 6
  if (block.type !== 'definitions') return 0
  if (block.kind === 'def') return block.tag === 'template' ? 1 : 0
  return block.kind === 'params' ? 2 : block.kind === 'exceptions' ? 5 : 3
}

/** Two blocks with one key are the same part of a text, such as its Parameters or its Example. */
const keyOf = (block: Block): string =>
  `${block.type} ${'kind' in block ? block.kind : ''} ${'label' in block ? (block.label ?? '') : ''}`

/** What a symbol says of a row or a result stands. Where it only gives a type, the words are the lent ones. */
const withWords = <T extends { body: Block[] }>(own: T, lent: { body: Block[] } | undefined): T =>
  own.body.length === 0 && lent ? { ...own, body: lent.body } : own

function joinedPart(lent: Block, own: Block, parameters: Parameter[]): Block {
  if (own.type === 'returns' && lent.type === 'returns') return withWords(own, lent)
  if (own.type === 'section' && lent.type === 'section') {
    const addsUp = /^(?:example|see|throws)$/.test(own.tag ?? '') && blockText(own.body) !== blockText(lent.body)
    return addsUp ? { ...own, body: [...lent.body, ...own.body] } : own
  }
  if (own.type !== 'definitions' || lent.type !== 'definitions') return own
  const known = new Map(lent.rows.map((row) => [row.name, row]))
  const named = new Set(own.rows.map(({ name }) => name))
  const rows = [
    ...lent.rows.filter(({ name }) => !named.has(name)),
    ...own.rows.map((row) => withWords(row, known.get(row.name))),
  ]
  if (own.kind !== 'params' || rows.length === own.rows.length) return { ...own, rows }
  const places = new Map(parameters.map(({ name }, place) => [name, place]))
  const placeOf = (row: Definition): number => places.get(parameterIn(row)) ?? parameters.length
  return { ...own, rows: rows.sort((a, b) => placeOf(a) - placeOf(b)) }
}

export function splitText(body: Block[]): [description: Block[], parts: Block[]] {
  const end = body.findIndex((block) => rankOf(block) > 0)
  return end < 0 ? [body, []] : [body.slice(0, end), body.slice(end)]
}

/**
 * A lent text and a symbol's own as one: both descriptions, and then each part once and in its usual place. Rows are
 * joined by name, and those of `parameters` keep that order.
 */
export function joinTexts(lent: Block[], own: Block[], parameters: Parameter[]): Block[] {
  if (own.length === 0 || lent.length === 0) return [...lent, ...own]
  const [[lentDescription, parts], [description, ownParts]] = [splitText(lent), splitText(own)]
  const said = new Set(description.map((block) => blockText([block])).filter(Boolean))
  const notes = description.filter(isDeprecation)
  const isNew = (block: Block): boolean => !said.has(blockText([block])) && !(notes[0] && isDeprecation(block))
  const open = new Set(parts)
  let last = -1
  for (const block of ownParts) {
    const rank = rankOf(block)
    const twin = rank > 0 ? [...open].find((one) => keyOf(one) === keyOf(block)) : undefined
    if (twin) {
      open.delete(twin)
      last = parts.indexOf(twin)
      parts[last] = joinedPart(twin, block, parameters)
      continue
    }
    // Prose between two parts stays after the part that it follows.
    const next = rank > 0 ? parts.findIndex((one, place) => place > last && rankOf(one) > rank) : last + 1
    last = next < 0 ? parts.length : next
    parts.splice(last, 0, block)
  }
  return [...notes, ...lentDescription.filter(isNew), ...description.filter((one) => !isDeprecation(one)), ...parts]
}
