import { expect, test } from 'vitest'
import { resolveOptions } from '../../src/options.ts'
import { createSiteProject } from '../../src/project/site-project.ts'
import { folderWith, textOf } from '../support/folders.js'

const FILES = {
  'package.json': '{\n"name": "tea",\n"author": "René",\n"exports": "./src/index.ts"\n}',
  'tsconfig.json': '{\n"compilerOptions": {\n"paths": {\n"@/*": ["./src/*"]\n}\n}\n}',
  'src/index.ts': "export { brew } from '@/brew'",
  'src/brew.ts': '/** Brews. */\nexport function brew(): void {}',
}
const wide = (name) => Buffer.from(`\ufeff${FILES[name]}`, 'utf16le')

async function build(files, sources = []) {
  const options = resolveOptions({ entries: '.', types: 'written', sources })
  const built = await createSiteProject(options, folderWith({ ...FILES, ...files })).build({})
  return { pages: textOf(built.files), said: built.diagnostics.map((one) => `${one.file}:${one.line}: ${one.message}`) }
}

test.each([
  ['package.json:3: the file is not UTF-8', { 'package.json': Buffer.from(FILES['package.json'], 'latin1') }],
  ['line 3 is not UTF-8', { 'package.json': Buffer.from(FILES['package.json'].replace('René', '\x83\x5c'), 'latin1') }],
  ['package.json:1: the file is UTF-16', { 'package.json': wide('package.json') }],
  ['tsconfig.json:1: the file is UTF-16', { 'tsconfig.json': wide('tsconfig.json') }],
  [
    'tsconfig.json:4: a path in "paths" has a backslash',
    { 'tsconfig.json': FILES['tsconfig.json'].replace('./src/', '.\\\\src\\\\') },
  ],
])('%s', async (message, files) => expect((await build(files)).said).toContainEqual(expect.stringContaining(message)))

test('a .markdown guide is read, with front matter after an empty line', async () => {
  const { pages, said } = await build({ 'a.markdown': '\n---\ntitle: Steeping\norder: x\n---\nText' }, '*.markdown')
  expect(pages['a.html']).toMatch(/<title>Steeping/)
  expect(said).toEqual(['a.markdown:4: order in the front matter must be a number'])
})

test('front matter in TOML is left out, with a warning', async () => {
  const { pages, said } = await build({ 'a.md': '+++\ndraft = "zebra"\n+++\n# Steeping' }, 'a.md')
  expect([/<title>Steeping/.test(pages['a.html']), pages['a.html'].includes('zebra')]).toEqual([true, false])
  expect(said).toEqual([expect.stringMatching(/^a.md:1: front matter in TOML/)])
})
