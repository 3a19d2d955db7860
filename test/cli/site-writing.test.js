import { spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { buildSite } from '../../src/api.ts'
import { run } from '../support/commands.js'
import { folderWith, pagesIn, readFiles, textOf, writeFiles } from '../support/folders.js'

const SOURCES = { 'a.js': '//-== A.\n', 'deep/er/b.js': '//-== B.\n', 'deep/c.js': '//-== C.\n' }
const BROKEN = { 'deep/z.js': '//-== @image missing.png\n' }
const everythingIn = (folder) => readdirSync(folder, { recursive: true }).sort()

test('pages of every size and script reach the disk as the API makes them', async () => {
  const long = (count) => `//-== ${'語 '.repeat(count)}\n`
  const root = folderWith({ ...SOURCES, 'long.js': long(170_000), 'longer.js': long(400_000) })
  const { files } = await buildSite({ root, write: false })
  expect(run(root, 'candk', '--site').status).toBe(0)
  expect(readFiles(join(root, 'docs'))).toEqual(textOf(files))
})

test('a first build that fails leaves neither a file nor a folder', () => {
  const root = folderWith({ ...SOURCES, ...BROKEN })
  const before = everythingIn(root)
  expect(run(root, 'candk', '--site', '--strict', '-o', 'out/docs').status).toBe(1)
  expect(everythingIn(root)).toEqual(before)
})

test('a later build that fails leaves the site as it was', () => {
  const root = folderWith(SOURCES)
  run(root, 'candk', '--site')
  const docs = join(root, 'docs')
  const before = [everythingIn(docs), readFiles(docs)]
  writeFiles(root, { 'a.js': '//-== Changed.\n', 'new/d.js': '//-== D.\n', ...BROKEN })
  expect(run(root, 'candk', '--site', '--strict').status).toBe(1)
  expect([everythingIn(docs), readFiles(docs)]).toEqual(before)
})

test('a file in the place of a folder stops the build, and nothing is left of it', () => {
  const root = folderWith({ 'a.js': '//-== A.\n', 'sub/b.js': '//-== B.\n', 'docs/sub': 'Mine.' })
  const { status, stderr } = run(root, 'candk', '--site')
  expect([status, stderr]).toEqual([
    1,
    'candk: cannot write docs/sub/b.js.html: a file is in the place of its folder\n',
  ])
  expect(everythingIn(join(root, 'docs'))).toEqual(['sub'])
})

test("a page steps aside for a user's file or folder, and leaves nothing at its first place", () => {
  const mine = { 'a.js.html': 'Mine.', 'deep/c.js.html/notes': 'Mine too.' }
  const root = folderWith(SOURCES)
  const docs = folderWith(mine)
  expect(run(root, 'candk', '--site', '-o', docs).status).toBe(0)
  expect(readFiles(docs)).toMatchObject(mine)
  expect(pagesIn(readFiles(docs))).toEqual(
    ['a.js-2.html', 'deep/c.js-2.html', 'deep/er/b.js.html', ...Object.keys(mine)].sort(),
  )
})

test('an unchanged site is not written again', () => {
  const root = folderWith(SOURCES)
  expect(run(root, 'candk', '--site', '-v').stderr).toContain('wrote docs/a.js.html')
  expect(run(root, 'candk', '--site', '-v').stderr).toBe('candk: 3 pages in docs\n')
})

test('removes the temporary files of a run that was killed, but not those of one that runs', () => {
  const [ended, running] = [spawnSync(process.execPath, ['-e', '0']).pid, process.pid].map(
    (pid) => `.corndog-${pid}-0.tmp`,
  )
  const root = folderWith({ ...SOURCES, [`docs/deep/${ended}`]: 'Half', [`docs/deep/${running}`]: 'Half' })
  run(root, 'candk', '--site')
  expect(readdirSync(join(root, 'docs/deep')).sort()).toEqual([running, 'c.js.html', 'er'])
})
