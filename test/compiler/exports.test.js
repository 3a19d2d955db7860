import { expect, test } from 'vitest'
import { buildPackage, manifest } from '../entries/build.js'
import { followLinks } from '../support/links.js'

const INFERRED = { types: 'inferred' }
const declared = (text, more, name = 'pkg') =>
  buildPackage({ 'package.json': manifest({ name, types: 'index.d.ts' }), 'index.d.ts': text, ...more }, INFERRED)

test('the members of a namespace that `export =` assigns have pages, and their anchors stay', async () => {
  const { names, pageOf, files, warnings } = await declared(
    `import { Oven } from './oven'
declare namespace kiln {
  export interface Settings { hot: boolean; oven: Oven; rule: Rule }
  interface Rule { strict: true }
  /** @internal */
  export interface Secret {}
  export type { Oven }
}
/** Takes {@link kiln.Settings}. */
declare function kiln(settings: kiln.Settings): Oven
export = kiln`,
    { 'oven.d.ts': 'export interface Oven { heat: number }' },
    '@types/kiln',
  )
  expect(names).toEqual({ kiln: ['default', 'Oven', 'Settings'] })
  expect(pageOf('default')).toMatchObject({ page: 'types/kiln/default', imports: ["import kiln from 'kiln'"] })
  expect(pageOf('default').html).toContain('id="kiln-Settings-hot"')
  expect(pageOf('Settings').imports).toEqual(["import type { Settings } from 'kiln'"])
  expect(
    pageOf('Settings')
      .symbols.flatMap(({ relations }) => relations?.types ?? [])
      .map(({ name }) => name),
  ).toEqual(['Oven', 'Rule'])
  expect([warnings, followLinks(files).broken]).toEqual([[], []])
})

test('each `declare module` is an entry, and globals have pages without an import', async () => {
  const { names, pageOf, warnings } = await declared(
    `/// <reference path="more.d.ts" />
declare module 'pkg' { /** Fires. */ function fire(): void }
/** Rings. */
declare function ring(): void`,
    { 'more.d.ts': "declare module 'pkg/glaze' { function glaze(): void; export = glaze }" },
  )
  expect(names).toEqual({ pkg: ['fire', 'ring'], 'pkg/glaze': ['default'] })
  expect(pageOf('fire')).toMatchObject({ text: 'Fires.', imports: ["import { fire } from 'pkg'"] })
  expect(pageOf('ring')).toMatchObject({ text: 'Rings.', imports: [expect.stringMatching(/^\/\/ A global/)] })
  expect(warnings).toEqual([])
})

test('a namespace that lists its exports has them as members', async () => {
  const { pageOf, documentAt, files } = await declared(`/** Cuts. */
declare function slice$1(): void
/** Secret. */
declare function scrape(): void
declare namespace oven_exports { export { slice$1 as slice } }
export { oven_exports as oven }`)
  const [row] = pageOf('oven').blocks.at(-1).rows
  expect(documentAt(row.to.page).blocks[1]).toMatchObject({ parent: 'oven', signature: 'function slice(): void' })
  expect(Object.values(files).join()).not.toContain('Secret')
})

test('what a dependency declares and the package passes on has pages, unless a comment hides the line', async () => {
  const { names, pageOf, files } = await declared(
    "export * from 'miles'\n/** @internal */\nexport * from 'feet'\nexport * from 'gone'\nexport declare const trip: import('miles').Trip",
    {
      'node_modules/miles/index.d.ts':
        '/** See {@link Nowhere}. */\nexport function toMiles(km: number): Trip\nexport interface Trip {}',
      'node_modules/feet/index.d.ts': 'export function toFeet(): void',
    },
  )
  expect(names.pkg).toEqual(['toMiles', 'trip', 'Trip'])
  expect(pageOf('toMiles').symbols).toMatchObject([
    { signature: 'function toMiles(km: number): Trip', relations: { types: [{ to: { page: pageOf('Trip').page } }] } },
  ])
  expect(files['pkg/index.html'].match(/also exports everything from <code[^>]*>\w+/g)).toEqual([
    expect.stringContaining('gone'),
  ])
  expect(Object.values(files).join()).not.toContain('node_modules')
})

test('a signature names an export as users import it, and a global type gets a page', async () => {
  const { pageOf, files } = await declared(`declare class Light$1 {}
declare global { namespace Harbour { /** One reading. */ interface Tide {} } }
declare function kindle(Light: Light$1, at: Harbour.Tide): Light$1[]
export { Light$1 as Lantern, kindle }`)
  expect(pageOf('kindle').lines).toEqual(['function kindle(Light: Lantern, at: Harbour.Tide): Lantern[]'])
  const types = pageOf('kindle').symbols[0].relations.types
  expect(types.map(({ to }) => files[`${to.page}.html`].includes('One reading.'))).toEqual([false, true])
})

test("a monorepo's compiler may be in a package, and sees its siblings through their sources", async () => {
  const { pageOf, warnings } = await buildPackage(
    {
      'package.json': manifest({ private: true, workspaces: ['packages/*'] }),
      'packages/base/package.json': manifest({ name: 'base', private: true, exports: './dist/index.js' }),
      'packages/base/src/index.ts': 'export class Tool { oil() { return 1 } }',
      'packages/saw/package.json': manifest({ name: 'saw', exports: './dist/index.js' }),
      'packages/saw/tsconfig.json': '{ "compilerOptions": { "lib": ["es2022"] } }',
      'packages/saw/src/index.ts': "import { Tool } from 'base'\nexport class Saw extends Tool {}",
      'packages/teeth/package.json': manifest({ name: 'teeth', exports: './dist/index.js' }),
      'packages/teeth/tsconfig.json': '{ "compilerOptions": { "lib": ["es2022"] } }',
      'packages/teeth/src/index.ts': "export const sharp = 1\ndeclare module 'saw' { interface Saw { teeth: number } }",
    },
    { ...INFERRED, compilerIn: 'packages/saw' },
  )
  expect(pageOf('Saw', 'saw').lines.slice(1)).toEqual(['teeth: number', 'oil(): number', 'oil (): number | Tool'])
  expect(warnings).toEqual([])
})

test('a function whose namespace exports that function is listed once', async () => {
  const { names, pageOf } = await declared(
    'declare function log(): void\ndeclare namespace log { export { log as default, log } }\nexport = log',
  )
  expect(names.pkg).toEqual(['default', 'log'])
  expect([pageOf('default').page, pageOf('log').page]).toEqual(['pkg/default', 'pkg/default'])
})
