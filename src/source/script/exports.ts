import type { Node } from 'oxc-parser'
import { addTo } from '../../base/add-to'
import { type Assignee, EXPORTS, readAssignment, readExpression } from './assignments'
import { type Declaration, declaration, type ValueContext } from './declaration'
import { dottedName, exportName, unwrap } from './names'
import { commentsBefore } from './tree'
import { describeValue } from './values'
import { nameBehind } from './wrappers'

/** An exported name of a local declaration, with the offsets of the statement that exports it. */
export interface Exported extends Pick<Declaration, 'commentOffsets' | 'groupOffset'> {
  name: string
}

/** What one list of statements exports, as far as it has been read. */
export interface Exports {
  context: ValueContext
  locals: Map<string, Declaration[]>
  /** What an anonymous default export is called. */
  fileName: string
  globals: ReadonlySet<string>
  /** The local declarations that are exported. */
  exported: Map<Declaration, Exported[]>
  /** What the exports themselves declare. */
  declarations: Declaration[]
  /** What each name of `module.exports` stands for. The module itself is `default`. */
  assigned: Map<string, Declaration>
  defaultExport?: string
  isModule: boolean
}

function exportLocal(state: Exports, local: string, exported: Exported): boolean {
  const declared = state.locals.get(local)
  for (const one of declared ?? []) addTo(state.exported, one, exported)
  return declared !== undefined
}

/**
 * The local that a default export is documented as. `export default memo(Dial)` is the component `Dial`, and a wrapped
 * function is that function unless the export has a comment of its own. Any other call is a value in its own right.
 */
function localBehind({ locals, context }: Exports, statement: Node, value: Node): string | undefined {
  if (unwrap(value).type === 'Identifier') return nameBehind(value)
  const name = nameBehind(value, () => true) ?? ''
  const local = locals.get(name)?.at(-1)
  const isComponent = /^[A-Z][a-z]/.test(name) && (local?.kind !== 'variable' || nameBehind(value) === name)
  const commentsAt = (offsets: number[]): string[] =>
    offsets
      .flatMap((offset) => commentsBefore(context.script, offset).filter(({ value: text }) => text[0] === '*'))
      .map((one) => one.value)
  if (!local || (local.kind === 'variable' && !isComponent)) return undefined
  const isHidden = commentsAt(local.commentOffsets).some((text) => /@(?:internal|private|hidden|ignore)\b/.test(text))
  return commentsAt([statement.start]).length === 0 || (isComponent && !isHidden) ? name : undefined
}

function exportValue(state: Exports, name: string, statement: Node, value: Node | undefined): void {
  const isDefault = name === 'default'
  const named = isDefault && value ? localBehind(state, statement, value) : value?.type === 'Identifier' && value.name
  const local = named && state.locals.has(named) ? named : undefined
  const ownName = (value && 'id' in value && value.id && exportName(value.id)) || state.fileName
  if (isDefault) state.defaultExport = local ?? ownName
  const declared = local
    ? state.locals.get(local)?.at(-1)
    : describeValue(isDefault ? ownName : name, statement, value, false, state.context)
  if (local) exportLocal(state, local, { name: isDefault ? local : name, commentOffsets: [statement.start] })
  else if (declared) state.declarations.push(declared)
  if (declared) state.assigned.set(name, declared)
}

