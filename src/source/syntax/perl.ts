import {
  addString,
  codeBefore,
  delimitedEnd,
  hereDocument,
  isBracket,
  lineComment,
  literal,
  plainCode,
  quoted,
  regularExpression,
} from '../rules'
import type { Cursor, Rule } from '../scanner'

/** Everything from the opener to the end of a pattern's first match, or of the file, is no code. */
function section(open: string, end: RegExp): Rule {
  return {
    open,
    read(cursor) {
      const found = cursor.seek(end, cursor.start)
      return addString(cursor, cursor.start, found < 0 ? cursor.text.length : found)
    },
  }
}

function readQuoteLike(cursor: Cursor, parts: number): number {
  const { text, after } = cursor
  let end = delimitedEnd(cursor, after - 1)
  if (end >= 0 && parts === 2) {
    const gap = /(?:\s|#[^\n]*\n){0,200}/y
    gap.lastIndex = end
    gap.test(text)
    end = delimitedEnd(cursor, isBracket(text.charAt(after - 1)) ? gap.lastIndex : end - 1)
  }
  if (end < 0) return after
  // A modifier, as in `/x/s`, opens no substitution.
  const modifiers = /[a-z]*/y
  modifiers.lastIndex = addString(cursor, cursor.start, end)
  modifiers.test(text)
  return modifiers.lastIndex
}

/** `q{…}`, `m/…/`, `s/…/…/` and their kin, but not a variable, a method, a file test or a hash key of that name. */
const quoteLike: Rule = {
  open: String.raw`(?<![\w$@%&*:']|->|[^\w)\]}]-|\bsub[ \t]{1,8})(?:q[qwrx]?|m|s|y|tr)(?:#|\s{0,80}(?!=>)[^\w\s#;)\]}>])`,
  read: (cursor) => readQuoteLike(cursor, /^[syt]/.test(cursor.opener) ? 2 : 1),
}

const BEFORE_PATTERN =
  /(?:^|[(,=:[!&|?{;~<]|=>|\.\.|(?<![\w$@%>])(?:if|elsif|unless|while|until|when|and|or|not|split|grep|map|return))$/

/** After a brace, a slash divides a subscript, unless it starts both its line and a word: then a block has ended. */
function opensPattern(cursor: Cursor): boolean {
  const before = codeBefore(cursor)
  if (!before.endsWith('}')) return BEFORE_PATTERN.test(before)
  return /\n[ \t]*\/\S$/.test(cursor.text.slice(Math.max(0, cursor.start - 200), cursor.after + 1))
}

export const perl: Rule[] = [
  section('^=[a-zA-Z]', /^=cut\b.*/gm),
  section(String.raw`^__(?:END|DATA)__\b`, /(?![\s\S])/g),
  section(String.raw`^format\b[\w: \t]*=[ \t]*$`, /^\.[ \t]*$/gm),
  plainCode(String.raw`\$[$#'"\`/]|\*["'\`]|(?<=\w)'(?<=[$&@]\w{1,40}')(?=[a-zA-Z])`),
  lineComment('#+'),
  {
    open: String.raw`<<~?(?:[ \t]*"[^"\n]*"|[ \t]*'[^'\n]*'|\\?[A-Za-z_]\w*)`,
    // A quoted terminator may hold its own indentation, and the scanner compares lines without theirs.
    read(cursor) {
      const written = cursor.opener.replace(/^<<~?[ \t]*\\?/, '')
      cursor.hereDocument(/^["']/.test(written) ? written.slice(1, -1).trim() : written)
      return cursor.after
    },
  },
  quoteLike,
  quoted('"', '"', { multiline: true }),
  quoted("'", "'", { multiline: true }),
  quoted('`', '`', { multiline: true }),
  {
    open: '//?',
    read(cursor) {
      return cursor.opener === '/' && opensPattern(cursor) ? readQuoteLike(cursor, 1) : cursor.after
    },
  },
]

export const ruby: Rule[] = [
  {
    open: String.raw`^=begin\b`,
    read(cursor) {
      const found = cursor.seek(/^=end\b/gm, cursor.after)
      const end = found < 0 ? cursor.text.length : found
      const textEnd = found < 0 ? end : end - '=end'.length
      cursor.spans.push({ kind: 'comment', style: 'block', start: cursor.start, end, textStart: cursor.after, textEnd })
      return end
    },
  },
  section(String.raw`^__END__\b`, /(?![\s\S])/g),
  plainCode(String.raw`\$['"\`/]`),
  literal(String.raw`(?<![\w)\]}])\?[#'"](?![\w#{])`),
  lineComment('#+'),
  hereDocument(String.raw`<<[-~]?(?:"[^"\n]*"|'[^'\n]*'|[A-Z_]\w*)|<<[-~]\w+`),
  { open: String.raw`(?<![\w)\]}])%(?:[qQwWiIrsx][^\w\s]|[([{<|!])`, read: (cursor) => readQuoteLike(cursor, 1) },
  quoted('"', '"', { multiline: true, hole: '#{' }),
  quoted("'", "'", { multiline: true }),
  quoted('`', '`', { hole: '#{' }),
  regularExpression(BEFORE_PATTERN),
]
