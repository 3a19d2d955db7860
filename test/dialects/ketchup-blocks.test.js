import { describe, expect, test } from 'vitest'
import { read } from '../render/pages.js'
import { select, treeOf } from '../support/outline.js'

const HEADERS = 'h1 h2 h3 h4 m1 m2 m3 m4 class method'.split(' ')
const DEFINITIONS = { deflist: 'def', params: 'params', attributes: 'attributes', constants: 'constants' }
const LISTS = { '-': 'non-bulleted', '*': 'bulleted', '#': 'numbered' }

/** Each row is a text, then the lines of its outline. */
const RULES = {
  sections: [
    ['a\nb\n \t\nc', 'paragraph a b', 'paragraph c'],
    ['a\r\nb\r\n\r\nc', 'paragraph a b', 'paragraph c'],
    ['a\n  @note b\n@return c\n\nd', 'paragraph a', 'note b', 'return c', 'paragraph d'],
    ['a\n\n\nb\n\n\n\nc', 'paragraph a', 'paragraph b', 'paragraph c'],
  ],
  lists: [
    ...Object.entries(LISTS).map(([mark, kind]) => [
      [1, 2, 3, 4, 2, 1].map((level) => `${mark.repeat(level)} _x_`).join('\n'),
      ...[1, 2, 3, 4, 2, 1].map((level) => `${kind} ${level} {i x}`),
    ]),
    ['----- a\n-b\n#c', 'paragraph ----- a -b #c'],
    ['a\n* b\nc', 'paragraph a', 'bulleted 1 b c'],
    ['### a\n# b', 'numbered 3 a', 'numbered 1 b'],
    ['# a\n** b\n-- c\n* d', 'numbered 1 a', 'bulleted 2 b', 'non-bulleted 2 c', 'bulleted 1 d'],
    ['- * a', 'non-bulleted 1 * a'],
    ['@return\n- a\n# b', 'return - a # b'],
  ],
  headers: HEADERS.flatMap((tag) => [
    [`@${tag}\n*a* /b\n  _c_@d`, `${tag} *a* /b _c_@d`],
    [`@${tag} a\nb`, `${tag} a`, 'paragraph b'],
    [`@${tag}\n\\@Pure a`, `${tag} @Pure a`],
  ]),
  'running text': [
    ...['return', 'returns'].map((tag) => [`@${tag} a\n*b*`, 'return a {b b}']),
    ['@note a\n_b_', 'note a {i b}'],
    ['@byline a\n/b', 'byline a', 'byline {code b}'],
    ['@imports use *a*\n\\@import "b"', 'imports use *a*', 'imports @import "b"'],
  ],
  definitions: [
    ...Object.entries({ ...DEFINITIONS, exceptions: 'exceptions' }).map(([tag, kind]) => [
      `@${tag} *a*: *b*\nc: d`,
      `${kind} *a* | {b b}`,
      `${kind} c | d`,
    ]),
    ['@deflist\ntwo words: a\nmore words: b', 'def two words | a', 'def more words | b'],
    ['@deflist\na: b: c', 'def a | b: c'],
    ['@deflist\na:\nb\nc:', 'def a | b', 'def c |'],
    ['@deflist\na:b', 'def a | b'],
    ['@deflist\na: b\nhttps://c.example\nhost:80 std::map', 'def a | b https://c.example host:80 std::map'],
    ['@deflist\nhttps://a.example: b\nc::d: e', 'def https://a.example | b', 'def c::d | e'],
  ],
  tables: [
    ['@table\na | b\n---\n*c* | /d', 'table-head a | b', 'table-row {b c} | {code d}'],
    ['@table\na | b\n--- | ---\nc | d', 'table-head a | b', 'table-row c | d'],
    ['@table\na | b\n--\nc', 'table-row a | b', 'table-row -- |', 'table-row c |'],
    ['@table\na\n---\nb | c\n---', 'table-head a |', 'table-row b | c', 'table-row --- |'],
    ['@table\na\\|b | /-c|d-/ | /e\\|f | g\\\\| h', 'table-row a|b | {code c|d} | {code e|f} | g\\ | h'],
    ['@table\n+/-1 | /-a-/', 'table-row +/-1 | {code a}'],
  ],
  'rules and breaks': [
    ['a\n___\nb\n__', 'paragraph a', 'hr', 'paragraph b __'],
    ['@hr a\n@br b', 'hr', 'paragraph a', 'break', 'paragraph b'],
  ],
  'code blocks': [
    ...['endcodeblock', 'codeblockend'].map((end) => [`@codeblock\na\\*\n@${end}\nb`, 'codeblock a\\*', 'paragraph b']),
    ['@codeblock\n  a\n\n\n    @h1 b\n  @endliteral\n@endcodeblock', 'codeblock a\\n\\n\\n  @h1 b\\n@endliteral'],
    ['@codeblock make\nall:\n\tcc a.c\n@endcodeblock', 'codeblock all:\\n\tcc a.c'],
    ['@codeblock a = 1\n@endcodeblock b', 'codeblock a = 1', 'paragraph b'],
  ],
  literals: [
    ...['endliteral', 'literalend'].map((end) => [`@literal\n*a*\n\n# b\n@${end}`, 'literal *a*{br}{br}# b']),
    ['@literal a\n@note \\* 1 < 2\n@endliteral', 'literal a{br}@note \\* 1 < 2'],
  ],
}

