import type { Node } from 'oxc-parser'
import type { Document } from '../model/document'
import { symbolsOf } from '../model/walk'
import type { Language } from '../source/languages'
import { dottedName, exportName, unwrap } from '../source/script/names'
import { innerOf } from '../source/script/nodes'
import { boundNames } from '../source/script/statements'
import { readScriptTree, type ScriptTree } from '../source/script/tree'
import { readCommonJs, requiredBy } from './commonjs'
import { linesOf } from './extent'
import { type Binding, emptyRecord, type ModuleRecord, memberOf, splitName, type TopLevelName } from './record'
import { readTypeComments, readTypeUses } from './type-uses'
import { namesUsedAsValues } from './value-uses'

const TYPE = /^TS(?:Interface|TypeAlias)Declaration$/
const PASSES_ON = /^(?:ImportDeclaration|ExportAllDeclaration|ExportNamedDeclaration|TSImportEquals|EmptyStatement)/

/** Whether a statement declares nothing but types. `declare global` and `declare module` only add to types elsewhere. */
function declaresOnlyTypes(node: Node): boolean {
  if (node.type !== 'TSModuleDeclaration') return TYPE.test(node.type)
  return node.global || node.id.type === 'Literal' || (node.body?.body ?? []).map(innerOf).every(declaresOnlyTypes)
}

function namesDeclaredBy(node: Node): string[] {
  if (node.type === 'VariableDeclaration')
    return node.declarations.flatMap(({ id, init }) => (requiredBy(init) ? [] : boundNames(id).map(([name]) => name)))
  if (node.type === 'TSImportEqualsDeclaration' || (node.type === 'TSModuleDeclaration' && node.global)) return []
  const name = /Declaration$|^TSDeclareFunction$/.test(node.type) && 'id' in node && node.id && dottedName(node.id)
  return name ? [splitName(name)[0]] : []
}

function declare(record: ModuleRecord, name: string, lines: TopLevelName['lines'][number], isType: boolean): void {
  const declared = record.declared.get(name) ?? { isType, lines: [] }
  declared.isType &&= isType
  declared.lines.push(lines)
  record.declared.set(name, declared)
}

/** Reads `import a = require('./a')` and `import a = b.c`. */
function readImportEquals(record: ModuleRecord, node: Node, isExported: boolean): void {
  if (node.type !== 'TSImportEqualsDeclaration') return
  const { id, moduleReference: reference } = node
  const target = reference.type === 'TSExternalModuleReference' ? '' : (dottedName(reference) ?? '')
  const [head, rest] = splitName(target)
  const base: Binding | undefined =
    reference.type === 'TSExternalModuleReference'
      ? { from: reference.expression.value, imported: '*', isType: node.importKind === 'type' }
      : record.imports.get(head)
  if (base) record.imports.set(id.name, memberOf({ ...base }, rest))
  if (isExported) record.exports.set(id.name, base ? id.name : target)
}

function readImport(record: ModuleRecord, node: Extract<Node, { type: 'ImportDeclaration' }>): void {
  const from = node.source.value
  if (node.specifiers.length === 0 && node.importKind !== 'type') record.loads.push(from)
  for (const specifier of node.specifiers) {
    const isNamed = specifier.type === 'ImportSpecifier'
    const whole = specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*'
    record.imports.set(specifier.local.name, {
      from,
      imported: isNamed ? exportName(specifier.imported) : whole,
      isType: node.importKind === 'type' || (isNamed && specifier.importKind === 'type'),
    })
  }
}

