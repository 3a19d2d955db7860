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
