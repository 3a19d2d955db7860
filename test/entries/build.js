import { buildSite } from '../../src/api.ts'
import { blockText } from '../../src/model/plain-text.ts'
import { folderWith, textOf } from '../support/folders.js'

export const manifest = (fields) => JSON.stringify({ name: 'pkg', ...fields }, undefined, 2)

/** What the JSON files of a site by entry say. `pageOf` gives the page of an export. */
export function apiOf(files) {
  const { entries } = JSON.parse(files['index.json'])
  const documentAt = (page) => JSON.parse(files[`${page}.json`]).document
  const exportOf = (name, entry) =>
    (entry ? entries.find((one) => one.name === entry) : entries[0]).exports.find((one) => one.name === name)
  function pageOf(name, entry) {
    const { page } = exportOf(name, entry)
    const { blocks } = documentAt(page)
    const symbols = blocks.filter(({ type }) => type === 'symbol')
    return {
      page,
      blocks,
      symbols,
      html: files[`${page}.html`],
      imports: blocks.filter(({ type }) => type === 'codeblock').map(({ code }) => code),
      text: symbols.map(({ body }) => blockText(body)).join(' '),
    }
  }
  return {
    names: Object.fromEntries(entries.map(({ name, exports }) => [name, exports.map((one) => one.name)])),
    sources: Object.fromEntries(entries.map(({ name, page }) => [name, documentAt(page).path])),
    documentAt,
    pageOf,
  }
}

/** Builds a package whose entry is `src/index.ts`, unless `sources` bring a package.json that says otherwise. */
export async function buildPackage(sources, options) {
  const root = folderWith({ 'package.json': manifest({ exports: './dist/index.js' }), ...sources })
  const built = await buildSite({
    root,
    entries: true,
    types: 'written',
    format: ['html', 'json'],
    write: false,
    ...options,
  })
  const files = textOf(built.files)
  return { ...apiOf(files), files, warnings: built.diagnostics.map(({ message }) => message) }
}
