import { indentOf, lineEnd } from '../lines'
import { addComment, addString, fenced, hereDocument, lineComment, plainCode, quoted, starredComment } from '../rules'
import type { Rule } from '../scanner'

/** Two hyphens or more, leaving the one that belongs to a marker. */
const dashes = lineComment('--(?:-(?!==))*')
const hashAfterSpace = lineComment(String.raw`(?<!\S)#+`)

export const sql: Rule[] = [
  dashes,
  starredComment,
  quoted("\\b[eE]'", "'", { multiline: true }),
  quoted("'", "'", { raw: true, multiline: true }),
  quoted('"', '"', { raw: true }),
  quoted('`', '`', { raw: true }),
]

const longBracketEnd = (opener: string): string => `]${opener.replace(/[^=]/g, '')}]`

export const lua: Rule[] = [
  {
    open: String.raw`--\[={0,64}\[`,
    read(cursor) {
      const close = longBracketEnd(cursor.opener)
      const at = cursor.text.indexOf(close, cursor.after)
      const textEnd = at < 0 ? cursor.text.length : at
      return addComment(cursor, 'block', textEnd, at < 0 ? textEnd : at + close.length)
    },
  },
  dashes,
  fenced(String.raw`\[={0,64}\[`, longBracketEnd),
  quoted('"', '"'),
  quoted("'", "'"),
]

export const shell: Rule[] = [
  plainCode(String.raw`\\.|<<<`),
  lineComment(String.raw`(?<![^\s;&|(])#+`),
  hereDocument(String.raw`<<-?[ \t]*(?:"[^"\n]*"|'[^'\n]*'|\\?[A-Za-z_][\w-]*)`),
  quoted(String.raw`\$'`, "'", { multiline: true }),
  quoted('"', '"', { multiline: true, hole: '$(' }),
  quoted("'", "'", { raw: true, multiline: true }),
]

export const batch: Rule[] = [
  lineComment(String.raw`(?:^[ \t]*|&[ \t]*)(?:@?[Rr][Ee][Mm](?=\s|-==|$)|::+)`),
  quoted('"', '"', { raw: true }),
]

export const taskBuilder: Rule[] = [lineComment(String.raw`^[ \t]*:C[DM](?=[ \t]|$)`)]

export const properties: Rule[] = [
  plainCode(String.raw`\\\\|\\\n[ \t]*[#!]`),
  lineComment(String.raw`^[ \t]*(?:#+|!+)`),
]

/** In these formats a quote opens a string only at the start of a value; elsewhere it is prose. */
const valueStart = (quote: string, before: string): string => String.raw`${quote}(?<=(?:^|[${before}])[ \t]{0,80}.)`

export const ini: Rule[] = [
  lineComment(String.raw`(?<!\S)(?:#+|;+)`),
  quoted('"', '"'),
  quoted(valueStart("'", '=:'), "'"),
]

export const toml: Rule[] = [
  lineComment('#+'),
  quoted('"""', '"""', { multiline: true }),
  fenced("'''", () => "'''"),
  quoted('"', '"'),
  quoted("'", "'", { raw: true }),
]

/** The lines under `key: |` that are indented more than the key are text. */
const blockScalar: Rule = {
  open: String.raw`[|>](?<=(?:^|[:-][ \t])[ \t]{0,80}.)[-+\d]{0,2}(?=[ \t]*(?:[ \t]#.*)?$)`,
  read(cursor) {
    const { text, start, after } = cursor
    const headerEnd = lineEnd(text, after)
    const hash = text.slice(after, headerEnd).indexOf('#')
    if (hash >= 0) {
      const at = after + hash
      cursor.spans.push({
        kind: 'comment',
        style: 'line',
        start: at,
        end: headerEnd,
        textStart: at + 1,
        textEnd: headerEnd,
      })
    }
    let least = indentOf(text.slice(text.lastIndexOf('\n', start) + 1, start)) + 1
    let end = headerEnd
    for (let first = true; end < text.length; end = lineEnd(text, end + 1)) {
      const line = text.slice(end + 1, lineEnd(text, end + 1))
      if (!line.trim()) continue
      if (indentOf(line) < least) break
      if (first) least = indentOf(line)
      first = false
    }
    return end > headerEnd ? addString(cursor, headerEnd + 1, end) : end
  },
}

const YAML_VALUE = String.raw`:\-[{,?`

export const yaml: Rule[] = [
  hashAfterSpace,
  blockScalar,
  quoted(valueStart('"', YAML_VALUE), '"', { multiline: true }),
  {
    open: valueStart("'", YAML_VALUE),
    read(cursor) {
      let end = cursor.seek(/'/g, cursor.after)
      while (end >= 0 && cursor.text[end] === "'") end = cursor.seek(/'/g, end + 1)
      // A closing quote is followed by structure. Anything else shows that both were apostrophes.
      const closes = end >= 0 && /^[ \t]*(?:[\n#:,\]}]|$)/.test(cursor.text.slice(end, end + 80))
      return closes ? addString(cursor, cursor.start, end) : cursor.after
    },
  },
]

export const graphql: Rule[] = [lineComment('#+'), quoted('"""', '"""', { multiline: true }), quoted('"', '"')]
