import { describe, expect, test } from 'vitest'
import { parse } from '../../src/api.ts'
import { build, JSDOC, linksIn } from '../site/build.js'
import { sketch } from '../support/documents.js'

async function documentOf(text, path = 'tools.ts') {
  const { document, diagnostics } = await parse(path, text, JSDOC)
  expect(diagnostics).toEqual([])
  return document
}

const cases = (title, table) =>
  test.each(table)(`${title}: %s`, async (text, expected) =>
    expect(sketch((await documentOf(text)).blocks).join(' ¶ ')).toBe(expected),
  )

cases('a block that names itself', [
  [
    '/** D.\n@function sort\n@param a A. */\nexport const b = 1',
    'function sort(a) ¶ D. ¶ params: a | A. ¶ variable const b = 1',
  ],
  ['/** D.\n@function sort */\nexport const sort = make()', 'function sort() ¶ D.'],
  ['/** @class Holds water. */\nexport function Tank() {}', 'class function Tank() ¶ Holds water.'],
  [
    '/** D.\n@function far */\n\nexport let a\nexport function far(x) {}',
    'variable let a ¶ function function far(x) ¶ D.',
  ],
  [
    'export class A {\n/** D.\n@member {number} size */\n\nrun() {} }',
    'class class A ¶ method A: run() ¶ property A: size: number ¶ D.',
  ],
  [
    'export let a\n/** No.\n@function own */\nfunction own() {}\n/** D. */\nexport let b',
    'variable let a ¶ variable let b ¶ D.',
  ],
])

cases('a default export', [
  ['const PORT = 1\n/** D. */\nexport default listen(PORT)', 'variable tools = listen(PORT) [default export] ¶ D.'],
  [
    '/** No. */\nfunction raw() {}\n/** D. */\nexport default debounce(raw)',
    'variable tools = debounce(raw) [default export] ¶ D.',
  ],
  [
    '/** D. */\nfunction Dial(a) {}\n/** E. */\nexport default connect(f)(Dial)',
    'function function Dial(a) [default export] ¶ D. ¶ E.',
  ],
  [
    '/** D. */\nclass Store {}\nexport default new Store()',
    'class class Store [not exported] ¶ D. ¶ variable tools = new Store() [default export]',
  ],
])

cases('CommonJS', [
  [
    'exports.A = function () {}\n/** D. */\nmodule.exports.A.prototype.run = function (a) {}',
    'class A() ¶ method A: run(a) ¶ D.',
  ],
  ["/** D. */\nObject.defineProperty(exports, 'f', { value: function (a) {} })", 'function f(a) ¶ D.'],
  ["/** D. */\nfunction g() {}\nObject.defineProperty(exports, 'f', { get: () => g })", 'function function f() ¶ D.'],
  [
    '(function (root, factory) { root.X = factory() })(this, function () {\n/** D. */\nfunction a() {}\n/** No. */\nfunction b() {}\nreturn { a } })',
    'function function a() ¶ D.',
  ],
  [
    ';(function (root) {\n/** D. */\nfunction A() {}\n/** M. */\nA.prototype.m = function () {}\nroot.A = A })(this)',
    'class function A() ¶ D. ¶ method A: m() ¶ M.',
  ],
  ["define(['b'], function (b) { return {\n/** D. */\nrun() {} } })", 'function run() ¶ D.'],
])

cases('private text', [
  ['/** No. */\nlet a, b\n/** @internal */\nexport { a, b }\n/** D. */\nexport let c', 'variable let c ¶ D.'],
  ['/** @internal */\n\n/** No. */\nexport let a, b\n/** D. */\nexport let c', 'variable let c ¶ D.'],
  ['/** D. */\nexport let a\n/** @internal */\nexport { a as raw }', 'variable let a ¶ D.'],
  [
    '/** D. */\nexport function f(a: { /** No. @internal */ b: { /** No. */ c: 1 } }) {}',
    'function function f(a: { b: { c: 1 } }) ¶ D.',
  ],
  [
    '/** No. */\nfunction reduce() {}\n/** D. */\nexport let a\nexport const store = createStore(reduce)',
    'variable let a ¶ D. ¶ variable const store = createStore(reduce)',
  ],
  ['export let a\n/** Old. */\n// let b\n/** D. */\nexport let c', 'variable let a ¶ variable let c ¶ D.'],
])

