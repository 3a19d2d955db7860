import { describe, expect, test } from 'vitest'
import { PIXEL } from '../support/folders.js'
import { elementsOf, followLinks } from '../support/links.js'
import { contentOf, plainText, select } from '../support/outline.js'
import { build, JSDOC, marked, markedFunction } from './build.js'

const EVERYTHING = { format: ['html', 'markdown', 'json'], sourcePages: true }

describe('anchors', () => {
  const anchors = async (members) => {
    const { files } = await build({ 'a.ts': marked('A', '', ...members) })
    const heads = select(contentOf(files['a.ts.html']), '.k-method')
    const ids = elementsOf(files['a.ts.html']).flatMap(({ attributes }) => attributes.id ?? [])
    expect(ids).toEqual([...new Set(ids)])
    expect(ids).toContain('A-of')
    return Object.fromEntries(heads.map((head) => [plainText(head), head.attributes.id]))
  }

  test('of overloads and of static and instance methods are distinct, and survive reordering and additions', async () => {
    const members = ['of(a: string)', 'of(a: number)', 'static of(a: string)']
    const before = await anchors(members)
    expect(new Set(Object.values(before)).size).toBe(3)
    expect(await anchors(['other()', 'of()', ...members.toReversed()])).toMatchObject(before)
  })
})

describe('source', () => {
  const sources = {
    'my lib/a.js': `const key = 'SECRET' // PRIVATE\r\n\r\n//-== @method\r\nfunction f() {\r\n  return '</pre>SECRET'\r\n}\r\n`,
    'b.ts': '/**\n * Text.\n */\nexport function g() {}\n',
    'unmarked.js': 'const key = "UNMARKED"\n',
  }
  const sourceLinks = (html) => select(contentOf(html), '.k-source-link').map(({ attributes }) => attributes.href)

  test('is neither published nor linked by default', async () => {
    const { files } = await build(sources, { format: EVERYTHING.format })
    expect(Object.keys(files).filter((path) => /SECRET|PRIVATE|UNMARKED/.test(files[path]))).toEqual([])
    expect(sourceLinks(files['my lib/a.js.html'])).toEqual([])
  })

  test("sourceUrl links each symbol to its declaration's line, and publishes nothing", async () => {
    const sourceUrl = 'https://example.org/{path}#L{line}'
    const { files } = await build(sources, { ...JSDOC, sourceUrl, format: EVERYTHING.format })
    expect(sourceLinks(files['my lib/a.js.html'])).toEqual(['https://example.org/my%20lib/a.js#L4'])
    expect(sourceLinks(files['b.ts.html'])).toEqual(['https://example.org/b.ts#L4'])
    expect(files['b.ts.md']).toContain('[Source](https://example.org/b.ts#L4)')
    expect(Object.values(files).join()).not.toContain('SECRET')
  })

  test('sourcePages publishes the documented files, highlighted, with an anchor for each line', async () => {
    const { files } = await build(sources, { sourcePages: true })
    expect(sourceLinks(files['my lib/a.js.html'])).toEqual(['../corndog-assets/source/my%20lib/a.js.html#L4'])
    const page = contentOf(files['corndog-assets/source/my lib/a.js.html'])
    expect(plainText(select(page, 'pre')[0])).toBe(sources['my lib/a.js'].replaceAll('\r', '').trimEnd())
    expect(select(page, '.hljs-keyword').map(plainText)).toEqual(['const', 'function', 'return'])
    expect(Object.values(files).join()).not.toContain('UNMARKED')
    expect(followLinks(files)).toEqual({ broken: [], unreachable: [] })
  })
})

describe('hosting', () => {
  const sources = {
    '_pkg/__init__.py': '#-== @class\nclass Pkg:\n    #-== @image _dot.png width=50%\n    pass\n',
    '_pkg/_dot.png': PIXEL,
    '.config/.hidden.js': markedFunction('f(a = Pkg)', 'See /Pkg.'),
    'guide.kp': `@outdir _out\n\n@file _named\n\n@table\na | b\n---\n1 | 2\n
@literal\n<p style="color: red" onclick="go()">Hi</p><script>go()</script><style>p {}</style>\n@endliteral\n`,
  }
  const options = { ...EVERYTHING, sources: ['_pkg/*.py', '.config/.hidden.js', 'guide.kp'] }

  test('no name in any path starts with _ or a dot, and every link holds under a base path', async () => {
    const { files, warnings } = await build(sources, options)
    expect(Object.keys(files)).toEqual(
      expect.arrayContaining(['x_pkg/x__init__.py.html', 'x.config/x.hidden.js.html', 'x_out/x_named.html']),
    )
    expect(Object.keys(files).filter((path) => /(?:^|\/)[_.]/.test(path))).toEqual([])
    expect([followLinks(files), warnings]).toEqual([{ broken: [], unreachable: [] }, []])
  })

  test('no page has inline script or style, or loads from another origin', async () => {
    const { files } = await build(sources, options)
    const elements = Object.keys(files).flatMap((path) => (path.endsWith('.html') ? elementsOf(files[path]) : []))
    const offends = ({ tag, attributes }) =>
      tag === 'style' ||
      (tag === 'script' && !attributes.src) ||
      Object.keys(attributes).some((name) => /^(?:style$|on)/.test(name)) ||
      /^(?:[a-z]+:|\/)/.test(attributes.src ?? attributes.href ?? '')
    expect(elements.filter(offends)).toEqual([])
    expect(files['corndog-assets/style.css']).not.toMatch(/@import|url\(/)
  })

  test('a page is the same in a site of 1 page and of 300', async () => {
    const one = { 'lib/a.js': marked('A', 'Text.', 'run()') }
    const more = Array.from({ length: 299 }, (_, n) => [`lib/m${n}.js`, marked(`M${n}`, 'See /A.', 'run()')])
    const [small, large] = [await build(one), await build({ ...one, ...Object.fromEntries(more) })]
    for (const path of ['lib/a.js.html', 'corndog-assets/page.js', 'corndog-assets/style.css'])
      expect(large.files[path]).toBe(small.files[path])
  })

  test('the index has the description and the summaries, and A to Z has every symbol', async () => {
    const { files } = await build(
      { 'a.js': marked('Zoo', 'Keeps animals. And more.', '_feed()', 'add(a)', 'add(a, b)') + markedFunction('$()') },
      { description: 'About us.' },
    )
    const rows = (path, selector) =>
      select(contentOf(files[path]), selector).flatMap((part) => select(part, 'li').map(plainText))
    expect(select(contentOf(files['index.html']), '.k-description').map((node) => plainText(node).trim())).toEqual([
      'About us.',
    ])
    expect(rows('index.html', '.k-folder')).toEqual(['a.js Keeps animals.'])
    expect(rows('corndog-assets/a-to-z.html', '.k-initial')).toEqual(['add Zoo', '_feed Zoo', 'Zoo a.js', '$ a.js'])
  })
})
