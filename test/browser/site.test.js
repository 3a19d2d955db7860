import { rmSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import axe from 'axe-core'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { buildSite } from '../../dist/api.js'
import { buildPackage } from '../entries/build.js'
import { serve, useBrowser } from '../support/browser.js'
import { run } from '../support/commands.js'
import { buildExample } from '../support/examples.js'
import { folderWith, readFiles, textOf } from '../support/folders.js'

const open = useBrowser()
const PHONE = { viewport: { width: 360, height: 720 }, hasTouch: true, isMobile: true }

let example
let files
beforeAll(() => {
  example = buildExample('vite')
  files = readFiles(example.docs)
})
afterAll(() => rmSync(example.root, { recursive: true }))

const onDisk = (path) => `${pathToFileURL(example.docs)}/${path}`
const pages = () => Object.keys(files).filter((path) => path.endsWith('.html'))
const results = (page) => page.locator('.k-result strong').allTextContents()
const background = (page) => page.evaluate(() => getComputedStyle(document.body).backgroundColor)

async function violations(page) {
  await page.evaluate(axe.source)
  // Preloading stylesheets is axe's own request, which file:// refuses.
  const report = await page.evaluate(() => window.axe.run({ preload: false }))
  return report.violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${page.url()} ${id} ${html}`))
}

describe('search', () => {
  test('loads on first use, and works by keyboard under a base path and a strict content policy', async () => {
    const { base, requests } = await serve(files)
    const page = await open(`${base}src/units.ts.html`)
    await page.waitForSelector('.k-tree')
    expect(requests.filter((path) => path.includes('search'))).toEqual([])
    await page.keyboard.press('/')
    await page.keyboard.type('tank')
    await expect.poll(async () => (await results(page))[0]).toBe('Tank')
    await page.keyboard.press('ArrowDown')
    await page.keyboard.press('ArrowDown')
    await page.keyboard.press('ArrowUp')
    const second = await page.locator('.k-result').nth(1).getAttribute('href')
    expect(await page.locator('[aria-selected="true"]').getAttribute('href')).toBe(second)
    await page.keyboard.press('Enter')
    await page.waitForURL(second)
  })

  test('works from file://, opens with Ctrl-K and closes with Escape', async () => {
    const page = await open(onDisk('index.html'))
    await page.keyboard.press('Control+k')
    await page.keyboard.type('a/b')
    expect(await page.inputValue('.k-search input')).toBe('a/b')
    await page.keyboard.press('Escape')
    expect(await page.isVisible('.k-search')).toBe(false)
    await page.click('.k-search-button')
    await page.keyboard.type('litersFromRain')
    await page.keyboard.press('Enter')
    await page.waitForURL(onDisk('src/units.ts.html#litresFromRain'))
  })

  test('finds every page of a site whose data comes in parts', async () => {
    const sources = Array.from({ length: 250 }, (_, n) => [`p${n}.js`, `//-== @class\nclass Unit${n} {}\n`])
    const site = await buildSite({ root: folderWith(Object.fromEntries(sources)), write: false })
    const { base, requests } = await serve(textOf(site.files))
    const page = await open(`${base}p0.js.html`)
    await page.keyboard.press('/')
    for (let n = 0; n < 250; n += 19) {
      await page.fill('.k-search input', `Unit${n}`)
      await expect.poll(async () => (await results(page))[0]).toBe(`Unit${n}`)
    }
    expect(requests.filter((path) => path.includes('search-data')).sort()).toEqual(
      [0, 1, 2, 3].map((part) => `corndog-assets/search-data-${part}.js`),
    )
  })

  test("shows the author's text as text", async () => {
    const root = folderWith({
      '<i>é #1.js': '//-== @h1 <img src=x onerror=alert(1)> trap\n// trap </script><b>bold</b>\n',
    })
    const { base } = await serve(textOf((await buildSite({ root, write: false })).files))
    const page = await open(`${base}index.html`)
    await page.keyboard.press('/')
    await page.keyboard.type('trap')
    await expect.poll(() => results(page)).toEqual(['<img src=x onerror=alert(1)> trap'])
    expect(await page.locator('.k-search :is(img, b), .k-tree i').count()).toBe(0)
    await page.keyboard.press('Enter')
    await page.waitForSelector('.k-tree [aria-current="page"]')
    expect(await page.textContent('h1')).toBe('<i>é #1.js')
  })
})

