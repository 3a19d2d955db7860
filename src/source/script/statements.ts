import type { Node, TSType, VariableDeclaration } from 'oxc-parser'
import { codeBetween, type Declaration, declaration } from './declaration'
import { callOf, markImplementations } from './functions'
import { assignedToThis, describeClass, describeValue, shortValue, typeMembers, type ValueContext } from './members'
import { dottedName } from './names'

/** The names that a pattern binds, each with its own node. */
export function boundNames(pattern: Node | null): [string, Node][] {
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

function variables(statement: VariableDeclaration, context: ValueContext): Declaration[] {
  const keyword = `${statement.kind} `
  return statement.declarations.flatMap((node, index) => {
    const { id } = node
    const commentOffsets = index === 0 ? [node.start, statement.start] : [node.start]
    if (id.type !== 'Identifier') {
      const inner = describeValue('', node, node.init, false, context).members
      return [
        ...boundNames(id).map(([name, own]) =>
          declaration('variable', name, own, { keyword, commentOffsets: [own.start, ...commentOffsets] }),
        ),
        ...inner,
      ]
    }
    const described = describeValue(id.name, node, finalValue(node.init), false, context)
    if (described.kind === 'class') return { ...described, commentOffsets }
    const type = id.typeAnnotation ? codeBetween(context.script, id.typeAnnotation.start, id.typeAnnotation.end) : ''
    return {
      ...described,
      keyword,
      rest: described.call ? `${type} = ${described.keyword}${described.call}` : type,
      commentOffsets,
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
function declaredBy(node: Node, context: ValueContext, readBody: BodyReader): Declaration[] {
  const { script } = context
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
          members: assignedToThis(node, context),
        }),
      ]
    }
    case 'ClassDeclaration':
      return [describeClass(node.id?.name ?? 'default', node, context)]
    case 'VariableDeclaration':
      return variables(node, context)
    case 'TSInterfaceDeclaration': {
      const parents = node.extends.flatMap((parent) => dottedName(parent.expression) ?? [])
      const rest = codeBetween(script, node.id.end, node.body.start)
      const members = typeMembers(node.body.body, context)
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
      const members = objectTypesIn(node.typeAnnotation).flatMap((type) => typeMembers(type.members, context))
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
  context: ValueContext,
  readBody: BodyReader,
): Map<Node, Declaration[]> {
  const found = new Map<Node, Declaration[]>()
  const all: Declaration[] = []
  const hasBody = new Set<Declaration>()
  for (const statement of statements) {
    const inner = ('declaration' in statement && statement.declaration) || statement
    const declared = declaredBy(inner, context, readBody)
    for (const one of declared) {
      if (inner !== statement && one.commentOffsets.includes(inner.start)) one.commentOffsets.push(statement.start)
      all.push(one)
    }
    if (declared[0] && inner.type === 'FunctionDeclaration') hasBody.add(declared[0])
    found.set(statement, declared)
  }
  markImplementations(all, hasBody)
  return found
}
