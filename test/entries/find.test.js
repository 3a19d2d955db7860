import { expect, test } from 'vitest'
import { buildPackage, manifest } from './build.js'

const CODE = 'export const a = 1'
const filesAt = (...paths) => Object.fromEntries(paths.map((path) => [path, CODE]))
const sourcesOf = async (fields, files, options) =>
  (await buildPackage({ 'package.json': manifest(fields), ...files }, options)).sources

test.each([
  ['main', { main: 'dist/index.cjs' }, 'src/index.ts'],
  ['a bundle named after the package', { module: 'dist/pkg.esm.js' }, 'src/pkg.ts'],
  ['conditions', { exports: { import: { types: './dist/esm/a.d.mts' }, require: './dist/cjs/a.js' } }, 'src/a.tsx'],
  ['a source that is published', { exports: './lib/main.js' }, 'lib/main.js'],
  ['declarations written by hand', { main: 'index.js', types: 'index.d.ts' }, 'index.d.ts'],
  ['no field at all', {}, 'index.js'],
])('finds the source behind %s', async (_, fields, source) => {
  expect(await sourcesOf(fields, filesAt(source, 'dist/index.cjs', 'index.js'))).toEqual({ pkg: source })
})

test('follows the tsconfig, also through extends', async () => {
  const files = {
    'tsconfig.json': '{ "extends": "./base.json" /* a comment */ }',
    'base.json': '{ "compilerOptions": { "rootDir": "code", "outDir": "target" } }',
    ...filesAt('code/start.ts', 'target/start.js'),
  }
  expect(await sourcesOf({ exports: './target/start.js' }, files)).toEqual({ pkg: 'code/start.ts' })
})

test('expands a wildcard, without what another key blocks, tests, and what is no code', async () => {
  const exports = {
    './x/*': './dist/x/*.js',
    './x/own/*': null,
    './package.json': './package.json',
    './a.css': './a.css',
  }
  const files = filesAt('src/x/a.ts', 'src/x/deep/b.tsx', 'src/x/own/c.ts', 'src/x/a.test.ts')
  expect(await sourcesOf({ exports }, files)).toEqual({ 'pkg/x/a': 'src/x/a.ts', 'pkg/x/deep/b': 'src/x/deep/b.tsx' })
  expect(await sourcesOf({ exports }, files, { entries: ['.', '!pkg/x/deep/**'] })).toEqual({ 'pkg/x/a': 'src/x/a.ts' })
})

test('takes files, with or without a name', async () => {
  const entries = ['src/index.ts', 'src/extra.ts', { other: 'src/b.ts' }]
  expect(await sourcesOf({}, filesAt('src/index.ts', 'src/extra.ts', 'src/b.ts'), { entries })).toEqual({
    pkg: 'src/index.ts',
    'pkg/extra': 'src/extra.ts',
    other: 'src/b.ts',
  })
})

test('an entry without a source is a warning that shows the line to write, and that line mends it', async () => {
  const fields = { exports: { '.': './dist/index.js', './sub': './dist/x.js' } }
  const files = filesAt('src/index.ts', 'src/odd.ts')
  const { sources, warnings } = await buildPackage({ 'package.json': manifest(fields), ...files })
  expect(sources).toEqual({ pkg: 'src/index.ts' })
  expect(warnings).toEqual([expect.stringContaining("add { 'pkg/sub': 'src/odd.ts' } to entries")])
  expect(await sourcesOf(fields, files, { entries: ['.', { 'pkg/sub': 'src/odd.ts' }] })).toHaveProperty(
    'pkg/sub',
    'src/odd.ts',
  )
  await expect(sourcesOf({}, { 'package.json': '{' })).rejects.toThrow('package.json:1:1: cannot read the package')
  await expect(sourcesOf({}, {}, { entries: 'nowhere' })).rejects.toThrow('it is no package and no source file')
})