describe.each(Object.entries(RULES))('%s', (_, rows) => {
  test.each(rows.map(([text, ...lines]) => [text, lines]))('%j', async (text, expected) => {
    const { lines, problems } = await read(text)
    expect({ lines, problems }).toEqual({ lines: expected, problems: [] })
  })
})

test.each([
  ['a\n\nb', ['paragraph a', 'paragraph b']],
  ['a\n\n\nb\nc', ['paragraph a', 'h2 b', 'paragraph c']],
  ['a\n\n\n\nb', ['paragraph a', 'h1 b']],
  ['a\n\n\n@note b', ['paragraph a', 'note b']],
  ['\n\n\na', ['paragraph a']],
])('blankLineHeaders: %j', async (text, lines) => {
  expect((await read(text, { blankLineHeaders: true })).lines).toEqual(lines)
})

test.each([
  ['@image a.png', { src: 'a.png', alt: '' }],
  [
    '@image\na b.png\nwidth=10px\nheight=20 alt=Two\nwords',
    { src: 'a b.png', width: '10', height: '20', alt: 'Two words' },
  ],
  ['@image "a.png" alt="set width=3 here" height=4', { src: 'a.png', alt: 'set width=3 here', height: '4' }],
])('%j', async (text, attributes) => {
  const { page, problems } = await read(text)
  expect(select(treeOf(page), 'img')[0].attributes).toEqual({ class: 'k-image', ...attributes })
  expect(problems).toEqual([])
})

test.each([
  ['a.kp', '@codeblock Python\nreturn 1\n@endcodeblock', true],
  ['a.kp', '@codeblock\nreturn 1\n@endcodeblock', false],
  ['a.kp', '@codeblock nosuch\nreturn 1\n@endcodeblock', false],
  ['a.js', '/*-== @codeblock\nreturn 1\n@endcodeblock */', true],
])('highlighting in %s of %j', async (path, text, isColoured) => {
  const { page, lines } = await read(text, {}, path)
  expect(lines).toEqual(['codeblock return 1'])
  expect(select(treeOf(page), '.hljs-keyword').length > 0).toBe(isColoured)
})

test.each([
  ['@page a.b.c\nx', { title: 'a.b.c', shortTitle: 'c' }],
  ['@page\nTwo\nlines\n\nx', { title: 'Two lines', shortTitle: 'Two lines' }],
  ['@file My-page\nx', { file: { value: 'My-page', line: 1 } }],
  ['@file\nmy.html\n\nx', { file: { value: 'my', line: 1 } }],
  ['@outdir /srv/my_docs\nx', { outdir: { value: '/srv/my_docs', line: 1 } }],
])('page settings: %j', async (text, settings) => {
  expect(await read(text)).toMatchObject({ document: settings, lines: ['paragraph x'], problems: [] })
})
