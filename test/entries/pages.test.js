import { expect, test } from 'vitest'
import { blockText } from '../../src/model/plain-text.ts'
import { pagesIn } from '../support/folders.js'
import { followLinks } from '../support/links.js'
import { buildPackage, manifest } from './build.js'

const TWO = manifest({ exports: { '.': './dist/index.js', './sub': './dist/sub.js' } })
const rowsOf = (blocks) => blocks.filter(({ kind }) => kind === 'index')

test('an export has one page under its public name, with an import line for each entry', async () => {
  const { names, pageOf, files } = await buildPackage({
    'package.json': TWO,
    'src/index.ts': "export { inner as outer, type Shape } from './a'\nexport { default } from './b'",
    'src/sub.ts': "export { inner as outer } from './a'",
    'src/a.ts':
      '/** Said once. */\nexport function inner() {}\nexport interface Shape {}\n/** Secret. */\nexport const unlisted = 1',
    'src/b.ts': 'export default class Tank {}',
  })
  expect(names).toEqual({ pkg: ['default', 'outer', 'Shape'], 'pkg/sub': ['outer'] })
  expect(pageOf('outer', 'pkg/sub')).toMatchObject({
    page: 'pkg/outer',
    imports: ["import { outer } from 'pkg'", "import { outer } from 'pkg/sub'"],
    symbols: [{ signature: 'function outer()' }],
    text: 'Said once.',
  })
  expect(pageOf('Shape').imports).toEqual(["import type { Shape } from 'pkg'"])
  expect(pageOf('default')).toMatchObject({ page: 'pkg/default', imports: ["import Tank from 'pkg'"] })
  expect(Object.values(files).join()).not.toMatch(/Secret|unlisted/)
  expect(followLinks(files).broken).toEqual([])
})

test('a comment hides an export wherever on its way it stands', async () => {
  const { names } = await buildPackage({
    'src/index.ts':
      "export * from './a'\n/** @internal */\nexport * from './b'\n/** @hidden */\nexport { c } from './c'\nexport * from './d'",
    'src/a.ts': '/** @internal */\nexport const a = 1\nexport const shown = 1',
    'src/b.ts': 'export const b = 1',
    'src/c.ts': 'export const c = 1',
    'src/d.ts': '/** @module\n * @internal */\n\nexport const d = 1',
  })
  expect(names).toEqual({ pkg: ['shown'] })
})

test('Corndog comments serve as well as JSDoc', async () => {
  const { pageOf } = await buildPackage({
    'src/index.ts': `//-== Above.
export function a() {}
//-== @method
export function b() {
  //-== Inside.
}
//-== Private.
function c() {}
export const d = 1 //-== Beside.`,
  })
  expect(['a', 'b', 'd'].map((name) => pageOf(name).text)).toEqual(['Above.', 'Inside.', 'Beside.'])
})

test('a type and a value share a page, and a namespace export lists its members', async () => {
  const { pageOf, documentAt } = await buildPackage({
    'src/index.ts': "export type Id = string\nexport const Id = (): Id => ''\nexport * as math from './math'",
    'src/math.ts': "/** Adds. */\nexport function add() {}\nexport * as self from './math'",
  })
  expect(
    pageOf('Id')
      .symbols.map(({ kind }) => kind)
      .sort(),
  ).toEqual(['function', 'type'])
  const [{ rows }] = rowsOf(pageOf('math').blocks)
  expect(documentAt(rows[0].to.page).blocks).toMatchObject([
    { code: "import { math } from 'pkg'" },
    { parent: 'math', name: 'add' },
  ])
})

test('an entry lists its exports by category, and else by kind, in natural order', async () => {
  const { documentAt } = await buildPackage({
    'src/index.ts': `export function a10() {}
/** Second. More. */
export function a2() {}
export class B {}
/** @category Pumps */
export const c = 1`,
  })
  const { blocks } = documentAt('pkg/index')
  expect(blocks.map(({ content, rows }) => content?.[0].text ?? rows.map(({ name }) => name))).toEqual([
    'Pumps',
    ['c'],
    'Classes',
    ['B'],
    'Functions',
    ['a2', 'a10'],
  ])
  expect(blocks[5].rows[0].body[0].content).toEqual([{ type: 'text', text: 'Second.' }])
})

test('a class has an index with inherited members, and says what takes and returns it', async () => {
  const { pageOf, documentAt, files } = await buildPackage({
    'src/index.ts': "export { Tank as Barrel, fill, make } from './tank'",
    'src/tank.ts': `import { Vessel } from './vessel'
export class Tank extends Vessel { /** Empties. */ drain() {} }
export function fill(tank: Tank) {}
export function make(): Promise<Tank> {}`,
    'src/vessel.ts': 'export class Vessel { /** In litres. */ size = 1; private own = 1 }\nexport class Unused {}',
  })
  const [barrel] = pageOf('Barrel').symbols
  expect(
    rowsOf(barrel.body).map(({ label, rows }) => [label, ...rows.map((row) => [row.name, row.inheritedFrom?.name])]),
  ).toEqual([
    ['Properties', ['size', 'Vessel']],
    ['Methods', ['drain', undefined]],
  ])
  expect(barrel.relations).toMatchObject({ takenBy: [{ name: 'fill' }], returnedBy: [{ name: 'make' }] })
  expect(documentAt(barrel.relations.parents[0].to.page).blocks[0]).toMatchObject({
    name: 'Vessel',
    badges: ['not exported'],
  })
  expect(pagesIn(files).join()).not.toContain('Unused')
})

