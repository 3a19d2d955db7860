import type { Node } from 'oxc-parser'
import { requiredSpecifier } from './names'
import { childrenOf } from './nodes'
import { takenMembers } from './taken-members'
import { isErased, valueChildrenOf } from './value-uses'

/** What some running code needs from outside itself. */
export interface Needs {
  names: Set<string>
  /** The specifiers of the modules that it loads, as by `import('./a')`. */
  loads: Set<string>
  /** If it is there, it gets the members that the code takes of each name, and of each specifier by `loadKey`. */
  members?: Map<string, Set<string>>
}

export const loadKey = (specifier: string): string => `import ${specifier}`

/** The names that a pattern or a declaration binds: `a` and `c` for `const { a, b: [c] } = d`. */
export function namesBoundBy(node: Node | null | undefined): string[] {
  switch (node?.type) {
    case 'Identifier':
      return [node.name]
    case 'ObjectPattern':
    case 'ArrayPattern':
    case 'VariableDeclaration':
      return childrenOf(node).flatMap(namesBoundBy)
    case 'Property':
      return namesBoundBy(node.value)
    case 'AssignmentPattern':
      return namesBoundBy(node.left)
    case 'RestElement':
      return namesBoundBy(node.argument)
    case 'TSParameterProperty':
      return namesBoundBy(node.parameter)
    case 'VariableDeclarator':
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
    case 'TSEnumDeclaration':
    case 'TSModuleDeclaration':
      return namesBoundBy(node.id)
    default:
      return []
  }
}

/** The names that a node hides from the code inside it. A `var` counts for its block only. */
function namesHiddenBy(node: Node): string[] {
  if ('params' in node) return [...node.params, 'id' in node ? node.id : null].flatMap(namesBoundBy)
  if (node.type === 'CatchClause') return namesBoundBy(node.param)
  return childrenOf(node).flatMap((child) => (child.type.endsWith('Declaration') ? namesBoundBy(child) : []))
}

/** Adds what a node needs when it runs. A parameter or a local variable hides its namesake. */
export function addNeeds(needs: Needs, root: Node): void {
  const pending: [Node, string[]][] = [[root, []]]
  const parents = new Map<Node, Node>()
  const add = (to: Set<string>, name: string, node: Node, key = name): void => {
    const { members } = needs
    to.add(name)
    members?.set(key, new Set([...(members.get(key) ?? []), ...takenMembers(node, parents)]))
  }
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, outer] = next
    if (isErased(node)) continue
    if (node.type === 'Identifier' && !outer.includes(node.name)) add(needs.names, node.name, node)
    const children = valueChildrenOf(node)
    for (const child of needs.members ? children : []) parents.set(child, node)
    // `<table>` and `total={1}` name no variable, but `<Table>` and `<ui.table>` do.
    const tag = node.type === 'JSXOpeningElement' ? node.name : node.type === 'JSXMemberExpression' && node.object
    if (tag && tag.type === 'JSXIdentifier' && !outer.includes(tag.name))
      if (node.type === 'JSXMemberExpression' || !/^[a-z]/.test(tag.name)) add(needs.names, tag.name, tag)
    const loaded = node.type === 'ImportExpression' ? textOf(node.source) : requiredSpecifier(node)
    if (loaded !== undefined) add(needs.loads, loaded, node, loadKey(loaded))
    const hidden = namesHiddenBy(node)
    const inner = hidden.length > 0 ? [...outer, ...hidden] : outer
    for (const child of children) pending.push([child, inner])
  }
}

function textOf(node: Node): string | undefined {
  if (node.type === 'TemplateLiteral') return node.expressions.length === 0 ? node.quasis[0]?.value.raw : undefined
  return node.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined
}
