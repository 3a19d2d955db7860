import type { Node, ParamPattern, Span } from 'oxc-parser'
import { codeBetween, type Declaration, type Script } from './declaration'
import { partsOfCall, type Signature } from './parts'
import { typeNamesIn } from './type-names'

/** A function, a method or a signature. */
export interface Callable extends Span, Signature {
  type: string
  id?: Span | null
  async?: boolean
  generator?: boolean
  body?: Node | null
}

export function isFunction(node: Node): node is Node & Callable {
  return node.type === 'FunctionExpression' || node.type === 'ArrowFunctionExpression'
}

/** Empty for a pattern and for a rest parameter. */
function nameOf(parameter: ParamPattern): string {
  const inner = parameter.type === 'TSParameterProperty' ? parameter.parameter : parameter
  const target = inner.type === 'AssignmentPattern' ? inner.left : inner
  return target.type === 'Identifier' ? target.name : ''
}

/**
 * Nothing when a comment could rightly name others: for a pattern, a rest parameter, a use of `arguments`, or
 * unused parameters that stand in a comment.
 */
function parameterNames({ params, body, start }: Callable, script: Script): string[] | undefined {
  const names = params.map(nameOf)
  if (names.includes('')) return undefined
  if (!body) return names
  const isOpen =
    script.text.slice(body.start, body.end).includes('arguments') || script.text.slice(start, body.start).includes('/*')
  return isOpen ? undefined : names
}

/** A function's type parameters, brackets and return type, from the offset at which they start. */
export function callOf(
  node: Callable,
  script: Script,
  from = node.id?.end ?? node.start,
): Pick<Declaration, 'parameters' | 'parts' | 'typeNames'> & { call: string } {
  const isDecorated = node.params.some((parameter) => parameter.decorators?.length)
  const decorators = isDecorated ? node.params.flatMap((parameter) => parameter.decorators ?? []) : undefined
  let call = codeBetween(script, from, node.body?.start ?? node.end, decorators).trimStart()
  if (node.type === 'ArrowFunctionExpression') {
    call = call.replace(/^async\b\s*/, '').replace(/\s*=>[\s(]*$/, '')
    if (!/^[(<]/.test(call)) call = `(${call})`
  } else if (!call.startsWith('(') || !call.endsWith(')'))
    call = call.replace(/^(?:async\s+)?function\s*\*?\s*/, '').replace(/\s*[;,]$/, '')
  const typeNames = typeNamesIn([node.typeParameters, ...node.params, node.returnType?.typeAnnotation], script)
  return { call, parameters: parameterNames(node, script), parts: partsOfCall(node, script), typeNames }
}

/** Of a run of overloads, the last, which has the body, is not one of the signatures that callers see. */
export function markImplementations(declarations: Declaration[], hasBody: Set<Declaration>): void {
  let run: Declaration[] = []
  for (const one of declarations) {
    if (run[0]?.name !== one.name || run[0].static !== one.static) run = []
    if (!hasBody.has(one)) {
      if (one.call) run.push(one)
      continue
    }
    if (run.length > 0) one.needsComment = true
    // An abstract getter before a setter is no overload of it.
    if (run.length > 0 && one.kind !== 'property') one.overloads = run
    run = []
  }
}