test('built-ins, Node and other packages link to their own documentation', async () => {
  const { pageOf } = await buildPackage(
    {
      'src/index.ts': `import type { Readable } from 'node:stream'
import type { Schema as S } from 'schemas'
import type { Other } from 'other'
export { parse } from 'schemas'
/** Like {@link Map}. */
export function f<Set>(a: Promise<Set>, b: Readable, c: S, d: Other, e: URL) {}`,
    },
    { externalLinks: { schemas: 'https://example.org/{name}' } },
  )
  expect(Object.fromEntries(pageOf('f').symbols[0].relations.types.map(({ name, href }) => [name, href]))).toEqual({
    Promise: 'https://developer.mozilla.org/docs/Web/JavaScript/Reference/Global_Objects/Promise',
    Readable: 'https://nodejs.org/api/stream.html',
    S: 'https://example.org/Schema',
    URL: 'https://developer.mozilla.org/docs/Web/API/URL',
  })
  expect(pageOf('f').html).toContain('Global_Objects/Map"')
  expect(pageOf('parse').html).toContain('href="https://example.org/parse"')
})

test('minCoverage counts the public exports alone', async () => {
  const sources = {
    'src/index.ts': "export { a as first, b as second } from './a'",
    'src/a.ts': '/** Said. */\nexport const a = 1\nexport const b = 1\nexport const c = 1',
  }
  await expect(buildPackage(sources, { minCoverage: 50 })).resolves.toBeDefined()
  await expect(buildPackage(sources, { minCoverage: 51 })).rejects.toThrow(
    'src/a.ts:3:1: second is not documented; 50%',
  )
})

test('the exports of one file share its source page, and an odd name stays text', async () => {
  const { files, pageOf } = await buildPackage(
    { 'src/index.ts': 'const a = 1\nexport { a as "<b>/../x" }\nexport const c = 1' },
    { sourcePages: true },
  )
  expect(Object.keys(files).filter((path) => path.includes('/source/'))).toHaveLength(1)
  expect(pageOf('<b>/../x').page).toMatch(/^pkg\/[^/<>]+$/)
  expect(pageOf('<b>/../x').html).not.toContain('<b>')
  expect(followLinks(files).broken).toEqual([])
})

test('an entry of declarations leads to declarations, not to the scripts beside them', async () => {
  const { pageOf } = await buildPackage({
    'dist/index.d.ts': "export { f } from './f.js'",
    'dist/f.d.ts': '/** Said. */\nexport declare function f(a: 1): 2',
    'dist/f.js': 'export function f(a) {}',
  })
  expect(pageOf('f')).toMatchObject({ text: 'Said.', symbols: [{ signature: 'function f(a: 1): 2' }] })
})

test('a tag at the end of one line does not hide a declaration that has a comment of its own', async () => {
  const { names } = await buildPackage({
    'src/index.ts':
      'export type A = 1; /** @internal */\n/** Shown. */\nexport type B = 1\n/** @internal */\n/** Not. */\nexport type C = 1',
  })
  expect(names.pkg).toEqual(['A', 'B'])
})

test('`exclude` hides all that a file declares', async () => {
  const sources = {
    'src/index.ts':
      "export * from './inner'\nexport { b } from './inner'\nexport * as all from './inner'\nexport const c = 1",
    'src/inner.ts': 'export const a = 1, b = 2',
  }
  for (const types of ['written', 'inferred'])
    expect((await buildPackage(sources, { exclude: 'src/inner.ts', types })).names, types).toEqual({ pkg: ['c'] })
})

test("a re-export's comment comes before that of the declaration", async () => {
  const { pageOf } = await buildPackage({
    'src/index.ts': "/** Outer. @beta */\nexport { a } from './a'",
    'src/a.ts': '/** Inner. */\nexport const a = 1',
  })
  expect(pageOf('a')).toMatchObject({ text: 'Outer. Inner.', symbols: [{ badges: ['beta'] }] })
})

test.each([
  "export type { Tank } from './tank'",
  "export { type Tank } from './tank'",
  "export type * from './tank'",
  "import type { Tank } from './tank'\nexport { Tank }",
  "import { Tank } from './tank'\nexport type { Tank }",
  'class Tank {}\nexport type { Tank }',
])('a class is imported as a type after: %s', async (line) => {
  for (const types of ['written', 'inferred']) {
    const { pageOf } = await buildPackage({ 'src/index.ts': line, 'src/tank.ts': 'export class Tank {}' }, { types })
    expect(pageOf('Tank').imports, types).toEqual(["import type { Tank } from 'pkg'"])
  }
})

test('`export *` does not pass on the default export', async () => {
  const { names } = await buildPackage({
    'src/index.ts': "export * from './a'",
    'src/a.ts': 'export default 1\nexport const a = 1',
  })
  expect(names).toEqual({ pkg: ['a'] })
})

test('a static member and one of an instance have a row each, though they share a name', async () => {
  const { pageOf } = await buildPackage({
    'src/index.ts': `class Vessel { /** Of all. */ static size = 1 }
export class Tank extends Vessel { /** Makes one. */ static fill() {} /** Fills it. */ fill() {} /** Of one. */ size = 1 }`,
  })
  expect(
    rowsOf(pageOf('Tank').symbols[0].body).flatMap(({ label, rows }) =>
      rows.map((row) => [label, row.to.id, blockText(row.body)]),
    ),
  ).toEqual([
    ['Static properties', 'Tank-size-static', 'Of all.'],
    ['Static methods', 'Tank-fill-static', 'Makes one.'],
    ['Properties', 'Tank-size', 'Of one.'],
    ['Methods', 'Tank-fill', 'Fills it.'],
  ])
})
