// search.mjs SITE NAME: opens a page from the disk in Chromium, types a name, and prints the time and the bytes until it is found.
import { statSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { launchChromium } from '../support/chromium.js'
import { median } from './measure.mjs'

const [site, name] = process.argv.slice(2)
const browser = await launchChromium()
const results = []
for (let round = 0; round < 3; round++) {
  const page = await browser.newPage()
  let bytes = 0
  page.on('request', (request) => {
    bytes += statSync(fileURLToPath(request.url())).size
  })
  await page.goto(pathToFileURL(join(site, 'part0/unit7.js.html')).href)
  await page.waitForSelector('.k-tree')
  const started = performance.now()
  await page.keyboard.press('/')
  await page.keyboard.type(name)
  await page.locator('.k-result strong').first().getByText(name, { exact: true }).waitFor({ timeout: 120_000 })
  results.push({ ms: performance.now() - started, bytes })
  await page.close()
}
await browser.close()
console.log(
  JSON.stringify({ ms: median(results.map(({ ms }) => ms)), bytes: median(results.map(({ bytes }) => bytes)) }),
)
