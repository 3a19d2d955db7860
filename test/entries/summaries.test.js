import { expect, test } from 'vitest'
import { build, JSDOC } from '../site/build.js'
import { buildPackage } from './build.js'

const commented = (text) => `/**\n * ${text.replaceAll('\n', '\n * ')}\n */\nexport function bake(): void {}`
const pageWith = async (text) => (await buildPackage({ 'src/index.ts': commented(text) })).pageOf('bake')

test.each([
  ['@summary Bakes a loaf.\n@description\nBakes a\nloaf. Slowly.', 'Bakes a loaf. Slowly.'],
  ['Bakes a loaf. Slowly.\n@summary Bakes a loaf', 'Bakes a loaf. Slowly.'],
  ['@summary Bakes a loaf.\n@desc Bakes a loaf\n\nSlowly.', 'Bakes a loaf Slowly.'],
  ['Bakes!\n@summary Bakes!\n@remarks Bakes! Slowly.', 'Bakes! Slowly.'],
  ['@summary Bakes.\n@description Bakes a loaf.', 'Bakes. Bakes a loaf.'],
  ['@summary Needs v1.\n@description Needs v1.5 at best.', 'Needs v1. Needs v1.5 at best.'],
])('%j says each sentence once', async (comment, text) => {
  expect((await pageWith(comment)).text).toBe(text)
})

test.each(['Note', 'Tip', 'Important', 'Warning', 'Caution'])('the alert %s is a note in a comment', async (label) => {
  const alert = `> [!${label.toUpperCase()}]\n> It is hot.`
  const { symbols } = await pageWith(`${alert}\n@returns Bread.\n\n${alert}`)
  const note = { type: 'note', label, body: [{ content: [{ text: 'It is hot.' }] }] }
  expect(symbols[0].body).toMatchObject([note, { type: 'returns', body: [{ type: 'paragraph' }, note] }])
})

test.each(['> [!NOTE]**Hot**', '> [!NOTE] Hot', '> [!OTHER]\n> Hot'])('%j stays a quote', async (comment) => {
  const { symbols, text } = await pageWith(comment)
  expect(symbols[0].body[0].type).toBe('quote')
  expect(text).toMatch(/^\[!\w+\] ?Hot$/)
})

const UNCOMMENTED = `export class Tool { /** Borrowed. */ oil(): void {} }
export interface Size { /** Borrowed. */ width: number }
export enum Heat { /** Borrowed. */ Low }
export namespace kit { /** Borrowed. */ export function open(): void {} }`

test('an export without a comment has no summary', async () => {
  const { files } = await buildPackage({
    'src/index.ts': `${UNCOMMENTED}\nexport * as parts from './parts'`,
    'src/parts.ts': '/** A nut. */\nexport class Nut { /** Borrowed. */ turn(): void {} }',
  })
  const summaries = JSON.parse(files['index.json']).pages.map(({ summary }) => summary)
  expect(summaries.filter(Boolean)).toEqual(['A nut.'])
})

test("a file's summary is not that of a member", async () => {
  const sources = { 'a.ts': `${UNCOMMENTED}\n/** Its own. */\nexport let last` }
  const { files } = await build(sources, { ...JSDOC, format: ['json'] })
  expect(JSON.parse(files['index.json']).pages.map(({ summary }) => summary)).toEqual(['Its own.'])
})

test.each([
  ['interface Card { rank: number }', 'interface', 'Interfaces'],
  ['type Card = number', 'type', 'Types'],
  ['enum Card { Ace }', 'enum', 'Enums'],
  ['class Card {}', 'class', 'Classes'],
])('%s with a namespace of helpers is listed as itself', async (declaration, kind, heading) => {
  const { files, documentAt } = await buildPackage({
    'src/index.ts': `/** One card. */\nexport ${declaration}\n/** Helpers. */\nexport namespace Card { export function draw() {} }`,
  })
  const [{ page }] = JSON.parse(files['index.json']).entries
  expect(documentAt(page).blocks).toMatchObject([
    { content: [{ text: heading }] },
    { rows: [{ name: 'Card', kind, body: [{ content: [{ text: 'One card.' }] }] }] },
  ])
})
