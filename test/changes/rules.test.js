import { expect, test } from 'vitest'
import { compared, levelsOf } from '../support/compare.js'

const takes = (type) => `${type}\nexport function use(given: T): void {}`
const gives = (type) => `${type}\nexport declare function make(): T`

/** Each row has a source in which «old→new» stands for the change, and what is reported. */
const CASES = [
  ['export function f(a: «string→string | number»): void {}', 'added f'],
  ['export function f(a: «string→number»): void {}', 'breaking f'],
  ["export function f(a: «'x'→string»): void {}", 'added f'],
  ['export function f(a«?→»: string): void {}', 'breaking f'],
  ['export function f(a: string«→, b = 1»): void {}', 'added f'],
  ['export function f(a: string«, b?: number→»): void {}', 'breaking f'],
  ['export function f(«a: string→...all: string[]»): void {}', 'review f'],
  ['export declare function f(): string«→ | null»', 'breaking f'],
  ['export declare function f(): string« | null→»', 'added f'],
  ['export declare function f(): «void→number»', 'added f'],
  ['export declare function f(): Promise<string«→ | null»>', 'breaking f'],
  ['export declare function f(): «Date→RegExp»', 'review f'],
  ['export declare function f(a: «any→string»): void', 'review f'],
  ['export declare function f(a: «→readonly »string[]): void', 'added f'],
  ['export declare function f(on: (a: string«→, b: number») => void): void', 'added f'],
  ['export declare function f(on: (a: string«, b: number→») => void): void', 'breaking f'],
  ['export declare function f(on: () => string« | null→»): void', 'breaking f'],
  ['export declare function f(o: { a: 1«→; b: 2» }): void', 'breaking f'],
  ['export declare function f<T«→ extends object»>(a: T): void', 'review f'],
  ['export type T<A«→, B»> = [A]', 'breaking T'],
  ['export type T<A«→, B = 1»> = [A]', 'added T'],
  ['export type T<A> = A extends string ? «1→2» : 0', 'review T'],
  [takes('export interface T { a: 1«→; b?: 2» }'), 'added T.b'],
  [gives('export interface T { a: 1«→; b: 2» }'), 'added T.b'],
  [gives('export interface T { a«→?»: 1 }'), 'breaking T.a'],
  [gives('export interface T { «→readonly »a: 1 }'), 'breaking T.a'],
  [gives("export type T = 'a'«→ | 'b'»"), 'breaking T'],
  [gives(takes("export type T = 'a'«→ | 'b'»")), 'review T'],
  ['export interface T { a: 1«→; b: 2» }\nexport function use(given: Partial<T>): void {}', 'added T.b'],
  ['export interface T { a: 1«→; b: 2» }\nexport function on(hear: (event: T) => void): void {}', 'added T.b'],
  [
    'type Hear<E> = (event: E) => void\nexport interface T { a: 1«→; b: 2» }\nexport function on(h: Hear<T>): void {}',
    'added T.b',
  ],
  [takes('export class T { a = 1«→; b = 2» }'), 'added T.b'],
  ['export abstract class T { a = 1«→; abstract b: 2» }', 'breaking T.b'],
  ['export class T { «→constructor(a: 1) {}» }', 'breaking T.constructor'],
  ['export class T { «→protected »go(): void {} }', 'breaking T.go'],
  ['export class T { «→private »go(): void {} }', 'breaking T.go'],
  ['export class T { «→static »go(): void {} }', 'breaking T.go', 'added T.go'],
  ['export class T { get a(): 1 { return 1 }« set a(v) {}→» }', 'breaking T.a'],
  ['export enum T { A«, B→» }', 'breaking T.B'],
  ['export enum T { A = «1→2» }', 'review T.A'],
  ['export namespace N { export const a = 1«; export const b = 2→» }', 'breaking N.b'],
  ['export const o = { /** A. */ a: 1«, /** B. */ b: 2→» }', 'breaking o.b'],
  ['export «class→interface» T {}', 'breaking T'],
  ['«→/** @internal */ »export const a = 1\nexport const b = 1', 'breaking a'],
  ['interface Base { a: 1«; b: 2→» }\nexport interface T extends Base {}', 'breaking T.b'],
  ["interface All { a: 1; b: 2 }\nexport type T = Pick<All, 'a'« | 'b'→»>", 'breaking T.b'],
  [
    'export function f(«a: 1→a: 1 | 2»): void\n«export function f(a: 2): void\n→»export function f(a: any) {}',
    'added f',
    'added f',
  ],
  ['export declare function f(a: Date): 1\n«export declare function f(a: RegExp): 2→»', 'breaking f'],
  [
    'export declare function f<A«→, B»>(a: A): 1\nexport declare function f<A«→, B»>(a: A, b: A): 2',
    'review f',
    'review f',
  ],
  ['interface All { a: 1«→; b: 2» }\nexport type T = Partial<All>', 'added T.b'],
  [takes("export type T = { is: 'a'; x«?→»: 1 } | { is: 'b'«→; y?: 1» }"), 'breaking T', 'added T'],
  [takes("export type T = { is: 'a' } | { is: 'b' }« | { is: 'c' }→»"), 'breaking T'],

  ['export interface Box<V = 1> { v: V }\nexport function f(a: Box«<1>→»): void {}'],
  ["export const version = '1.0.«0→1»'"],
  ['export function f(a: «string[]→Array<string>»): void {}'],
  ['export function f(a?: string«→ | undefined»): void {}'],
  ['export function f(a: «boolean→true | false»): void {}'],
  ['export «function f(a: 1): void {}→const f = (a: 1): void => {}»'],
  [takes('export «interface T→type T =» { a: 1; «go(): void→go: () => void» }')],
  ["type Mode = 'a' | 'b'\nexport function f(a?: «Mode→'b' | 'a'»): void {}"],
  ['interface «Old→New» { a: 1; next: «Old→New» }\nexport function f(a: «Old→New» | null): void {}'],
  ['«interface Base { b: 2 }\n→»export interface T «extends Base →»{ a: 1«→; b: 2» }'],
  ['«class Base<V> { go(a: V): void {} }\n→»export class T «extends Base<string> {}→{ go(a: string): void {} }»'],
  ['export type T<«A→B»> = { [«K→P» in keyof «A→B»]: «A[K]→B[P]» extends (infer «U→V»)[] ? «U→V» : never }'],
  ['export function is(«a→b»: unknown): «a→b» is string { return true }'],
  ['export class T { a = 1; private «b→c» = 2; /** @internal */ «d→e» = 3 }'],
]

