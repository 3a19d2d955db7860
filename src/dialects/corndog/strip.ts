import { reporter } from '../../model/diagnostic'
import type { Language } from '../../source/languages'
import type { CommentSpan } from '../../source/scanner'
import type { ReadSettings } from '../dialect'
import { capture } from './capture'

/** A stretch of a file and what takes its place. */
export interface Removal {
  start: number
  end: number
  replacement: string
}

/** Text that `normalize` would give the same captures for, but with every offset kept. */
function withSameOffsets(code: string): string {
  return code
    .replaceAll('\r\n', ' \n')
    .replaceAll('\r', '\n')
    .replace(/[\u00a0\u202f\ufeff]/g, ' ')
}

/**
 * Where the captured comments of a file are. Line ends stay, because a line end inside a comment can end a statement.
 * A block comment that was captured only in part, such as one with a licence, loses just the captured lines.
 */
export function capturedRanges(code: string, language: Language, mode: ReadSettings['capture']): Removal[] {
  const text = withSameOffsets(code)
  const bySpan = new Map<CommentSpan, Removal[]>()
  for (const { span, offset, text: line } of capture(text, language, mode, reporter('', [])).comments) {
    const lines = bySpan.get(span) ?? []
    const end = offset + line.trimEnd().length
    // A star before the removed text and a slash after it would close the comment.
    if (end > offset && lines.at(-1)?.start !== offset) lines.push({ start: offset, end, replacement: ' ' })
    bySpan.set(span, lines)
  }
  return [...bySpan].flatMap(([span, lines]) => {
    // A docstring is a statement, and so code.
    if (span.style === 'docstring') return []
    const gaps = [...lines, { start: span.textEnd }].map(({ start }, at) =>
      text.slice(lines[at - 1]?.end ?? span.textStart, start),
    )
    if (span.style !== 'line' && /[^\s*]/.test(gaps.join(''))) return lines
    const end = span.style === 'line' && code[span.end - 1] === '\r' ? span.end - 1 : span.end
    const lineEnds = code.slice(span.start, end).replace(/[^\r\n]/g, '')
    // In a script a comment separates two words. In CSS and in markup it is nothing at all.
    const separates = span.style === 'starred' && /\S\S/.test(text.charAt(span.start - 1) + text.charAt(end))
    const filler = span.style === 'block' ? lineEnds && `<!--${lineEnds}-->` : lineEnds || (separates ? '/**/' : '')
    return [{ start: span.start, end, replacement: filler }]
  })
}
