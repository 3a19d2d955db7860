import { createHook } from 'node:async_hooks'
import { createServer as createHttpServer } from 'node:http'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { rolldown } from 'rolldown'
import { watch } from 'rollup'
import { createServer } from 'vite'
import { describe, expect, onTestFinished, test } from 'vitest'
import forRolldown from '../../dist/rolldown.js'
import forRollup from '../../dist/rollup.js'
import forVite from '../../dist/vite.js'
import { BUNDLERS } from '../support/bundlers.js'
import { folderWith, pagesIn, readFiles, writeFiles } from '../support/folders.js'
import { startViteDev } from '../support/servers.js'

const marked = (name) => `//-== About ${name}.\nconsole.log('${name}')\n`
const listedIn = (json) => JSON.parse(json).pages.map(({ path }) => path)
const builtIn = (root) => listedIn(readFiles(join(root, 'dist/docs'))['index.json'])
const servedAt = async (address) => listedIn(await (await fetch(`${address}docs/index.json`)).text())
const JSON_TOO = { format: ['html', 'json'] }
const PAGE = '<script type="module" src="/src/main.js"></script>'

describe('vite dev', () => {
  const FILES = {
    'src/main.js': `import('~/lazy.js')\n${marked('main')}`,
    'src/lazy.js': `import './deep.js'`,
    'src/deep.js': marked('deep'),
  }

  test.each([
    ['a top-level input', { input: 'src/main.js' }, {}],
    [
      "an environment's input",
      { environments: { client: { build: { rollupOptions: { input: 'src/main.js' } } } } },
      {},
    ],
    ['a bundled dev server', { experimental: { bundledDev: true } }, { 'index.html': PAGE }],
  ])('follows the imports with %s', async (_, config, files) => {
    const root = folderWith({ ...FILES, ...files })
    const { address } = await startViteDev(root, JSON_TOO, {
      ...config,
      resolve: { alias: { '~': join(root, 'src') } },
    })
    expect(await servedAt(address)).toEqual(['src/deep.js', 'src/main.js'])
  })

  test("passes on the app's own pages under /docs", async () => {
    const root = folderWith({ 'index.html': PAGE, 'src/main.js': marked('main'), 'docs/guide.html': 'My guide' })
    const { address } = await startViteDev(root, {})
    const text = async (path) => (await fetch(address + path, { headers: { accept: 'text/html' } })).text()
    expect(await text('docs/guide.html')).toContain('My guide')
    expect(await text('docs/route.html')).toContain('src/main.js"')
    writeFiles(root, { 'docs/index.html': 'My index' })
    expect(await text('docs/')).toContain('My index')
  })

  test('stops watching when a server in middleware mode closes', async () => {
    const root = folderWith({ 'index.html': PAGE, 'src/main.js': marked('main') })
    const open = new Set()
    const hook = createHook({
      init: (id, type) => type === 'FSEVENTWRAP' && open.add(id),
      destroy: (id) => open.delete(id),
    }).enable()
    onTestFinished(() => hook.disable())
    const config = { server: { middlewareMode: true, watch: null, ws: false }, build: { rollupOptions: {} } }
    const server = await createServer(await BUNDLERS.vite.config(root, {}, undefined, config))
    const http = createHttpServer(server.middlewares).listen(0, '127.0.0.1')
    onTestFinished(() => http.close())
    await expect.poll(() => http.address()).toBeTruthy()
    await fetch(`http://127.0.0.1:${http.address().port}/docs/`)
    await expect.poll(() => open.size).toBeGreaterThan(0)
    await server.close()
    await expect.poll(() => open.size).toBe(0)
  })
})

