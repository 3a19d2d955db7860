import type { Node } from 'oxc-parser'
import { dottedName, unwrap } from '../../../source/script/names'
import type { DocComment } from '../comment'
import { parameterShapes, parseType } from './jsdoc-types'
import { type Component, emptyComponent, membersShape, type Shape, type SourceTree } from './shape'
import {
  annotationOf,
  boundBy,
  calleeOf,
  codeOf,
  type FunctionNode,
  isFunction,
  keyOf,
  lastPart,
  nodesIn,
  typeArgumentsOf,
  typeTagIn,
} from './syntax'
import { typeParametersOf, typeShape } from './type-shape'
import { valueShape } from './value-shape'

const COMPONENT_TYPE = /^(?:V?FC|(?:Void)?Function(?:al)?Component|ComponentType|(?:ForwardRef|Named)ExoticComponent)$/

/** Whether React would take a value of this name, which may be dotted, for a component. */
export const isComponentName = (name: string): boolean => name === 'default' || /(?:^|\.)_?\p{Lu}[^.]*$/u.test(name)

/** The props in a type such as `FC<Props>`. Nothing for a type that is no component's. */
function propsInType(file: SourceTree, type: Node | undefined): Shape[] | undefined {
  if (type?.type === 'TSIntersectionType') return type.types.map((one) => propsInType(file, one)).find(Boolean)
  if (type?.type !== 'TSTypeReference') return undefined
  const name = lastPart(dottedName(type.typeName) ?? '')
  const at = name === 'ForwardRefRenderFunction' ? 1 : COMPONENT_TYPE.test(name) ? 0 : undefined
  return at === undefined
    ? undefined
    : typeArgumentsOf(type)
        .slice(at, at + 1)
        .map((one) => typeShape(file, one))
}

function hasJsx(root: Node): boolean {
  for (const node of nodesIn(root)) {
    if (node.type === 'JSXElement' || node.type === 'JSXFragment') return true
    if (node.type === 'CallExpression' && /^(?:React\.)?c(?:reate|lone)Element$/.test(dottedName(node.callee) ?? ''))
      return true
  }
  return false
}

/** Reads a function's first parameter as props, and the defaults that it or the function's first level gives them. */
export function readParameter(file: SourceTree, node: FunctionNode, component: Component): void {
  const [first] = node.params
  const parameter = first?.type === 'AssignmentPattern' ? first.left : first
  if (!parameter) return
  const type = annotationOf(parameter)
  if (type && component.props.length === 0) {
    const shape = typeShape(file, type)
    component.props.push({ kind: 'generic', parameters: typeParametersOf(file, node), shape })
  }
  const patterns = (node.body?.type === 'BlockStatement' ? node.body.body : [])
    .flatMap((statement) => (statement.type === 'VariableDeclaration' ? statement.declarations : []))
    .filter(({ init }) => init && parameter.type === 'Identifier' && dottedName(unwrap(init)) === parameter.name)
  component.bound = component.bound.concat(
    [parameter, ...patterns.map(({ id }) => id)].flatMap((one) => boundBy(file, one)),
  )
}

/** Reads `propTypes` or `defaultProps`. A type that is written wins over the former. */
export function readStatic(file: SourceTree, name: string | undefined, value: Node, component: Component): void {
  if (name === 'propTypes') component.props.unshift(valueShape(file, value))
  if (name === 'defaultProps') component.bound = component.bound.concat(boundBy(file, value))
}

/** Whether a function renders: it has JSX, or in a file that may have some, its types say so. */
function renders(file: SourceTree, node: FunctionNode): boolean {
  const types = [node.params[0] && annotationOf(node.params[0]), node.returnType]
  const isTyped = types.some(
    (type) => type && /Props\b|\bReact(?:Node|Element)\b|JSX\.Element/.test(codeOf(file, type)),
  )
  return (isTyped && file.language === 'tsx') || hasJsx(node)
}

/** Follows a value through its wrappers to a function, a class or a name. */
function readValue(file: SourceTree, value: Node, component: Component): void {
  const node = unwrap(value)
  const name = dottedName(node)
  if (name) component.bases.push(name)
  else if (isFunction(node)) {
    if (renders(file, node)) component.framework = 'react'
    readParameter(file, node, component)
  } else if (node.type === 'ClassDeclaration' || node.type === 'ClassExpression') {
    const parent = (node.superClass && dottedName(node.superClass)) ?? ''
    if (!parent || !node.body.body.some((one) => keyOf(one) === 'render')) return
    if (/Component$/.test(parent) || hasJsx(node)) component.framework = 'react'
    const [type] = node.superTypeArguments?.params ?? []
    if (type)
      component.props.push({ kind: 'generic', parameters: typeParametersOf(file, node), shape: typeShape(file, type) })
    for (const one of node.body.body)
      if (one.type === 'PropertyDefinition' && one.static && one.value)
        readStatic(file, keyOf(one), one.value, component)
  } else if (node.type === 'CallExpression' && node.arguments[0]) {
    const callee = calleeOf(node)
    const isReact = callee === 'memo' || callee === 'forwardRef'
    const type = isReact ? typeArgumentsOf(node)[callee === 'memo' ? 0 : 1] : undefined
    if (isReact) component.framework = 'react'
    if (type && component.props.length === 0) component.props.push(typeShape(file, type))
    // Any other function may add or remove props of the component that it is given by name.
    const keepsProps = isReact || callee === 'observer' || callee === 'assign' || callee === 'withInstall'
    if (keepsProps || !dottedName(node.arguments[0])) readValue(file, node.arguments[0], component)
    // A factory gives its function props that only the compiler can list.
    const takesProps = isFunction(node.arguments[0]) && node.arguments[0].params.length > 0
    if (!keepsProps && takesProps && component.props.length === 0) {
      const text = codeOf(file, { start: node.start, end: (node.typeArguments ?? node.callee).end })
      component.props.push(membersShape(component.bound), { kind: 'unlisted', text })
    }
  }
}

/** The React component that a value is, or the alias that it may be. `type` is the annotation of its variable. */
export function reactComponent(
  file: SourceTree,
  value: Node,
  type?: Node,
  comment?: DocComment,
): Component | undefined {
  const line = file.lineAt(value.start)
  const tag = typeTagIn(comment)
  const tagged = tag ? parseType(file, tag, line) : undefined
  const declared =
    propsInType(file, type) ??
    propsInType(file, value.type === 'TSAsExpression' ? value.typeAnnotation : undefined) ??
    (tagged && propsInType(tagged.file, tagged.node))
  const component = { ...emptyComponent(line, declared && 'react'), props: declared ?? [] }
  readValue(file, value, component)
  if (!component.framework && component.bases.length === 0) return undefined
  component.props = [...parameterShapes(file, comment), ...component.props]
  return component
}
