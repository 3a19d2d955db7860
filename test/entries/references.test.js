import { describe, expect, test } from 'vitest'
import { build, JSDOC, linksIn } from '../site/build.js'
import { buildPackage, manifest } from './build.js'

const SAW = {
  'saw/package.json': manifest({ name: '@shed/saw', exports: { '.': './index.ts', './blades': './blades.ts' } }),
  'saw/index.ts': `export { BigSaw as Saw } from './saw'
export * as blades from './blades'
/** Cuts once. */
export function cut(length: number): void
/** Cuts often. */
export function cut(lengths: number[], kerf: number): void
/** Either way. */
export function cut(length: unknown, kerf?: number): void {}
/** The type. */
export interface Plank { /** Of a plank. */ grain: string }
/** The value. */
export const Plank = 1
export interface Log { /** Of a log. */ split(): void }
export namespace Log { /** Of the helpers. */ export function split(log: Log): void {} }`,
  'saw/saw.ts': `export class Tool { /** Oils it. */ oil(): void {} }
export class BigSaw extends Tool {
  /** Makes one. */ constructor() { super() }
  /** Of the class. */ static size = 1
  /** Of one saw. */ size = 2
}`,
  'saw/blades.ts': '/** A fine blade. */\nexport class Fine { /** Per inch. */ teeth = 1 }',
  'vice/package.json': manifest({ name: 'vice', exports: './index.ts' }),
  'vice/index.ts': '/** Cuts a thread. */\nexport function cut(): void {}',
  'bench/package.json': manifest({ name: 'bench', exports: './index.ts' }),
}

/** Builds three packages, of which `bench` has one function for each comment. */
async function shed(comments, { code = '', ...options } = {}) {
  const functions = comments.map((comment, index) => `/** ${comment} */\nexport function f${index}(): void {}\n`)
  const sources = { ...SAW, 'bench/index.ts': functions.join('') + code }
  const site = await buildPackage(sources, { entries: ['saw', 'vice', 'bench'], ...options })
  const pages = comments.map((_, index) => site.pageOf(`f${index}`, 'bench'))
  /** The first link of a page: the text of the symbol that it leads to, or its address. */
  function leadsTo({ symbols: [{ body }] }) {
    const { to, href } = (body[0].body ?? body)[0].content[0]
    if (!to?.id) return to?.page ?? href
    const { body: text } = site.documentAt(to.page).blocks.find(({ id, alias }) => to.id === (alias ?? id))
    return text[0].content[0].text
  }
  return { ...site, pages, leadsTo }
}

