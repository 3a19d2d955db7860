import fc from 'fast-check'
import MarkdownIt from 'markdown-it'
import { expect, test } from 'vitest'
import { render } from '../../src/api.ts'
import { plainText, select, treeOf } from '../support/outline.js'
import { EVERY_CONSTRUCT, pageOf } from './pages.js'

const markdown = Object.assign(new MarkdownIt({ html: true }), { validateLink: () => true })
const belowTitle = (text) => markdown.render(text).replace(/^.*?<\/h1>\n/s, '')
const compact = (html) => html.replace(/\n(?=<)|(?<=>)\n/g, '')
const shown = async (text, html) => belowTitle(await pageOf(text, { format: 'markdown', html }))
const written = (...blocks) => render({ path: 'a.js', language: 'js', blocks }, { format: 'markdown' })

const text = (value) => ({ type: 'text', text: value })
const paragraph = (...content) => ({ type: 'paragraph', content, line: 1 })
const list = (...items) => ({ type: 'list', style: 'bulleted', items, line: 1 })
const html = (value) => ({ type: 'html', html: value, line: 1 })

test.each([
  ['*a* _b_ /c d@e', '<p><strong>a</strong> <em>b</em> <code>c</code> d<br />e</p>'],
  ['_*a*_ *"b"*-c', '<p><em><strong>a</strong></em> <strong>&quot;b&quot;</strong>-c</p>'],
  ['/-`a` b-//-c-/', '<p><code>`a` b</code>/-c-/</p>'],
  ['!./a_(b)', '<p><a href="./a_%28b%29">./a_(b)</a></p>'],
  ['@h1 a #\n@m2 *b*', '<h2><a id="a"></a>a #</h2><h3><a id="b"></a>*b*</h3>'],
  ['* a\n## b\n## c\n* d', '<ul><li>a<ol><li>b</li><li>c</li></ol></li><li>d</li></ul>'],
  ['* a\n*** b', '<ul><li>a<ul><li><ul><li>b</li></ul></li></ul></li></ul>'],
  ['## a\n# b', '<ul><li><ol><li>a</li></ol></li></ul><ol><li>b</li></ol>'],
  ['# a\n\n# b', '<ol><li>a</li></ol><ol><li>b</li></ol>'],
  ['@params a_: _b_', '<p><strong>Parameters:</strong></p><ul><li><code>a_</code>: <em>b</em></li></ul>'],
  ['@return a', '<p><strong>Returns:</strong> a</p>'],
  ['@note a', '<blockquote><p><strong>Note:</strong> a</p></blockquote>'],
  ['@byline a\nb', '<p>a<br />b</p>'],
  ['a\n@hr\n@br\n*b*', '<p>a</p><hr><br /><p><strong>b</strong></p>'],
  ['@codeblock js\n```\n<a>\n@endcodeblock', '<pre><code class="language-js">```\n&lt;a&gt;</code></pre>'],
  ['@literal\n*a*\n\n# b\n@endliteral', '<div>&#42;a&#42;<br /> <br /> # b</div>'],
  ['@image a.png alt=[b]', '<p><img src="a.png" alt="[b]"></p>'],
  ['@image a.png width=50% height=2em alt="b" c', '<img src="a.png" alt="&quot;b&quot; c" width="50%" height="32" />'],
  ['@image javascript:x', '<p>javascript:x</p>'],
  ['@table\n---', ''],
])('%j', async (source, expected) => {
  expect(compact(await shown(source))).toBe(expected)
})

test.each([
  ['a | b\n---\nc', ['a', 'b'], ['c', '']],
  ['a | b', ['', ''], ['a', 'b']],
  ['a\\|b | /-c|d-/ | /-e\\\\|f-/ | g\\\\\\|h', ['', '', '', ''], ['a|b', 'c|d', 'e\\|f', 'g\\|h']],
])('the table %j', async (rows, head, cells) => {
  const root = treeOf(await shown(`@table\n${rows}`))
  expect([select(root, 'th').map(plainText), select(root, 'td').map(plainText)]).toEqual([head, cells])
})

test('a page with every construct keeps its headings and its words', async () => {
  const root = treeOf(await shown(EVERY_CONSTRUCT))
  const headings = select(root, '*').filter(({ tag }) => /^h\d$/.test(tag))
  expect(headings.map(plainText).join(' ')).toBe('Storage Filling Draining Frost First Second Third Fourth Tank fill()')
  const [content] = select(treeOf(await pageOf(EVERY_CONSTRUCT)), 'main')
  const leaves = select(content, '*').filter(({ children }) => children.every((child) => !child.tag))
  for (const leaf of leaves) expect(plainText(root)).toContain(plainText(leaf).trim())
})

test('any text stays text, in a paragraph, an item and a cell', () => {
  const piece = fc.constantFrom(...'\\`*_[]()<>|~&$#!-+=:. a1{}', '&amp;', '<b>', '---', '1. ', 'http://', 'www.')
  const values = fc.array(piece, { minLength: 1 }).map((pieces) => pieces.join('').replace(/ +/g, ' ').trim())
  fc.assert(
    fc.property(values.filter(Boolean), (value) => {
      const table = { type: 'table', head: [[[text(value)]]], rows: [], line: 1 }
      const root = treeOf(belowTitle(written(paragraph(text(value)), list([paragraph(text(value))]), table)))
      expect(select(root, '*').map(({ tag }) => tag)).toEqual(['p', 'ul', 'li', 'table', 'thead', 'tr', 'th'])
      for (const tag of ['p', 'li', 'th']) expect(plainText(select(root, tag)[0])).toBe(value)
    }),
    { numRuns: 1000, seed: 1 },
  )
})

test('a bare URL is linkable only when it needs no escapes', async () => {
  expect(await pageOf('http://a.example/b http://a.example/#b', { format: 'markdown' })).toContain(
    'http://a.example/b http\\://a.example/\\#b',
  )
})

const code = '<script>x()</script>'

test.each([
  ['after a block tag', paragraph(html('<div>'), { type: 'code', text: code })],
  ['after a tag with line breaks', paragraph(text('a'), html('<b>\n<div>'), { type: 'code', text: code })],
  ['after a line separator in an item', list([{ type: 'codeblock', code: `a\n\u2028b\n${code}`, line: 1 }])],
  ['after an unclosed pre', html('<pre>'), paragraph({ type: 'code', text: code })],
])('code stays code %s', (_, ...blocks) => {
  const page = belowTitle(written(...blocks))
  expect(page).not.toContain('<script')
  expect(page).toContain('&lt;script&gt;x()')
})

test('a link that runs code is text', () => {
  const link = { type: 'link', href: 'javascript:x()', children: [text('a')], line: 1 }
  expect(compact(belowTitle(written(paragraph(link))))).toBe('<p>a</p>')
})

test("the author's element may span blocks", () => {
  const page = written(html('<details><summary>a</summary>'), paragraph(text('b')), html('</details>'))
  expect(compact(belowTitle(page))).toBe('<details><summary>a</summary><p>b</p></details>')
})

test.each(['sanitize', 'trust'])('an empty line in a literal starts no Markdown under %s', async (policy) => {
  const root = treeOf(await shown('@literal\n<pre>a\n\n# *b*</pre>\n@endliteral', policy))
  expect(plainText(select(root, 'pre')[0])).toBe('a\n\n# *b*')
})
