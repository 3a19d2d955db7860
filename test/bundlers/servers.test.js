import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { get } from 'node:http'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import * as esbuild from 'esbuild'
import { preview } from 'vite'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import webpack from 'webpack'
import WebpackDevServer from 'webpack-dev-server'
import { BUNDLERS, esbuildConfig } from '../support/bundlers.js'
import { createApp, OPTIONS } from '../support/changes.js'
import { folderWith, writeFiles } from '../support/folders.js'
import { LOOPBACK, startViteDev } from '../support/servers.js'

const WAIT = { timeout: 20_000 }
const PAGE = '<script type="module" src="/src/main.js"></script>'
const APP = {
  'index.html': PAGE,
  'src/main.js': "//-== Main.\nwindow.go = () => import('./lazy.js')\n",
  'src/lazy.js': '//-== A lazy route.\nexport default 1\n',
}
const textAt = async (url) => (await fetch(url)).text()

describe('vite dev', () => {
  test('serves the whole site from memory before the app was opened, and prints its address', async () => {
    const root = folderWith(APP)
    const { server, said, address } = await startViteDev(root, {}, { base: '/app/' })
    server.printUrls()
    expect(said.info.at(-1)).toBe(`  ➜  Docs:    ${address}docs/`)
    expect(await textAt(`${address}docs`)).toContain('A lazy route.')
    expect((await fetch(`${address}docs/corndog-assets/style.css`)).headers.get('content-type')).toContain('text/css')
    expect(existsSync(join(root, 'dist'))).toBe(false)
  })

  test('finds the modules of inline scripts and linked stylesheets', async () => {
    const page = '<link rel="stylesheet" href="./a.css"><script type="module">import "./src/lazy.js"</script>'
    const { address } = await startViteDev(
      folderWith({ ...APP, 'index.html': page, 'a.css': '/* -== Colours. */' }),
      {},
    )
    const index = await textAt(`${address}docs/`)
    expect(['Colours.', 'A lazy route.', 'Main.'].map((text) => index.includes(text))).toEqual([true, true, false])
  })

  test('equals a clean build after each kind of change', async () => {
    const root = folderWith({ 'index.html': PAGE })
    const app = createApp(root)
    const { address } = await startViteDev(root, OPTIONS)
    for (const [name, change] of Object.entries(app.changes)) {
      await textAt(`${address}docs/`)
      change(1)
      // The manifest has the checksum of every file.
      const manifest = 'corndog-assets/manifest.json'
      const clean = (await app.clean())[manifest]
      await vi.waitFor(async () => expect(await textAt(`${address}docs/${manifest}`), name).toBe(clean), WAIT)
    }
  })

  test('makes the page of an edited file alone, as a whole build would, and the rest when it is asked for', async () => {
    const tank = (text) => `/** ${text} */\nexport class Tank {\n  /** ${text} */\n  drain() {}\n}\n`
    const root = folderWith({
      'index.html': '<script type="module" src="/barrel.js"></script>',
      'barrel.js':
        "import { Tank } from './tank.js'\n/** A barrel. */\nexport class Barrel extends Tank { drain() {} }",
      'tank.js': tank('Old.'),
    })
    let crawls = 0
    const counter = { name: 'counter', transformIndexHtml: () => void crawls++ }
    const { address, server } = await startViteDev(root, { dialects: ['jsdoc'] }, { plugins: [counter] })
    await textAt(`${address}docs/tank.js.html`)
    // The watchers look at every file once after a build.
    await sleep(500)
    const heard = once(server.watcher, 'change')
    writeFiles(root, { 'tank.js': tank('New, like {@link Barrel} and {@link Nothing}.') })
    await heard
    const alone = await textAt(`${address}docs/tank.js.html`)
    await textAt(`${address}docs/corndog-assets/tree.js`)
    expect([crawls, alone]).toEqual([1, expect.stringMatching(/New, like.*2 problems/s)])
    expect(await textAt(`${address}docs/barrel.js.html`)).toContain('New, like')
    expect(await textAt(`${address}docs/tank.js.html`)).toBe(alone)
  })

  test('makes the whole site when two files were edited, since the page of one may show the other', async () => {
    const tank = (text) => `/** A tank. */\nexport class Tank {\n  /** ${text} */\n  drain() {}\n}\n`
    const barrel = (text) =>
      `import { Tank } from './tank.js'\n/** ${text} */\nexport class Barrel extends Tank { drain() {} }\n`
    const root = folderWith({ 'barrel.js': barrel('Old barrel.'), 'tank.js': tank('Old drain.') })
    const { address, server } = await startViteDev(root, { sources: '*.js', dialects: ['jsdoc'] })
    expect(await textAt(`${address}docs/barrel.js.html`)).toContain('Old drain.')
    // The watchers look at every file once after a build.
    await sleep(500)
    for (const edit of [{ 'barrel.js': barrel('New barrel.') }, { 'tank.js': tank('New drain.') }]) {
      const heard = once(server.watcher, 'change')
      writeFiles(root, edit)
      await heard
    }
    expect(await textAt(`${address}docs/barrel.js.html`)).toMatch(/New barrel\..*New drain\./s)
  })

  test("serves only generated files, and leaves the app's own docs folder to Vite", async () => {
    const root = folderWith({ ...APP, 'secret.html': 'secret', 'docs/own.js': 'export default "own"' })
    const { address } = await startViteDev(root, {})
    const statusAt = (server, path) =>
      new Promise((resolve) =>
        get({ host: '127.0.0.1', port: new URL(server).port, path }, (response) =>
          resolve(response.resume().statusCode),
        ),
      )
    const { address: plain } = await startViteDev(root, null)
    for (const path of ['/docs/../secret.html', '/docs/%2e%2e/secret.html'])
      expect(await statusAt(address, path), path).toBe(await statusAt(plain, path))
    expect(await statusAt(address, '/docs/corndog-assets/../../package.json')).toBe(404)
    expect(await textAt(`${address}docs/own.js`)).toContain('"own"')
  })
})

