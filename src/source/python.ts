import { firstWhere, indexLines, type LineIndex } from './lines'
import { type Span, scan } from './scanner'
import { readSignature } from './signature'
import { splitList, topLevelOf } from './skeleton'
import { python } from './syntax/python'

/** A logical line. Its `code` has blanks for comments and line ends, and `STRING` for each character of a string. */
export interface Statement {
  start: number
  end: number
  indent: number
  code: string
}

/** A module, a class or a function. */
export interface Suite {
  /** Where the body starts: after the colon, or at the top of the file. */
  bodyStart: number
  /** The first statement of the body. */
  first?: Statement
}

export interface PythonDeclaration extends Suite {
  kind: 'class' | 'def'
  name: string
  owner?: PythonDeclaration
  /** The number of declarations around it. */
  depth: number
  /** The offset of its first decorator, or of its keyword. */
  start: number
  /** The line of `start`. */
  line: number
  /** The offset of its keyword. */
  headStart: number
  endLine: number
  signature: string
  decorators: string[]
  bases: string[]
  /** Absent for a class, and when `**` accepts any name. */
  parameters?: string[]
}

/** One name of a `from … import …`. */
export interface PythonImport {
  module: string
  name: string
  alias: string
}

export interface PythonFile extends Suite {
  text: string
  spans: Span[]
  lines: LineIndex
  statements: Statement[]
  declarations: PythonDeclaration[]
  imports: PythonImport[]
}

/** Stands for the characters of strings. It is no part of Python's syntax. */
export const STRING = '§'

/** A declaration inside this many others counts as a neighbour of the innermost. */
export const MOST_NESTING = 50

