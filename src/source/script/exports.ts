import type { Node, Span } from 'oxc-parser'
import { addTo } from '../../base/add-to'
import { type Assignee, EXPORTS, readAssignment, readExpression } from './assignments'
import { type Binding, splitName } from './binding'
import { type Declaration, declaration, type ValueContext } from './declaration'
import { requiredBy } from './imports'
import { dottedName, exportName, unwrap } from './names'
import { childrenOf } from './nodes'
import { finalValue } from './statements'
import { isAugmentation, type ScopeName, scopeNamesOf } from './top-level'
import { commentsBefore } from './tree'
import { describeValue } from './values'
import { nameBehind } from './wrappers'

/** An exported name of a local declaration, with the offsets of the statement that exports it. */
export interface Exported extends Pick<Declaration, 'commentOffsets' | 'groupOffset'> {
  name: string
}

/** What a script's exports point at. */
export interface ExportLinks {
  /** By exported name: a binding for a re-export, or else the script's own name for it, which may be dotted. */
  exports: Map<string, Binding | string>
  /** The exported names that `export type` gives, also to a class. */
  typeExports: Set<string>
  /** The modules whose exports it passes on, as by `export *`, with the offset of the statement that says so. */
  stars: { binding: Binding; start: number }[]
  /** The names that exports can point at. An export that declares its own value has one too, such as `exports:a`. */
  scope: ScopeName[]
  /** The module is its default export, as after `module.exports = value` or `export = value`. */
  isAssigned: boolean
  /** What the documentation calls the default export. */
  defaultExport?: string
  /** It has `import` or `export`, or always assigns its exports. Any other script's declarations are all public. */
  isModule: boolean
}

