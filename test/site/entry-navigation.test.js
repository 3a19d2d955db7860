import { expect, test } from 'vitest'
import { createTracker } from '../../src/disk/tracker.ts'
import { blockText } from '../../src/model/plain-text.ts'
import { resolveOptions } from '../../src/options.ts'
import { readBranding } from '../../src/project/branding.ts'
import { siteByEntry } from '../support/entries.js'
import { folderWith } from '../support/folders.js'
import { linksIn } from './build.js'

const paragraph = { type: 'paragraph', content: [{ type: 'text', text: 'Holds water.' }], line: 1 }
const files = siteByEntry({ '@me/tank': ['f10', 'f2', '_Hidden'], '@me/tank/<b>': ['f2'] }, [paragraph, paragraph])

test('the front page lists the entries and the guides, and links to them above the README', () => {
  expect(linksIn(files['index.html'], '.k-folder')).toEqual([
    '@me/tank api/entry-0.html',
    '@me/tank/<b> api/entry-1.html',
    'Start docs/start.html',
  ])
  expect(linksIn(files['index.html'], '.k-shortcuts')).toEqual(['API reference #k-api', 'Guides #k-guides'])
  expect(files['index.md']).toContain('- [@me/tank](api/entry-0.md): About @me/tank. (2 exports)')
})

test('breadcrumbs go through the entry, and through no folder', () => {
  expect(linksIn(files['api/all/xf2.html'], '.k-breadcrumbs')).toEqual([
    'Overview ../../index.html',
    '@me/tank ../entry-0.html',
  ])
  expect(linksIn(files['docs/start.html'], '.k-breadcrumbs')).toEqual(['Overview ../index.html'])
})

test('the sidebar, llms.txt and index.json follow the entries', () => {
  const shape = ({ text, items }) => (items ? { [text]: items.map(shape) } : text)
  expect(JSON.parse(files['corndog-assets/sidebar.json']).items.map(shape)).toEqual([
    'Overview',
    { Guides: ['Start'] },
    { '@me/tank': ['Overview', 'f2', 'f10', { 'Not exported': ['_Hidden'] }] },
    { '@me/tank/&lt;b&gt;': ['Overview', 'f2'] },
  ])
  expect(files['llms.txt']).toMatch(
    /^# Site\n\n> Holds water.\n\n## Guides\n[\s\S]*\[f2\]\(api\/all\/xf2.md\): About f2.\n- \[f10\]/,
  )
  expect(files['llms-full.txt'].match(/^File: .*/gm)).toHaveLength(7)
  expect(JSON.parse(files['index.json']).entries[1].exports).toEqual([
    { name: 'f2', kind: 'function', page: 'api/all/xf2' },
  ])
})

test.each([
  [{ 'ReadMe.md': 'From the README.' }, { entries: true }, 'From the README.'],
  [{}, { entries: true }, 'From the package.'],
  [{ 'README.md': 'From the README.' }, {}, 'From the package.'],
  [{ 'README.md': 'From the README.' }, { entries: true, description: 'From the option.' }, 'From the option.'],
])('the text of the front page with %j and %j', async (more, options, text) => {
  const root = folderWith({ 'package.json': '{"description":"From the package."}', ...more })
  const { description } = await readBranding(resolveOptions(options), root, createTracker(), [])
  expect(blockText(description.blocks)).toBe(text)
})
