import { resolveOptions } from '../../src/options.ts'
import { renderHtml } from '../../src/render/html/page.ts'
import { renderMarkdown } from '../../src/render/markdown/index.ts'
import { place } from '../../src/site/catalog.ts'
import { listedPage } from '../../src/site/listings.ts'
import { lookOf, NO_CUSTOM_FILES } from '../../src/site/look.ts'
import { createOutputs } from '../../src/site/outputs.ts'
import { createSharedFiles } from '../../src/site/shared-files.ts'
import { createGraph } from '../../src/surface/graph/graph.ts'
import { textOf } from './folders.js'

/**
 * The files of a site by entry, from the names that each entry exports. A name that starts with `_` is a type that is not
 * exported, and the first entry that has a name owns its page. The paths say nothing about the entries.
 */
export function siteByEntry(names, description = []) {
  const settings = resolveOptions({ format: ['html', 'markdown', 'json'] })
  const documents = new Map()
  const add = (page, title, more) =>
    documents.has(page) ||
    documents.set(page, { path: page, language: 'ts', title, summary: `About ${title}.`, blocks: [], ...more })
  add('docs/start', 'Start', { guide: {} })
  const entries = Object.entries(names).map(([name, list], index) => {
    const entry = { name, page: `api/entry-${index}` }
    add(entry.page, name, { entry })
    const all = list.map((one) => ({
      name: one,
      kind: one.startsWith('_') ? 'type' : 'function',
      page: `api/all/x${one}`,
    }))
    for (const one of all)
      add(one.page, one.name, { entry: { ...entry, export: { ...one, isPublic: one.kind !== 'type' } } })
    return { ...entry, exports: all.filter(({ kind }) => kind !== 'type') }
  })
  const frame = {
    title: 'Site',
    index: 'index',
    ...lookOf(settings, NO_CUSTOM_FILES),
    hasSymbols: false,
    hasEntries: true,
  }
  const outputs = createOutputs()
  const graph = createGraph(new Map())
  for (const [page, document] of documents) {
    outputs.put(`${page}.html`, renderHtml(document, { page, html: 'sanitize' }, frame))
    outputs.put(`${page}.md`, renderMarkdown(document, { page, html: 'sanitize' }, frame))
  }
  const pages = [...documents].map(([page, document]) => listedPage(place(document, page, graph)))
  const inputs = {
    frame,
    description,
    pages,
    entries,
    shapes: [],
    searchRecords: [],
    images: new Map(),
    custom: new Map(),
  }
  const own = pages.flatMap(({ page }) => [`${page}.html`, `${page}.md`])
  return textOf(outputs.finish([...own, ...createSharedFiles(settings, outputs)(inputs)], () => false).files)
}
