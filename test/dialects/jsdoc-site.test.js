import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { buildSite } from '../../src/api.ts'
import { parseMarkdown } from '../../src/dialects/markdown/index.ts'
import { parseFullMarkdown } from '../../src/dialects/markdown/parser.ts'
import { formatDiagnostic } from '../../src/model/diagnostic.ts'
import { BUNDLERS } from '../support/bundlers.js'
import { run } from '../support/commands.js'
import { sketch } from '../support/documents.js'
import { folderWith, pagesIn, REPOSITORY, textOf } from '../support/folders.js'
import { followLinks } from '../support/links.js'

async function siteOf(sources, options) {
  const { files, diagnostics } = await buildSite({
    root: folderWith(sources),
    dialects: ['corndog', 'jsdoc'],
    write: false,
    ...options,
  })
  return { files: textOf(files), warnings: diagnostics.map(formatDiagnostic) }
}

test('a link goes through the imports first, and one that finds nothing is a warning', async () => {
  const { files, warnings } = await siteOf({
    'one.ts': '/** One. */ export class Thing {}',
    'two.ts': '/** Two. */ export default class Thing { /** Go. */ go() {} }',
    'use.ts':
      "import Mine from './two.js'\nimport { Thing } from './one'\n/**\n * {@link Mine#go} {@link Thing}\n * {@link Nowhere}\n */\nexport class A { Thing = 1 }",
  })
  expect(files['use.ts.html']).toContain('href="two.ts.html#Thing-go"')
  expect(files['use.ts.html']).toContain('href="one.ts.html#Thing"')
  expect(warnings).toEqual(['use.ts:5:1: the link to "Nowhere" finds no documented symbol'])
})

test('overrides, @inheritDoc and @implements take text from other files', async () => {
  const { files, warnings } = await siteOf({
    'base.ts':
      'export interface Base { /** Runs it. */ run(): void; /** Stops it. */ stop(): void }\n/** Helps out. */ export function help() {}',
    'child.js':
      '/** @implements {Base} */\nexport class Child { run() {}\n/** @inheritDoc\n * @since 2 */ stop() {}\n/** {@inheritDoc help} */ aid() {} }',
  })
  for (const text of ['Runs it.', 'Stops it.', 'Helps out.']) expect(files['child.js.html']).toContain(text)
  expect([files['base.ts.html'].includes('href="child.js.html#Child"'), warnings]).toEqual([true, []])
})

test('a parameter that the signature lacks is a warning, unless the function takes any', async () => {
  const comment = '/**\n * @param b B.\n */\nexport function'
  const text = `${comment} f(a) {}\n${comment} g({ b }) {}\n${comment} h() { return arguments }\n${comment} i(/* b */) {}`
  expect((await siteOf({ 'a.js': text })).warnings).toEqual(['a.js:2:1: f has no parameter "b"; it takes a'])
})

test('a file that does not parse gets a warning with its position, and the rest is built', async () => {
  const { files, warnings } = await siteOf({
    'bad.ts': '/** A. */\nexport const = 1',
    'good.ts': '/** B. */ export const b = 1',
  })
  expect(warnings).toEqual([expect.stringMatching(/^bad\.ts:2:14: the file does not parse/)])
  expect(pagesIn(files)).toEqual(['good.ts.html'])
})

test('is off by default, and a build that finds only JSDoc says what to set', async () => {
  const root = folderWith({ 'src/main.js': '/** A. */ export const a = 1' })
  expect((await BUNDLERS.rollup.build(root, {})).info).toEqual([
    expect.stringContaining("dialects: ['corndog', 'jsdoc']"),
  ])
  expect(run(root, 'candk', '--site').stderr).toContain('--dialects corndog,jsdoc')
})

test('a Markdown file can be the description', async () => {
  const { files } = await siteOf(
    { 'README.md': '# Hello\n\nSee `a`.', 'a.js': '/** A. */ export const a = 1' },
    { description: 'README.md' },
  )
  expect(files['index.html']).toMatch(/id="hello">Hello[\s\S]*href="a\.js\.html#a"/)
})

test('the short cut for plain text reads it as the Markdown parser does', () => {
  const piece = fc.constantFrom(
    'word',
    'a.b',
    ' ',
    '\n',
    '{@link A}',
    '{@link A#b}',
    '1.',
    '-',
    '#',
    '>',
    '@',
    '{',
    '}',
    '!',
    ']',
    '(',
    ':',
    '=',
    '*',
    'www.a.org',
  )
  const property = fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => {
    const text = pieces.join('').replace(/ +$/gm, '')
    expect(sketch(parseMarkdown(text, 1, 'js'))).toEqual(sketch(parseFullMarkdown(text, 1, 'js')))
  })
  fc.assert(property, { seed: 5, numRuns: 3000 })
})

test('the package documents its own source without a warning or a broken link', async () => {
  const { files, diagnostics } = await buildSite({ root: join(REPOSITORY, 'src'), dialects: ['jsdoc'], write: false })
  expect(diagnostics).toEqual([])
  expect(textOf(files)['options.ts.html']).toContain('id="Options-minCoverage"')
  expect(followLinks(textOf(files))).toEqual({ broken: [], unreachable: [] })
})

describe('minCoverage', () => {
  const FILES = {
    'a.ts': `/** JSDoc. */ export const a = 1
//-== @method
export function b() {
  //-== Marked.
}
//-== Above.
export const c = 1
export const d = 1 //-== Beside.
export type Missing = 1
/** @internal */ export const hidden = 1
export { other } from './other'
`,
    'b.cjs': 'exports.bare = 1\n',
  }
  const check = (minimum, dialects = 'corndog,jsdoc') =>
    run(folderWith(FILES), 'candk', '--site', '--dialects', dialects, '--min-coverage', minimum)

  test('reports the share and names what is missing', () => {
    const { status, stderr } = check('66')
    expect([status, stderr]).toEqual([
      0,
      'candk: 1 page in docs. 66.6% of the exports are documented (4 of 6); missing are Missing (a.ts:9), bare (b.cjs:1).\n',
    ])
  })

  test('fails below the minimum, with the place of each', () => {
    const { status, stderr } = check('67')
    expect([status, stderr.match(/^\S+: error: \w+ is not documented/gm)]).toEqual([
      1,
      ['a.ts:9:1: error: Missing is not documented', 'b.cjs:1:1: error: bare is not documented'],
    ])
  })

  test('says when JSDoc is left unread', () =>
    expect(check('90', 'corndog').stderr).toContain('only with the dialect jsdoc'))

  test('counts only what the chosen dialects publish', () => expect(check('0', 'corndog').stderr).toContain('(3 of 6)'))
})

test.each(['> ', '- '])('Markdown that nests too deeply with %j keeps its text', (mark) => {
  expect(sketch(parseMarkdown(`${mark.repeat(200)}kept`, 1, 'js'))).toEqual([`code ${mark.repeat(200)}kept`])
})

test('what follows the language of a fence is shown', () => {
  expect(sketch(parseMarkdown('```js title="a.js"\nf()\n```', 1, 'js'))).toEqual(['js title="a.js"', 'code f()'])
})
