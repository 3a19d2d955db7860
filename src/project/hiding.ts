// The option `hide` outside an API that is being collected: on the pages of files, and on a site that was stored.
import { remembering } from '../base/remembering'
import type { Snapshot } from '../changes/declared'
import type { Block, Document, Target } from '../model/document'
import { flatMapBlocks, symbolsOf } from '../model/walk'
import type { Extraction } from '../surface/extraction'
import { createHider, type Hide } from '../surface/hide'

/** Gives a function that takes what is hidden off a file's page. The same page gives the same object again. */
export function createPageHider(hide: Hide): (extraction: Extraction, completed?: Document) => Extraction {
  const { without, hidesName } = createHider(hide)
  const pageOf = remembering((document: Document): Document | undefined => {
    const blocks = without(document.blocks)
    return blocks.length > 0 || document.blocks.length === 0 ? { ...document, blocks } : undefined
  })
  return (extraction, document = extraction.document) => ({
    ...extraction,
    document: document && pageOf(document),
    exports: extraction.exports?.filter((one) => !hidesName(one) && (one.documented || !hide.undocumented)),
  })
}

/** A stored site as it would be with `hide`, so that what it has of the hidden things does not count as removed. */
export function hiddenInSnapshot({ index, pages }: Snapshot, hide: Hide): Snapshot {
  const { without, hidesName } = createHider(hide)
  const anchorsOf = (page: string, blocks: Block[]): string[] =>
    symbolsOf(blocks).flatMap(({ id, alias }) => [id, alias].flatMap((one) => (one ? `${page}#${one}` : [])))
  const left = pages.map(({ document }) => without(document.blocks, ({ kind }) => kind === 'namespace'))
  const gone = new Set(pages.flatMap(({ page, document }) => anchorsOf(page, document.blocks)))
  for (const [at, { page }] of pages.entries()) for (const one of anchorsOf(page, left[at] ?? [])) gone.delete(one)
  const isShown = (to: Target | undefined): boolean => !gone.has(`${to?.page}#${to?.id}`)
  const withoutRows = (block: Block): Block[] => [
    block.type === 'definitions' ? { ...block, rows: block.rows.filter(({ to }) => isShown(to)) } : block,
  ]
  const entries = index.entries?.map((entry) => ({
    ...entry,
    exports: entry.exports.filter((one) => isShown(one) && !hidesName(one)),
  }))
  return {
    index: { ...index, entries },
    pages: pages.map((one, at) => ({
      ...one,
      document: { ...one.document, blocks: flatMapBlocks(left[at] ?? [], withoutRows) },
    })),
  }
}
