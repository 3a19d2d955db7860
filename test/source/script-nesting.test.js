import { expect, test } from 'vitest'
import { parse } from '../../src/api.ts'
import { nestsTooDeeply } from '../../src/source/script-nesting.ts'

// Each of these ends the process if it reaches the parser.
const PIECES = [
  '(',
  '[',
  '{a:',
  '(a=',
  '`${',
  '(")"+',
  '!',
  'a+',
  'a.',
  'a=',
  'a=>',
  'a?b:',
  'a**',
  '<a>',
  'A<',
  'A<b,',
  'new ',
  'typeof ',
  'a:',
  'if(a)',
  'if(a)\n',
  'if(a){}else ',
  'if(a)b;else ',
  'do ',
  '(a)',
  'function a(){',
]

test.each(PIECES)('a long run of %j is refused with a warning, and markers are still read', async (piece) => {
  const text = `/** A. */\n//-== Marked.\nx = 1 / 2\n${piece.repeat(60_000)}1`
  const { document, diagnostics } = await parse('a.tsx', text, { dialects: ['corndog', 'jsdoc'] })
  expect(diagnostics.map(({ message }) => message)).toEqual([
    expect.stringContaining('deeper than the limit of 1000 levels'),
  ])
  expect(document.blocks).toHaveLength(1)
})

test.each([
  ['statements without semicolons', 'const a = b ? c(d) : e\nif (a) a = f<T>(1)\n'],
  ['members', 'a: 1, b: () => [2], '],
  ['elements', '<li id="a" key={1}>b</li><br />\n'],
  ['brackets in strings and comments', 'a("(((") // {{{\n'],
  ['functions', 'function a() { if (b) { return c } else { return d } }\n'],
])('a long file of %s is not', (_, piece) => expect(nestsTooDeeply(piece.repeat(5000))).toBe(false))

test('a chain within the limit is read, though its tree is deeper than the stack', async () => {
  const text = `/** A sum. */\nexport const sum = ${'a + '.repeat(15_000)}a\n`
  const { document, diagnostics } = await parse('a.js', text, { dialects: ['jsdoc'] })
  expect([diagnostics, document.blocks]).toMatchObject([[], [{ name: 'sum' }]])
})
