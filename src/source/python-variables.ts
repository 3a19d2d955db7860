import { firstWhere } from './lines'
import { isString, type PythonDeclaration, type PythonFile, type Statement, spansWithin } from './python'
import { topLevelOf } from './skeleton'

/** A name with the annotation and the value that its code gives it, each on one line. */
export interface Binding {
  name: string
  type?: string
  value?: string
  /** The type parameters of a `type` statement, with their brackets. */
  generics?: string
}

/** A statement that binds a name of a module, of a class, or of an instance in `__init__`. */
export interface PythonVariable extends Binding {
  owner?: PythonDeclaration
  isOfInstance: boolean
  statement: Statement
  /** The next statement of the same block, which may be its docstring. */
  next?: Statement
}

const NAME = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_]*`
const BINDING = new RegExp(String.raw`^\s*(\*{0,2}${NAME})\s*(?=:|=(?!=)|$)`, 'u')
const CLAUSE = /^(?:else|try|finally|except|lambda)$/

/** A stretch of a statement's code with its strings put back, and without its comments. */
export function written(file: PythonFile, statement: Statement, from: number, to: number): string {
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
export function* ownedStatements(file: PythonFile): Generator<[number, PythonDeclaration | undefined]> {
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

const TARGETS = new RegExp(String.raw`\s*((?:${NAME}(?:\.${NAME})?\s*,\s*)*${NAME}(?:\.${NAME})?)\s*=(?!=)`, 'guy')

const TYPE_ALIAS = new RegExp(String.raw`^(type\s+(${NAME})\s*)(\[\s*\])?\s*=`, 'u')

/** The alias that a statement such as `type Grid[T] = list[list[T]]` declares. */
function typeAliasIn(file: PythonFile, statement: Statement): Binding | undefined {
  const { code } = statement
  const [whole, head = '', name, brackets] = (code.startsWith('type') && TYPE_ALIAS.exec(topLevelOf(code))) || []
  if (!whole || !name) return undefined
  const generics = brackets && written(file, statement, head.length, head.length + brackets.length)
  return { name, value: written(file, statement, whole.length, code.length), ...(generics && { generics }) }
}

/** The names that a statement binds, also as in `a = b = 1` and `a, b = pair`. Each is written after `prefix`. */
function bindingsIn(file: PythonFile, statement: Statement, prefix: string): Binding[] {
  const { code } = statement
  const targets = [...code.matchAll(TARGETS)]
  const last = targets.at(-1)
  if (!last) {
    const binding = typeAliasIn(file, statement) ?? bindingIn(file, statement, prefix.length, code.length)
    return binding && (binding.type || binding.value) && !CLAUSE.test(binding.name) ? [binding] : []
  }
  const value = written(file, statement, last.index + last[0].length, code.length)
  return targets.flatMap(([, list = '']) =>
    list.split(/\s*,\s*/).flatMap((target) => {
      const name = target.startsWith(prefix) ? target.slice(prefix.length) : '.'
      return name.includes('.') ? [] : { name, ...(value && !list.includes(',') && { value }) }
    }),
  )
}

/** The functions of dataclasses, attrs, pydantic and msgspec that describe a field. */
const FIELD_CALL = /^(?:\w+\.)*(field|Field|attrib|ib)\(\s*\)$/
const EMPTY_VALUES = new Map(Object.entries({ list: '[]', dict: '{}', tuple: '()' }))

/** What a factory makes: `[]` for `list`, `1` for `lambda: 1`, and `now()` for `now`. */
const madeBy = (factory: string): string =>
  /^lambda ?: ?(.+)/.exec(factory)?.[1] ?? EMPTY_VALUES.get(factory) ?? `${factory}()`

/** The default of a class's variable: `2` for `field(default=2)`, and nothing for a field that is required. */
export function defaultOf(value: string | undefined): string | undefined {
  const flat = value?.replace(/(["'])(?:\\.|(?!\1).)*\1/g, (text) => '_'.repeat(text.length)) ?? ''
  const callee = FIELD_CALL.exec(topLevelOf(flat))?.[1]
  if (!value || !callee) return value
  let from = flat.indexOf('(') + 1
  for (const [index, { length }] of topLevelOf(flat.slice(from, -1)).split(',').entries()) {
    const [, keyword, given = ''] = /^ ?(?:(\w+) ?=(?!=) ?)?(.*)/.exec(value.slice(from, from + length)) ?? []
    from += length + 1
    if (keyword === 'default_factory' || keyword === 'factory') return madeBy(given)
    if (keyword ? keyword !== 'default' : index > 0 || !given || given.startsWith('*')) continue
    const factory = /^(?:\w+\.)*Factory\(([^,]+)\)$/.exec(given)?.[1]
    // Pydantic writes `...` for a field that has no default.
    return factory ? madeBy(factory) : given === '...' ? undefined : given
  }
  return undefined
}

export function variablesOf(file: PythonFile): PythonVariable[] {
  const variables: PythonVariable[] = []
  for (const [index, inner] of ownedStatements(file)) {
    const statement = file.statements[index] as Statement
    const isOfInstance = inner?.name === '__init__' && inner.owner?.kind === 'class' && /^self\./.test(statement.code)
    if (inner?.kind === 'def' && !isOfInstance) continue
    const next = file.statements[index + 1]
    for (const binding of bindingsIn(file, statement, isOfInstance ? 'self.' : ''))
      variables.push({
        ...binding,
        // What `__init__` assigns is mostly one of its parameters, which says nothing about the attribute.
        ...(isOfInstance && { value: undefined }),
        owner: isOfInstance ? inner.owner : inner,
        isOfInstance,
        statement,
        next: next?.indent === statement.indent ? next : undefined,
      })
  }
  return variables
}

const CHANGES_ALL = /^__all__\s*(?::[^=]*=|\+?=|\.(?:extend|append|remove)\b)/
const QUOTED = /(["'])([^"']*)\1/g

export interface AllNames {
  names: Set<string>
  /** The modules whose lists it adds, as the file names them. */
  lists: string[]
  /** No code computes a part of it. */
  isComplete: boolean
}

/** The names in `__all__`. */
export function exportedNames(file: PythonFile): AllNames | undefined {
  const lists: string[] = []
  const names = new Set<string>()
  let isComplete: boolean | undefined
  for (const [index, owner] of ownedStatements(file)) {
    const statement = file.statements[index] as Statement
    const [head] = (!owner && CHANGES_ALL.exec(statement.code)) || []
    if (!head) continue
    const value = written(file, statement, head.length, statement.code.length)
    for (const [, , list = ''] of value.matchAll(QUOTED))
      for (const name of list.split(' ').filter(Boolean)) names[head.endsWith('remove') ? 'delete' : 'add'](name)
    // The list of another module adds none of this module's own names.
    const code = value.replace(QUOTED, '').match(/[\w.]+/g) ?? []
    for (const word of code) if (word.endsWith('.__all__')) lists.push(word.slice(0, -'.__all__'.length))
    isComplete =
      (isComplete ?? true) && code.every((word) => /\.__all__$|^(?:__all__|\.split|list|tuple|sorted)$/.test(word))
  }
  return isComplete === undefined ? undefined : { names, lists, isComplete }
}
