import type { Reporter } from '../../model/diagnostic'
import { type CommentLine, commentLines } from '../../source/comment-lines'
import type { Language } from '../../source/languages'
import { indexLines } from '../../source/lines'
import { layoutOf } from '../../source/spans'
import type { ReadSettings } from '../dialect'
import { type SourceLine, tagIn, tagOf } from '../ketchup/tags'
import { codeOf } from './code'
import { isDirective, markersIn } from './marker'
import { type CapturedLine, codelineOpenAfter, wantsCode, withSignatures } from './take-code'
import { findEndTag, readVerbatim } from './verbatim'

/** The marked text of a file. */
export interface Capture {
  sections: SourceLine[][]
  /** The lines of comments that the text came from, in order. */
  comments: CommentLine[]
}

function follows(previous: CommentLine, comment: CommentLine): boolean {
  return comment.line - previous.line <= 1 && !previous.beforeCode && !comment.afterCode
}

export function capture(text: string, language: Language, mode: ReadSettings['capture'], report: Reporter): Capture {
  const index = indexLines(text)
  const layout = layoutOf(text, language)
  const comments = commentLines(text, layout.spans, index)
  const code = codeOf(text, layout, index)
  const result: Capture = { sections: [], comments: [] }
  let section: CapturedLine[] = []
  let codelineOpen = false

  // A line is asked about as the next one, and then again as the current one.
  let asked: CommentLine | undefined
  let answer: readonly number[] = []
  function markersOf(comment: CommentLine): readonly number[] {
    if (comment !== asked)
      answer = markersIn(comment.text, comment.closesBlock ? text.slice(comment.span.textEnd, comment.span.end) : '')
    asked = comment
    return answer
  }

  /** Whether an unmarked line goes on with the capture that holds the line before it. */
  const continues = (previous: CommentLine, comment: CommentLine): boolean =>
    mode === 'block' &&
    !previous.closesBlock &&
    follows(previous, comment) &&
    !(comment.beforeCode && comment.span !== previous.span) &&
    comment.text.trim() !== '' &&
    !isDirective(comment.text)

  function add(comment: CommentLine, from: number, to?: number): void {
    const piece = comment.text.slice(from, to)
    const trimmed = piece.trim()
    const kept = trimmed[0] === '/' && trimmed[1] === '/' ? 2 : 0
    const offset = comment.offset + from + (trimmed ? piece.indexOf(trimmed.charAt(0)) : piece.length) + kept
    const line = {
      text: trimmed.slice(kept),
      line: comment.line,
      column: offset - index.startOf(comment.line) + 1,
      offset,
    }
    section.push(line)
    codelineOpen = codelineOpenAfter(codelineOpen, line)
  }

  /** Whether a comment ends the open codeline. An unmarked comment that does not is private. */
  const closesCodeline = (comment: CommentLine | undefined): boolean =>
    codelineOpen &&
    comment !== undefined &&
    (mode === 'block' || markersOf(comment).length > 0) &&
    /(?:^|\s)-\//.test(comment.text)

  /**
   * Takes the code under the comment at `at`, up to an empty line or a comment. Returns the index of the comment at
   * which an open codeline goes on, if there is one.
   */
  function takeCode(at: number): number | undefined {
    let last = comments[at] as CommentLine
    let next = at + 1
    // The closer of a block comment may stand on a line of its own.
    if (comments[next]?.span === last.span && comments[next]?.closesBlock && !comments[next]?.text.trim()) {
      last = comments[next++] as CommentLine
    }
    // With another comment on the same line, only the code between the two is the tag's.
    const following = comments[next]
    if (last.beforeCode && following?.line === last.line) {
      const between = text.slice(last.span.end, following.span.start).trim()
      section.push({ text: between, line: last.line, column: 1, origin: 'code' })
      return closesCodeline(following) ? next : undefined
    }
    const first = last.line + Number(!last.beforeCode)
    let line = first
    for (; line <= index.count; line++) {
      const taken = code.lineText(line).trim()
      if (!taken) break
      section.push({ text: taken, line, column: 1, origin: 'code' })
      let marked = false
      for (let comment = comments[next]; comment && comment.line <= line; comment = comments[++next]) {
        if (closesCodeline(comment)) return next
        marked ||= markersOf(comment).length > 0
      }
      if (marked) return undefined
    }
    const under = comments[next]
    if (!codelineOpen || line === first || under?.line !== line) return undefined
    // The opener of a block comment may stand on a line of its own.
    if (!under.text.trim() && comments[next + 1]?.span === under.span) next++
    const resumed = comments[next] as CommentLine
    return markersOf(resumed).length > 0 || closesCodeline(resumed) ? next : undefined
  }

  /** Takes a code block or a literal that opens at `at`. Returns the index of its end tag, or of its last comment. */
  function takeVerbatim(at: number, name: string): { last: number; closed: boolean } {
    const opener = comments[at] as CommentLine
    let end = findEndTag(comments, at, name)
    const closer = comments[end]
    if (!closer) {
      report.warn(section.at(-1) ?? opener, `@${name} has no @end${name}, so it ends with its comment; add the end tag`)
      for (end = at + 1; end < comments.length; end++) {
        const [previous, comment] = [comments[end - 1], comments[end]] as [CommentLine, CommentLine]
        const marked = markersOf(comment).length > 0
        if (marked ? !(follows(previous, comment) && markersOf(previous).length) : !continues(previous, comment)) break
      }
    }
    const { lines, captured } = readVerbatim(text, index, opener, comments.slice(at + 1, end), closer)
    for (const line of lines) section.push(line)
    for (const comment of captured) result.comments.push(comment)
    if (!closer) section.push({ text: `@end${name}`, line: opener.line, column: 1, origin: 'implied' })
    return { last: closer ? end : end - 1, closed: closer !== undefined }
  }

  /** Reads the section whose first marker is in the comment at `first`. Returns the index of its last comment. */
  function readSection(first: number): number {
    for (let at = first; ; at++) {
      const comment = comments[at] as CommentLine
      const markers = markersOf(comment)
      const closes = markers.length > 1 && !comment.text.slice((markers.at(-1) ?? 0) + 3).trim()
      result.comments.push(comment)
      if (markers.length === 0) add(comment, 0)
      for (let nth = 0; nth < markers.length - Number(closes); nth++)
        add(comment, (markers[nth] ?? 0) + 3, markers[nth + 1])

      const lastLine = section[section.length - 1] as CapturedLine
      const tag = tagOf(lastLine)
      if (tag?.kind === 'verbatim') {
        const { last, closed } = takeVerbatim(at, tag.name)
        if (!closed) return last
        at = last - 1
        continue
      }
      const next = comments[at + 1]
      const isMarked = next !== undefined && markersOf(next).length > 0
      if (next && (isMarked ? markers.length > 0 && follows(comment, next) : !closes && continues(comment, next)))
        continue
      if (closes || !(codelineOpen || wantsCode(lastLine))) return at

      const resumed = takeCode(at)
      if (resumed === undefined) return at
      at = resumed - 1
    }
  }

  /** A docstring looks like one text, so a tag in it that the capture does not reach is most likely a mistake. */
  function warnOfLeftOutTag(comment: CommentLine): void {
    if (mode !== 'block' || comment.span.style !== 'docstring' || comment.span !== result.comments.at(-1)?.span) return
    const tag = tagIn(comment.text.trim())
    if (!tag || tag.kind === 'end') return
    const message = `@${tag.name} is left out, because the capture ends above it; put a marker before the tag`
    report.warn({ line: comment.line }, message)
  }

  for (let at = 0; at < comments.length; at++) {
    const comment = comments[at] as CommentLine
    if (markersOf(comment).length === 0) {
      warnOfLeftOutTag(comment)
      continue
    }
    section = []
    codelineOpen = false
    at = readSection(at)
    const lines = withSignatures(section, code, comments[at]?.line ?? 0, report)
    while (lines.length > 0 && !lines[lines.length - 1]?.text) lines.pop()
    if (lines.length > 0)
      result.sections.push(lines[0]?.text ? lines : lines.slice(lines.findIndex((line) => line.text)))
  }
  return result
}
