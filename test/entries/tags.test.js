import { describe, expect, test } from 'vitest'
import { buildSite } from '../../src/api.ts'
import { examplesIn } from '../../src/examples/doctest/examples.ts'
import { settingsFor } from '../../src/examples/doctest/options.ts'
import { blockText } from '../../src/model/plain-text.ts'
import { folderWith } from '../support/folders.js'
import { buildPackage } from './build.js'

const HIDE = { advanced: 'hide' }

const marked = (tag) => ({
  'src/index.ts': `export * from './a'\n/** ${tag} */\nexport * from './b'\n/** ${tag} */\nexport { secretC } from './c'\nexport * from './d'\nexport * from './Dial'`,
  'src/a.ts': `/** Deep. ${tag} */
export const secretA = 1
/** Deep ${tag} */
export const secretE = 1
class Base {
  /** ${tag} */
  secretInherited = 1
  level = 1
}
/** A tank. */
export class Tank extends Base {
  /**
   * @example
   * tank.drain()
   * ${tag}
   * @example
   * tank.drain(1)
   */
  secretMethod() {}
}
export interface Options {
  /** ${tag} */
  secretOption: number
  size: number
}
export type Some = Partial<Options>`,
  'src/b.ts': 'export const secretB = 1',
  'src/c.ts': 'export const secretC = 1',
  'src/d.ts': `/** @module\n * ${tag} */\n\nexport const secretD = 1`,
  'src/Dial.tsx': `/** A dial. */\nexport function Dial(props: DialProps) { return <b /> }\ninterface DialProps {\n/** ${tag} */\nsecretProp: 1\n/** Turns. */\nangle: number }`,
})

describe.each(['written', 'inferred'])('with %s types', (types) => {
  test('`hide` leaves out what @internal would, and holds for its own build only', async () => {
    const [hidden, internal, shown] = await Promise.all([
      buildPackage(marked('@advanced'), { types, tags: HIDE }),
      buildPackage(marked('@internal'), { types }),
      buildPackage(marked('@advanced'), { types }),
    ])
    expect(hidden.names.pkg).toEqual(['Dial', 'Options', 'Some', 'Tank'])
    expect(Object.values(hidden.files).join()).not.toMatch(/secret[A-Z]/)
    expect(hidden.files).toEqual(internal.files)
    expect(shown.names.pkg).toEqual(expect.arrayContaining(['secretA', 'secretB', 'secretC', 'secretD']))
  })

  test('the member index has the type of each property, and says which members are optional', async () => {
    const { pageOf } = await buildPackage(
      {
        'src/index.ts': `interface Inner {}
export { type Inner as Valve }
export class Tank {
  constructor(public label?: string) {}
  size!: number
  valve?: Inner
  count = 0
  readonly unit = 'l'
  made = new Date()
  get level(): bigint { return 1n }
  set limit(value: number) {}
  drain?(): void
}`,
      },
      { types },
    )
    const { symbols, html } = pageOf('Tank')
    const rows = symbols[0].body.flatMap(({ rows = [] }) => rows)
    expect(
      rows.map(({ name, optional, valueType = '' }) => `${name}${optional ? '?' : ''} ${valueType}`.trim()),
    ).toEqual([
      'constructor',
      'count number',
      'label? string',
      'level bigint',
      'limit number',
      types === 'inferred' ? 'made Date' : 'made',
      'size number',
      "unit 'l'",
      'valve? Valve',
      'drain?',
    ])
    expect(html).toMatch(/<dd><span class="k-facts"><code class="k-type"><a [^>]*>Valve<\/a>/)
  })
})

test('a hidden export does not count for coverage, and its examples do not run', async () => {
  const code = '/** Said. */\nexport const a = 1\n/** @advanced */\nexport const b = 1'
  const root = folderWith({ 'a.ts': code })
  const options = { root, sources: ['a.ts'], dialects: ['jsdoc'], minCoverage: 100, write: false }
  expect((await buildSite({ ...options, tags: HIDE })).diagnostics).toEqual([])
  await expect(buildSite(options)).rejects.toThrow('b is not documented')
  const text = '/**\n * @advanced\n * @example\n * b // => 1\n */\nexport const b = 1'
  expect((await examplesIn('a.ts', text, settingsFor({}), true)).examples).toHaveLength(1)
  expect((await examplesIn('a.ts', text, settingsFor({ tags: HIDE }), true)).examples).toEqual([])
})

test.each([
  ['@standard', { standard: 'omit' }, [], ['Said.']],
  ['@author Ann', { '@Author': 'omit' }, [], ['Said.']],
  ['@beta More.', { beta: 'omit' }, [], ['Said.', 'More.']],
  ['@return A cup.', { returns: 'omit' }, [], ['Said.']],
  ['@remarks One.\n@summary Two.', { remarks: 'omit' }, [], ['Said.', 'Two.']],
  ['@remarks One.', { remarks: 'section' }, [], ['Said.', 'Remarks: One.']],
  ['@since 2.1', { since: 'badge' }, ['since 2.1'], ['Said.']],
  ['@risk It may\nboil over.', { risk: 'badge' }, ['risk'], ['Said.', 'Risk: It may boil over.']],
  ['@beta Until May.', { beta: 'section' }, [], ['Said.', 'Beta: Until May.']],
  ['@beta', { beta: 'section' }, [], ['Said.', 'Beta: ']],
  ['@internal', { internal: 'badge' }, ['internal'], ['Said.']],
  ['@constructor\n@toString x', {}, [], ['Said.', 'ToString: x']],
])('%j with %j', async (comment, tags, badges, text) => {
  const source = `/**\n${`Said.\n${comment}`.replace(/^/gm, ' * ')}\n */\nexport function pour() {}`
  const [symbol] = (await buildPackage({ 'src/index.ts': source }, { tags })).pageOf('pour').symbols
  expect(symbol.badges ?? []).toEqual(badges)
  expect(symbol.body.map((one) => (one.label ? `${one.label}: ${blockText(one.body)}` : blockText([one])))).toEqual(
    text,
  )
})
