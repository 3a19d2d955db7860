import type { Node, Span } from 'oxc-parser'
import { codeBetween } from '../../../source/script/declaration'
import { dottedName, exportName, unwrap } from '../../../source/script/names'
import { commentsBefore } from '../../../source/script/tree'
import { type DocComment, isHidden, parseComment, splitType, tagIn } from '../comment'
import type { Member, SourceTree } from './shape'

export const codeOf = (file: SourceTree, { start, end }: Span): string =>
  codeBetween(file, start, end).replace(/^[|&]\s*/, '')

/** `c` for `a.b.c`. */
export const lastPart = (name: string): string => name.slice(name.lastIndexOf('.') + 1)

/** The name of the function that an expression calls, without its namespace. Empty for any other expression. */
export const calleeOf = (node: Node): string =>
  node.type === 'CallExpression' ? lastPart(dottedName(node.callee) ?? '') : ''

export const typeArgumentsOf = (node: Node): Node[] => ('typeArguments' in node && node.typeArguments?.params) || []

export const annotationOf = (node: Node): Node | undefined =>
  'typeAnnotation' in node && node.typeAnnotation?.type === 'TSTypeAnnotation'
    ? node.typeAnnotation.typeAnnotation
    : undefined

export const stringIn = (node: Node | null | undefined): string | undefined =>
  node?.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined

export type FunctionNode = Extract<Node, { params: unknown; body: unknown }>

export const isFunction = (node: Node): node is FunctionNode => 'params' in node && 'body' in node

/** The expression that a function returns at its top level. */
export function resultOf({ body }: FunctionNode): Node | undefined {
  if (body?.type !== 'BlockStatement') return body ?? undefined
  return body.body.find((statement) => statement.type === 'ReturnStatement')?.argument ?? undefined
}

/** A member's name, unless it is computed at run time. */
export function keyOf(node: Node): string | undefined {
  if (!('key' in node)) return undefined
  return 'computed' in node && node.computed ? stringIn(node.key) : exportName(node.key)
}

/** The value of one key of an object literal. */
export function optionIn(object: Node | undefined, name: string): Node | undefined {
  const inner = object && unwrap(object)
  const found = inner?.type === 'ObjectExpression' ? inner.properties.find((one) => keyOf(one) === name) : undefined
  return found?.type === 'Property' ? found.value : undefined
}

const isNode = (value: unknown): value is Node => typeof value === 'object' && value !== null && 'type' in value

/** A node and all inside it, in the order of the file. */
export function* nodesIn(root: Node): Generator<Node> {
  const pending = [root]
  for (let node = pending.pop(); node; node = pending.pop()) {
    yield node
    for (const child of Object.values(node).flat().reverse()) if (isNode(child)) pending.push(child)
  }
}

const DOCUMENTS_ANOTHER = /^(?:typedef|callback|event|slot|restprops|file|module|license|import)$/

/** The JSDoc blocks before an offset, the nearest first. */
export function docBlocksBefore(file: SourceTree, start: number): DocComment[] {
  return commentsBefore(file, start)
    .filter(({ type, value }) => type === 'Block' && /^\*[^*]/.test(value) && !value.includes('-=='))
    .map((comment) => parseComment(comment.value, file.lineAt(comment.start), file.tagRules))
}

/** The JSDoc block before the first of some nodes that has one. Of several blocks, one that hides wins. */
export function commentOn(file: SourceTree, ...nodes: Span[]): DocComment | undefined {
  for (const { start } of nodes) {
    const blocks = docBlocksBefore(file, start).filter((tags) => !tags.some(({ name }) => DOCUMENTS_ANOTHER.test(name)))
    if (blocks.length > 0) return blocks.find(isHidden) ?? blocks[0]
  }
  return undefined
}

/** The type in a comment's `@type` tag. */
export const typeTagIn = (comment: DocComment | undefined): string | undefined =>
  splitType(tagIn(comment, 'type')?.text ?? '').type

/** An optional member that is declared at a node, with the comment before that node. */
export function memberAt(file: SourceTree, node: Span, name: string, more: Partial<Member> = {}): Member {
  const { path, language } = file
  const comment = more.comment ?? commentOn(file, node)
  const type = typeTagIn(comment) ?? more.type
  return { name, required: false, path, language, line: file.lineAt(node.start), ...more, comment, type }
}

/** The type of a literal, as TypeScript would infer it for a variable. */
export function literalType(node: Node | null | undefined): string | undefined {
  return node?.type === 'Literal' && typeof node.value !== 'object' ? typeof node.value : undefined
}

/** The props that a pattern takes apart, or that an object gives values, each with its default. */
export function boundBy(file: SourceTree, node: Node | undefined): Member[] {
  const inner = node && (node.type === 'AssignmentPattern' ? node.left : unwrap(node))
  if (inner?.type !== 'ObjectPattern' && inner?.type !== 'ObjectExpression') return []
  return inner.properties.flatMap((property) => {
    const name = keyOf(property)
    if (property.type !== 'Property' || !name) return []
    const { value } = property
    const given =
      inner.type === 'ObjectExpression' ? value : value.type === 'AssignmentPattern' ? value.right : undefined
    const isBindable = given?.type === 'CallExpression' && calleeOf(given) === '$bindable'
    const initial = isBindable ? given.arguments[0] : given
    return memberAt(file, property, name, {
      default: initial && codeOf(file, initial),
      type: literalType(initial),
      isBindable,
    })
  })
}
