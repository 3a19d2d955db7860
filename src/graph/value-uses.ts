import type { Node } from 'oxc-parser'

/** The fields of a node that hold types, or names that are no references. */
const NO_VALUES = new Set(
  'typeAnnotation returnType typeArguments superTypeArguments typeParameters implements'.split(' '),
)

const ONLY_TYPES = /^(?:TS(?:Interface|TypeAlias)Declaration|TSDeclareFunction|ImportDeclaration)$/

function isErased(node: Node): boolean {
  if (ONLY_TYPES.test(node.type) || ('declare' in node && node.declare)) return true
  if (node.type === 'ExportNamedDeclaration' && node.source) return true
  return 'exportKind' in node && node.exportKind === 'type'
}

/** Which of some names the running code mentions. Scopes are not followed, so a local namesake counts as a use. */
export function namesUsedAsValues(statements: Node[], names: ReadonlySet<string>): Set<string> {
  const used = new Set<string>()
  const pending = [...statements]
  for (let node = pending.pop(); node && used.size < names.size; node = pending.pop()) {
    if ((node.type === 'Identifier' || node.type === 'JSXIdentifier') && names.has(node.name)) used.add(node.name)
    if (isErased(node)) continue
    const isComputed = 'computed' in node && node.computed
    for (const [field, value] of Object.entries(node)) {
      if (typeof value !== 'object' || NO_VALUES.has(field)) continue
      if (!isComputed && (field === 'key' || field === 'property')) continue
      for (const child of Array.isArray(value) ? value : [value]) if (child?.type) pending.push(child)
    }
  }
  return used
}
