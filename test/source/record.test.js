import { describe, expect, test } from 'vitest'
import { parse } from '../../src/api.ts'
import { resolveOptions } from '../../src/options.ts'
import { extractFile } from '../../src/project/extraction/extractor.ts'
import { languageOf } from '../../src/source/languages.ts'
import { scriptReader } from '../../src/source/script/file.ts'
import { buildPackage, manifest } from '../entries/build.js'

const settings = resolveOptions({ dialects: ['jsdoc'] })
const symbolsIn = async (text, path = 'a.ts') => (await extractFile(path, text, settings).whole()).document.blocks
const signaturesIn = async (text, path) => (await symbolsIn(text, path)).map(({ signature }) => signature)

test('the record of a script holds no node of its syntax tree', () => {
  const text = `import a from 'a'\nexport class A { @a({ /** D. */ d: 1 }) m(o: { b: 1 }) { /** C. */ return a } }
namespace N { /** H. */ const h = [1] }\nexport default { /** K. */ k() {} }`
  const found = new Set([scriptReader('a.ts', text, languageOf('a.ts', settings.languages))()])
  for (const value of found)
    for (const inner of value instanceof Map ? [...value].flat() : Object.values(value))
      if (inner && typeof inner === 'object') found.add(inner)
  expect([...found].filter(({ name }) => name === 'h')).toHaveLength(1)
  expect([...found].filter(({ type }) => /Declaration|Expression|Statement|Identifier|^TS/.test(type))).toEqual([])
})

describe('the graph and the documents agree on the exports', () => {
  const FIND = '/** Finds it. */\nfunction find() {}\n'
  test.each([
    ['/** Finds it. */\nexports.find = -1\nexports.b = ~0\nexports.c = !0\nexports.d = void 0', ['b', 'c', 'find']],
    [`${FIND}module.exports = { find: Object.freeze(find) }`, ['find']],
    [`${FIND}module.exports = Object.freeze({ find })`, ['find']],
    [`${FIND}Object.assign(exports, { a: 1 }, { find })`, ['a', 'find']],
    [`${FIND}Object.defineProperties(exports, { find: { value: find } })`, ['find']],
    [
      `(function (root, make) { if (root) root.A = make(); else module.exports = make() })(this, function () {\n${FIND}return { find } })`,
      ['find'],
    ],
    [`(function (root, make) { make(exports) })(this, function (exports) {\n${FIND}exports.find = find })`, ['find']],
    [`define(function () {\n${FIND}return { find } })`, ['find']],
    [`(function () {\n${FIND}if (typeof module === 'object') module.exports = { find } })()`, ['find']],
    [`${FIND}export { find }\n;(() => { return 1 })()`, ['find']],
    ['export { find as seek }\n/** Finds it. */\nexport function find() {}', ['find', 'seek']],
    ['export { find }\n/** Finds it. */\nexport default function find() {}', ['default', 'find']],
  ])('%j', async (text, expected) => {
    const built = await buildPackage({ 'package.json': manifest({ main: 'index.js' }), 'index.js': text })
    expect(built.names.pkg.toSorted()).toEqual(expected)
    expect(built.pageOf('find').text).toBe('Finds it.')
    expect(built.warnings).toEqual([])
  })
})

describe('signatures', () => {
  test('members that only a line break parts get a semicolon', async () => {
    const text =
      'export function f(o: {\n  a: 1 // one\n  b: {\n    c(): void\n    d: 2,\n    e: 3\n  }\n  g: 4\n}): void'
    expect(await signaturesIn(text)).toEqual(['function f(o: { a: 1; b: { c(): void; d: 2, e: 3 }; g: 4 }): void'])
  })

  test('the anchors of overloads are still made from the text without those semicolons', async () => {
    const type = '{\n  a: 1\n  b: 2\n}'
    const text = `/** F. */\nexport function f(o: ${type}): void\nexport function f(): void
export interface I {\n  (o: ${type}): void\n  (): void\n}`
    const { document } = await parse('a.ts', text, { dialects: ['jsdoc'] })
    expect(document.blocks.map(({ id }) => id)).toEqual(['f-y5p4n', 'f-gfiuw', 'I', 'I-call-6quv1', 'I-call-f963e'])
  })

  test('a getter and its setter are both shown, whichever has the comment', async () => {
    const text = `export class A { /** A. */ get a(): 1 {} set a(to: 1 | 2) {} get b(): 1 {} /** B. */ set b(to: 1) {} }
export const o = { /** C. */ get c() {}, set c(to) {}, get d() {} }`
    const symbols = (await symbolsIn(text)).filter(({ parent }) => parent)
    expect(symbols.map(({ signature }) => signature)).toEqual([
      'get a(): 1',
      'set a(to: 1 | 2)',
      'get b(): 1',
      'set b(to: 1)',
      'get c()',
      'set c(to)',
    ])
    expect(symbols.flatMap(({ alias }) => alias ?? [])).toEqual(['A-a', 'A-b', 'o-c'])
  })

  test.each([
    [
      'a.ts',
      'enum E { A, B = -2, C, D = 1 << 3, F, G = D | 2, H }',
      'A = 0,B = -2,C = -1,D = 1 << 3,F = 9,G = D | 2,H = 11',
    ],
    ['a.ts', 'enum E { A = size(), B }', 'A = size(),B'],
    ['a.ts', 'declare enum E { A }', 'A'],
    ['a.d.ts', 'enum E { A }', 'A'],
    ['a.d.ts', 'const enum E { A }', 'A = 0'],
  ])('in %s, %s has the values %s', async (path, text, values) => {
    expect((await signaturesIn(`export ${text}`, path)).slice(1).join()).toBe(values)
  })
})

describe('namespaces', () => {
  const TEXT = 'export namespace A {\nnamespace B {\ninterface Kept { size: 1 }\n}\n}'

  test('a declaration that a namespace keeps to itself is found by its place', async () => {
    const { symbolsAt, document } = await extractFile('a.ts', TEXT, settings).whole()
    expect(document.blocks.map(({ name }) => name)).toEqual(['A'])
    const site = { from: { line: 3, column: 1 }, to: { line: 3, column: 11 } }
    expect(symbolsAt(site).map(({ name }) => name)).toEqual(['Kept', 'size'])
  })

  test('in a declaration file, all that a namespace declares is public', async () => {
    expect((await symbolsIn(TEXT, 'a.d.ts')).map(({ name }) => name)).toEqual(['A', 'B', 'Kept', 'size'])
  })
})
