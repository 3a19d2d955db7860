import { mkdirSync, symlinkSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'
import { expect, test } from 'vitest'
import { candk } from '../../src/cli/candk.ts'
import { parseFlags } from '../../src/cli/flags.ts'
import { siteJobOf } from '../../src/cli/site-job.ts'
import { run } from '../support/commands.js'
import { folderWith, REPOSITORY, readFiles } from '../support/folders.js'

const SOURCE = { 'src/a.js': '//-== Adds.\nexport const add = 1\n' }
const site = (folder, ...args) => run(folder, 'candk', '--site', ...args)
const jobOf = (args, options) =>
  siteJobOf(parseFlags(args, candk.flags), options && { file: resolve('corndog.config.js'), options })

test.each([
  ['corndog.config.js', "module.exports = require('unplugin-corndog').defineConfig({ title: 'Tank' })"],
  ['corndog.config.cjs', "module.exports = require('unplugin-corndog/api').defineConfig({ title: 'Tank' })"],
  [
    'corndog.config.mjs',
    "import { defineConfig } from 'unplugin-corndog'\nexport default defineConfig({ title: 'Tank' })",
  ],
  ['corndog.config.json', '\ufeff{ "title": "Tank" }'],
])('reads %s', (name, text) => {
  const folder = folderWith({ ...SOURCE, [name]: text })
  mkdirSync(join(folder, 'node_modules'))
  symlinkSync(REPOSITORY, join(folder, 'node_modules/unplugin-corndog'), 'junction')
  expect(site(folder).stderr).toBe('candk: 1 page in docs\n')
  expect(readFiles(join(folder, 'docs'))['index.html']).toContain('<title>Tank')
})

test('the file of a folder above is not read', () => {
  const folder = folderWith({ ...SOURCE, 'corndog.config.json': 'broken' })
  expect(site(join(folder, 'src')).status).toBe(0)
})

test.each([
  [[], 'src/a.js.md'],
  [['--root', 'app/src'], 'a.js.md'],
])("with %j, the paths in a file start at the file's root", (flags, page) => {
  const options = { root: '../app', description: 'intro.md', exclude: 'src/b.js', writeTo: 'out', format: 'markdown' }
  const folder = folderWith({
    'app/src/a.js': '//-== One.',
    'app/src/b.js': '//-== Two.',
    'app/intro.md': 'Welcome in.',
    'config/docs.json': JSON.stringify(options),
  })
  expect(site(folder, '--config', 'config/docs.json', ...flags).stderr).toBe('candk: 1 page in app/out\n')
  const files = readFiles(join(folder, 'app/out'))
  expect(files[page]).toContain('One.')
  expect(files['index.md']).toContain('Welcome in.')
})

test.each([
  ['c.mjs', 'export default {\n  title: "é",\n  a b\n}', /^c\.mjs:3:5: Expected/],
  ['c.cjs', 'module.exports = {\n\n  a b\n}', /^c\.cjs:3:\d+: Unexpected identifier/],
  ['c.mjs', '\nexport default { title: missing }', /^c\.mjs:2:\d+: missing is not defined/],
  ['c.mjs', '\nimport "./gone.js"\nexport default {}', /^c\.mjs:2:1: Cannot find module/],
  ['c.mjs', 'export const title = "a"', /^c\.mjs:1:1: the file must have as its default export an object/],
  ['c.mjs', '// titel: no\nexport default {\n  titel: "a" }', /^c\.mjs:3:3: unknown option "titel"; did you mean/],
  ['c.json', '{ "links": { "html": "/" },\n  "html": 1 }', /^c\.json:2:3: the option "html" must be one of/],
  ['c.json', '{\n  "title": "a",\n}', /^c\.json:3:1: invalid JSON: Expected double-quoted property name\n$/],
  ['c.json', '{\n  "title": word\n}', /^c\.json:2:12: invalid JSON: Unexpected token 'w'\n$/],
  ['c.json', '{\n  "root": "gone" }', /^c\.json:2:3: cannot read the root gone/],
  ['c.json', Buffer.from('{\n"title": "Café" }', 'latin1'), /^c\.json:2:1: the file is not in UTF-8/],
  ['c.mjs', Buffer.from('\ufeffexport default {}', 'utf16le'), /^c\.mjs:1:1: the file is not in UTF-8/],
  ['c.json', '\n', /^c\.json:1:1: the file is empty/],
  ['other.json', '{}', /^cannot read the config file c\.json: no such file/],
])('a broken %s is an error with its line and cause: %j', (name, text, message) => {
  const folder = folderWith({ ...SOURCE, [name]: text })
  const { status, stderr } = site(folder, '--config', name.replace('other', 'c'))
  expect(stderr.replace('candk: ', '')).toMatch(message)
  expect(status).toBe(1)
  expect(readFiles(join(folder, 'docs'))).toEqual({})
})

/** For each option, the value of its flag and what that gives. A switch has no value. */
const FLAGGED = {
  include: ['a', ['a']],
  exclude: ['a', ['a']],
  sources: ['a', ['a']],
  entries: ['a/*', ['a/*']],
  types: ['written', 'written'],
  externalLinks: ['a=https://example.org', { a: 'https://example.org' }],
  title: ['A', 'A'],
  description: ['A b', 'A b'],
  dialects: ['jsdoc,pod', ['jsdoc', 'pod']],
  capture: ['line', 'line'],
  blankLineHeaders: [undefined, true],
  languages: ['tpl=html', { tpl: 'html' }],
  encoding: ['gbk', 'gbk'],
  format: ['json', ['json']],
  css: ['a.css', resolve('a.css')],
  cssUrl: ['/a.css', '/a.css'],
  html: ['trust', 'trust'],
  sourceUrl: ['/{path}', '/{path}'],
  sourcePages: [undefined, true],
  strict: [undefined, true],
  minCoverage: ['50', 50],
  logo: ['a.svg', resolve('a.svg')],
  favicon: ['b.svg', resolve('b.svg')],
  footer: ['*A*', '*A*'],
  extraCss: ['b.css', [resolve('b.css')]],
  scripts: ['a.js', [resolve('a.js')]],
  siteUrl: ['https://example.org/', 'https://example.org/'],
  redirects: ['false', false],
  categoryOrder: ['A, *', ['A', '*']],
  uncheckedLinks: ['*.{a,b}', ['*.{a,b}']],
  frontMatter: [undefined, true],
  baseline: ['v1', 'v1'],
  versions: [undefined, true],
}
const flagOf = (name) => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)

