// All that is in fixtures/, but for the project and the program, was made by commit 6a38dad, the first release. Never
// make it again with a later version: it stands for what users have stored and linked to.
import { execFileSync } from 'node:child_process'
import { cpSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { render } from '../../dist/api.js'
import { run } from '../support/commands.js'
import { linkPackages } from '../support/examples.js'
import { folderWith, readFiles } from '../support/folders.js'
import { elementsOf } from '../support/links.js'

const fixture = (path) => join(import.meta.dirname, 'fixtures', path)
const stored = (path) => JSON.parse(readFileSync(fixture(path), 'utf8'))
const project = () => folderWith(readFiles(fixture('project')))
const FLAGS = '--site --dialects corndog,jsdoc,pod,ipdoc,eric,applescriptdoc --title Tea --description Brews.'.split(
  ' ',
)
const PAGES = stored('site/index.json').pages.map(({ page }) => page)

function siteIn(root, ...flags) {
  expect(run(root, 'candk', ...FLAGS, ...flags)).toMatchObject({ status: 0 })
  return readFiles(join(root, 'docs'))
}

test('a program written against the release gets what it got then', () => {
  const root = project()
  linkPackages(root)
  cpSync(fixture('program.cjs'), join(root, 'program.cjs'))
  const output = execFileSync(process.execPath, ['program.cjs'], { cwd: root, encoding: 'utf8' })
  const { files, ...rest } = stored('program-output.json')
  expect(JSON.parse(output)).toMatchObject({ ...rest, files: expect.arrayContaining(files) })
})

test('every page path and anchor of the release still exists', () => {
  const files = siteIn(project(), '--source-pages')
  for (const [path, anchors] of Object.entries(stored('anchors.json'))) {
    const ids = elementsOf(files[path] ?? '').map(({ attributes }) => attributes.id)
    expect(ids, path).toEqual(expect.arrayContaining(anchors))
  }
})

test('the JSON of the same sources has every field that it had', () => {
  const files = siteIn(project(), '--format', 'json')
  for (const page of ['index', ...PAGES]) {
    // The release showed a function in a constant without its arrow, which was no signature.
    const text = JSON.stringify(stored(`site/${page}.json`)).replace('const twice = (n', 'function twice(n')
    expect(JSON.parse(files[`${page}.json`]), page).toMatchObject(JSON.parse(text))
  }
})

test.each(PAGES)('the stored JSON of %s renders whole', (page) => {
  const { document } = stored(`site/${page}.json`)
  const words = [...JSON.stringify(document).matchAll(/"(?:text|name)":"(\w+)/g)].map(([, word]) => word)
  expect(words).not.toEqual([])
  for (const format of ['html', 'markdown']) {
    const text = render(document, { format })
    expect(words.filter((word) => !text.includes(word))).toEqual([])
  }
})

test('the stored manifest lets a new build remove the pages that have no source any more', () => {
  const root = project()
  cpSync(fixture('site'), join(root, 'docs'), { recursive: true })
  rmSync(join(root, 'perl'), { recursive: true })
  const paths = Object.keys(siteIn(root, '--format', 'json'))
  expect(paths).toEqual(Object.keys(readFiles(fixture('site'))).filter((path) => !path.startsWith('perl/')))
})
