import { expect, test } from 'vitest'
import { resolveOptions } from '../../src/options.ts'
import { textOf } from '../support/folders.js'
import { siteInMemory } from '../support/memory.js'

const siteWith = (options) => siteInMemory(resolveOptions({ format: ['html', 'markdown'], ...options }))
const TANK = '//-== @class\nclass Tank {}\n'

test('transformDocument runs before linking, on a copy, and again after a change', async () => {
  const site = siteWith({
    transformDocument({ path, blocks }) {
      const content = [{ type: 'code', text: 'Tank' }]
      if (path === 'a.js') blocks.push({ type: 'heading', level: 2, listed: true, content, line: 1 })
    },
  })
  for (const text of ['One.', 'One.', 'Two.']) {
    const page = textOf((await site({ 'a.js': `//-== ${text}`, 'b.js': TANK })).files)['a.js.html']
    expect(page).toContain(text)
    expect(page.match(/<h2[^>]* id="tank"><a [^>]*href="b\.js\.html#Tank"/g)).toHaveLength(1)
  }
})

test('transformPage gets each page in each format, and no asset', async () => {
  const seen = []
  const site = siteWith({
    transformPage({ path, format, text }) {
      seen.push(`${format} ${path}`)
      return format === 'markdown' ? `${text}Signed.\n` : undefined
    },
  })
  const built = await site({ 'a.js': TANK })
  const files = textOf(built.files)
  expect(seen.sort()).toEqual([
    'html a.js.html',
    'html corndog-assets/a-to-z.html',
    'html index.html',
    'markdown a.js.md',
    'markdown index.md',
  ])
  expect([files['a.js.md'], files['llms-full.txt']]).toEqual([
    expect.stringMatching(/Signed\.\n$/),
    expect.stringContaining('Signed.'),
  ])
  const { files: early } = built.preview('a.js', () => ({
    document: {
      path: 'a.js',
      language: 'js',
      blocks: [{ type: 'symbol', kind: 'class', name: 'B', signature: 'B', body: [], line: 1 }],
    },
  }))
  expect(new Map(early).get('a.js.md')).toMatch(/Signed\.\n$/)
})

test.each([
  ['transformDocument', (document) => JSON.stringify(document), 'a.js'],
  ['transformPage', ({ path, text }) => (path.endsWith('.md') && path !== 'index.md' ? text : ''), 'a.js.md'],
])('an exception in %s names the file, until the page is mended', async (hook, textIn, file) => {
  const site = siteWith({
    [hook](given) {
      if (given.path !== 'index.md' && textIn(given).includes('Boom')) throw new Error('too hot')
    },
  })
  const problems = async (text) => (await site({ 'a.js': `//-== ${text}` })).diagnostics
  const expected = [{ severity: 'error', file, line: 1, column: 1, message: `${hook} failed: too hot` }]
  expect([await problems('Boom.'), await problems('Boom.'), await problems('Calm.')]).toEqual([expected, expected, []])
})
