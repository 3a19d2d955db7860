import type { Node } from 'oxc-parser'
import type { Import } from '../../model/document'
import { type Declaration, declaration, type Script } from './declaration'
import { importsOf } from './imports'
import { describeValue, objectMembers, type ValueContext } from './members'
import { dottedName, exportName, unwrap } from './names'
import { declarationsIn, finalValue } from './statements'

/** What a file offers to others. */
export interface Module {
  /** Its exports under their exported names, in the order of the file. In a script, every top-level declaration. */
  declarations: Declaration[]
  /** The name that each export has inside the file. */
  localNames: Map<Declaration, string>
  imports: Import[]
  defaultExport?: string
  /** Whether it has exports, as opposed to being a script. */
  isModule: boolean
}

/** An exported name of a local declaration, with the offsets of the statement that exports it. */
interface Exported {
  name: string
  commentOffsets: number[]
}

/** The state of reading one list of statements. */
interface ModuleState extends Module {
  context: ValueContext
  locals: Map<string, Declaration[]>
  exported: Map<Declaration, Exported[]>
  /** What an anonymous default export is called. */
  fileName: string
}

const EXPORTS = /^(?:module\.)?exports(?:\.|$)/
const MOST_NAMESPACE_DEPTH = 20

function exportLocal(state: ModuleState, local: string, name: string, ...commentOffsets: number[]): boolean {
  const declared = state.locals.get(local)
  for (const one of declared ?? []) {
    if (!state.exported.has(one)) state.exported.set(one, [])
    state.exported.get(one)?.push({ name, commentOffsets })
  }
  return declared !== undefined
}

/** The local that a value stands for: `a`, `new A()`, or one that calls wrap, as in `memo(A)`. */
function localBehind(value: Node, state: ModuleState, depth = 0): string | undefined {
  const inner = unwrap(value)
  if (inner.type === 'Identifier') return state.locals.has(inner.name) ? inner.name : undefined
  if (inner.type === 'NewExpression') return localBehind(inner.callee, state)
  const [first] = inner.type === 'CallExpression' && depth < 5 ? inner.arguments : []
  return first && localBehind(first, state, depth + 1)
}

function exportValue(state: ModuleState, name: string, statement: Node, value: Node): void {
  const isDefault = name === 'default'
  const local = isDefault || value.type === 'Identifier' ? localBehind(value, state) : undefined
  const ownName = ('id' in value && value.id && exportName(value.id)) || state.fileName
  if (isDefault) state.defaultExport = local ?? ownName
  if (local) exportLocal(state, local, isDefault ? local : name, statement.start)
  else state.declarations.push(describeValue(isDefault ? ownName : name, statement, value, false, state.context))
}

function exportObject(state: ModuleState, object: Node): void {
  for (const property of object.type === 'ObjectExpression' ? object.properties : []) {
    if (property.type === 'Property' && !property.computed)
      exportValue(state, exportName(property.key), property, property.value)
  }
}

/** Gives members to the local that `target` names: to its instances for `A.prototype`, else to itself. */
function addMembers(state: ModuleState, target: string, members: Declaration[]): void {
  const [name = '', ...path] = target.split('.')
  const isInstance = path.at(-1) === 'prototype'
  let owner = state.locals.get(name)?.at(-1)
  for (const step of isInstance ? path.slice(0, -1) : path)
    owner = owner?.members.find((member) => member.name === step)
  if (!owner) {
    // A prototype that belongs to another file is public all the same.
    const orphans = isInstance
      ? members.map((member) => ({ ...member, owner: target.replace(/\.prototype$/, ''), needsComment: true }))
      : []
    for (const orphan of orphans) state.declarations.push(orphan)
    return
  }
  if (isInstance && owner.kind === 'function') owner.kind = 'class'
  const isStatic = !isInstance && owner.kind === 'class'
  for (const member of members) {
    owner.members.push({
      ...member,
      needsComment: true,
      ...(isStatic && { static: true, keyword: `static ${member.keyword}` }),
    })
  }
}

function readAssignment(state: ModuleState, statement: Node, target: string, value: Node): void {
  const dot = target.lastIndexOf('.')
  const [owner, name] = [target.slice(0, Math.max(0, dot)), target.slice(dot + 1)]
  if (target === 'module.exports') {
    state.isModule = true
    if (value.type === 'ObjectExpression') exportObject(state, value)
    else exportValue(state, 'default', statement, value)
  } else if (/^(?:module\.)?exports$/.test(owner)) {
    state.isModule = true
    if (name !== '__esModule' && value.type !== 'UnaryExpression') exportValue(state, name, statement, value)
  } else if (/^(?:window|globalThis|self)$/.test(owner)) {
    state.declarations.push({ ...describeValue(name, statement, value, false, state.context), needsComment: true })
  } else if (name === 'prototype')
    addMembers(state, target, value.type === 'ObjectExpression' ? objectMembers(value, state.context) : [])
  else if (owner) addMembers(state, owner, [describeValue(name, statement, value, true, state.context)])
}

function readExpression(state: ModuleState, statement: Node, expression: Node): void {
  const value = finalValue(expression)
  for (let link = expression; link.type === 'AssignmentExpression' && value; link = link.right) {
    readAssignment(state, statement, dottedName(link.left) ?? '', value)
  }
  if (expression.type !== 'CallExpression') return
  const [first, second] = expression.arguments
  const [callee, target] = [dottedName(expression.callee) ?? '', (first && dottedName(first)) ?? '']
  if (callee === 'Object.defineProperty' && second?.type === 'Literal') {
    if (EXPORTS.test(target)) readAssignment(state, statement, `exports.${second.value}`, expression)
    else addMembers(state, target, [declaration('property', String(second.value), statement)])
  } else if (/^Object\.(?:assign|defineProperties)$/.test(callee) && second?.type === 'ObjectExpression') {
    if (!EXPORTS.test(target)) addMembers(state, target, objectMembers(second, state.context))
    else readAssignment(state, statement, 'module.exports', second)
  } else if (/^(?:define[A-Z]|withDefaults$)/.test(callee)) {
    // The macros of a Vue component declare its props and events.
    state.declarations.push({
      ...describeValue(callee, statement, expression, false, state.context),
      value: undefined,
      needsComment: true,
    })
  }
}

