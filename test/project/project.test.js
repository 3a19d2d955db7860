import { utimesSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { resolveOptions } from '../../src/options.ts'
import { createSiteProject } from '../../src/project/site-project.ts'
import { folderWith, textOf, writeFiles } from '../support/folders.js'

test('parses only what changed, and notices an edit that keeps the size and the time of an old file', async () => {
  const root = folderWith({ 'a.js': '//-== One.\n', 'b.js': '//-== Bee.\n' })
  const file = join(root, 'a.js')
  utimesSync(file, 1000, 1000)
  // With the clock ahead the files count as old, so their times are trusted.
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 60_000 })
  onTestFinished(() => vi.useRealTimers())
  const project = createSiteProject(resolveOptions({ sources: '*.js' }), root)
  expect((await project.build({})).parsed).toHaveLength(2)

  writeFiles(root, { 'b.js': '//-== Bee.\n' })
  expect((await project.build({})).parsed).toEqual([])
  await new Promise((resolve) => setTimeout(resolve, 20))
  writeFileSync(file, '//-== Two.\n')
  utimesSync(file, 1000, 1000)
  const { parsed, rendered, files } = await project.build({})
  expect({ parsed, rendered }).toEqual({ parsed: ['a.js'], rendered: ['a.js'] })
  expect(textOf(files)['a.js.html']).toContain('Two.')
})

test('a pattern that runs through a file matches nothing', async () => {
  const project = createSiteProject(resolveOptions({ sources: ['a.js/x', 'a.js/**'] }), folderWith({ 'a.js': '' }))
  expect(await project.build({})).toMatchObject({
    notes: ['a.js/x', 'a.js/**'].map((one) => `The pattern "${one}" in sources matches no file.`),
    diagnostics: [],
  })
})

test("a user's file of any size keeps its place", async () => {
  const root = folderWith({ 'a.js': '//-== One.\n', 'docs/a.js.html': Buffer.alloc(33 * 2 ** 20, 'x') })
  const { files, warnings } = await createSiteProject(resolveOptions({ sources: 'a.js' }), root).build({
    docsFolder: join(root, 'docs'),
  })
  expect([files.has('a.js.html'), files.has('a.js-2.html')]).toEqual([false, true])
  expect(warnings).toMatchObject([{ file: 'a.js', message: expect.stringContaining('a file that is already there') }])
})

test('a project without markers gains a site with its first one, and loses it with its last', async () => {
  const root = folderWith({ 'a.js': '// Plain.\n', 'b.js': '// Plain.\n' })
  const project = createSiteProject(resolveOptions({ sources: '*.js' }), root)
  expect(await project.build({})).toMatchObject({ sources: new Map(), files: new Map() })
  writeFiles(root, { 'b.js': '//-== Marked.\n' })
  expect(textOf((await project.build({})).files)['b.js.html']).toContain('Marked.')
  writeFiles(root, { 'b.js': '// Plain.\n' })
  expect((await project.build({})).files.size).toBe(0)
})
