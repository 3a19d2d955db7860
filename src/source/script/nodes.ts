import type { Comment, Node, Span } from 'oxc-parser'
import { firstWhere } from '../lines'

/** What `export` or `export default` stands before, or else the statement itself. */
export const innerOf = (statement: Node): Node => ('declaration' in statement && statement.declaration) || statement

/** The nodes directly below a node, without those in the fields that `skipped` names. */
export function childrenOf(node: Node, skipped?: ReadonlySet<string>): Node[] {
  const children: Node[] = []
  for (const field in node) {
    const value: unknown = node[field as keyof Node]
    if (typeof value !== 'object' || value === null || skipped?.has(field)) continue
    for (const child of Array.isArray(value) ? value : [value]) if (child?.type) children.push(child)
  }
  return children
}

/**
 * The stretches of a script that are no part of any interface: the bodies of functions and namespaces, and decorators.
 * Only those with a JSDoc block inside are looked for.
 */
export function implementationsIn(statements: Node[], comments: Comment[]): Span[] {
  const blocks = comments.filter(({ type, value }) => type === 'Block' && value[0] === '*')
  const hasBlock = ({ start, end }: Span): boolean =>
    (blocks[firstWhere(blocks, (block) => block.start >= start)]?.start ?? end) < end
  const spans: Span[] = []
  const pending = blocks.length > 0 ? [...statements] : []
  for (let node = pending.pop(); node; node = pending.pop()) {
    // A decorator may stand before the start of its class, and before an `export`.
    if (!hasBlock(node) && innerOf(node).type !== 'ClassDeclaration') continue
    const isWhole = /^(?:Decorator|StaticBlock|TSModuleBlock)$/.test(node.type)
    const span = isWhole ? node : 'params' in node && 'body' in node && node.body
    if (span && hasBlock(span)) spans.push({ start: span.start, end: span.end })
    for (const child of childrenOf(node)) pending.push(child)
  }
  return spans
}

/** Where the members of object types end that have no `;` or `,` before the next member, in the order of the file. */
export function bareMemberEnds(statements: Node[], text: string): number[] {
  const ends: number[] = []
  const pending = [...statements]
  for (let node = pending.pop(); node; node = pending.pop()) {
    for (const { end } of node.type === 'TSTypeLiteral' ? node.members.slice(0, -1) : [])
      if (text[end - 1] !== ';' && text[end - 1] !== ',') ends.push(end)
    for (const child of childrenOf(node)) pending.push(child)
  }
  return ends.sort((a, b) => a - b)
}
