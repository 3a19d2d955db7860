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

test.each([
  ['{@link https://a.example the `A` guide}', ['text the ', 'code A', 'text  guide']],
  ['[`A` or `B`]{@link A}', ['code A', 'text  or ', 'code B']],
  ['{@linkplain A | ``a`b`` and `{ c }`}', ['code a`b', 'text  and ', 'code { c }']],
  ['{@linkcode A `a` b}', ['code a b']],
  ['{@link A one ` tick}', ['text one ` tick']],
])('a link’s text may have code: %s', async (link, pieces) => {
  const [symbol] = await blocksOf('a.ts', `/** ${link} */\nexport class A {}`)
  expect(symbol.body[0].content[0].children.map(({ type, text }) => `${type} ${text}`)).toEqual(pieces)
})

test('@virtual does not call a member abstract', async () => {
  const blocks = await blocksOf('a.ts', 'export class A {\n/** @virtual */ f() {}\n/** @abstract */ g() {} }')
  expect(blocks.slice(1).map(({ badges }) => badges)).toEqual([['virtual'], ['abstract']])
})

test.each([
  [['{E} Wet.', 'Thick.'], ['Throws: : E | Wet. / Thick.']],
  [['Thick.', '{E} Wet.', 'Old.'], ['Throws: : E | Wet. / Thick. / Old.']],
  [['{E} Wet.'], ['Throws: E | Wet.']],
  [['Thick.'], ['Throws: Thick.']],
])('@throws has one caption: %j', async (tags, lines) => {
  const [symbol] = await blocksOf(
    'a.js',
    `/**\n${tags.map((one) => ` * @throws ${one}\n`).join('')} */\nexport function f() {}`,
  )
  expect(sketch(symbol.body)).toEqual(lines)
})

test.each([
  ['(why: string) => boolean', 'export function f(reason) {}', ['function function f(reason: string): boolean']],
  [
    '<T>(a: T, b?: number) => T',
    'export const f = (a, b = 1) => a',
    ['function function f<T>(a: T, b: number = 1): T'],
  ],
  ['(a: 1, ...b: 2[]) => void', 'export async function f() {}', ['function async function f(a: 1, ...b: 2[]): void']],
  [
    'function(string, number=): Date',
    'export function f(a, b) {}',
    ['function function f(a: string, b?: number): Date'],
  ],
  ['(size: Size) => void', 'export function f({ a }) {}', ['function function f(size: Size): void']],
  ['Handler', 'export function f(a) {}', ['function function f(a)', 'Type: Handler']],
  ['(a: => ', 'export function f(a) {}', ['function function f(a)', 'Type: (a: =>']],
  ['Function', 'export function f(a) {}', ['function function f(a)']],
])('@type {%s} gives a function its types', async (type, code, lines) => {
  expect(sketch(await blocksOf('a.js', `/** @type {${type}} */\n${code}`))).toEqual(lines)
})

test('@type gives a method its types, and leaves a getter’s alone', async () => {
  const text = 'export class A {\n/** @type {(a: 1) => 2} */ f(a) {}\n/** @type {() => 2} */ get g() {} }'
  expect((await blocksOf('a.js', text)).slice(1).map(({ signature }) => signature)).toEqual([
    'f(a: 1): 2',
    'get g(): () => 2',
  ])
})

test.each([
  ['a b', '{ a = 1, b }: { a?: number; b: string }', ['a {number} optional =1', 'b {string}']],
  ['o o.a', '{ a = 1 }: { a?: number } = {}', ['o {{ a?: number }} optional ={}', 'o.a {number} optional =1']],
  ['a c', '{ a: b = 1, x: { y: c = 2 } }', ['a optional =1', 'c optional =2']],
  ['o.x.y', '{ x: { y = 2 } }: { x: { y?: 2 } }', ['o.x.y {2} optional =2']],
  ['low high', '[low, high = 9]: [number, 9?]', ['low {number}', 'high {9} optional =9']],
  ['a', '{ a }: Named', ['a {Date} optional']],
  ['p p.a q q.a', '{ a = 1 }, { a: b = 2 }', ['p', 'p.a optional =1', 'q', 'q.a optional =2']],
  ['one two', '{ a }: Named', ['one', 'two']],
  ['a b c', '{ a = USUAL, b = HIDDEN, c = made }', ["a optional ='warm'", 'b optional =HIDDEN', 'c optional =made']],
  ['a', 'a = USUAL', ["a ='warm'"]],
])('the rows %s get what the code says in (%s)', async (names, parameters, rows) => {
  const text = `const USUAL = 'warm', made = make()
/** @internal */
const HIDDEN = 'key'
interface Named { a?: Date }
/**\n${names.replace(/(\S+) ?/g, ' * @param $1 - T.\n')} */
export function f(${parameters}) {}`
  const symbol = (await blocksOf('a.ts', text)).find(({ name }) => name === 'f')
  expect(sketch(symbol.body)).toEqual(rows.map((row) => `params: ${row} | T.`))
})
