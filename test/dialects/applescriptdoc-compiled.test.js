import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readScript } from '../../src/dialects/applescriptdoc/compiled/index.ts'
import { readDocument } from '../../src/dialects/read.ts'
import { symbolsOf } from '../../src/model/walk.ts'
import { resolveOptions } from '../../src/options.ts'
import {
  bindings,
  block,
  code,
  comment,
  compile,
  event,
  fileOf,
  handler,
  list,
  name,
  node,
  nothing,
  positional,
  property,
  script,
  variable,
} from '../support/compiled-script.js'

const SETTINGS = resolveOptions({})
const read = (bytes) => readDocument('Kettle.scpt', bytes, SETTINGS)
const title = () => comment('!@title Kettle')
const doc = (more = '') => comment(`!@abstruct Boils.\r${more}`)
const symbolsIn = async (...statements) => [...symbolsOf((await read(compile(title(), ...statements))).document.blocks)]
const SAMPLE = compile(
  title(),
  doc('@param Litres (real) : 水'),
  positional('boilUp', ['Litres']),
  script('Lid', [doc(), positional('lift')]),
)

test('a compiled script gives the document that its text gives', async () => {
  const text = `(*!@title Kettle*)\n(*!@abstruct Boils.\n@param Litres (real) : 水*)\non boilUp(Litres)\nend\nscript Lid\n(*!@abstruct Boils.\n*)\non lift()\nend lift\nend script`
  const withoutLines = (parsed) => JSON.stringify(parsed, (key, value) => (key === 'line' ? undefined : value))
  expect(withoutLines(await read(SAMPLE))).toBe(withoutLines(await read(text)))
})

test.each([
  ['pour(a, b)', positional('pour', ['a', 'b'])],
  ['move:a toward:b', positional('move_toward_', ['a', 'b'])],
  ['fill at a', handler(name('fill'), list([]), [[code('at  '), variable('a')]])],
  ['|two words|()', positional('two words')],
  [
    'boil of a for b given heat:c',
    handler(name('boil'), variable('a'), [
      [code('for '), variable('b')],
      [name('heat'), variable('c')],
    ]),
  ],
  ['f(a as text)', handler(name('f'), list([node('c', [variable('a'), node('m', [code('ctxt')])])]))],
  [
    'f({a}, {k:b})',
    handler(name('f'), list([node('J', [list([variable('a')])]), node('K', [bindings([[name('k'), variable('b')]])])])),
  ],
  ['open files', handler(event('aevtodoc'), node('l', [variable('files')], 5))],
  ['«event abcdefgh»', handler(event('abcdefgh'), nothing())],
  ['bare', handler(name('bare'), list([node('?', [])]))],
  ['property name', property(code('pnam'))],
  ['script Lid', script('Lid', [])],
])('rebuilds %s', async (signature, declaration) => {
  expect(await symbolsIn(doc(), declaration)).toMatchObject([{ signature }])
})

test('@syntax names a handler whose words are in a dictionary', async () => {
  expect(await symbolsIn(doc('@syntax brew tea'), handler(event('abcdefgh'), nothing()))).toMatchObject([
    { name: 'brew' },
  ])
})

test('line comments, plain comments and comments above other code document nothing', async () => {
  const statements = [
    comment('!@abstruct No.', { variant: 1 }),
    positional('a'),
    comment('@abstruct No.'),
    positional('b'),
  ]
  expect(await symbolsIn(...statements, doc(), node('L', []), positional('c'))).toEqual([])
})

test('reads legacy text, a long comment, a long script and a script object in a handler', async () => {
  const empty = Array.from({ length: 9000 }, () => node('l', [], 2))
  const inner = script('Lid', [doc('word '.repeat(8000)), positional('lift')])
  const symbols = await symbolsIn(
    ...empty,
    comment('!@abstruct Cr\x8fme', { isLegacy: true }),
    positional('make', [], [inner]),
  )
  expect(symbols).toMatchObject([{ name: 'make' }, { name: 'lift', parent: 'Lid' }])
  expect(JSON.stringify(symbols[0])).toContain('Crème')
})

test('a script without documentation is silent', async () => {
  expect(await read(compile(positional('a')))).toEqual({ diagnostics: [] })
})

function endless() {
  const parameters = list([variable('a')])
  parameters.children[1] = parameters
  return compile(handler(name('f'), parameters))
}

test.each([
  ['run-only', fileOf(nothing())],
  ['it ends too early', SAMPLE.subarray(0, 100)],
  ['repeat without end', endless()],
  ['lacks the header', SAMPLE.subarray(8)],
  ['compiled JavaScript', Buffer.from('JsOsaDAS1.001.00bplist00')],
])('one warning says: %s', async (message, bytes) => {
  expect(await read(bytes)).toMatchObject({ diagnostics: [{ message: expect.stringContaining(message) }] })
})

test('a tree that contains itself is read once', () => {
  const tree = block([title(), nothing()])
  tree.children[0].children[1].children[0] = tree
  expect(readScript('a.scpt', fileOf(tree))).toEqual({ text: '(*!@title Kettle*)\n' })
})

test('a file that is cut anywhere in its records is damaged', () => {
  for (let length = 8; length < SAMPLE.indexOf('ascr'); length++)
    expect(readScript('a.scpt', SAMPLE.subarray(0, length)).problem).toContain('damaged')
})

test('changed bytes give a document or at most one warning, and never an exception', async () => {
  const edit = fc.tuple(fc.integer({ min: 8, max: SAMPLE.length - 1 }), fc.oneof(fc.nat(20), fc.nat(255)))
  const holds = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 4 }), async (edits) => {
    const bytes = Buffer.from(SAMPLE)
    for (const [at, value] of edits) bytes[at] = value
    const { document, diagnostics } = await read(bytes)
    if (!document) expect(diagnostics.length).toBeLessThanOrEqual(1)
  })
  await fc.assert(holds, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 2000) })
})
