import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { buildSite } from '../../src/api.ts'
import { folderWith, textOf } from '../support/folders.js'
import { manifest } from './build.js'

const SVG = '<svg xmlns="http://www.w3.org/2000/svg"></svg>'
const SHED = {
  'package.json': manifest({ name: 'shed', private: true, workspaces: ['packages/*'] }),
  'README.md': '# Shed\n\nAll the tools.\n\n## Rules',
  'packages/saw/package.json': manifest({
    name: '@shed/saw',
    repository: 'github:acme/shed',
    exports: { './blade': './dist/blade.js', '.': './dist/index.js' },
  }),
  'packages/saw/src/index.ts': '/** Cutting. @module */\nexport const cut = 1',
  'packages/saw/src/blade.ts': 'export const blade = 1',
  'packages/drill/package.json': manifest({ name: 'drill', exports: './index.ts' }),
  'packages/drill/index.ts': 'export const bore = 1',
}

async function build(sources, options) {
  const root = typeof sources === 'string' ? sources : folderWith(sources)
  const built = await buildSite({ root, entries: true, types: 'written', write: false, ...options })
  const problems = built.diagnostics.map(({ file, line, message }) => `${file}:${line}: ${message}`)
  return { files: textOf(built.files), problems }
}

test.each([
  'README.md',
  'Readme.markdown',
  'readme.mkd',
  'README',
  'README.txt',
  '.github/README.md',
  'docs/README.md',
])('%s opens the front page at the root, and the main entry in a package', async (name) => {
  const { 'README.md': _, ...others } = SHED
  const { files, problems } = await build({ ...others, [name]: 'Lock up.', [`packages/saw/${name}`]: 'Oil it.' })
  expect(files['index.html']).toContain('Lock up.')
  expect(files['shed/saw/index.html']).toMatch(/<main.*Oil it\..*Cutting\./s)
  expect(files['shed/saw/blade/index.html']).not.toContain('Oil it.')
  expect(problems).toEqual([])
})

test('a README in another markup stays text, and says so', async () => {
  const { files, problems } = await build({ ...SHED, 'packages/drill/README.rst': 'Mind <b>it</b>.' })
  expect(files['drill/index.html']).toContain('Mind &lt;b&gt;it')
  expect(problems).toEqual([expect.stringMatching(/^packages\/drill\/README.rst:1: .*plain text/)])
})

test('links and images lead where they do on GitHub, or to the page that shows their file', async () => {
  const { files, problems } = await build(
    {
      ...SHED,
      'guides/care.md': '# Care',
      'packages/drill/README.md': "# Drill\n\n## What's new",
      'packages/saw/art/saw.svg': SVG,
      'packages/saw/README.md': `# Saw

![teeth](art/saw.svg) ![far](art/far.png)

[own](#dos--donts) [front](../../README.md#rules) [folder](../drill) [file](../drill/README.md#whats-new)
[guide](/guides/care.md) [licence](LICENSE) [issues](../../../../issues)

## Do's & don'ts`,
    },
    { sources: ['guides/*.md'] },
  )
  const page = files['shed/saw/index.html']
  const links = Object.fromEntries(
    [...page.matchAll(/href="([^"]*)"[^>]*>(\w+)</g)].map(([, url, text]) => [text, url]),
  )
  expect(links).toMatchObject({
    own: '#do-s-don-ts',
    front: '../../index.html#rules',
    folder: '../../drill/index.html',
    file: '../../drill/index.html#what-s-new',
    guide: expect.stringMatching(/^\.\.\/\.\.\/guides\/care.*html$/),
    licence: 'https://github.com/acme/shed/tree/HEAD/packages/saw/LICENSE',
    issues: 'https://github.com/acme/shed/issues',
  })
  const [teeth, far] = [...page.matchAll(/<img[^>]* src="([^"]*)"/g)].map(([, src]) => src)
  expect(files[join('shed/saw', teeth).replaceAll('\\', '/')]).toBe(SVG)
  expect(far).toBe('https://raw.githubusercontent.com/acme/shed/HEAD/packages/saw/art/far.png')
  expect(problems).toEqual([])
})

test("a README's problems are reported once, at its own lines", async () => {
  const { problems } = await build({ ...SHED, 'packages/drill/README.md': '# Drill\n\n![a](a.png)\n\n[b](#bits)' })
  expect(problems).toEqual([
    'packages/drill/README.md:3: the image "a.png" does not exist',
    expect.stringMatching(/^packages\/drill\/README.md:5: .*no anchor "bits"/),
  ])
})

test('the README of the front page is not repeated, be it the same file, a copy or a link', async () => {
  const root = folderWith({ ...SHED, 'packages/saw/README.md': SHED['README.md'] })
  symlinkSync('../../README.md', join(root, 'packages/drill/README.md'))
  const { files } = await build(root)
  expect(files['shed/saw/index.html'] + files['drill/index.html']).not.toContain('All the tools.')

  const alone = { 'package.json': manifest({ exports: './a.js' }), 'a.js': 'export const a = 1', 'README.md': 'Hello.' }
  expect((await build(alone)).files['pkg/index.html']).not.toContain('Hello.')
  expect((await build(alone, { description: 'Another text' })).files['pkg/index.html']).toContain('Hello.')
})