const sideOf = (source, side) => source.replace(/«(.*?)→(.*?)»/gs, `$${side}`)

test.each(CASES)('%s', async (source, ...expected) => {
  const [before, after] = [sideOf(source, 1), sideOf(source, 2)]
  expect(before).not.toBe(after)
  expect(levelsOf(await compared(before, after))).toEqual(expected)
})

test('a change in an unexported type is reported once, and names the exports that have it', async () => {
  const source = (more) => `interface Size { litres: number${more} }
export function fill(size: Size): void {}
export interface Order { sizes: Size[] }`
  const { changes } = await compared(source(''), source('; unit: string'))
  expect(changes).toEqual([
    {
      entry: 'tanks',
      name: 'Size.unit',
      level: 'breaking',
      message: '`Size.unit` is new and required, which affects `fill` and `Order`',
      after: 'unit: string',
      alsoIn: ['fill', 'Order'],
    },
  ])
})

test('a member that is gone from a base is reported once, with its heirs', async () => {
  const source = (member) => `export class Tank { ${member} }\nexport class Barrel extends Tank {}`
  const { changes } = await compared(source('fill(): void {}'), source(''))
  expect(changes).toMatchObject([{ name: 'Tank.fill', message: '`Tank.fill` is gone, also in `Barrel`' }])
})

test('what is not yet stable forces no major version', async () => {
  const source = (member) => `interface Size { a: 1; ${member} }\n/** @beta */\nexport function f(size: Size): void {}`
  const result = await compared(`${source('b: 2')}\n/** @alpha */\nexport const g = 1`, source(''))
  expect(result).toMatchObject({ bump: 'minor', changes: [{ isUnstable: true }, { isUnstable: true }] })
})

test('a component is compared by its tables', async () => {
  const files = (props, events) => ({
    'src/index.ts': "export { Button } from './button'\nexport { default as Dial } from './Dial.vue'",
    'src/button.tsx': `export function Button(props: { ${props} }) { return <b /> }`,
    'src/Dial.vue': `<script setup lang="ts">defineProps<{ ${props} }>(); defineEmits<{ ${events} }>()</script>`,
  })
  const result = await compared(
    files("size?: 's' | 'l'; tone?: string", 'turn: []'),
    files("size?: 's'; icon?: string", 'stop: []'),
  )
  expect(levelsOf(result)).toEqual([
    ...['Button.size', 'Button.tone', 'Dial.size', 'Dial.tone', 'Dial.turn'].map((name) => `breaking ${name}`),
    ...['Button.icon', 'Dial.icon', 'Dial.stop'].map((name) => `added ${name}`),
  ])
})

test('in JavaScript, the comment says what is optional, and a note names what has no types', async () => {
  const source = (tags, more) =>
    `/**\n * Pours.\n * @param {number} a\n * ${tags}\n */\nexport function pour(a${more}) {}`
  const files = (text) => ({ 'package.json': '{ "name": "tanks", "exports": "./index.js" }', 'index.js': text })
  const result = await compared(files(source('', '')), files(source('@param {number} [b]', ', b')))
  expect(levelsOf(result)).toEqual(['added pour'])
  expect(result.notes).toEqual([expect.stringContaining('Some types of pour were not compared')])
})
