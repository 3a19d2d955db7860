import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { createServer } from 'vite'
import { expect, onTestFinished, test } from 'vitest'
import { serve, useBrowser } from '../support/browser.js'
import { buildExample, copyExample } from '../support/examples.js'
import { folderWith, readFiles, writeFiles } from '../support/folders.js'
import { buildLive, CONFIGS, fence, liveProject } from '../support/live.js'
import { LOOPBACK, startViteDev } from '../support/servers.js'

const open = useBrowser()
const frameOf = (page, index = 0) => page.locator('.k-example').nth(index).frameLocator('iframe')
const fileUrl = (root, page) => pathToFileURL(join(root, 'dist/docs', page)).href

/** For each page of the example: what to click, what shows then, and a prop to change with what shows after that. */
const USES = {
  button: ['Save recipes', 'Saved', (page) => page.getByLabel('tone').selectOption('danger'), '.danger.large'],
  rating: ['2 of 5', 'Rated 2', (page) => page.getByLabel('stars').fill('7'), '[aria-label="7 of 7"]'],
  servings: ['More', '3 servings', (page) => page.getByLabel('unit').fill('cups'), 'text=2 cups'],
  'kitchen-timer': ['7:00', '8:00', (page) => page.getByLabel('minutes').fill('30'), 'text=30:00'],
}

async function use(page, [button, shown, change, changed]) {
  await frameOf(page).getByRole('button', { name: button }).click()
  await frameOf(page).getByText(shown).waitFor()
  await change(page)
  await frameOf(page).locator(changed).waitFor()
}

test('each kind of example runs in a built site, from file:// and under a base with the documented policy', async () => {
  const { root, docs, output } = buildExample('components')
  onTestFinished(() => rmSync(root, { recursive: true }))
  expect(output).toContain('8 pages')
  const { base } = await serve(readFiles(docs))
  for (const folder of [`${pathToFileURL(docs)}/`, base]) {
    for (const [name, steps] of Object.entries(USES)) await use(await open(`${folder}pantry-ui/${name}.html`), steps)
    await frameOf(await open(`${folder}guides/scaling.html`))
      .getByText('6 people: 375 g')
      .waitFor()
  }
})

test('under the dev server and a base, an open page follows a save of its component and of its example', async () => {
  const root = copyExample('components')
  const server = await (await createServer({ root, base: '/shop/', server: LOOPBACK, logLevel: 'silent' })).listen()
  onTestFinished(async () => {
    await server.close()
    rmSync(root, { recursive: true, maxRetries: 5 })
  })
  const edits = {
    button: ['src/Button.tsx', '{children}', '{children} now', 'Save recipes now'],
    rating: ['src/Rating.vue', "'☆'", "'o'", 'o'],
    servings: ['src/Servings.svelte', '>Fewer<', '>Less<', 'Less'],
    'kitchen-timer': [
      'src/kitchen-timer.ts',
      '</kitchen-timer>',
      "</kitchen-timer><script>console.log('for eggs')</script>",
      'for eggs',
    ],
  }
  for (const [name, [file, old, next, shown]] of Object.entries(edits)) {
    const page = await open(`${server.resolvedUrls.local[0]}docs/pantry-ui/${name}.html`)
    await frameOf(page).getByRole('button', { name: USES[name][0] }).waitFor()
    writeFiles(root, { [file]: readFileSync(join(root, file), 'utf8').replace(old, next) })
    await frameOf(page).getByText(shown).first().waitFor()
    await use(page, USES[name])
    await page.close()
  }
})

const SHOP = {
  'setup.jsx': `import * as React from 'react'
import './look.css'
import { Currency } from '~/price.jsx'
export const react = ({ children }) => <Currency.Provider value="EUR">{children}</Currency.Provider>
export const vue = (app) => app.provide('currency', 'GBP')
`,
  'look.css': 'b { color: rgb(1, 2, 3) }\n',
  'src/main.js': "import './price.jsx'\n",
  'src/price.jsx': `import * as React from 'react'
export const Currency = React.createContext('none')
//-== Shows a price.
// @codeblock jsx live
// const [cents, set] = React.useState(5)
// <Price cents={cents} />
// <button onClick={() => set(cents + 1)}>Raise</button>
// @endcodeblock
export const Price = ({ cents }) => <b>{cents} {React.useContext(Currency)}</b>
`,
  'src/Tag.vue':
    '<script setup>import { inject } from "vue"; const unit = inject("currency")</script><template><i>9 {{ unit }}</i></template>',
  'src/Tag.svelte': '<i>9 GBP</i>',
}

const singleFile = (kind) =>
  kind === 'vue'
    ? fence('vue', "<script setup>import Tag from './src/Tag.vue'</script>", '<template><Tag /></template>')
    : fence('svelte', "<script>import Tag from './src/Tag.svelte'</script>", '<Tag />')

test.each(Object.keys(CONFIGS))("%s builds examples with the user's aliases, loaders and setup", async (name) => {
  const module = fence('jsx', "import { Price } from '~/price.jsx'", 'export default () => <Price cents={7} />')
  const root = liveProject({ ...SHOP, 'guide.md': module + singleFile(name === 'esbuild' ? 'svelte' : 'vue') })
  const said = await buildLive(name, root, { sources: '*.md', live: { setup: 'setup.jsx' } })
  expect(said).toMatchObject({ warnings: [], errors: [] })
  const guide = await open(fileUrl(root, 'guide.html'))
  const price = frameOf(guide).getByText('7 EUR')
  expect(await price.evaluate((one) => getComputedStyle(one).color)).toBe('rgb(1, 2, 3)')
  await frameOf(guide, 1).getByText('9 GBP').waitFor()
  const page = await open(fileUrl(root, 'src/price.jsx.html'))
  await frameOf(page).getByText('Raise').click()
  await frameOf(page).getByText('6 EUR').waitFor()
})

