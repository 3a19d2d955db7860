import type { Reporter } from '../../model/diagnostic'
import { dedent, firstWhere } from '../../source/lines'
import { isString, type PythonFile, STRING, type Statement, type Suite, spansWithin } from '../../source/python'
import type { Span } from '../../source/scanner'
import type { TextLine } from '../block-tags'
import { markersIn } from '../corndog/marker'

const OPENER = /^([a-z]{0,2})("""|'''|"|')/i
const UNCLOSED = /^[ru]{0,2}(?:"""|''')/i
/** All but these characters make an expression of a string. */
const NO_LITERAL = new RegExp(`[^${STRING}ruRU\\s()]`)

/** Only the escapes that the quotes force on an author are undone: `\n` in a description is meant to be read. */
function linesOf(written: string, firstLine: number, isRaw: boolean): TextLine[] {
  const [head = '', ...rest] = written.split('\n')
  const lines: TextLine[] = []
  let continued: TextLine | undefined
  for (const [index, own] of [head.trim(), ...dedent(rest)].entries()) {
    let continues = false
    const text = isRaw
      ? own
      : own.replace(/\\([\\'"]|$)/g, (_, character: string) => {
          continues = !character
          return character
        })
    const line = continued ?? { text: '', line: firstLine + index }
    if (!continued) lines.push(line)
    line.text += text
    continued = continues ? line : undefined
  }
  return lines
}

function literalLines(span: Span, { text, lines }: PythonFile): TextLine[] | undefined {
  // The scanner counts a prefix as part of a string only before triple quotes.
  const before = /[a-z]*$/i.exec(text.slice(Math.max(0, span.start - 2), span.start))?.[0]
  const written = before + text.slice(span.start, span.end)
  const [opener, prefix = '', quote = ''] = OPENER.exec(written) ?? []
  if (!opener || /[^ru]/i.test(prefix)) return undefined
  const content = written.slice(opener.length, -quote.length)
  if (span.kind === 'comment' && markersIn(content, quote).length > 0) return undefined
  return linesOf(content, lines.lineAt(span.start), /r/i.test(prefix))
}

/** Without its closing quotes a docstring reaches to the next declaration, or to the end of its block. */
function unclosedLines(first: Statement, file: PythonFile, report: Reporter): TextLine[] {
  const { text, lines, declarations } = file
  const line = lines.lineAt(first.start)
  const [opener = ''] = UNCLOSED.exec(first.code) ?? []
  report.warn({ line }, `this docstring is not closed; end it with ${opener.slice(-3)}`)
  const next = declarations[firstWhere(declarations, ({ start }) => start > first.start)]
  const { statements } = file
  let end = next?.start ?? text.length
  for (let at = firstWhere(statements, ({ start }) => start > first.start); at < statements.length; at++) {
    const { start, indent } = statements[at] as Statement
    if (indent < first.indent) end = Math.min(end, start)
    if (start >= end) break
  }
  return linesOf(text.slice(first.start + opener.length, end), line, /r/i.test(opener))
}

/** The text of a body's first statement, if that is nothing but a string and is not Corndog's. */
export function docstringOf({ first }: Suite, file: PythonFile, report: Reporter): TextLine[] {
  if (!first) return []
  if (UNCLOSED.test(first.code)) return unclosedLines(first, file, report)
  const [code = ''] = first.code.split(';', 1)
  if (NO_LITERAL.test(code) || /[ru]\s*\(/i.test(code)) return []
  const literals = spansWithin(file.spans, { ...first, end: first.start + code.length })
    .filter(isString)
    .map((span) => literalLines(span, file))
  return literals.every((lines) => lines !== undefined) ? literals.flat() : []
}
