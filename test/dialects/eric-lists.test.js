import { expect, test } from 'vitest'
import { readerOf } from './perl-support.js'

const read = (text) => readerOf('eric')(text, {}, 'a.py')

test.each([
  ['Weaves the\nQt cloth. Slowly.', 'Weaves the Qt cloth.'],
  ['Weaves. Slowly.\nMore.', 'Weaves. Slowly.'],
  ['Weaves, e.g.\nlinen.', 'Weaves, e.g. linen.'],
  ['Weaves\n\nMore.', 'Weaves'],
  ['Weaves\n@author Me', 'Weaves'],
  ['See {@link a.b the\nloom} first.', 'See the loom first.'],
])('the summary of %j is %j', async (text, summary) => {
  expect((await read(`"""${text}"""`)).document.summary).toBe(summary)
})

test.each([
  ['a = b = "secret"', 'a b'],
  ['a, (b, *c) = f(d=1)', 'a b c'],
  ['a: int\nb: str = ""; c = a == b', 'a b c'],
  ['try:\n  a = 1\nexcept E:\n  a = 2\nelse:\n  b = lambda x, y=1: x', 'a b'],
  ['a.b = 1\nc[d, e] = 2\nf += 1\ng <= 2', ''],
  ['if __name__ == "__main__":\n  a = 1\nb = 2', 'b'],
  ['def f(a=1):\n  b = 2\ndef g(): c = 3', ''],
])('the attributes of the module %j are %j', async (code, names) => {
  const { document } = await read(`"M."\n${code}`)
  const rows = document.blocks.find(({ label }) => label === 'Module attributes')?.rows ?? []
  expect(rows.map(({ name }) => name).join(' ')).toBe(names)
  expect(JSON.stringify(document)).not.toContain('secret')
})

test('a class lists its own attributes, each once', async () => {
  const { lines } = await read('class A:\n  """@ivar a told"""\n  a = 1\n  b = 2\nclass B: c = 3')
  expect(lines.filter((line) => line.includes('|'))).toEqual([
    'attributes: a | told',
    'Class attributes: b |',
    'Class attributes: c |',
  ])
})
