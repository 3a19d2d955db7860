import type { Node, Span } from 'oxc-parser'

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

/** The stretches of a script that are no part of any interface: the bodies of functions and namespaces, and decorators. */
export function implementationsIn(statements: Node[]): Span[] {
  const spans: Span[] = []
  const pending = [...statements]
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (/^(?:Decorator|StaticBlock|TSModuleBlock)$/.test(node.type)) spans.push(node)
    else if ('params' in node && 'body' in node && node.body) spans.push(node.body)
    for (const child of childrenOf(node)) pending.push(child)
  }
  return spans
}