test('every option that holds neither a function nor a table has a flag', () => {
  const ts = createRequire(import.meta.url)('typescript')
  const file = join(REPOSITORY, 'src/options.ts')
  const { statements } = ts.createSourceFile(file, ts.sys.readFile(file), ts.ScriptTarget.Latest, true)
  const names = statements
    .find((one) => one.name?.text === 'Options')
    .members.filter(({ type }) => !ts.isFunctionTypeNode(type) && type.typeName?.text !== 'Record')
    .filter(({ type }) => !(type.types ?? [type]).some(ts.isTypeLiteralNode))
    .map(({ name }) => name.text)
  expect(names).toContain('writeTo')
  expect(names.filter((name) => !(flagOf(name) in candk.flags))).toEqual([])
  expect(names.filter((name) => !(name in FLAGGED))).toEqual(['root', 'outDir', 'writeTo', 'strip'])
})

test.each(Object.entries(FLAGGED))('the flag of %s sets that option and no other', (name, [value, expected]) => {
  expect(jobOf([`--${flagOf(name)}`, ...(value ? [value] : [])]).options).toEqual({ root: resolve(), [name]: expected })
})

test('a flag wins over the file, and one that is not given leaves its option alone', () => {
  const written = Object.fromEntries(Object.entries(FLAGGED).map(([name, [, value]]) => [name, value]))
  expect(jobOf([], written).options).toEqual({ ...written, root: resolve() })
  expect(jobOf(['-b', '-M', '-X', 'b', '--redirects', 'typedoc'], written).options).toEqual({
    ...written,
    root: resolve(),
    blankLineHeaders: false,
    format: 'markdown',
    exclude: ['b'],
    redirects: 'typedoc',
  })
})

test.each([
  [[], { root: 'src' }, 'docs'],
  [[], { root: 'src', outDir: 'a' }, 'src/a'],
  [[], { outDir: 'a', writeTo: 'b' }, 'b'],
  [['--out-dir', 'c'], { writeTo: 'b' }, 'c'],
  [['--write-to', 'c'], { root: 'src', writeTo: 'b' }, 'c'],
])('with the flags %j and the file %j, the site goes into %s', (flags, options, folder) => {
  expect(jobOf(flags, options).docsFolder).toBe(resolve(folder))
})
