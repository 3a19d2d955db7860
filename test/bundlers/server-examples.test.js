import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createBuilder } from 'vite'
import { expect, test } from 'vitest'
import { BUNDLERS } from '../support/bundlers.js'
import { folderWith, readFiles } from '../support/folders.js'
import { fence } from '../support/live.js'

const GUIDES = { sources: '*.md' }
const guideOf = (imports) =>
  imports.map(([name, from]) => fence('js', `import { ${name} as one } from '${from}'`, 'console.log(one)')).join('')
const refusedIn = (warnings) => warnings.flatMap((one) => /it loads (\S+), which/.exec(one)?.[1] ?? []).sort()

/** Copies each frame, as a plugin that compresses does. */
const copier = {
  name: 'copier',
  writeBundle({ dir }) {
    for (const path of readdirSync(dir, { recursive: true }).filter((one) => one.endsWith('frame.html')))
      writeFileSync(join(dir, `${path}.gz`), readFileSync(join(dir, path)))
  },
}

/** Cuts `loader` out of a route, as a framework does. Like one, it has no part in the examples' build. */
const cutter = {
  name: 'cutter',
  transform(code, id) {
    const isApps = this.environment.config.build.outDir.endsWith('client')
    return isApps && id.endsWith('route.js') ? code.replace(/^export const loader.*/m, '') : undefined
  },
}

async function buildApp(order) {
  const root = folderWith({
    'src/main.js': "import { round } from './index.js'\nimport { page } from './route.js'\nalert([round, page])",
    'src/server.js': "import { margin, round, till } from './index.js'\nconsole.log(margin, round, till)",
    'src/index.js': "export * from './sums.js'\nexport * from './till.js'",
    'src/sums.js': ['round', 'spare', 'margin'].map((name) => `export const ${name} = () => 'has-${name}'`).join('\n'),
    'src/till.js': "export const till = () => 'has-till'",
    'src/route.js': "export const page = () => 1\nexport const loader = () => 'has-loader'",
    'src/demo.js': "export const demo = () => 'has-demo'",
    'guide.md': guideOf([
      ...['round', 'spare', 'margin', 'till'].map((name) => [name, './src/index.js']),
      ['loader', './src/route.js'],
      ['demo', './src/demo.js'],
    ]),
  })
  const said = { info: [], warnings: [] }
  const environments = {
    client: { build: { outDir: 'dist/client', rollupOptions: { input: join(root, 'src/main.js') } } },
    ssr: { build: { outDir: 'dist/server', ssr: join(root, 'src/server.js') } },
  }
  const more = { builder: {}, environments, build: { rollupOptions: {} }, plugins: [cutter, copier] }
  const builder = await createBuilder(await BUNDLERS.vite.config(root, GUIDES, said, more))
  for (const name of order) await builder.build(builder.environments[name])
  const docs = Object.values(readFiles(join(root, 'dist/client/docs'))).join()
  return { published: [...new Set(docs.match(/(?<=has-)\w+/g))].sort(), refused: refusedIn(said.warnings) }
}

test.each([
  ['ssr', 'client'],
  ['client', 'ssr'],
])("an example has no code that only the server's build holds, when %s is built first", async (...order) => {
  expect(await buildApp(order)).toEqual({
    published: ['demo', 'round', 'spare'],
    refused: ['src/route.js', 'src/sums.js', 'src/till.js'],
  })
})

test('an example has no code that the framework cuts out of a module, though no server is built', async () => {
  const { published, refused } = await buildApp(['client'])
  expect([published.includes('loader'), refused]).toEqual([false, ['src/route.js']])
})

test("an example has no private file, and no module that calls itself the server's", async () => {
  const files = {
    'settings/.env.local': 'KEY=hunter2',
    'tls.pem': 'hunter2',
    'marked.js': "import 'frame/server-only'\nexport default 'hunter2'",
    'remote.ts': "import { createServerFn as make } from 'frame'\nexport default make('hunter2')",
  }
  const root = folderWith({
    ...files,
    'src/main.js': '',
    'node_modules/frame/index.js': 'export const createServerFn = alert',
    'node_modules/frame/server-only.js': '',
    'guide.md': guideOf(Object.keys(files).map((path) => ['default', `./${path}${/s$/.test(path) ? '' : '?raw'}`])),
  })
  const { warnings } = await BUNDLERS.vite.build(root, GUIDES)
  expect(refusedIn(warnings)).toEqual(Object.keys(files).sort())
  expect(JSON.stringify(readFiles(join(root, 'dist')))).not.toContain('hunter2')
})
