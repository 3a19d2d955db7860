import { type LineIndex, lineEnd } from './lines'
import type { CommentSpan, Span } from './scanner'

/** One line of a comment. */
export interface CommentLine {
  /** The line's share of the comment's text: without the leader, delimiters and gutter, but not trimmed. */
  text: string
  /** The offset of `text` in the file. */
  offset: number
  line: number
  span: CommentSpan
  /** Code stands before the comment on this line. */
  afterCode: boolean
  /** Code stands after the comment on this line. */
  beforeCode: boolean
  /** The last line of a block comment. */
  closesBlock: boolean
}

const GUTTER = /^[ \t]*\*(?=\s|$|-==)/

/** The lines of a block comment's text, each with the length of its gutter if all the continuation lines have one. */
function blockLines(text: string, span: CommentSpan): { text: string; gutter: number }[] {
  const lines = text.slice(span.textStart, span.textEnd).split('\n')
  const guttered = span.style === 'starred' && lines.every((line, index) => !index || !line.trim() || GUTTER.test(line))
  return lines.map((line, index) => {
    const gutter = guttered && index > 0 ? (GUTTER.exec(line)?.[0].length ?? 0) : 0
    // Stars before the closer, as in `**/`, are part of it.
    const isLast = span.style === 'starred' && index === lines.length - 1
    return { text: (isLast ? line.replace(/(?<!\S)\*+$/, '') : line).slice(gutter), gutter }
  })
}

function skipBlanks(text: string, from: number, step: 1 | -1): number {
  let at = from
  while (at >= 0 && at < text.length && (text.charCodeAt(at) === 32 || text.charCodeAt(at) === 9)) at += step
  return at
}

/** Splits a file's comments into lines. */
export function commentLines(text: string, spans: Span[], index: LineIndex): CommentLine[] {
  const comments = spans.filter((span) => span.kind === 'comment')
  const lines: CommentLine[] = []
  comments.forEach((span, position) => {
    let line = index.lineAt(span.start)
    const before = skipBlanks(text, span.start - 1, -1)
    const after = skipBlanks(text, span.end, 1)
    // JSX and Svelte wrap a comment in braces, which are no code of their own.
    const braced =
      text[before] === '{' && text[after] === '}' && !/[)\w>]/.test(text.charAt(skipBlanks(text, before - 1, -1)))
    const previous = lines[lines.length - 1]
    const follows = previous && previous.span.end > before
    const afterCode =
      follows && previous.line === line ? previous.afterCode : !braced && before >= 0 && text[before] !== '\n'
    const beforeCode = !braced && after < text.length && text[after] !== '\n' && comments[position + 1]?.start !== after
    let offset = span.textStart
    if (span.style === 'line') {
      lines.push({
        text: text.slice(offset, span.textEnd),
        offset,
        line,
        span,
        afterCode,
        beforeCode,
        closesBlock: false,
      })
      return
    }
    const parts = blockLines(text, span)
    parts.forEach((part, number) => {
      const closesBlock = number === parts.length - 1
      lines.push({
        text: part.text,
        offset: offset + part.gutter,
        line: line++,
        span,
        afterCode: afterCode && number === 0,
        beforeCode: beforeCode && closesBlock,
        closesBlock,
      })
      if (!closesBlock) offset = lineEnd(text, offset) + 1
    })
  })
  return lines
}
