import { join } from 'node:path'
import { transform } from 'esbuild'
import { expect, test } from 'vitest'
import { writeFiles } from '../support/folders.js'
import { fence, liveProject } from '../support/live.js'
import { startViteDev } from '../support/servers.js'

const textAt = async (url) => (await fetch(url)).text()
const framesIn = (page) => page.match(/data-frame=/g)?.length ?? 0
const problemsIn = (page) => page.match(/(?<=<li>)[\w.]+:\d+:1: [^<]*/g) ?? []
const GUIDES = { sources: '*.md' }

async function entryOf(address) {
  const frame = /data-frame="([^#]+)/.exec(await textAt(`${address}docs/guide.html`))[1]
  return new URL(/data-entry="([^"]+)/.exec(await textAt(`${address}docs/${frame}`))[1], address)
}

test('the examples start no plugin a second time, and the origin `null` gets none of them', async () => {
  const root = liveProject({
    'guide.md': fence('js', "console.log('sound')"),
    'vite.config.js': `export default { plugins: [{ name: 'count', transform() {}, buildStart: () => void process.emit('started') }] }`,
  })
  let starts = 0
  process.on('started', () => starts++)
  const { address } = await startViteDev(root, GUIDES, { configFile: join(root, 'vite.config.js'), base: '/shop/' })
  const response = await fetch(await entryOf(address), { headers: { origin: 'null' } })
  expect(await response.text()).toContain('corndogExamples')
  expect([starts, response.headers.get('access-control-allow-origin')]).toEqual([1, null])
})

test('an example that a build could not compile is a warning at its line, until it is mended', async () => {
  const root = liveProject({
    'broken.js': 'export const = 1\n',
    'sum.js': 'export const sum = 1\n',
    'barrel.js': "export * from './sum.js'\nexport * from './barrel.js'\n",
    'guide.md': [
      fence('js', "import { sum } from './barrel.js'", 'console.log(sum)'),
      fence('js', '// Nothing has this name.', "import { gone } from './gone.js'", 'gone()'),
      fence('js', "import './broken.js'"),
      fence('js', "import { product } from './barrel.js'", 'product()'),
    ].join(''),
  })
  const { address } = await startViteDev(root, GUIDES)
  const page = () => textAt(`${address}docs/guide.html`)
  expect(problemsIn(await page())).toEqual([
    expect.stringMatching(/^guide\.md:7:1: the live example is shown as code alone: .*\.\/gone\.js/),
    expect.stringMatching(/^guide\.md:1[01]:1: the live example is shown as code alone/),
    expect.stringMatching(/^guide\.md:1[34]:1: .*product.* is not exported by .*barrel\.js/),
  ])
  expect(problemsIn(await page()).join()).not.toMatch(new RegExp(`${root}|corndog-live`))
  expect(framesIn(await page())).toBe(1)
  writeFiles(root, {
    'broken.js': '',
    'gone.js': 'export const gone = () => {}\n',
    'sum.js': 'export const sum = 1, product = () => {}\n',
  })
  expect([framesIn(await page()), problemsIn(await page())]).toEqual([4, []])
})

test('an example that a build would refuse is refused, but not for a file that a plugin only watches', async () => {
  const secret = "export const key = 'hunter2'\n"
  const root = liveProject({
    'db.server.js': secret,
    'through.js': "export const later = () => import('./db.server.js')\n",
    '.env': 'KEY=hunter2\n',
    'look.css': 'b { color: red }\n',
    'guide.md': ['db.server.js', 'through.js', '.env?raw', 'look.css']
      .map((file) => fence('js', `import './${file}'`))
      .join(''),
  })
  const scanner = {
    name: 'scanner',
    transform(_, id) {
      if (id.endsWith('.css')) this.addWatchFile(join(root, 'db.server.js'))
    },
  }
  const { address } = await startViteDev(root, GUIDES, { plugins: [scanner] })
  const page = await textAt(`${address}docs/guide.html`)
  expect(problemsIn(page).map((one) => /it loads (\S+),/.exec(one)?.[1])).toEqual([
    'db.server.js',
    'db.server.js',
    '.env',
  ])
  expect(framesIn(page)).toBe(1)
  expect((await textAt(await entryOf(address))).match(/-run\.mjs/g)).toHaveLength(1)
})

test("the package's name leads to its source", async () => {
  const root = liveProject({
    'index.js': '/** Sums. */\nexport const sum = 1\n',
    'setup.js': "import 'shop'\n",
    'helper.js': "export { sum } from 'shop'\n",
    'package.json': '{ "name": "shop", "type": "module", "exports": "./dist/index.js" }',
    'guide.md': fence('js', "import { sum } from 'shop'", "import './helper.js'", 'console.log(sum)'),
  })
  const { address } = await startViteDev(root, { ...GUIDES, entries: ['index.js'], live: { setup: 'setup.js' } })
  expect(problemsIn(await textAt(`${address}docs/guide.html`))).toEqual([])
})

test('a file that only an example loads gets no page, where the pages follow what browsers ask for', async () => {
  const root = liveProject({
    'helper.js': '//-== A helper.\n',
    'opened.js': '//-== An opened module.\n',
    'guide.md': fence('js', "import './helper.js'"),
  })
  const { address } = await startViteDev(root, GUIDES)
  await textAt(await entryOf(address))
  await textAt(`${address}opened.js`)
  expect((await textAt(`${address}docs/`)).match(/A helper|An opened module/g)).toEqual(['An opened module'])
})

test('an example keeps its logs where the server drops those of the app, as Vite 7 can', async () => {
  let served = ''
  async function dropping(text) {
    const { code } = await transform(text, { drop: ['console'] })
    served += code
    return code
  }
  const root = liveProject({
    'app.js': "console.log('of the app')",
    'guide.md': fence('js', "import './app.js'", "console.log('kept')"),
  })
  const plugin = { name: 'drop', transform: (code, id) => (id.startsWith(root) ? dropping(code) : undefined) }
  const { address } = await startViteDev(root, GUIDES, { plugins: [plugin] })
  await textAt(`${address}docs/guide.html`)
  expect([served.includes('kept'), served.includes('of the app')]).toEqual([true, false])
})

test('a dev server that bundles says why it has no examples', async () => {
  const root = liveProject({ 'index.html': '', 'guide.md': fence('js', '1') })
  const { address } = await startViteDev(root, GUIDES, { experimental: { bundledDev: true } })
  expect(problemsIn(await textAt(`${address}docs/guide.html`))).toEqual([expect.stringContaining('bundledDev')])
})
