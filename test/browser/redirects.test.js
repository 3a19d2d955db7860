import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { buildPackage } from '../entries/build.js'
import { serve, useBrowser } from '../support/browser.js'
import { folderWith } from '../support/folders.js'

const open = useBrowser()
const MAIN = `export class Vessel { drain() {} }
/** # Use */
export class Tank extends Vessel { fillUp() {} }
/** # Use */
export const tank = 1`

test.each(['a server with a content policy', 'file://'])(
  'an earlier address arrives at its anchor, from %s',
  async (host) => {
    const { files } = await buildPackage({ 'src/index.ts': MAIN }, { redirects: 'typedoc' })
    const base =
      host === 'file://'
        ? pathToFileURL(join(folderWith(files), '/')).href
        : (await serve({ ...files, '/favicon.ico': '' })).base
    const page = await open('about:blank')
    for (const [from, to] of [
      ['pkg/1/Tank.html', 'pkg/tank.html#Tank'],
      ['pkg/1/Tank.html#Tank-fillUp', 'pkg/tank.html#Tank-fillUp'],
      ['classes/Tank.html#fillup', 'pkg/tank.html#Tank-fillUp'],
      ['classes/Tank.html#fillup-1', 'pkg/tank.html#Tank-fillUp'],
      ['classes/Tank.html#drain', 'pkg/vessel.html#Vessel-drain'],
      ['classes/Tank.html#gone', 'pkg/tank.html#Tank'],
    ]) {
      await page.goto(base + from, { waitUntil: 'commit' })
      await expect.poll(() => page.url(), { timeout: 20_000 }).toBe(base + to)
    }
  },
)

test('a link to an export shows its heading, and one to a member shows the member', async () => {
  const methods = Array.from({ length: 40 }, (_, index) => `fill${index}() {}`).join('\n')
  const { files } = await buildPackage({ 'src/index.ts': `/** Holds water. */\nexport class Tank {\n${methods}\n}` })
  const url = pathToFileURL(join(folderWith(files), 'pkg/tank.html')).href
  const top = (page, selector) => page.$eval(selector, (one) => one.getBoundingClientRect().top)
  const member = await open(`${url}#Tank-fill20`)
  await expect.poll(() => top(member, '#Tank-fill20')).toBeLessThan(200)
  const whole = await open(`${url}#Tank`)
  expect(await top(whole, 'h1')).toBeGreaterThan(50)
})
