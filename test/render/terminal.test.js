import { expect, test } from 'vitest'
import { renderMan } from '../../src/render/man.ts'
import { renderText } from '../../src/render/text.ts'

const text = (words) => ({ type: 'text', text: words })
const paragraph = (...content) => ({ type: 'paragraph', content })
const words = (some) => paragraph(text(some))
const rows = [{ name: 'heat', valueType: 'number', default: '5', body: [words('How hot.')] }]

test.each([
  [words('.a\\b \x1b é😀'), '    .a\\b é😀', '\\&.a\\eb  \\[u00E9]\\[u1F600]'],
  [
    paragraph({ type: 'emphasis', children: [text('a '), { type: 'code', text: '-b' }] }),
    '    *a -b*',
    '\\fIa \\f(BI\\-b\\fI\\fR',
  ],
  [paragraph({ type: 'link', href: 'https://a.b', children: [text('c')] }), '    c <https://a.b>', 'c <https://a.b>'],
  [paragraph(text('a'), { type: 'break' }, text('b')), '    a\n    b', 'a\n.br\nb'],
  [{ type: 'heading', level: 2, content: [text('"a"')] }, '  "a"', '.SS "\\(dqa\\(dq"'],
  [{ type: 'codeblock', code: ".a\n\n 'b" }, "        .a\n\n         'b", '.RS 4\n.EX\n\\&.a\n\n \\(aqb\n.EE\n.RE'],
  [
    { type: 'list', style: 'numbered', start: 9, items: [[words('a'), words('b')], []] },
    '    9.  a\n\n        b\n\n    10.',
    '.IP "9." 4\na\n.RS 4\n.PP\nb\n.RE\n.IP "10." 4',
  ],
  [
    { type: 'symbol', signature: 'bake(heat)', body: [{ type: 'definitions', kind: 'def', rows }] },
    '    bake(heat)\n        heat (number, default 5)\n            How hot.',
    '.TP 4\n\\fBbake(heat)\\fR\n.RS 4\n.TP 4\nheat (number, default 5)\nHow hot.\n.RE',
  ],
  [
    { type: 'table', head: [[[text('a')], [text('b')]]], rows: [[[text('ccc')], [text('d')]]] },
    '        a    b\n        ---  -\n        ccc  d',
    '.RS 4\n.EX\na    b\n\\-\\-\\-  \\-\nccc  d\n.EE\n.RE',
  ],
])('writes %j as text and as man', (block, plain, roff) => {
  const document = { path: 'a.js', blocks: [block] }
  expect(renderText(document)).toBe(`${plain}\n`)
  expect(renderMan(document, { section: '1', date: '2020-01-02' }).split('.SH "a.js"\n')[1]).toBe(`${roff}\n`)
})

test('text wraps at 76 columns, and not at a non-breaking space', () => {
  const long = 'x'.repeat(70)
  expect(renderText({ blocks: [words(`${long} a\u00a0b`), words(`${'字'.repeat(36)} c`)] })).toBe(
    `    ${long}\n    a b\n\n    ${'字'.repeat(36)}\n    c\n`,
  )
})
