import { addTo } from '../../base/add-to'
import type { Reporter } from '../../model/diagnostic'
import { firstWhere } from '../../source/lines'
import type { PythonDeclaration, PythonFile, Suite } from '../../source/python'
import { splitBlockTags, type TextLine } from '../block-tags'
import { type DocComment, docComments } from './comments'
import { docstringOf } from './docstrings'

/** A comment with what it could document: the body that it opens, and the declaration that follows it. */
interface Placed {
  comment: DocComment
  above?: Suite
  below?: PythonDeclaration
}

function place(comment: DocComment, file: PythonFile): Placed {
  const { declarations, statements } = file
  const index = firstWhere(declarations, ({ headStart }) => headStart > comment.start)
  const [previous = file, next] = [declarations[index - 1], declarations[index]]
  const at = firstWhere(statements, ({ start }) => start > comment.start)
  const [before, after] = [statements[at - 1], statements[at]]
  const opensBody = !before || before.end === previous.bodyStart
  // A comment may also stand between a decorator and its declaration.
  const precedes = next && after && next.start <= after.start
  return { comment, above: opensBody ? previous : undefined, below: precedes ? next : undefined }
}

/** The docstring and the comments of the module and of each declaration that has any, in their order. */
export function attach(file: PythonFile, hasDocstrings: boolean, report: Reporter): Map<Suite, TextLine[][]> {
  const texts = new Map<Suite, TextLine[][]>()
  const add = (suite: Suite, lines: TextLine[]): void => {
    addTo(texts, suite, lines)
  }
  for (const suite of hasDocstrings ? [file, ...file.declarations] : []) {
    const lines = docstringOf(suite, file, report)
    if (lines.some(({ text }) => text.trim())) add(suite, lines)
  }

  const placed = docComments(file).map((comment) => place(comment, file))
  const opened = new Set(placed.flatMap(({ above, below }) => (below ? [] : (above ?? []))))
  /** Between a head and the first member, a comment goes to the one that has no other text, or else to the nearer. */
  const ownerOf = ({ comment, above, below }: Placed): Suite | undefined => {
    if (!above || !below) return above ?? below
    if (texts.has(above)) return below
    const touches = below.line <= comment.endLine + 1
    return touches && !texts.has(below) && !opened.has(below) ? below : above
  }
  for (const one of placed) {
    const { lines, line, isClosed } = one.comment
    const owner = ownerOf(one)
    // Elsewhere in the code, such a comment is a banner unless it has tags.
    if (!owner && splitBlockTags(lines).tags.length === 0) continue
    if (!owner) report.warn({ line }, 'this comment documents nothing; put it next to a "def" or "class" line')
    if (!isClosed) report.warn({ line }, 'this comment is not closed; end it with a line "###"')
    add(owner ?? file, lines)
  }
  for (const list of texts.values()) list.sort((a, b) => (a[0]?.line ?? 0) - (b[0]?.line ?? 0))
  return texts
}
