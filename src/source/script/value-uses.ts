import type { Node } from 'oxc-parser'
import { childrenOf } from './nodes'

/** The fields of a node that hold types. */
const TYPES = new Set([
  'typeAnnotation',
  'returnType',
  'typeArguments',
  'superTypeArguments',
  'typeParameters',
  'implements',
])
/** The name of a key or of a member is no reference, unless it is in brackets. */
const TYPES_AND_KEYS = new Set([...TYPES, 'key', 'property'])

const ONLY_TYPES = /^(?:TS(?:Interface|TypeAlias)Declaration|TSDeclareFunction|ImportDeclaration)$/

/** Whether a compiler drops a node, or only links modules by it. */
export function isErased(node: Node): boolean {
  if (ONLY_TYPES.test(node.type) || ('declare' in node && node.declare)) return true
  if (node.type === 'ExportNamedDeclaration' && node.source) return true
  return 'exportKind' in node && node.exportKind === 'type'
}

/** The nodes directly below a node that may name a value. */
export const valueChildrenOf = (node: Node): Node[] =>
  childrenOf(node, 'computed' in node && node.computed ? TYPES : TYPES_AND_KEYS)

/** Which of some names the running code mentions. Scopes are not followed, so a local namesake counts as a use. */
export function namesUsedAsValues(statements: Node[], names: ReadonlySet<string>): Set<string> {
  const used = new Set<string>()
  const pending = [...statements]
  for (let node = pending.pop(); node && used.size < names.size; node = pending.pop()) {
    if ((node.type === 'Identifier' || node.type === 'JSXIdentifier') && names.has(node.name)) used.add(node.name)
    if (isErased(node)) continue
    for (const child of valueChildrenOf(node)) pending.push(child)
  }
  return used
}