test('vite preview serves the built docs', async () => {
  const root = folderWith(APP)
  await BUNDLERS.vite.build(root, {}, { build: { rollupOptions: {} } })
  const server = await preview(await BUNDLERS.vite.config(root, {}, undefined, { preview: LOOPBACK }))
  onTestFinished(() => server.close())
  expect(await textAt(`${server.resolvedUrls.local[0]}docs`)).toContain('A lazy route.')
})

test('webpack-dev-server serves the docs and drops a stale page', async () => {
  const root = folderWith(APP)
  const compiler = webpack(
    await BUNDLERS.webpack.config(root, {}, undefined, {
      mode: 'development',
      stats: 'none',
      output: { filename: '[name].js' },
    }),
  )
  const server = new WebpackDevServer({ ...LOOPBACK, static: false, setupExitSignals: false }, compiler)
  await server.start()
  onTestFinished(() => server.stop())
  const docs = `http://127.0.0.1:${server.server.address().port}/docs/`
  expect(await textAt(docs)).toContain('A lazy route.')
  writeFiles(root, { 'src/main.js': '//-== Alone.\n' })
  await vi.waitFor(async () => expect((await fetch(`${docs}src/lazy.js.html`)).status).toBe(404), WAIT)
  expect([await textAt(docs), existsSync(join(root, 'dist'))]).toEqual([expect.stringContaining('Alone.'), false])
})

test("esbuild's serve() serves the docs from servedir", async () => {
  const root = folderWith(APP)
  const context = await esbuild.context(await esbuildConfig(root, {}))
  onTestFinished(() => context.dispose())
  const { port } = await context.serve({ ...LOOPBACK, servedir: join(root, 'dist') })
  expect(await textAt(`http://127.0.0.1:${port}/docs/`)).toContain('A lazy route.')
  writeFiles(root, { 'src/lazy.js': '//-== Edited.\n' })
  await vi.waitFor(async () => expect(await textAt(`http://127.0.0.1:${port}/docs/`)).toContain('Edited.'), WAIT)
})

test('vite dev keeps the docs behind its host and CORS checks, and gives them its headers', async () => {
  const server = { ...LOOPBACK, headers: { 'X-Tea': 'green' }, cors: { origin: 'https://friend.example' } }
  const { port } = new URL((await startViteDev(folderWith(APP), {}, { server })).address)
  const ask = (headers) =>
    new Promise((resolve) => get({ host: '127.0.0.1', port, path: '/docs/', headers }, (one) => resolve(one.resume())))
  expect((await ask({ host: 'stranger.example' })).statusCode).toBe(403)
  expect((await ask({})).headers).toMatchObject({
    'x-tea': 'green',
    'access-control-allow-origin': 'https://friend.example',
  })
})
