import { addComment, addString, codeBefore, interpolated, lineComment, quoted, readQuoted } from '../rules'
import type { Cursor, Rule } from '../scanner'

const DEPTH = 'bracket depth'

/** A string is a statement outside brackets, with no expression before it or after it. */
function isStatement(cursor: Cursor, end: number): boolean {
  const { text, start } = cursor
  if (cursor.memory.get(DEPTH)) return false
  const follower = /[ \t]*(?:[#;\n]|$)/y
  follower.lastIndex = end
  if (!follower.test(text)) return false
  let at = start
  while (text[at - 1] === ' ' || text[at - 1] === '\t') at--
  return at === 0 || (text[at - 1] === '\n' ? text[at - 2] !== '\\' : /[:;]$/.test(codeBefore(cursor)))
}

const tripleQuoted: Rule = {
  open: String.raw`(?:\b[rRuUbBfFtT]{1,2})?(?:"""|''')`,
  read(cursor) {
    const end = readQuoted(cursor, cursor.opener.slice(-3), { multiline: true })
    if (end === cursor.after) return end
    cursor.spans.pop()
    const isDocstring = !/[bft]/i.test(cursor.opener) && isStatement(cursor, end)
    return isDocstring ? addComment(cursor, 'docstring', end - 3, end) : addString(cursor, cursor.start, end)
  },
}

const brackets: Rule = {
  open: String.raw`[()[\]{}]`,
  read(cursor) {
    const depth = (cursor.memory.get(DEPTH) ?? 0) + ('([{'.includes(cursor.opener) ? 1 : -1)
    cursor.memory.set(DEPTH, Math.max(0, depth))
    return cursor.after
  },
}

export const python: Rule[] = [
  lineComment('#+'),
  tripleQuoted,
  interpolated(String.raw`\b(?:[fFtT][rR]?|[rR][fFtT])["']`),
  quoted('"', '"'),
  quoted("'", "'"),
  brackets,
]
