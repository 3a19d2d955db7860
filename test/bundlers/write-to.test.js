import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { createBuilder } from 'vite'
import { expect, onTestFinished, test } from 'vitest'
import { BUNDLERS } from '../support/bundlers.js'
import { programOf } from '../support/commands.js'
import { folderWith, pagesIn, readFiles, writeFiles } from '../support/folders.js'

const marked = (name) => `//-== About ${name}.\nconsole.log('${name}')\n`
const pagesOf = (root, folder) => pagesIn(readFiles(join(root, folder)))
const NAMES = Object.keys(BUNDLERS)

test.each(NAMES)('%s writes into writeTo, emits nothing, and spares a file that is not ours', async (name) => {
  const root = folderWith({ 'src/main.js': marked('main'), 'site/index.html': 'Mine' })
  const { errors, warnings } = await BUNDLERS[name].build(root, { writeTo: 'site' })
  expect({ errors, warnings }).toEqual({
    errors: [],
    warnings: [expect.stringContaining('a file that is already there')],
  })
  expect(readFiles(join(root, 'site'))).toMatchObject({
    'index.html': 'Mine',
    'src/main.js.html': expect.stringContaining('About main'),
  })
  expect(Object.keys(readFiles(join(root, 'dist'))).filter((path) => path.includes('docs'))).toEqual([])
})

test.each(NAMES)('%s keeps writeTo in sync, and what it writes starts no build', async (name) => {
  const root = folderWith({
    'src/main.js': `import './a.js'\n${marked('main')}`,
    'src/a.js': marked('a'),
    'guide.md': 'Read.',
  })
  let builds = 0
  onTestFinished(
    await BUNDLERS[name].watch(root, { writeTo: 'site', sources: '**/*.md', format: 'markdown' }, () => builds++),
  )
  const pages = () => pagesOf(root, 'site').filter((path) => path.endsWith('.md'))
  await expect.poll(pages, { timeout: 20_000 }).toEqual(['guide.md', 'src/a.js.md', 'src/main.js.md'])
  writeFiles(root, { 'src/main.js': marked('main') })
  await expect.poll(pages, { timeout: 20_000 }).toEqual(['guide.md', 'src/main.js.md'])
  await sleep(700)
  const settled = builds
  await sleep(700)
  expect(builds).toBe(settled)
})

test("Vite copies a site in its public folder in the same build, without the server's modules", async () => {
  const root = folderWith({ 'src/main.js': marked('main'), 'src/server.js': marked('server'), 'public/a.txt': '' })
  const environment = (name, outDir) => ({ build: { outDir, rollupOptions: { input: join(root, `src/${name}.js`) } } })
  const more = {
    builder: {},
    environments: { client: environment('main', 'dist/client'), ssr: environment('server', 'dist/server') },
  }
  for (const _ of ['first', 'again']) {
    const said = { info: [], warnings: [] }
    await (await createBuilder(await BUNDLERS.vite.config(root, { writeTo: 'public/docs' }, said, more))).buildApp()
    expect(said.warnings).toEqual([])
    expect([pagesOf(root, 'public/docs'), pagesOf(root, 'dist/client/docs')]).toEqual([
      ['src/main.js.html'],
      ['src/main.js.html'],
    ])
  }
})

test.each(['webpack', 'rspack'])(
  "%s leaves a server's modules out of writeTo where there is a client",
  async (name) => {
    const root = folderWith({ 'src/main.js': marked('main'), 'src/server.js': marked('server') })
    const server = { entry: './src/server.js', target: 'node', output: { path: join(root, 'server') } }
    await BUNDLERS[name].build(root, { writeTo: 'site' }, [{}, server])
    expect(pagesOf(root, 'site')).toEqual(['src/main.js.html'])
    await BUNDLERS[name].build(root, { writeTo: 'site' }, server)
    expect(pagesOf(root, 'site')).toEqual(['src/server.js.html'])
  },
)

test.runIf(process.platform === 'linux')('a watcher that the system refuses gives a warning', () => {
  const root = folderWith({
    'src/a.js': marked('a'),
    // Takes every file descriptor at the moment when the first watcher needs one.
    'exhaust.cjs': `const fs = require('node:fs'), { watch } = fs
fs.watch = (...args) => {
  const taken = []
  try { for (;;) taken.push(fs.openSync(__filename)) } catch {}
  try { return watch(...args) } finally { taken.forEach((one) => fs.closeSync(one)); setTimeout(process.exit, 100) }
}
require('node:module').syncBuiltinESMExports()`,
  })
  const script = `ulimit -n 256; exec "$0" -r ./exhaust.cjs "$1" --site -s src -w`
  const { stderr } = spawnSync('sh', ['-c', script, process.execPath, programOf('candk')], {
    cwd: root,
    encoding: 'utf8',
    timeout: 30_000,
  })
  expect(stderr.match(/the docs may go stale: too many files are open/g)).toHaveLength(1)
})
