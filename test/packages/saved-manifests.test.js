import { expect, test } from 'vitest'
import { createResolver } from '../../src/inputs/resolver.ts'
import { buildPackage } from '../entries/build.js'
import { folderWith } from '../support/folders.js'

const withField = (field) => (text) => text.replace('{', `{${field},`)
const latin1 = (text) => Buffer.from(withField('"author":"René"')(text), 'latin1')

/** Ways to save a package.json that Node 20 takes, and whether each needs a guess. */
const SAVED = {
  'a Latin-1 letter': [latin1, true],
  'a BOM': [(text) => `\ufeff${text}`, false],
  'a BOM and a Latin-1 letter': [(text) => Buffer.concat([Buffer.from('\ufeff'), latin1(text)]), true],
  'half of a surrogate pair': [withField('"description":"\\ud83d"'), false],
  'a huge number': [withField('"limit":1e999'), false],
  'deep nesting': [withField(`"tree":${'['.repeat(2000)}${']'.repeat(2000)}`), false],
}

const filesSavedBy = (save) => {
  const manifest = (fields) => save(JSON.stringify(fields))
  return {
    'package.json': manifest({
      name: 'pkg',
      exports: { '.': './src/index.ts', './own': './src/own.ts' },
      imports: { '#inner': './src/inner.ts' },
    }),
    'tsconfig.json': '{ "extends": "./config/base.json", "compilerOptions": { "module": "preserve" } }',
    'config/base.json': '{ "compilerOptions": { "paths": { "@/*": ["../src/*"] } } }',
    'src/index.ts': ['./near.js', './folder', './typed.js', '@/aliased', '#inner', 'pkg/own']
      .map((specifier) => `export * from '${specifier}'\n`)
      .join(''),
    ...Object.fromEntries(
      ['near', 'aliased', 'inner', 'own'].map((name) => [`src/${name}.ts`, `export const ${name} = 1`]),
    ),
    'src/folder/index.ts': 'export const folder = 1',
    'src/typed.js': 'export const typed = 1',
    'src/typed.d.ts': 'export declare const typed: number',
    'node_modules/new/package.json': manifest({ exports: { types: './t/a.d.ts', import: './a.js' } }),
    'node_modules/new/a.js': '',
    'node_modules/new/t/a.d.ts': '',
    'node_modules/old/package.json': manifest({ main: 'a.js', types: 't/a.d.ts' }),
    'node_modules/old/a.js': '',
    'node_modules/old/t/a.d.ts': '',
  }
}

test.each(Object.keys(SAVED).flatMap((how) => ['written', 'inferred'].map((types) => [how, types])))(
  'a package.json with %s loses no re-export, with %s types',
  async (how, types) => {
    const [save, isGuessed] = SAVED[how]
    const { names, warnings } = await buildPackage(filesSavedBy(save), { types })
    expect(names.pkg.toSorted()).toEqual(['aliased', 'folder', 'inner', 'near', 'own', 'typed'])
    expect(warnings).toEqual(isGuessed ? [expect.stringContaining('its encoding is guessed')] : [])
  },
)

test.each(Object.keys(SAVED))('specifiers lead to the same files when each package.json has %s', (how) => {
  const [plain, saved] = [String, SAVED[how][0]].map((save) => {
    const root = `${folderWith(Object.fromEntries(Object.entries(filesSavedBy(save)).map(([path, text]) => [`c#/${path}`, text])))}/c#`
    const { resolve } = createResolver(root)
    const found = ['new', 'old', './typed.js', 'new/a.js', './gone'].map((one) => resolve(one, `${root}/src/index.ts`))
    return JSON.stringify(found).replaceAll(root, '')
  })
  expect(plain).toContain('{"file":"/node_modules/new/a.js","types":"/node_modules/new/t/a.d.ts"}')
  expect(saved).toBe(plain)
})
