import { lineEnd } from './lines'
import type { CommentSpan, Cursor, Rule } from './scanner'

export function addString(cursor: Cursor, start: number, end: number): number {
  cursor.spans.push({ kind: 'string', start, end })
  return end
}

export function addComment(cursor: Cursor, style: CommentSpan['style'], textEnd: number, end: number): number {
  cursor.spans.push({ kind: 'comment', style, start: cursor.start, end, textStart: cursor.after, textEnd })
  return end
}

/** A comment from its leader to the end of the line. */
export function lineComment(open: string): Rule {
  return {
    open,
    read(cursor) {
      const end = lineEnd(cursor.text, cursor.after)
      return addComment(cursor, 'line', end, end)
    },
  }
}

/** A comment between two delimiters. Unclosed, it runs to the end of the file. */
export function blockComment(open: string, close: string, style: CommentSpan['style'] = 'block'): Rule {
  return {
    open,
    read(cursor) {
      const at = cursor.text.indexOf(close, cursor.after)
      const length = cursor.text.length
      return at < 0 ? addComment(cursor, style, length, length) : addComment(cursor, style, at, at + close.length)
    },
  }
}

/** `/*` and any more stars or a `!`, but not the star of its own closer. */
export const STARRED = String.raw`/\*(?:\*(?!/))*(?:!(?=\s|-==))?`

export const starredComment: Rule = blockComment(STARRED, '*/', 'starred')

/** A starred comment that may hold others, as in Rust, Swift and Kotlin. */
export const nestingComment: Rule = {
  open: STARRED,
  read(cursor) {
    const delimiter = /\/\*|\*\//g
    delimiter.lastIndex = cursor.after
    for (let depth = 1, match = delimiter.exec(cursor.text); match; match = delimiter.exec(cursor.text)) {
      depth += match[0] === '/*' ? 1 : -1
      if (depth === 0) return addComment(cursor, 'starred', match.index, delimiter.lastIndex)
    }
    return addComment(cursor, 'starred', cursor.text.length, cursor.text.length)
  },
}

interface Quoting {
  /** Backslashes escape nothing. */
  raw?: boolean
  multiline?: boolean
  /** What opens code inside the string. It ends with the bracket that the code's end must match. */
  hole?: string
}

/** Reads a string whose opener is at the cursor. A quote with no partner, such as an apostrophe, is passed over. */
export function readQuoted(cursor: Cursor, close: string, { raw, multiline, hole }: Quoting): number {
  const { text, after, spans } = cursor
  if (after <= (cursor.memory.get(close) ?? -1)) return after
  let start = cursor.start
  let at = after
  while (at < text.length && (multiline || text[at] !== '\n')) {
    if (text.startsWith(close, at)) return addString(cursor, start, at + close.length)
    if (hole && text.startsWith(hole, at)) {
      addString(cursor, start, at + hole.length)
      at = cursor.nested(at + hole.length, hole.endsWith('(') ? '()' : '{}')
      start = Math.max(at - 1, spans.at(-1)?.end ?? 0)
    } else at += !raw && text[at] === '\\' ? 2 : 1
  }
  if (start >= after) return addString(cursor, start, Math.min(at, text.length))
  cursor.memory.set(close, at)
  return after
}

export function quoted(open: string, close: string, quoting: Quoting = {}): Rule {
  return { open, read: (cursor) => readQuoted(cursor, close, quoting) }
}

/** A one-line string with code in single braces, as in Python and C#. That code may hold the string's own quote. */
export function interpolated(open: string): Rule {
  const rule: Rule = {
    open,
    read(cursor) {
      const { text, after, opener } = cursor
      const close = opener.slice(-1)
      if (after > (cursor.memory.get(rule) ?? -1)) {
        let inner = ''
        let at = after
        for (let depth = 0; at < text.length && text[at] !== '\n'; at++) {
          const character = text.charAt(at)
          if (character === '\\' || (depth === 0 && text.startsWith('{{', at))) at++
          else if (inner) inner = character === inner ? '' : inner
          else if (character === '{') depth++
          else if (depth === 0 && character === close) return addString(cursor, cursor.start, at + 1)
          else if (depth > 0 && character === '}') depth--
          else if (depth > 0 && (character === '"' || character === "'")) inner = character
        }
        cursor.memory.set(rule, at)
      }
      return readQuoted(cursor, close, {})
    },
  }
  return rule
}

/** A string whose closer depends on its opener, such as `r#"…"#`. Unclosed, it runs to the end of the file. */
export function fenced(open: string, closeFor: (opener: string) => string): Rule {
  return {
    open,
    read(cursor) {
      const close = closeFor(cursor.opener)
      const at = cursor.text.indexOf(close, cursor.after)
      return addString(cursor, cursor.start, at < 0 ? cursor.text.length : at + close.length)
    },
  }
}

/** A string that one pattern matches whole. */
export function literal(open: string): Rule {
  return { open, read: (cursor) => addString(cursor, cursor.start, cursor.after) }
}

/** Code that would otherwise look like the start of a comment or a string. */
export function plainCode(open: string): Rule {
  return { open, read: (cursor) => cursor.after }
}

/** An opener such as `<<~'END'`, whose last word or quoted text is the terminator. */
export function hereDocument(open: string): Rule {
  return {
    open,
    read(cursor) {
      cursor.hereDocument(cursor.opener.replace(/^<+[-~]?\s*\\?/, '').replace(/^(["'`])(.*)\1$/, '$2'))
      return cursor.after
    },
  }
}

/** The last few characters of code before the cursor, without comments and trailing whitespace. A string shows as `"`. */
export function codeBefore({ text, start, spans }: Cursor): string {
  let end = start
  for (let index = spans.length - 1; ; index--) {
    while (end > 0 && /\s/.test(text.charAt(end - 1))) end--
    const span = spans[index]
    if (!span || span.end < end) return text.slice(Math.max(span?.end ?? 0, end - 16), end)
    if (span.kind === 'string') return /[{(]/.test(text.charAt(span.end - 1)) ? '(' : '"'
    end = span.start
  }
}

/** A slash opens a regular expression where `expected` matches the code before it, and divides elsewhere. */
export function regularExpression(expected: RegExp): Rule {
  const rule: Rule = {
    open: '/',
    read(cursor) {
      const { text, after } = cursor
      if (after <= (cursor.memory.get(rule) ?? -1) || !expected.test(codeBefore(cursor))) return after
      let inClass = false
      let at = after
      for (; at < text.length && text[at] !== '\n'; at += text[at] === '\\' ? 2 : 1) {
        if (text[at] === '/' && !inClass) return addString(cursor, cursor.start, at + 1)
        if (text[at] === '[' || text[at] === ']') inClass = text[at] === '['
      }
      cursor.memory.set(rule, at)
      return after
    },
  }
  return rule
}

const PARTNERS: Record<string, string> = { '(': ')', '[': ']', '{': '}', '<': '>' }

/** The offset after a Perl or Ruby quote whose delimiter is at `open`, or -1. Brackets nest. */
export function delimitedEnd(cursor: Cursor, open: number): number {
  const { text } = cursor
  const opener = text.charAt(open)
  const closer = PARTNERS[opener] ?? opener
  if (cursor.memory.has(`delimited ${closer}`)) return -1
  for (let at = open + 1, depth = 1; at < text.length; at += text[at] === '\\' ? 2 : 1) {
    if (text[at] === closer && --depth === 0) return at + 1
    if (text[at] === opener && opener !== closer) depth++
  }
  cursor.memory.set(`delimited ${closer}`, text.length)
  return -1
}

export function isBracket(character: string): boolean {
  return character in PARTNERS
}