describe('reading', () => {
  test('the theme follows the system, and the switch is remembered', async () => {
    const { base } = await serve(files)
    const page = await open(`${base}index.html`, { colorScheme: 'dark' })
    const dark = await background(page)
    await page.emulateMedia({ colorScheme: 'light' })
    expect(await background(page)).toBe('rgb(255, 255, 255)')
    expect(dark).not.toBe('rgb(255, 255, 255)')
    await page.getByRole('button', { name: 'Dark theme' }).press('Enter')
    await page.goto(`${base}src/tank.ts.html`)
    expect(await background(page)).toBe(dark)
    await page.emulateMedia({ media: 'print' })
    expect([await background(page), await page.isVisible('.k-navbar')]).toEqual(['rgb(255, 255, 255)', false])
  })

  test('the sidebar nests methods under their class, and marks the current section', async () => {
    const page = await open(onDisk('src/tank.ts.html'), { viewport: { width: 1280, height: 420 } })
    expect(await page.locator('.k-outline li:has(> [href="#Tank"]) ul a').allTextContents()).toEqual([
      'fill()',
      'draw()',
    ])
    await page.evaluate(() => document.getElementById('Tank-draw').scrollIntoView())
    await expect.poll(() => page.locator('.k-outline [aria-current]').allTextContents()).toEqual(['draw()'])
    expect(await page.textContent('.k-tree [aria-current="page"]')).toBe('tank.ts')
  })

  test('a short section stands beside its label, and a long one below it', async () => {
    const root = folderWith({
      'a.js': `/**\n * @since 1.2\n * @history ${'word '.repeat(60)}\n */\nexport function f() {}`,
    })
    const { base } = await serve(textOf((await buildSite({ root, dialects: ['jsdoc'], write: false })).files))
    const page = await open(`${base}a.js.html`)
    const isBeside = ({ children: [label, text] }) => text.offsetLeft > label.offsetLeft
    const sections = await page.locator('.k-section').all()
    expect(await Promise.all(sections.map((section) => section.evaluate(isBeside)))).toEqual([true, false])
  })

  test('the first Tab skips to the content', async () => {
    const page = await open(onDisk('src/tank.ts.html'))
    for (const key of ['Tab', 'Enter', 'Tab']) await page.keyboard.press(key)
    expect(await page.evaluate(() => Boolean(document.activeElement.closest('main')))).toBe(true)
  })

  test('code and signatures can be copied', async () => {
    const { base } = await serve(files)
    const page = await open(`${base}src/tank.ts.html`, { permissions: ['clipboard-read', 'clipboard-write'] })
    const clipboard = () => page.evaluate(() => navigator.clipboard.readText())
    await page.click('.k-copyable .k-copy')
    await expect.poll(clipboard).toBe('const barrel = new RainBarrel(220, 18)\nbarrel.collect(9) // 162 litres')
    await page.click('.k-symbol-head .k-copy')
    await expect.poll(clipboard).toBe('export class Tank')
  })

  test('on a phone nothing overflows, and the sidebar is behind a button', async () => {
    const page = await open(onDisk('index.html'), PHONE)
    for (const path of pages()) {
      await page.goto(onDisk(path))
      expect(await page.evaluate(() => document.documentElement.scrollWidth), path).toBe(360)
    }
    await page.goto(onDisk('src/tank.ts.html'))
    expect(await page.isVisible('.k-navbar')).toBe(false)
    await page.getByRole('button', { name: 'Contents' }).tap()
    await page.locator('.k-navbar').getByText('collect()').tap()
    expect([await page.isVisible('.k-navbar'), page.url()]).toEqual([
      false,
      onDisk('src/tank.ts.html#RainBarrel-collect'),
    ])
  })

  test('without scripts, pages are read and reached through the index', async () => {
    const page = await open(onDisk('src/tank.ts.html'), { ...PHONE, javaScriptEnabled: false })
    expect(await page.locator('button').count()).toBe(0)
    await page.locator('.k-navbar').getByText('Overview').click()
    await page.locator('main').getByText('units.ts').click()
    expect(await page.getByText('One millimetre of rain').isVisible()).toBe(true)
  })
})

