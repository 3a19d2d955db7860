import type { Class, ClassElement, Node, ObjectExpression, Span, TSSignature } from 'oxc-parser'
import { codeBetween, type Declaration, declaration, type Script } from './declaration'
import { type Callable, callOf, isFunction, markImplementations } from './functions'
import { dottedName, unwrap } from './names'

/** What describing a value needs besides the value. */
export interface ValueContext {
  script: Script
  /** Takes over the top-level declaration of a name, for a member that only refers to it. */
  borrow(name: string): Declaration | undefined
  depth: number
}

/** Objects and types that nest deeper keep their inner members to themselves. */
const MOST_DEPTH = 4
const MOST_VALUE_LENGTH = 60

const deeper = ({ script, borrow, depth }: ValueContext): ValueContext => ({ script, borrow, depth: depth + 1 })

function keyName(node: { key: Node; computed: boolean }, script: Script): string {
  const { key } = node
  if (key.type === 'Literal') return String(key.value)
  return key.type === 'Identifier' && !node.computed ? key.name : `[${codeBetween(script, key.start, key.end)}]`
}

/** The modifiers before a member's key, without its decorators. */
function keywordOf(node: Span & { key: Span; decorators?: Span[] }, script: Script): string {
  const from = node.decorators?.at(-1)?.end ?? node.start
  const keyword = from < node.key.start ? codeBetween(script, from, node.key.start).replace(/\[$/, '').trim() : ''
  return keyword && !keyword.endsWith('*') ? `${keyword} ` : keyword
}

export function shortValue(node: Span, script: Script): string | undefined {
  const value = node.end - node.start <= MOST_VALUE_LENGTH ? script.text.slice(node.start, node.end) : '\n'
  return /\n|\/[*/]/.test(value.replace(/(["']).*?\1/g, '')) ? undefined : value
}

/** The object and type literals that a value hands to calls, as in `defineProps<{ … }>({ … })`. */
function literalMembers(node: Node, context: ValueContext): Declaration[] {
  if (context.depth >= MOST_DEPTH) return []
  const value = unwrap(node)
  if (value.type === 'ObjectExpression') return objectMembers(value, deeper(context))
  if (value.type === 'TSTypeLiteral')
    return typeMembers(value.members, deeper(context)).map((member) => ({ ...member, needsComment: true }))
  if (value.type !== 'CallExpression' && value.type !== 'NewExpression') return []
  return [...(value.typeArguments?.params ?? []), ...value.arguments].flatMap((argument) =>
    literalMembers(argument, deeper(context)),
  )
}

/** A name that is given a value: a variable, a property or an export. */
export function describeValue(
  name: string,
  node: Span,
  written: Node | null | undefined,
  isMember: boolean,
  context: ValueContext,
): Declaration {
  const value = written && unwrap(written)
  if (value && isFunction(value)) {
    const { call, parameters } = callOf(value, context.script)
    const members = value.type === 'FunctionExpression' ? assignedToThis(value, context) : []
    return declaration(isMember ? 'method' : 'function', name, node, {
      call,
      parameters,
      keyword: value.async ? 'async ' : '',
      rest: call ?? '',
      members,
    })
  }
  if (value?.type === 'ClassExpression')
    return { ...describeClass(name, value, context), commentOffsets: [node.start], start: node.start }
  const local = isMember && value?.type === 'Identifier' ? context.borrow(value.name) : undefined
  if (local) {
    const shape = local.call ? { kind: 'method' as const, keyword: '', rest: local.call } : {}
    return { ...local, ...shape, name, commentOffsets: [node.start, ...local.commentOffsets] }
  }
  const members = value ? literalMembers(value, context) : []
  return declaration(isMember ? 'property' : 'variable', name, node, {
    value: (written && shortValue(written, context.script)) || undefined,
    members,
  })
}

export function objectMembers(object: ObjectExpression, context: ValueContext): Declaration[] {
  return object.properties.flatMap((property) => {
    if (property.type !== 'Property') return []
    const member = describeValue(keyName(property, context.script), property, property.value, true, context)
    const accessor = property.kind === 'init' ? {} : { kind: 'property' as const, keyword: `${property.kind} ` }
    return { ...member, ...accessor, value: property.shorthand ? undefined : member.value, needsComment: true }
  })
}

/** The members that a function gives `this`, however deep in its branches. */
export function assignedToThis({ body }: Callable, context: ValueContext): Declaration[] {
  const members: Declaration[] = []
  if (!body || context.depth >= MOST_DEPTH || !context.script.text.slice(body.start, body.end).includes('/**'))
    return members
  const pending = [body as Node]
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type === 'BlockStatement') for (const statement of node.body.toReversed()) pending.push(statement)
    else if (node.type === 'IfStatement') pending.push(...(node.alternate ? [node.alternate] : []), node.consequent)
    else if (node.type === 'TryStatement') pending.push(node.block)
    else if (node.type === 'ExpressionStatement') {
      const { expression } = node
      const isAssignment = expression.type === 'AssignmentExpression'
      const name = /^this\.([^.]+)$/.exec(dottedName(isAssignment ? expression.left : expression) ?? '')?.[1]
      if (!name) continue
      const value = isAssignment && expression.right.type !== 'Identifier' ? expression.right : undefined
      members.push({ ...describeValue(name, node, value, true, deeper(context)), needsComment: true })
    }
  }
  return members
}

function parameterProperties({ params }: Callable, script: Script): Declaration[] {
  return params.flatMap((parameter) => {
    if (parameter.type !== 'TSParameterProperty' || parameter.accessibility === 'private') return []
    const target = parameter.parameter.type === 'AssignmentPattern' ? parameter.parameter.left : parameter.parameter
    if (target.type !== 'Identifier') return []
    const keyword = keywordOf({ ...parameter, key: target }, script)
    const rest = codeBetween(script, target.start + target.name.length, target.end)
    return declaration('property', target.name, parameter, { keyword, rest })
  })
}

function classMember(node: ClassElement, context: ValueContext): Declaration[] {
  if (!('key' in node) || node.key.type === 'PrivateIdentifier') return []
  const { script } = context
  const isMethod = 'kind' in node
  const inner = isMethod && !node.static ? assignedToThis(node.value, context) : []
  if (node.accessibility === 'private') return inner
  const name = keyName(node, script)
  const keyword = keywordOf(node, script)
  const mark = node.optional ? '?' : ''
  let member: Declaration
  if (isMethod) {
    const { call, parameters } = callOf(node.value, script)
    const kind = node.kind === 'get' || node.kind === 'set' ? 'property' : 'method'
    member = declaration(kind, name, node, { keyword, call, parameters, rest: mark + call })
  } else {
    member = describeValue(name, node, node.value, true, context)
    const type = node.typeAnnotation && codeBetween(script, node.typeAnnotation.start, node.typeAnnotation.end)
    member.keyword = keyword + member.keyword
    member.rest = mark + (type || member.rest)
  }
  member.commentOffsets = [node.start, node.key.start]
  if (node.static) member.static = true
  const isConstructor = isMethod && node.kind === 'constructor'
  if (!isConstructor && inner.length === 0) return [member]
  return [member].concat(isConstructor ? parameterProperties(node.value, script) : [], inner)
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
  const parents = [node.superClass, ...(node.implements ?? []).map((one) => one.expression)].flatMap(
    (parent) => (parent && dottedName(parent)) || [],
  )
  const written = codeBetween(script, node.id?.end ?? node.decorators.at(-1)?.end ?? node.start, node.body.start)
  return declaration('class', name, node, {
    keyword: node.abstract ? 'abstract class ' : 'class ',
    rest: node.id ? written : written.replace(/^.*?\bclass\b/, ''),
    extends: parents.length > 0 ? parents : undefined,
    commentOffsets: [node.start, ...node.decorators.slice(0, 1).map((decorator) => decorator.start)],
    members,
  })
}

const UNNAMED = {
  TSCallSignatureDeclaration: 'call',
  TSConstructSignatureDeclaration: 'constructor',
  TSIndexSignature: 'index',
}

/** The members of an interface or of an object type. */
export function typeMembers(signatures: TSSignature[], context: ValueContext): Declaration[] {
  const { script } = context
  return signatures.map((node) => {
    const textFrom = (start: number): string => codeBetween(script, start, node.end).replace(/\s*[;,]$/, '')
    if (!('key' in node)) {
      const isIndex = node.type === 'TSIndexSignature'
      return declaration(isIndex ? 'property' : 'method', UNNAMED[node.type], node, { written: textFrom(node.start) })
    }
    const own = { keyword: keywordOf(node, script), rest: textFrom(node.key.end).replace(/^\s*\]/, '') }
    const name = keyName(node, script)
    if (node.type === 'TSMethodSignature') {
      return declaration(node.kind === 'method' ? 'method' : 'property', name, node, {
        ...callOf(node, script),
        ...own,
      })
    }
    return declaration('property', name, node, {
      ...own,
      members: node.typeAnnotation ? literalMembers(node.typeAnnotation.typeAnnotation, context) : [],
    })
  })
}
