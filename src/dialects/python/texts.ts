import type { Reporter } from '../../model/diagnostic'
import { dedent, firstWhere } from '../../source/lines'
import type { PythonFile } from '../../source/python'
import type { PythonVariable } from '../../source/python-variables'
import type { TextLine } from '../block-tags'
import { markersIn } from '../corndog/marker'
import { docstringOf } from '../eric/docstrings'

/** The `#:` comment at the end of a statement, or else those on the lines right above it. */
function commentOf({ statement }: PythonVariable, { text, spans, lines }: PythonFile): TextLine[] {
  const commentAt = (index: number, line: number, isAlone: boolean): TextLine | undefined => {
    const span = spans[index]
    if (!span || !text.startsWith('#:', span.start) || lines.lineAt(span.start) !== line) return undefined
    if (isAlone && text.slice(lines.startOf(line), span.start).trim()) return undefined
    return { text: text.slice(span.start + 2, span.end), line }
  }
  const after = firstWhere(spans, ({ start }) => start >= statement.end)
  const trailing = commentAt(after, lines.lineAt(statement.end), false)
  const found = trailing ? [trailing] : []
  const before = firstWhere(spans, ({ start }) => start >= statement.start)
  for (let up = 1; !trailing; up++) {
    const comment = commentAt(before - up, lines.lineAt(statement.start) - up, true)
    if (!comment) break
    found.push(comment)
  }
  if (found.some((one) => markersIn(one.text, '').length > 0)) return []
  const texts = dedent(found.reverse().map((one) => one.text))
  return found.map(({ line }, at) => ({ text: texts[at] ?? '', line }))
}

/** The text of a variable: the string under it, or its `#:` comment. */
export function textOfVariable(variable: PythonVariable, file: PythonFile, report: Reporter): TextLine[] {
  const docstring = docstringOf({ first: variable.next, bodyStart: variable.statement.end }, file, report)
  return docstring.length > 0 ? docstring : commentOf(variable, file)
}
