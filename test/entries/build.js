import { mkdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { buildSite } from '../../src/api.ts'
import { blockText } from '../../src/model/plain-text.ts'
import { folderWith, REPOSITORY, textOf } from '../support/folders.js'

export const manifest = (fields) => JSON.stringify({ name: 'pkg', ...fields }, undefined, 2)

function rowLines(block) {
  if (block.type === 'paragraph') return [blockText([block])].filter((text) => text.startsWith('Also the members'))
  return (block.rows ?? [])
    .filter((row) => row.inheritedFrom || block.folded)
    .map((row) => `${row.name}${row.optional ? '?' : ''} ${row.valueType} | ${row.inheritedFrom?.name ?? block.label}`)
}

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
      /** Its signatures, then the members that have only a row, then the lines that name what is not listed. */
      lines: [...symbols.map(({ signature }) => signature), ...symbols.flatMap(({ body }) => body.flatMap(rowLines))],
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

/**
 * Builds a package whose entry is `src/index.ts`, unless `sources` bring a package.json that says otherwise. With inferred
 * types, TypeScript is installed in the folder `compilerIn`.
 */
export async function buildPackage(sources, { compilerIn = '', ...options } = {}) {
  const root = folderWith({ 'package.json': manifest({ exports: './dist/index.js' }), ...sources })
  if (options.types === 'inferred') {
    mkdirSync(join(root, compilerIn, 'node_modules'), { recursive: true })
    symlinkSync(
      join(REPOSITORY, 'node_modules/typescript'),
      join(root, compilerIn, 'node_modules/typescript'),
      'junction',
    )
  }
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