cases('overloads', [
  [
    '/** A.\n@param a */' + '/** B.\n@param b\n@param c */\nexport function f() {}',
    'function function f(a) ¶ A. ¶ params: a | ¶ function function f(b, c) ¶ B. ¶ params: b | ¶ params: c |',
  ],
  [
    '/** D.\n@overload\n@param a\n@returns {1}\n@overload\n@param b\n@returns {2}\n@param {any} x */\nexport function f(x) {}',
    'function function f(a) ¶ D. ¶ params: a | ¶ returns: {1} ¶ function function f(b) ¶ D. ¶ params: b | ¶ returns: {2}',
  ],
  [
    '/** D.\n@param a A.\n@param b B.\n@example f() */\nexport function f(a, b): 1\nexport function f(a): 2\nexport function f() {}',
    'function function f(a, b): 1 ¶ D. ¶ params: a | A. ¶ params: b | B. ¶ Example: code f() ¶ function function f(a): 2 ¶ D. ¶ params: a | A.',
  ],
])

cases('rows', [
  [
    'export function f(o: { /** K.\n@default 2 */ k?: 1, cb(/** I. */ i: 1): void }): [0, /** F. */ 1] {}',
    'function function f(o: { k?: 1, cb(i: 1): void }): [0, 1] ¶ params: o.k {1} optional =2 | K. ¶ params: o.cb(i) {1} | I. ¶ The result has: 1 {1} | F.',
  ],
  [
    "export type T =\n/** S. */\n| 'slow'\n| /** F. */ 'fast'",
    "type type T = 'slow' | 'fast' ¶ Values: 'slow' | S. ¶ Values: 'fast' | F.",
  ],
  ['/** @param a Tag. */\nexport function f(/** Own. */ a) {}', 'function function f(a) ¶ params: a | Tag. / Own.'],
  [
    '/**\n@param {1} - A.\n@param {2} - B. */\nexport function f(a, b) {}',
    'function function f(a, b) ¶ params: a {1} | A. ¶ params: b {2} | B.',
  ],
])

cases('what was lost', [
  [
    'function make() { return {\n/** G. */\nget() {} } }\nexport const api = make()',
    'variable const api = make() ¶ method api: get() ¶ G.',
  ],
  [
    'const all = {\n/** A. */\na() {},\n/** B. */\nb: 1 }\nexport const a = all.a, { b } = all',
    'variable const a = all.a ¶ A. ¶ variable const b ¶ B.',
  ],
  ["/** @enum {string} */\nexport const E = { A: 'a' }", "enum const E = { A: 'a' } ¶ property E: A = 'a'"],
  ["/** About it. */\nimport a from 'a'\nexport let b", 'About it. ¶ variable let b'],
  [
    'export function use() {\n/** I. */\nfunction inc() {}\n/** No. */\nfunction tick() {}\nreturn { inc, tick2: 1 } }',
    'function function use() ¶ method use: inc() [returned] ¶ I.',
  ],
  [
    'export const api = (() => { const own = {\n/** G. */\nget() {} }\nreturn own })()',
    'variable const api ¶ method api: get() ¶ G.',
  ],
  [
    '/** B. */\nclass Base { own?: Own }\ntype Own = 1\n/** No. */\ntype Unused = 1\nexport class A extends Base {}',
    'class class Base [not exported] ¶ B. ¶ property Base: own?: Own ¶ type type Own = 1 [not exported] ¶ class class A extends Base',
  ],
  [
    '/** D. */\nfunction impl() {}\nexport const a = impl, b = memoize(impl)',
    'variable const a = impl ¶ D. ¶ variable const b = memoize(impl) ¶ D.',
  ],
  [
    '/** @memberof ns */\nexport function f() {}\n/** N. */\nexport const ns = {}',
    'variable const ns = {} ¶ N. ¶ function ns: function f()',
  ],
])

