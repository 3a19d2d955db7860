import type { Node } from 'oxc-parser'
import { addNeeds, type Needs, namesBoundBy } from '../../source/script/free-names'
import { readImports } from '../../source/script/imports'
import { dottedName, exportName } from '../../source/script/names'
import { innerOf } from '../../source/script/nodes'
import { isErased } from '../../source/script/value-uses'
import { parseScript } from '../../source/script-parser'
import { type Binding, splitName } from './record'

/** Which parts of a module's running code need which. Types are no part of it. */
export interface Usage {
  /** Such as `use client`. */
  directives: string[]
  imports: Map<string, Binding>
  /** By exported name: a binding for a re-export, or else the module's own name for it. */
  exports: Map<string, Binding | string>
  /** The specifiers of `export *`. */
  stars: string[]
  /** Its top-level values. A default export without a name is `default`. */
  declared: Map<string, Needs>
  /** The variables that are only there for the call that gives their value, as in `const app = mount()`. */
  called: Set<string>
  /** What its other statements need. */
  running: Needs
}

const noNeeds = (): Needs => ({ names: new Set(), loads: new Set(), members: new Map() })

function declare({ declared }: Usage, names: string[], node: Node): void {
  for (const name of names) {
    const needs = declared.get(name) ?? noNeeds()
    addNeeds(needs, node)
    needs.names.delete(name)
    declared.set(name, needs)
  }
}

function readDeclaration(usage: Usage, node: Node): string[] {
  for (const part of node.type === 'VariableDeclaration' ? node.declarations : [node]) {
    declare(usage, namesBoundBy(part), part)
    if (part.type === 'VariableDeclarator' && /^(?:Call|New|Await)Expression$/.test(part.init?.type ?? ''))
      for (const name of namesBoundBy(part)) usage.called.add(name)
  }
  return namesBoundBy(node)
}

function readStatement(usage: Usage, statement: Node): void {
  const { exports } = usage
  const inner = innerOf(statement)
  if ('exportKind' in statement && statement.exportKind === 'type') return
  if (statement.type === 'ExportAllDeclaration') {
    const from = statement.source.value
    if (statement.exported) exports.set(exportName(statement.exported), { from, imported: '*', isType: false })
    else usage.stars.push(from)
  } else if (statement.type === 'ExportNamedDeclaration' && !statement.declaration) {
    for (const { local, exported, exportKind } of statement.specifiers) {
      const [from, imported] = [statement.source?.value, exportName(local)]
      if (exportKind !== 'type') exports.set(exportName(exported), from ? { from, imported, isType: false } : imported)
    }
  } else if (isErased(inner)) {
    return
  } else if (statement.type === 'ExportDefaultDeclaration') {
    const [name = 'default'] = namesBoundBy(inner)
    if (inner.type !== 'Identifier') declare(usage, [name], inner)
    exports.set('default', name)
  } else if (inner.type.endsWith('Declaration')) {
    for (const name of readDeclaration(usage, inner)) if (inner !== statement) exports.set(name, name)
  } else if (inner.type === 'ExpressionStatement' && inner.directive) {
    usage.directives.push(inner.directive)
  } else {
    // `Page.layout = Shop` is a part of `Page`.
    const assignment = inner.type === 'ExpressionStatement' ? inner.expression : undefined
    const [owner, member] = splitName(
      (assignment?.type === 'AssignmentExpression' && dottedName(assignment.left)) || '',
    )
    if (member && usage.declared.has(owner)) declare(usage, [owner], inner)
    else addNeeds(usage.running, inner)
  }
}

/** Reads a module's source, or what a bundler has made of it. Code that does not parse gives nothing. */
export function readUsage(text: string, language: string): Usage | undefined {
  const parsed = parseScript(text, language)
  const body = parsed?.program.body ?? []
  if (!parsed || (parsed.errors.length > 0 && body.length === 0)) return undefined
  const { imports, loads } = readImports(body.filter(({ type }) => type === 'ImportDeclaration'))
  const usage: Usage = {
    directives: [],
    imports: new Map([...imports].filter(([, { isType }]) => !isType)),
    exports: new Map(),
    stars: [],
    declared: new Map(),
    called: new Set(),
    running: { ...noNeeds(), loads: new Set(loads) },
  }
  for (const statement of body) readStatement(usage, statement)
  for (const [name, target] of usage.exports) {
    if (typeof target !== 'string') continue
    usage.called.delete(target)
    if (!usage.declared.has(target) && !usage.imports.has(target)) usage.exports.delete(name)
  }
  for (const { names } of usage.declared.values()) for (const name of names) usage.called.delete(name)
  return usage
}

/** Every specifier by which a module may load another. */
export function specifiersIn({ imports, exports, stars, declared, running }: Usage): Set<string> {
  return new Set([
    ...[...imports.values(), ...exports.values()].flatMap((one) => (typeof one === 'string' ? [] : one.from)),
    ...stars,
    ...[running, ...declared.values()].flatMap(({ loads }) => [...loads]),
  ])
}

/** Whether a module says that it is for the server alone: by a directive, or by importing a package that marks it so. */
export function declaresServer(usage: Usage | undefined): boolean {
  const isMarker = (specifier: string): boolean => /^(?:[^.].*\/)?server-only$/.test(specifier)
  return usage !== undefined && (usage.directives.includes('use server') || [...usage.running.loads].some(isMarker))
}
