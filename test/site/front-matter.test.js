import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { parse } from 'yaml'
import { buildSite } from '../../src/api.ts'
import { isForeign } from '../../src/disk/ownership.ts'
import { resolveOptions } from '../../src/options.ts'
import { createSiteProject } from '../../src/project/site-project.ts'
import { folderWith, REPOSITORY, writeFiles } from '../support/folders.js'
import { build } from './build.js'

const SOURCES = {
  'a.js': '//-== @page No: "yes" #1\n\n//-== Adds: two. More.\n',
  'guide.md': '# Start\n\nBoil water.\n\n## Next\n',
}
const OPTIONS = { format: 'markdown', sources: ['a.js', 'guide.md'], description: 'About us.' }
const fieldsOf = (markdown) => parse(/^---\n(.*?)\n---\n/s.exec(markdown)[1], { version: '1.1' })

test('true gives each page and the index a title and a description, in place of the heading', async () => {
  const { files } = await build(SOURCES, { ...OPTIONS, frontMatter: true })
  const pages = ['index.md', 'a.js.md', 'guide.md'].map((path) => files[path])
  expect(pages.map(fieldsOf)).toEqual([
    { title: 'Site', description: 'About us.' },
    { title: 'No: "yes" #1', description: 'Adds: two.' },
    { title: 'Start', description: 'Boil water.' },
  ])
  expect(pages.join('\n')).not.toMatch(/^# /m)
  expect(files['guide.md']).toContain('<a id="start"></a>')
})

test('a function gives any fields, and without a title the page stays as it was', async () => {
  const more = { sidebar: { order: 2 }, tags: ['no', '2020-01-01', 'a\n---\nb'], at: new Date(0) }
  const plain = await build(SOURCES, OPTIONS)
  const { files } = await build(SOURCES, { ...OPTIONS, frontMatter: ({ path }) => ({ path, ...more }) })
  expect(fieldsOf(files['guide.md'])).toEqual({ path: 'guide.md', ...more })
  expect(files['guide.md'].endsWith(`---\n\n${plain.files['guide.md']}`)).toBe(true)
  expect(files['llms-full.txt']).toBe(plain.files['llms-full.txt'])
})

test('llms-full.txt has the headings and no front matter', async () => {
  const { files } = await build(SOURCES, { ...OPTIONS, frontMatter: true })
  expect(files['llms-full.txt']).not.toMatch(/^(?:title|description):/m)
  expect(files['llms-full.txt']).toContain('File: guide.md\n\n# Start\n')
})

test("a page is known as ours behind long front matter, and the user's is not", async () => {
  const root = folderWith({ ...SOURCES, 'docs/own.md': '---\ntitle: Own\n---\n\nMine.\n' })
  await buildSite({ ...OPTIONS, root, frontMatter: () => ({ long: 'é'.repeat(5000) }) })
  expect(['index.md', 'guide.md', 'own.md'].map((path) => isForeign(join(root, 'docs', path)))).toEqual([
    false,
    false,
    true,
  ])
})

test.each([
  [() => undefined, 'it must return an object'],
  [() => Promise.reject(new Error('late')), 'not a promise'],
])('a result that is no object of fields is an error', async (frontMatter, message) => {
  await expect(build(SOURCES, { ...OPTIONS, frontMatter })).rejects.toThrow(message)
})

test('an exception names the page, in every build until it is mended', async () => {
  const root = folderWith(SOURCES)
  function frontMatter({ title }) {
    if (title === 'Start') throw new Error('No start.')
    return { title }
  }
  const project = createSiteProject(resolveOptions({ ...OPTIONS, frontMatter }), root)
  const errors = async () => (await project.build({})).errors.map(({ file, message }) => `${file}: ${message}`)
  const expected = ['guide.md: frontMatter failed: No start.']
  expect([await errors(), await errors()]).toEqual([expected, expected])
  writeFiles(root, { 'guide.md': '# Begin\n' })
  expect(await errors()).toEqual([])
})

test("the manual's config for Starlight is the one that the trial builds", () => {
  const read = (path) => readFileSync(join(REPOSITORY, path), 'utf8')
  expect(read('docs/formats.md')).toContain(read('test/frameworks/starlight/astro.config.js'))
})
