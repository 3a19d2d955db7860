import type { Node } from 'oxc-parser'
import { dottedName, exportName } from './names'
import { valueChildrenOf } from './value-uses'

/** Stands for all of an object's members. */
export const ALL = '*'

type Parents = Map<Node, Node>

/** The members that the code in `scope` reads of an object which is bound to a pattern. */
function takenByPattern(pattern: Node | undefined, scope: Node | undefined, parents: Parents): string[] {
  if (!pattern) return []
  if (pattern.type === 'ObjectPattern')
    return pattern.properties.map((one) => (one.type === 'Property' && !one.computed ? exportName(one.key) : ALL))
  if (pattern.type !== 'Identifier' || !scope) return [ALL]
  const taken: string[] = []
  const pending = [scope]
  for (const node of pending) {
    for (const child of valueChildrenOf(node)) {
      parents.set(child, node)
      pending.push(child)
    }
    const isName = node.type === 'Identifier' || node.type === 'JSXIdentifier'
    if (isName && node !== pattern && node.name === pattern.name) taken.push(...readOf(node, parents))
  }
  return taken
}

/** The members that are read of an object right where it stands. */
function readOf(object: Node, parents: Parents): string[] {
  const parent = parents.get(object)
  if (parent?.type === 'JSXMemberExpression') return [parent.property.name]
  if (parent?.type === 'MemberExpression' && parent.object === object)
    return [parent.computed && parent.property.type !== 'Literal' ? ALL : exportName(parent.property)]
  return parent?.type === 'VariableDeclarator' ? takenByPattern(parent.id, undefined, parents) : [ALL]
}

/** Vite compiles `import('./a')` to `__vitePreload(() => import('./a'))`, which gives the same. */
function preloadAround(node: Node, parents: Parents): Node | undefined {
  const call = parents.get(parents.get(node) ?? node)
  return call?.type === 'CallExpression' && dottedName(call.callee) === '__vitePreload' ? call : undefined
}

/**
 * The members that code takes of a name, or of the module that an `import()` or a `require()` gives: `round` for
 * `sums.round`, for `const { round } = await import('./sums')` and for `import('./sums').then((sums) => sums.round)`.
 * `parents` holds the nodes on the way down to `loader`.
 */
export function takenMembers(loader: Node, parents: Parents): string[] {
  if (/Identifier$/.test(loader.type)) return readOf(loader, parents)
  const node = preloadAround(loader, parents) ?? loader
  const above = parents.get(node)
  const outer = above && parents.get(above)
  if (loader.type === 'ImportExpression' && above?.type !== 'AwaitExpression') {
    const isThen = above?.type === 'MemberExpression' && exportName(above.property) === 'then'
    const [callback] = isThen && outer?.type === 'CallExpression' ? outer.arguments : []
    return callback && 'params' in callback ? takenByPattern(callback.params[0], callback, parents) : [ALL]
  }
  const value = above?.type === 'AwaitExpression' ? above : node
  const holder = parents.get(value)
  if (holder?.type !== 'VariableDeclarator') return readOf(value, parents)
  const declaration = parents.get(holder)
  return takenByPattern(holder.id, declaration && parents.get(declaration), parents)
}
