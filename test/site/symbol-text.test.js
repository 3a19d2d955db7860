import { expect, test } from 'vitest'
import { parse } from '../../src/api.ts'
import { build, JSDOC } from './build.js'

const RUN = '/**\n * Runs it. Then stops.\n * @param fast Whether to hurry.\n */\nexport function run(fast) {}\n'

test('a document is plain data', async () => {
  const { document } = await parse('a.js', RUN, JSDOC)
  expect(document.blocks[0].body.map(({ type }) => type)).toEqual(['paragraph', 'definitions'])
  expect(document).toStrictEqual(structuredClone(document))
})

test('the page, the index and the search all get the text', async () => {
  const { files } = await build({ 'a.js': RUN }, { ...JSDOC, format: ['html', 'json'] })
  const { document } = await parse('a.js', RUN, JSDOC)
  expect(JSON.parse(files['a.js.json']).document).toEqual(document)
  expect(files['index.html']).toContain('<span>Runs it.</span>')
  expect(Object.values(files).join()).toContain('"Runs it. Then stops. fast Whether to hurry."')
})

test('a row names a parameter, where the code names none', async () => {
  const source = '/**\n * Uses {@link size}.\n * @param size How large.\n */\nexport function make(...all) {}\n'
  const { warnings } = await build({ 'a.js': source }, JSDOC)
  expect(warnings).toEqual([])
})

test.each([[['jsdoc', 'corndog']], [['corndog', 'jsdoc']]])('%j both describe one symbol', async (dialects) => {
  const source = '/** From JSDoc. */\n//-== @method\nexport function run() {}\n//-== From Corndog.\n'
  const { files } = await build({ 'a.js': source }, { dialects, format: ['json'] })
  const [{ body }] = JSON.parse(files['a.js.json']).document.blocks
  expect(body.map(({ content }) => content[0].text).sort()).toEqual(['From Corndog.', 'From JSDoc.'])
})

test('a property takes its row from the text of its constructor', async () => {
  const source =
    'export class Box {\n  /**\n   * Makes one.\n   * @param size How large.\n   */\n  constructor(public size: number) {}\n}\n'
  const { files } = await build({ 'a.ts': source }, { ...JSDOC, format: ['json'] })
  const size = JSON.parse(files['a.ts.json']).document.blocks.find(({ name }) => name === 'size')
  expect(size.body).toEqual([{ type: 'paragraph', content: [{ type: 'text', text: 'How large.' }], line: 4 }])
})