/** What one list of statements exports, as far as it has been read. */
export interface Exports extends ExportLinks {
  context: ValueContext
  imports: ReadonlyMap<string, Binding>
  /** The first names of the dotted namespaces: `a` for `namespace a.b`. */
  namespaces: ReadonlySet<string>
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
function localBehind(state: Exports, statement: Node, value: Node): string | undefined {
  if (unwrap(value).type === 'Identifier') return nameBehind(value)
  const name = nameBehind(value, () => true) ?? ''
  const local = state.locals.get(name)?.at(-1)
  const isComponent = /^[A-Z][a-z]/.test(name) && (local?.kind !== 'variable' || nameBehind(value) === name)
  if (!local || (local.kind === 'variable' && !isComponent)) return undefined
  const isHidden = docTextsAt(state, local.commentOffsets).some((text) => state.context.script.hides?.(text))
  return docTextsAt(state, [statement.start]).length === 0 || (isComponent && !isHidden) ? name : undefined
}

/** The comments that stand before some offsets and start with a star. */
const docTextsAt = ({ context }: Exports, offsets: number[]): string[] =>
  offsets.flatMap((offset) =>
    commentsBefore(context.script, offset).flatMap(({ value }) => (value[0] === '*' ? value : [])),
  )

/** Points an export at the module or the name that is its value. Any other value is declared by the export itself. */
function link(state: Exports, name: string, statement: Node, value: Node | undefined): void {
  if (!value && state.exports.has(name)) return
  const dotted = value && dottedName(unwrap(value))
  const [head] = splitName(dotted ?? '')
  const isKnown = state.locals.has(head) || state.imports.has(head) || state.namespaces.has(head)
  const target = requiredBy(value) ?? (isKnown ? dotted : undefined)
  // No variable can be called `default` or have a colon in its name.
  const own = statement.type === 'ExportDefaultDeclaration' ? name : `exports:${name}`
  if (!target) state.scope.push({ name: own, isType: false, start: statement.start, end: statement.end })
  state.exports.set(name, target ?? own)
}

function exportValue(state: Exports, name: string, statement: Node, value: Node | undefined): void {
  // Compilers start a module with `exports.a = void 0`, and assign the real value later.
  if (name === '__esModule' || (value?.type === 'UnaryExpression' && value.operator === 'void')) return
  link(state, name, statement, value)
  const inner = value && unwrap(value)
  const isDefault = name === 'default'
  const named = isDefault && value ? localBehind(state, statement, value) : inner?.type === 'Identifier' && inner.name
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

/** Exports each key of an object, and all that a module has. */
function exportAll(state: Exports, { start }: Span, written: Node): void {
  const value = unwrap(written)
  const binding = requiredBy(value) ?? state.imports.get(dottedName(value) ?? '')
  if (binding?.imported === '*') state.stars.push({ binding, start })
  for (const one of value.type === 'ObjectExpression' ? value.properties : []) {
    if (one.type !== 'Property') exportAll(state, one, one.argument)
    else if (!one.computed) exportValue(state, exportName(one.key), one, one.value)
  }
}

/** Reads `module.exports = value`. A frozen object that has a comment is one value, and any other object a list of exports. */
function exportModule(state: Exports, statement: Node, value: Node): void {
  const inner = unwrap(value)
  const isOneValue = inner !== value && docTextsAt(state, [statement.start]).length > 0
  state.isAssigned = inner.type !== 'ObjectExpression' || isOneValue
  if (!state.isAssigned || inner.type !== 'ObjectExpression') exportAll(state, statement, inner)
  if (state.isAssigned) exportValue(state, 'default', statement, value)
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
      if (name !== undefined) exportValue(state, name, statement, value)
      else if (value) exportModule(state, statement, value)
    },
    exportAll(statement, value) {
      state.isModule = true
      exportAll(state, statement, value)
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
    const isType = statement.exportKind === 'type' || specifier.exportKind === 'type'
    state.exports.set(name, statement.source ? { from: statement.source.value, imported: local, isType } : local)
    if (isType) state.typeExports.add(name)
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
    case 'ExportNamedDeclaration': {
      for (const one of declared)
        if (!state.exported.get(one)?.some(({ name }) => name === one.name))
          exportLocal(state, one.name, asDeclared(one))
      // A type may share its name with an export of a value, which then stands for both.
      for (const { name, isType } of scopeNamesOf(statement, declared))
        if (!isType || !state.exports.has(name)) state.exports.set(name, name)
      const inner = statement.declaration
      if (inner?.type === 'TSImportEqualsDeclaration') {
        const { name } = inner.id
        state.exports.set(name, state.imports.has(name) ? name : (dottedName(inner.moduleReference) ?? name))
      }
      readNamedExport(state, statement)
      break
    }
    case 'ExportAllDeclaration': {
      const binding = { from: statement.source.value, imported: '*', isType: statement.exportKind === 'type' }
      if (!statement.exported) state.stars.push({ binding, start: statement.start })
      else {
        const name = exportName(statement.exported)
        state.exports.set(name, binding)
        state.declarations.push(
          declaration('namespace', name, statement, { keyword: 'namespace ', needsComment: true }),
        )
      }
      break
    }
    case 'ExportDefaultDeclaration': {
      const [own] = declared
      if (!own) exportValue(state, 'default', statement, statement.declaration)
      else {
        state.defaultExport = own.name === 'default' ? state.fileName : own.name
        state.exports.set('default', own.name)
        addTo(state.exported, own, { name: state.defaultExport, commentOffsets: [] })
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
      if (isAugmentation(statement)) for (const one of declared) state.exported.set(one, [asDeclared(one)])
  }
}

const BRANCH = /^(?:(?:If|Block|Try|Expression)Statement|(?:Conditional|Logical|Sequence)Expression)$/

/** Reads what a script exports only where it finds a module system: `if (typeof module …) module.exports = a`. */
export function readBranches(state: Exports, statements: Iterable<Node>): void {
  const pending = [...statements].reverse()
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (BRANCH.test(node.type)) for (const child of childrenOf(node).reverse()) pending.push(child)
    for (let step = node; step.type === 'AssignmentExpression'; step = step.right) {
      const target = dottedName(step.left) ?? ''
      const name = /^(?:module\.)?exports\.([^.]+)$/.exec(target)?.[1]
      const value = finalValue(step) ?? step
      // Of several branches, the first counts.
      if (target === 'module.exports' && state.exports.size === 0) exportModule(state, node, value)
      else if (name && !state.exports.has(name)) exportValue(state, name, node, value)
    }
  }
}

/** Reads the exports and the assignments of some statements. A `return` among `wrapped` gives the module's value. */
export function readExports(state: Exports, statements: Map<Node, Declaration[]>, wrapped: ReadonlySet<Node>): void {
  const to = assigneeOf(state)
  /** In a file that is a module without it, a function that is called at once is only code that runs. */
  let isWrapper = true
  for (const [statement, declared] of statements) {
    if (statement.type !== 'ReturnStatement') readStatement(state, to, statement, declared)
    else if (isWrapper && wrapped.has(statement) && statement.argument)
      to.export(undefined, statement, unwrap(statement.argument))
    if (!wrapped.has(statement)) isWrapper = !state.isModule
    else if (!isWrapper) continue
    for (const one of scopeNamesOf(statement, declared)) state.scope.push(one)
  }
}
