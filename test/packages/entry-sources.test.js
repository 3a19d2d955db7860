import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { relativePath } from '../../src/disk/locations.ts'
import { createTracker } from '../../src/disk/tracker.ts'
import { findEntries } from '../../src/inputs/packages/find.ts'
import { resolveOptions } from '../../src/options.ts'
import { createSiteProject } from '../../src/project/site-project.ts'
import { buildPackage, manifest } from '../entries/build.js'
import { folderWith } from '../support/folders.js'
import { expectedOfPackage } from './oracle.mjs'

const CODE = 'export const a = 1'
const TYPES = 'export declare const a: 1'
const filesAt = (...paths) => Object.fromEntries(paths.map((path) => [path, /\.d\.m?ts$/.test(path) ? TYPES : CODE]))

function find(fields, files, { at = '', inputs = [], ...more } = {}) {
  const all = Object.entries({ 'package.json': manifest(fields), ...files })
  const root = join(folderWith(Object.fromEntries(all.map(([path, text]) => [join(at, path), text]))), at)
  const named = inputs.map(([name, path]) => [name, join(root, path)])
  const search = { root, tracker: createTracker(), inputs: named, isOutput: () => false, ...more }
  const { files: found, notes } = findEntries([{ path: '.' }], search)
  const sources = Object.fromEntries([...found].map(([name, file]) => [name, relativePath(root, file)]))
  return { sources, names: Object.keys(sources), notes }
}

describe('committed declarations', () => {
  const BLOCKS = `declare module 'pkg' { export interface Plan { heat: number }\nexport function fire(plan: Plan): number }
declare module 'pkg/glaze' { export const gloss: number }
declare const $kiln: number`
  const types = './types/index.d.ts'
  const exports = {
    '.': { types, browser: './src/client.js', default: './src/server.js' },
    './glaze': { types, default: './src/glaze.js' },
  }
  const files = {
    'types/index.d.ts': BLOCKS,
    'src/server.js': 'export function fire() {}',
    ...filesAt('src/client.js', 'src/glaze.js', 'src/index.d.ts'),
  }

  test('give each entry what TypeScript gives its importer, and only the first one the globals', async () => {
    const all = { 'package.json': manifest({ exports }), ...files }
    const { names, pageOf, warnings } = await buildPackage(all, { types: 'inferred' })
    const root = folderWith(all)
    const expected = (name) => [...expectedOfPackage(name, root, root)[0].exports.keys()].sort()
    expect(names.pkg.toSorted()).toEqual(['$kiln', ...expected('pkg')])
    expect(names['pkg/glaze']).toEqual(expected('pkg/glaze'))
    expect(pageOf('fire').lines).toEqual(['function fire(plan: Plan): number'])
    expect(warnings).toEqual([])
  })

  test('do not bring back an entry that is left out, and the summary hears what is guessed', async () => {
    const all = { 'package.json': manifest({ exports }), ...files }
    const { names } = await buildPackage(all, { types: 'inferred', entries: ['.', '!pkg/glaze'] })
    expect(Object.keys(names)).toEqual(['pkg'])
    const root = folderWith(all)
    const project = createSiteProject(resolveOptions({ entries: true }), root)
    const { notes } = await project.build({ docsFolder: join(root, 'docs') })
    expect(notes).toEqual([expect.stringContaining('Scripts are read in place of types/index.d.ts')])
  })

  test('give way to the scripts where their blocks cannot be read, which is said', () => {
    const { sources, notes } = find({ exports }, files, { lacksCompiler: () => true })
    expect(sources).toEqual({ pkg: 'src/server.js', 'pkg/glaze': 'src/glaze.js' })
    expect(notes).toEqual([
      expect.stringMatching(/in place of types\/index.d.ts, .* inferred types: "pkg", "pkg\/glaze"/),
    ])
  })

  test('give way to the script of an entry that they do not declare, which is said', () => {
    const { sources, notes } = find({ exports: { './other': { types, default: './src/client.js' } } }, files)
    expect(sources).toEqual({ 'pkg/other': 'src/client.js' })
    expect(notes).toEqual([expect.stringContaining('declares no such module: "pkg/other"')])
  })

  test.each([
    ['in lib', 'lib/index.d.ts', 'src/index.js', undefined, true],
    ['in a dist that git keeps', 'dist/index.d.ts', 'src/index.js', 'node_modules', true],
    ['in a dist that git ignores', 'dist/index.d.ts', 'src/index.js', '/dist/', false],
    ['in a dist outside a repository', 'dist/index.d.ts', 'src/index.js', undefined, false],
    ['that git ignores', 'types/index.d.ts', 'src/index.js', '*.d.ts', false],
    ['that git ignores no longer', 'types/index.d.ts', 'src/index.js', '*.d.ts\n!types/*', true],
    ['made from TypeScript', 'types/index.d.ts', 'src/index.ts', 'node_modules', false],
  ])('%s', (_, path, source, ignored, isTaken) => {
    const all = { ...filesAt(path, source), ...(ignored && { '.gitignore': ignored }) }
    for (const inputs of [[], [['index', source]]])
      expect(find({ types: path, main: 'dist/index.js' }, all, { inputs }).sources.pkg).toBe(isTaken ? path : source)
  })

  test("heed the .gitignore at the top of the package's repository", () => {
    const all = { ...filesAt('types/index.d.ts', 'src/index.js'), '../.gitignore': 'types', '../.git/HEAD': '' }
    expect(find({ types }, all, { at: 'one' }).sources).toEqual({ pkg: 'src/index.js' })
  })

  test('stand behind a pattern too', () => {
    const fields = { exports: { './*': { types: './types/*.d.ts', default: './src/*.js' } } }
    expect(find(fields, filesAt('types/a.d.ts', 'src/a.js')).sources).toEqual({ 'pkg/a': 'types/a.d.ts' })
  })
})

