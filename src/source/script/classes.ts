import type { Class, ClassElement } from 'oxc-parser'
import { baseOf } from './bases'
import { codeBetween, type Declaration, declaration, type ValueContext } from './declaration'
import { type Callable, callOf, markImplementations } from './functions'
import { dottedName } from './names'
import { keyName, partsOfType, typeParameterParts } from './parts'
import { typeNamesIn } from './type-names'
import { keywordOf, typeMembers, withType } from './types'
import { assignedToThis, deeper, describeValue, MOST_DEPTH, resultMembers } from './values'

function parameterProperties({ params }: Callable, context: ValueContext): Declaration[] {
  const { script } = context
  return params.flatMap((parameter) => {
    if (parameter.type !== 'TSParameterProperty' || parameter.accessibility === 'private') return []
    const target = parameter.parameter.type === 'AssignmentPattern' ? parameter.parameter.left : parameter.parameter
    if (target.type !== 'Identifier') return []
    const keyword = keywordOf({ ...parameter, key: target }, script)
    const rest = codeBetween(script, target.start + target.name.length, target.end)
    const commentOffsets = [parameter.start, ...parameter.decorators.slice(0, 1).map(({ start }) => start)]
    const { typeNames, parts } = withType(declaration('property', '', parameter), target.typeAnnotation, context)
    // The constructor shows the comments inside the type.
    const plain = parts.map((one) => ({ ...one, commentOffsets: [], parts: [] }))
    return declaration('property', target.name, parameter, { keyword, rest, commentOffsets, typeNames, parts: plain })
  })
}

function classMember(node: ClassElement, context: ValueContext): Declaration[] {
  if (node.type === 'TSIndexSignature')
    return typeMembers([node], context).map((one) => ({ ...one, needsComment: true }))
  if (!('key' in node)) return []
  const { script } = context
  const isMethod = 'kind' in node
  const inner = isMethod && !node.static ? assignedToThis(node.value, context) : []
  const commentOffsets = [node.start, node.key.start]
  if (node.key.type === 'PrivateIdentifier' || node.accessibility === 'private')
    return [declaration('property', '', node, { commentOffsets, isPrivate: true }), ...inner]
  const name = keyName(node, script)
  const keyword = keywordOf(node, script)
  const mark = node.optional ? '?' : ''
  let member: Declaration
  if (isMethod) {
    const call = callOf(node.value, script)
    const kind = node.kind === 'get' || node.kind === 'set' ? 'property' : 'method'
    member = declaration(kind, name, node, {
      keyword,
      rest: mark + call.call,
      members: resultMembers(node.value, context),
      ...call,
    })
  } else {
    member = withType(describeValue(name, node, node.value, true, context), node.typeAnnotation, context)
    const type = node.typeAnnotation && codeBetween(script, node.typeAnnotation.start, node.typeAnnotation.end)
    member.keyword = keyword + member.keyword
    member.rest = mark + (type || member.rest)
  }
  member.commentOffsets = commentOffsets
  if (node.static) member.static = true
  return [
    member,
    ...(isMethod && node.kind === 'constructor' ? parameterProperties(node.value, context) : []),
    ...inner,
  ]
}

export function describeClass(name: string, node: Class, context: ValueContext): Declaration {
  const { script } = context
  const hasBody = new Set<Declaration>()
  const members: Declaration[] = []
  const inside = deeper(context)
  for (const element of context.depth < MOST_DEPTH ? node.body.body : []) {
    const found = classMember(element, inside)
    if (found[0] && 'kind' in element && element.value.body) hasBody.add(found[0])
    for (const member of found) members.push(member)
  }
  markImplementations(members, hasBody)
  const implemented = node.implements ?? []
  const parents = [node.superClass, ...implemented.map((one) => one.expression)].flatMap(
    (parent) => (parent && dottedName(parent)) || [],
  )
  const written = codeBetween(script, node.id?.end ?? node.decorators.at(-1)?.end ?? node.start, node.body.start)
  const heritage = [node.superTypeArguments, ...implemented].flatMap((one) => one ?? [])
  return declaration('class', name, node, {
    keyword: node.abstract ? 'abstract class ' : 'class ',
    rest: node.id ? written : written.replace(/^.*?\bclass\b/, ''),
    extends: parents.length > 0 ? parents : undefined,
    bases: node.superClass ? [baseOf(node.superClass, node.superTypeArguments ?? node.superClass, script)] : [],
    commentOffsets: [node.start, ...node.decorators.slice(0, 1).map((decorator) => decorator.start)],
    parts: [...typeParameterParts(node.typeParameters, script), ...heritage.flatMap((one) => partsOfType(one, script))],
    typeNames: [...parents, ...typeNamesIn([node.typeParameters, ...heritage], script)],
    members,
  })
}
