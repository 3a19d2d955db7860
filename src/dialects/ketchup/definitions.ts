import type { Reporter } from '../../model/diagnostic'
import type { Definition } from '../../model/document'
import { parseInline } from './inline'
import { lineFrom, type SourceLine } from './tags'

/** The offset of the colon that ends a row's name, or -1 when the line continues the row before it. */
function separator(text: string, isFirst: boolean): number {
  // With no space after the colon, only a plain name counts: not a port, a drive, a scope or an address.
  const tight = /^(?!mailto:)[\p{L}_$][\p{L}\p{N}_$.-]+(?=:[\p{L}*_"'(])/u
  const named = /^\S+?[ \t]*(?=:(?:\s|$))/.exec(text) ?? tight.exec(text)
  if (named) return named[0].length
  return isFirst ? ((/:(?=\s|$)/.exec(text) ?? /:(?!\/\/)/.exec(text))?.index ?? -1) : -1
}

/** The offset of the colon after a name of several words, or -1. A colon in a codeline ends no name. */
function separatorAfterWords(text: string): number {
  const colon = text.search(/:(?=\s|$)/)
  return colon > 0 && !/(?:^|\s)\/-|-\//.test(text.slice(0, colon)) ? colon : -1
}

/** On a line that starts at or before the column `margin`, a name may have spaces. */
export function parseDefinitions(lines: SourceLine[], report: Reporter, margin = 0): Definition[] {
  const rows: { name: string; text: SourceLine[]; line: number }[] = []
  for (const line of lines) {
    const last = rows[rows.length - 1]
    let colon = separator(line.text, !last)
    if (colon < 0 && line.column <= margin) colon = separatorAfterWords(line.text)
    if (colon >= 0)
      rows.push({ name: line.text.slice(0, colon).trim(), text: [lineFrom(line, colon + 1)], line: line.line })
    else if (last) last.text.push(line)
    else {
      report.warn(line, 'this row has no name; write it as "name: description"')
      rows.push({ name: '', text: [line], line: line.line })
    }
  }
  return rows.map(({ name, text, line }) => {
    const content = parseInline(text[0]?.text ? text : text.slice(1), report)
    return { name, body: content.length ? [{ type: 'paragraph', content, line }] : [], line }
  })
}