describe('a subpath without types', () => {
  const files = filesAt('esm.mjs', 'other.mjs', 'index.js', 'typings/index.d.ts')
  const types = './typings/index.d.ts'
  const others = { './esm.mjs': './esm.mjs', './other': './other.mjs' }

  test.each([
    ['a subpath with the same script', { exports: { '.': { types, import: './esm.mjs' }, ...others } }],
    ['the types field', { types, exports: { '.': { import: './esm.mjs' }, ...others } }],
  ])('takes those of %s, which is said', (_, fields) => {
    for (const at of ['', 'node_modules/pkg']) {
      const { sources, notes } = find(fields, files, { at })
      expect(sources).toEqual({ pkg: types.slice(2), 'pkg/esm.mjs': types.slice(2), 'pkg/other': 'other.mjs' })
      expect(notes).toEqual([expect.stringMatching(/^typings\/index.d.ts is taken for .*"pkg\/esm.mjs"/)])
    }
  })

  test('keeps the declarations beside its script', () => {
    const { sources, notes } = find({ types, exports: './esm.mjs' }, { ...files, ...filesAt('esm.d.mts') })
    expect([sources, notes]).toEqual([{ pkg: 'esm.d.mts' }, []])
  })
})

describe('a pattern', () => {
  const exports = { '.': './dist/index.js', './*': { types: './dist/*.d.ts', default: './dist/*.js' } }
  const files = {
    'src/index.ts': "export * from './core'",
    'src/core.ts': "export * from './core/atom.js'",
    'src/core/utils.ts': "export * from './atom'",
    ...filesAt('src/core/atom.ts'),
  }
  const BUNDLED = ['pkg', 'pkg/core', 'pkg/core/utils']
  const ALL = ['pkg', 'pkg/core', 'pkg/core/atom', 'pkg/core/utils']
  const LIST = "['src/index.ts', 'src/core.ts', 'src/core/utils.ts']"
  const FLAGS = { 'build:a': 'rollup -c --config-core', 'build:b': 'rollup -c --config-core_utils' }
  const computed = { 'rollup.config.js': 'export default (args) => ({ input: inputOf(args) })' }
  const config = (text) => ({ 'tsup.config.ts': `export default { ${text} }` })

  test.each([
    ['flags of its scripts', FLAGS, computed],
    ['paths in a script', { build: 'tsc --noEmit && tsup src/index.ts src/core.ts ./src/core/utils.ts' }, {}],
    ["a config's list", {}, config(`entry: ${LIST}`)],
  ])("gives the bundler's inputs, as %s name them, and says what it leaves out", (_, scripts, more) => {
    const { names, notes } = find({ exports, scripts }, { ...files, ...more })
    expect(names).toEqual(BUNDLED)
    expect(notes).toEqual([expect.stringMatching(/^The pattern "\.\/\*" leaves out .*: "pkg\/core\/atom"\./)])
  })

  test.each([
    ['nothing names the inputs', {}, {}],
    ['tsc builds each file', { ...FLAGS, build: 'tsc -p .' }, computed],
    ['the bundler keeps the modules', {}, config(`entry: ${LIST}, bundle: false`)],
    ['the config computes some inputs', {}, config("entry: { a: 'src/core/utils.ts', ...more }")],
    ['a script has a glob', { build: 'tsup src/core/utils.ts src/core/a*.ts' }, {}],
    ['only the main entry is bundled', {}, config("entry: 'src/index.ts'")],
    ['the script has been built', FLAGS, { ...computed, ...filesAt('dist/core/atom.js') }],
  ])('gives every file where %s, but no second name for an index', (_, scripts, more) => {
    expect(find({ exports, scripts }, { ...files, ...more })).toMatchObject({ names: ALL, notes: [] })
  })

  test('keeps a file that no input imports, and drops declarations of globals', () => {
    const more = { ...computed, ...filesAt('src/loose.ts'), 'src/env.d.ts': 'declare const DEV: boolean' }
    expect(find({ exports, scripts: FLAGS }, { ...files, ...more }).names).toEqual([...BUNDLED, 'pkg/loose'])
  })

  test('of an installed package needs a script behind a declared value', () => {
    const built = filesAt('dist/index.js', 'dist/index.d.ts', 'dist/core.js', 'dist/core.d.ts')
    const namesWith = (text) =>
      find({ exports }, { ...built, 'dist/more.d.ts': text }, { at: 'node_modules/pkg' }).names
    expect(namesWith(TYPES)).toEqual(['pkg', 'pkg/core'])
    expect(namesWith('export type A = 1')).toEqual(['pkg', 'pkg/core', 'pkg/more'])
  })
})

test.each([
  [{ main: 'dist/loom.umd' }, 'dist/loom.umd.js'],
  [{ main: 'dist/loom.umd' }, 'src/loom.ts'],
  [{ module: './dist/loom.esm' }, 'dist/loom.esm.js'],
  [{ main: 'v1.2' }, 'v1.2/index.js'],
  [{ main: 'loom.js' }, 'loom.js/index.js'],
  [{ main: 'dist/loom.node' }, 'dist/loom.node.js'],
  [{ types: 'dist/loom.core' }, 'dist/loom.core.d.ts'],
  [{ types: 'dist/loom.d' }, 'dist/loom.d.ts'],
])('the fields %j, which lack an extension, lead to %s', (fields, path) => {
  expect(find(fields, filesAt(path)).sources).toEqual({ pkg: path })
})

test('a main that is no script gives no entry', () => {
  expect(find({ main: 'dist/loom.css' }, filesAt('src/loom.css.ts')).names).toEqual([])
  expect(find({ main: 'loom.odd' }, { 'loom.odd': '', 'loom.odd.js': CODE }).names).toEqual([])
})
