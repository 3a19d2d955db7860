import type { Node, VariableDeclaration } from 'oxc-parser'
import { baseOf, basesOfType } from './bases'
import { describeClass } from './classes'
import { codeBetween, type Declaration, declaration, type ValueContext } from './declaration'
import { enumMembers } from './enums'
import { callOf, markImplementations } from './functions'
import { dottedName, exportName, unwrap } from './names'
import { innerOf } from './nodes'
import { partsOfType, typeParameterParts } from './parts'
import { typeNamesIn } from './type-names'
import { membersInType, typeMembers, withType } from './types'
import { assignedToThis, describeValue, resultMembers } from './values'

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

/** A function in a variable reads as a function. If the variable has a type, that is what callers see, so it stays. */
function asFunction(
  { keyword: prefix, call }: Declaration,
  keyword: string,
  type: string,
  value: Node,
): Partial<Declaration> {
  const formerly = { keyword, rest: `${type} = ${prefix}${call}` }
  if (type) return { formerly, keyword, rest: `${formerly.rest} => …` }
  return { formerly, keyword: `${prefix}function${'generator' in value && value.generator ? '*' : ''} `, rest: call }
}

function variables(statement: VariableDeclaration, context: ValueContext): Declaration[] {
  const keyword = `${statement.kind} `
  return statement.declarations.flatMap((node, index) => {
    const { id } = node
    const offsets = {
      commentOffsets: index === 0 ? [node.start, statement.start] : [node.start],
      groupOffset: statement.start,
    }
    if (id.type !== 'Identifier') {
      const inner = describeValue('', node, node.init, false, context).members
      const source = node.init && dottedName(node.init)
      const named = boundNames(id).map(([name, own]) => {
        const commentOffsets = [own.start, ...offsets.commentOffsets]
        const key = own.type === 'Property' && !own.computed ? exportName(own.key) : undefined
        const wrapped = source && key ? context.lookUp(`${source}.${key}`) : undefined
        return declaration('variable', name, own, { ...offsets, keyword, commentOffsets, wrapped })
      })
      return [...named, ...inner.filter(({ needsText }) => !needsText)]
    }
    const value = finalValue(node.init)
    const described = withType(describeValue(id.name, node, value, false, context), id.typeAnnotation, context)
    if (described.kind === 'class') return { ...described, ...offsets }
    const type = id.typeAnnotation ? codeBetween(context.script, id.typeAnnotation.start, id.typeAnnotation.end) : ''
    const shape =
      described.call && value ? asFunction(described, keyword, type, unwrap(value)) : { keyword, rest: type }
    return { ...described, ...shape, ...offsets }
  })
}

/** What one statement declares. `readBody` gives the members of a namespace. */
function declaredBy(node: Node, context: ValueContext, readBody: BodyReader): Declaration[] {
  const { script } = context
  switch (node.type) {
    case 'FunctionDeclaration':
    case 'TSDeclareFunction': {
      const call = callOf(node, script)
      const keyword = `${node.async ? 'async ' : ''}function${node.generator ? '*' : ''} `
      const members = [...assignedToThis(node, context), ...resultMembers(node, context)]
      return [declaration('function', node.id?.name ?? 'default', node, { keyword, rest: call.call, members, ...call })]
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
          bases: node.extends.map((parent) => baseOf(parent.expression, parent, script)),
          parts: [
            ...typeParameterParts(node.typeParameters, script),
            ...node.extends.flatMap((one) => partsOfType(one, script)),
          ],
          typeNames: typeNamesIn([node.typeParameters, ...node.extends], script),
        }),
      ]
    }
    case 'TSTypeAliasDeclaration': {
      const type = node.typeAnnotation
      const isObject = type.type === 'TSTypeLiteral'
      const rest = isObject
        ? `${codeBetween(script, node.id.end, type.start)} { … }`
        : codeBetween(script, node.id.end, node.end).replace(/;$/, '').replace('= | ', '= ')
      return [
        declaration('type', node.id.name, node, {
          keyword: 'type ',
          rest,
          bases: basesOfType(type, script),
          members: isObject ? typeMembers(type.members, context) : membersInType(type, context),
          parts: [...typeParameterParts(node.typeParameters, script), ...(isObject ? [] : partsOfType(type, script))],
          typeNames: typeNamesIn([node.typeParameters, isObject ? undefined : type], script),
        }),
      ]
    }
    case 'TSEnumDeclaration': {
      const keyword = node.const ? 'const enum ' : 'enum '
      return [declaration('enum', node.id.name, node, { keyword, members: enumMembers(node, context) })]
    }
    case 'TSModuleDeclaration': {
      const name = node.id.type === 'Literal' ? node.id.value : (dottedName(node.id) ?? '')
      const written = node.id.type === 'Literal' ? `module '${name}'` : undefined
      return [
        declaration('namespace', name, node, {
          keyword: 'namespace ',
          written,
          ...readBody(node.body?.body ?? [], node.declare || context.isAmbient),
        }),
      ]
    }
    default:
      return []
  }
}

export type BodyReader = (statements: Node[], isAmbient: boolean) => Pick<Declaration, 'members' | 'others'>

/** The declarations of some statements: in the order of the file, and by the statement that has them. */
export interface StatementDeclarations {
  all: Declaration[]
  byStatement: Map<Node, Declaration[]>
}

/** What some statements declare. `export` counts as part of a declaration. */
export function declarationsIn(statements: Node[], context: ValueContext, readBody: BodyReader): StatementDeclarations {
  const byStatement = new Map<Node, Declaration[]>()
  const all: Declaration[] = []
  const hasBody = new Set<Declaration>()
  for (const statement of statements) {
    const inner = innerOf(statement)
    const declared = declaredBy(inner, context, readBody)
    for (const one of declared) {
      if (inner !== statement && one.commentOffsets.includes(inner.start)) one.commentOffsets.push(statement.start)
      if (one.groupOffset === inner.start) one.groupOffset = statement.start
      all.push(one)
    }
    if (declared[0] && inner.type === 'FunctionDeclaration') hasBody.add(declared[0])
    byStatement.set(statement, declared)
  }
  markImplementations(all, hasBody)
  return { all, byStatement }
}