test('a monorepo is one site with links across, though nothing is built or installed', async () => {
  const { names, pageOf } = await buildPackage(
    {
      'packages/a/package.json': manifest({ name: '@s/a', main: 'dist/index.js' }),
      'packages/a/src/index.ts': 'export class Tank {}',
      'packages/b/package.json': manifest({ name: '@s/b', main: 'dist/index.js' }),
      'packages/b/src/index.ts': "import type { Tank } from '@s/a'\nexport function fill(tank: Tank): void {}",
      'packages/c/package.json': manifest({ name: 'c', private: true }),
    },
    { entries: ['packages/*'] },
  )
  expect(names).toEqual({ '@s/a': ['Tank'], '@s/b': ['fill'] })
  expect(pageOf('fill', '@s/b').symbols[0].relations.types[0].to.page).toBe(pageOf('Tank').page)
})

test('declarations that export nothing at their top level get a warning', async () => {
  const files = {
    'package.json': manifest({ types: 'a.d.ts' }),
    'a.d.ts': "declare module 'pkg' { export const a: 1 }",
  }
  expect((await buildPackage(files)).warnings).toEqual([
    expect.stringMatching(/^the entry "pkg" exports nothing at its top level; .* inferred types$/),
  ])
})

test('a package without sources is read from the declarations beside its script', async () => {
  expect(await sourcesOf({ exports: './dist/a.mjs' }, filesAt('dist/a.mjs', 'dist/a.d.mts'))).toEqual({
    pkg: 'dist/a.d.mts',
  })
})

test.each([
  ['a platform', { 'react-server': './dist/rare.js', browser: './src/rare.ts', default: './dist/main.js' }],
  ['an old compiler', { 'types@<5.0': './dist/rare.d.ts', default: './dist/main.js' }],
  ['all but a current compiler', { 'types@>=5.0': './dist/main.d.ts', types: './dist/rare.d.ts' }],
  ['require', { types: { require: './dist/rare.d.cts', default: './dist/main.d.ts' } }],
  ['a browser, where only Node is left', { browser: './dist/rare.js', node: { require: './dist/main.cjs' } }],
  ['what is built, beside a source', { '@acme/source': './src/main.ts', default: './dist/rare.js' }],
])('passes over the condition for %s', async (_, exports) => {
  expect(await sourcesOf({ exports }, filesAt('src/rare.ts', 'src/main.ts'))).toEqual({ pkg: 'src/main.ts' })
})

test.each([
  [
    'a null pattern with a suffix',
    { exports: { './*': './dist/*.js', './*-internal': null } },
    ['src/b.ts', 'src/d-internal.ts'],
    { 'pkg/b': 'src/b.ts' },
  ],
  [
    'a pattern with two stars',
    { exports: { './*': './dist/*/*.js' } },
    ['src/a/a.ts', 'src/a/b.ts'],
    { 'pkg/a': 'src/a/a.ts' },
  ],
  [
    'wildcards without sources',
    { exports: { '.': './dist/index.js', './plugins/*': './dist/plugins/*.js', './*': './dist/extra/*.js' } },
    ['src/index.ts', 'src/secret.ts', 'tool.js'],
    { pkg: 'src/index.ts' },
  ],
  [
    'a subpath whose folder has no source',
    { exports: { '.': './dist/index.js', './server/utils': './dist/server/utils.js' } },
    ['src/index.ts', 'src/utils.ts'],
    { pkg: 'src/index.ts' },
  ],
  [
    'a dot in a name',
    { exports: { './client': './dist/client.js', './client/node': './dist/client.node.js' } },
    ['src/client.ts', 'src/client.node.ts'],
    { 'pkg/client': 'src/client.ts', 'pkg/client/node': 'src/client.node.ts' },
  ],
  [
    'a part that is built by itself',
    { exports: { './hooks': './hooks/dist/hooks.mjs' } },
    ['hooks/src/index.ts', 'hooks/dist/hooks.mjs', 'src/hooks.ts'],
    { 'pkg/hooks': 'hooks/src/index.ts' },
  ],
  [
    'another build of the main entry',
    {
      exports: {
        '.': { types: './dist/index.d.ts' },
        './debug': { types: './dist/index.d.ts', default: './dist/debug/index.js' },
      },
    },
    ['src/index.ts'],
    { pkg: 'src/index.ts', 'pkg/debug': 'src/index.ts' },
  ],
  [
    'publishConfig',
    { exports: { '.': './code/a.ts', './testing': './code/b.ts' }, publishConfig: { exports: './dist/index.js' } },
    ['code/a.ts', 'code/b.ts'],
    { pkg: 'code/a.ts' },
  ],
  [
    'typesVersions',
    {
      types: 'index.d.ts',
      typesVersions: { '<4': { '*': ['old/*'] }, '*': { '*': ['new/*'], sub: ['dist/sub.d.ts'] } },
    },
    ['index.d.ts', 'old/index.d.ts', 'new/index.d.ts', 'src/sub.ts'],
    { pkg: 'new/index.d.ts', 'pkg/sub': 'src/sub.ts' },
  ],
  [
    'declarations beside a script',
    { exports: { import: './lib.esm/index.js' } },
    ['lib.esm/index.js', 'lib.esm/index.d.ts'],
    { pkg: 'lib.esm/index.d.ts' },
  ],
  [
    'declarations for JavaScript in a folder of their own',
    { exports: { types: './types/index.d.ts', default: './src/index.js' } },
    ['types/index.d.ts', 'src/index.js'],
    { pkg: 'types/index.d.ts' },
  ],
])('maps %s', async (_, fields, paths, sources) => {
  expect(await sourcesOf(fields, filesAt(...paths))).toEqual(sources)
})

