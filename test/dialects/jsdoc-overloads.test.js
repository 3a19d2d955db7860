import { expect, test } from 'vitest'
import { build } from '../site/build.js'
import { sketch } from '../support/documents.js'

async function read(text, path = 'a.ts', expected = []) {
  const { files, warnings } = await build({ [path]: text }, { dialects: ['jsdoc'], format: ['json'] })
  expect(warnings).toEqual(expected)
  const [{ page }] = JSON.parse(files['index.json']).pages
  return sketch(JSON.parse(files[`${page}.json`]).document.blocks).map((line) =>
    line.replace(/^function function /, ''),
  )
}

test('an implementation lends each overload the rows that it has, and its example once', async () => {
  const lines = await read(`export function heat(to: number): number
export function heat(name: string, unit?: string): string
/**
 * Warms.
 * @param goal How far.
 * @param unit The scale.
 * @param secret For the tests.
 * @example heat(1)
 * @beta
 */
export function heat(goal: any, unit = 'C', secret?: boolean): any {}`)
  expect(lines).toEqual([
    'heat(to: number): number [beta]',
    'Warms.',
    'params: to {number} | How far.',
    'Example: code heat(1)',
    'heat(name: string, unit?: string): string [beta]',
    'Warms.',
    'params: name {string} | How far.',
    "params: unit {string} optional ='C' | The scale.",
  ])
})

test('overloads with comments of their own lose nothing that the implementation says', async () => {
  const lines = await read(`/** One. */
export function f(a: 1): void
/** Two.
 * @param a Its own. */
export function f(a: 2): void
/** All.
 * @param a Shared. */
export function f(a: any) {}`)
  expect(lines).toEqual([
    'f(a: 1): void',
    'One.',
    'All.',
    'params: a {1} | Shared.',
    'f(a: 2): void',
    'Two.',
    'params: a {2} | Its own.',
  ])
})

test.each([
  ['a method', 'export class A { f(a: 1): void\n/** All. */ f(a: any, secret?: 1) {} }'],
  ['a static method', 'export class A { static f(a: 1): void\n/** All. */ static f(a: any, secret?: 1) {} }'],
  ['a constructor', 'export class A { constructor(a: 1)\n/** All. */ constructor(a: any, secret?: 1) {} }'],
  ['a namespace', 'export namespace A { export function f(a: 1): void\n/** All. */ export function f(secret) {} }'],
  ['a default export', 'export default function (a: 1): void\n/** All. */ export default function (secret) {}'],
  ['a renamed export', 'function f(a: 1): void\n/** All. */ function f(secret) {}\nexport { f as g }'],
  ['a script', 'function f(a: 1): void\n/** All. */ function f(secret) {}'],
  ['a key that refers to it', 'function f(a: 1): void\n/** All. */ function f(secret) {}\nexport const o = { f }'],
  ['a returned key', 'export function m() { function f(a: 1): void\n/** All. */ function f(secret) {}\nreturn { f } }'],
])('no implementation is shown in %s', async (_, text) => {
  expect((await read(text)).join('\n')).toMatch(/^(?![\s\S]*secret)[\s\S]*\(a: 1\).*\nAll\.$/)
})

test('the comment under some @overload comments is the implementation’s', async () => {
  const text = `/**
 * @overload
 * @param {string} a
 * @returns {string}
 */
/**
 * Doubles.
 * @param {string | number} a What to double.
 * @param {boolean} [secret] For the tests.
 */
export function f(a, secret) {}`
  expect(await read(text, 'a.js')).toEqual([
    'f(a)',
    'Doubles.',
    'params: a {string} | What to double.',
    'returns: {string}',
  ])
})

test('a property that the constructor’s implementation declares keeps its text', async () => {
  const lines = await read(
    'export class A { constructor()\n/** @param size How big. */ constructor(public size?: number) {} }',
  )
  expect(lines.slice(1)).toEqual(['method A: constructor()', 'property A: public size?: number', 'How big.'])
})

test('a row goes to the overloads that have its parameter, and only a row of none is a warning', async () => {
  const text = `export interface Rack {
  add(count: number): void
  /** Adds.
   * @param name Its name.
   * @param count How many.
   * @param nmae A slip. */
  add(pot: object): void
  add(name: string): void
}`
  expect((await read(text, 'a.ts', [expect.stringContaining('nmae')])).slice(1)).toEqual([
    'method Rack: add(count: number): void',
    'params: count {number} | How many.',
    'method Rack: add(pot: object): void',
    'Adds.',
    'params: nmae | A slip.',
    'method Rack: add(name: string): void',
    'Adds.',
    'params: name {string} | Its name.',
  ])
})
