import {
  addComment,
  addString,
  fenced,
  hereDocument,
  interpolated,
  lineComment,
  literal,
  nestingComment,
  plainCode,
  quoted,
  regularExpression,
  starredComment,
} from '../rules'
import type { Rule } from '../scanner'

/** Two slashes or more, except that four are a leader and the `//` that keeps whitespace. */
export const SLASHES = String.raw`//(?=//[ \t]+\S)|//+`

const slashes = lineComment(SLASHES)
const double = quoted('"', '"')
const single = quoted("'", "'")
/** One character in quotes. Any other apostrophe is a lifetime, a digit separator or prose in a directive. */
const character = literal(String.raw`'(?:\\[^\n][^'\n]{0,8}|[^'\\\n]|[\ud800-\udbff].)'`)

export const javascript: Rule[] = [
  slashes,
  starredComment,
  double,
  single,
  quoted('`', '`', { multiline: true, hole: '${' }),
  regularExpression(
    /(?:^|[(,=:[!&|?{};*%>~^]|(?<!\+)\+|(?<!-)-|(?<![.\w$])(?:return|typeof|case|in|of|void|delete|throw|new|else|do|yield|await))$/,
  ),
]

export const c: Rule[] = [
  slashes,
  starredComment,
  fenced(String.raw`\b(?:u8|[uUL])?R"[^\s()\\]{0,16}\(`, (opener) => `)${opener.slice(opener.indexOf('"') + 1, -1)}"`),
  double,
  character,
]

export const java: Rule[] = [slashes, starredComment, quoted('"""', '"""', { multiline: true }), double, character]

export const csharp: Rule[] = [
  slashes,
  starredComment,
  fenced('"{3,16}', (opener) => opener),
  literal(String.raw`@\$?"[^"]*(?:""[^"]*){0,1000}"`),
  interpolated(String.raw`\$"(?!"")`),
  double,
  character,
]

export const go: Rule[] = [slashes, starredComment, fenced('`', () => '`'), double, character]

export const rust: Rule[] = [
  lineComment(String.raw`//+(?:!(?=\s|-==))?`),
  nestingComment,
  fenced(String.raw`\b[bc]?r#{0,255}"`, (opener) => `"${opener.replace(/[^#]/g, '')}`),
  quoted('"', '"', { multiline: true }),
  character,
]

export const kotlin: Rule[] = [
  slashes,
  nestingComment,
  {
    // Of a run of quotes, the last three close the string.
    open: '"""',
    read(cursor) {
      const end = cursor.seek(/"{3,}/g, cursor.after)
      return addString(cursor, cursor.start, end < 0 ? cursor.text.length : end)
    },
  },
  quoted('`', '`', { raw: true }),
  quoted('"', '"', { hole: '${' }),
  character,
]

export const swift: Rule[] = [
  slashes,
  nestingComment,
  fenced('#{1,16}(?:"""|"|/)', (opener) => [...opener].reverse().join('')),
  quoted('"""', '"""', { multiline: true }),
  quoted('"', '"', { hole: '\\(' }),
]

export const wgsl: Rule[] = [slashes, nestingComment]

const url = literal(String.raw`\b[uU][rR][lL]\([ \t]*[^\s"'()][^\n()]*\)`)

export const css: Rule[] = [starredComment, url, double, single, plainCode(String.raw`\\.`)]

export const scss: Rule[] = [...css, lineComment('(?<!:)//+')]

export const phpEnd: Rule = plainCode(String.raw`\?>`)

export const php: Rule[] = [
  phpEnd,
  {
    // The end tag ends a line comment too.
    open: String.raw`//+|#+(?!\[)`,
    read(cursor) {
      const closer = /\?>|$/gm
      closer.lastIndex = cursor.after
      const end = closer.exec(cursor.text)?.index ?? cursor.text.length
      return addComment(cursor, 'line', end, end)
    },
  },
  starredComment,
  hereDocument(String.raw`<<<[ \t]*["']?\w+["']?`),
  quoted('"', '"', { multiline: true }),
  quoted("'", "'", { multiline: true }),
]
