import { type DocComment, isHidden, parseComment } from '../dialects/jsdoc/comment'
import type { SymbolBlock } from '../model/document'
import { indexLines } from '../source/lines'
import { DECLARATION_KINDS, type Enums, type Node, type SourceFile } from './compiler'

export const textOf = (node: Node): string => node.getSourceFile().text.slice(node.getStart(), node.end)

/** The node that names a declaration. For `exports.a = 1` it is `a`. */
export const nameNodeOf = (node: Node): Node | undefined => node.name ?? node.left?.name

function nameOf(node: Node): string | undefined {
  const name = nameNodeOf(node)
  return name && textOf(name).replace(/^(['"])(.*)\1$/, '$2')
}

/** The JSDoc block before a declaration, read as if it stood on `line`. */
export function commentOf(node: Node, line = 1): DocComment | undefined {
  const before = node.getSourceFile().text.slice(node.pos, node.getStart())
  const block = before.match(/\/\*[\s\S]*?\*\/|\/\/.*/g)?.findLast((one) => /^\/\*\*[^/]/.test(one))
  return block ? parseComment(block.slice(2, -2), line) : undefined
}

export const isHiddenNode = (node: Node): boolean => isHidden(commentOf(node))

/** Finds the declaration behind each of a file's symbols, by its line and its name. */
export function createLocator(source: SourceFile, { SyntaxKind }: Enums): (symbol: SymbolBlock) => Node | undefined {
  const { lineAt } = indexLines(source.text)
  const kinds = new Set(DECLARATION_KINDS.map((kind) => SyntaxKind[kind]))
  const typeKinds = [SyntaxKind.TypeAliasDeclaration, SyntaxKind.InterfaceDeclaration]
  const patternKinds = [SyntaxKind.VariableDeclaration, SyntaxKind.BindingElement]

  return ({ line, name, parent, kind }) => {
    const isType = kind === 'type' || kind === 'interface'
    const found: { node: Node; owner?: string }[] = []
    const visit = (node: Node, owner?: string): void => {
      if (lineAt(node.end) < line || lineAt(node.pos) > line) return
      const own = nameOf(node)
      // A pattern declares nothing itself. The names in it do.
      const isPattern = patternKinds.includes(node.kind) && /^[{[]/.test(own ?? '')
      const isCandidate = !isPattern && kinds.has(node.kind) && typeKinds.includes(node.kind) === isType
      // Decorators and `export` may stand on the lines before the name.
      if (isCandidate && lineAt(node.getStart()) <= line && line <= lineAt((nameNodeOf(node) ?? node).getStart()))
        found.push({ node, owner })
      const inner = isPattern ? owner : (own ?? (isCandidate ? '' : owner))
      node.forEachChild((child) => void visit(child, inner))
    }
    source.forEachChild((child) => void visit(child))
    const named = found.filter(({ node }) => nameOf(node) === name)
    const exact = named.find(({ owner }) => owner === parent?.split('.').at(-1))
    if (parent) return (exact ?? named[0])?.node
    const assigned = named.find(({ owner }) => owner === 'exports' || owner === '')
    // An export may have another name than its declaration, or the declaration may have none.
    const top = found.filter(({ owner }) => owner === undefined)
    return (exact ?? assigned ?? (top.length === 1 ? top[0] : named[0]))?.node
  }
}
