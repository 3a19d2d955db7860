import { expect, test } from 'vitest'
import { uncheckedLinkTest } from '../../src/site/unchecked-links.ts'
import { build, JSDOC } from './build.js'

test.each([
  ['/guide', ['/guide', '/guide/', '/guide/a/b#c'], ['/guides', 'guide', '/a/guide']],
  ['/guide/', ['/guide', '/guide/a'], ['/guides']],
  ['/**', ['/a', '/a/b?c'], ['a', '../a']],
  ['*.mdx', ['a.mdx', './a.mdx', '../../a/b.mdx#c', '/a/b.mdx'], ['a.md', '#top']],
  ['**/*.mdx', ['a.mdx', '../../a/b.mdx', '/a.mdx'], ['a.md']],
  ['../usage.mdx', ['../usage.mdx', '../usage.mdx#a'], ['usage.mdx', '../../usage.mdx']],
  ['../**', ['../a', '../../a/b'], ['a', './a']],
  ['./*', ['./a'], ['../a']],
  ['{./a,../b}', ['./a', '../b'], ['../a']],
  ['#use*', ['#usequery'], ['#top', 'use']],
  [['/guide', '!/guide/api'], ['/guide/a'], ['/guide/api/a']],
  ['**', ['a', '../a', '/a', './a/../b', '#a'], []],
])('%j matches %j, and not %j', (patterns, matched, others) => {
  const isUnchecked = uncheckedLinkTest([patterns].flat())
  expect([...matched, ...others].filter((href) => isUnchecked({ href }))).toEqual(matched)
})

const LINKS = '[a](/guide/intro) [b](../usage.mdx#top) [c](#usequery)'
const UNCHECKED = ['/guide', '*.mdx', '#use*']
const AS_WRITTEN = ['href="/guide/intro"', 'href="../usage.mdx#top"', 'href="#usequery"']

test('the warnings about links that lead nowhere name the option', async () => {
  const { warnings } = await build({ 'src/a.js': `/** ${LINKS} */\nexport const a = 1` }, JSDOC)
  expect(warnings).toEqual([expect.stringContaining('uncheckedLinks'), expect.stringContaining('uncheckedLinks')])
})

test('unchecked links stay as they are written in comments, guides and READMEs', async () => {
  const { files, warnings } = await build(
    {
      'package.json': '{"name":"shed","private":true,"workspaces":["saw"],"repository":"github:acme/shed"}',
      'README.md': LINKS,
      'docs/guide.md': `${LINKS} [d](gone.md)`,
      'saw/package.json': '{"name":"saw","exports":"./index.js"}',
      'saw/README.md': `Saw. ${LINKS}`,
      'saw/index.js': `/** Cuts. ${LINKS} */\nexport const cut = 1`,
    },
    { entries: true, types: 'written', sources: 'docs/*.md', uncheckedLinks: UNCHECKED },
  )
  expect(warnings).toEqual([expect.stringContaining('docs/guide.md:1 the link "gone.md"')])
  for (const page of ['index.html', 'docs/guide.html', 'saw/index.html', 'saw/cut.html'])
    for (const link of AS_WRITTEN) expect(files[page], page).toContain(link)
})
