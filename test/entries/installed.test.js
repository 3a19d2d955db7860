import { join } from 'node:path'
import { expect, test } from 'vitest'
import { folderWith } from '../support/folders.js'
import { buildPackage } from './build.js'

const INSTALLED = {
  'node_modules/oven/package.json': '{"name":"oven","types":"index.d.ts"}',
  'node_modules/oven/index.d.ts': "export * from './tray'\nexport { Clock } from 'clock'",
  'node_modules/oven/tray.d.ts': '/** Holds the loaves. */\nexport declare class Tray {}',
  'node_modules/clock/package.json': '{"name":"clock","types":"index.d.ts"}',
  'node_modules/clock/index.d.ts': '/** Tells the time. */\nexport declare class Clock {}',
}

test.each([
  ['entries names it', '.', 'node_modules/oven'],
  ['it is the root', 'node_modules/oven', '.'],
])('an installed package is the project when %s, and its neighbours stay packages', async (_, root, entry) => {
  const { pageOf } = await buildPackage({}, { root: join(folderWith(INSTALLED), root), entries: [entry] })
  expect(pageOf('Tray').text).toBe('Holds the loaves.')
  expect(pageOf('Clock').symbols[0].importedFrom).toEqual({ from: 'clock', name: 'Clock' })
})