describe('a declaration reference', () => {
  const TEXTS = {
    'vice#cut': 'Cuts a thread.',
    'vice!cut': 'Cuts a thread.',
    '@shed/saw#Saw.size': 'Of the class.',
    '@shed/saw!Saw#size': 'Of one saw.',
    '@shed/saw#Saw.(size:instance)': 'Of one saw.',
    '@shed/saw#(Saw:class).(size:static)': 'Of the class.',
    '@shed/saw#Saw."size"': 'Of the class.',
    '@shed/saw#Saw.oil': 'Oils it.',
    '@shed/saw#(Saw:constructor)': 'Makes one.',
    '@shed/saw/blades#Fine.teeth': 'Per inch.',
    '@shed/saw#blades.Fine.teeth': 'Per inch.',
    '@shed/saw#(cut:1)': 'Cuts once.',
    '@shed/saw#(cut:2)': 'Cuts often.',
    '@shed/saw!cut:1': 'Cuts often.',
    '@shed/saw!cut:function(0)': 'Cuts once.',
    '@shed/saw#(Plank:variable)': 'The value.',
    '(Plank:interface)': 'The type.',
    'Plank:var': 'The value.',
    '(Log:interface).split': 'Of a log.',
    '(Log:namespace).split': 'Of the helpers.',
    'blades!Fine': 'A fine blade.',
    'BigSaw#size': 'Of one saw.',
    'BigSaw.size': 'Of the class.',
    'BigSaw#oil': 'Oils it.',
  }
  const names = Object.keys(TEXTS)
  const byName = (texts) => Object.fromEntries(names.map((name, index) => [name, texts[index]]))

  test.each(['{@link NAME}', '@see NAME'])('links in %s', async (form) => {
    const { pages, leadsTo, warnings } = await shed(names.map((name) => form.replace('NAME', name)))
    expect(byName(pages.map(leadsTo))).toEqual(TEXTS)
    expect(warnings).toEqual([])
  })

  test.each(['{@inheritDoc NAME}', '@inheritDoc NAME'])('gives its text to %s', async (form) => {
    const { pages, warnings } = await shed(names.map((name) => form.replace('NAME', name)))
    expect(byName(pages.map(({ symbols }) => symbols[0].body[0]?.content[0].text))).toEqual(TEXTS)
    expect(warnings).toEqual([])
  })

  test('shows its name without the selectors, and may name an entry alone', async () => {
    const { pages, leadsTo, files } = await shed([
      '{@link vice!}',
      '{@link @shed/saw#(Saw:class).size}',
      '{@link vice#cut}',
    ])
    expect(pages.map(({ text }) => text)).toEqual(['vice', 'Saw.size', 'vice#cut'])
    expect(JSON.parse(files[`${leadsTo(pages[0])}.json`]).document.title).toBe('vice')
  })

  test("leaves JSDoc's Class#member its meaning", async () => {
    const code = 'export class vice { /** A member. */ cut(): void {} }'
    const { pages, leadsTo } = await shed(['{@link vice#cut}', '{@link vice!cut}', '{@link console#log}'], { code })
    expect(pages.map(leadsTo)).toEqual([
      'A member.',
      'Cuts a thread.',
      expect.stringContaining('developer.mozilla.org'),
    ])
  })

  test('leads out of the site by externalLinks, and never to a namesake', async () => {
    const { pages, leadsTo, warnings } = await shed(
      ['{@link mill#Saw}', '{@link @far/mill/big#(Saw:class).run}', '@see mill!Saw', '{@link @far/other!Saw}'],
      { externalLinks: { mill: 'https://mill.example/{name}', '@far/mill': 'https://far.example/{name}' } },
    )
    expect(pages.map(leadsTo)).toEqual([
      'https://mill.example/Saw',
      'https://far.example/Saw.run',
      'https://mill.example/Saw',
      undefined,
    ])
    expect(warnings).toEqual([])
  })

  test('is a warning when the entry lacks the export, or the selector fits nothing', async () => {
    const { warnings } = await shed([
      '{@link vice#Saw}',
      '{@link @shed/saw#(cut:3)}',
      '{@link nothing#cut}',
      '{@inheritDoc @far/mill!cut}',
    ])
    expect(warnings).toEqual([
      'the link to "vice#Saw" finds no such export of the entry "vice"',
      'the selector in the link to "@shed/saw#(cut:3)" fits no declaration of that name',
      'the link to "nothing#cut" finds no documented symbol',
      'f3 cannot take the text of "@far/mill!cut", which is not documented',
    ])
  })

  test('goes by its name in a site by file', async () => {
    const sources = {
      'a.ts': '/** {@link @shed/saw#cut} {@link saw!cut} */\nexport let a',
      'b.ts': '/** Cuts. */\nexport function cut() {}',
    }
    const { files, warnings } = await build(sources, JSDOC)
    expect(linksIn(files['a.ts.html'], 'p')).toEqual(['cut b.ts.html#cut', 'cut b.ts.html#cut'])
    expect(warnings).toEqual([])
  })
})

test.each(['written', 'inferred'])('with %s types, a link follows an import that no signature names', async (types) => {
  const { pageOf, warnings } = await buildPackage(
    {
      'src/index.ts': "export * from './plugin'\nexport * from './ticker'",
      'src/plugin.ts':
        "import { Ticker } from './ticker'\n/** Starts a {@link Ticker}. */\nexport function start(): void { new Ticker() }",
      'src/ticker.ts': 'export class Ticker {}',
    },
    { types },
  )
  expect([pageOf('start').html, warnings]).toEqual([expect.stringContaining('href="ticker.html#Ticker"'), []])
})
