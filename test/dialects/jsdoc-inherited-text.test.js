import { expect, test } from 'vitest'
import { build } from '../site/build.js'
import { sketch } from '../support/documents.js'

const BASE = `export class Base {
  /**
   * Takes.
   * @param item What goes in.
   * @param item.size How big.
   * @param force Whether to push.
   * @returns The count.
   * @example take()
   */
  take(item, force) {}
}
`
const [ITEM, SIZE, FORCE] = ['What goes in.', 'How big.', 'Whether to push.']
const END = ['returns: The count.', 'Example: code take()']

async function textOf(member) {
  const sources = { 'a.js': `${BASE}export class Bin extends Base {\n${member}\n}` }
  const { files, warnings } = await build(sources, { dialects: ['jsdoc'], format: ['json'] })
  expect(warnings).toEqual([])
  const [{ page }] = JSON.parse(files['index.json']).pages
  return sketch(JSON.parse(files[`${page}.json`]).document.blocks.at(-1).body)
}

test.each([
  ['take(junk, force) {}', [`junk | ${ITEM}`, `junk.size | ${SIZE}`, `force | ${FORCE}`]],
  ['/** @inheritDoc */ take(_item) {}', [`_item | ${ITEM}`, `_item.size | ${SIZE}`]],
  ['/** {@inheritDoc Base.take} */ put(a, b) {}', [`a | ${ITEM}`, `a.size | ${SIZE}`, `b | ${FORCE}`]],
  ['take(force) {}', [`force | ${FORCE}`]],
  ['take(...all) {}', [`item | ${ITEM}`, `item.size | ${SIZE}`, `force | ${FORCE}`]],
  ['take() {}', []],
])('copied rows follow the parameters of %s', async (member, rows) => {
  expect(await textOf(member)).toEqual(['Takes.', ...rows.map((row) => `params: ${row}`), ...END])
})

test('own parts beside @inheritDoc join the copied ones in the usual order', async () => {
  const member = `/**
 * Also sorts.
 * @inheritDoc
 * @since 2
 * @throws {Error} When full.
 * @param more Its own.
 * @param force Never.
 */
take(item, force, more) {}`
  expect(await textOf(member)).toEqual([
    'Takes.',
    'Also sorts.',
    `params: item | ${ITEM}`,
    `params: item.size | ${SIZE}`,
    'params: force | Never.',
    'params: more | Its own.',
    END[0],
    'Throws: Error | When full.',
    END[1],
    'Since: 2',
  ])
})
