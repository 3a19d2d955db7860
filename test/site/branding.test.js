import { join } from 'node:path'
import { HtmlValidate } from 'html-validate'
import { describe, expect, test } from 'vitest'
import { buildSite } from '../../src/api.ts'
import { isForeign } from '../../src/disk/ownership.ts'
import { resolveOptions } from '../../src/options.ts'
import { createSiteProject } from '../../src/project/site-project.ts'
import { sitemapFiles } from '../../src/render/sitemap.ts'
import { folderWith, PIXEL, readFiles, textOf, writeFiles } from '../support/folders.js'
import { elementsOf, followLinks } from '../support/links.js'
import { select, treeOf } from '../support/outline.js'
import { build, shownText } from './build.js'

const PROJECT = {
  'package.json': '{ "name": "tea", "version": "1.2.3", "description": "Brews tea. Hot." }',
  'src/index.js': '/** Brews "a" <cup>. Slowly. */\nexport function brew() {}\nexport class Pot {}\n',
  'guides/a & b.md': '# Start\n\nBoil water.\n',
  'art/logo.png': PIXEL,
  'art/tab.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
  'art/a.css': ':root { --k-bar: navy }',
  'more/a.css': 'p { color: teal }',
  'art/hello.mjs': 'window.hello = 1',
}
const BASE = { title: undefined, entries: { tea: 'src/index.js' }, types: 'written', sources: 'guides/*.md' }
const LOOK = {
  ...BASE,
  logo: 'art/logo.png',
  favicon: 'art/tab.svg',
  links: { 'Code <b>': 'https://example.org/?a=1&b="2"', Home: 'index.html' },
  footer: '## Start\n\n**Ours.** [Guide](guides/a%20&%20b.md) ![Dot](art/logo.png)',
  extraCss: ['art/a.css', 'more/a.css'],
  scripts: 'art/hello.mjs',
}
const PAGE = 'tea/brew.html'

const texts = (html, selector) => select(treeOf(html), selector).map(shownText)
const tags = (html, name) => elementsOf(html).flatMap(({ tag, attributes }) => (tag === name ? attributes : []))
const meta = (html, key) => tags(html, 'meta').find((one) => (one.name ?? one.property) === key)?.content
/** The HTML pages, without the redirects. */
const pagesOf = (files) =>
  Object.entries(files).filter(([path, html]) => path.endsWith('.html') && !html.includes('id="k-moved"'))

