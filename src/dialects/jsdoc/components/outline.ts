import type { Node } from 'oxc-parser'
import type { Framework } from '../../../model/component'
import type { Language } from '../../../source/languages'
import { indexLines } from '../../../source/lines'
import { dottedName, exportName, unwrap } from '../../../source/script/names'
import { innerOf } from '../../../source/script/nodes'
import { readScriptTree } from '../../../source/script/tree'
import { layoutOf } from '../../../source/spans'
import type { TagRules } from '../../dialect'
import { type DocComment, isHidden, parseComment, tagIn } from '../comment'
import { constantsIn } from './constants'
import { readElements } from './element-outline'
import { typedefsIn } from './jsdoc-types'
import { isComponentName, reactComponent, readStatic } from './react'
import { emptyComponent, type Outline, type Shape, type SourceTree } from './shape'
import { readSvelte } from './svelte'
import { annotationOf, codeOf, commentOn, isFunction, keyOf, resultOf } from './syntax'
import { readTemplate } from './template'
import { parametersText, typeParametersOf, typeShape } from './type-shape'
import { valueShape } from './value-shape'
import { readMacros, vueComponent } from './vue'

/** A name that a statement gives a value. */
interface Bound {
  name: string
  value: Node
  type?: Node
  comment?: DocComment
  keyword?: string
}

/** Where a compound component may keep its parts: in its class, or in the objects of `Object.assign(Root, { Item })`. */
function partsOf(node: Node): Node[] {
  if (node.type === 'ClassDeclaration') return node.body.body
  const objects = node.type === 'CallExpression' && dottedName(node.callee) === 'Object.assign' ? node.arguments : []
  return objects.flatMap((one) => (one.type === 'ObjectExpression' ? one.properties : []))
}

function readValue(file: SourceTree, { name, value, type, comment, keyword = '' }: Bound, outline: Outline): void {
  const node = unwrap(value)
  const result = isFunction(node) ? resultOf(node) : node
  if (result && !result.type.startsWith('JSX')) outline.values.set(name, valueShape(file, result))

  const component =
    vueComponent(file, value) ?? (isComponentName(name) ? reactComponent(file, value, type, comment) : undefined)
  if (!component) return
  const after = type
    ? `: ${codeOf(file, type)}`
    : node.type === 'FunctionDeclaration'
      ? parametersText(file, node.params)
      : ''
  outline.components.set(name, { ...component, comment, signature: [keyword, after] })

  for (const part of name.includes('.') ? [] : partsOf(node)) {
    if ((part.type === 'Property' || (part.type === 'PropertyDefinition' && part.static)) && part.value)
      readValue(file, { name: `${name}.${keyOf(part)}`, value: part.value, comment: commentOn(file, part) }, outline)
  }
}

/** Reads `Tabs.Panel = Panel`, `Tabs.propTypes = …` and `Tabs.defaultProps = …`. */
function readAssignment(file: SourceTree, statement: Node, target: string, value: Node, outline: Outline): void {
  const dot = target.lastIndexOf('.')
  const owner = dot > 0 ? outline.components.get(target.slice(0, dot)) : undefined
  if (!owner) return
  readStatic(file, target.slice(dot + 1), value, owner)
  if (/\p{Lu}/u.test(target.charAt(dot + 1)))
    readValue(file, { name: target, value, comment: commentOn(file, statement) }, outline)
}

function readType(file: SourceTree, name: string, node: Node, shape: Shape, { types }: Outline): void {
  // Interfaces of one name merge.
  const earlier = types.get(name)?.shape
  const parameters = typeParametersOf(file, node)
  types.set(name, { parameters, shape: earlier ? { kind: 'override', parts: [earlier, shape] } : shape })
}

