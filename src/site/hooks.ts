import { extensionOf } from '../base/paths'
import { anchorsOf, assignAnchors } from '../model/anchors'
import { causeOf, type Diagnostic, diagnostic } from '../model/diagnostic'
import type { Block, Document } from '../model/document'
import { eachBlock } from '../model/walk'
import type { Format, Settings } from '../options'
import { ASSET_FOLDER } from '../render/site-frame'

/** What a hook has made, or what it was given and why that stays. */
export interface Hooked<T> {
  value: T
  diagnostics: Diagnostic[]
}

/** An exception is an error in the file that the hook was working on, so a watcher goes on. */
function guarded<T>(hook: string, file: string, given: T, run: () => T): Hooked<T> {
  try {
    return { value: run(), diagnostics: [] }
  } catch (error) {
    return { value: given, diagnostics: [diagnostic('error', file, { line: 1 }, `${hook} failed: ${causeOf(error)}`)] }
  }
}

/** Gives an anchor to each symbol and heading that a hook has added. The others keep theirs. */
function addAnchors(blocks: Block[]): void {
  const { anchors } = anchorsOf(blocks)
  eachBlock(blocks, (block) => {
    if ((block.type !== 'symbol' && block.type !== 'heading') || block.id) return
    const alone = block.type === 'symbol' ? { ...block, body: [] } : { ...block }
    assignAnchors([alone])
    block.id = alone.id ?? 'section'
    while (anchors.has(block.id)) block.id += '-added'
    anchors.add(block.id)
  })
}

/** Calls `transformDocument` with a copy, since later builds use the document again. */
export function transformedDocument(document: Document, { transformDocument }: Settings): Hooked<Document> {
  if (!transformDocument) return { value: document, diagnostics: [] }
  return guarded('transformDocument', document.path, document, () => {
    const copy = structuredClone(document)
    const result = transformDocument(copy) ?? copy
    if (!Array.isArray(result.blocks)) throw new Error('it must return a document or nothing, and cannot be async')
    addAnchors(result.blocks)
    return result
  })
}

const FORMATS = new Map<string, Format>(Object.entries({ html: 'html', md: 'markdown', json: 'json' } as const))

/** Calls `transformPage` for a file of the site that is a page. Of the assets, only the A to Z and the sources are. */
export function transformedPage(
  path: string,
  text: string,
  { transformPage }: Pick<Settings, 'transformPage'>,
): Hooked<string> {
  const format = transformPage && FORMATS.get(extensionOf(path))
  if (!transformPage || !format || (format !== 'html' && path.startsWith(`${ASSET_FOLDER}/`)))
    return { value: text, diagnostics: [] }
  return guarded('transformPage', path, text, () => {
    const result = transformPage({ path, format, text }) ?? text
    if (typeof result !== 'string') throw new Error('it must return a string or nothing, and cannot be async')
    return result
  })
}
