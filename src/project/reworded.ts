import { isDeepStrictEqual } from 'node:util'
import type { Block, Definition, Document, Heading, SymbolBlock } from '../model/document'
import { blockText } from '../model/plain-text'
import { typesNamedBy } from '../model/signature-tokens'
import { eachBlock, symbolsOf } from '../model/walk'
import type { HarmlessEdit } from '../surface/compiler/edits'
import type { Extraction } from '../surface/extraction'

/** A value without the lines that an edit above it moves, and without the anchors that depend on its page. */
const essenceOf = (value: unknown): string =>
  JSON.stringify(value, (key, part) => (key === 'line' || key === 'endLine' || key === 'id' ? undefined : part))

const placeOf = ({ line, syntax }: SymbolBlock): string => `${line}:${syntax?.column}`

/** The headings and the terms in a text. Each takes an anchor, which depends on the others on its page. */
function anchoredIn(body: Block[]): (Heading | Definition)[] {
  const all: (Heading | Definition)[] = []
  eachBlock(body, (block) => {
    if (block.type === 'heading') all.push(block)
    if (block.type === 'definitions') all.push(...block.rows.filter(({ term }) => term))
  })
  return all
}

const titlesIn = (body: Block[]): string =>
  essenceOf(anchoredIn(body).map((one) => ('content' in one ? one.content : one.term)))

/** A text with the anchors that its earlier form has on the page. */
function withAnchorsOf(shown: Block[], body: Block[]): Block[] {
  const [ids, copy] = [anchoredIn(shown).map(({ id }) => id), structuredClone(body)]
  for (const [index, one] of anchoredIn(copy).entries()) one.id = ids[index]
  return copy
}

/**
 * A page to which the compiler or the entries have added, with the new text of the one comment that an edit has changed.
 * Gives nothing unless that comment only describes a symbol, and the page shows it once and as it is written.
 */
export function reworded(
  page: Document,
  before: Extraction,
  after: Extraction,
  edit: HarmlessEdit,
): Document | undefined {
  const [olds = [], nexts = []] = [before, after].map(({ document }) => symbolsOf(document?.blocks ?? []))
  const frameOf = ({ document, hidden, diagnostics }: Extraction): string =>
    essenceOf([
      {
        ...document,
        blocks: document?.blocks.map((one) => (one.type === 'symbol' ? { ...one, body: typesNamedBy(one) } : one)),
      },
      [...(hidden ?? [])],
      diagnostics,
    ])
  if (
    edit.changedComments !== 1 ||
    after.mayHaveComponents ||
    after.diagnostics.length > 0 ||
    frameOf(before) !== frameOf(after)
  )
    return undefined

  const changed = olds.filter((old, index) => essenceOf(old.body) !== essenceOf(nexts[index]?.body))
  const [old] = changed
  const { body } = (old && nexts[olds.indexOf(old)]) ?? {}
  if (!old || !body || changed.length > 1 || titlesIn(old.body) !== titlesIn(body)) return undefined
  const text = blockText(old.body)
  const [shown, again] = symbolsOf(page.blocks).filter(
    (one) => placeOf(one) === placeOf(old) || (text !== '' && blockText(one.body).includes(text)),
  )
  if (!shown || again || placeOf(shown) !== placeOf(old) || essenceOf(shown.body) !== essenceOf(old.body))
    return undefined
  // A name that is exported under another is written as that in the rows too.
  if (shown.anchorFrom?.text && !isDeepStrictEqual(shown.typeNames?.slice(0, old.typeNames?.length), old.typeNames))
    return undefined

  // The other comments may have moved, and a problem in one is reported at its line.
  const indexes = new Map(olds.map((one, index) => [placeOf(one), index]))
  const bodyOf = (symbol: SymbolBlock): Block[] => {
    const index = indexes.get(placeOf(symbol)) ?? -1
    const next = essenceOf(symbol.body) === essenceOf(olds[index]?.body) && nexts[index]?.body
    return next ? withAnchorsOf(symbol.body, next) : symbol.body
  }
  const blocks = page.blocks.map((block) => {
    if (block.type !== 'symbol' || block.file) return block
    const line = edit.move({ line: block.line, column: block.syntax?.column ?? 1 })?.line
    return line === undefined ? undefined : { ...block, line, body: bodyOf(block) }
  })
  return blocks.every((block) => block !== undefined) ? { ...page, blocks } : undefined
}