/** `prefix` names the namespaces around the statement. Only their types are read. */
function readStatement(file: SourceTree, statement: Node, outline: Outline, prefix = ''): void {
  const node = innerOf(statement)
  const comment = commentOn(file, statement)
  if (node.type === 'TSInterfaceDeclaration' || node.type === 'TSTypeAliasDeclaration') {
    const type = node.type === 'TSInterfaceDeclaration' ? node : node.typeAnnotation
    const shape = typeShape(file, type)
    readType(file, prefix + node.id.name, node, isHidden(comment) ? { kind: 'hidden', of: shape } : shape, outline)
  } else if (node.type === 'TSModuleDeclaration') {
    for (const inner of node.body?.body ?? []) readStatement(file, inner, outline, `${prefix}${dottedName(node.id)}.`)
  } else if (prefix) return
  else if (node.type === 'VariableDeclaration') {
    for (const { id, init } of node.declarations) {
      if (id.type === 'Identifier' && init)
        readValue(
          file,
          { name: id.name, value: init, type: annotationOf(id), comment, keyword: `${node.kind} ` },
          outline,
        )
    }
  } else if (node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration') {
    const keyword = node.type === 'ClassDeclaration' ? 'class ' : 'function '
    readValue(file, { name: node.id?.name ?? 'default', value: node, comment, keyword }, outline)
  } else if (statement.type === 'ExportDefaultDeclaration') {
    if (isHidden(comment)) outline.hidden.add('default')
    readValue(file, { name: 'default', value: node, comment }, outline)
  } else if (node.type === 'TSDeclareFunction' && node.id && isHidden(comment)) outline.hidden.add(node.id.name)
  else if (node.type === 'ExportNamedDeclaration') {
    for (const specifier of node.specifiers)
      if (isHidden(comment) || isHidden(commentOn(file, specifier))) outline.hidden.add(exportName(specifier.exported))
  } else if (node.type === 'ExpressionStatement' && node.expression.type === 'AssignmentExpression')
    readAssignment(file, statement, dottedName(node.expression.left) ?? '', node.expression.right, outline)
}

/** Reads a file's components, and all that could describe the props of a component here or in another file. */
export function readOutline(path: string, source: string, kind: Language, tagRules?: TagRules): Outline | undefined {
  const tree = readScriptTree(path, source, kind)
  if (!tree) return undefined
  const framework: Framework | undefined = kind.name === 'vue' || kind.name === 'svelte' ? kind.name : undefined
  const lines = framework ? indexLines(source) : tree.lines
  const { text, language, body, bareMembersIn } = tree
  const file: SourceTree = {
    path,
    text,
    language,
    comments: tree.comments,
    bareMembersIn,
    tagRules,
    lineAt: (offset) => lines.lineAt(offset),
  }
  const outline: Outline = {
    language,
    types: new Map(),
    values: new Map(),
    constants: constantsIn(file, body),
    components: new Map(),
    elements: readElements(file, body),
    hidden: new Set(),
    isSingleFile: framework !== undefined,
  }
  for (const statement of body) readStatement(file, statement, outline)
  const comments = tree.comments
    .filter(
      ({ type, value }) => type === 'Block' && /@(?:typedef|event|slot|rest|file|module|overview|package)/.test(value),
    )
    .filter(({ value }) => value.startsWith('*'))
    .map(({ value, start }) => parseComment(value, file.lineAt(start), tagRules))
  for (const comment of comments) {
    for (const [name, type] of typedefsIn(file, comment)) outline.types.set(name, type)
    if (isHidden(comment) && (tagIn(comment, 'file') || tagIn(comment, 'module'))) outline.hidden.add('*')
  }
  if (!framework) return outline

  const component = { ...(outline.components.get('default') ?? emptyComponent(1)), framework }
  const layout = layoutOf(source, kind)
  if (framework === 'vue') readMacros(file, body, component)
  else {
    // What `<script module>` exports belongs to the file, and is no prop.
    const shared = layout.parts.find(({ start }) =>
      /\bmodule\b[^=]/.test(source.slice(source.lastIndexOf('<script', start), start)),
    )
    const own = body.filter(({ start }) => !shared || start < shared.start || start >= shared.end)
    readSvelte(file, own, comments, component)
  }
  readTemplate(file, source, layout, component)
  outline.components.set('default', component)
  return outline
}