describe.each(['light', 'dark'])('axe in the %s theme', (colorScheme) => {
  test('finds no violation on any page, in the search or on a phone', async () => {
    const page = await open(onDisk('index.html'), { colorScheme })
    for (const path of pages()) {
      await page.goto(onDisk(path))
      await page.waitForSelector('.k-tree')
      expect(await violations(page)).toEqual([])
    }
    await page.keyboard.press('/')
    await page.keyboard.type('litres')
    await page.waitForSelector('.k-result')
    expect(await violations(page)).toEqual([])
    expect(await violations(await open(onDisk('src/tank.ts.html#Tank-fill'), { ...PHONE, colorScheme }))).toEqual([])
  })

  test('finds none on a source page or a folded single page', async () => {
    const out = folderWith({})
    run(example.root, 'candk', '--site', '--source-pages', '-s', 'src', '-o', out)
    run(example.root, 'candk', '-frN', '-X', 'dist', '-n', 'all', '-o', out)
    for (const path of ['corndog-assets/source/tank.ts.html#L9', 'all.html']) {
      expect(await violations(await open(`${pathToFileURL(out)}/${path}`, { colorScheme }))).toEqual([])
    }
  })
})

test('a site by entry passes axe from file://, and its tree and search work under a strict content policy', async () => {
  const library = buildExample('library')
  onTestFinished(() => rmSync(library.root, { recursive: true }))
  const built = readFiles(library.docs)
  const page = await open(`${pathToFileURL(library.docs)}/index.html`)
  for (const path of Object.keys(built).filter((one) => one.endsWith('.html'))) {
    await page.goto(`${pathToFileURL(library.docs)}/${path}`)
    await page.waitForSelector('.k-tree')
    expect(await violations(page)).toEqual([])
  }
  await page.goto(`${(await serve(built)).base}tide-table/index.html`)
  await page.locator('.k-tree summary', { hasText: 'Classes' }).click()
  await page.locator('.k-tree').getByRole('link', { name: 'Harbour', exact: true }).click()
  expect(await page.textContent('.k-content')).toContain('heightAt(moment: Date): number')
  await page.keyboard.press('/')
  await page.keyboard.type('formatH')
  await expect.poll(() => results(page)).toEqual(['formatHeight', 'Predicting a tide'])
})

test('lists of options and a grouped outline pass axe, fit a phone, and lead to the inherited rows', async () => {
  const keys = Array.from({ length: 30 }, (_, index) => `aVeryLongNameForAnOptionThatNobodyWouldShorten${index}?: 1`)
  const { files } = await buildPackage({
    'src/index.ts': `export interface Options { ${keys.join(';')} }
export class Base { ${keys.join(';')}; weight = 1 }
export class Pot extends Base { _own = 1; fill(options: Options) {} }`,
  })
  const page = await open(`${(await serve(files)).base}pkg/pot.html`, { viewport: { width: 360, height: 700 } })
  await page.getByText('30 members of Options').click()
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360)
  await page.setViewportSize({ width: 1440, height: 700 })
  await page.locator('.k-outline').getByRole('link', { name: 'weight' }).click()
  const row = page.locator('dt:target')
  expect(await row.textContent()).toBe('weight')
  await expect.poll(async () => (await row.boundingBox()).y).toBeGreaterThan(40)
  expect(await violations(page)).toEqual([])
})

test('a large site finds a name before it loads its text, and the text after a pause', async () => {
  const sources = Array.from({ length: 1600 }, (_, n) => [
    `m${n}.js`,
    `/** Brews batch${n}. */\nexport class Pot${n} { pour() {} }`,
  ])
  const built = await buildSite({ root: folderWith(Object.fromEntries(sources)), dialects: ['jsdoc'], write: false })
  const { base, requests } = await serve(textOf(built.files))
  const page = await open(`${base}m0.js.html`)
  await page.waitForSelector('.k-tree')
  await page.clock.install()
  await page.clock.pauseAt(Date.now() + 60_000)
  await page.keyboard.press('/')
  await page.fill('.k-search input', 'pot1234')
  await expect.poll(() => results(page)).toEqual(['Pot1234'])
  expect(requests.filter((path) => path.includes('search-data'))).toEqual([])
  await page.fill('.k-search input', 'batch777')
  await page.clock.resume()
  await expect.poll(async () => (await results(page))[0], { timeout: 20_000 }).toBe('Pot777')
})
