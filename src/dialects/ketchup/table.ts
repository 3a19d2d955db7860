import type { Reporter } from '../../model/diagnostic'
import type { Inline, Table } from '../../model/document'
import { parseInline } from './inline'
import { CODELINE_MARKS, lineFrom, type SourceLine } from './tags'

const MARKS = new RegExp(`${CODELINE_MARKS}|\\|`, 'gu')

/** Splits a row at the pipes that are neither escaped nor inside a closed codeline. */
function cellsOf(row: SourceLine): SourceLine[] {
  const pipes: number[] = []
  let beforeCodeline = -1
  for (const { 0: mark, index } of row.text.matchAll(MARKS)) {
    if (mark === '|') pipes.push(index)
    else if (mark === '/-' && beforeCodeline < 0) beforeCodeline = pipes.length
    else if (mark === '-/' && beforeCodeline >= 0) {
      pipes.length = beforeCodeline
      beforeCodeline = -1
    }
  }
  return [-1, ...pipes].map((pipe, index) => lineFrom(row, pipe + 1, pipes[index]))
}

const isDivider = ({ text }: SourceLine): boolean => text.includes('---') && !/[^-|+:\s]/.test(text)

export function parseTable(lines: SourceLine[], line: number, report: Reporter): Table {
  const divider = lines.findIndex(isDivider)
  const read = (rows: SourceLine[]): Inline[][][] =>
    rows.map((row) => cellsOf(row).map((cell) => parseInline([cell], report)))
  return { type: 'table', head: read(lines.slice(0, Math.max(0, divider))), rows: read(lines.slice(divider + 1)), line }
}