const NAME = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_]*`
/** `template` is the `def` of early PTL. */
const HEAD = new RegExp(String.raw`^(?:async\s+)?(class|def|template)\s+(${NAME})\s*[(:[]`, 'u')
const PARAMETER = new RegExp(String.raw`^\*?\s*(${NAME})\s*(?:[:=]|$)`, 'u')
const DOTTED = /^[\p{L}\p{M}\p{N}_.]+/u
/** These keywords cannot stand inside brackets, so a bracket that was left open ends before them. */
const OPENS_DECLARATION = /[ \t]*(?:async[ \t]+)?(?:def|class)[ \t]/y

export const isString = (span: Span): boolean => span.kind === 'string' || span.style === 'docstring'

function masked(text: string, spans: Span[]): string {
  let code = ''
  let at = 0
  for (const span of spans) {
    const start = Math.max(at, span.start)
    if (span.end <= start) continue
    code += text.slice(at, start) + (isString(span) ? STRING : ' ').repeat(span.end - start)
    at = span.end
  }
  return code + text.slice(at)
}

/** Python has a tab stop every eight columns, and a form feed starts the count again. */
export function widthOf(blanks: string): number {
  let width = 0
  for (const blank of blanks) width = blank === '\f' ? 0 : width + (blank === '\t' ? 8 - (width % 8) : 1)
  return width
}

function statementsOf(code: string): Statement[] {
  const statements: Statement[] = []
  let from = 0
  let depth = 0
  for (const { 0: mark, index } of `${code}\n`.matchAll(/[()[\]{}]|\\[ \t]*\n|\n/g)) {
    const after = index + mark.length
    if (!mark.endsWith('\n')) {
      depth = Math.max(0, depth + ('([{'.includes(mark) ? 1 : -1))
      continue
    }
    OPENS_DECLARATION.lastIndex = after
    if ((depth > 0 || mark !== '\n') && after <= code.length && !OPENS_DECLARATION.test(code)) continue
    const written = code.slice(from, index).replace(/\\[ \t]*\n|\n/g, (end) => ' '.repeat(end.length))
    const own = written.trim()
    const lead = written.length - written.trimStart().length
    const start = from + lead
    if (own) statements.push({ start, end: start + own.length, indent: widthOf(written.slice(0, lead)), code: own })
    from = after
    depth = 0
  }
  return statements
}

function parametersOf(list: string[]): string[] | undefined {
  const names = list.filter((one) => one !== '*' && one !== '/').map((one) => PARAMETER.exec(one)?.[1])
  return names.every((name) => name !== undefined) ? names : undefined
}

/** A keyword such as `metaclass=` and a call name no parent, and every class has `object`. */
function basesOf(list: string[]): string[] {
  return list.flatMap((base) => {
    const name = DOTTED.exec(base)?.[0]
    return name && name !== 'object' && /^\s*(?:\[|$)/.test(base.slice(name.length)) ? name : []
  })
}

type Head = Pick<PythonDeclaration, 'kind' | 'name' | 'signature' | 'bases' | 'parameters' | 'bodyStart' | 'first'>

function headOf(statement: Statement, text: string, spans: Span[]): Head | undefined {
  const { code, start } = statement
  const [, keyword, name] = HEAD.exec(code) ?? []
  if (!name) return undefined
  const flat = topLevelOf(code)
  const colon = `${flat}:`.indexOf(':')
  const open = flat.slice(0, colon).indexOf('(')
  const close = flat.indexOf(')', open)
  const list = open >= 0 && close >= 0 ? splitList(code.slice(open + 1, close)) : undefined
  const rest = code.slice(colon + 1).trimStart()
  const isClass = keyword === 'class'
  return {
    kind: isClass ? 'class' : 'def',
    name,
    signature: readSignature(text, literalsAsStrings(spans, statement), start, start + colon, 'py'),
    bases: isClass ? basesOf(list ?? []) : [],
    parameters: list && !isClass ? parametersOf(list) : undefined,
    bodyStart: start + colon + 1,
    first: rest ? { ...statement, start: statement.end - rest.length, code: rest } : undefined,
  }
}

export function spansWithin(spans: Span[], { start, end }: Statement): Span[] {
  return spans.slice(
    firstWhere(spans, (span) => span.end > start),
    firstWhere(spans, (span) => span.start >= end),
  )
}

/** No string in a head is a docstring, however it is placed. */
function literalsAsStrings(spans: Span[], statement: Statement): Span[] {
  return spansWithin(spans, statement).map((span) => (isString(span) ? { ...span, kind: 'string' } : span))
}

function importsOf({ code }: Statement): PythonImport[] {
  const [head, module] = /^from\s+(\S+)\s+import\b/.exec(code) ?? []
  if (!head || !module) return []
  const [list = ''] = code.slice(head.length).replace(/[()]/g, ' ').split(';')
  return list.split(',').flatMap((member) => {
    const [name, , alias] = member.trim().split(/\s+/)
    return name && name !== '*' ? { module, name, alias: alias ?? name } : []
  })
}

/** Reads the outline of Python 2, Python 3 or PTL from its indentation. The code need not be valid. */
export function readPython(text: string): PythonFile {
  const { spans } = scan(text, python)
  const lines = indexLines(text)
  const statements = statementsOf(masked(text, spans))
  const declarations: PythonDeclaration[] = []
  const open: { declaration: PythonDeclaration; indent: number }[] = []
  let decorators: Statement[] = []
  let lastEnd = 0
  const closeDownTo = (indent: number): void => {
    for (let top = open.at(-1); top && top.indent >= indent; top = open.at(-1)) {
      top.declaration.endLine = lines.lineAt(lastEnd)
      open.pop()
    }
  }
  for (const statement of statements) {
    closeDownTo(statement.indent)
    lastEnd = statement.end
    const inner = open.at(-1)?.declaration
    if (inner) inner.first ??= statement
    if (statement.code.startsWith('@')) {
      decorators.push(statement)
      continue
    }
    const head = headOf(statement, text, spans)
    if (head) {
      const { start } = decorators[0] ?? statement
      const line = lines.lineAt(start)
      const declaration: PythonDeclaration = {
        ...head,
        owner: open[Math.min(open.length, MOST_NESTING) - 1]?.declaration,
        depth: open.length,
        start,
        line,
        headStart: statement.start,
        endLine: line,
        decorators: decorators.flatMap(({ code }) => DOTTED.exec(code.slice(1).trimStart())?.[0] ?? []),
      }
      declarations.push(declaration)
      open.push({ declaration, indent: statement.indent })
    }
    decorators = []
  }
  closeDownTo(0)
  const imports = statements.flatMap(importsOf)
  return { text, spans, lines, statements, declarations, imports, bodyStart: 0, first: statements[0] }
}
