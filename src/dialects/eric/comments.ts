import { dedent } from '../../source/lines'
import { isString, type PythonFile } from '../../source/python'
import type { TextLine } from '../block-tags'
import { markersIn } from '../corndog/marker'

export interface DocComment {
  lines: TextLine[]
  line: number
  endLine: number
  start: number
  isClosed: boolean
}

const FENCE = '###'
const RULER = /^#{4,}$/

/** The comments between two lines of `###` that have text and are not Corndog's. An unclosed one ends at code. */
export function docComments({ text, spans, lines }: PythonFile): DocComment[] {
  const comments: DocComment[] = []
  let open: DocComment | undefined
  let lastEnd = 0
  for (const span of spans) {
    if (isString(span)) continue
    const line = lines.lineAt(span.start)
    if (open && text.slice(lastEnd, span.start).trim()) open = undefined
    lastEnd = span.end
    const written = text.slice(span.start, span.end).trimEnd()
    if (!open) {
      if (written !== FENCE || text.slice(lines.startOf(line), span.start).trim()) continue
      open = { lines: [], line, endLine: line, start: span.start, isClosed: false }
      comments.push(open)
      continue
    }
    // A fence that stands alone is a ruler.
    if (open.lines.length === 0 && line > open.endLine + 1) {
      open = written === FENCE ? Object.assign(open, { line, endLine: line, start: span.start }) : undefined
      continue
    }
    if (line > open.endLine + 1) open.lines.push({ text: '', line: line - 1 })
    open.endLine = line
    if (written === FENCE) {
      open.isClosed = true
      open = undefined
    } else open.lines.push({ text: RULER.test(written) ? '' : written.replace(/^#+/, ''), line })
  }
  return comments
    .filter(({ lines }) => lines.some(({ text }) => text) && lines.every(({ text }) => !markersIn(text, '').length))
    .map((comment) => {
      const texts = dedent(comment.lines.map(({ text }) => text))
      return { ...comment, lines: comment.lines.map(({ line }, at) => ({ text: texts[at] ?? '', line })) }
    })
}
