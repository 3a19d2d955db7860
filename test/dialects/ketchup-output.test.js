import { expect, test } from 'vitest'
import { buildSite } from '../../src/api.ts'
import { run } from '../support/commands.js'
import { folderWith, readFiles, textOf } from '../support/folders.js'
import { select, treeOf } from '../support/outline.js'

async function siteOf(sources) {
  const { files, diagnostics } = await buildSite({ root: folderWith(sources), write: false })
  return { files: textOf(files), diagnostics }
}

test('in a site, @outdir is a subfolder and @file the name', async () => {
  const { files, diagnostics } = await siteOf({ 'a.kp': '@outdir guides\n@file tanks\nText' })
  expect(Object.keys(files)).toContain('guides/tanks.html')
  expect(diagnostics).toEqual([])
})

test('in a site, an @outdir that leads outside leaves the page in its default place', async () => {
  const plain = await siteOf({ 'a.kp': 'Text' })
  const { files, diagnostics } = await siteOf({ 'a.kp': 'Text\n@outdir ../up' })
  expect(Object.keys(files)).toEqual(Object.keys(plain.files))
  expect(diagnostics).toMatchObject([{ severity: 'warning', line: 2, message: expect.stringMatching(/outside/) }])
})

test('a local image is emitted with the page', async () => {
  const { files } = await siteOf({ 'a.kp': '@file a\n@image art/tank.svg', 'art/tank.svg': '<svg/>' })
  expect(files[select(treeOf(files['a.html']), '.k-image')[0].attributes.src]).toBe('<svg/>')
})

test('@page, @file and @outdir win over -p, -n and -o', () => {
  const folder = folderWith({ 'a.kp': '@page Tagged\n@file tagged\n@outdir tags\nText' })
  expect(run(folder, 'ketchup', 'a.kp', '-p', 'Flagged', '-n', 'flagged', '-o', 'flags').status).toBe(0)
  const files = readFiles(folder)
  expect(Object.keys(files)).toEqual(['a.kp', 'tags/tagged.html'])
  expect(files['tags/tagged.html']).toContain('<title>Tagged</title>')
})

test('outside its output folder, ketchup replaces only files that it generated', () => {
  const target = folderWith({ 'mine.html': 'Mine' })
  const folder = folderWith({
    'first.kp': `@outdir ${target}\n@file page\nFirst`,
    'second.kp': `@outdir ${target}\n@file page\nSecond`,
    'clash.kp': `@outdir ${target}\n@file mine\nClash`,
  })
  const statuses = ['first.kp', 'second.kp', 'clash.kp'].map((file) => run(folder, 'ketchup', file).status)
  expect(statuses).toEqual([0, 0, 0])
  expect(readFiles(target)).toEqual({
    'mine.html': 'Mine',
    'mine-2.html': expect.stringContaining('>Clash<'),
    'page.html': expect.stringContaining('>Second<'),
  })
})
