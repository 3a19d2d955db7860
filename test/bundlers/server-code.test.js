import { join } from 'node:path'
import { svelte } from '@sveltejs/vite-plugin-svelte'
import vue from '@vitejs/plugin-vue'
import { createBuilder } from 'vite'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { resolveOptions } from '../../src/options.ts'
import { createSiteProject } from '../../src/project/site-project.ts'
import { arrange, faultsIn } from '../support/arrangements.js'
import { BUNDLERS } from '../support/bundlers.js'
import { linkPackages } from '../support/examples.js'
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

  test.each(['written', 'inferred'])("prints no value that the client's output lacks, with %s types", async (types) => {
    const root = folderWith({
      'src/main.js': "import { base, copy, get } from './api.ts'\nalert([base, copy, get])",
      'src/api.ts': [
        "/** The base. */\nexport const base = import.meta.env.SSR ? 'sayInternal' : '/sayApi'",
        '/** A copy. */\nexport const copy = base',
        "/** Gets. */\nexport const get = (port = ON_SERVER ? 54321 : 443, host = ON_SERVER && 'sayHost') => port + host",
      ].join('\n\n'),
      'src/env.d.ts': 'declare const ON_SERVER: boolean\ninterface ImportMeta { env: { SSR: boolean } }',
    })
    linkPackages(root, 'typescript')
    const said = await BUNDLERS.vite.build(root, { ...OPTIONS, types }, { ...FULL_STACK, define: { ON_SERVER: false } })
    const docs = readFiles(join(root, 'dist/docs'))
    expect(wordsIn(Object.values(docs).join())).toEqual(['Api'])
    expect(docs['src/api.ts.html'].match(/54321|443/g)).toEqual(['443'])
    expect(said.info.join()).toContain('left out of src/api.ts.')
  })

  test('leaves out the comments of a branch that is gone, unless sources names the file', async () => {
    const files = {
      'src/main.js': [
        '//-== sayAbove\nif (import.meta.env.SSR) alert(1)',
        'if (import.meta.env.SSR) {\n//-== sayServer\nalert(2)\n} else {\n//-== sayClient\nalert(2)\n}',
        'if (Math.random()) {\n//-== sayEither\nalert(3)\n}',
      ].join('\n\n'),
    }
    expect((await build(files)).words).toEqual(['Client', 'Either'])
    expect((await build(files, { sources: 'src/main.js' })).words).toEqual(['Above', 'Client', 'Either', 'Server'])
  })

  test('takes of a file of types only those that are imported, and those that they name', async () => {
    const { words, summary } = await build({
      'src/main.js': "import './view.ts'",
      'src/view.ts': "import type { User } from './server/types'\nalert(1 as unknown as User)",
      'src/server/types.ts': [
        '//-== sayFile',
        `${about('User')}export interface User { role: Role }`,
        `${about('Role')}type Role = string`,
        `${about('Secret')}export interface Secret {}`,
      ].join('\n\n'),
    })
    expect(words).toEqual(['Role', 'User'])
    expect(summary).toContain('left out of src/server/types.ts.')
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

const SEEDS = Array.from({ length: Number(process.env.SEEDS ?? 6) }, (_, index) => index + 1)

test.each(SEEDS)(
  "no word of the server's is deployed, and no comment of the client's is lost (seed %i)",
  async (seed) => {
    // A plugin's constant is no flag that is known by name, so only the client's output shows what it removes.
    const flags = [['import.meta.env.SSR'], ['ON_SERVER'], ['!IN_BROWSER']]
    // Outside production, Vue hands a component's imports to its template, and so uses them.
    vi.stubEnv('NODE_ENV', 'production')
    onTestFinished(() => vi.unstubAllEnvs())
    const arranged = arrange({ seed, size: 12, flags, component: seed % 2 ? 'vue' : 'svelte' })
    const files = Object.entries(arranged.files).map(([path, text]) => [`src/${path}`, text])
    const main = "import { onClient } from './client.js'\nalert(onClient())"
    const root = folderWith({ ...Object.fromEntries(files), 'src/main.js': main })
    linkPackages(root, 'vue', 'svelte', 'typescript')
    const more = { define: { ON_SERVER: 'false', IN_BROWSER: 'true' }, plugins: [vue(), svelte({ configFile: false })] }
    const options = { ...OPTIONS, types: seed % 3 ? 'written' : 'inferred' }
    expect((await BUNDLERS.vite.build(root, options, { ...FULL_STACK, ...more })).errors).toEqual([])
    const docs = Object.values(readFiles(join(root, 'dist/docs'))).join()
    expect(faultsIn(docs, arranged)).toEqual({ leaked: [], lost: [] })
  },
)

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

test.each([
  ['', true],
  [" + 'sayServer'", false],
])('the page of a saved file is made alone only if browsers get all of that file (%#)', async (more, isAlone) => {
  const code = `${about('Base')}export const base = '/'`
  const root = folderWith({ 'main.js': code + more })
  const id = join(root, 'main.js')
  const project = createSiteProject(resolveOptions({ dialects: ['jsdoc'] }), root)
  await project.build({ bundle: { ids: [id], parts: new Map(), texts: new Map(more ? [[id, code]] : []) } })
  expect((await project.preview('main.js', 'main.js')) !== undefined).toBe(isAlone)
})

describe('an app with a server whose framework is not known', () => {
  const ENTRY = {
    name: 'entry',
    resolveId: (id) => (id === 'virtual:entry' ? `\0${id}` : undefined),
    load: (id) => (id === '\0virtual:entry' ? "import 'frame/start.js'" : undefined),
  }
  const FILES = {
    ...SHARED,
    'src/server.js': "//-== sayServer\nimport { margin } from './sums.js'\nconsole.log(margin)",
    'node_modules/frame/start.js': "import '/src/main.js'",
  }
  const configOf = (root) => ({
    appType: 'custom',
    builder: {},
    plugins: [ENTRY],
    optimizeDeps: { exclude: ['frame'] },
    build: { rollupOptions: {} },
    environments: {
      client: { build: { outDir: 'dist/client', rollupOptions: { input: 'virtual:entry' } } },
      ssr: { build: { outDir: 'dist/server', ssr: join(root, 'src/server.js') } },
    },
  })
  const unknownRoutes = ({ info }) => info.filter((line) => line.includes('routes are not known')).length

  test.each([
    [{}, 'client/docs', 1],
    [{ outDir: 'manual' }, 'client/manual', 0],
  ])(
    'gets one site, in its client, and hears of its routes until it sets outDir (%#)',
    async (options, site, notes) => {
      const root = folderWith(FILES)
      const said = { info: [], warnings: [] }
      const config = await BUNDLERS.vite.config(root, { ...OPTIONS, ...options }, said, configOf(root))
      await (await createBuilder(config)).buildApp()
      const pages = Object.entries(readFiles(join(root, 'dist'))).filter(([path]) => path.endsWith('.html'))
      expect(pages.filter(([path]) => !path.startsWith(site))).toEqual([])
      expect([wordsIn(pages.join()), unknownRoutes(said)]).toEqual([['Round'], notes])
    },
  )

  test('has docs under vite dev before a browser opens it', async () => {
    const root = folderWith(FILES)
    const { address, said } = await startViteDev(root, OPTIONS, configOf(root))
    expect(wordsIn(await (await fetch(`${address}docs/src/sums.js.html`)).text())).toEqual(['Round'])
    expect(unknownRoutes(said)).toBe(1)
  })

  test('keeps the site of its server if it has no client', async () => {
    const root = folderWith(FILES)
    const config = await BUNDLERS.vite.config(root, OPTIONS, undefined, { ...FULL_STACK, build: { rollupOptions: {} } })
    const builder = await createBuilder(config)
    await builder.build(builder.environments.ssr)
    expect(wordsIn(Object.values(readFiles(join(root, 'dist/docs'))).join())).toContain('Server')
  })
})
