import { expect, test } from 'vitest'
import { wordsOfName } from '../../src/base/name-words.ts'
import { blockText } from '../../src/model/plain-text.ts'
import { linksIn } from '../site/build.js'
import { followLinks } from '../support/links.js'
import { buildPackage, manifest } from './build.js'

const shape = ({ text, items }) => (items ? { [text]: items.map(shape) } : text)
const sidebarOf = (files) => JSON.parse(files['corndog-assets/sidebar.json']).items.slice(1).map(shape)
const format = ['html', 'markdown', 'json']

const GROUPED = {
  'src/index.ts': `/** @group Valves\n * @category Pumps */\nexport const a = 1
/** @group Valves */\nexport const b = 1
export function c() {}
export class D {}
/** @category Tanks */\nexport { e } from './e'`,
  'src/e.ts': 'export const e = 1',
}

test.each([
  [{}, ['Pumps a', 'Tanks e', 'Valves b', 'Classes D', 'Functions c']],
  [{ tags: { category: 'badge' } }, ['Pumps a', 'Tanks e', 'Valves b', 'Classes D', 'Functions c']],
  [{ tags: { category: 'omit' } }, ['Valves a,b', 'Classes D', 'Functions c', 'Variables e']],
  [{ categoryOrder: ['Functions', 'Valves'] }, ['Functions c', 'Valves b', 'Pumps a', 'Tanks e', 'Classes D']],
  [{ categoryOrder: ['Tanks', '*', 'Pumps'] }, ['Tanks e', 'Valves b', 'Classes D', 'Functions c', 'Pumps a']],
])('the groups of the page and of the sidebar with %j', async (options, groups) => {
  const { files, documentAt } = await buildPackage(GROUPED, { format: ['markdown', 'json'], ...options })
  const { blocks } = documentAt(JSON.parse(files['index.json']).entries[0].page)
  const onPage = blocks.flatMap(({ rows }, at) =>
    rows ? `${blockText([blocks[at - 1]])} ${rows.map(({ name }) => name)}` : [],
  )
  expect(onPage).toEqual(groups)
  const [, ...folds] = JSON.parse(files['corndog-assets/sidebar.json']).items.at(-1).items
  expect(folds.map(({ text, items }) => `${text} ${items.map((one) => one.text)}`)).toEqual(groups)
  expect(folds.every(({ collapsed }) => collapsed)).toBe(true)
})

test('a default export is listed under its name, and once if it has that name too', async () => {
  const { files, names } = await buildPackage(
    { 'src/index.ts': 'export default function pour() {}\nexport function fill() {}\nexport function stir() {}' },
    { format },
  )
  expect(sidebarOf(files)).toEqual([{ pkg: ['Overview', { Functions: ['fill', 'pour', 'stir'] }] }])
  expect(names.pkg).toContain('default')
  const twice = await buildPackage({ 'src/index.ts': 'export function pour() {}\nexport default pour' }, { format })
  expect(sidebarOf(twice.files)).toEqual([{ pkg: ['Overview', { Functions: ['pour'] }] }])
})

test('the entries that have one export each are one list', async () => {
  const exports = Object.fromEntries(['add', 'sub', 'nl', 'client'].map((name) => [`./${name}`, `./dist/${name}.js`]))
  const { files, pageOf } = await buildPackage(
    {
      'package.json': manifest({ exports: { '.': './dist/index.js', ...exports } }),
      'src/index.ts': "export * from './add'\nexport * from './sub'",
      'src/add.ts': '/** Adds. */\nexport function add() {}\nexport interface AddOptions {}',
      'src/sub.ts': 'export function sub() {}\nexport default sub',
      'src/nl.ts': 'export const nl = 1',
      // No other entry lists this type, so the entry needs its tree.
      'src/client.ts': 'export class Client {}\nexport interface ClientOptions {}',
    },
    { format },
  )
  expect(sidebarOf(files)).toEqual([
    { pkg: ['Overview', { Functions: ['add', 'sub'] }, { Interfaces: ['AddOptions'] }] },
    { 'pkg/client': ['Overview', { Classes: ['Client'] }, { Interfaces: ['ClientOptions'] }] },
    { 'Single exports': ['pkg/add', 'pkg/nl', 'pkg/sub'] },
  ])
  expect(linksIn(files['index.html'], '.k-folder').slice(2, 5)).toEqual(
    ['add', 'nl', 'sub'].map((name) => `pkg/${name} ${pageOf(name, `pkg/${name}`).page}.html`),
  )
  expect(files['index.md']).toMatch(/## Single exports\n\n- \[pkg\/add\]\(.*\): Adds\.\n/)
  expect(followLinks(files).broken).toEqual([])
})

test.each([
  'Queries Placeholder Data Function',
  'create XML Http Request',
  'MOST_ UNBROKEN_ LETTERS',
  'Texture2D Array Source',
  'Tank:: Valve:: open_ wide',
  'shortName',
])('a name breaks as in "%s"', (words) => {
  expect(wordsOfName(words.replaceAll(' ', '')).join(' ')).toBe(words)
})
