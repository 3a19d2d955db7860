import type { Comment, Span } from 'oxc-parser'
import { firstWhere } from '../../source/lines'
import type { Script } from '../../source/script/declaration'
import { commentsBefore, type ScriptTree } from '../../source/script/tree'

const ABOUT_THE_FILE = /@(?:file|fileoverview|overview|module|packageDocumentation)\b/

const isJsDoc = ({ type, value }: Comment): boolean => type === 'Block' && value[0] === '*' && !value.includes('-==')

/**
 * The lines of a statement with its comments: those that touch it from above, a JSDoc block above it at any
 * distance, and those that touch it from below and do not stand right above other code.
 */
export function linesOf({ start, end }: Span, file: Script & Pick<ScriptTree, 'lines'>): [first: number, last: number] {
  const { text, comments, lines } = file
  let first = lines.lineAt(start)
  for (const [index, comment] of commentsBefore(file, start).entries()) {
    const line = lines.lineAt(comment.start)
    const touches = lines.lineAt(comment.end) >= first - 1 || (index === 0 && isJsDoc(comment))
    const followsCode = text.slice(Math.max(lines.startOf(line), comment.start - 200), comment.start).trim() !== ''
    if (!touches || followsCode || ABOUT_THE_FILE.test(comment.value)) break
    first = line
  }

  const own = lines.lineAt(end)
  let at = end
  for (let index = firstWhere(comments, (comment) => comment.start >= end); index < comments.length; index++) {
    const comment = comments[index] as Comment
    if (isJsDoc(comment) || !/^[ \t;]*\n?[ \t]*$/.test(text.slice(at, comment.start))) break
    at = comment.end
  }
  const isAboveCode = /^[ \t]*\n?[ \t]*\S/.test(text.slice(at, at + 200))
  return [first, isAboveCode ? own : lines.lineAt(at)]
}
