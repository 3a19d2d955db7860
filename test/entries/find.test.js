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
  expect((await buildPackage(files)).warnings).toEqual(['the entry "pkg" exports nothing at its top level'])
})

test('a package without sources is read from the declarations beside its script', async () => {
  expect(await sourcesOf({ exports: './dist/a.mjs' }, filesAt('dist/a.mjs', 'dist/a.d.mts'))).toEqual({
    pkg: 'dist/a.d.mts',
  })
})
