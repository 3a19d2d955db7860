import { compileSync } from '@mdx-js/mdx'
import fc from 'fast-check'
import MarkdownIt from 'markdown-it'
import remarkGfm from 'remark-gfm'
import { expect, test } from 'vitest'
import { parse, render } from '../../src/api.ts'
import { EVERY_CONSTRUCT, pageOf } from './pages.js'

/** Compiles with and without GitHub's extensions. No text may have become code, in MDX or in Vue. */
function expectPortable(markdown) {
  const types = new Set()
  const collect = (node) => {
    types.add(node.type)
    node.children?.forEach(collect)
  }
  for (const plugins of [[], [remarkGfm]]) {
    try {
      compileSync(markdown, { remarkPlugins: [...plugins, () => collect] })
    } catch (error) {
      throw new Error(`${error.message}\n${markdown}`)
    }
  }
  expect(
    [...types].filter((type) => /Expression|Esm/.test(type)),
    markdown,
  ).toEqual([])
  const texts = new MarkdownIt({ html: true }).parse(markdown, {}).flatMap((token) => token.children ?? [])
  expect(texts.filter(({ type, content }) => type === 'code_inline' && content.includes('{{'))).toEqual([])
}

const WORDS = [
  ...'\\`*_[]()<>|~&$#!-+=:. a1{}\n"',
  '{{',
  '\n\n',
  'import ',
  'export ',
  '1. ',
  'http://a.b',
  'www.a.b',
  '```',
  '<!--',
  '-->',
]
const TAGS = ['div', 'b', 'p', 'pre', 'li', 'td', 'details', 'a href="x"'].flatMap((tag) => [
  `<${tag}>`,
  `</${tag.split(' ')[0]}>`,
])
const texts = fc
  .array(fc.constantFrom(...WORDS, ...TAGS, '<br>', '<img src="{">'), { maxLength: 14 })
  .map((all) => all.join(''))
const RUNS = { seed: 1, numRuns: 300 }

test('a page with every construct compiles', async () => {
  expectPortable(await pageOf(EVERY_CONSTRUCT, { format: 'markdown' }))
})

test('any text compiles, wherever it stands', () => {
  const inlines = fc.array(fc.tuple(fc.constantFrom('text', 'code', 'html', 'strong', 'link'), texts), { maxLength: 3 })
  const nodeOf = ([type, text]) => ({ type, text, html: text, href: text, children: [{ type: 'text', text }] })
  fc.assert(
    fc.property(texts, inlines, (text, nodes) => {
      const content = nodes.map(nodeOf)
      const body = [
        { type: 'paragraph', content },
        { type: 'html', html: text },
        { type: 'paragraph', content },
      ]
      const blocks = [
        ...body,
        { type: 'heading', level: 1, content },
        { type: 'literal', html: text },
        { type: 'list', style: 'bulleted', items: [body, body.slice(1)] },
        { type: 'definitions', kind: 'def', rows: [{ name: text, valueType: text, body }] },
        { type: 'note', label: text, body },
        { type: 'table', head: [[content]], rows: [] },
        { type: 'codeblock', code: text, folded: text },
        { type: 'image', src: 'a.png', alt: text, width: '1' },
      ]
      expectPortable(render({ path: 'a.js', title: text, language: 'js', blocks }, { format: 'markdown' }))
    }),
    RUNS,
  )
}, 120_000)

test('any guide compiles', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(texts, { maxLength: 4 }), async (parts) => {
      const { document } = await parse('a.md', parts.join('\n\n'))
      expectPortable(render(document, { format: 'markdown' }))
    }),
    RUNS,
  )
}, 120_000)
