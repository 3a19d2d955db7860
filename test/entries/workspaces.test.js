import { join } from 'node:path'
import { expect, test } from 'vitest'
import { relativePath } from '../../src/disk/locations.ts'
import { createTracker } from '../../src/disk/tracker.ts'
import { findEntries } from '../../src/inputs/packages/find.ts'
import { importedAs } from '../../src/inputs/packages/names.ts'
import { folderWith } from '../support/folders.js'
import { manifest } from './build.js'

const library = (folder, fields) => ({
  [`${folder}/package.json`]: manifest({ name: folder.split('/').at(-1), main: 'dist/index.js', ...fields }),
  [`${folder}/src/index.ts`]: 'export const a = 1',
})
const MEMBERS = {
  ...library('packages/a'),
  ...library('packages/b'),
  ...library('packages/old'),
  ...library('packages/secret', { private: true }),
  ...library('packages/cli', { main: undefined, bin: 'dist/index.js' }),
  ...library('packages/tool', { bin: { tool: './dist/index.js' } }),
  ...library('packages/app', { main: undefined }),
  'packages/app/index.html': '',
}
const PATTERNS = ['./packages/*/', '!packages/old']
const ROOT = { 'package.json': manifest({ private: true, main: 'index.js' }) }

function find(files, folder = '.', entries = ['.']) {
  const top = folderWith(files)
  const search = { root: join(top, folder), tracker: createTracker(), inputs: [], isOutput: () => false }
  const found = findEntries(
    entries.map((path) => ({ path })),
    search,
  )
  return {
    names: [...found.files.keys()],
    siblings: Object.fromEntries([...found.siblings()].map(([name, file]) => [name, relativePath(top, file)])),
    problems: found.diagnostics.map(({ severity, file, line, message }) => `${severity} ${file}:${line} ${message}`),
  }
}

test.each([
  ['workspaces', { 'package.json': manifest({ private: true, workspaces: PATTERNS }) }],
  ["Yarn's workspaces", { 'package.json': manifest({ private: true, workspaces: { packages: PATTERNS } }) }],
  ['lerna.json', { ...ROOT, 'lerna.json': JSON.stringify({ packages: PATTERNS }) }],
  ['pnpm-workspace.yaml', { ...ROOT, 'pnpm-workspace.yaml': "packages:\n  - packages/** # all\n  - '!**/old'" }],
  ['pnpm-workspace.yaml alone, saved on Windows', { 'pnpm-workspace.yaml': '\ufeffpackages:\r\n- packages/{a,b}\r\n' }],
])('a root with %s stands for its public libraries', (_, files) => {
  expect(find({ ...MEMBERS, ...files })).toMatchObject({ names: ['a', 'b'], problems: [] })
})

test('a root that is a library comes first, and a pattern with a ! leaves out a member', () => {
  const files = { ...MEMBERS, ...library('.', { name: 'top', workspaces: PATTERNS }) }
  expect(find(files, '.', ['.', '!packages/b']).names).toEqual(['top', 'a'])
})

test('a pnpm-workspace.yaml that only holds settings is no workspace', () => {
  const files = { ...MEMBERS, ...library('.', { name: 'top' }), 'pnpm-workspace.yaml': 'autoInstallPeers: false' }
  expect(find(files)).toEqual({ names: ['top'], siblings: {}, problems: [] })
})

test('a workspace that publishes nothing has its private packages', () => {
  const files = { ...MEMBERS, 'package.json': manifest({ private: true, workspaces: ['packages/secret'] }) }
  expect(find(files).names).toEqual(['secret'])
})

test.each([
  ['packages:\n  - packages/*\n  - !packages/old', /^error pnpm-workspace.yaml:3 cannot read the workspace/],
  ['packages: packages/*', /^error pnpm-workspace.yaml:1 .*must be a list of patterns/],
  ['packages: [nowhere/*]', /^error package.json:1 .*pnpm-workspace.yaml lists no package that exists/],
  ['packages: [packages/cli]', /^error pnpm-workspace.yaml:1 no package of the workspace exports a script/],
])('the list %j is an error', (yaml, problem) => {
  const files = { ...MEMBERS, 'package.json': manifest({ private: true }), 'pnpm-workspace.yaml': yaml }
  expect(find(files).problems).toEqual([expect.stringMatching(problem)])
})

test('a member that cannot be read is a warning', () => {
  const files = { ...MEMBERS, 'package.json': manifest({ workspaces: PATTERNS }), 'packages/b/package.json': '{' }
  expect(find(files)).toMatchObject({ names: ['a'], problems: [expect.stringMatching(/^warning packages\/b\//)] })
})

test('the siblings of a package are the others of its workspace, as they are before publishing', () => {
  const exports = { '.': './src/index.ts', './testing': './src/testing.ts' }
  const files = {
    'package.json': manifest({ private: true, workspaces: ['packages/*'] }),
    ...library('packages/a'),
    ...library('packages/b', { private: true, exports, publishConfig: { exports: './dist/index.js' } }),
    'packages/b/src/testing.ts': '',
    ...library('packages/unbuilt', { exports: { './gone': './dist/gone.js' } }),
    ...library('examples/apart'),
    ...library('node_modules/c', { workspaces: ['../../packages/*'] }),
  }
  const ofA = { b: 'packages/b/src/index.ts', 'b/testing': 'packages/b/src/testing.ts' }
  expect(find(files, 'packages/a')).toEqual({ names: ['a'], siblings: ofA, problems: [] })
  expect(find(files).siblings).toEqual({ a: 'packages/a/src/index.ts', ...ofA })
  expect(find(files, 'examples/apart').siblings).toEqual({})
  expect(find(files, 'node_modules/c').siblings).toEqual({})
})

test.each([
  ['@types/express', 'express'],
  ['@types/a__b/sub__x', '@a/b/sub__x'],
  ['@types/node/a__b', 'node/a__b'],
  ['@acme/a__b', '@acme/a__b'],
])('%s is imported as %s', (name, specifier) => {
  expect(importedAs(name)).toBe(specifier)
})
