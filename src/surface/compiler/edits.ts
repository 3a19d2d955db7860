// Most saves change a comment or the inside of a function, and leave every type as it was.
import type { Comment, Node, Span } from 'oxc-parser'
import type { TagRules } from '../../dialects/dialect'
import { isHidden, parseComment } from '../../dialects/jsdoc/comment'
import type { Point } from '../../model/syntax'
import { firstWhere, indexLines } from '../../source/lines'
import { childrenOf } from '../../source/script/nodes'
import { parseScript } from '../../source/script-parser'
import { hasMoreTokens, MOST_PARSED_TOKENS } from '../../source/script-size'

/** The code on a line, or a part of it between comments. */
interface Piece extends Point {
  text: string
}

/** All that a script's types can depend on. */
interface Essence {
  pieces: Piece[]
  /** What the pieces do not show: the white space in templates, and which comments hide what follows them. */
  rest: string
  comments: string[]
}

/** An edit after which the compiler would give the same answers, at other places. */
export interface HarmlessEdit {
  /** Where a point of the old text is now. One inside a comment or a typed function has no such place. */
  move(point: Point): Point | undefined
  /** How many comments were changed, added or removed. */
  changedComments: number
}

/** Where a comment starts to speak to the compiler. In JavaScript all its tags do. */
function endOfProse({ value, start, end }: Comment, isTyped: boolean): number {
  const at = value.search(isTyped ? /^\/\s*<|@(?:ts-|jsx)/ : /^\/\s*<|(?<!\{)@/)
  return at < 0 ? end : start + 2 + at
}

function essenceOf(path: string, text: string, rules: TagRules | undefined): Essence | undefined {
  const [, language] = /\.([cm]?[jt]s|[jt]sx)$/.exec(path) ?? []
  if (!language || hasMoreTokens(text, MOST_PARSED_TOKENS)) return undefined
  const parsed = parseScript(text, /\.d\.[cm]?ts$/.test(path) ? 'dts' : language)
  if (!parsed || parsed.errors.length > 0) return undefined
  const isTyped = language.includes('t')
  const skipped: Span[] = parsed.comments.map((one) => ({ start: one.start, end: endOfProse(one, isTyped) }))
  const templates: string[] = []
  const pending: Node[] = [...parsed.program.body]
  for (let node = pending.pop(); node; node = pending.pop()) {
    const body = 'returnType' in node && node.returnType && 'body' in node ? node.body : undefined
    // An `import()` adds a file to the program, which may declare globals.
    const isClosed = body && !text.slice(body.start, body.end).includes('import(')
    if (isClosed) skipped.push(body)
    if (node.type === 'TemplateElement') templates.push(node.value.raw)
    for (const child of childrenOf(node)) if (!isClosed || child !== body) pending.push(child)
  }

  const lines = indexLines(text)
  const pieces: Piece[] = []
  /** For each span that is skipped, how many pieces stand before it. */
  const counts = new Map<number, number>()
  let at = 0
  for (const { start, end } of [
    ...skipped.sort((a, b) => a.start - b.start),
    { start: text.length, end: text.length },
  ]) {
    for (const { 0: piece, index } of text.slice(at, Math.max(at, start)).matchAll(/\S(?:.*\S)?/g)) {
      const line = lines.lineAt(at + index)
      pieces.push({ text: piece, line, column: at + index - lines.startOf(line) + 1 })
    }
    counts.set(start, pieces.length)
    at = Math.max(at, end)
  }
  // Of several blocks above a declaration, the last counts.
  const lastBlocks = new Map(
    parsed.comments.flatMap(({ type, value, start }) =>
      type === 'Block' && value[0] === '*' ? [[counts.get(start), value] as const] : [],
    ),
  )
  const hiding = [...lastBlocks].flatMap(([count, value]) => {
    const tags = value.includes('@') ? parseComment(value, 1, rules).filter((tag) => isHidden([tag])) : []
    return tags.map(({ name }) => `${count} ${name}`)
  })
  return { pieces, rest: JSON.stringify([templates, hiding]), comments: parsed.comments.map(({ value }) => value) }
}

function countChanged(before: string[], after: string[]): number {
  const shortest = Math.min(before.length, after.length)
  let [head, tail] = [0, 0]
  while (head < shortest && before[head] === after[head]) head++
  while (head + tail < shortest && before.at(-1 - tail) === after.at(-1 - tail)) tail++
  return Math.max(before.length, after.length) - head - tail
}

/** Describes an edit that changes only comments, indentation and the bodies of functions whose result type is written. */
export function harmlessEdit(
  path: string,
  before: string,
  after: string,
  rules: TagRules | undefined,
): HarmlessEdit | undefined {
  const [old, next] = [before, after].map((text) => essenceOf(path, text, rules))
  if (!old || !next || old.rest !== next.rest || old.pieces.length !== next.pieces.length) return undefined
  if (old.pieces.some(({ text }, index) => text !== next.pieces[index]?.text)) return undefined
  return {
    changedComments: countChanged(old.comments, next.comments),
    move({ line, column }) {
      const index = firstWhere(
        old.pieces,
        (one) => one.line > line || (one.line === line && one.column + one.text.length >= column),
      )
      const [from, to] = [old.pieces[index], next.pieces[index]]
      return from?.line === line && to
        ? { line: to.line, column: to.column + Math.max(0, column - from.column) }
        : undefined
    },
  }
}
