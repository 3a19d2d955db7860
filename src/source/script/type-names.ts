import type { Node } from 'oxc-parser'
import type { Script } from './declaration'
import { dottedName } from './names'
import { childrenOf } from './nodes'

/** The fields of a node that declare a name, or that a signature does not show. */
const NOT_SHOWN = new Set(['body', 'key', 'id', 'label', 'name', 'decorators', 'typeName', 'exprName', 'qualifier'])

/** The name that a node refers to, if it refers to one. */
function nameIn(node: Node, { text }: Script): string | undefined {
  switch (node.type) {
    case 'TSTypeReference':
      return dottedName(node.typeName)
    case 'TSTypeQuery':
      return dottedName(node.exprName)
    case 'TSImportType':
      return node.qualifier ? text.slice(node.start, node.qualifier.end) : undefined
    case 'TSInterfaceHeritage':
    case 'TSClassImplements':
      return dottedName(node.expression)
    case 'NewExpression':
      return dottedName(node.callee)
    case 'AssignmentPattern':
      return dottedName(node.right)
    default:
      return undefined
  }
}

/** The type parameters that a node declares for all that is below it. */
function boundBy(node: Node): string[] {
  if (node.type === 'TSMappedType') return [node.key.name]
  if (node.type === 'TSInferType') return [node.typeParameter.name.name]
  return ('typeParameters' in node && node.typeParameters?.params.map(({ name }) => name.name)) || []
}

/** The types and classes that some parts of a signature name, without the type parameters that they declare. */
export function typeNamesIn(nodes: (Node | null | undefined)[], script: Script): string[] {
  const names = new Set<string>()
  const bound = new Set<string>()
  const pending = nodes.filter((node) => node != null).reverse()
  for (let node = pending.pop(); node; node = pending.pop()) {
    const name = nameIn(node, script)
    if (name) names.add(name)
    for (const one of boundBy(node)) bound.add(one)
    if (node.type === 'TSTypeParameter') bound.add(node.name.name)
    for (const child of childrenOf(node, NOT_SHOWN).reverse()) pending.push(child)
  }
  return [...names].filter((name) => !bound.has(name))
}