test("a web worker's modules join the app's site, built or served", async () => {
  const root = folderWith({
    'index.html': PAGE,
    'src/main.js': `new Worker(new URL('./sums.js', import.meta.url), { type: 'module' })\n${marked('main')}`,
    'src/sums.js': `import './deep.js'\n${marked('sums')}`,
    'src/deep.js': marked('deep'),
  })
  const more = { worker: { plugins: () => [forVite(JSON_TOO)] } }
  const all = ['src/deep.js', 'src/main.js', 'src/sums.js']
  expect(await BUNDLERS.vite.build(root, JSON_TOO, more)).toMatchObject({ errors: [], warnings: [] })
  expect(builtIn(root)).toEqual(all)
  expect(await servedAt((await startViteDev(root, JSON_TOO, more)).address)).toEqual(all)
  writeFiles(root, { 'src/main.js': marked('main') })
  await BUNDLERS.vite.build(root, JSON_TOO, more)
  expect(builtIn(root)).toEqual(['src/main.js'])
})

test('builds that run at once with one plugin leave one site, whichever writes last', async () => {
  const root = folderWith({ 'a.js': marked('a'), 'b.js': marked('b') })
  const plugin = forRolldown({ root, ...JSON_TOO })
  const late = { name: 'late', generateBundle: { order: 'post', handler: () => sleep(500) } }
  const build = async (input, ...more) =>
    (await rolldown({ cwd: root, input, logLevel: 'silent', plugins: [plugin, ...more] })).write({ dir: 'dist' })
  await Promise.all([build('a.js', late), sleep(200).then(() => build('b.js'))])
  expect(builtIn(root)).toEqual(['a.js', 'b.js'])
})

describe.each(['webpack', 'rspack'])('%s', (name) => {
  test('makes one site where one config names the default folder and the other does not', async () => {
    const root = folderWith({ 'src/main.js': marked('main'), 'src/other.js': marked('other') })
    const before = process.cwd()
    process.chdir(root)
    onTestFinished(() => process.chdir(before))
    await BUNDLERS[name].build(root, JSON_TOO, [{}, { entry: './src/other.js', output: { path: undefined } }])
    expect(builtIn(root)).toEqual(['src/main.js', 'src/other.js'])
  })

  test('strips behind thread-loader', async () => {
    const root = folderWith({ 'src/main.js': marked('main') })
    const use = [{ loader: createRequire(import.meta.url).resolve('thread-loader'), options: { workers: 1 } }]
    const said = await BUNDLERS[name].build(
      root,
      { strip: true },
      { mode: 'development', module: { rules: [{ test: /main/, use }] } },
    )
    const files = readFiles(join(root, 'dist'))
    expect(said.errors).toEqual([])
    expect(
      Object.keys(files)
        .filter((path) => /^main.*js$/.test(path))
        .map((path) => files[path].includes('About')),
    ).toEqual([false])
    expect(files['docs/src/main.js.html']).toContain('About main')
  })
})

test("Rollup's watch.include gets a warning, and the pattern that it names makes a new source start a build", async () => {
  const root = folderWith({ 'src/main.js': marked('main'), 'guides/a.kp': 'A' })
  const start = (...include) => {
    const warnings = []
    const watcher = watch({
      input: join(root, 'src/main.js'),
      output: { dir: join(root, 'dist') },
      onLog: (level, { message }) => level === 'warn' && warnings.push(message),
      plugins: [forRollup({ root, sources: 'guides/*.kp' })],
      watch: { include: [`${root}/src/**`, ...include] },
    })
    onTestFinished(() => watcher.close())
    return {
      warnings,
      watcher,
      built: new Promise((done) => watcher.on('event', ({ code }) => code === 'END' && done())),
    }
  }
  const first = start()
  await first.built
  await first.watcher.close()
  const second = start(/add '(.+)' to it/.exec(first.warnings[0])[1])
  await second.built
  await sleep(300)
  writeFiles(root, { 'guides/b.kp': 'B' })
  await expect
    .poll(() => pagesIn(readFiles(join(root, 'dist/docs'))), { timeout: 20_000 })
    .toContain('guides/b.kp.html')
  expect(second.warnings).toEqual([])
})
