import { firstWhere } from './lines'
import { isString, type PythonDeclaration, type PythonFile, type Statement, spansWithin } from './python'
import { topLevelOf } from './skeleton'

/** A name with the annotation and the value that its code gives it, each on one line. */
export interface Binding {
  name: string
  type?: string
  value?: string
}

/** A statement that binds a name of a module, of a class, or of an instance in `__init__`. */
export interface PythonVariable extends Binding {
  owner?: PythonDeclaration
  statement: Statement
  /** The next statement of the same block, which may be its docstring. */
  next?: Statement
}

const NAME = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_]*`
const BINDING = new RegExp(String.raw`^\s*(\*{0,2}${NAME})\s*(?=:|=(?!=)|$)`, 'u')
const CLAUSE = /^(?:else|try|finally|except|lambda)$/

/** A stretch of a statement's code with its strings put back, and without its comments. */
function written(file: PythonFile, statement: Statement, from: number, to: number): string {
  const { start, code } = statement
  let text = ''
  let at = from
  for (const span of spansWithin(file.spans, { ...statement, start: start + from, end: start + to })) {
    if (!isString(span)) continue
    text += code.slice(at, span.start - start) + file.text.slice(span.start, span.end)
    at = span.end - start
  }
  return (text + code.slice(at, to))
    .replace(/\s+/g, ' ')
    .replace(/(?<=[([{]) |,? (?=[)\]}])/g, '')
    .trim()
}

/** A forward reference is a type in quotes. */
const unquoted = (type: string): string => type.replace(/^(["'])([^"']*)\1$/, '$2')

function bindingIn(file: PythonFile, statement: Statement, from: number, to: number): Binding | undefined {
  const flat = topLevelOf(statement.code.slice(from, to))
  const [head, name] = BINDING.exec(flat) ?? []
  if (!head || !name) return undefined
  const equals = from + `${flat}=`.indexOf('=')
  const type = flat[head.length] === ':' ? unquoted(written(file, statement, from + head.length + 1, equals)) : ''
  const value = equals < to ? written(file, statement, equals + 1, to) : ''
  return { name, ...(type && { type }), ...(value && { value }) }
}

/** The parameters of a function, with their stars, and the annotation of its result. */
export function annotationsOf(
  { headStart, bodyStart }: PythonDeclaration,
  file: PythonFile,
): { parameters: Binding[]; result?: string } {
  const statement = file.statements[firstWhere(file.statements, ({ start }) => start >= headStart)] as Statement
  const head = topLevelOf(statement.code.slice(0, bodyStart - 1 - headStart))
  const open = head.indexOf('(')
  const close = head.indexOf(')', open)
  if (open < 0 || close < 0) return { parameters: [] }
  const parameters: Binding[] = []
  let from = open + 1
  for (const { length } of topLevelOf(statement.code.slice(from, close)).split(',')) {
    const parameter = bindingIn(file, statement, from, from + length)
    if (parameter) parameters.push(parameter)
    from += length + 1
  }
  const arrow = head.indexOf('->', close)
  return { parameters, result: arrow < 0 ? undefined : unquoted(written(file, statement, arrow + 2, head.length)) }
}

/** Each statement that is no head, with the innermost declaration around it. */
function* ownedStatements(file: PythonFile): Generator<[number, PythonDeclaration | undefined]> {
  const open: { declaration: PythonDeclaration; indent: number }[] = []
  let next = 0
  for (const [index, { start, indent }] of file.statements.entries()) {
    while ((open.at(-1)?.indent ?? -1) >= indent) open.pop()
    const declaration = file.declarations[next]
    if (declaration?.headStart === start) {
      open.push({ declaration, indent })
      next++
    } else yield [index, open.at(-1)?.declaration]
  }
}

export function variablesOf(file: PythonFile): PythonVariable[] {
  const variables: PythonVariable[] = []
  for (const [index, inner] of ownedStatements(file)) {
    const statement = file.statements[index] as Statement
    const isOfInstance = inner?.name === '__init__' && inner.owner?.kind === 'class' && /^self\./.test(statement.code)
    if (inner?.kind === 'def' && !isOfInstance) continue
    const binding = bindingIn(file, statement, isOfInstance ? 'self.'.length : 0, statement.code.length)
    if (!binding || !(binding.type || binding.value) || CLAUSE.test(binding.name)) continue
    const next = file.statements[index + 1]
    variables.push({
      ...binding,
      // What `__init__` assigns is mostly one of its parameters, which says nothing about the attribute.
      ...(isOfInstance && { value: undefined }),
      owner: isOfInstance ? inner.owner : inner,
      statement,
      next: next?.indent === statement.indent ? next : undefined,
    })
  }
  return variables
}

const CHANGES_ALL = /^__all__\s*(?::[^=]*=|\+?=|\.(?:extend|append)\b)/
const QUOTED = /(["'])([^"']*)\1/g

/** The names in `__all__`. The list is not complete when code computes a part of it. */
export function exportedNames(file: PythonFile): { names: Set<string>; isComplete: boolean } | undefined {
  const names = new Set<string>()
  let isComplete: boolean | undefined
  for (const [index, owner] of ownedStatements(file)) {
    const statement = file.statements[index] as Statement
    const [head] = (!owner && CHANGES_ALL.exec(statement.code)) || []
    if (!head) continue
    const value = written(file, statement, head.length, statement.code.length)
    for (const [, , list = ''] of value.matchAll(QUOTED)) for (const name of list.split(' ')) names.add(name)
    // The list of another module adds none of this module's own names.
    const code = value.replace(QUOTED, '').match(/[\w.]+/g) ?? []
    isComplete =
      (isComplete ?? true) && code.every((word) => /\.__all__$|^(?:__all__|\.split|list|tuple|sorted)$/.test(word))
  }
  return isComplete === undefined ? undefined : { names, isComplete }
}