function readExport(record: ModuleRecord, tree: ScriptTree, node: Node, declared: string[]): void {
  switch (node.type) {
    case 'ExportAllDeclaration': {
      const binding = { from: node.source.value, imported: '*', isType: node.exportKind === 'type' }
      if (node.exported) record.exports.set(exportName(node.exported), binding)
      else record.stars.push(binding)
      break
    }
    case 'ExportNamedDeclaration':
      for (const name of declared) record.exports.set(name, name)
      for (const { local, exported, exportKind } of node.specifiers) {
        const isType = node.exportKind === 'type' || exportKind === 'type'
        const name = exportName(local)
        record.exports.set(
          exportName(exported),
          node.source ? { from: node.source.value, imported: name, isType } : name,
        )
      }
      break
    case 'ExportDefaultDeclaration': {
      const name = declared[0] ?? dottedName(unwrap(node.declaration))
      // No script can declare a variable called `default`, so an anonymous default export takes that name.
      if (!name) declare(record, 'default', linesOf(node, tree), false)
      record.exports.set('default', name ?? 'default')
    }
  }
}

function readStatement(record: ModuleRecord, tree: ScriptTree, statement: Node): void {
  const inner = innerOf(statement)
  const isExported = inner !== statement
  const isType = declaresOnlyTypes(inner)
  const declared = namesDeclaredBy(inner)
  for (const name of declared) declare(record, name, linesOf(statement, tree), isType)
  if (statement.type === 'ImportDeclaration') readImport(record, statement)
  readImportEquals(record, inner, isExported)
  readExport(record, tree, statement, declared)
  for (const name of readCommonJs(record, inner)) declare(record, name, linesOf(statement, tree), false)

  const isAmbient = 'declare' in inner && inner.declare
  const namesDeclared = statement.type === 'ExportDefaultDeclaration' && inner.type === 'Identifier'
  record.hasValues ||= !(isType || isAmbient || namesDeclared || PASSES_ON.test(inner.type))
  record.isModule ||= /^(?:Import|Export)/.test(statement.type)
}

/** TypeScript drops an import that no value uses, whether or not it says `type`. */
function markDroppedImports(record: ModuleRecord, tree: ScriptTree): void {
  const unsure = [...record.imports].filter(([, { isType }]) => !isType)
  const used = namesUsedAsValues(tree.body, new Set(unsure.map(([name]) => name)))
  for (const [name, binding] of unsure) binding.isType = !used.has(name)
}

/** The record of a script or of a component's scripts. Nothing for any other file, and for one that does not parse. */
export function readRecord(path: string, text: string, language: Language): ModuleRecord | undefined {
  const tree = /import|export|require|@typedef|@callback/.test(text) ? readScriptTree(path, text, language) : undefined
  if (!tree) return undefined
  const record = emptyRecord()
  for (const statement of tree.body) readStatement(record, tree, statement)
  const isComponent = language.kind === 'markup'
  // A component's markup may use an import that its scripts do not.
  if (tree.language.includes('ts') && !isComponent) markDroppedImports(record, tree)
  record.isModule ||= record.imports.size + record.exports.size + record.stars.length > 0
  for (const [name, comment] of readTypeComments(record, tree)) {
    declare(record, name, [tree.lines.lineAt(comment.start), tree.lines.lineAt(comment.end)], true)
    if (!record.exports.has(name)) record.exports.set(name, name)
  }
  readTypeUses(record, tree)
  record.hasValues ||= isComponent
  for (const [name, target] of record.exports) {
    const declared = typeof target === 'string' ? record.declared.get(target) : undefined
    if (declared) declared.exportedAs ??= name
    record.hasValues ||= declared?.isType === false
  }
  return record
}

/** The record of a file in another language, from what its dialect says. Every top-level symbol counts as an export. */
export function recordOfDocument(document: Document | undefined): ModuleRecord | undefined {
  const { imports = [], defaultExport, blocks = [] } = document ?? {}
  if (imports.length === 0 && !defaultExport) return undefined
  const record = { ...emptyRecord(), hasValues: true }
  for (const { local, imported, from } of imports) record.imports.set(local, { from, imported, isType: false })
  for (const { name, parent } of symbolsOf(blocks)) {
    if (parent) continue
    record.declared.set(name, { isType: false, lines: [] })
    record.exports.set(name, name)
  }
  if (defaultExport) record.exports.set('default', defaultExport)
  return record
}
