import fc from 'fast-check'
import MarkdownIt from 'markdown-it'
import { expect, test } from 'vitest'
import { contentOf, plainText, select, treeOf } from '../support/outline.js'
import { pageOf } from './pages.js'

const literal = (html) => `@literal\n${html}\n@endliteral`
const shown = async (html, policy) =>
  /<div class="k-literal">(.*)<\/div>\n<\/main>/s.exec(await pageOf(literal(html), { html: policy }))[1]

/** Lets every link through, so that only our own checks are under test. */
const markdown = Object.assign(new MarkdownIt({ html: true }), { validateLink: () => true })

test.each([
  ['<B CLASS=x>a</B><br/>', '<b>a</b><br>'],
  ['<a href="https://a.example/?b=1&amp;c=2" onclick="x()">a</a>', '<a href="https://a.example/?b=1&amp;c=2">a</a>'],
  ['<a href="javascript:x()">a</a>', '<a>a</a>'],
  ['<a href=a href=b>a</a>', '<a href="a">a</a>'],
  [`<a TITLE = 'a > "b"' href=c/>d</a>`, '<a title="a &gt; &quot;b&quot;" href="c/">d</a>'],
  ['<a title="a>b <i>c</i>', '&lt;a title="a&gt;b <i>c</i>'],
  ['<img src=a.png onerror=x()>', '<img src="a.png" alt="">'],
  ['<details open><summary>a</summary>b</details>', '<details open><summary>a</summary>b</details>'],
  ['a<script>x()</script><style>b{}</style><!-- c -->d', 'ad'],
  ['a <script> tag', 'a &lt;script&gt; tag'],
  ['List<T> <!-- a < b', 'List&lt;T&gt; &lt;!-- a &lt; b'],
  ['a & b &copy; > c', 'a &amp; b &copy; &gt; c'],
  ['<b>a && b</b>', '<b>a &amp;&amp; b</b>'],
  ['<b><i>a</b>b</i></div>', '<b><i>a</i></b>b'],
  ['<p>a<p>b<div>c', '<p>a</p><p>b</p><div>c</div>'],
  ['<ul><li><div>a<li>b</div></ul>', '<ul><li><div>a</div></li><li>b</li></ul>'],
  ['<li>a', '<ul><li>a</li></ul>'],
  ['<td>a<tr><td>b', '<table><tbody><tr><td>a</td></tr><tr><td>b</td></tr></tbody></table>'],
  ['<table><div>a', '<table><tbody><tr><td><div>a</div></td></tr></tbody></table>'],
  ['<a href=a><b>a<a href=b>b', '<a href="a"><b>a</b></a><a href="b">b</a>'],
  ['<h2>a<h3>b', '<h2>a</h2><h3>b</h3>'],
  ['a\nb\n<p>c</p>\nd', 'a<br>\nb\n<p>c</p>\nd'],
  ['<pre>a\n\nb</pre>', '<pre>a\n\nb</pre>'],
  ['<ul>\n\n  <li>a</li>\n\n</ul>', '<ul>\n\n  <li>a</li>\n\n</ul>'],
])('sanitize: %j', async (html, expected) => {
  expect(await shown(html)).toBe(expected)
})

const ACTIVE = [
  '<script>x()</script>',
  '<scr<script></script>ipt>x()</script>',
  '<svg onload=x()><iframe src="javascript:x()"></iframe><object data=a></object>',
  '<a href=" JaVa\tScRiPt:x()">a</a>',
  '<a href="&#106;avascript&colon;x()">a</a>',
  '<a href="data:text/html,a">a</a><img src="vbscript:x">',
  `<a title='"onclick="x()' style="color:red">a</a>`,
  '<pre>\n\n[a](javascript:x())\n\n</pre>',
  '<p>a</p>\n\n[a](javascript:x())',
]

function expectInert(root) {
  for (const { tag, attributes } of select(root, '*')) {
    expect(tag).not.toMatch(/^(?:script|style|svg|iframe|object)$/)
    expect(Object.keys(attributes).join(' ')).not.toMatch(/\b(?:on|style)/)
    expect(attributes.href ?? attributes.src ?? '').not.toMatch(/^\s*(?:java|vb|data)/i)
  }
}

async function expectInertInBothFormats(html) {
  expectInert(contentOf(await pageOf(literal(html))))
  expectInert(treeOf(markdown.render(await pageOf(literal(html), { format: 'markdown' }))))
}

test.each(ACTIVE)('sanitize leaves nothing that runs in %j', expectInertInBothFormats)

test('sanitize gives well-formed, inert HTML for any run of tags', async () => {
  const tags = 'a b p div pre ul li table tr td h2 script'.split(' ').flatMap((tag) => [`<${tag}>`, `</${tag}>`])
  const piece = fc.constantFrom(...tags, ...ACTIVE, '<', '>', '"', '\n\n', '<!--', '-->', 'a', '<a href="')
  const run = fc.array(piece).map((pieces) => pieces.join(''))
  await fc.assert(fc.asyncProperty(run, expectInertInBothFormats), { numRuns: 300, seed: 1 })
})

test.each(ACTIVE)('escape shows %j as typed', async (html) => {
  const [element] = select(contentOf(await pageOf(literal(html), { html: 'escape' })), '.k-literal')
  expect(plainText(element)).toBe(html)
  expect(select(element, '*').filter(({ tag }) => tag !== 'br')).toEqual([])
})

test.each([
  ['<script>a\nb</script><x-y onclick="z()">', '<script>a\nb</script><x-y onclick="z()">'],
  ['<b\nid=a>a\nb</b>', '<b\nid=a>a<br>\nb</b>'],
  ['1 < 2\n3 > 2', '1 < 2<br>\n3 > 2'],
])('trust: %j', async (html, expected) => {
  expect(await shown(html, 'trust')).toBe(expected)
})

test('trust does not turn Ketchup text into HTML', async () => {
  expect(select(contentOf(await pageOf('<b>a</b>', { html: 'trust' })), 'b')).toEqual([])
})