function assigneeOf(state: Exports): Assignee {
  const { context, globals, locals, assigned, declarations } = state
  const unbound = new Map<string, Declaration>()
  return {
    context,
    globals,
    rootOf(target) {
      const [name = '', ...path] = target.replace(/^module\.(?=exports\b)/, '').split('.')
      if (name !== 'exports') return { root: locals.get(name)?.at(-1) ?? unbound.get(name), path }
      const own = assigned.get(path[0] ?? '')
      return own ? { root: own, path: path.slice(1) } : { root: assigned.get('default'), path }
    },
    add(declared) {
      declarations.push(declared)
      if (!declared.owner) unbound.set(declared.name, declared)
    },
    export(name, statement, value) {
      state.isModule = true
      // Compilers start a module with `exports.a = void 0`, and assign the real value later.
      if (name === '__esModule' || (value?.type === 'UnaryExpression' && value.operator === 'void')) return
      if (name !== undefined || value?.type !== 'ObjectExpression')
        exportValue(state, name ?? 'default', statement, value)
      else
        for (const one of value.properties)
          if (one.type === 'Property' && !one.computed) exportValue(state, exportName(one.key), one, one.value)
    },
    exportGlobal(name, statement, value) {
      const isLocal = value.type === 'Identifier' && !state.isModule && locals.get(value.name)?.[0]?.isWrapped
      if (isLocal) exportLocal(state, value.name, { name, commentOffsets: [statement.start] })
      else this.add({ ...describeValue(name, statement, value, false, context), needsComment: true })
    },
  }
}

function readNamedExport(state: Exports, statement: Extract<Node, { type: 'ExportNamedDeclaration' }>): void {
  const isAlone = statement.specifiers.length === 1
  for (const specifier of statement.specifiers) {
    const [local, name] = [exportName(specifier.local), exportName(specifier.exported)]
    const offsets = {
      commentOffsets: isAlone ? [specifier.start, statement.start] : [specifier.start],
      groupOffset: statement.start,
    }
    if (name === 'default') state.defaultExport = local
    if (!statement.source && exportLocal(state, local, { name: name === 'default' ? local : name, ...offsets }))
      continue
    // What another file declares is documented there, unless this one has a comment on it.
    state.declarations.push(declaration('variable', name, specifier, { ...offsets, needsComment: true }))
  }
}

function readStatement(state: Exports, to: Assignee, statement: Node, declared: Declaration[]): void {
  state.isModule ||= /^(?:Export|Import|TSExportAssignment)/.test(statement.type)
  const asDeclared = ({ name }: Declaration): Exported => ({ name, commentOffsets: [] })
  switch (statement.type) {
    case 'ExportNamedDeclaration':
      for (const one of declared) if (!state.exported.has(one)) exportLocal(state, one.name, asDeclared(one))
      readNamedExport(state, statement)
      break
    case 'ExportAllDeclaration':
      if (statement.exported) {
        const more = { keyword: 'namespace ', needsComment: true }
        state.declarations.push(declaration('namespace', exportName(statement.exported), statement, more))
      }
      break
    case 'ExportDefaultDeclaration': {
      const [own] = declared
      if (!own) exportValue(state, 'default', statement, statement.declaration)
      else {
        state.defaultExport = own.name === 'default' ? state.fileName : own.name
        state.exported.set(own, [{ name: state.defaultExport, commentOffsets: [] }])
      }
      break
    }
    case 'TSExportAssignment':
      to.export(undefined, statement, statement.expression)
      break
    case 'ExpressionStatement':
      readExpression(to, statement, statement.expression)
      break
    case 'VariableDeclaration':
      for (const { id, init } of statement.declarations) {
        // As in `var app = module.exports = {}`.
        for (let link = init; link?.type === 'AssignmentExpression'; link = link.right) {
          const target = dottedName(link.left) ?? ''
          const owner = target.replace(/\.[^.]*$/, '')
          if (target === 'module.exports' || EXPORTS.test(owner) || state.globals.has(owner))
            readAssignment(to, statement, target, id)
        }
      }
      break
    case 'TSModuleDeclaration':
      if (statement.global || statement.id.type === 'Literal')
        for (const one of declared) state.exported.set(one, [asDeclared(one)])
  }
}

/** Reads the exports and the assignments of some statements. A `return` among `wrapped` gives the module's value. */
export function readExports(state: Exports, statements: Map<Node, Declaration[]>, wrapped: ReadonlySet<Node>): void {
  const to = assigneeOf(state)
  for (const [statement, declared] of statements) {
    if (statement.type !== 'ReturnStatement') readStatement(state, to, statement, declared)
    else if (wrapped.has(statement) && statement.argument) to.export(undefined, statement, unwrap(statement.argument))
  }
}
