import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import axe from 'axe-core'
import { expect, test } from 'vitest'
import { buildSite } from '../../dist/api.js'
import { serve, useBrowser } from '../support/browser.js'
import { folderWith, REPOSITORY, textOf } from '../support/folders.js'

const open = useBrowser()

async function branded() {
  const root = folderWith({
    'package.json': '{ "name": "tea", "version": "1.2.3", "description": "Brews tea." }',
    'index.js': '/** Brews a cup. */\nexport function brewTheVeryBestCupOfTeaThatAnybodyHasEverTasted() {}\n',
    'logo.svg': readFileSync(join(REPOSITORY, 'src/theme/icon.svg')),
    'own.css': ':root { --k-bar: rgb(18, 48, 74) }',
    'own.js': "document.querySelector('footer').dataset.seen = 'yes'",
  })
  const { files } = await buildSite({
    root,
    entries: { tea: 'index.js' },
    types: 'written',
    logo: 'logo.svg',
    favicon: 'logo.svg',
    links: { Blog: '/blog/', Chat: '/chat/' },
    footer: 'Made with care. [Overview](index.html)',
    extraCss: 'own.css',
    scripts: 'own.js',
  })
  return { files: textOf(files), folder: `${pathToFileURL(join(root, 'docs'))}/` }
}

async function expectOwnFiles(page) {
  expect(await page.getAttribute('footer', 'data-seen')).toBe('yes')
  expect(await page.$eval('header', (bar) => getComputedStyle(bar).backgroundColor)).toBe('rgb(18, 48, 74)')
  expect(await page.$eval('.k-logo', (logo) => logo.naturalWidth)).toBeGreaterThan(0)
}

test("the owner's files load under a strict content policy", async () => {
  const { base } = await serve((await branded()).files)
  await expectOwnFiles(await open(`${base}index.html`))
})

test.each([
  [1280, 'light'],
  [360, 'dark'],
])('at %i px, %s, pages work from file://, fit, and pass axe', async (width, colorScheme) => {
  const { files, folder } = await branded()
  const ofExport = Object.keys(files).find((path) => files[path].includes('<p class="k-export-kind">'))
  for (const path of ['index.html', ofExport]) {
    const page = await open(folder + path, { viewport: { width, height: 720 }, colorScheme })
    await expectOwnFiles(page)
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width)
    await page.evaluate(axe.source)
    const { violations } = await page.evaluate(() => window.axe.run({ preload: false }))
    expect(violations.map(({ id }) => id)).toEqual([])
    if (width === 360) await page.click('.k-menu-button')
    expect(await page.getByRole('link', { name: 'Blog' }).count()).toBe(1)
  }
})

test('a picture follows the theme button', async () => {
  const image = readFileSync(join(REPOSITORY, 'src/theme/icon.svg'))
  const root = folderWith({
    'index.js': 'export const a = 1',
    'README.md':
      '<picture><source media="(prefers-color-scheme: dark)" srcset="night.svg"><img src="day.svg" alt="Logo"></picture>',
    'day.svg': image,
    'night.svg': `${image}\n`,
  })
  await buildSite({ root, entries: { tea: 'index.js' }, types: 'written' })
  const page = await open(pathToFileURL(join(root, 'docs/index.html')).href, { colorScheme: 'light' })
  const shown = () => page.$eval('picture img', (img) => img.currentSrc)
  await expect.poll(shown).toContain('day')
  await page.getByRole('button', { name: 'Dark theme' }).click()
  await expect.poll(shown).toContain('night')
})
