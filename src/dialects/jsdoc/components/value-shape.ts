import type { Node } from 'oxc-parser'
import { dottedName, unwrap } from '../../../source/script/names'
import { type Member, membersShape, NOTHING, type Shape, type SourceTree } from './shape'
import { calleeOf, codeOf, isFunction, keyOf, memberAt, optionIn, resultOf, stringIn, typeArgumentsOf } from './syntax'
import { parametersText } from './type-shape'

const PRIMITIVE_CONSTRUCTOR = /^(?:String|Number|Boolean|Symbol|BigInt|Object)$/

/** The type that Vue's `String`, `[String, Number]` or `Object as PropType<T>` stands for. */
function constructorType(file: SourceTree, node: Node): string | undefined {
  if (node.type === 'TSAsExpression') {
    const [given] = typeArgumentsOf(node.typeAnnotation)
    const result = node.typeAnnotation.type === 'TSFunctionType' ? node.typeAnnotation.returnType.typeAnnotation : given
    return result ? codeOf(file, result) : constructorType(file, node.expression)
  }
  if (node.type === 'ArrayExpression')
    return node.elements.flatMap((one) => (one && constructorType(file, one)) ?? []).join(' | ')
  const [given] = typeArgumentsOf(node)
  const name = given ? codeOf(file, given) : dottedName(node)
  return name && PRIMITIVE_CONSTRUCTOR.test(name) ? name.toLowerCase() : name
}

/** A default as the component receives it. Vue calls a function to make the default of any prop but a function. */
export function defaultText(file: SourceTree, value: Node, type?: string): string {
  const node = unwrap(value)
  const isFactory = isFunction(node) && !/^Function$|=>/.test(type ?? '')
  return codeOf(file, (isFactory && resultOf(node)) || node)
}

/** What a prop's declaration at run time says: Vue's options, a validator of `PropTypes`, or an event's validator. */
export function runtimeFacts(file: SourceTree, value: Node): Partial<Member> {
  const inner = unwrap(value)
  if (isFunction(inner)) return inner.params.length > 0 ? { type: parametersText(file, inner.params) } : {}
  if (inner.type === 'ObjectExpression') {
    const [written, initial, required] = ['type', 'default', 'required'].map((name) => optionIn(inner, name))
    const type = written && constructorType(file, written)
    return {
      type,
      default: initial && defaultText(file, initial, type),
      required: required !== undefined && codeOf(file, unwrap(required)) === 'true',
    }
  }
  const code = codeOf(file, inner)
  if (!/^(?:React\.)?PropTypes\.|\.isRequired$/.test(code)) return { type: constructorType(file, value) }
  return { type: code.replace(/(?:React\.)?PropTypes\.|\.isRequired\b/g, ''), required: code.endsWith('.isRequired') }
}

function callShape(file: SourceTree, node: Extract<Node, { type: 'CallExpression' }>): Shape {
  const [first, ...rest] = node.arguments
  const [callee, text] = [calleeOf(node), codeOf(file, node)]
  const shapesOf = (nodes: Node[]): Shape[] => nodes.map((one) => valueShape(file, one))
  if (first && (callee === 'pick' || callee === 'omit')) {
    const keys: Shape = { kind: 'keyof', of: { kind: 'override', parts: shapesOf(rest) } }
    const args = [valueShape(file, first), keys].map((shape) => ({ shape, text }))
    return { kind: 'type', name: callee === 'pick' ? 'Pick' : 'Omit', args, text }
  }
  if (callee === 'assign' || callee === 'extend') return { kind: 'override', parts: shapesOf(node.arguments) }
  // A call may make the props, as `makeSizeProps()` does, or only pass them through, as `buildProps({ … })` does.
  const name = dottedName(node.callee)
  const passed = first && !stringIn(first) ? valueShape(file, first) : undefined
  return name ? { kind: 'call', name, passed } : { kind: 'unlisted', text }
}

/** Reads a value as a set of members: an object of props or of events, or a list of their names. */
export function valueShape(file: SourceTree, value: Node): Shape {
  const node = unwrap(value)
  const partOf = (item: Node | null): Shape => {
    if (!item) return NOTHING
    if (item.type === 'SpreadElement') return valueShape(file, item.argument)
    const name = keyOf(item) ?? stringIn(item)
    const facts = item.type === 'Property' ? runtimeFacts(file, item.value) : {}
    if (name) return membersShape([memberAt(file, item, name, facts)])
    return { kind: 'unlisted', text: codeOf(file, 'key' in item ? item.key : item) }
  }
  if (node.type === 'ObjectExpression') return { kind: 'override', parts: node.properties.map(partOf) }
  if (node.type === 'ArrayExpression') return { kind: 'override', parts: node.elements.map(partOf) }
  if (node.type === 'CallExpression') return callShape(file, node)
  if (node.type === 'Literal') return partOf(node)
  const name = dottedName(node)
  return name ? { kind: 'value', name } : NOTHING
}
