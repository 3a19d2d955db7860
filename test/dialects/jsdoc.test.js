import { describe, expect, test } from 'vitest'
import { parse } from '../../src/api.ts'
import { sketch } from '../support/documents.js'

const OPTIONS = { dialects: ['corndog', 'jsdoc'] }

async function read(path, text) {
  const { document, diagnostics } = await parse(path, text, OPTIONS)
  expect(diagnostics).toEqual([])
  return document && sketch(document.blocks)
}

describe('declarations', () => {
  test.each([
    [
      'a.ts',
      '/** D. */ export async function f<T>(\n  a: T, // first\n  b = 1,\n): Promise<T> {}',
      ['function async function f<T>(a: T, b = 1): Promise<T>', 'D.'],
    ],
    [
      'a.ts',
      '/** D. */ export const f = async (a: number): Promise<void> => {}',
      ['function async function f(a: number): Promise<void>', 'D.'],
    ],
    ['a.js', '/** D. */ export const f = a => ({ a })', ['function function f(a)', 'D.']],
    [
      'a.ts',
      '/** D. */ export let n: number = 3, /** E. */ m = 4',
      ['variable let n: number = 3', 'D.', 'variable let m = 4', 'E.'],
    ],
    ['a.js', 'export const { /** D. */ a, b } = c', ['variable const a', 'D.', 'variable const b']],
    [
      'a.ts',
      'export function f(a: 1): 1\n/** Two. */\nexport function f(a: 2): 2\nexport function f(a) {}',
      ['function function f(a: 1): 1', 'function function f(a: 2): 2', 'Two.'],
    ],
    [
      'a.ts',
      'export function f(a: 1): 1\n/** All. */\nexport function f(a) {}',
      ['function function f(a: 1): 1', 'All.'],
    ],
    [
      'a.ts',
      '/** D. */\n@Component({ a: 1 })\nexport abstract class A<T>\n  extends B<T> implements C {}',
      ['class abstract class A<T> extends B<T> implements C', 'D.'],
    ],
    [
      'a.ts',
      'export class A {\n/** P. */ @Input() static readonly p?: string\n/** C. */ constructor(@Inject(X) public x: X, private y: Y) {}\n/** G. */ get g(): 1 {}\nset g(v) {}\n/** M. */ protected async *m() {}\n/** I. */ [Symbol.iterator]() {} }',
      [
        'class class A',
        'property A: static readonly p?: string',
        'P.',
        'method A: constructor(public x: X, private y: Y)',
        'C.',
        'property A: public x: X',
        'property A: get g(): 1',
        'G.',
        'property A: set g(v)',
        'method A: protected async *m()',
        'M.',
        'method A: [Symbol.iterator]()',
        'I.',
      ],
    ],
    [
      'a.js',
      'export class A { constructor() {\n/** N. @type {number} */\nthis.n = 0\nthis.quiet = 1 } }',
      ['class class A', 'method A: constructor()', 'property A: n: number = 0', 'N.'],
    ],
    [
      'a.ts',
      'export interface I extends J { /** P. */ readonly p?: 1; /** M. */ m<T>(a: T): void; /** C. */ (a: 1): 2 }',
      [
        'interface interface I extends J',
        'property I: readonly p?: 1',
        'P.',
        'method I: m<T>(a: T): void',
        'M.',
        'method I: (a: 1): 2',
        'C.',
      ],
    ],
    ['a.ts', "/** D. */ export type T<A> =\n  | 'a'\n  | A[];", ["type type T<A> = 'a' | A[]", 'D.']],
    ['a.ts', 'export type T = { /** P. */ p: 1 }', ['type type T = { … }', 'property T: p: 1', 'P.']],
    [
      'a.ts',
      "export const enum E { /** A. */ A = 1, 'b' }",
      ['enum const enum E', 'property E: A = 1', 'A.', 'property E: b = 2'],
    ],
    [
      'a.ts',
      'export namespace N { /** F. */ export function f() {}\n/** Inner. */ function g() {} }',
      ['namespace namespace N', 'function N: function f()', 'F.'],
    ],
    [
      'a.d.ts',
      "declare module 'm' { /** F. */ function f(): void }\nexport const n: 1",
      ["namespace module 'm'", 'function m: function f(): void', 'F.', 'variable const n: 1'],
    ],
    [
      'a.js',
      '/** L. */ function local(a) {}\nexport const api = Object.freeze({\n/** G. */ get(id) {},\nlocal, quiet: 1 })',
      ['variable const api', 'method api: get(id)', 'G.', 'method api: local(a)', 'L.'],
    ],
    ['a.jsx', "/** D. */ export const A = () => <p>it's /** no */</p>", ['function function A() [component]', 'D.']],
    ['é.ts', 'const s = "😀"\n/** É. */ export function f(a = "é") {}', ['function function f(a = "é")', 'É.']],
    [
      'a.vue',
      '<template><p>/** no */</p></template>\n<script setup lang="ts">\n/** F. */\nfunction f(a: 1) {}\nconst quiet = 1\ndefineProps<{ /** P. */ p: 1 }>()\n</script>',
      [
        'variable a [component]',
        'Props: p {1} | P.',
        'function function f(a: 1)',
        'F.',
        'variable defineProps',
        'property defineProps: p: 1',
        'P.',
      ],
    ],
    [
      'a.svelte',
      '<script>\n/** P. */\nexport let p = 1\n</script>\n<p>{p}</p>',
      ['variable a [component]', 'Props: p {number} optional =1 | P.', 'variable let p = 1', 'P.'],
    ],
  ])('%s: %s', async (path, text, expected) => expect(await read(path, text)).toEqual(expected))
})