function readStatement(state: ModuleState, statement: Node, declared: Declaration[]): void {
  state.isModule ||= /^(?:Export|Import|TSExportAssignment)/.test(statement.type)
  for (const one of importsOf(statement)) state.imports.push(one)
  switch (statement.type) {
    case 'ExportNamedDeclaration':
      for (const one of declared) if (!state.exported.has(one)) exportLocal(state, one.name, one.name)
      for (const specifier of statement.specifiers) {
        const [local, name] = [exportName(specifier.local), exportName(specifier.exported)]
        const commentOffsets = [specifier.start, ...(statement.specifiers.length === 1 ? [statement.start] : [])]
        if (name === 'default') state.defaultExport = local
        if (!statement.source && exportLocal(state, local, name === 'default' ? local : name, ...commentOffsets))
          continue
        // What another file declares is documented there, unless this one has a comment on it.
        state.declarations.push(declaration('variable', name, specifier, { commentOffsets, needsComment: true }))
      }
      break
    case 'ExportAllDeclaration':
      if (!statement.exported) break
      state.declarations.push(
        declaration('namespace', exportName(statement.exported), statement, {
          keyword: 'namespace ',
          needsComment: true,
        }),
      )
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
      readAssignment(state, statement, 'module.exports', statement.expression)
      break
    case 'ExpressionStatement':
      readExpression(state, statement, statement.expression)
      break
    case 'VariableDeclaration':
      for (const { id, init } of statement.declarations) {
        // As in `var app = module.exports = {}`.
        for (let link = init; link?.type === 'AssignmentExpression'; link = link.right) {
          if (EXPORTS.test(dottedName(link.left) ?? ''))
            readAssignment(state, statement, dottedName(link.left) ?? '', id)
        }
      }
      break
    case 'TSModuleDeclaration':
      if (statement.global || statement.id.type === 'Literal')
        for (const one of declared) state.exported.set(one, [{ name: one.name, commentOffsets: [] }])
  }
}

/** Adds a local declaration once under each of its exported names. */
function publish(state: ModuleState, local: Declaration, exports: Exported[]): void {
  const names = new Map<string, number[]>()
  for (const { name, commentOffsets } of exports)
    names.set(name, names.get(name)?.concat(commentOffsets) ?? commentOffsets)
  names.forEach((commentOffsets, name) => {
    const renamed = declaration(local.kind, name, local, local)
    renamed.commentOffsets =
      name === local.name ? local.commentOffsets.concat(commentOffsets) : commentOffsets.concat(local.commentOffsets)
    state.declarations.push(renamed)
    state.localNames.set(renamed, local.name)
  })
}

/** `all` makes every declaration public, as in an ambient namespace or a component. */
function readStatements(
  statements: Node[],
  script: Script,
  fileName: string,
  all: 'always' | 'in a script' | 'never',
  depth: number,
): Module {
  const locals = new Map<string, Declaration[]>()
  const readAll = (borrow: ValueContext['borrow']): Map<Node, Declaration[]> =>
    declarationsIn(statements, { script, borrow, depth: 0 }, (body, isAmbient) =>
      depth < MOST_NAMESPACE_DEPTH
        ? readStatements(
            body,
            script,
            fileName,
            isAmbient || (depth > 0 && all === 'always') ? 'always' : 'never',
            depth + 1,
          ).declarations
        : [],
    )
  const index = (found: Map<Node, Declaration[]>): void => {
    locals.clear()
    for (const declared of found.values()) {
      for (const one of declared) {
        if (!locals.has(one.name)) locals.set(one.name, [])
        locals.get(one.name)?.push(one)
      }
    }
  }
  // A member may refer to a declaration further down, so a file that has such a member is read twice.
  const referred = new Set<string>()
  let found = readAll((name) => void referred.add(name))
  index(found)
  const borrow = (name: string): Declaration | undefined => {
    const local = locals.get(name)?.at(-1)
    return local && { ...local, members: local.kind === 'class' ? local.members : [], borrowed: name }
  }
  if (depth === 0 && [...referred].some((name) => locals.has(name))) {
    found = readAll(borrow)
    index(found)
  }

  const context = { script, borrow, depth: 0 }
  const state: ModuleState = {
    declarations: [],
    localNames: new Map(),
    imports: [],
    isModule: false,
    context,
    locals,
    exported: new Map(),
    fileName,
  }
  found.forEach((declared, statement) => void readStatement(state, statement, declared))
  const imported = new Set(state.imports.map(({ local }) => local))
  const isOpen = all === 'always' || (all === 'in a script' && !state.isModule)
  for (const declared of found.values()) {
    for (const local of declared) {
      const exports = state.exported.get(local)
      if (exports) publish(state, local, exports)
      else if (isOpen && !imported.has(local.name))
        state.declarations.push(depth > 0 ? local : { ...local, needsComment: true })
    }
  }
  state.declarations.sort((a, b) => a.start - b.start)
  return state
}

/** Reads what a file exports, however the export is written. In a component, the top level of its scripts counts too. */
export function readModule(statements: Node[], script: Script, fileName: string, isComponent: boolean): Module {
  return readStatements(statements, script, fileName, isComponent ? 'always' : 'in a script', 0)
}
