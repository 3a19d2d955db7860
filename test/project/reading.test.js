import { join } from 'node:path'
import { describe, expect, test, vi } from 'vitest'
import { buildSite, parse } from '../../src/api.ts'
import { resolveOptions } from '../../src/options.ts'
import { createSiteProject } from '../../src/project/site-project.ts'
import { parseScript } from '../../src/source/script-parser.ts'
import { folderWith, textOf } from '../support/folders.js'

// Test files share their modules, and those that an earlier file loaded would call the parser past the spy.
vi.hoisted(() => vi.resetModules())
vi.mock('../../src/source/script-parser.ts', { spy: true })

/** Builds the site of a bundle that has some of the files. `parsed` has a file's path for each time that it was parsed. */
async function bundled(sources, paths, options) {
  const root = folderWith(sources)
  parseScript.mockClear()
  const project = createSiteProject(resolveOptions({ dialects: ['jsdoc'], ...options }), root)
  const built = await project.build({ bundle: { ids: paths.map((path) => join(root, path)) } })
  const parsed = parseScript.mock.calls.map(([text]) => Object.keys(sources).find((path) => sources[path] === text))
  const pages = Object.keys(textOf(built.files)).filter((path) => /\.[jt]s\.html$/.test(path))
  return { ...built, parsed: parsed.sort(), pages: pages.sort() }
}

describe('a script is parsed only when something needs it', () => {
  const PLAIN = {
    'main.ts': "import { a } from './barrel'\nimport 'a-package'\na()",
    'barrel.ts': "export * from './a.js'",
    'a.ts': 'export const a = () => 1',
  }

  test('not at all, if no file has documentation or leads to another', async () => {
    expect((await bundled(PLAIN, Object.keys(PLAIN))).parsed).toEqual([])
  })

  test('once, for its page, the graph and the coverage together', async () => {
    const { parsed, notes } = await bundled({ 'a.ts': '/** A. */ export const a = 1' }, ['a.ts'], { minCoverage: 0 })
    expect(notes).toEqual(['100% of the exports are documented (1 of 1).'])
    expect(parsed).toEqual(['a.ts'])
  })

  test.each([
    "import type { User } from './outer'",
    "import { User } from /* a note */ './outer.js'\nlet user: User",
    "/** @import { User } from './outer' */",
  ])('%j reaches a type through bundled barrels that have no documentation', async (main) => {
    const sources = {
      ...PLAIN,
      'user.ts': main,
      'outer.ts': "export * from './inner'",
      'inner.ts': "export * from './server'\nexport const b = 2",
      'server.ts': '/** A user. */\nexport interface User {}\nexport const port = 1',
    }
    const root = folderWith(sources)
    const built = await buildSite({ root, sources: ['*.ts', '!server.ts'], dialects: ['jsdoc'], write: false })
    expect(textOf(built.files)['server.ts.html']).toContain('A user.')
    const { pages, parsed } = await bundled(sources, Object.keys(sources).slice(0, -1))
    expect(pages).toEqual(['server.ts.html'])
    expect(parsed).toEqual(['inner.ts', 'outer.ts', 'server.ts', 'user.ts'])
  })

  test('a type is found in the declaration file beside a bundled script', async () => {
    const sources = {
      'main.ts': "import { a, type Options } from './a.js'\na()",
      'a.js': 'export const a = () => 1',
      'a.d.ts': '/** The options. */\nexport interface Options {}\nexport const a: () => 1',
    }
    expect((await bundled(sources, ['main.ts', 'a.js'])).pages).toEqual(['a.d.ts.html'])
  })
})

test.each(['twig.d.ts', 'twig.ts'])(
  '%s links to the declaration file beside the script that it imports',
  async (path) => {
    const root = folderWith({
      'leaf.d.ts': '/** A leaf. */\ndeclare class Leaf {}\nexport = Leaf',
      'leaf.js': 'class Leaf {}\nmodule.exports = Leaf',
      [path]: "import Leaf from './leaf.js'\n/** Grows a {@link Leaf}. */\nexport declare function grow(): Leaf",
    })
    const { files, diagnostics } = await buildSite({ root, dialects: ['jsdoc'], write: false })
    expect(diagnostics).toEqual([])
    expect(textOf(files)[`${path}.html`]).toContain('href="leaf.d.ts.html#Leaf"')
  },
)

describe('an exception in one file', () => {
  const dialects = ['corndog', { name: 'broken', extensions: ['txt'], parse: () => ({ blocks: null }) }]

  test('is an error that names the file, and the other files are read', async () => {
    const { errors, pages } = await bundled({ 'a.js': '//-== A.', 'b.txt': 'B' }, ['a.js', 'b.txt'], { dialects })
    expect(errors).toMatchObject([{ file: 'b.txt', message: expect.stringContaining('reading the file failed') }])
    expect(pages).toEqual(['a.js.html'])
  })

  test('is such an error too if only the graph reads the file', async () => {
    parseScript.mockImplementationOnce(() => {
      throw new RangeError('too deep')
    })
    const { errors } = await bundled({ 'a.ts': "import type { B } from './b'", 'b.ts': 'export type B = 1' }, ['a.ts'])
    expect(errors).toMatchObject([{ file: 'a.ts', message: expect.stringContaining('too deep') }])
  })

  test('is a diagnostic of `parse`', async () => {
    expect((await parse('b.txt', 'B', { dialects })).diagnostics).toMatchObject([{ severity: 'error', file: 'b.txt' }])
  })
})
