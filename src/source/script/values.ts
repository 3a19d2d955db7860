import type { Node, ObjectExpression, Span } from 'oxc-parser'
import { describeClass } from './classes'
import { type Declaration, declaration, hasDocComment, type Script, type ValueContext } from './declaration'
import { type Callable, callOf, isFunction } from './functions'
import { dottedName, unwrap } from './names'
import { keyName, partsOfArray, partsOfCall } from './parts'
import { calledAtOnce, returnedBy, statementsOf } from './returned'
import { typeNamesIn } from './type-names'
import { membersInType } from './types'
import { functionBehind, nameBehind } from './wrappers'

/** Objects, classes and types that nest deeper keep their members to themselves. */
export const MOST_DEPTH = 12
const MOST_VALUE_LENGTH = 60

export const deeper = (context: ValueContext): ValueContext => ({ ...context, depth: context.depth + 1 })

export function shortValue(node: Span, script: Script): string | undefined {
  const value = node.end - node.start <= MOST_VALUE_LENGTH ? script.text.slice(node.start, node.end) : '\n'
  return /\n|\/[*/]/.test(value.replace(/(["']).*?\1/g, '')) ? undefined : value
}

/** The members of the objects and types that a value is made of, as in `z.object({ … })` and `create(() => ({ … }))`. */
function literalMembers(node: Node | null, context: ValueContext): Declaration[] {
  const value = node && unwrap(node)
  if (!value || context.depth >= MOST_DEPTH) return []
  if (value.type === 'ObjectExpression') return objectMembers(value, deeper(context))
  const factory = value.type === 'CallExpression' && value.callee.type === 'Identifier' ? value.callee.name : undefined
  const made = (factory && context.lookUp(factory)?.members.filter(({ isReturned }) => isReturned)) || []
  if (made.length > 0) return made.map((member) => ({ ...member, isReturned: false, borrowed: factory }))
  const within = (nodes: (Node | null)[]): Declaration[] => nodes.flatMap((one) => literalMembers(one, deeper(context)))
  if (isFunction(value)) return returnedMembers(value, deeper(context))
  if (value.type === 'ArrayExpression') return within(value.elements)
  if (value.type === 'LogicalExpression') return within([value.left, value.right])
  if (value.type !== 'CallExpression' && value.type !== 'NewExpression') return []
  // In a chain such as `z.object({ … }).strict()` the object is in the callee.
  const called = value.callee.type === 'MemberExpression' ? value.callee.object : value.callee
  const types = (value.typeArguments?.params ?? []).flatMap((type) => membersInType(type, context))
  return [...within([called]), ...types, ...within(value.arguments)]
}

/** The members of what a function returns: the keys of an object, the names in an array, or a class's members. */
function returnedMembers(node: Callable, outer: ValueContext): Declaration[] {
  const returned = outer.depth < MOST_DEPTH ? returnedBy(node, outer) : undefined
  if (!returned) return []
  const context = deeper(returned.context)
  const named = (value: Node | null): Declaration[] =>
    value?.type === 'Identifier' ? [describeValue(value.name, value, value, true, context)] : []
  const members = returned.values.flatMap((value) => {
    if (value.type === 'ClassExpression') return describeClass('', value, context).members
    if (value.type === 'ArrayExpression') return value.elements.flatMap(named)
    if (value.type !== 'Identifier') return isFunction(value) ? [] : literalMembers(value, context)
    // The comment on a variable that gathers the result speaks of the implementation.
    const local = context.borrow(value.name)
    return local?.kind === 'variable' ? local.members : local?.borrowed ? [] : named(value)
  })
  return [...new Map(members.map((member) => [member.name, member])).values()].map((member) => ({
    ...member,
    needsText: true,
  }))
}

/** The members that a function gives `this`, however deep in its branches. */
export function assignedToThis(node: Callable, context: ValueContext): Declaration[] {
  if (!node.body || context.depth >= MOST_DEPTH || !hasDocComment(context.script, node.body)) return []
  return statementsOf(node).flatMap((statement) => {
    if (statement.type !== 'ExpressionStatement') return []
    const { expression } = statement
    const isAssignment = expression.type === 'AssignmentExpression'
    const name = /^this\.([^.]+)$/.exec(dottedName(isAssignment ? expression.left : expression) ?? '')?.[1]
    const value = isAssignment && expression.right.type !== 'Identifier' ? expression.right : undefined
    return name ? { ...describeValue(name, statement, value, true, deeper(context)), needsComment: true } : []
  })
}

/** The members of what a function returns, marked so. */
export const resultMembers = (node: Callable, context: ValueContext): Declaration[] =>
  returnedMembers(node, context).map((member) => ({ ...member, isReturned: true }))

/** A value that a function makes on the spot, as in `const A = (() => { … return B })()`, is what that returns. */
function describeResult(name: string, node: Span, maker: Callable, context: ValueContext): Declaration | undefined {
  const returned = context.depth < MOST_DEPTH ? returnedBy(maker, context) : undefined
  const [value] = returned?.values ?? []
  const local = value?.type === 'Identifier' ? returned?.context.borrow(value.name) : undefined
  if (!local || local.borrowed || local.kind === 'variable') return undefined
  return { ...local, name, start: node.start, end: node.end, commentOffsets: [node.start], wrapped: local }
}

/** A name that is given a value: a variable, a property or an export. */
export function describeValue(
  name: string,
  node: Span,
  written: Node | null | undefined,
  isMember: boolean,
  context: ValueContext,
): Declaration {
  const { script } = context
  const value = written && unwrap(written)
  if (value && isFunction(value)) {
    const call = callOf(value, script)
    const own = value.type === 'FunctionExpression' ? assignedToThis(value, context) : []
    const more = {
      keyword: value.async ? 'async ' : '',
      rest: call.call,
      members: [...own, ...resultMembers(value, context)],
      ...call,
    }
    return declaration(isMember ? 'method' : 'function', name, node, more)
  }
  if (value?.type === 'ClassExpression')
    return { ...describeClass(name, value, context), commentOffsets: [node.start], start: node.start }
  const local = isMember && value?.type === 'Identifier' ? context.borrow(value.name) : undefined
  if (local) {
    const shape = local.call ? { kind: 'method' as const, keyword: '', rest: local.call, formerly: undefined } : {}
    return { ...local, ...shape, name, commentOffsets: [node.start, ...local.commentOffsets] }
  }
  const maker = value && calledAtOnce(value)
  const made = maker && describeResult(name, node, maker, context)
  const short = (written && shortValue(written, script)) || undefined
  const wraps = value ? nameBehind(value) : undefined
  const inner = value && functionBehind(value)
  return declaration(isMember ? 'property' : 'variable', name, node, {
    value: short,
    members: made?.members ?? (maker ? returnedMembers(maker, context) : literalMembers(value ?? null, context)),
    parts:
      value?.type === 'ArrayExpression' && hasDocComment(script, value) ? partsOfArray(value.elements, script) : [],
    typeNames: short && value ? [...(wraps ? [wraps] : []), ...typeNamesIn([written], script)] : [],
    wraps,
    wrappedParts: inner ? partsOfCall(inner, script).filter(({ role }) => role === 'parameter') : undefined,
    wrapped: made ?? (wraps ? context.lookUp(wraps) : undefined),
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
