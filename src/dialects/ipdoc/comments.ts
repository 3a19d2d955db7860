import type { Reporter } from '../../model/diagnostic'
import type { PerlFile } from '../../source/perl'
import type { TextLine } from '../block-tags'

export interface DocComment {
  lines: TextLine[]
  line: number
  /** The offset after its last line. */
  end: number
}

/** More stars make a ruler, and a slash a file pattern. */
const OPENER = /^#\/\*\*(?=\s|$)/
const CLOSER_ALONE = /^#\s*\*+\/$/
const CLOSER_AFTER_TEXT = /(?:#|\s)\*\/$/

/** The comments between an opener and a closer. One that lacks its closer ends at the next code or opener. */
export function docComments(text: string, { spans, lines }: PerlFile, report: Reporter): DocComment[] {
  const comments: DocComment[] = []
  let open: DocComment | undefined
  const abandon = (): void => {
    if (open) report.warn({ line: open.line }, 'this comment is not closed; end it with a line "#*/"')
    open = undefined
  }
  for (const { kind, start, end } of spans) {
    if (kind !== 'comment') continue
    if (open && text.slice(open.end, start).trim()) abandon()
    const written = text.slice(start, end).trimEnd()
    const line = lines.lineAt(start)
    const opens = OPENER.test(written)
    if (opens) {
      abandon()
      open = { lines: [], line, end }
      comments.push(open)
      if (written !== '#/**' || text.slice(lines.startOf(line), start).trim())
        report.warn({ line }, '"#/**" shares its line; put it on a line of its own')
    }
    if (!open) continue
    if (!opens && line > lines.lineAt(open.end) + 1) open.lines.push({ text: '', line: line - 1 })
    open.end = end
    if (CLOSER_ALONE.test(written)) {
      open = undefined
      continue
    }
    const content = written.replace(opens ? OPENER : /^#+/, '')
    open.lines.push({ text: content.replace(CLOSER_AFTER_TEXT, '').replace(/^[ \t]/, ''), line })
    if (!CLOSER_AFTER_TEXT.test(content)) continue
    if (!opens) report.warn({ line }, '"#*/" shares its line; put it on a line of its own')
    open = undefined
  }
  abandon()
  return comments
}