describe("the owner's look", () => {
  test('is on every page, which stays valid, has one h1, and has no broken link', async () => {
    const { files, warnings } = await build(PROJECT, { ...LOOK, sourcePages: true, siteUrl: 'https://example.org' })
    expect([warnings, followLinks(files).broken]).toEqual([[], []])
    const validator = new HtmlValidate({ extends: ['html-validate:recommended'] })
    for (const [path, html] of pagesOf(files)) {
      const { results } = await validator.validateString(html)
      expect(results.flatMap(({ messages }) => messages.map(({ message }) => `${path} ${message}`))).toEqual([])
      expect(texts(html, 'h1')).toHaveLength(1)
      expect(texts(html, '.k-version')).toEqual(['1.2.3'])
      expect(texts(html, '.k-bar-link')).toEqual(['Code <b>', 'Home'])
      expect(select(treeOf(html), '.k-logo')).toHaveLength(1)
      expect(texts(html, 'footer')[0]).toContain('Ours. Guide')
    }
  })

  test("adds stylesheets and scripts after the site's own, in their order", async () => {
    const { files } = await build(PROJECT, LOOK)
    const fileAt = (url) => files[url.replace('../', '')]
    const [icon, ...sheets] = tags(files[PAGE], 'link').map(({ href }) => fileAt(href))
    expect(icon).toBe(PROJECT['art/tab.svg'])
    expect(sheets).toEqual([files['corndog-assets/style.css'], PROJECT['art/a.css'], PROJECT['more/a.css']])
    const scripts = tags(files[PAGE], 'script').map(({ src }) => fileAt(src))
    expect(scripts).toEqual([files['corndog-assets/page.js'], PROJECT['art/hello.mjs']])
    const remote = await build(PROJECT, { ...LOOK, cssUrl: '/site.css' })
    expect(remote.files).not.toHaveProperty(['corndog-assets/style.css'])
  })

  test('copies what a stylesheet names, and leaves other URLs alone', async () => {
    const kept = '/* url(no.png) */ a { content: "url(no.png)"; mask: url(#m), url(/top.png), url("data:image/png,") }'
    const sheets = {
      'art/a.css': `@import '../more/a.css';\n${kept}\n@font-face { src: url( ../fonts/thé.woff2?v=1#x ) }`,
      'more/a.css': '@import url("../art/a.css");',
      'fonts/thé.woff2': 'FONT',
    }
    const { files } = await build({ ...PROJECT, ...sheets }, { ...BASE, extraCss: 'art/a.css' })
    const css = files[tags(files['index.html'], 'link').at(-1).href]
    const copyOf = (pattern) => files[`corndog-assets/custom/${decodeURI(pattern.exec(css)[1])}`]
    expect(css).toContain(kept)
    expect(copyOf(/src: url\( "(.*)#x"/)).toBe('FONT')
    expect(copyOf(/@import "(.*)"/)).toMatch(/^@import url\("a-\w+\.css"\);$/)
  })

  test.each([
    [{ logo: 'no.png' }, /no\.png:1:1: the file in "logo" cannot be read/],
    [{ favicon: 'no.ico' }, /no\.ico:1:1: the file in "favicon" cannot be read/],
    [{ extraCss: 'no.css' }, /no\.css:1:1: the file in "extraCss" cannot be read/],
    [{ scripts: ['no.js'] }, /no\.js:1:1: the file in "scripts" cannot be read/],
    [{ logo: 'art/a.css' }, /a\.css:1:1: the file in "logo" is no PNG/],
    [{ scripts: 'a.ts' }, /a\.ts:1:1: .* must be a \.js file/],
    [{ extraCss: 'bad.css' }, /bad\.css:2:1: the file "no.png" cannot be read.*\nbad\.css:3:1: .*may hold secrets/],
  ])('%j is an error that names the file', async (options, message) => {
    const bad = { 'a.ts': '', '.env': 'A=1', 'bad.css': '\na { mask: url(no.png) }\na { mask: url(.env) }' }
    await expect(build({ ...PROJECT, ...bad }, { ...BASE, ...options })).rejects.toThrow(message)
  })

  test('watches its files, and a change to one renders no page', async () => {
    const root = folderWith(PROJECT)
    const project = createSiteProject(resolveOptions(LOOK), root)
    await project.build({})
    const watched = ['art/logo.png', 'art/tab.svg', 'art/a.css', 'art/hello.mjs', 'package.json']
    expect(project.extraFiles()).toEqual(expect.arrayContaining(watched.map((path) => join(root, path))))
    writeFiles(root, { 'art/a.css': 'a { color: red }' })
    const { files, rendered } = await project.build({})
    expect(Object.values(textOf(files))).toContain('a { color: red }')
    expect(rendered).toEqual([])
  })

  test.each([
    ['sanitize', ['kbd']],
    ['escape', []],
    ['trust', ['kbd onclick']],
  ])('puts the footer under the policy %s', async (html, expected) => {
    const { files } = await build(PROJECT, { ...BASE, html, footer: 'Press <kbd onclick="go()">K</kbd>' })
    const [footer] = select(treeOf(files[PAGE]), 'footer')
    expect(select(footer, 'kbd').map(({ tag, attributes }) => [tag, ...Object.keys(attributes)].join(' '))).toEqual(
      expected,
    )
  })

  test('warns once of a broken link in the footer', async () => {
    const { warnings } = await build(PROJECT, { ...BASE, footer: '[Gone](gone.md)' })
    expect(warnings).toEqual([expect.stringMatching(/^footer:1 the link "gone.md" leads to no page/)])
  })

  test.each([
    [{ name: 'tea', version: '0.0.0-development' }, []],
    [{ name: 'monorepo', version: '1.0.0', private: true }, []],
    [{ name: 'tea', version: '1.0.0', private: true }, ['1.0.0']],
  ])('shows of %j the version %j', async (fields, expected) => {
    const { files } = await build({ ...PROJECT, 'package.json': JSON.stringify(fields) }, BASE)
    expect(texts(files[PAGE], '.k-version')).toEqual(expected)
  })
})

test("each package of a monorepo has its version on its entry's page", async () => {
  const { files } = await build(
    {
      'package.json': '{ "private": true, "workspaces": ["*"] }',
      'cup/package.json': '{ "name": "cup", "version": "2.0.1", "exports": "./index.js" }',
      'pot/package.json': '{ "name": "pot", "version": "0.0.0", "exports": "./index.js" }',
      'cup/index.js': 'export const a = 1',
      'pot/index.js': 'export const b = 1',
    },
    { entries: true, types: 'written' },
  )
  expect(['cup/', 'pot/', ''].map((one) => texts(files[`${one}index.html`], '.k-version'))).toEqual([['2.0.1'], [], []])
})

test("an export's heading and kind follow the breadcrumbs, and the title bar has its name as text", async () => {
  const { files } = await build(PROJECT, BASE)
  const [main] = select(treeOf(files[PAGE]), 'main')
  const [first, second] = main.children.filter(({ tag }) => tag)
  expect(first.attributes['aria-label']).toBe('Breadcrumbs')
  expect(second.children.map((node) => [node.tag, shownText(node)])).toEqual([
    ['h1', 'brew'],
    ['p', 'function'],
  ])
  expect(texts(files[PAGE], '.k-page-name')).toEqual(['brew'])
})

describe('on the web', () => {
  const siteUrl = 'https://example.org/my/docs'

  test('every page has a description, and only siteUrl adds addresses', async () => {
    const { files } = await build(PROJECT, { ...BASE, sourcePages: true })
    const descriptions = pagesOf(files).map(([, html]) => meta(html, 'description'))
    expect(descriptions.filter((one) => !one)).toEqual([])
    expect(descriptions).toEqual(
      expect.arrayContaining(['Brews tea.', 'Brews "a" <cup>.', 'The class Pot of tea.', 'Boil water.']),
    )
    expect(pagesOf(files).join()).not.toMatch(/rel="canonical"|"og:/)
    expect(Object.keys(files)).not.toContain('sitemap.xml')
  })

  test.each([siteUrl, `${siteUrl}/`])('%s gives canonical links, previews and a sitemap of them', async (url) => {
    const { files } = await build(PROJECT, { ...LOOK, siteUrl: url, sourcePages: true, format: ['html', 'json'] })
    const canonical = (html) => tags(html, 'link').find(({ rel }) => rel === 'canonical')?.href
    expect(canonical(files['index.html'])).toBe(`${siteUrl}/`)
    expect(['url', 'title', 'description', 'site_name'].map((name) => meta(files[PAGE], `og:${name}`))).toEqual([
      `${siteUrl}/${PAGE}`,
      'brew',
      'Brews "a" <cup>.',
      'tea',
    ])
    expect(Object.keys(files)).toContain(meta(files[PAGE], 'og:image').replace(`${siteUrl}/`, ''))
    const real = pagesOf(files).filter(([path]) => !path.startsWith('corndog-assets/'))
    expect(texts(files['sitemap.xml'], 'loc').sort()).toEqual(real.map(([, html]) => canonical(html)).sort())
    expect(files['sitemap.xml']).toContain('/guides/a%20&amp;%20b.html</loc>')
  })

  test("the sitemap is known as ours, and gives way to the user's without a warning", async () => {
    const root = folderWith(PROJECT)
    await buildSite({ ...BASE, root, siteUrl })
    expect(isForeign(join(root, 'docs/sitemap.xml'))).toBe(false)
    writeFiles(root, { 'docs/sitemap.xml': '<urlset/>' })
    const { diagnostics } = await buildSite({ ...BASE, root, siteUrl })
    expect([readFiles(join(root, 'docs'))['sitemap.xml'], diagnostics]).toEqual(['<urlset/>', []])
  })

  test('a sitemap of over 50,000 pages comes in parts', () => {
    const pages = Array.from({ length: 50_001 }, (_, n) => `p${n}`)
    const files = sitemapFiles(pages, `${siteUrl}/`)
    expect(files.map(({ path, make }) => [path, make().split('<loc>').length - 1])).toEqual([
      ['sitemap-1.xml', 50_000],
      ['sitemap-2.xml', 1],
      ['sitemap.xml', 2],
    ])
  })
})
