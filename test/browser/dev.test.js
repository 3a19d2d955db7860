import { expect, test } from 'vitest'
import { useBrowser } from '../support/browser.js'
import { folderWith, writeFiles } from '../support/folders.js'
import { startViteDev } from '../support/servers.js'

const open = useBrowser()

const guide = (last) => `${'A paragraph.\n\n'.repeat(80)}${last}\n`
const counter = (n) => `//-== Counts to ${n}.\ndocument.body.dataset.n = ${n}\nimport.meta.hot.accept()\n`
const APP = {
  'index.html': '<link rel="icon" href="data:,"><script type="module" src="/src/main.js"></script>',
  'src/main.js': "import './counter.js'\nwindow.go = () => import('./lazy.js')\n",
  'src/counter.js': counter(1),
  'src/lazy.js': '//-== Lazy, first.\nexport default 1\n',
  'guide.kp': guide('The old end.'),
}

test('an open page updates on save, keeps its scroll position and shows warnings', async () => {
  const root = folderWith(APP)
  const { address } = await startViteDev(root, { sources: '*.kp' })
  const page = await open(`${address}docs/guide.kp.html#k-content`)
  await page.evaluate(() => scrollTo(0, 900))
  writeFiles(root, { 'guide.kp': guide('The new end.\n@ntoe <b>') })
  await page.getByText('The new end.').waitFor()
  await expect.poll(() => page.evaluate(() => scrollY)).toBe(900)
  expect(await page.textContent('.k-problems li')).toContain('guide.kp:162:1: unknown tag @ntoe')
  writeFiles(root, { 'guide.kp': guide('Mended.') })
  await page.getByText('Mended.').waitFor()
  expect(await page.locator('.k-problems').count()).toBe(0)
})

test("the app's hot reload is undisturbed, also by an edit of a route that only the docs have loaded", async () => {
  const root = folderWith(APP)
  const { address } = await startViteDev(root, { sources: '*.kp' })
  const docs = await open(`${address}docs/`)
  const app = await open(address)
  await app.waitForSelector('[data-n="1"]', { state: 'attached' })
  await app.evaluate(() => {
    window.state = 'kept'
  })
  writeFiles(root, { 'src/lazy.js': '//-== Lazy, second.\nexport default 2\n', 'guide.kp': 'Short.' })
  await docs.getByText('Lazy, second.').waitFor()
  writeFiles(root, { 'src/counter.js': counter(2) })
  await app.waitForSelector('[data-n="2"]', { state: 'attached' })
  await docs.getByText('Counts to 2.').waitFor()
  expect(await app.evaluate(async () => [window.state, (await window.go()).default])).toEqual(['kept', 2])
})

test('the search of an open page follows a name that changes on another page, and the page is not reloaded', async () => {
  const kettle = (name) => `/** Heats water. */\nexport function ${name}() {}\n`
  const root = folderWith({ 'kettle.js': kettle('simmer'), 'guide.md': '# A guide\n' })
  const { address } = await startViteDev(root, { sources: '*.{js,md}', dialects: ['jsdoc'] })
  const page = await open(`${address}docs/guide.html`)
  await page.keyboard.press('/')
  await page.keyboard.type('water')
  await page.getByRole('option', { name: 'simmer' }).waitFor()
  writeFiles(root, { 'kettle.js': kettle('scald') })
  await page.getByRole('option', { name: 'scald' }).waitFor()
  expect(await page.getByRole('option', { name: 'simmer' }).count()).toBe(0)
})
