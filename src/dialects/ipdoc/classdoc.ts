import type { Reporter } from '../../model/diagnostic'
import type { PerlFile } from '../../source/perl'
import type { DocComment } from './comments'

const OPENER = /^=begin[ \t]+classdoc(?!\S)/
const CLOSER = /^=end[ \t]+classdoc(?!\S)/

/** The `=begin classdoc` regions of a file's POD. One that lacks its `=end` ends with the POD, or at the next one. */
export function classdocComments(text: string, { spans, lines }: PerlFile, report: Reporter): DocComment[] {
  const comments: DocComment[] = []
  let open: DocComment | undefined
  const abandon = (): void => {
    if (open) report.warn({ line: open.line }, 'this block is not closed; end it with a line "=end classdoc"')
    open = undefined
  }
  for (const { start, end } of spans) {
    if (text[start] !== '=') continue
    for (let line = lines.lineAt(start), last = lines.lineAt(end - 1); line <= last; line++) {
      const written = text.slice(lines.startOf(line), lines.endOf(line)).trimEnd()
      if (OPENER.test(written)) {
        abandon()
        open = { lines: [], line, end: lines.endOf(line) }
        comments.push(open)
      } else if (CLOSER.test(written)) open = undefined
      else if (!/^=cut\b/.test(written)) open?.lines.push({ text: written, line })
    }
    abandon()
  }
  return comments
}