test('an HTML example loads the module that registers its element', async () => {
  const root = liveProject({
    'src/main.js': "import { Dial } from './dial.js'\ncustomElements.define('turn-dial', Dial)\n",
    'src/dial.js':
      "/** A dial. */\nexport class Dial extends HTMLElement { connectedCallback() { this.append('Turning') } }\n",
    'guide.md': fence('html', '<turn-dial></turn-dial>'),
  })
  await buildLive('esbuild', root, { sources: '*.md', dialects: ['jsdoc'] })
  await frameOf(await open(fileUrl(root, 'guide.html')))
    .getByText('Turning')
    .waitFor()
})

test("the dev server serves examples with the user's aliases, plugins and setup", async () => {
  const root = liveProject({ ...SHOP, 'index.html': '', 'guide.md': singleFile('vue') + singleFile('svelte') })
  const { address } = await startViteDev(root, { sources: '*.md', live: { setup: 'setup.jsx' } }, CONFIGS.vite(root))
  const page = await open(`${address}docs/guide.html`)
  for (const index of [0, 1]) await frameOf(page, index).getByText('9 GBP').waitFor()
})

test("a save reloads the dev server's frames that run the file, and neither their page nor the app", async () => {
  const app = "import { word } from './word.js'\ndocument.body.dataset.word = word\nimport.meta.hot.accept()\n"
  const root = liveProject({
    'index.html': '<link rel="icon" href="data:,"><script type="module" src="/src/main.js"></script>',
    'src/main.js': app,
    'src/word.js': "export const word = 'first'\n",
    'guide.md': fence('js', "import { word } from './src/word.js'", 'root.append(word)'),
  })
  const { address } = await startViteDev(root, { sources: '*.md' })
  const pages = [await open(address), await open(`${address}docs/guide.html`)]
  await pages[0].waitForSelector('[data-word="first"]', { state: 'attached' })
  await frameOf(pages[1]).getByText('first').waitFor()
  for (const page of pages) await page.evaluate(() => Object.assign(window, { state: 'kept' }).state)
  writeFiles(root, { 'src/word.js': "export const word = 'second'\n" })
  await pages[0].waitForSelector('[data-word="second"]', { state: 'attached' })
  await frameOf(pages[1]).getByText('second').waitFor()
  for (const page of pages) expect(await page.evaluate(() => window.state)).toBe('kept')
})

test("the dev server's example gets a name that its file begins to export, though its page stays the same", async () => {
  const source = (more) =>
    `//-== A word.\n// @codeblock js live\n// root.append(typeof word === 'string' ? word : 'nothing')\n// @endcodeblock\nexport const a = 1\n${more}`
  const root = liveProject({ 'word.js': source('') })
  const { address } = await startViteDev(root, { sources: 'word.js' })
  const page = await open(`${address}docs/word.js.html`)
  await frameOf(page).getByText('nothing').waitFor()
  writeFiles(root, { 'word.js': source("export const word = 'first'\n") })
  await frameOf(page).getByText('first').waitFor()
})

test("the dev server's frame does not run in a page of another origin, which could give it any props", async () => {
  const root = liveProject({ 'guide.md': fence('html', '<p>Running</p>') })
  const { address } = await startViteDev(root, { sources: '*.md' })
  const page = await open(`${address}docs/guide.html`)
  await frameOf(page).getByText('Running').waitFor()
  const frame = await page.locator('iframe').evaluate(({ src }) => src)
  const host = folderWith({ 'index.html': `<link rel="icon" href="data:,"><iframe src="${frame}"></iframe>` })
  const other = await open((await startViteDev(host, null)).address)
  expect(await other.frameLocator('iframe').locator('#root').textContent()).toContain('runs only on its page')
})

test('a frame is sandboxed, shows what is thrown, fits its content, and loads when it comes into view', async () => {
  const root = liveProject({
    'guide.md': [
      fence('js', "console.log('<b>', { a: new Set([1]) })", 'parent.document.title = "taken"'),
      'Text.\n\n'.repeat(200),
      fence(
        'html',
        '<p id="tall">Tall</p>',
        '<script>',
        'tall.style.cssText = "height: 300px; margin: 0"',
        '</script>',
      ),
    ].join(''),
  })
  await buildLive('esbuild', root, { sources: '*.md' })
  const page = await open(fileUrl(root, 'guide.html'))
  expect(await frameOf(page).locator('.corndog-error').textContent()).toMatch(/^SecurityError/)
  expect(await frameOf(page).locator('.corndog-log').textContent()).toBe('<b> {"a":[1]}')
  expect(await page.locator('iframe').count()).toBe(1)
  const alone = await open(await page.locator('iframe').evaluate(({ src }) => src))
  expect(await alone.textContent('#root')).toContain('runs only on its page')
  await page.locator('.k-example').last().scrollIntoViewIfNeeded()
  await expect
    .poll(async () => (await page.locator('iframe').last().boundingBox()).height, { timeout: 10_000 })
    .toBe(340)
})
