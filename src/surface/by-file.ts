import { anchorsOf, assignAnchors } from '../model/anchors'
import type { Block, Document, SymbolBlock } from '../model/document'
import { symbolsOf } from '../model/walk'
import { completeSymbols } from './complete'
import type { Draft } from './draft'
import { inheritedRow } from './inherited'
import type { ApiReader } from './reader'

/** A page by file links to the ancestors that have pages, so it needs rows only for what dependencies hand down. */
function symbolOf({ symbol, inherited = [], unlisted = [] }: Draft): SymbolBlock {
  const rows = inherited.map(inheritedRow).filter(({ outside }) => outside !== undefined)
  return rows.length + unlisted.length > 0 ? { ...symbol, findings: { inherited: rows, unlisted } } : symbol
}

/** A file's page with all that the compiler adds. The given document stays as it is, and its anchors all survive. */
export async function completeDocument(document: Document, reader: ApiReader): Promise<Document> {
  const written = symbolsOf(document.blocks)
  const drafts = await completeSymbols(document.path, written, reader)
  const completed = new Map<Block, SymbolBlock[]>(
    written.map((one, index) => [one, drafts[index]?.map(symbolOf) ?? []]),
  )
  const blocks = document.blocks.flatMap((block): Block[] => completed.get(block) ?? [block])
  const symbols = symbolsOf(blocks)
  const { anchors } = anchorsOf(blocks)
  const anchored = symbols.map((symbol) => ({ ...symbol, body: [] }))
  assignAnchors(anchored)
  for (const [index, symbol] of symbols.entries()) {
    if (symbol.id) continue
    symbol.id = anchored[index]?.id ?? symbol.name
    while (anchors.has(symbol.id)) symbol.id += '-inferred'
    anchors.add(symbol.id)
  }
  return { ...document, blocks }
}
