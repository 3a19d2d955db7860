import type { Block, Definition, Inline, SymbolBlock, Target } from '../../model/document'
import { inlineText, summarize } from '../../model/plain-text'

/** The first sentence of a text, as text and code. It has no links, so it means the same on any page. */
export function firstSentence(body: Block[]): Inline[] {
  const sentence = summarize(body)
  const paragraph = body.find((block) => block.type === 'paragraph')
  const words = (nodes: Inline[]): Inline[] =>
    nodes.flatMap((node) => ('children' in node ? words(node.children) : node))
  const content: Inline[] = []
  let at = 0
  for (const node of paragraph ? words(paragraph.content) : []) {
    const start = node.type === 'code' ? sentence.indexOf(node.text, at) : -1
    if (node.type !== 'code' || start < 0 || start > inlineText(content).length + 400) continue
    content.push({ type: 'text', text: sentence.slice(at, start) }, { type: 'code', text: node.text })
    at = start + node.text.length
  }
  return [...content, { type: 'text' as const, text: sentence.slice(at) }].filter((node) => inlineText([node]) !== '')
}

/** A name is deprecated only if all its overloads are. */
export const isDeprecated = (symbols: SymbolBlock[]): boolean =>
  symbols.every(({ badges }) => badges?.includes('deprecated'))

/** A row of an index: a name that links to its symbols, and the first sentence that any of them has. */
export function indexRow(
  name: string,
  to: Target,
  symbols: SymbolBlock[],
  texts = symbols.map(({ body }) => body),
): Definition {
  const [first] = symbols
  const line = first?.line ?? 1
  const content = texts.map(firstSentence).find((one) => one.length > 0)
  const row: Definition = {
    name,
    to,
    kind: first?.kind,
    body: content ? [{ type: 'paragraph', content, line }] : [],
    line,
  }
  if (isDeprecated(symbols)) row.deprecated = true
  return row
}
