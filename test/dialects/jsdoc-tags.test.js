import { expect, test } from 'vitest'
import { parse } from '../../src/api.ts'
import { sketch } from '../support/documents.js'

async function blocksOf(path, text) {
  const { document, diagnostics } = await parse(path, text, { dialects: ['jsdoc'] })
  expect(diagnostics).toEqual([])
  return document.blocks
}

test.each([
  ['a.ts', '/**\n * Sizes.\n * @expand\n */\nexport interface A {}', true],
  ['a.ts', '/** Sizes. @inline */\nexport type A = {}', true],
  ['a.ts', '/** @expand Sizes. */\nexport type A = {}', true],
  ['a.js', '/**\n * Sizes.\n * @typedef {object} A\n * @inline\n */', true],
  ['a.ts', '/** Sizes. */\nexport interface A {}', undefined],
])('@expand and @inline mark a type, and show nothing: %s %j', async (path, text, expands) => {
  const [symbol] = await blocksOf(path, text)
  expect([symbol.expands, symbol.badges, sketch(symbol.body)]).toEqual([expands, undefined, ['Sizes.']])
})
