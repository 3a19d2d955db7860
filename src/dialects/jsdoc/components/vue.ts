import type { Node } from 'oxc-parser'
import { dottedName, unwrap } from '../../../source/script/names'
import { innerOf } from '../../../source/script/nodes'
import { isHidden } from '../comment'
import { readParameter } from './react'
import { type Component, emptyComponent, type Member, membersShape, type Shape, type SourceTree } from './shape'
import {
  boundBy,
  calleeOf,
  codeOf,
  commentOn,
  isFunction,
  keyOf,
  memberAt,
  optionIn,
  stringIn,
  typeArgumentsOf,
} from './syntax'
import { parametersText, typeShape } from './type-shape'
import { defaultText, runtimeFacts, valueShape } from './value-shape'

function readOptions(file: SourceTree, options: Node | undefined, component: Component): void {
  const [props, emits, slots, expose, parent, mixins] = ['props', 'emits', 'slots', 'expose', 'extends', 'mixins'].map(
    (name) => optionIn(options, name),
  )
  if (props) component.props.push(valueShape(file, props))
  if (emits) component.events.push(valueShape(file, emits))
  if (expose) component.exposed.push(valueShape(file, expose))
  const [slotsType] = slots?.type === 'TSAsExpression' ? typeArgumentsOf(slots.typeAnnotation) : []
  if (slotsType) component.slots.push(typeShape(file, slotsType))
  for (const base of [parent, ...(mixins?.type === 'ArrayExpression' ? mixins.elements : [])]) {
    const name = base && dottedName(base)
    if (name) component.bases.push(name)
  }
}

/**
 * The component that `defineComponent(…)` makes. A plain object is one only as the default export of a `.vue` file.
 * Elsewhere it may be a mixin, so it is read and left without a framework.
 */
export function vueComponent(file: SourceTree, value: Node): Component | undefined {
  const node = unwrap(value)
  const component = emptyComponent(file.lineAt(node.start))
  if (node.type === 'ObjectExpression') {
    readOptions(file, node, component)
    return component
  }
  if (node.type !== 'CallExpression') return undefined
  if (!/^(?:define(?:Nuxt)?Component|defineCustomElement|Vue\.extend)$/.test(dottedName(node.callee) ?? ''))
    return undefined
  const [first, second] = node.arguments
  if (first && isFunction(first)) readParameter(file, first, component)
  const typed = component.props.splice(0)
  readOptions(file, first && isFunction(first) ? second : first, component)
  return { ...component, framework: 'vue', props: [...component.props, ...typed] }
}

type Call = Extract<Node, { type: 'CallExpression' }>

/** What a macro declares, by its type argument or else by its value. */
function declaredBy(file: SourceTree, call: Call): Shape[] {
  const [[type], [value]] = [typeArgumentsOf(call), call.arguments]
  return type ? [typeShape(file, type)] : value ? [valueShape(file, value)] : []
}

/** `defineModel` declares a prop and the event that updates it. */
function readModel(file: SourceTree, call: Call, statement: Node, component: Component): void {
  const name = stringIn(call.arguments[0]) ?? 'modelValue'
  const options = call.arguments.find((one) => one.type === 'ObjectExpression')
  const [type] = typeArgumentsOf(call)
  const facts = { ...(options && runtimeFacts(file, options)), ...(type && { type: codeOf(file, type) }) }
  const prop = memberAt(file, statement, name, facts)
  component.props.push(membersShape([prop]))
  const event = { ...prop, name: `update:${name}`, type: prop.type && `(value: ${prop.type})`, default: undefined }
  const hiding = prop.comment?.filter((tag) => isHidden([tag]))
  component.events.push(membersShape([{ ...event, comment: hiding?.length ? hiding : undefined }]))
}

function defaultsIn(file: SourceTree, object: Node | undefined): Member[] {
  return (object?.type === 'ObjectExpression' ? object.properties : []).flatMap((property) => {
    const name = keyOf(property)
    if (!name || property.type !== 'Property') return []
    // A function that takes something is the default itself, and no factory.
    const { value } = property
    const initial = isFunction(value) && value.params.length > 0 ? codeOf(file, value) : defaultText(file, value)
    return memberAt(file, property, name, { default: initial })
  })
}

/** What `defineExpose({ … })` offers. A name without a comment there takes that of its declaration. */
function exposedBy(file: SourceTree, call: Call, declarations: Map<string, Node>): Shape[] {
  const [object] = call.arguments
  if (object?.type !== 'ObjectExpression' || typeArgumentsOf(call).length > 0) return declaredBy(file, call)
  const members = object.properties.flatMap((property) => {
    const name = keyOf(property)
    if (!name || property.type !== 'Property') return []
    const declaration = declarations.get(dottedName(property.value) ?? '')
    const place = declaration && !commentOn(file, property) ? declaration : property
    const value = place.type === 'FunctionDeclaration' ? place : property.value
    return memberAt(file, place, name, isFunction(value) ? { type: parametersText(file, value.params) } : {})
  })
  return [membersShape(members)]
}

/** Adds what the macros of `<script setup>` declare. */
export function readMacros(file: SourceTree, body: Node[], component: Component): void {
  const declarations = new Map<string, Node>()
  const calls: { value: Node; statement: Node; pattern?: Node }[] = []
  for (const statement of body) {
    const inner = innerOf(statement)
    if (inner.type === 'ExpressionStatement') calls.push({ value: inner.expression, statement })
    if (inner.type === 'FunctionDeclaration' && inner.id) declarations.set(inner.id.name, statement)
    for (const { id, init } of inner.type === 'VariableDeclaration' ? inner.declarations : []) {
      if (id.type === 'Identifier') declarations.set(id.name, statement)
      if (init) calls.push({ value: init, statement, pattern: id })
    }
  }
  for (const { value, statement, pattern } of calls) {
    const outer = unwrap(value)
    const [call, defaults] =
      outer.type === 'CallExpression' && calleeOf(outer) === 'withDefaults' ? outer.arguments : [outer]
    if (call?.type !== 'CallExpression') continue
    const macro = calleeOf(call)
    if (macro === 'defineProps') {
      component.props.push(...declaredBy(file, call))
      component.bound = [...boundBy(file, pattern), ...defaultsIn(file, defaults)]
    } else if (macro === 'defineEmits') component.events.push(...declaredBy(file, call))
    else if (macro === 'defineSlots') component.slots.push(...declaredBy(file, call))
    else if (macro === 'defineExpose') component.exposed.push(...exposedBy(file, call, declarations))
    else if (macro === 'defineModel') readModel(file, call, statement, component)
    else if (macro === 'defineOptions') {
      readOptions(file, call.arguments[0], component)
      const comment = commentOn(file, statement)
      if (isHidden(comment)) component.comment = comment
    }
  }
}
