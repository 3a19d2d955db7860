import { indentOf, lineEnd } from '../lines'
import {
  addComment,
  addString,
  codeBefore,
  fenced,
  hereDocument,
  lineComment,
  plainCode,
  quoted,
  readQuoted,
  starredComment,
} from '../rules'
import type { Rule } from '../scanner'

/** Two hyphens or more, leaving the one that belongs to a marker. */
const dashes = lineComment('--(?:-(?!==))*')
const hashAfterSpace = lineComment(String.raw`(?<!\S)#+`)

export const sql: Rule[] = [
  dashes,
  starredComment,
  quoted("\\b[eE]'", "'", { multiline: true }),
  lineComment(String.raw`^[ \t]*#+(?=\s|-==)`),
  {
    // A backslash escapes in MySQL only. Before a letter, as in `'it\'s'`, the quote cannot be a closing one.
    open: "'",
    read(cursor) {
      const end = cursor.seek(/(?<!\\)'|'(?!\p{L})/gu, cursor.after)
      return end < 0 ? cursor.after : addString(cursor, cursor.start, end)
    },
  },
  {
    // After `AS` or `DO`, dollar quotes hold a body of code, with comments of its own.
    open: String.raw`(?<![\w$])\$(?:[A-Za-z_]\w*)?\$`,
    read(cursor) {
      const { opener, after, memory } = cursor
      if (memory.delete(opener)) return after
      if (/\b(?:as|do|delimiter|plpgsql)$/i.test(codeBefore(cursor))) {
        memory.set(opener, after)
        return after
      }
      if (!/(?:[(,=|]|\b(?:select|is|execute|default|return))$/i.test(codeBefore(cursor))) return after
      const end = cursor.text.indexOf(opener, after)
      return addString(cursor, cursor.start, end < 0 ? cursor.text.length : end + opener.length)
    },
  },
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
      if (at < 0) return addComment(cursor, 'block', cursor.text.length, cursor.text.length)
      // By custom the closer is written `--]]`.
      const dashed = /\s--$/.test(cursor.text.slice(cursor.after, at).slice(-3))
      return addComment(cursor, 'block', dashed ? at - 2 : at, at + close.length)
    },
  },
  dashes,
  fenced(String.raw`\[={0,64}\[`, longBracketEnd),
  quoted('"', '"'),
  quoted("'", "'"),
]

export const shell: Rule[] = [
  plainCode(String.raw`\\.|<<<|\$\{[^{}\n"']{0,200}\}`),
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

/** A tag and an anchor may stand before a value. */
const NODE_PROPERTIES = String.raw`(?:[!&]\S{0,80} ){0,2}`

/** The lines under `key: |` that are indented more than the key are text. */
const blockScalar: Rule = {
  open: String.raw`[|>](?<=(?:^|[:-][ \t])[ \t]{0,80}${NODE_PROPERTIES}.)[-+\d]{0,2}(?=[ \t]*(?:[ \t]#.*)?$)`,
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

const yamlQuote = (quote: string): string => String.raw`${quote}(?<=(?:^|[:\-[{,?])[ \t]{0,80}${NODE_PROPERTIES}.)`

/** A closing quote is followed by structure. Anything else shows that both quotes were prose. */
const closesValue = (text: string, end: number): boolean => /^[ \t]*(?:[\n#:,\]}]|$)/.test(text.slice(end, end + 80))

export const yaml: Rule[] = [
  hashAfterSpace,
  blockScalar,
  {
    open: yamlQuote('"'),
    read(cursor) {
      const end = readQuoted(cursor, '"', { multiline: true })
      if (end === cursor.after || closesValue(cursor.text, end)) return end
      cursor.spans.pop()
      return cursor.after
    },
  },
  {
    open: yamlQuote("'"),
    read(cursor) {
      let end = cursor.seek(/'/g, cursor.after)
      while (end >= 0 && cursor.text[end] === "'") end = cursor.seek(/'/g, end + 1)
      return end >= 0 && closesValue(cursor.text, end) ? addString(cursor, cursor.start, end) : cursor.after
    },
  },
]

export const graphql: Rule[] = [lineComment('#+'), quoted('"""', '"""', { multiline: true }), quoted('"', '"')]
