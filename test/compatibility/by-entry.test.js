// All that is in fixtures/by-entry/, but for the package, its options and the programs, was made by commit e3cc3cd, the
// second release. Never make it again with a later version: it stands for what users have stored and linked to.
import { execFileSync } from 'node:child_process'
import { cpSync, readFileSync, rmSync } from 'node:fs'
import { join, posix } from 'node:path'
import { expect, test } from 'vitest'
import { buildSite, render } from '../../dist/api.js'
import { linkPackages } from '../support/examples.js'
import { folderWith, readFiles, textOf, writeFiles } from '../support/folders.js'
import { elementsOf } from '../support/links.js'

const fixture = (path) => join(import.meta.dirname, 'fixtures/by-entry', path)
const stored = (path) => JSON.parse(readFileSync(fixture(path), 'utf8'))
const PAGES = stored('site/index.json').pages.map(({ page }) => page)

function project() {
  const root = folderWith(readFiles(fixture('package')))
  linkPackages(root, 'typescript')
  return root
}

let built
const site = () =>
  (built ??= buildSite({ ...stored('options.json'), root: project(), write: false }).then(({ files }) => textOf(files)))

test('a program written against the release gets what it got then', () => {
  const root = project()
  for (const name of ['program.cjs', 'options.json']) cpSync(fixture(name), join(root, name))
  const output = execFileSync(process.execPath, ['program.cjs'], { cwd: root, encoding: 'utf8' })
  const { files, ...rest } = stored('program-output.json')
  expect(JSON.parse(output)).toMatchObject({ ...rest, files: expect.arrayContaining(files) })
})

test('every page path and anchor of the release still exists', async () => {
  const files = await site()
  for (const [path, anchors] of Object.entries(stored('anchors.json'))) {
    const moved = elementsOf(files[path] ?? '').find(({ attributes }) => attributes.id === 'k-moved')
    const page = moved ? posix.join(path, '..', moved.attributes.href.replace(/#.*/, '')) : path
    const ids = elementsOf(files[page] ?? '').map(({ attributes }) => attributes.id)
    expect(ids, path).toEqual(expect.arrayContaining(anchors))
  }
})

test('the JSON of the same package lists every export that it did, and has every symbol with its fields', async () => {
  const files = await site()
  const { entries } = JSON.parse(files['index.json'])
  for (const { name, exports } of stored('site/index.json').entries)
    expect(entries.find((entry) => entry.name === name).exports).toEqual(
      expect.arrayContaining(exports.map(({ name, kind }) => expect.objectContaining({ name, kind }))),
    )
  // The members of the namespace that `export =` assigns have moved to their own pages.
  for (const page of PAGES.filter((one) => !one.includes('legacy'))) {
    const symbolsIn = ({ document }) => document.blocks.filter(({ type }) => type === 'symbol')
    const now = symbolsIn(JSON.parse(files[`${page}.json`]))
    for (const symbol of symbolsIn(stored(`site/${page}.json`))) {
      const twin = now.find(({ id, alias }) => [id, alias].includes(symbol.id))
      expect(Object.keys(twin ?? {}), symbol.id).toEqual(expect.arrayContaining(Object.keys(symbol)))
    }
  }
})

test.each(PAGES)('the stored JSON of %s renders whole', (page) => {
  const { document } = stored(`site/${page}.json`)
  const words = [...JSON.stringify(document.blocks).matchAll(/(?:"text","text|"signature)":"(\w+)/g)].map(
    ([, word]) => word,
  )
  expect(words).not.toEqual([])
  for (const format of ['html', 'markdown']) {
    const text = render(document, { format })
    expect(words.filter((word) => !text.includes(word))).toEqual([])
  }
})

test('the stored manifest lets a new build remove the pages of exports that are gone', async () => {
  const root = project()
  cpSync(fixture('site'), join(root, 'site'), { recursive: true })
  writeFiles(root, { 'src/pot.ts': 'export {}' })
  rmSync(join(root, 'brewing.md'))
  await buildSite({ root, entries: true, types: 'written', format: 'json', writeTo: 'site' })
  expect(Object.keys(readFiles(join(root, 'site'))).filter((path) => /tea-?pot|brewing|leaves/i.test(path))).toEqual([])
})
