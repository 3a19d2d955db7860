import { join } from 'node:path'
import { createFsFromVolume, Volume } from 'memfs'
import { createUnplugin } from 'unplugin'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { BUNDLERS, esbuildConfig } from '../support/bundlers.js'
import { folderWith, pagesIn, readFiles } from '../support/folders.js'
import { startViteDev } from '../support/servers.js'

const docsOf = (root) => readFiles(join(root, 'dist/docs'))
const APP = {
  'src/main.js': "import { Router } from 'virtual:routes'\n/** Ours. */\nexport class App extends Router {}\n",
}
const OPTIONS = { dialects: ['corndog', 'jsdoc'], sourceUrl: 'https://example.org/{path}' }
const ROUTES = '//-== Made in memory.\n\n/** Routes. */\nexport class Router {}\n'

const virtual = createUnplugin(() => ({
  name: 'routes',
  resolveId: (id) => (id === 'virtual:routes' ? '\0virtual:routes' : undefined),
  load: { filter: { id: /virtual:routes$/ }, handler: () => ROUTES },
}))

/** webpack takes `virtual:` for a URL's scheme before any plugin of unplugin's sees it. */
const appFor = (name) =>
  /pack$/.test(name) ? { 'src/main.js': APP['src/main.js'].replace('virtual:routes', 'routes') } : APP
const pluginFor = (name) =>
  /pack$/.test(name)
    ? createUnplugin(() => ({
        ...virtual.raw(),
        resolveId: (id) => (id === 'routes' ? '\0virtual:routes' : undefined),
      }))[name]()
    : virtual[name]()

describe.each(Object.entries(BUNDLERS))('%s', (name, bundler) => {
  test.each([false, true])("documents another plugin's virtual module, and links to it (strip: %s)", async (strip) => {
    const root = folderWith(appFor(name))
    expect(await bundler.build(root, { ...OPTIONS, strip }, { plugins: [pluginFor(name)] })).toMatchObject({
      errors: [],
      warnings: [],
    })
    const docs = docsOf(root)
    expect(pagesIn(docs)).toEqual(['src/main.js.html', 'virtual/routes.js.html'])
    expect(docs['virtual/routes.js.html']).toMatch(/Made in memory\.[\s\S]*Routes\./)
    expect(docs['virtual/routes.js.html']).not.toContain('example.org')
    expect(docs['src/main.js.html']).toContain('href="../virtual/routes.js.html#Router"')
  })
})

test.each(['vite', 'rollup', 'rolldown'])(
  '%s documents a module that is loaded under the path of no file',
  async (name) => {
    const root = folderWith({ 'src/main.js': "import './made.js'\nimport('/@icons/home')" })
    const ids = { './made.js': join(root, 'src/made.js'), '/@icons/home': '/@icons/home' }
    const plugin = {
      name: 'maker',
      resolveId: (id) => ids[id],
      load: (id) => (Object.values(ids).includes(id) ? ROUTES : null),
    }
    await BUNDLERS[name].build(root, { ...OPTIONS, minCoverage: 100 }, { plugins: [plugin] })
    expect(pagesIn(docsOf(root))).toEqual(['src/made.js.html', 'virtual/@icons/home.js.html'])
  },
)

test('vite dev documents a virtual module', async () => {
  const root = folderWith({ ...APP, 'index.html': '<script type="module" src="/src/main.js"></script>' })
  const { address } = await startViteDev(root, OPTIONS, { plugins: [virtual.vite()] })
  expect(await (await fetch(`${address}docs/virtual/routes.js.html`)).text()).toContain('Made in memory.')
})

test('webpack documents the files of its inputFileSystem, before any loader', async () => {
  const root = folderWith({ 'drop.cjs': "module.exports = () => 'console.log(1)'" })
  const inputFileSystem = createFsFromVolume(Volume.fromJSON({ 'src/main.js': ROUTES, 'drop.cjs': '' }, root))
  const plugins = [{ apply: (compiler) => void Object.assign(compiler, { inputFileSystem }) }]
  const more = { plugins, module: { rules: [{ test: /\.js$/, loader: join(root, 'drop.cjs') }] } }
  expect(await BUNDLERS.webpack.build(root, {}, more)).toMatchObject({ errors: [] })
  expect(docsOf(root)['src/main.js.html']).toContain('Made in memory.')
})

describe('esbuild', () => {
  test.each([
    [{}, 'virtual/stdin.ts.html'],
    [{ sourcefile: 'src/entry.ts' }, 'src/entry.ts.html'],
  ])('documents stdin with %j', async (more, page) => {
    const root = folderWith({ 'cup.ts': '//-== A cup.\nexport type Cup = 1' })
    const from = more.sourcefile ? '../cup' : './cup'
    const stdin = { contents: `import type { Cup } from '${from}'\n${ROUTES}`, loader: 'ts', resolveDir: root, ...more }
    await BUNDLERS.esbuild.build(root, {}, { entryPoints: [], stdin })
    expect(pagesIn(docsOf(root))).toEqual(['cup.ts.html', page])
  })

  test('says which modules a plugin before ours keeps from it', async () => {
    const printed = vi.spyOn(console, 'error').mockImplementation(() => {})
    onTestFinished(() => printed.mockRestore())
    const config = await esbuildConfig(folderWith(APP), OPTIONS, { logLevel: undefined })
    await (await import('esbuild')).build({ ...config, plugins: [virtual.esbuild(), ...config.plugins] })
    expect(printed.mock.calls.join()).toMatch(/Another plugin loads "virtual:routes".*put corndog\(\) first/)
  })
})
