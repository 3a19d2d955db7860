import type { Comment } from 'oxc-parser'
import type { Language } from './languages'
import { STARRED } from './rules'
import { type CommentSpan, type Span, scan } from './scanner'
import { parseScript } from './script-parser'
import { hasMoreTokens, MOST_PARSED_TOKENS } from './script-size'
import { SLASHES } from './syntax/c-family'

/** Only a parser can tell a division from a regular expression or a JSX tag. With no such slash, the rules are exact. */
function needsParser(text: string, spans: Span[]): boolean {
  if (text.includes('</') || text.includes('/>')) return true
  let index = 0
  for (let at = text.indexOf('/'); at >= 0; ) {
    while ((spans[index]?.end ?? Infinity) <= at) index++
    const span = spans[index]
    if (!span || span.start > at || (span.start === at && span.kind === 'string')) return true
    at = text.indexOf('/', span.end)
  }
  return false
}

const OPENERS = { Line: new RegExp(`${SLASHES}|#!`, 'y'), Block: new RegExp(STARRED, 'y') }

function commentSpan(text: string, { type, start, end }: Comment): CommentSpan {
  const opener = OPENERS[type]
  opener.lastIndex = start
  const textStart = opener.test(text) ? opener.lastIndex : start
  return type === 'Line'
    ? { kind: 'comment', style: 'line', start, end, textStart, textEnd: end }
    : { kind: 'comment', style: 'starred', start, end, textStart, textEnd: end - 2 }
}

/** The parser's comments, with those of the scanner's strings that do not contradict them. */
function merge(comments: CommentSpan[], scanned: Span[]): Span[] {
  const spans: Span[] = []
  let index = 0
  for (const span of scanned) {
    if (span.kind !== 'string') continue
    for (let comment = comments[index]; comment && comment.end <= span.start; comment = comments[++index]) {
      spans.push(comment)
    }
    if ((comments[index]?.start ?? Infinity) >= span.end) spans.push(span)
  }
  return spans.concat(comments.slice(index))
}

/** The comments and strings of code in one language. A script that does not parse keeps the scanner's reading. */
export function scanCode(text: string, language: Extract<Language, { rules: unknown }>): Span[] {
  const { spans } = scan(text, language.rules)
  if (language.kind !== 'script' || !needsParser(text, spans) || hasMoreTokens(text, MOST_PARSED_TOKENS)) return spans
  const parsed = parseScript(text, language.name)
  // After a fatal error the parser gives no statements, and only the comments that came before it.
  if (!parsed || (parsed.errors.length > 0 && parsed.program.body.length === 0)) return spans
  return merge(
    parsed.comments.map((comment) => commentSpan(text, comment)),
    spans,
  )
}
