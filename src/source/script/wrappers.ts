import type { Node } from 'oxc-parser'
import { type Callable, isFunction } from './functions'
import { dottedName, unwrap } from './names'
import { calledAtOnce } from './returned'

/** The usual names of functions whose result does what their first argument does. */
const WRAPPER =
  /(?:^|\.)_*(?:memo\w*|forwardRef|observer|with[A-Z]\w*|debounce|throttle|once|curry\w*|promisify|deprecate|cache|wrap\w*|markRaw|assign)$/

/** The name that a value stands for: `a`, `a.bind(b)`, or one that calls wrap, as in `memo(A)` and `connect(f)(A)`. */
export function nameBehind(
  value: Node,
  isWrapper: (callee: string, name: string) => boolean = isKnownWrapper,
): string | undefined {
  const callees: string[] = []
  let inner = unwrap(value)
  while (inner.type === 'CallExpression' && inner.arguments[0] && callees.length < 5) {
    const callee = dottedName(inner.callee) ?? ''
    const bound = callee.endsWith('.bind') && inner.callee.type === 'MemberExpression' ? inner.callee.object : undefined
    if (!bound) callees.push(callee)
    inner = unwrap(bound ?? inner.arguments[0])
  }
  const name = dottedName(inner)
  return name && callees.every((callee) => isWrapper(callee, name)) ? name : undefined
}

/** `createStore(reducer)` is no reducer. A call of a call, as in `connect(f)(A)`, wraps a component. */
function isKnownWrapper(callee: string, name: string): boolean {
  return WRAPPER.test(callee) || (callee === '' && /^[A-Z][a-z]/.test(name))
}

/** The function that is written inside known wrappers, as in `memo(forwardRef((props) => …))`. */
export function functionBehind(value: Node): Callable | undefined {
  let inner = value
  while (inner.type === 'CallExpression' && inner.arguments[0] && WRAPPER.test(dottedName(inner.callee) ?? ''))
    inner = unwrap(inner.arguments[0])
  return isFunction(inner) ? inner : undefined
}

/** What stands inside the function that wraps a whole script, as in a UMD or AMD module. */
export interface Unwrapped {
  statements: Node[]
  /** The names by which the wrapper knows the global object. */
  globals: string[]
}

/** The functions that make up a wrapper: the one that is called at once, and the factories that it or `define` is given. */
function wrappersIn(statement: Node): Callable[] {
  if (statement.type !== 'ExpressionStatement') return []
  const { expression } = statement
  const call = expression.type === 'UnaryExpression' ? expression.argument : expression
  const called = calledAtOnce(expression)
  if (call.type !== 'CallExpression' || !(called || dottedName(call.callee) === 'define')) return []
  return [...(called ? [called] : []), ...call.arguments.flatMap((one) => (isFunction(one) ? one : []))]
}

/** The statements of a script's wrappers. A `return` among them gives the module's value. */
export function unwrapScript(statements: Node[]): Unwrapped {
  const wrappers = statements.flatMap(wrappersIn)
  const names = wrappers.flatMap(({ params }) => params.flatMap((one) => dottedName(one) ?? []))
  return {
    statements: wrappers.flatMap(({ body }) => (body?.type === 'BlockStatement' ? body.body : [])),
    globals: names.filter((name) => /^(?:root|global|win|window|scope|context)$/.test(name)),
  }
}
