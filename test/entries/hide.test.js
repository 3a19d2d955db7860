import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { buildSite, compare } from '../../src/api.ts'
import { folderWith, textOf } from '../support/folders.js'
import { buildPackage, manifest } from './build.js'

const FILES = {
  'src/index.ts': `
interface Painter { brush: string }
interface Camera { zoom: number }
interface Tile { size: number }
/** Fires events. */
export class Evented {
  /** Listens. */
  on(): void {}
  /** Its own. */
  _tile?: Tile
  /** For subclasses. */
  protected fire(): void {}
  plain = 1
}
/** A map. */
export class Atlas extends Evented {
  constructor() { super() }
  on(): void {}
  /** Its view. */
  camera?: Camera
  /** The frame's own. */
  _painter?: Painter
  /** @protected For subclasses. */
  redraw(): void {}
  scratch = 1
}
/** Kinds. */
export enum Kind { Road }
export function bare(): void {}
/** A helper. */
export const _helper = 1
`,
}
const namesOn = ({ symbols }) => [
  ...symbols.slice(1).map(({ name }) => name),
  ...symbols[0].body.flatMap(({ rows = [] }) => rows.filter((row) => row.inheritedFrom).map(({ name }) => name)).sort(),
]
const typesIn = (files) => ['Camera', 'Painter', 'Tile'].filter((name) => files['index.json'].includes(`"${name}"`))

describe.each(['written', 'inferred'])('with %s types', (types) => {
  test.each([
    [{ names: '_*' }, 'Evented Atlas Kind bare', 'constructor on camera redraw scratch fire plain', 'Camera'],
    [
      { protected: true, names: ['Atlas.camera'] },
      'Evented Atlas Kind bare _helper',
      'constructor on _painter scratch _tile plain',
      'Painter Tile',
    ],
    [{ undocumented: true }, 'Evented Atlas Kind _helper', 'constructor on camera _painter redraw _tile fire', ''],
  ])('hide: %j', async (hide, exports, members, mentioned) => {
    const { names, pageOf, files, warnings } = await buildPackage(FILES, { types, hide })
    expect(names.pkg.toSorted()).toEqual(exports.split(' ').sort())
    expect(namesOn(pageOf('Atlas')).toSorted()).toEqual(members.split(' ').sort())
    expect([typesIn(files).join(' '), namesOn(pageOf('Kind')), warnings]).toEqual([mentioned, ['Road'], []])
  })
})

test('a hidden export does not count for coverage', async () => {
  const missing = async (hide) =>
    (await buildPackage(FILES, { hide, minCoverage: 100 }).catch((error) => error)).message
  expect(await missing({ names: '_*' })).toContain('bare is not documented')
  expect(await missing({ names: 'bare' })).toBeUndefined()
})

test('the pages of files and their coverage lose the same', async () => {
  const options = { root: folderWith(FILES), sources: 'src/*', dialects: ['jsdoc'], minCoverage: 100, write: false }
  const built = await buildSite({ ...options, hide: { protected: true, names: ['_*', 'bare'] } })
  const page = textOf(built.files)['src/index.ts.html']
  expect(['Its view', '_painter', '_helper', 'redraw', 'fire('].filter((text) => page.includes(text))).toEqual([
    'Its view',
  ])
})

test('a diff sees no hidden thing, in a folder or in a site that was stored without hide', async () => {
  const packageOf = (code) =>
    folderWith({ 'package.json': manifest({ exports: './src/index.ts' }), 'src/index.ts': code })
  const code = FILES['src/index.ts']
  const [old, root] = [code, code.replace(/^.*(?:_painter|_helper|redraw|fire\(|scratch|camera).*$/gm, '')].map((one) =>
    packageOf(one.replace(/\/\*\*[^\n]*\n\n/g, '')),
  )
  await buildSite({ root: old, entries: true, format: 'json', outDir: 'stored' })
  const hide = { protected: true, undocumented: true, names: '_*' }
  for (const side of [old, join(old, 'stored')]) {
    const { changes } = await compare(side, root, { root, hide })
    expect(changes.map(({ name }) => name)).toEqual(['Atlas.camera'])
  }
})

test.each([{ private: true }, { names: 1 }, { protected: 'yes' }, true])('hide: %j is refused', async (hide) => {
  await expect(buildPackage(FILES, { hide })).rejects.toThrow('the option "hide" must be')
})
