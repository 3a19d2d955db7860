import { join } from 'node:path'
import { expect, test } from 'vitest'
import { buildSite, parse, render } from '../../src/api.ts'
import { isForeign } from '../../src/disk/ownership.ts'
import { resolveOptions } from '../../src/options.ts'
import { createSiteProject } from '../../src/project/site-project.ts'
import { folderWith, PIXEL, pagesIn, readFiles, textOf, writeFiles } from '../support/folders.js'
import { build, linksIn, markedFunction } from './build.js'

const CODE = { 'a.js': markedFunction('fill()') }
const GUIDES = { sources: ['**/*.{js,md}'] }
const REPOSITORY = {
  'package.json': '{"repository":{"url":"git+https://github.com/me/app.git","directory":"packages/a"}}',
}

test.each([
  [[], false],
  [['.'], false],
  [['docs/**'], false],
  [['docs/*.md'], true],
  [['docs/*.{md,kp}'], true],
  [['docs/b.md'], true],
])('with the sources %j, Markdown is published: %s', async (sources, isPage) => {
  const { files } = await build({ ...CODE, 'docs/b.md': '# B' }, { sources })
  expect('docs/b.html' in files).toBe(isPage)
})

test('generated Markdown is ours and is not read back, whichever release wrote it', async () => {
  const { files } = await build(CODE, { format: 'markdown' })
  const generated = { 'new.md': files['a.js.md'], 'old.md': '<!-- generator: unplugin-corndog -->\n\n# a' }
  expect(pagesIn((await build({ ...generated, 'own.md': 'Mine.' }, GUIDES)).files)).toEqual(['own.html'])
  const folder = folderWith({ ...files, 'own.txt': '# Site\n' })
  expect(['llms.txt', 'llms-full.txt', 'own.txt'].map((name) => isForeign(join(folder, name)))).toEqual([
    false,
    false,
    true,
  ])
})

test("a user's llms.txt stays, without a warning", async () => {
  const root = folderWith({ ...CODE, 'out/llms.txt': 'Mine.' })
  const out = join(root, 'out')
  const site = await buildSite({ root, outDir: 'out', format: 'markdown' })
  expect([readFiles(out)['llms.txt'], site.diagnostics]).toEqual(['Mine.', []])
  writeFiles(root, { 'a.js': markedFunction('fill()', 'One. Changed.') })
  await buildSite({ root, outDir: 'out', format: 'markdown' })
  expect(readFiles(out)['llms-full.txt']).toContain('One. Changed.')
})

test('front matter gives the title and the order, and its mistakes have a line', async () => {
  const { files, warnings } = await build(
    {
      'a.md': '# Last',
      'b.md': '---\ntitle: "B: two"\norder: 10\n---\nText.',
      'c.md': '---\norder: 9\n---\n# First',
      'd.md': '---\nx: 1\norder: soon\n---\n[a](no.md)',
      'e.md': '---\na: 1\na: 2\n---\n',
    },
    GUIDES,
  )
  expect(linksIn(files['index.html'], '.k-folder').slice(0, 3)).toEqual([
    'First c.html',
    'B: two b.html',
    'Last a.html',
  ])
  expect(warnings).toEqual([
    'd.md:3 order in the front matter must be a number',
    'd.md:5 the link "no.md" leads to no page of the site; if your own site serves it, add it to uncheckedLinks',
    expect.stringMatching(/^e.md:3 the front matter is not valid YAML/),
  ])
})

test('a guide has alerts, images, references and the anchors of GitHub', async () => {
  const text = `# What's new?\n\n> [!WARNING]\n> Call {@link fill}.\n\n<div align="center">\n<a href="../a.js"><img src="dot.png" width="20px" alt="Dot"></a>\n\nText\n\n</div>
\n<a name="old"></a>\n\n## Use\n\n## Use\n\n[a](#whats-new) [b](#use-1) [c](#old) [d](#gone)\n`
  const { files, warnings } = await build({ ...CODE, 'docs/b.md': text, 'docs/dot.png': PIXEL }, GUIDES)
  const page = files['docs/b.html']
  expect(page).toMatch(/role="note"><span[^>]*>Warning:<\/span> Call <a[^>]*href="..\/a.js.html#fill"/)
  expect(page).toMatch(
    /<div class="k-align-center">[\s\S]*"..\/a.js.html"><img[^>]*src="..\/corndog-assets\/images\/dot-[^>]*width="20">[\s\S]*Text<\/p>\s*<\/div>/,
  )
  expect(linksIn(page, '.k-paragraph').slice(-4, -1)).toEqual(['a #what-s-new', 'b #use-2', 'c #use'])
  expect(warnings).toEqual([expect.stringMatching(/^docs\/b.md:19 .*no anchor "gone"/)])
})

test.each([
  [
    REPOSITORY,
    {},
    [
      'a https://github.com/me/app/tree/HEAD/packages/a/LICENSE',
      'b https://github.com/me/app/tree/HEAD/top.txt',
      'c https://github.com/me/app/tree/HEAD/packages/a/a.js#L2',
    ],
  ],
  [
    {},
    { sourceUrl: 'https://x.example/{path}#L{line}' },
    ['a https://x.example/LICENSE', 'b https://x.example/top.txt', 'c https://x.example/a.js#L2'],
  ],
  [{ 'package.json': '{}' }, {}, []],
])("a README's links to other files leave the site (%#)", async (more, options, links) => {
  const readme = { 'README.md': '[a](LICENSE) [b](/top.txt) [c](a.js#L2)' }
  const { files, warnings } = await build({ ...CODE, ...more, ...readme }, { description: 'README.md', ...options })
  expect([linksIn(files['index.html'], '.k-description'), warnings]).toEqual([links, []])
})

test('after each change, a site with guides equals a clean one', async () => {
  const root = folderWith({ ...CODE, ...REPOSITORY, 'b.md': '# B\n\nOne. [a](LICENSE) [c](c.md#two)' })
  const create = () => createSiteProject(resolveOptions({ ...GUIDES, format: ['html', 'markdown', 'json'] }), root)
  const outcome = ({ files, diagnostics }) => [textOf(files), diagnostics]
  const project = create()
  const changes = [
    {},
    { LICENSE: 'MIT' },
    { 'c.md': '# C\n\nOne.' },
    { 'c.md': '# C\n\nOne. More.\n\n## Two' },
    { 'c.md': '---\norder: 1\n---\n# C' },
    { 'package.json': '{"repository":"gitlab:me/other"}' },
  ]
  for (const change of changes) {
    writeFiles(root, change)
    expect(outcome(await project.build({}))).toEqual(outcome(await create().build({})))
  }
  expect((await project.build({})).rendered).toEqual([])
})

test('HTML that is dropped from a guide leaves no line of spaces', async () => {
  const { document } = await parse(
    'a.md',
    '<a href="https://example.org">\n  <picture>\n    <img src="https://example.org/a.png" alt="A">\n  </picture>\n</a>',
  )
  const [, content] = render(document).split('<main')
  expect(content).toContain('<img')
  expect(content).not.toMatch(/ $/m)
})
