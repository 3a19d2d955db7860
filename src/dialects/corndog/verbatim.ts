import type { CommentLine } from '../../source/comment-lines'
import { dedent, type LineIndex } from '../../source/lines'
import { type SourceLine, tagIn } from '../ketchup/tags'
import { MARKER, markersIn } from './marker'

const LEADING_MARKER = /^\s*-==(?![=-])/

const withoutMarker = (comment: CommentLine): string => comment.text.replace(LEADING_MARKER, '')

/** The index of the comment that ends the block opened at `open`, or -1 when the file ends or another opens first. */
export function findEndTag(comments: CommentLine[], open: number, name: string): number {
  for (let at = open + 1; at < comments.length; at++) {
    const comment = comments[at] as CommentLine
    if (!comment.text.includes('@')) continue
    const [marker] = markersIn(comment.text, '')
    const tag =
      tagIn(comment.text) ?? (marker === undefined ? undefined : tagIn(comment.text.slice(marker + MARKER.length)))
    if (tag?.name === `end${name}`) return at
    if (tag?.name === name) break
  }
  return -1
}

/** A leading `//` keeps the whitespace after it, but with exactly one space it is a comment of the example. */
function keepWhitespace(line: string): { text: string; exact: boolean } {
  const kept = /^\s*\/\/(?! \S|\/)(.*)/.exec(line)?.[1]
  return { text: kept ?? line, exact: kept !== undefined }
}

/**
 * The lines between a `@codeblock` or `@literal` and its end tag, and the comments among them that were captured.
 * Once there is live code in the block, a comment without a marker is part of that code and keeps its leader.
 */
export function readVerbatim(
  text: string,
  index: LineIndex,
  opener: CommentLine,
  inside: CommentLine[],
  closer: CommentLine | undefined,
): { lines: SourceLine[]; captured: CommentLine[] } {
  const alone = new Map(
    inside.filter((comment) => !comment.afterCode && !comment.beforeCode).map((one) => [one.line, one]),
  )
  const last = closer ? closer.line - Number(!closer.afterCode) : (inside.at(-1)?.line ?? opener.line)
  const rows: { line: number; raw: string; comment: CommentLine | undefined }[] = []
  for (let line = opener.line + 1; line <= last; line++) {
    const end = line === closer?.line ? closer.span.start : index.endOf(line)
    rows.push({ line, raw: text.slice(index.startOf(line), end), comment: alone.get(line) })
  }
  if (rows.some((row) => !row.comment && row.raw.trim())) {
    for (const row of rows) {
      const { comment } = row
      const isOwn =
        comment && comment.span.style !== 'line' && (comment.span === opener.span || comment.span === closer?.span)
      if (comment && !isOwn && !LEADING_MARKER.test(comment.text)) row.comment = undefined
    }
  }

  const written = rows.map(({ comment }) => keepWhitespace(comment ? withoutMarker(comment) : ''))
  const comments = dedent(written.map((row) => (row.exact ? '' : row.text)))
  const code = dedent(rows.map((row) => (row.comment ? '' : row.raw)))
  const lines = rows.map(({ line, comment }, at): SourceLine => {
    const own = written[at]?.exact ? written[at].text.trimEnd() : comments[at]
    return { text: (comment ? own : code[at]) ?? '', line, column: 1, origin: 'code' }
  })
  // A block comment's closer or opener on a line of its own is no line of the example.
  const isDelimiter = ({ comment }: (typeof rows)[number]): boolean =>
    comment !== undefined &&
    comment.span.style !== 'line' &&
    !comment.text.trim() &&
    (comment.closesBlock || comment.offset === comment.span.textStart)
  return {
    lines: lines.filter((_, at) => !isDelimiter(rows[at] as (typeof rows)[number])),
    captured: rows.flatMap((row) => row.comment ?? []),
  }
}