describe('exports', () => {
  test.each([
    ['/** D. */ function a() {}\n/** No. */ function c() {}\nexport { a as b }', ['function function b()', 'D.']],
    ['function a() {}\n/** At the export. */ export { a }', ['function function a()', 'At the export.']],
    ['/** D. */ function a() {}\nexport default memo(a)', ['function function a() [default export]', 'D.']],
    ['/** D. */ export default function (x) {}', ['function function tools(x) [default export]', 'D.']],
    ['/** D. */ export default class {}', ['class class tools [default export]', 'D.']],
    ["/** D. */ export { a as b } from './a.js'\nexport { c } from './c.js'", ['variable b', 'D.']],
    ['/** D. */ exports.f = function (a) {}\n/** No. */ function g() {}', ['function f(a)', 'D.']],
    [
      '/** D. */ function a() {}\nmodule.exports = { b: a, /** E. */ c() {} }',
      ['function function b()', 'D.', 'function c()', 'E.'],
    ],
    [
      '/** D. */ var app = module.exports = {}\n/** U. */ app.use = function (f) {}',
      ['variable var app = {} [default export]', 'D.', 'method app: use(f)', 'U.'],
    ],
    [
      '/** D. */ function A(n) { /** N. */ this.n = n }\n/** M. */ A.prototype.m = function (x) {}\n/** S. */ A.s = 1\nObject.assign(A.prototype, { /** O. */ o() {} })\nmodule.exports = A',
      [
        'class function A(n) [default export]',
        'D.',
        'property A: n',
        'N.',
        'method A: m(x)',
        'M.',
        'property A: static s = 1',
        'S.',
        'method A: o()',
        'O.',
      ],
    ],
    ['/** In a script. */ function f() {}\nfunction quiet() {}', ['function function f()', 'In a script.']],
    [
      '/** D.\n * @function\n * @param {1} a A.\n * @param {2} [b] */ export const f = make()',
      ['function f(a, b?)', 'D.', 'params: a {1} | A.', 'params: b {2} optional |'],
    ],
    [
      'export {}\n/** D.\n * @typedef {Object} T\n * @prop {1} [p] - P.\n * @typedef {2} U */',
      ['type type T = Object', 'D.', 'Properties: p {1} optional | P.', 'type type U = 2'],
    ],
    [
      'export {}\n/**\n * @callback C\n * @param {1} a\n * @return {2}\n */',
      ['type type C = (a) => 2', 'params: a {1} |', 'returns: {2}'],
    ],
    [
      'export class A {}\nexport const z = 1\n/** D.\n * @name A#p\n * @type {1} */',
      ['class class A', 'property A: p: 1', 'D.', 'variable const z = 1'],
    ],
  ])('%s', async (text, expected) => expect(await read('tools/index.js', text)).toEqual(expected))
})

test.each([
  ...['private', 'internal', 'ignore', 'hidden', 'access private'].map(
    (tag) => `/**\n * D.\n * @${tag}\n */\nexport class A { /** M. */ m() {} }`,
  ),
  '/** Not for users @internal */ export const a = 1',
  '/** @license MIT */\nexport const a = 1',
  '/** Copyright 2020 Acme. */\nexport const a = 1',
  'export const a = /** @type {1} */ (b)\n/** @type {2} */ (c).d = 1',
  'export const a = "/** In a string. */"',
  'export function f() { /** Local. */ const a = 1 }',
  '/***********/\nexport const a = 1',
  '/**\n * @module\n * @internal\n */\n/** D. */ export const a = 1',
])('publishes nothing of %j', async (text) => expect(await read('a.js', text)).toBeUndefined())

test.each([
  ['B.\n * @license MIT\n */', ['B.']],
  ['B.\n * @preserve\n */', ['B.']],
  ['A bundled library.\n * @license MIT\n */\n', []],
  ['@license MIT\n */', []],
])('a later comment %j describes its declaration, unless it is a header', async (comment, text) => {
  const shown = await read('a.js', `/** A. */ export const a = 1\n/**\n * ${comment}\nexport const b = 2`)
  expect(shown.filter((line) => !line.startsWith('variable'))).toEqual(['A.', ...text])
})

test('a parameter that declares a property lends it its text', async () => {
  const text = 'export class A { /** @param n Count. */ constructor(readonly n: 1) {} }'
  expect((await read('a.ts', text)).slice(-2)).toEqual(['property A: readonly n: 1', 'Count.'])
})

