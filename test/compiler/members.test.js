import { describe, expect, test } from 'vitest'
import { buildPackage } from '../entries/build.js'
import { run } from '../support/commands.js'
import { folderWith } from '../support/folders.js'
import { followLinks } from '../support/links.js'

const tsconfig = (lib = []) => JSON.stringify({ compilerOptions: { strict: true, lib: ['es2022', ...lib], types: [] } })
const build = (main, more, options) =>
  buildPackage({ 'tsconfig.json': tsconfig(), 'src/index.ts': main, ...more }, { types: 'inferred', ...options })

const KIT = {
  'node_modules/kit/index.d.ts': 'export class Bell<T> { /** Theirs. */ ring(times: T): void; loud?: boolean }',
}

describe('the members of a type', () => {
  test('inherited ones have the types that the subtype gives them, and link to their declaration', async () => {
    const { pageOf, files, warnings } = await build(`/** See {@link Pantry#take}. */
export class Pantry extends Shelf<string> {}
export class Shelf<Item> {
  constructor(first: Item) {}
  static count = 0
  /** Takes one down. */
  take(): Item { throw new Error() }
  top?: Item
  private key = 1
  #code = 1
  /** @internal */
  secret = 1
}`)
    expect(pageOf('Pantry').lines).toEqual([
      'class Pantry extends Shelf<string>',
      'constructor (first: string): Pantry | Shelf',
      'count number | Shelf',
      'top? string | Shelf',
      'take (): string | Shelf',
    ])
    expect(pageOf('Pantry').html).toMatch(/shelf\.html#Shelf-take">take<\/a><\/dt><dd>.*Takes one down\./)
    expect([warnings, followLinks(files).broken]).toEqual([[], []])
  })

  test('those of a mixin, an augmentation and an intersection are on the page, with their comments', async () => {
    const { pageOf, files } = await build(
      `const Winged = <B extends new (...all: any[]) => object>(Base: B) =>
  class extends Base { /** Leaves the ground. */ takeOff(to: Perch): void {} }
interface Perch { height: number }
export class Bird extends Winged(class {}) {}
export type Cage = Perch & { bars: Array<number> }`,
      {
        'src/song.ts':
          "export {}\r\ndeclare module './index' {\r\n  interface Bird {\r\n    /** Größe 🐦. */ sing(): void\r\n    /** @internal */\r\n    secret: 1\r\n  }\r\n}",
        'src/bird.test.ts': "export {}\ndeclare module './index' { interface Bird { mocked: 1 } }",
      },
    )
    expect(pageOf('Bird').lines.slice(1)).toEqual(['sing(): void', 'takeOff(to: Perch): void'])
    expect(pageOf('Bird').text).toContain('Größe 🐦. Leaves the ground.')
    expect(pageOf('Bird').html).toContain('unexported/perch.html')
    expect(pageOf('Cage').lines.slice(1)).toEqual(['bars: Array<number>', 'height: number', 'height number | Perch'])
    expect(Object.values(files).join()).not.toMatch(/secret|mocked/)
  })

  test("a dependency's are a folded group, and many of the DOM one line", async () => {
    const { pageOf, files } = await build(
      `import { Bell } from 'kit'
export class Alarm extends Bell<number> {}
export class Dial extends HTMLElement {}
export class Jam extends Error {}`,
      { ...KIT, 'tsconfig.json': tsconfig(['dom']) },
    )
    expect(pageOf('Alarm').lines.slice(1)).toEqual([
      'loud? boolean | 2 members from kit',
      'ring (times: number): void | 2 members from kit',
    ])
    expect(pageOf('Alarm').html).toContain('<summary class="k-aid">2 members from kit</summary>')
    expect(pageOf('Dial').lines.slice(1)).toEqual(['Also the members of HTMLElement.'])
    expect(pageOf('Jam').lines).toContainEqual(expect.stringMatching(/^message string \| \d members from .*Error/))
    expect(Object.values(files).join()).not.toContain('Theirs')
  })

  test('a parent that is not installed is named', async () => {
    const { pageOf } = await build(
      "import { Bell } from 'gone'\nclass Base extends Bell {}\nexport class Alarm extends Base {}",
    )
    expect(pageOf('Alarm').lines).toContain('Also the members of Bell.')
  })

  test('JavaScript has the fields that it assigns, and the types of its comments', async () => {
    const { pageOf } = await buildPackage(
      {
        'src/index.js': `export class Oven {
  /** @param {string} id */
  constructor(id, spare) { this.serial = id }
}
/** @param {number} [minutes] */
export const bake = async (minutes) => 1`,
      },
      { types: 'inferred' },
    )
    expect(pageOf('Oven').lines.slice(1)).toEqual(['constructor(id: string, spare)', 'serial: string'])
    expect(pageOf('bake').lines).toEqual(['async function bake(minutes?: number): Promise<number>'])
  })
})

describe('a constant', () => {
  test('shows how it is called, and the members of a type that has no page', async () => {
    const { pageOf, files } = await build(
      `import { Shelves, type Stamp, make } from './parts'
export declare const stamp: Stamp
export const tools = { oil(drops: number) {}, /** @internal */ secret: 1 }
export const Maker = make() as new (size: number) => Stamp
export const made = make()
/** @class */
export const Pantry = new Shelves()
export const cellar = new Shelves()`,
      {
        'src/parts.ts': `/** @internal */
export class Shelves { /** Stocks them. */ stock(): void {} }
export interface Stamp { (wording: string): string; raw(): void }
interface Made { weight: number }
export declare function make(): Made & unknown`,
      },
    )
    expect(pageOf('stamp').lines).toEqual(['const stamp: Stamp', 'function stamp(wording: string): string'])
    expect(pageOf('tools').lines.slice(1)).toEqual(['oil(drops: number): void'])
    expect(pageOf('Maker').lines.slice(1)).toEqual(['new Maker(size: number): Stamp'])
    expect(pageOf('made').html).toContain('unexported/made.html')
    expect(pageOf('Pantry').text).toContain('Stocks them.')
    expect(pageOf('cellar').html).not.toContain('stock')
    expect(Object.values(files).join()).not.toContain('secret')
  })

  test('shows what is assigned to it, also as a function', async () => {
    const { pageOf } = await build(
      'export const pour = (): void => {}\npour.cups = [1]\nexport function stir(): void {}\nstir.turns = 2',
    )
    expect(pageOf('pour').lines).toEqual(['function pour(): void', 'cups: number[]'])
    expect(pageOf('stir').lines).toEqual(['function stir(): void', 'turns = 2'])
  })

  test('keeps the names of its parameters however long their types are', async () => {
    const keys = Array.from({ length: 200 }, (_, index) => `key${index}: 1`).join(', ')
    const { pageOf } = await build(
      `declare function f(size: number, all: { ${keys} }): void\nexport const g = f.bind(null)`,
    )
    expect(pageOf('g').lines).toEqual(['function g(size: number, all: …): void'])
  })
})

describe('without a compiler', () => {
  const MAIN = `import { Bell } from 'kit'
export * from 'kit'
export interface Size { across?: number; grow(by: number): void }
export type Framed = Size & { frame: 1 }
export interface Wall extends Framed, Omit<Size, 'grow'> {}
export class Alarm extends Bell<number> implements Size {}
export type Later = Promise<Size>`

  test('a page lists members as far as names lead, and names the rest', async () => {
    const { pageOf } = await build(MAIN, KIT, { types: 'written' })
    expect(pageOf('Framed').lines.slice(1)).toEqual(['across? number | Size', 'grow (by: number): void | Size'])
    expect(pageOf('Wall').lines.at(-1)).toBe("Also the members of Omit<Size, 'grow'>.")
    expect(pageOf('Alarm').lines.slice(1)).toEqual(['Also the members of Bell<number>.'])
    expect(pageOf('Later').lines).toHaveLength(1)
  })

  test.each([
    [[], 'install TypeScript'],
    [['--types', 'written'], 'set types to "inferred"'],
  ])('with %j the summary counts such pages', async (flags, remedy) => {
    const root = folderWith({ 'index.ts': MAIN, ...KIT })
    const { stderr } = await run(root, 'candk', '--site', '--entries', 'pkg=index.ts', ...flags)
    expect(stderr).toContain(`3 pages name members or exports that they cannot list; ${remedy} to list them.`)
  })
})

test('a type lists the members of an interface that is only ignored, and none of a hidden one', async () => {
  const { pageOf, files, warnings } = await build(`/** @ignore */
export interface Sorted {
  /** Its place in the pile. */
  zIndex?: number
  /** @internal */
  secretOrder: number
}
/** @ignore */
export interface Named { label: string }
/** @internal */
export interface Wired { secretWire: number }
/** See {@link Sprite#zIndex}. */
export interface Sprite extends Required<Sorted>, Named, Wired {}
export declare const first: Named`)
  expect(
    pageOf('Sprite')
      .symbols.slice(1)
      .map(({ signature }) => signature),
  ).toEqual(['label: string', 'zIndex: number'])
  expect(pageOf('Sprite').html).toContain('Its place in the pile.')
  expect(pageOf('first').html).not.toContain('label:')
  expect([Object.values(files).join().includes('secret'), warnings]).toEqual([false, []])
})
