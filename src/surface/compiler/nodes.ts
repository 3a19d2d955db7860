import { remembering } from '../../base/remembering'
import type { TagRules } from '../../dialects/dialect'
import { isHidden, parseComment } from '../../dialects/jsdoc/comment'
import type { Point, Site } from '../../model/syntax'
import { firstWhere, indexLines, type LineIndex } from '../../source/lines'
import type { CommentText } from './answers'
import { DECLARATION_KINDS, type Enums, type Kind, type Node, type SourceFile } from './compiler'

export const textOf = (node: Node): string => node.getSourceFile().text.slice(node.getStart(), node.end)

export const isKind = ({ SyntaxKind }: Enums, node: Node | undefined, ...kinds: Kind[]): boolean =>
  kinds.some((kind) => node?.kind === SyntaxKind[kind])

/** The node that names a declaration. For `exports.a = 1` it is `a`. */
export const nameNodeOf = (node: Node): Node | undefined => node.name ?? node.left?.name

/** A node and those around it, the nearest first, without its file. */
export function chainOf(node: Node | undefined): Node[] {
  const chain: Node[] = []
  for (let one = node; one?.parent; one = one.parent) chain.push(one)
  return chain
}

/** The last JSDoc block before a node. */
export function commentBefore(node: Node): CommentText | undefined {
  const source = node.getSourceFile()
  const before = source.text.slice(node.pos, node.getStart())
  const comments = before.includes('/**') ? [...before.matchAll(/\/\*[\s\S]*?\*\/|\/\/.*/g)] : []
  const block = comments.findLast(([text]) => /^\/\*\*[^/]/.test(text))
  return (
    block && { text: block[0].slice(2, -2).replaceAll('\r', ''), line: linesOf(source).lineAt(node.pos + block.index) }
  )
}

/** Which nodes the comments hide, under one project's rules for tags. */
export interface Hiding {
  /** Whether the JSDoc block before a node hides it. */
  isHiddenNode(node: Node): boolean
  /** Whether a comment hides a node or a declaration around it. */
  isInHidden(node: Node): boolean
  /** Whether `@ignore` is the one tag that hides a node. */
  isOnlyIgnored(node: Node): boolean
}

export function createHiding(rules: TagRules | undefined): Hiding {
  const hidingTags = remembering((node: Node): string[] => {
    const text = commentBefore(node)?.text
    const tags = text?.includes('@') ? parseComment(text, 1, rules) : []
    return tags.filter((tag) => isHidden([tag])).map(({ name }) => name)
  })
  const isHiddenNode = (node: Node): boolean => hidingTags(node).length > 0
  return {
    isHiddenNode,
    isInHidden: (node) => chainOf(node).some(isHiddenNode),
    isOnlyIgnored: (node) => hidingTags(node).join() === 'ignore',
  }
}

const linesOf = remembering(({ text }: SourceFile): LineIndex => indexLines(text.replace(/\r(?!\n)/g, '\n')))

/** Where a declaration's head ends: at its name, or without one where its content begins. */
function headOf(node: Node): number {
  const content = nameNodeOf(node) ?? node.expression
  const list = node.members ?? node.parameters
  return content ? content.getStart() : list?.pos ? list.pos - 1 : node.getStart()
}

export function siteOf(node: Node): Site {
  const lines = linesOf(node.getSourceFile())
  const pointAt = (offset: number): Point => {
    const line = lines.lineAt(offset)
    return { line, column: offset - lines.startOf(line) + 1 }
  }
  return { from: pointAt(node.getStart()), to: pointAt(headOf(node)) }
}

export const childrenOf = remembering((node: Node): Node[] => {
  const children: Node[] = []
  node.forEachChild((child) => void children.push(child))
  return children
})

/** The declaration that our own reader says starts at a point. */
export function declarationAt(source: SourceFile, { line, column }: Point, enums: Enums): Node | undefined {
  const offset = linesOf(source).startOf(line) + column - 1
  let node: Node | undefined = source
  while (node) {
    if (isKind(enums, node, ...DECLARATION_KINDS) && node.getStart() <= offset && offset <= headOf(node)) return node
    const children: Node[] = childrenOf(node)
    node = children[firstWhere(children, ({ end }) => end > offset)]
  }
  return undefined
}
