import { HtmlValidate } from 'html-validate'
import { expect, test } from 'vitest'
import { resolveOptions } from '../../src/options.ts'
import { createSiteProject } from '../../src/project/site-project.ts'
import { folderWith, PIXEL, textOf, writeFiles } from '../support/folders.js'
import { build, JSDOC } from './build.js'

const SHED = {
  'package.json': '{"name":"shed","private":true,"workspaces":["saw"]}',
  'README.md': '# Shed\n\n## Rules',
  'saw/package.json': '{"name":"saw","exports":"./index.js"}',
  'saw/index.js': '/** Cuts. */\nexport const cut = 1',
}
const OPTIONS = { entries: true, types: 'written', sources: '{index,docs/*}.md' }
const READMES = [
  ['', 'index.html'],
  ['saw/', 'saw/index.html'],
]

test.each(READMES)('%sREADME.md includes text and code, and follows their changes', async (folder, page) => {
  const root = folderWith({
    ...SHED,
    [`${folder}README.md`]: '{@include ./part.md}\n\n{@includeCode ./use.txt:2}\n\n[Up](#care)\n\n{@include ./gone.md}',
    [`${folder}part.md`]: '## Care\n\nOil it.',
    [`${folder}use.txt`]: 'firstLine\nsecondLine\n',
  })
  const project = createSiteProject(resolveOptions(OPTIONS), root)
  const built = await project.build({})
  const text = textOf(built.files)[page]
  for (const part of ['id="care"', 'Oil it.', 'secondLine']) expect(text).toContain(part)
  expect(text).not.toContain('firstLine')
  expect(built.diagnostics).toMatchObject([
    { file: `${folder}README.md`, line: 7, message: 'the included file "./gone.md" does not exist' },
  ])
  writeFiles(root, { [`${folder}part.md`]: '## Care\n\nDry it.' })
  expect(textOf((await project.build({})).files)[page]).toContain('Dry it.')
})

test('links to the README lead to the front page, and those to index.md to that guide', async () => {
  const links = '[Front](../README.md#rules) [Guide](../index.md)'
  const { files, warnings } = await build(
    { ...SHED, 'index.md': '# Start', 'docs/a.md': links, 'saw/README.md': links },
    { ...OPTIONS, format: ['html', 'markdown'] },
  )
  expect(warnings).toEqual([])
  for (const page of ['docs/a.md', 'saw/index.md'])
    expect(files[page]).toContain('[Front](../index.md#rules) [Guide](../index-guide.md)')
})

const source = (scheme, srcset) => `<source media="(prefers-color-scheme: ${scheme})" srcset="${srcset}">`
const IMG = '<img src="day.png" alt="Logo">'
const PICTURE =
  /<picture><source media="\(prefers-color-scheme: dark\)" srcset="([^"]+)"(?: \/)?><img[^>]* src="([^"]+)"/

test.each([
  ['README.md', 'index', `<picture>\n  ${source('dark', 'night.png')}\n  ${IMG}\n</picture>`],
  [
    'saw/README.md',
    'saw/index',
    `<p align="center"><picture>${source('dark', 'night.png 1x, b.png 2x')}${IMG}</picture></p>`,
  ],
  ['docs/a.md', 'docs/a', `See <picture>${source('light', 'day.png')}<img src="night.png" alt="Logo"></picture>.`],
])('a picture in %s keeps its dark source, and both files are published', async (path, page, text) => {
  const folder = path.replace(/[^/]+$/, '')
  const { files, warnings } = await build(
    { ...SHED, [path]: text, [`${folder}day.png`]: PIXEL, [`${folder}night.png`]: PIXEL },
    { ...OPTIONS, format: ['html', 'markdown'] },
  )
  expect(warnings).toEqual([])
  for (const extension of ['html', 'md']) {
    const shown = PICTURE.exec(files[`${page}.${extension}`]).slice(1)
    expect(shown).toEqual([expect.stringMatching(/images\/night-/), expect.stringMatching(/images\/day-/)])
    for (const url of shown) expect(files).toHaveProperty([url.replace(/^\.\.?\//, '')])
  }
})

test.each(['gone.png', '../../outside.png', 'notes.txt', 'about:blank'])(
  'the dark source %s is refused as any image is',
  async (src) => {
    const warningsOf = async (text) =>
      (await build({ 'docs/a.md': text, 'docs/day.png': PIXEL, 'docs/notes.txt': 'a' }, { sources: 'docs/*.md' }))
        .warnings
    const warnings = await warningsOf(`<picture>${source('dark', src)}${IMG}</picture>`)
    expect(warnings).toHaveLength(1)
    expect(warnings).toEqual(await warningsOf(`<img src="${src}">`))
  },
)

test('a picture in a comment stays one, and a placeholder of that name stays text', async () => {
  const picture = `<picture>${source('dark', 'https://example.org/b.png')}<img src="https://example.org/a.png"></picture>`
  const { files } = await build(
    { 'a.js': `/** See ${picture} */\nexport const a = 1`, 'b.js': '//-== Run copy <source> <picture> now.' },
    JSDOC,
  )
  expect(files['a.js.html']).toMatch(PICTURE)
  expect(files['b.js.html']).toContain('Run copy &lt;source&gt; &lt;picture&gt; now.')
})

test('a description in a Markdown file includes text too', async () => {
  const sources = { ...SHED, 'intro.md': '{@include ./part.md}', 'part.md': 'Oil it.' }
  const { files } = await build(sources, { ...OPTIONS, description: 'intro.md' })
  expect(files['index.html']).toContain('Oil it.')
})

test.each([
  '<p align="center">\n<img src="https://example.org/a.png" alt="A">\n<p>',
  '<p align="center">\n<img src="https://example.org/a.png" alt="A">',
  '<p align="center">Tools',
])('a paragraph that is never closed ends before the next block: %j', async (html) => {
  const { files } = await build({ ...SHED, 'README.md': `${html}\n\n- Saws\n\n## Rules` }, OPTIONS)
  const { results } = await new HtmlValidate({ extends: ['html-validate:recommended'] }).validateString(
    files['index.html'],
  )
  expect(results.flatMap(({ messages }) => messages.map(({ message }) => message))).toEqual([])
  expect(files['index.html']).toContain('<p class="k-align-center">')
})