test('leaves private members out', async () => {
  const text = '/** D. */ export class A { /** No. */ private a = 1; /** No. */ #b() {}\n/** @internal */ c() {} }'
  expect(await read('a.ts', text)).toEqual(['class class A', 'D.'])
})

describe('tags', () => {
  const bodyOf = async (...lines) =>
    (await read('a.js', `/**\n${lines.map((line) => ` * ${line}\n`).join('')} */\nexport function f(...all) {}`)).slice(
      1,
    )

  test.each([
    [
      [
        '@param {string} a - First,',
        '    goes on.',
        '@arg {{ x: 1 }=} b',
        '@param {number} [c=[1]] Third.',
        '@param {...*} rest',
        '@param b.x Dotted.',
      ],
      [
        'params: a {string} | First, goes on.',
        'params: b {{ x: 1 }} optional |',
        'params: c {number} optional =[1] | Third.',
        'params: rest {...*} |',
        'params: b.x | Dotted.',
      ],
    ],
    [
      ['@returns {1} One.', '@yield Two.', '@throws {TypeError} Bad.', '@exception Worse.'],
      ['returns: {1} One.', 'Yields: Two.', 'Throws: : TypeError | Bad. / Worse.'],
    ],
    [
      ['@typeParam T - Kind.', '@template {string} K, V'],
      ['Type parameters: T | Kind.', 'Type parameters: K, V {string} |'],
    ],
    [
      [
        'Short.',
        '@since 1.2',
        '@remarks',
        'Long.',
        '@deprecated Use g.',
        '@defaultValue 3',
        '@category Maths',
        '@see g',
        '@see h',
      ],
      ['Deprecated: Use g.', 'Short.', 'Long.', 'Since: 1.2', 'Default: 3', 'Category: Maths', 'See also: g / h'],
    ],
    [['@complexity Linear.'], ['Complexity: Linear.']],
    [['@example <caption>Twice</caption>', 'f(1)', '  .then(g)'], ['Example: Twice / code f(1)\n  .then(g)']],
    [
      ['@example Title', '```ts', '@param no', '```', '@since 2'],
      ['Example: Title / code @param no', 'Since: 2'],
    ],
    [
      ['@example', '@Component({})', '@sealed', 'class A {', '  @observable n = 1', '}', '@custom Words.'],
      ['Example: code @Component({})\n@sealed\nclass A {\n  @observable n = 1\n}', 'Custom: Words.'],
    ],
    [
      ['Install', '@scope/pkg, mark it with', '@Injectable and write to a@example.org about @param.'],
      ['Install @scope/pkg, mark it with @Injectable and write to a@example.org about @param.'],
    ],
    [
      ['# Title', '- one', '- `two`', '', 'An Array<string> of *words*.'],
      ['h1 Title', 'bulleted one', 'bulleted two', 'An Array<string> of words.'],
    ],
    [
      ['```', 'never closed', '@since 3'],
      ['code never closed', 'Since: 3'],
    ],
  ])('%j', async (lines, expected) => expect(await bodyOf(...lines)).toEqual(expected))

  test('one line may hold several', async () => {
    expect(await read('a.js', '/** Adds. @param a One. @beta */ export function f(a) {}')).toEqual([
      'function function f(a) [beta]',
      'Adds.',
      'params: a | One.',
    ])
  })

  test.each(['@module tools\n * About it.', '@file About it.\n * @license MIT', 'About it.\n * @packageDocumentation'])(
    '%j introduces the page',
    async (head) => {
      expect(await read('a.js', `/**\n * ${head}\n */\nexport const a = 1`)).toEqual([
        'About it.',
        'variable const a = 1',
      ])
    },
  )

  test.each([
    ['{@link A}', { name: 'A', children: [{ type: 'code', text: 'A' }] }],
    ['{@link A#b the text}', { name: 'A#b', children: [{ type: 'text', text: 'the text' }] }],
    ['{@link A | the text}', { name: 'A', children: [{ text: 'the text' }] }],
    ['[the text]{@link A}', { name: 'A', children: [{ text: 'the text' }] }],
    ['{@linkplain A}', { children: [{ type: 'text' }] }],
    ['{@linkcode module:lib/x~A|B}', { name: 'A', children: [{ type: 'code', text: 'B' }] }],
    ['{@link https://example.org/a_b_c Site}', { type: 'link', href: 'https://example.org/a_b_c' }],
  ])('%s is a link', async (text, node) => {
    const { document } = await parse('a.js', `/** See\n * ${text} */ export const a = 1`, OPTIONS)
    expect(document.blocks[0].body[0].content.at(-1)).toMatchObject({ ...node, line: 2 })
  })
})

test("a file may mix both kinds, and a marked comment is Corndog's alone", async () => {
  const text = `/** First. */
export const a = 1

//-== @method
export function b() {
  //-== Second, in *Ketchup*.
}

/** -== Third. */
export const c = 3

/** Fourth. */
export const d = 4
`
  expect(await read('a.js', text)).toEqual([
    'variable const a = 1',
    'First.',
    'function export function b()',
    'Second, in Ketchup.',
    'Third.',
    'variable const c = 3',
    'variable const d = 4',
    'Fourth.',
  ])
})
