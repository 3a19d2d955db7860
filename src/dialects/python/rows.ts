import type { Block, Definition, Definitions } from '../../model/document'
import { topLevelOf } from '../../source/skeleton'
import type { Reader } from './lines'

/** What tells one list of rows from another. */
export type ListKind = Pick<Definitions, 'kind' | 'label'>

export const PARAMETERS: ListKind = { kind: 'params' }
export const KEYWORDS: ListKind = { kind: 'params', label: 'Keyword arguments' }
export const ATTRIBUTES: ListKind = { kind: 'attributes' }
export const RAISES: ListKind = { kind: 'exceptions', label: 'Raises' }

/** A type or a name as code, without the roles, backquotes and escapes that make it a link in Sphinx. */
export function withoutMarkup(text: string): string {
  return text
    .replace(/(?::\w{1,20}){1,2}:`([^`<]+)(?:<[^`<>]*>)?`/g, (_, name: string) => name.trim().replace(/^~[\w.]*\./, ''))
    .replace(/`|\\(?=[*_])/g, '')
    .trim()
}

/** A row whose type may end in `optional` or `default 3`, as Google's and NumPy's styles have it. */
export function rowOf(name: string, type: string, body: Block[], line: number): Definition {
  const row: Definition = { name: withoutMarkup(name), body, line }
  let rest = withoutMarkup(type)
  const initial = /(?:^|, ?)default(?:s to | is |: ?| ?= ?| )(?=\S)/.exec(topLevelOf(rest))
  if (initial) {
    row.default = rest.slice(initial.index + initial[0].length)
    rest = rest.slice(0, initial.index)
  }
  const optional = /(?:^|, ?)optional\.?$/i.exec(rest)
  if (optional || initial) row.optional = true
  const valueType = rest.slice(0, optional?.index).trim()
  return valueType ? { ...row, valueType } : row
}

export function listOf(kind: ListKind, rows: Definition[]): Block[] {
  return rows[0] ? [{ type: 'definitions', ...kind, rows, line: rows[0].line }] : []
}

export function resultOf(label: string | undefined, type: string, body: Block[], line: number): Block {
  const valueType = withoutMarkup(type)
  return { type: 'returns', ...(label && { label }), ...(valueType && { valueType }), body, line }
}

export function paragraphOf(text: string, line: number, reader: Reader): Block[] {
  return text ? [{ type: 'paragraph', content: reader.inline(text, line), line }] : []
}

/** Whether some words name a type, as `list of int` and `Dict[str, int]` do, and are not a sentence. */
export function isType(text: string): boolean {
  const flat = topLevelOf(withoutMarkup(text)).replace(/[([{] *[)\]}]/g, '')
  return text.length < 200 && /^[\w.]*(?:(?: or | of | ?\| ?|, )[\w.]+)*$/.test(flat) && !flat.endsWith('.')
}

/** Rows of one kind that follow each other are one list. */
export function append(blocks: Block[], block: Block): void {
  const last = blocks.at(-1)
  if (
    last?.type === 'definitions' &&
    block.type === 'definitions' &&
    last.kind === block.kind &&
    last.label === block.label
  )
    for (const row of block.rows) last.rows.push(row)
  else blocks.push(block)
}
