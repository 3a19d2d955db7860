import type { Node } from 'oxc-parser'
import { type Declaration, hasDocComment, type ValueContext } from './declaration'
import type { Callable } from './functions'
import { unwrap } from './names'

/** The statements of a function's body, also those in its branches, but not those of the functions inside it. */
export function statementsOf({ body }: Callable): Node[] {
  const statements: Node[] = []
  const pending = body ? [body] : []
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type === 'BlockStatement') for (const statement of node.body.toReversed()) pending.push(statement)
    else if (node.type === 'IfStatement') pending.push(...(node.alternate ? [node.alternate] : []), node.consequent)
    else if (node.type === 'TryStatement') pending.push(node.block)
    else statements.push(node)
  }
  return statements
}

/** The function that an expression calls at once, as in `(function () { … })()` and `!function () { … }.call(this)`. */
export function calledAtOnce(node: Node): (Node & Callable) | undefined {
  const call = unwrap(node.type === 'UnaryExpression' || node.type === 'AwaitExpression' ? node.argument : node)
  if (call.type !== 'CallExpression') return undefined
  const callee = call.callee.type === 'MemberExpression' ? call.callee.object : call.callee
  return callee.type === 'FunctionExpression' || callee.type === 'ArrowFunctionExpression' ? callee : undefined
}

/** What a function hands to its caller: each value, and the context in which its names are declared. */
export interface Returned {
  values: Node[]
  context: ValueContext
}

/** Gives nothing for a function without a doc comment inside, which is nearly every one. */
export function returnedBy(node: Callable, outer: ValueContext): Returned | undefined {
  const { body } = node
  if (!body || !hasDocComment(outer.script, body)) return undefined
  if (body.type !== 'BlockStatement') return { values: [unwrap(body)], context: outer }
  const values = statementsOf(node).flatMap((one) =>
    one.type === 'ReturnStatement' && one.argument ? unwrap(one.argument) : [],
  )
  if (values.length === 0) return undefined
  const locals = outer.readLocals(body.body, outer.depth + 1)
  const borrow = (name: string): Declaration | undefined => locals.get(name)?.at(-1) ?? outer.borrow(name)
  const lookUp: ValueContext['lookUp'] = (name) =>
    locals.has(name.split('.')[0] ?? '') ? undefined : outer.lookUp(name)
  return { values, context: { ...outer, borrow, lookUp } }
}
