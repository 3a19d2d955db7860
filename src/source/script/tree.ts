import type { Comment, Node, Span } from 'oxc-parser'
import { once } from '../../base/once'
import type { Reporter } from '../../model/diagnostic'
import { type Language, SCRIPT_EXTENSIONS } from '../languages'
import { firstWhere, indexLines, type LineIndex } from '../lines'
import { MOST_SCRIPT_NESTING } from '../script-nesting'
import { parseScript } from '../script-parser'
import { hasMoreTokens, MOST_PARSED_TOKENS, tooManyTokens } from '../script-size'
import { layoutOf } from '../spans'
import type { Script } from './declaration'
import { bareMemberEnds } from './nodes'

/** The syntax tree of a file of JavaScript or TypeScript. */
export interface ScriptTree extends Script {
  body: Node[]
  /** The offsets of the `import()` calls that run, as opposed to those that name a type. */
  dynamicImports: ReadonlySet<number>
  /** It is a declaration file. */
  isAmbient: boolean
  lines: LineIndex
  language: string
}

/** The scripts of a component with all else blanked, so that offsets and lines stay those of the file. */
export function scriptsOf(text: string, language: Language): { text: string; language: string } {
  const parts = layoutOf(text, language).parts.filter((part) => SCRIPT_EXTENSIONS.includes(part.language))
  let code = ''
  for (const { start, end } of parts)
    code += text.slice(code.length, start).replace(/[^\n]/g, ' ') + text.slice(start, end)
  return { text: code, language: parts.find((part) => part.language.startsWith('ts'))?.language ?? 'js' }
}

/** Parses a script or the scripts of a component. A syntax error is a warning, and the result is then often nothing. */
export function readScriptTree(
  path: string,
  source: string,
  kind: Language,
  report?: Pick<Reporter, 'warn'>,
): ScriptTree | undefined {
  const { text, language } = kind.kind === 'markup' ? scriptsOf(source, kind) : { text: source, language: kind.name }
  const isAmbient = /\.d\.[cm]?ts$/i.test(path)
  if (hasMoreTokens(text, MOST_PARSED_TOKENS)) {
    report?.warn(
      { line: 1 },
      `${tooManyTokens(MOST_PARSED_TOKENS)}, so its declarations are not read; move the data to a file of its own, and name that in exclude`,
    )
    return undefined
  }
  const parsed = parseScript(text, isAmbient ? 'dts' : language)
  const lines = indexLines(text)
  if (!parsed) {
    report?.warn(
      { line: 1 },
      `the code nests deeper than the limit of ${MOST_SCRIPT_NESTING} levels, so its declarations are not read`,
    )
    return undefined
  }
  const [error] = parsed.errors
  const { body } = parsed.program
  if (error) {
    const offset = Math.min(error.labels[0]?.start ?? 0, text.length)
    const line = lines.lineAt(offset)
    const effect = body.length === 0 ? ', so its declarations are not read' : ''
    report?.warn(
      { line, column: offset - lines.startOf(line) + 1 },
      `the file does not parse${effect}: ${error.message}`,
    )
    if (body.length === 0) return undefined
  }
  const dynamicImports = new Set(parsed.module.dynamicImports.map(({ start }) => start))
  const bareEnds = once(() => (language.includes('ts') ? bareMemberEnds(body, text) : []))
  const firstAfter = (offset: number): number => firstWhere(bareEnds(), (end) => end > offset)
  const bareMembersIn = ({ start, end }: Span): number[] => bareEnds().slice(firstAfter(start), firstAfter(end - 1))
  return { text, comments: parsed.comments, bareMembersIn, body, dynamicImports, isAmbient, lines, language }
}

/** The comments that stand right before an offset with only whitespace between them, the nearest first. */
export function commentsBefore({ text, comments }: Script, offset: number): Comment[] {
  const run: Comment[] = []
  let end = offset
  for (let index = firstWhere(comments, (comment) => comment.end > offset) - 1; index >= 0; index--) {
    const comment = comments[index] as Comment
    while (end > comment.end && text.charCodeAt(end - 1) <= 32) end--
    if (end > comment.end) break
    run.push(comment)
    end = comment.start
  }
  return run
}
