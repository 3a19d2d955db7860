import type { Inline } from '../../model/document'
import type { TextLine } from '../block-tags'
import { codeBlock, endOfRun, lineAt, type Rule, textAt } from './lines'

const isBorder = (text: string): boolean => /^=+ +=[= ]*$/.test(text)

/** No table that a person writes is wider, and the bound keeps a generated one linear. */
const MOST_COLUMNS = 30

/** A table between borders of `=`. A row whose first cell is empty goes on with the row above. */
export const simpleTable: Rule = (lines, at, reader) => {
  const border = textAt(lines, at)
  if (!isBorder(border)) return undefined
  const starts = [...border.matchAll(/=+/g)].slice(0, MOST_COLUMNS).map(({ index }) => index)
  const nextBorder = (from: number): number => endOfRun(lines, from, (text) => !isBorder(text))
  const middle = nextBorder(at + 1)
  if (middle === lines.length) return undefined
  const last = textAt(lines, middle + 1) ? nextBorder(middle + 1) : middle
  const end = last < lines.length ? last : middle
  const line = lineAt(lines, at)
  const own = lines.slice(at + 1, end)
  // Text that crosses a column's edge cannot be cut into cells.
  if (own.some(({ text }) => starts.some((start) => text.charAt(start - 1).trim())))
    return { blocks: codeBlock(lines.slice(at, end + 1)), next: end + 1 }
  const rowsIn = (from: number, to: number): Inline[][][] => {
    const rows: string[][] = []
    for (const { text } of lines.slice(from, to)) {
      const cells = starts.map((start, column) => text.slice(start, starts[column + 1]).trim())
      const above = cells[0] ? undefined : rows.at(-1)
      if (above) for (const [column, cell] of cells.entries()) above[column] += ` ${cell}`
      else if (text) rows.push(cells)
    }
    return rows.map((cells) => cells.map((cell) => reader.inline(cell.trim(), line)))
  }
  const [head, rows] = end > middle ? [rowsIn(at + 1, middle), rowsIn(middle + 1, end)] : [[], rowsIn(at + 1, end)]
  return { blocks: [{ type: 'table', head, rows, line }], next: end + 1 }
}

/** The cells of a Markdown row. A bar in code or after a backslash parts nothing. */
function cellsOf(row: string): string[] {
  const cells = ['']
  for (const [piece] of row.trim().matchAll(/\\\||`[^`]*`|[^|`\\]+|./g)) {
    if (piece === '|') cells.push('')
    else cells[cells.length - 1] += piece.replaceAll('\\|', '|')
  }
  return cells.slice(cells[0] ? 0 : 1, cells.at(-1) ? undefined : -1).map((cell) => cell.trim())
}

/** Whether a line is the head of a Markdown table, which has a line such as `--- | :-:` under it. */
export function isPipeTable(lines: TextLine[], at: number): boolean {
  const [head, ruler] = [textAt(lines, at), textAt(lines, at + 1)]
  return (
    head.includes('|') &&
    ruler.includes('|') &&
    ruler.includes('-') &&
    cellsOf(ruler).every((cell) => /^:?-+:?$/.test(cell))
  )
}

export const pipeTable: Rule = (lines, at, reader) => {
  if (!isPipeTable(lines, at)) return undefined
  const next = endOfRun(lines, at + 2, (text) => text.includes('|'))
  const rowsIn = (from: number, to: number): Inline[][][] =>
    lines.slice(from, to).map(({ text, line }) => cellsOf(text).map((cell) => reader.inline(cell, line)))
  return {
    blocks: [{ type: 'table', head: rowsIn(at, at + 1), rows: rowsIn(at + 2, next), line: lineAt(lines, at) }],
    next,
  }
}

/** A table that is drawn with bars keeps its drawing. */
export const drawnTable: Rule = (lines, at) => {
  if (!/^\+[-=]{2}|^\|.*\|$/.test(textAt(lines, at))) return undefined
  const next = endOfRun(lines, at, (text) => /^[+|]/.test(text))
  return { blocks: codeBlock(lines.slice(at, next)), next }
}
