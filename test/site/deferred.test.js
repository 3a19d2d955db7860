import fc from 'fast-check'
import { expect, test } from 'vitest'
import { bodyOf } from '../../src/dialects/jsdoc/body.ts'
import { parseComment } from '../../src/dialects/jsdoc/comment.ts'
import { deferredBodyOf } from '../../src/dialects/jsdoc/deferred.ts'
import { readDeferring, readDocument } from '../../src/dialects/read.ts'
import { DeferredText, readBody, releaseBodies } from '../../src/model/deferred.ts'
import { eachBlock } from '../../src/model/walk.ts'
import { resolveOptions } from '../../src/options.ts'
import { build, JSDOC } from './build.js'

const piece = fc.constantFrom(
  ...['Word', 'é', ' ', ' ', '\n', '\n', '\n', '#', '# ', '## a', '=', '===', '-', '- ', '> ', '1. ', '`', '\t', '*'],
  ...['[a]: b', '{@inheritDoc}', '{@link A#b}', '\n@param a ', '\n@returns {a}', '\n@example <caption>', '</caption>'],
)

test('a comment is deferred only if it has text and no heading, and reads the same later', () => {
  const seen = { deferred: 0, headings: 0, empty: 0 }
  const property = fc.property(fc.constantFrom('', 'Word\n'), fc.array(piece, { maxLength: 6 }), (start, pieces) => {
    const value = `*\n * ${(start + pieces.join('')).replaceAll('\n', '\n * ')}\n `
    const expected = bodyOf(parseComment(value, 3), 'ts')
    const body = deferredBodyOf(parseComment(value, 3), value, 3, 'ts')
    const types = []
    eachBlock(expected, ({ type }) => types.push(type))
    const isDeferred = body[0] instanceof DeferredText
    seen.deferred += isDeferred
    seen.headings += types.includes('heading')
    seen.empty += types.length === 0
    expect(isDeferred && (types.length === 0 || types.includes('heading'))).toBe(false)
    expect(readBody({ body })).toEqual(expected)
  })
  fc.assert(property, { seed: 1, numRuns: Number(process.env.RUNS ?? 4000) })
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(100)
})

const RUN = '/**\n * Runs it. Then stops.\n * @param fast Whether to hurry.\n */\nexport function run(fast) {}\n'

test('deferred text is read once, until it is released', async () => {
  const { document } = await readDeferring('a.js', RUN, resolveOptions(JSDOC))
  const first = readBody(document.blocks[0])
  expect(readBody(document.blocks[0])).toBe(first)
  releaseBodies(document)
  expect(readBody(document.blocks[0])).not.toBe(first)
  expect(readBody(document.blocks[0])).toEqual(first)
})

test('a document that is read whole is plain data', async () => {
  const { document } = await readDocument('a.js', RUN, resolveOptions(JSDOC))
  expect(document.blocks[0].body.map(({ type }) => type)).toEqual(['paragraph', 'definitions'])
  expect(document).toStrictEqual(structuredClone(document))
})

test('the page, the index and the search all get the text', async () => {
  const { files } = await build({ 'a.js': RUN }, { ...JSDOC, format: ['html', 'json'] })
  const { document } = await readDocument('a.js', RUN, resolveOptions(JSDOC))
  expect(JSON.parse(files['a.js.json']).document).toEqual(document)
  expect(files['index.html']).toContain('<span>Runs it.</span>')
  expect(Object.values(files).join()).toContain('"Runs it. Then stops. fast Whether to hurry."')
})

test('a row of deferred text names a parameter, where the code names none', async () => {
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

test('a property takes its row from the deferred text of its constructor', async () => {
  const source =
    'export class Box {\n  /**\n   * Makes one.\n   * @param size How large.\n   */\n  constructor(public size: number) {}\n}\n'
  const { files } = await build({ 'a.ts': source }, { ...JSDOC, format: ['json'] })
  const size = JSON.parse(files['a.ts.json']).document.blocks.find(({ name }) => name === 'size')
  expect(size.body).toEqual([{ type: 'paragraph', content: [{ type: 'text', text: 'How large.' }], line: 4 }])
})
