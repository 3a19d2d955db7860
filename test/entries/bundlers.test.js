import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { buildSite } from '../../dist/api.js'
import { BUNDLERS } from '../support/bundlers.js'
import { folderWith, readFiles, textOf, writeFiles } from '../support/folders.js'
import { apiOf, manifest } from './build.js'

const OPTIONS = { entries: true, types: 'written', format: ['html', 'json'] }
const FILES = {
  // Only the bundler's input says that this output comes from `src/main.js`.
  'package.json': manifest({ exports: { '.': './dist/bundle.js', './x/*': './dist/x/*.js' } }),
  'src/index.js': 'export const wrong = 1',
  'src/main.js': "export * from './tank.js'",
  'src/tank.js': "import { Vessel } from './vessel.js'\n/** Holds. */\nexport class Tank extends Vessel {}",
  'src/vessel.js': 'export class Vessel {\n  /** Empties. */\n  drain() {}\n}',
  'src/x/a.js': 'export const a = 1',
}

test.each(Object.keys(BUNDLERS))(
  '%s finds an entry through its input, and keeps the site equal to a clean one',
  async (name) => {
    const root = folderWith(FILES)
    const built = () => readFiles(join(root, 'dist/docs'))
    const clean = async () =>
      textOf((await buildSite({ root, ...OPTIONS, entries: ['.', { pkg: 'src/main.js' }], write: false })).files)
    let builds = 0
    onTestFinished(await BUNDLERS[name].watch(root, OPTIONS, () => builds++))
    await expect.poll(() => builds, { timeout: 20_000 }).toBeGreaterThan(0)
    await expect.poll(() => apiOf(built()).names, { timeout: 20_000 }).toEqual({ pkg: ['Tank'], 'pkg/x/a': ['a'] })

    const pagesOf = (files) => Object.entries(files).filter(([path]) => path.startsWith('pkg/'))
    for (const change of [
      () => writeFiles(root, { 'src/vessel.js': FILES['src/vessel.js'].replace('Empties', 'Drains') }),
      () =>
        writeFiles(root, { 'src/main.js': "export { Tank as Barrel } from './tank.js'\nexport * from './vessel.js'" }),
      () => writeFiles(root, { 'src/x/b.js': "export { Tank } from '../tank.js'" }),
      () => rmSync(join(root, 'src/x/a.js')),
    ]) {
      change()
      const wanted = Object.fromEntries(pagesOf(await clean()))
      await expect.poll(() => Object.fromEntries(pagesOf(built())), { timeout: 20_000 }).toEqual(wanted)
    }
  },
)

test('links by declaration reference follow the exports while a bundler watches', async () => {
  const root = folderWith({
    'package.json': manifest({ exports: './src/main.js' }),
    'src/main.js': "export * from './user.js'\nexport * from './names.js'",
    'src/user.js': '/** {@inheritDoc pkg!pour} See {@link pkg#pour} and {@link Big}. */\nexport function use() {}',
    'src/names.js': 'export {}',
    'src/tank.js':
      '/** Fills. */\nexport function fill() {}\n/** Drains. */\nexport function drain() {}\nexport class Big {}',
  })
  let builds = 0
  onTestFinished(await BUNDLERS.rollup.watch(root, OPTIONS, () => builds++))
  await expect.poll(() => builds, { timeout: 20_000 }).toBeGreaterThan(0)
  const shown = () => {
    const { text, symbols } = apiOf(readFiles(join(root, 'dist/docs'))).pageOf('use')
    const links = symbols[0].body.at(-1).content.flatMap(({ to }) => to?.page.split('/').at(-1) ?? [])
    return [text.split('See')[0].trim(), ...links]
  }
  for (const [names, wanted] of [
    ['fill as pour, fill, drain', ['Fills.', 'pour']],
    ['drain as pour, fill, drain, Big as Vat', ['Drains.', 'pour', 'vat']],
    ['fill, drain', ['']],
  ]) {
    writeFiles(root, { 'src/names.js': `export { ${names} } from './tank.js'` })
    await expect.poll(shown, { timeout: 20_000 }).toEqual(wanted)
  }
})

test("an input is not taken for another entry whose path ends in the input's name", async () => {
  const target = (name) => ({ types: `./dist/types/${name}.d.ts`, default: `./dist/${name}.js` })
  const root = folderWith({
    'package.json': manifest({ exports: { '.': target('index'), './a': target('a/index') } }),
    'src/main.js': 'export const main = 1',
    'src/a/index.js': 'export const a = 1',
    'src/types.js': 'export const types = 1',
  })
  await BUNDLERS.esbuild.build(root, OPTIONS, { entryPoints: { index: 'src/main.js', 'types/index': 'src/types.js' } })
  expect(apiOf(readFiles(join(root, 'dist/docs'))).names).toEqual({ pkg: ['main'], 'pkg/a': ['a'] })
})
