import type { Node, Span } from 'oxc-parser'
import { splitName } from './binding'
import type { Declaration } from './declaration'
import { innerOf } from './nodes'

/** A name in a script's own scope, with the place of a statement that declares it. */
export interface ScopeName extends Span {
  name: string
  /** That statement declares no value. */
  isType: boolean
}

/** A statement at the top level of a script. */
export interface TopStatement {
  start: number
  /** Code that `runs` is anything but a type, an ambient declaration or a statement that only passes names on. */
  role: 'directive' | 'import' | 'runs' | 'inert'
}

const TYPE = /^TS(?:Interface|TypeAlias)Declaration$/
const PASSES_ON = /^(?:ExportAllDeclaration|ExportNamedDeclaration|TSImportEquals|EmptyStatement)/

/** Whether a statement is `declare global` or `declare module 'a'`, which only add to types elsewhere. */
export const isAugmentation = (node: Node): boolean =>
  node.type === 'TSModuleDeclaration' && (node.global || node.id.type === 'Literal')

function declaresOnlyTypes(node: Node): boolean {
  if (node.type !== 'TSModuleDeclaration') return TYPE.test(node.type)
  return isAugmentation(node) || (node.body?.body ?? []).map(innerOf).every(declaresOnlyTypes)
}

/** The names that a statement's declarations put into its scope. `namespace a.b` puts `a` there. */
export function scopeNamesOf(statement: Node, declared: Declaration[]): ScopeName[] {
  const inner = innerOf(statement)
  if (declared.length === 0 || isAugmentation(inner)) return []
  const { start, end } = statement
  const isType = declaresOnlyTypes(inner)
  // The commented keys of a value that is taken apart are declarations too, but no variables.
  const bound = inner.type === 'VariableDeclaration' ? declared.filter(({ needsComment }) => !needsComment) : declared
  return bound.map(({ name }) => ({ name: splitName(name)[0], isType, start, end }))
}

export function topStatementOf(statement: Node): TopStatement {
  const { start } = statement
  if ('directive' in statement && statement.directive) return { start, role: 'directive' }
  if (statement.type === 'ImportDeclaration') return { start, role: 'import' }
  const inner = innerOf(statement)
  const isAmbient = 'declare' in inner && inner.declare
  const namesDeclared = statement.type === 'ExportDefaultDeclaration' && inner.type === 'Identifier'
  const isInert = declaresOnlyTypes(inner) || isAmbient || namesDeclared || PASSES_ON.test(inner.type)
  return { start, role: isInert ? 'inert' : 'runs' }
}