cases('text', [
  ['/** `a/**\\/b` */\nexport let a', 'variable let a ¶ a/**/b'],
  ['/** An <img> in a <table>, or a </div>. */\nexport let a', 'variable let a ¶ An <img> in a <table>, or a </div>.'],
  ['/**\n * <table> is *what* it makes.\n */\nexport let a', 'variable let a ¶ <table> is what it makes.'],
  ['/** D.{@label FIRST} */\nexport const f: F = (a) => a', 'function const f: F = (a) => … ¶ D.'],
])

test('a declaration has its structure, with the types that it names', async () => {
  const text = 'export function f<T extends Cup = Mug>(/** A. */ a: T[] = [], ...b: [x?: kit.Pot]): false | { c: 1 } {}'
  const [{ parts, typeNames }] = (await documentOf(text)).blocks
  expect(typeNames).toEqual(['Cup', 'Mug', 'kit.Pot'])
  expect(parts).toEqual([
    { role: 'typeParameter', name: 'T', type: 'Cup', default: 'Mug' },
    { role: 'parameter', name: 'a', type: 'T[]', optional: true, default: '[]', comment: 'A.' },
    {
      role: 'parameter',
      name: 'b',
      type: '[x?: kit.Pot]',
      rest: true,
      parts: [{ role: 'element', name: 'x', type: 'kit.Pot', optional: true }],
    },
    {
      role: 'result',
      name: '',
      type: 'false | { c: 1 }',
      parts: [
        { role: 'variant', name: '', type: 'false' },
        { role: 'variant', name: '', type: '{ c: 1 }', parts: [{ role: 'member', name: 'c', type: '1' }] },
      ],
    },
  ])
})

test('a corrected signature and a new owner leave the anchors as they were', async () => {
  const text =
    '/** D. */\nexport const F = (a: 1) => a\nexport type F = 1\n/** @memberof ns */\nexport function g() {}\nexport const ns = {}'
  expect((await documentOf(text)).blocks.map(({ id }) => id)).toEqual(['F-l3zx0', 'F-rnwzz', 'ns', 'g'])
})

describe('in a site', () => {
  test('@memberof joins a symbol to an owner in another file, and both link to each other', async () => {
    const { files, warnings } = await build(
      {
        'a.js': '/** N, with {@link ns.f}.\n@namespace */\nvar ns = {}',
        'b.js': '/** F.\n@memberof ns */\nfunction f() {}',
      },
      JSDOC,
    )
    expect([
      linksIn(files['a.js.html'], '.k-relations'),
      linksIn(files['b.js.html'], '.k-relations'),
      warnings,
    ]).toEqual([['f b.js.html#f'], ['ns a.js.html#ns'], []])
  })

  test('an alias takes the text of what it imports, and a row takes the type that its tag leaves out', async () => {
    const { files } = await build(
      {
        'a.ts': "/** A. */\nexport let a\nimport { f } from './b'\nexport const g = f",
        'b.ts': '/** Pours.\n@param n N. */\nexport function f(n = 2 as Count, m?: 1) {}',
      },
      { ...JSDOC, format: 'markdown' },
    )
    expect([files['a.ts.md'], files['b.ts.md']]).toEqual([
      expect.stringContaining('Pours.'),
      expect.stringContaining('`n` (default `2 as Count`): N.'),
    ])
  })

  test('a link may name the kind or the label of its target', async () => {
    const { files, warnings } = await build({ 'a.ts': '/** {@link b:var} {@link b:FIRST} */\nexport let a, b' }, JSDOC)
    expect([linksIn(files['a.ts.html'], '.k-paragraph'), warnings]).toEqual([['b #b', 'b #b'], []])
  })

  test.each([
    ['litres', 'liters', 'did you mean "litres"?'],
    ['self', 'depth', 'it takes self'],
  ])('with a parameter %s, the row %s gets the hint: %s', async (declared, written, hint) => {
    const { warnings } = await build(
      { 'a.js': `/** @param ${written} N. */\nexport function f(${declared}) {}` },
      JSDOC,
    )
    expect(warnings).toEqual([`a.js:1 f has no parameter "${written}"; ${hint}`])
  })
})
