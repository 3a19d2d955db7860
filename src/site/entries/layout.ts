// How the page of an export reads. The JSON keeps the document as it is, with each text in its own symbol.
import { anchorsOf } from '../../model/anchors'
import type { Block, CodeBlock, Document, SymbolBlock } from '../../model/document'
import { blockText, summarize } from '../../model/plain-text'
import { qualifiedName, symbolsOf } from '../../model/walk'
import { withMembersInOrder } from './member-order'

/** The blocks that a symbol's text opens with, before its parameters, its sections and its headings. */
function descriptionOf({ body }: SymbolBlock): Block[] {
  const end = body.findIndex(({ type }) => /^(?:definitions|returns|section|heading)$/.test(type))
  return end < 0 ? body : body.slice(0, end)
}

const isImport = (block: Block): block is CodeBlock => block.type === 'codeblock'

function importBlocks([main, ...others]: CodeBlock[]): Block[] {
  if (!main || others.length === 0) return main ? [main] : []
  const folded = others.length === 1 ? 'Another way to import it' : `${others.length} other ways to import it`
  return [main, { ...main, code: others.map(({ code }) => code).join('\n'), folded }]
}

/** An export's blocks for a reader: its description, the main import line with the others folded, then its declarations. */
function inReadingOrder({ blocks, entry }: Document): Block[] {
  const roots = symbolsOf(blocks).filter((symbol) => qualifiedName(symbol) === entry?.export?.name)
  const first = roots[0] ? blocks.indexOf(roots[0]) : -1
  const described = roots.find((root) => descriptionOf(root).length > 0)
  if (first < 0) return blocks
  const description = described ? descriptionOf(described) : []
  const text = blockText(description)
  const repeats = (symbol: SymbolBlock): boolean => blockText(descriptionOf(symbol)) === text
  // Overloads that each have their own words keep them, and the page opens with the first sentence.
  const isShared = roots.every(
    (root) => root.kind !== described?.kind || descriptionOf(root).length === 0 || repeats(root),
  )
  const sentence: Block = { type: 'paragraph', content: [{ type: 'text', text: summarize(description) }], line: 1 }
  const rest = blocks.slice(first).map((block) => {
    const isMoved = isShared && text !== '' && block.type === 'symbol' && roots.includes(block) && repeats(block)
    return isMoved ? { ...block, body: block.body.slice(descriptionOf(block).length) } : block
  })
  const before = blocks.slice(0, first)
  return [
    ...before.filter((block) => !isImport(block)),
    ...(text === '' ? [] : isShared ? description : [sentence]),
    ...importBlocks(before.filter(isImport)),
    ...rest,
  ]
}

/** One document for the exports that share a page. `blocksOf` gives the blocks of each. */
export function joined([first, ...others]: [Document, ...Document[]], blocksOf: (part: Document) => Block[]): Document {
  if (others.length === 0) return { ...first, blocks: blocksOf(first) }
  const later = others.flatMap((part): Block[] => [
    { type: 'rule', line: 1 },
    ...blocksOf(part).map((block) =>
      block.type === 'symbol' && part.path !== first.path ? { ...block, file: part.path } : block,
    ),
  ])
  const title = [first, ...others].map((part) => part.title).join(', ')
  return { ...first, title, blocks: [...blocksOf(first), ...later] }
}

/** The one document that HTML and Markdown show for the documents of a page. */
export function forReaders(documents: [Document, ...Document[]], categoryOrder?: readonly string[]): Document {
  if (!documents[0].entry?.export) return joined(documents, ({ blocks }) => blocks)
  const arranging = { categoryOrder, taken: anchorsOf(documents.flatMap(({ blocks }) => blocks)).anchors }
  return joined(documents, (one) => inReadingOrder({ ...one, blocks: withMembersInOrder(one.blocks, arranging) }))
}
