import type { Node, TSType, VariableDeclaration } from 'oxc-parser'
import { codeBetween, type Declaration, declaration } from './declaration'
import { callOf, dottedName, markImplementations } from './functions'
import { assignedToThis, describeClass, describeValue, type Surroundings, shortValue, typeMembers } from './members'

/** The names that a pattern binds, each with its own node. */
function boundNames(pattern: Node | null): [string, Node][] {
  switch (pattern?.type) {
    case 'Identifier':
      return [[pattern.name, pattern]]
    case 'ObjectPattern':
      return pattern.properties.flatMap((property) =>
        boundNames(property.type === 'Property' ? property.value : property).map(([name]): [string, Node] => [
          name,
          property,
        ]),
      )
    case 'ArrayPattern':
      return pattern.elements.flatMap(boundNames)
    case 'AssignmentPattern':
      return boundNames(pattern.left)
    case 'RestElement':
      return boundNames(pattern.argument)
    default:
      return []
  }
}

/** The value at the end of `a = b = value`. */
export function finalValue(node: Node | null | undefined): Node | null | undefined {
  let value = node
  while (value?.type === 'AssignmentExpression') value = value.right
  return value
}

function variables(statement: VariableDeclaration, around: Surroundings): Declaration[] {
  const keyword = `${statement.kind} `
  return statement.declarations.flatMap((node, index) => {
    const { id } = node
    const anchors = index === 0 ? [node.start, statement.start] : [node.start]
    if (id.type !== 'Identifier') {
      const inner = describeValue('', node, node.init, false, around).members
      return [
        ...boundNames(id).map(([name, own]) =>
          declaration('variable', name, own, { keyword, anchors: [own.start, ...anchors] }),
        ),
        ...inner,
      ]
    }
    const described = describeValue(id.name, node, finalValue(node.init), false, around)
    if (described.kind === 'class') return { ...described, anchors }
    const type = id.typeAnnotation ? codeBetween(around.script, id.typeAnnotation.start, id.typeAnnotation.end) : ''
    return {
      ...described,
      keyword,
      rest: described.call ? `${type} = ${described.keyword}${described.call}` : type,
      anchors,
    }
  })
}

function objectTypesIn(type: TSType): Extract<TSType, { type: 'TSTypeLiteral' }>[] {
  if (type.type === 'TSTypeLiteral') return [type]
  return type.type === 'TSIntersectionType' || type.type === 'TSUnionType'
    ? type.types.filter((part) => part.type === 'TSTypeLiteral')
    : []
}

/** What one statement declares. `readBody` gives the members of a namespace. */
function declaredBy(node: Node, around: Surroundings, readBody: BodyReader): Declaration[] {
  const { script } = around
  switch (node.type) {
    case 'FunctionDeclaration':
    case 'TSDeclareFunction': {
      const { call, parameters } = callOf(node, script)
      const keyword = `${node.async ? 'async ' : ''}function${node.generator ? '*' : ''} `
      return [
        declaration('function', node.id?.name ?? 'default', node, {
          call,
          parameters,
          keyword,
          rest: call,
          members: assignedToThis(node, around),
        }),
      ]
    }
    case 'ClassDeclaration':
      return [describeClass(node.id?.name ?? 'default', node, around)]
    case 'VariableDeclaration':
      return variables(node, around)
    case 'TSInterfaceDeclaration': {
      const parents = node.extends.flatMap((parent) => dottedName(parent.expression) ?? [])
      const rest = codeBetween(script, node.id.end, node.body.start)
      const members = typeMembers(node.body.body, around)
      return [
        declaration('interface', node.id.name, node, {
          keyword: 'interface ',
          rest,
          members,
          extends: parents.length ? parents : undefined,
        }),
      ]
    }
    case 'TSTypeAliasDeclaration': {
      const isObject = node.typeAnnotation.type === 'TSTypeLiteral'
      const rest = isObject
        ? `${codeBetween(script, node.id.end, node.typeAnnotation.start)} { … }`
        : codeBetween(script, node.id.end, node.end).replace(/;$/, '').replace('= | ', '= ')
      const members = objectTypesIn(node.typeAnnotation).flatMap((type) => typeMembers(type.members, around))
      return [
        declaration('type', node.id.name, node, {
          keyword: 'type ',
          rest,
          members: members.map((member) => ({ ...member, needsComment: !isObject })),
        }),
      ]
    }
    case 'TSEnumDeclaration': {
      const members = node.body.members.map((member) => {
        const name =
          member.id.type === 'Identifier' ? member.id.name : script.text.slice(member.id.start + 1, member.id.end - 1)
        return declaration('property', name, member, {
          value: member.initializer ? shortValue(member.initializer, script) : undefined,
        })
      })
      return [declaration('enum', node.id.name, node, { keyword: node.const ? 'const enum ' : 'enum ', members })]
    }
    case 'TSModuleDeclaration': {
      const name = node.id.type === 'Literal' ? node.id.value : (dottedName(node.id) ?? '')
      const written = node.id.type === 'Literal' ? `module '${name}'` : undefined
      return [
        declaration('namespace', name, node, {
          keyword: 'namespace ',
          written,
          members: readBody(node.body?.body ?? [], node.declare),
        }),
      ]
    }
    default:
      return []
  }
}

export type BodyReader = (statements: Node[], isAmbient: boolean) => Declaration[]

/** The declarations of some statements, by the statement that has them. `export` counts as part of a declaration. */
export function declarationsIn(
  statements: Node[],
  around: Surroundings,
  readBody: BodyReader,
): Map<Node, Declaration[]> {
  const found = new Map<Node, Declaration[]>()
  const all: Declaration[] = []
  const hasBody = new Set<Declaration>()
  for (const statement of statements) {
    const inner = ('declaration' in statement && statement.declaration) || statement
    const declared = declaredBy(inner, around, readBody)
    for (const one of declared) {
      if (inner !== statement && one.anchors.includes(inner.start)) one.anchors.push(statement.start)
      all.push(one)
    }
    if (declared[0] && inner.type === 'FunctionDeclaration') hasBody.add(declared[0])
    found.set(statement, declared)
  }
  markImplementations(all, hasBody)
  return found
}
