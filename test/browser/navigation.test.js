import { expect, test } from 'vitest'
import { buildPackage } from '../entries/build.js'
import { build } from '../site/build.js'
import { serve, useBrowser } from '../support/browser.js'
import { siteByEntry } from '../support/entries.js'

const open = useBrowser()

test.each([
  [1440, true],
  [1024, false],
])('at %i px a long outline leaves the tree in view', async (width, isOnTheRight) => {
  const long = Array.from({ length: 90 }, (_, index) => `## Part ${index}\n\nText.`).join('\n\n')
  const { base } = await serve((await build({ 'a.md': long }, { sources: ['a.md'] })).files)
  const page = await open(`${base}a.html#part-80`, { viewport: { width, height: 800 } })
  await page.locator('.k-outline [aria-current][href^="#part-8"]').waitFor()
  for (const selector of ['.k-tree [aria-current]', '.k-outline [aria-current]'])
    expect((await page.locator(selector).boundingBox()).y).toBeLessThan(780)
  const [outline, content] = await Promise.all(['.k-outline', 'main'].map((one) => page.locator(one).boundingBox()))
  expect(outline.x >= content.x + content.width).toBe(isOnTheRight)
})

test('the tree opens the entry that owns the page, and fills no other', async () => {
  const { base } = await serve(siteByEntry({ 'a/b': ['f10', 'f2', '_Hidden'], c: ['f2'] }))
  const page = await open(`${base}api/all/xf2.html`)
  await page.locator('.k-tree .k-kind-function[aria-current]').waitFor()
  expect(await page.locator('.k-tree .k-nav').allTextContents()).toEqual([
    'Start',
    'a/b',
    'Overview',
    'f2',
    'f10',
    'Not exported',
    'c',
  ])
})

test('with 300 entries and 10,000 exports, the tree is small and shows the current page', async () => {
  const names = Object.fromEntries(Array.from({ length: 300 }, (_, index) => [`e${index}`, []]))
  names.e299 = Array.from({ length: 10_000 }, (_, index) => `f${index}`)
  const { base } = await serve(siteByEntry(names))
  const page = await open(`${base}api/all/xf7777.html`)
  expect((await page.locator('.k-tree [aria-current]').boundingBox()).y).toBeLessThan(780)
  expect(await page.locator('.k-tree .k-nav').count()).toBeLessThan(700)
  // An entry without exports is a link, and no fold.
  expect(await page.getByRole('link', { name: 'e0', exact: true }).count()).toBe(1)
})

test('only the group of the current page is open, and a long name breaks between its words', async () => {
  const name = 'QueriesPlaceholderDataFunctionOptions'
  const { files, pageOf } = await buildPackage({
    'src/index.ts': `export class Tank {}\nexport function fill() {}\nexport type ${name} = 1`,
  })
  const { base } = await serve(files)
  const page = await open(`${base}${pageOf(name).page}.html`, { viewport: { width: 1300, height: 800 } })
  const current = page.locator('.k-tree [aria-current]')
  await current.waitFor()
  expect(await page.locator('.k-tree .k-nav').allTextContents()).toEqual([
    'pkg',
    'Overview',
    'Classes',
    'Functions',
    'Types',
    name,
  ])
  const lineStarts = await current.evaluate((link) => {
    const letters = [...link.childNodes].flatMap((node) =>
      [...node.textContent].map((letter, at) => {
        const range = new Range()
        range.setStart(node, at)
        range.setEnd(node, at + 1)
        return { letter, top: range.getBoundingClientRect().top }
      }),
    )
    return letters.filter(({ top }, at) => top !== letters[at - 1]?.top).map(({ letter }) => letter)
  })
  expect(lineStarts.join('')).toMatch(/^[A-Z]{2,}$/)
})
