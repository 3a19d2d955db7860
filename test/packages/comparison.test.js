import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'
import { folderWith, writeFiles } from '../support/folders.js'
import { expectedOfCheckout } from './oracle.mjs'
import { buildSite, compare } from './site.mjs'

const CANDK = fileURLToPath(new URL('../../dist/bin/candk.js', import.meta.url))

test('the comparison passes a whole site, and names what another lacks', () => {
  const root = folderWith({
    'package.json': '{ "name": "kiln", "exports": { ".": "./src/index.ts", "./tools": "./src/tools.ts" } }',
    'tsconfig.json': '{ "compilerOptions": { "module": "preserve", "paths": { "~/*": ["./src/*"] } } }',
    'src/index.ts':
      "export * from '~/oven'\n/** Heats, by {@link nothing}. */\nexport const heat = (degrees: number) => {}",
    'src/oven.ts': 'export class Oven { openTheDoor() {} private wiring = 1 }\n/** @internal */\nexport let fuse',
    'src/tools.ts': 'export interface Peel { reach: number }',
  })
  const site = buildSite(CANDK, root, join(root, 'site'))
  const compared = () => compare(expectedOfCheckout(site.entries, root), site)
  expect(site).toMatchObject({ warnings: 1, error: undefined })
  expect(compared()).toMatchObject({ isWhole: true, exports: { total: 3 }, members: { total: 3, missing: [] } })

  writeFiles(root, { 'src/tools.ts': 'export interface Peel { reach: number; grip: string }' })
  expect(compared()).toMatchObject({ isWhole: false, members: { missing: ['kiln/tools#Peel.grip'] } })
  writeFiles(root, { 'src/tools.ts': 'export let tongs' })
  expect(compared()).toMatchObject({ isWhole: false, exports: { missing: ['kiln/tools#tongs'] } })
})
