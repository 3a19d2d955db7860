import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { serve, useBrowser } from '../support/browser.js'
import { folderWith } from '../support/folders.js'
import { PUMP, packageOf, release, TANK } from '../support/versions.js'

const open = useBrowser()
const VALVE = '/** Stops water. */\nexport function valve() {}\n'

test.each(['file://', 'a server with a content policy'])('a reader changes versions, from %s', async (host) => {
  const root = folderWith({ 'guide.md': '# Guide' })
  await release(root, '1.0.0', TANK + PUMP + VALVE, { sources: 'guide.md' })
  const files = await release(root, '2.0.0', TANK, {
    sources: 'guide.md',
    files: {
      'package.json': packageOf('2.0.0', { '.': './src/index.ts', './parts': './src/parts.ts' }),
      'src/parts.ts': VALVE,
    },
  })
  const base =
    host === 'file://' ? pathToFileURL(join(root, 'site/')).href : (await serve({ ...files, '/favicon.ico': '' })).base
  const page = await open('about:blank')
  const arrives = (path) => page.waitForURL(base + path)

  await page.goto(`${base}index.html`, { waitUntil: 'commit' })
  await arrives('2.0/index.html')
  expect(await page.getByLabel('Version').inputValue()).toBe('2.0')
  expect(await page.locator('.k-version-notice').count()).toBe(0)

  for (const [from, to] of [
    ['2.0/pkg/tank.html#Tank-fill', '1.0/pkg/tank.html#Tank-fill'],
    ['1.0/pkg/valve.html', '2.0/pkg/parts/valve.html'],
    ['1.0/pkg/pump.html', '2.0/index.html'],
    ['1.0/guide.html', '2.0/guide.html'],
  ]) {
    await page.goto(base + from)
    await page.getByLabel('Version').selectOption(to.slice(0, 3))
    await arrives(to)
  }

  await page.goto(`${base}1.0/pkg/tank.html`)
  const notice = page.locator('.k-version-notice')
  expect(await notice.textContent()).toBe('These are the docs of an old version, 1.0.0. Go to 2.0.0.')
  await notice.locator('a[href$="tank.html"]').click()
  await arrives('2.0/pkg/tank.html')
})
