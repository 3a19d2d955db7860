import { readFileSync } from 'node:fs'
import MarkdownIt from 'markdown-it'
import { expect, test } from 'vitest'
import { render } from '../../src/api.ts'
import { PIXEL } from '../support/folders.js'
import { elementsOf, followLinks } from '../support/links.js'
import { build, marked, markedFunction } from './build.js'

const SOURCES = {
  'lib/tank (old).ts': marked('Tank', 'Holds water.', ['fill(a: number)', 'Fills.'], 'fill(a: string)', 'static of()'),
  'lib/barrel.ts':
    marked('Barrel extends Tank', 'A /Tank.', 'fill(a: number)') +
    markedFunction('drain(from: Tank)', 'Drains.\n  // @params\n  // from: the source\n  // @return nothing'),
  'guides/é.kp': `@h1 Größe\n\n* Call /Tank.fill() or /Tank.of(), see !#größe\n* See !../lib/barrel.ts#drain
\n@note *Mind* the frost.\n\n@table\na | b\n---\n/Barrel | 2\n\n@image dot.png\n\n@codeblock js\nf()\n@endcodeblock\n`,
  'guides/dot.png': PIXEL,
}

test('every link of a Markdown site leads to a file and an anchor, and every page is reached', async () => {
  const { files, warnings } = await build(SOURCES, { format: 'markdown' })
  expect(Object.keys(files).filter((path) => /\.(?:html|js|css)$/.test(path))).toEqual([])
  const markdown = new MarkdownIt({ html: true })
  const asHtml = (text) => markdown.render(text).replace(/(href="[^"#]*)\.md(?=["#])/g, '$1.html')
  const rendered = Object.fromEntries(
    Object.entries(files).map(([path, text]) =>
      path.endsWith('.md') ? [path.replace(/md$/, 'html'), asHtml(text)] : [path, text],
    ),
  )
  expect([followLinks(rendered), warnings]).toEqual([{ broken: [], unreachable: [] }, []])
  const links = elementsOf(rendered['guides/é.kp.html']).filter(({ attributes }) => attributes.href ?? attributes.src)
  expect(links).toHaveLength(7)
  expect(Object.values(files).join()).not.toMatch(/\]\([^)]*\.html/)
})

test("Markdown links a signature's types below it", async () => {
  const { files } = await build(SOURCES, { format: 'markdown' })
  expect(files['lib/barrel.ts.md'].match(/^\*\*(?:Types|Parents):.*/gm)).toEqual([
    '**Parents:** [`Tank`](tank%20%28old%29.ts.md#Tank)',
    '**Types:** [`Tank`](tank%20%28old%29.ts.md#Tank)',
  ])
})

// The sample is what readers of version 1 rely on. Fields may be added; changing one takes a new version.
const VERSION_1 = JSON.parse(readFileSync(new URL('samples/version-1.json', import.meta.url), 'utf8'))

test('JSON keeps every field of version 1', async () => {
  const { files } = await build(SOURCES, { format: 'json', description: 'About /Tank.' })
  const index = JSON.parse(files['index.json'])
  expect(index).toMatchObject({ generator: 'unplugin-corndog', version: 1 })
  const pages = index.pages.map(({ page }) => JSON.parse(files[`${page}.json`]))
  expect({ index, pages }).toMatchObject(VERSION_1)
})

test('a stored document of version 1 can be rendered', () => {
  expect(VERSION_1.pages.map(({ document }) => render(document, { format: 'markdown' })).join()).toContain(
    'Holds water.',
  )
})

test("the headings in a symbol's text nest below it", async () => {
  const source = '/**\n * ## One\n * #### Two\n * ### Three\n * ## Four\n */\nexport class Tank {}\n'
  const { files } = await build({ 'a.js': source }, { dialects: ['jsdoc'], format: ['html', 'markdown'] })
  expect(files['a.js.html'].match(/<h[2-6]/g)).toEqual(['<h2', '<h3', '<h4', '<h4', '<h3'])
  expect(files['a.js.md'].match(/^##+/gm)).toEqual(['##', '###', '####', '####', '###'])
})
