import { expect, test } from 'vitest'
import { followLinks } from '../support/links.js'
import { buildPackage, manifest } from './build.js'

const ALL = { format: ['html', 'markdown', 'json'] }
const constants = (names) => ({ 'src/index.ts': names.map((name) => `export const ${name} = 1`).join('\n') })

test("an export's page is its name in lower case with hyphens, and no other export moves it", async () => {
  const pages = {
    AfterResponseHook: 'after-response-hook',
    HTTPError: 'http-error',
    parseURL: 'parse-url',
    parseUrl: 'parse-url',
    toURLs: 'to-urls',
    DEFAULT_OPTIONS: 'default-options',
    Vector3D: 'vector3d',
    base64Encode: 'base64-encode',
    $getRoot: '$get-root',
    _: 'underscore',
    Index: 'index-export',
  }
  const together = await buildPackage(constants(Object.keys(pages)))
  expect([together.warnings, followLinks(together.files).broken]).toEqual([[], []])
  for (const [name, page] of Object.entries(pages)) {
    expect(together.pageOf(name).page).toBe(`pkg/${page}`)
    expect((await buildPackage(constants([name]))).pageOf(name).page).toBe(`pkg/${page}`)
  }
})

test('names that give one path share the page, each with its own links, anchors and source', async () => {
  const { files, pageOf, warnings } = await buildPackage(
    {
      'src/index.ts': "export * from './instance'\nexport * from './class'",
      'src/class.ts':
        "import type { Key } from './a'\n/** The class.\n *\n * # Use */\nexport class Client { key?: Key }",
      'src/instance.ts':
        "import type { Key } from './b'\n/** The one. See {@link pkg#Client}.\n *\n * # Use */\nexport declare const client: Key",
      'src/a.ts': 'export interface Key { a: 1 }',
      'src/b.ts': 'export interface Key { b: 1 }',
    },
    { sourceUrl: 'https://example.org/{path}#L{line}' },
  )
  const { html, page, symbols } = pageOf('client')
  expect([page, pageOf('Client').page, warnings]).toEqual(['pkg/client', 'pkg/client', []])
  expect([...html.matchAll(/ id="(Client|client|use[^"]*)"/g)].map(([, id]) => id)).toEqual([
    'Client',
    'use',
    'client',
    'use-2',
  ])
  expect(html).toMatch(/src\/class\.ts#L5[\s\S]*src\/instance\.ts#L5/)
  const keys = symbols.flatMap(({ relations }) => relations?.types ?? []).map(({ to }) => to.page)
  expect(new Set(keys)).toEqual(new Set([expect.stringMatching(/^pkg\/unexported\/key-\w{5}$/), expect.any(String)]))
  expect(followLinks(files).broken).toEqual([])
})

test('the earlier paths lead to the content, and stay out of the search and the indexes', async () => {
  const sources = {
    'src/index.ts': 'interface Lid {}\n/** Holds. */\nexport class Tank { lid?: Lid }',
    'guide.md': '[Old](pkg/1/Tank.html#Tank-lid)',
  }
  const { files, warnings } = await buildPackage(sources, { ...ALL, sources: 'guide.md' })
  expect(files['pkg/1/Tank.html']).toContain('href="../tank.html#Tank"')
  expect(files['pkg/1/Tank.md']).toContain('[Tank](../tank.md#Tank)')
  expect(JSON.parse(files['pkg/1/Tank.json'])).toEqual(JSON.parse(files['pkg/tank.json']))
  expect(Object.keys(files)).toEqual(
    expect.arrayContaining(['pkg/unexported/lid.html', expect.stringMatching(/unexported\/Lid-\w{5}\.html/)]),
  )
  expect([files['guide.html'], warnings]).toEqual([expect.stringContaining('href="pkg/tank.html#Tank-lid"'), []])
  const naming = Object.keys(files).filter((path) => files[path].includes('1/Tank') && !path.startsWith('guide.'))
  expect(naming).toEqual(['corndog-assets/manifest.json'])

  const without = await buildPackage(sources, { ...ALL, redirects: false })
  expect(Object.keys(without.files).filter((path) => /Tank|Lid|redirect/.test(path))).toEqual([])
})

test.each([
  ['one entry', { 'package.json': manifest({ exports: './dist/index.js' }) }, '', 'modules'],
  [
    'two entries',
    { 'package.json': manifest({ exports: { '.': './dist/index.js', './x': './dist/x.js' } }) },
    'index.',
    'modules/x',
  ],
])("with %s, TypeDoc's paths lead to ours", async (_, more, prefix, module) => {
  const main = `export class Tank {}
export const fill = () => {}
export namespace Units { export type Litre = number }
export function parse() {}
export function Parse() {}
parse.STRICT = 1`
  const { files } = await buildPackage(
    { 'src/index.ts': main, 'src/x.ts': 'export const x = 1', ...more },
    { redirects: 'typedoc', types: 'inferred' },
  )
  const leads = (path) => /id="k-moved" href="([^"]+)/.exec(files[`${path}.html`])?.[1]
  expect(
    [
      'classes/Tank',
      'functions/fill',
      'modules/Units',
      'types/Units.Litre',
      'functions/parse',
      'functions/Parse-1',
      'variables/parse.STRICT',
      'modules/parse',
    ].map((path) => leads(path.replace('/', `/${prefix}`))),
  ).toEqual(
    [
      'tank.html#Tank',
      'fill.html#fill',
      'units.html#Units',
      'units.html#Units-Litre',
      'parse.html#parse',
      'parse.html#Parse',
      'parse.html#parse-STRICT',
      'parse.html#parse',
    ].map((url) => `../pkg/${url}`),
  )
  expect(leads(module)).toMatch(/pkg\/(?:x\/)?index\.html$/)
})

test("an export's page has its description, then its import line, then its class before the interface that it merges with", async () => {
  const { pageOf } = await buildPackage({
    'package.json': manifest({ exports: { '.': './dist/index.js', './x': './dist/x.js' } }),
    'src/index.ts': 'export interface Tank { lid: 1 }\n/** Holds water. */\nexport class Tank { fill() {} }',
    'src/x.ts': "export * from './index'",
  })
  const { html, symbols } = pageOf('Tank')
  const text = html.slice(html.indexOf('<main')).replace(/<[^>]+>/g, '')
  expect(text).toMatch(
    /Holds water\.\s*import { Tank } from .{1,6}pkg.{1,6}\s*Another way to import itimport[\s\S]*class Tank[\s\S]*interface Tank/,
  )
  expect(text.match(/Holds water/g)).toHaveLength(1)
  expect(symbols[0].body[0].content[0].text).toBe('Holds water.')
})
