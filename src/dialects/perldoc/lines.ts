import type { PerlFile } from '../../source/perl'
import type { TextLine } from '../block-tags'

export interface DocLine extends TextLine {
  /** The offset of its comment. */
  start: number
  /** A hidden line shows nothing, but does not part its neighbours. */
  role: 'text' | 'header' | 'parameter' | 'value' | 'hidden'
}

const MARK = '#--'
const LIST_ENTRY = /^(?:(Parameter)|Returns?)(?::|\s|$)\s*/

/** Without the hyphens that lengthen the mark, and those that then close the line. A ruler has nothing else. */
function withoutRuler(text: string): string {
  if (/^[-\s#=+*]*$/.test(text)) return ''
  return (text.startsWith('-') ? text.replace(/^-+|(?<!-)-{2,}#?$/g, '') : text).trim()
}

/** The comments that hold the mark. The same characters in a string, a here-document or POD do not count. */
export function docLines(source: string, { spans, lines }: PerlFile): DocLine[] {
  return spans.flatMap(({ kind, start, end }): DocLine | [] => {
    const comment = kind === 'comment' ? source.slice(start, end).trimEnd() : ''
    const at = comment.indexOf(MARK)
    if (at < 0) return []
    const line = lines.lineAt(start)
    if (source.slice(lines.startOf(line), end).includes(`${MARK}#`)) return { role: 'hidden', text: '', line, start }
    const text = withoutRuler(comment.slice(at + MARK.length))
    const entry = LIST_ENTRY.exec(text)
    const listed = entry && (entry[1] ? 'parameter' : 'value')
    return { role: text.length > 1 && text.endsWith(':') ? 'header' : (listed ?? 'text'), text, line, start }
  })
}

/** The text of a `Parameter` or `Return` line, without that word. */
export function entryText({ text }: DocLine): string {
  return text.replace(LIST_ENTRY, '')
}
