import { describe, expect, test } from 'vitest'
import { buildPackage } from './build.js'

const build = (code, types = 'inferred', more = {}) => buildPackage({ 'src/index.ts': code, ...more }, { types })

test('an alias shows what it comes to, where that is not written', async () => {
  const aliases = {
    '(typeof CONES)[number]': "'bisque' | 'glaze' | 'lustre'",
    'keyof typeof CODES': "'GONE' | 'LOST'",
    '(typeof CODES)[keyof typeof CODES] | null': '404 | 410 | null',
    "Exclude<'a' | 'b' | boolean, 'a'>": "'b' | boolean",
    'ReturnType<typeof open>': 'Promise<Kiln>',
    'Parameters<typeof open>': '[heat: number]',
    'typeof open': '(heat: number) => Promise<Kiln>',
    "`${'a' | 'b'}-1`": "'a-1' | 'b-1'",
    "'b' | 'a'": undefined,
    'Promise<Kiln>': undefined,
    'Array<Kiln> | null': undefined,
    'Record<string, Kiln>': undefined,
    'Partial<Kiln>': undefined,
  }
  const { pageOf, warnings } = await build(`
const CONES = ['lustre', 'bisque', 'glaze'] as const
const CODES = { LOST: 404, GONE: 410 } as const
interface Kiln { heat: number }
declare function open(heat: number): Promise<Kiln>
${Object.keys(aliases)
  .map((type, index) => `export type T${index} = ${type}`)
  .join('\n')}`)
  const found = Object.keys(aliases).map((type, index) => [type, pageOf(`T${index}`).symbols[0].resolved])
  expect([Object.fromEntries(found), warnings]).toEqual([aliases, []])
  expect(pageOf('T4').html).toMatch(/It comes to.*href="[^"]*kiln[^"]*">Kiln</)
})

test('a very long union says how much of it is left out', async () => {
  const keys = Array.from({ length: 130 }, (_, index) => `k${index}: 1`)
  const { pageOf } = await build(`const all = { ${keys} }\nexport type Key = keyof typeof all`)
  expect(pageOf('Key').symbols[0].resolved).toMatch(/^'k0' \| 'k1' \| 'k2' .* 'k99' \| … 30 more$/)
})

test("a type that is made from a value lists its keys' types", async () => {
  const { pageOf } = await build(
    'const bake = () => ({\n/** Its weight. */\ngrams: 500 })\nexport type Loaf = ReturnType<typeof bake>',
  )
  expect([pageOf('Loaf').lines[1], pageOf('Loaf').text]).toEqual([
    'grams: number',
    expect.stringContaining('Its weight.'),
  ])
})

describe.each(['written', 'inferred'])('with %s types', (types) => {
  const BASES = {
    'src/base.ts': `
export class Root {
  /** Ends it. */
  dispose(): void {}
}
export class Voice<Options> extends Root {
  /**
   * Plays.
   * @param note A name such as C4.
   */
  play(note: string): void {}
  /** Sets. */
  set(options: Options): void {}
}`,
  }

  test('the members of a base that is not exported are shown in full, and those of an exported one are rows', async () => {
    const code =
      "import { Voice } from './base'\nexport { Root } from './base'\nexport class Synth extends Voice<number> {}"
    const { symbols, html } = (await build(code, types, BASES)).pageOf('Synth')
    const set = types === 'inferred' ? 'set(options: number): void' : 'set(options: Options): void'
    expect(symbols.slice(1).map(({ signature }) => signature)).toEqual(['play(note: string): void', set])
    expect(symbols[1]).toMatchObject({ file: 'src/base.ts', line: 11, relations: { declaredIn: { name: 'Voice' } } })
    expect(html).toContain('A name such as C4.')
    const rows = symbols[0].body.flatMap(({ rows = [] }) => rows.map(({ name, to }) => `${name} ${to.page}`))
    expect(rows).toEqual(['dispose pkg/root', 'play pkg/synth', 'set pkg/synth'])
  })

  test.each([
    'export interface Tile { glaze: string }\nfunction tile() {}\nexport { tile as Tile }',
    'function tile() {}\nexport { tile as Tile }\nexport interface Tile { glaze: string }',
    "export interface Tile { glaze: string }\nexport { tile as Tile } from './tile'",
  ])('a type and a value that is renamed to its name share a page (%#)', async (code) => {
    const { pageOf, files } = await build(code, types, { 'src/tile.ts': 'export function tile() {}' })
    const kinds = pageOf('Tile').symbols.map(({ kind }) => kind)
    expect(kinds.toSorted()).toEqual(['function', 'interface', 'property'])
    expect(Object.values(files).join()).not.toContain('>not exported<')
  })
})
