import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { BUNDLERS } from '../support/bundlers.js'
import { folderWith, readFiles } from '../support/folders.js'
import { startViteDev } from '../support/servers.js'

// Real frameworks run in `npm run test:frameworks`. Here, Vite builds the client of an app whose config has a server too.
const OPTIONS = { dialects: ['corndog', 'jsdoc'], sourcePages: true }
const FULL_STACK = { builder: {}, environments: { ssr: { build: { ssr: 'src/server.js' } } } }
const about = (word) => `/** say${word} */\n`
const wordsIn = (text) => [...new Set(text.match(/(?<=say)[A-Z]\w+/g))].sort()

async function build(files, options = {}, more = FULL_STACK) {
  const root = folderWith(files)
  const said = await BUNDLERS.vite.build(root, { ...OPTIONS, ...options }, more)
  expect(said.errors).toEqual([])
  return { words: wordsIn(Object.values(readFiles(join(root, 'dist/docs'))).join()), summary: said.info.join() }
}

const SHARED = {
  'src/main.js': "import { round } from './index.js'\nconsole.log(round(Math.random()))",
  'src/index.js': "export * from './sums.js'\nexport { db } from './db.js'",
  'src/sums.js': `${about('Round')}export const round = (margin) => margin | 0\n\n${about('Margin')}export const margin = 2`,
  'src/db.js': `${about('Db')}export const db = connect()`,
}

describe('the client of an app that has a server', () => {
  test('publishes what it uses, and says what it leaves out', async () => {
    const { words, summary } = await build(SHARED)
    expect(words).toEqual(['Round'])
    expect(summary).toContain('left out of src/db.js, src/sums.js. To publish a whole file, name it in sources.')
  })

  test('publishes all of a file that sources names', async () => {
    const { words, summary } = await build(SHARED, { sources: 'src/sums.js' })
    expect(words).toEqual(['Margin', 'Round'])
    expect(summary).toContain('left out of src/db.js. ')
  })

  test('keeps the whole page of a file that browsers get whole, and says nothing', async () => {
    const { words, summary } = await build({
      'src/main.js': `//-== sayMain\n\nimport { headers } from './index.js'\nconst app = alert(headers)\nimport('./lazy.js').then(alert)`,
      'src/index.js': "//-== sayBarrel\n\nexport * from './table.js'",
      'src/table.js': '//-== sayTable\n\nexport const headers = []',
      'src/lazy.js': '//-== sayLazy\n\nexport default () => 1',
    })
    expect(words).toEqual(['Barrel', 'Lazy', 'Main', 'Table'])
    expect(summary).not.toContain('left out')
  })

  test('leaves out a file that is no script, if only unused code imports it', async () => {
    const files = {
      'src/main.js': "import { one } from './queries.js'\nimport './look.css'\nalert(one())",
      'src/queries.js': "import text from './all.sql'\nexport const one = () => 1\nexport const all = () => text",
      'src/all.sql': '-- -== sayQuery\nselect 1;',
      'src/look.css': '/* -== sayLook */\np { color: red }',
    }
    const assetsInclude = '**/*.sql'
    expect((await build(files, {}, { assetsInclude })).words).toEqual(['Look', 'Query'])
    expect((await build(files, {}, { ...FULL_STACK, assetsInclude })).words).toEqual(['Look'])
  })

  test('leaves out a branch that only the server takes', async () => {
    const main = "import { db } from './db.js'\nif (import.meta.env.SSR) db()\nalert(1)"
    expect((await build({ 'src/main.js': main, 'src/db.js': `${about('Db')}export function db() {}` })).words).toEqual(
      [],
    )
  })

  test('leaves out what a plugin cuts or replaces, and what shares a statement with that', async () => {
    const route = [
      "import { remote } from './remote.js'",
      `${about('Both')}export const handle = {}, loader = () => 1`,
      `${about('Stock')}export const stock = remote(() => 1)`,
      `${about('Page')}export default () => 1`,
    ]
    const cut = 'export const handle = {}\nexport const stock = () => fetch("/stock")\nexport default () => 1'
    const plugins = [{ name: 'cut', transform: (_, id) => (id.endsWith('route.js') ? cut : undefined) }]
    const files = {
      'src/main.js': "import * as route from './route.js'\nalert(route)",
      'src/route.js': route.join('\n\n'),
      'src/remote.js': 'export const remote = (run) => run',
    }
    expect((await build(files, {}, { ...FULL_STACK, plugins })).words).toEqual(['Page'])
  })

  test('takes a type by a type import, but no value', async () => {
    const { words, summary } = await build({
      'src/main.js': "import './view.ts'",
      'src/view.ts': "import type { loader, User } from './route'\nalert(1 as unknown as User | typeof loader)",
      'src/route.ts': `${about('User')}export interface User {}\n\n${about('Loader')}export const loader = () => 1`,
    })
    expect(words).toEqual(['User'])
    expect(summary).toContain('left out of src/route.ts.')
  })
})

test('an app without a server keeps the pages of what it does not use', async () => {
  expect((await build(SHARED, {}, {})).words).toEqual(['Db', 'Margin', 'Round'])
})

test.each([
  [{}, ['Db', 'Margin', 'Round']],
  [FULL_STACK, ['Round']],
])('vite dev without an index.html starts from what browsers ask for (%#)', async (more, words) => {
  const root = folderWith({ ...SHARED, 'src/other.js': `${about('Other')}export const other = 1` })
  const { address } = await startViteDev(root, OPTIONS, { appType: 'custom', ...more })
  for (const path of ['main', 'index', 'db']) await (await fetch(`${address}src/${path}.js`)).text()
  const pages = ['db', 'sums', 'other'].map(async (name) => (await fetch(`${address}docs/src/${name}.js.html`)).text())
  expect(wordsIn((await Promise.all(pages)).join())).toEqual(words)
})
