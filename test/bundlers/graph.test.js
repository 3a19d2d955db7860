import { mkdirSync, readFileSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import alias from '@rollup/plugin-alias'
import commonjs from '@rollup/plugin-commonjs'
import { nodeResolve } from '@rollup/plugin-node-resolve'
import { transform } from 'esbuild'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { buildSite } from '../../dist/api.js'
import { BUNDLERS } from '../support/bundlers.js'
import { folderWith, pagesIn, readFiles, textOf, writeFiles } from '../support/folders.js'
import { startViteDev } from '../support/servers.js'

const require = createRequire(import.meta.url)
const OPTIONS = { dialects: ['corndog', 'jsdoc'], title: 'Tea' }
const docsOf = (root) => readFiles(join(root, 'dist/docs'))

/** What each bundler needs for TypeScript, and for an alias `~models` that no tsconfig knows. */
function setUp(name, root) {
  const aliases = { '~models': join(root, 'src/models') }
  const typescript = {
    name: 'typescript',
    transform: (code, id) => (id.endsWith('.ts') ? transform(code, { loader: 'ts', sourcemap: true }) : null),
  }
  const webpackLike = (rule) => ({
    resolve: { alias: aliases, extensions: ['.ts', '.js'] },
    module: { rules: [{ test: /\.ts$/, ...rule }] },
  })
  return {
    vite: { resolve: { alias: aliases } },
    rollup: {
      plugins: [
        alias({ entries: aliases }),
        nodeResolve({ extensions: ['.ts', '.js'] }),
        typescript,
        commonjs({ extensions: ['.ts', '.js'] }),
      ],
    },
    rolldown: { resolve: { alias: aliases } },
    webpack: webpackLike({ loader: require.resolve('ts-loader'), options: { transpileOnly: true } }),
    rspack: webpackLike({ loader: 'builtin:swc-loader' }),
    esbuild: { alias: aliases },
  }[name]
}

const APP = {
  'package.json': '{ "sideEffects": false }',
  'tsconfig.json': '{ "compilerOptions": { "target": "es2022", "module": "esnext", "moduleResolution": "bundler" } }',
  'src/main.js': "import { brew } from './brew.ts'\nconsole.log(brew())\n",
  'src/brew.ts': `import type { Leaf } from '~models/leaf'
import { User } from './server'
import { used } from './parts'
/** Brews. */
export function brew(leaf?: Leaf, user?: User) { return used }
`,
  'src/models/leaf.ts': '/** A leaf. */\nexport interface Leaf {}\n/** A stem. */\nexport type Stem = 1\n',
  'src/server.ts':
    "import './broken'\n/** A user. */\nexport interface User {}\n/** SECRET. */\nexport const key = 1\n",
  'src/parts/index.ts': "export { used } from './used'\nexport { unused } from './unused'\n",
  'src/parts/used.ts': '/** Used. */\nexport const used = 1\n',
  'src/parts/unused.ts': "import { step } from './step'\n/** Unused. */\nexport const unused = step\n",
  'src/parts/step.ts': '/** A step. */\nexport const step = 1\n/** Another. */\nexport const other = 1\n',
}
const PAGES = ['brew', 'models/leaf', 'parts/step', 'parts/unused', 'parts/used', 'server'].map(
  (one) => `src/${one}.ts.html`,
)

test('all six give one site of type-only imports, aliases and unused re-exports, and an unchanged app', async () => {
  const sites = []
  for (const [name, bundler] of Object.entries(BUNDLERS)) {
    const root = folderWith(APP)
    await bundler.build(root, null, setUp(name, root))
    const bare = readFiles(join(root, 'dist'))
    expect(await bundler.build(root, OPTIONS, setUp(name, root)), name).toMatchObject({ errors: [], warnings: [] })
    expect(readFiles(join(root, 'dist')), name).toMatchObject(bare)
    expect(pagesIn(docsOf(root)), name).toEqual(PAGES)
    sites.push(docsOf(root))
    expect(docsOf(root), name).toEqual(sites[0])
  }
  expect(sites[0]['src/brew.ts.html']).toMatch(/href="models\/leaf\.ts\.html#Leaf".*href="server\.ts\.html#User"/)
  expect(sites[0]['src/models/leaf.ts.html']).toContain('A stem.')
  expect(Object.values(sites[0]).join()).not.toContain('SECRET')
})

test('vite dev gives the site of a build', async () => {
  const root = folderWith({ ...APP, 'index.html': '<script type="module" src="/src/main.js"></script>' })
  await BUNDLERS.vite.build(root, OPTIONS, setUp('vite', root))
  const { address } = await startViteDev(root, OPTIONS, setUp('vite', root))
  const manifest = 'corndog-assets/manifest.json'
  expect(await (await fetch(`${address}docs/${manifest}`)).text()).toBe(docsOf(root)[manifest])
})

describe.each(Object.entries(BUNDLERS))('%s', (name, bundler) => {
  test('watches the files that only the graph reads', async () => {
    const paths = (folder) => `{ "compilerOptions": { "paths": { "@/*": ["../${folder}/*"] } } }`
    const type = (text) => `/** ${text} */\nexport interface Cup {}\n`
    const root = folderWith({
      'tsconfig.json': '{ "extends": "./config/base.json" }',
      'config/base.json': paths('one'),
      'src/main.js':
        "/** @import { Cup } from '@/all' */\n/** @import { Pot } from '@/later/pot' */\n/** A {@link Cup}. */\nexport const a = 1\n",
      'one/all/index.ts': "export * from '../first'",
      'one/first.ts': type('First.'),
      'one/second.ts': type('Second.'),
      'two/all.ts': type('Of another folder.'),
    })
    mkdirSync(join(root, 'two/later'))
    onTestFinished(await bundler.watch(root, OPTIONS, () => {}))
    const edits = [
      ['First.', () => {}],
      ['Edited.', () => writeFiles(root, { 'one/first.ts': type('Edited.') })],
      ['Second.', () => writeFiles(root, { 'one/all/index.ts': "export * from '../second'" })],
      ['In its place.', () => writeFiles(root, { 'one/all.ts': type('In its place.') })],
      ['Second.', () => rmSync(join(root, 'one/all.ts'))],
      ['Of another folder.', () => writeFiles(root, { 'config/base.json': paths('two') })],
      ['A pot.', () => writeFiles(root, { 'two/later/pot.ts': '/** A pot. */\nexport type Pot = 1' })],
    ]
    for (const [text, edit] of edits) {
      edit()
      const clean = textOf(
        (await buildSite({ ...OPTIONS, root, sources: 'src/main.js', outDir: 'unused', write: false })).files,
      )
      expect(clean['index.html']).toContain(text)
      await vi.waitFor(() => expect(docsOf(root), text).toEqual(clean), { timeout: 20_000, interval: 40 })
    }
  })

  test('extracts each module once, as it passes', async () => {
    const events = []
    const dialect = { name: 'spy', extensions: ['js'], parse: ({ path }) => void events.push(path) }
    const end = () => void events.push('end')
    const listener = {
      name: 'listener',
      buildEnd: end,
      apply: /pack$/.test(name) ? (compiler) => compiler.hooks.finishMake.tap('end', end) : undefined,
    }
    const root = folderWith({ 'src/main.js': "import './a.js'", 'src/a.js': 'console.log(1)' })
    await bundler.build(root, { dialects: [dialect] }, name === 'esbuild' ? {} : { plugins: [listener] })
    expect([...events.slice(0, 2).sort(), ...events.slice(2)]).toEqual([
      'src/a.js',
      'src/main.js',
      ...(name === 'esbuild' ? [] : ['end']),
    ])
  })
})

test.each(['vite', 'rollup', 'rolldown'])(
  '%s: a real file is read as it was saved, not as a plugin loads it',
  async (name) => {
    const root = folderWith({ 'src/main.js': Buffer.from('\ufeff//-== Crème.\nconsole.log(1)\n', 'utf16le') })
    const load = (id) => (id.endsWith('main.js') ? readFileSync(id, 'utf16le').replace('Crème', 'Rewritten') : null)
    await BUNDLERS[name].build(root, {}, { plugins: [{ name: 'loader', load }] })
    expect(docsOf(root)['src/main.js.html']).toContain('Crème.')
  },
)
