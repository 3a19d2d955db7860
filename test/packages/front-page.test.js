import { expect, test } from 'vitest'
import { buildSite } from '../../src/api.ts'
import { buildPackage, manifest } from '../entries/build.js'
import { folderWith, textOf } from '../support/folders.js'

const format = ['html', 'markdown', 'json']
const KILN = {
  'package.json': manifest({ description: 'Fires pots.', exports: { '.': './src/index.ts', './sub': './src/sub.ts' } }),
  'src/index.ts':
    '/** Starts a <b>firing</b> & waits. */\nexport function fire() {}\n/** A shelf. */\nexport class Rack {}',
  'src/sub.ts': 'export const elsewhere = 1',
}

test("a front page without a README lists the main entry's exports", async () => {
  const { files, pageOf } = await buildPackage(KILN, { format })
  expect(files['index.html']).toContain(`<a href="${pageOf('Rack').page}.html">Rack</a> <span>A shelf.</span>`)
  expect(files['index.html']).toContain('Starts a firing &amp; waits.')
  expect(files['index.md']).toContain(`## Classes of pkg\n\n- [Rack](${pageOf('Rack').page}.md): A shelf.`)
  expect(files['index.html'] + files['index.md']).not.toContain('elsewhere')
})

test('a front page with a README lists only the entries', async () => {
  const { files } = await buildPackage(
    { ...KILN, 'README.md': '# Kiln\n\nFires pots.\n\n## Use\n\nWith care.' },
    { format },
  )
  expect(files['index.md']).toContain('[pkg/sub]')
  expect(files['index.html'] + files['index.md']).not.toContain('Rack')
})

const workspace = (root, names, fields) => ({
  'package.json': JSON.stringify({ private: true, workspaces: ['packages/*'], ...root }),
  ...Object.fromEntries(
    names.flatMap((name, index) => [
      [`packages/${index}/package.json`, manifest({ name, main: 'index.js', ...fields })],
      [`packages/${index}/index.js`, `//-== A value.\nexport const value${index} = 1`],
    ]),
  ),
})

test.each([
  ['its only package', { name: 'root' }, ['kiln'], 'kiln'],
  ['the shared scope', { name: 'anything', repository: 'me/pots' }, ['@clay/a', '@clay/b'], '@clay'],
  ['the repository', { name: 'root', repository: 'git@example.org:me/pots.git' }, ['a', '@clay/b'], 'pots'],
  ["the packages' repository", {}, ['a', 'b'], 'pots', { repository: 'https://example.org/me/pots/tree/main/a' }],
  ['its name, if that is the repository', { name: 'pots', repository: 'me/pots' }, ['@clay/a', '@clay/b'], 'pots'],
  ['its name without the placeholder', { name: 'pots-monorepo' }, ['a', 'b'], 'pots'],
  ['its name, if it is published', { name: 'root', private: false }, ['@clay/a', '@clay/b'], 'root'],
  ['no placeholder', { name: 'monorepo' }, ['a', 'b'], 'Documentation'],
])('a monorepo is titled by %s', async (_, fields, names, title, ofPackages) => {
  const root = folderWith(workspace(fields, names, ofPackages))
  for (const options of [{ entries: true, types: 'written' }, { sources: ['packages/**'] }]) {
    const { files } = await buildSite({ root, format: 'json', write: false, ...options })
    expect(JSON.parse(textOf(files)['index.json']).title).toBe(title)
  }
})

test('of several packages, the front page lists the exports of the one that names the site', async () => {
  const frontOf = async (name) =>
    (await buildPackage(workspace({ name }, ['glaze', 'kiln']), { format })).files['index.md']
  expect((await frontOf('kiln-monorepo')).match(/\[value\d/g)).toEqual(['[value1'])
  expect(await frontOf('root')).not.toContain('[value')
})

test('a private package keeps its name, whatever its entries are called', async () => {
  const files = { ...KILN, 'package.json': manifest({ name: 'shop-root', private: true }) }
  const built = await buildPackage(files, { entries: { other: 'src/sub.ts' } })
  expect(JSON.parse(built.files['index.json']).title).toBe('shop-root')
})