test("reads the entry points in a bundler's config without running it", async () => {
  const config = `import 'absent'\nexport default { entry: { index: 'code/a.ts', 'x/y': resolve(here, \`./code/b.ts\`) } }`
  const files = { 'tsup.config.ts': config, ...filesAt('code/a.ts', 'code/b.ts') }
  expect(await sourcesOf({ exports: { '.': './dist/index.js', './y': './dist/x/y.js' } }, files)).toEqual({
    pkg: 'code/a.ts',
    'pkg/y': 'code/b.ts',
  })
})

test('an installed package is read from its declarations, even if it ships sources', async () => {
  const files = {
    'node_modules/dep/package.json': manifest({ name: 'dep', source: 'src/index.ts', main: 'dist/index' }),
    ...filesAt(...['src/index.ts', 'dist/index.js', 'dist/index.d.ts'].map((path) => `node_modules/dep/${path}`)),
  }
  expect(await sourcesOf({}, files, { entries: ['node_modules/dep'] })).toEqual({
    dep: 'node_modules/dep/dist/index.d.ts',
  })
})

test('with no file to suggest, the advice is to build or to leave the entry out, and each works', async () => {
  const files = {
    'package.json': manifest({ exports: { '.': './dist/index.js', './x/*': './dist/x/*.js' } }),
    ...filesAt('src/index.ts'),
  }
  expect((await buildPackage(files)).warnings).toEqual([
    expect.stringMatching(/Build the package first.*'!pkg\/x\/\*'/),
  ])
  expect((await buildPackage(files, { entries: ['.', '!pkg/x/*'] })).warnings).toEqual([])
  expect((await buildPackage({ ...files, ...filesAt('dist/x/a.js') })).sources).toHaveProperty('pkg/x/a', 'dist/x/a.js')
  await expect(sourcesOf({}, {})).rejects.toThrow('names no file to import. Name its source file in entries')
  await expect(buildPackage({})).rejects.toThrow('Build the package first')
})

test.each([
  ['pass on what is not built', 'config.d.ts', "export * from './dist/config.js'"],
  ['only a compiler can list', 'types/index.d.ts', "declare module 'pkg' { export const a: 1 }\nexport {}"],
])('declarations that %s give way to the source', async (_, types, text) => {
  const files = { [types]: text, ...filesAt('src/config.js') }
  expect(await sourcesOf({ exports: { types: `./${types}`, default: './dist/config.js' } }, files)).toEqual({
    pkg: 'src/config.js',
  })
})

test('a wildcard at the top of a package means its source folder, where it has one', async () => {
  const { sources } = await buildPackage({
    'package.json': manifest({ exports: { './*': { types: './*.d.ts', default: './*.js' } } }),
    'src/react.ts': 'export const a = 1',
    'website/types.d.ts': 'export const b: 1',
  })
  expect(sources).toEqual({ 'pkg/react': 'src/react.ts' })
})
