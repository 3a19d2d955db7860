// What HTML and Markdown show of an export, beyond its JSON: the options at a parameter, and the order of members.
import { compileSync } from '@mdx-js/mdx'
import { describe, expect, test } from 'vitest'
import { resolveOptions } from '../../src/options.ts'
import { createSiteProject } from '../../src/project/site-project.ts'
import { wholeNameOf } from '../../src/site/entries/whole-name.ts'
import { folderWith, textOf, writeFiles } from '../support/folders.js'
import { buildPackage } from './build.js'

const build = (source, options) =>
  buildPackage({ 'src/index.tsx': source }, { format: ['html', 'markdown', 'json'], ...options })

const words = (markup) =>
  markup
    .replace(/<\/(?:p|d[td]|li|t[dh]|h\d|summary)>|(?=<p )/g, ' ')
    .replace(/<[^>]*>/g, '')
    .replace(/\s+/g, ' ')
    .trim()
const mainOf = (page) => page.slice(page.indexOf('<main'))
const outlineIn = (page) => page.slice(page.indexOf('class="k-outline"'), page.indexOf('class="k-site-nav"'))
const all = (text, pattern) => [...text.matchAll(pattern)].map(([, found]) => words(found))
const outlineOf = (page) => all(outlineIn(page), /<li[^>]*>(.*?)(?:<\/li>|<ul>)/g)
const countOf = (text, part) => text.split(part).length - 1
const keys = (count) => Array.from({ length: count }, (_, index) => `key${index}?: number`).join('\n')

const OPTIONS = `export type Leaf = 'green' | 'black'
interface Timed {
  /** How long it steeps. Then it is bitter.
   * @default 3 */
  minutes?: number
}
export interface Options extends Timed {
  /** @deprecated */
  old?: 1
  /** What goes in. */
  leaf: Leaf
}
`
const LISTED = 'Members of Options leaf Leaf What goes in. minutes number default 3 How long it steeps. old 1 optional'

describe('the options at a parameter', () => {
  test.each(['written', 'inferred'])('have their types, defaults and summaries, with %s types', async (types) => {
    const source = `${OPTIONS}export function brew(cups: number, options?: Options | undefined): void {}`
    const { files } = await build(source, { types })
    const page = mainOf(files['pkg/brew.html'])
    expect(words(page)).toContain(`Parameters cups number options Options | undefined optional ${LISTED}`)
    expect(page).toContain('href="leaf.html#Leaf"')
    expect(page).toContain('href="options.html#Options-minutes"')
    expect(files['pkg/brew.md']).toMatch(/^ {2}- .*minutes.*default `3`\): How long it steeps\.$/m)
    expect(files['pkg/brew.json']).not.toContain('What goes in')
  })

  test.each([
    [
      'a described parameter',
      '/** @param options - How. */ export function brew(options: Options) {}',
      `How. ${LISTED}`,
    ],
    ['a constructor', 'export class brew { constructor(options: Options) {} }', LISTED],
    ['a pattern', 'export function brew({ minutes = 5 }: Options) {}', 'minutes number default 5'],
    ['a Partial', 'export function brew(options: Partial<Options>) {}', 'leaf Leaf optional What'],
    [
      'a prop',
      '/** Brews. */ export function Brew(props: { how?: Options }) { return <p /> }',
      `how Options ${LISTED}`,
    ],
  ])('stand at %s', async (_, code, shown) => {
    const { files } = await build(OPTIONS + code)
    expect(words(mainOf(files['pkg/brew.html']))).toContain(shown)
  })

  test('come from the @property tags of a @typedef', async () => {
    const { files } = await buildPackage({
      'src/index.js': `/**\n * @typedef {object} Options\n * @property {number} [cups=2] How many.\n */
/** @param {Options} options */\nexport function brew(options) {}`,
    })
    expect(words(files['pkg/brew.html'])).toContain('Members of Options cups number default 2 How many.')
  })

  test.each([
    ['a class', 'export class Pot { size = 1 }', 'pot: Pot'],
    ['an interface that a value makes', 'export interface Pot { size: 1 }\nexport const Pot = {}', 'pot: Pot'],
    ['an interface of methods', 'export interface Pot { size: 1; pour(): void }', 'pot: Pot'],
    ['an array', 'export interface Pot { size: 1 }', 'pots: Pot[]'],
  ])('are not listed for %s, unless @expand asks', async (_, type, parameter) => {
    const pageWith = async (comment) =>
      words((await build(`${comment}${type}\nexport function brew(${parameter}) {}`)).files['pkg/brew.html'])
    expect(await pageWith('')).not.toContain('Members of')
    expect(await pageWith('/** @expand */\n')).toContain('Members of Pot size')
  })

  test('are not listed where tags describe them, or on the page of their own type', async () => {
    const { files } = await build(`${OPTIONS}/** @param how - How.\n@param how.leaf - Which. */
export function brew(how: Options) {}\nexport function options(how: Options) {}`)
    expect(files['pkg/brew.html'] + files['pkg/options.html']).not.toContain('Members of')
  })

  test.each([
    ['a callback', 'export interface Pot { onFill?: (how: Options) => void }'],
    ['an underscored method', 'export class Pot { _fill(how: Options) {} }'],
    ['a deprecated method', 'export class Pot {\n/** @deprecated */\nfill(how: Options) {} }'],
  ])('are not listed at %s', async (_, code) => {
    expect((await build(OPTIONS + code)).files['pkg/pot.html']).not.toContain('Members of')
  })

  test('show how a method among them is called', async () => {
    const { files } = await build(`export interface How { onDone?(cups?: 1, ...rest: 2[]): void }
export function brew(how: How) {}`)
    expect(words(files['pkg/brew.html'])).toContain('onDone (cups?: 1, ...rest: 2[]): void optional')
  })

  test('are folded, cut and listed once on a page if they are many, unless @expand asks', async () => {
    const code = `export interface Options {${keys(60)}}\nexport class Pot { fill(a: Options) {}\npour(a: Options) {} }`
    const { 'pkg/pot.html': page, 'pkg/pot.md': markdown } = (await build(code)).files
    expect(String(compileSync(markdown))).toMatch(/_components\.li.*"details".*key49/s)
    expect(all(page, /<summary[^>]*>(.*?)<\/summary>/g)).toEqual(['50 members of Options'])
    expect(words(page)).toContain('Options has 10 more members.')
    const expanded = (await build(`/** @expand */\n${code}`)).files['pkg/pot.html']
    expect([countOf(words(expanded), 'key59'), countOf(mainOf(expanded), '<details')]).toEqual([2, 0])
  })

  test('are listed once for the overloads of a function', async () => {
    const { files } = await build(`${OPTIONS}export declare function brew(a: Options): 1
export declare function brew(cups: 2, a: Options): 2`)
    expect(countOf(files['pkg/brew.html'], 'Members of')).toBe(1)
  })

  test.each([
    ['entry', { entries: { pkg: 'index.ts' } }, 'pkg/brew.html', ['options.ts', 'Hot.', 'Warm.'], 'Warm.'],
    ['entry', { entries: { pkg: 'index.ts' } }, 'pkg/brew.html', ['base.ts', '@default 3', '@default 4'], 'default 4'],
    ['file', { sources: '*.ts', dialects: ['jsdoc'] }, 'index.ts.html', ['options.ts', 'How.', 'How. @expand'], 'Hot.'],
  ])('follow an edit of their type in a site by %s', async (_, options, page, [path, old, next], shown) => {
    const files = {
      'index.ts': "import type { Options } from './options'\n/** Brews. */\nexport function brew(how: Options) {}",
      'options.ts': `import type { Base } from './base'\n/** How. */\nexport interface Options extends Base {\n/** Hot. */\nheat: 1 }`,
      'base.ts': 'export interface Base {\n/** @default 3 */\nminutes?: number }',
    }
    const root = folderWith(files)
    const project = createSiteProject(resolveOptions({ ...options, types: 'written' }), root)
    const text = async () => words(textOf((await project.build({})).files)[page])
    expect(await text()).not.toContain(shown)
    writeFiles(root, { [path]: files[path].replace(old, next) })
    expect(await text()).toContain(shown)
  })

  test.each([
    ['null | ns.Options<A | B, () => C<D>> | undefined', { name: 'ns.Options', isPartial: false }],
    ['Readonly<DeepPartial<Options>>', { name: 'Options', isPartial: true }],
    ['Options<A> & Other<B>', undefined],
    ['Options<A>[]', undefined],
    ['Options | string', undefined],
    ['keyof Options', undefined],
  ])('are those of the one name in %s', (type, whole) => {
    expect(wholeNameOf(type)).toEqual(whole)
  })
})

const POT = `export class Base {
  /** @category Pouring */
  drip() {}
  protected seal() {}
  _state = 1
  static kind = 1
  size = 1
}
export class Pot extends Base {
  _def = 1
  /** @deprecated */
  boil() {}
  /** @deprecated */
  fill(): void
  /** Fills. */
  fill(cups: 1): void
  /** @category Pouring */
  pour() {}
  /** @group Care */
  static wash() {}
  constructor() {}
}`

describe('the members of a type', () => {
  test.each(['written', 'inferred'])(
    'have one order in the index, the outline and the body, with %s types',
    async (types) => {
      const { files } = await build(POT, { types, categoryOrder: ['Pouring'] })
      const page = files['pkg/pot.html']
      expect(all(mainOf(page), /<(?:p class="k-aid k-label"|dt[^>]*)>(.*?)<\/(?:p|dt)>/g).join(' ')).toMatch(
        /^Constructors constructor Pouring drip pour Care wash Static properties kind Properties size Methods fill seal Deprecated boil Underscored _def _state/,
      )
      expect(outlineOf(page).join(', ')).toBe(
        'Pot, constructor(), Pouring, pour(), drip(), Care, wash() static, Other members, fill(), From Base, kind static, size, seal(), Deprecated, boil(), Underscored, _def, _state',
      )
      const body = 'Pot constructor Pouring pour Care wash Other members fill fill Deprecated boil Underscored _def'
      expect(all(page, /class="(?:k-name|k-aid k-member-group)">(.*?)</g).join(' ')).toBe(body)
      expect(all(files['pkg/pot.md'], /^#{2,} (.*?)(?:\(\))?$/gm).join(' ')).toBe(
        'Pot constructor pour wash fill fill boil \\_def',
      )
      expect(all(outlineIn(page), /k-nav-deprecated[^>]*>(.*?)<\/a>/g)).toEqual(['boil()'])
      expect(all(page, /<dt[^>]*>(.*?)<\/dt>.*>protected</g)).toEqual(['seal'])
      expect(all(page, /<dt[^>]*>(.*?)<\/dt>.*>static</g)).toEqual(['wash'])
    },
  )

  test('keep their order and their lists in the JSON', async () => {
    const [pot, ...members] = (await build(POT)).pageOf('Pot').symbols
    expect(members.map(({ name }) => name).join(' ')).toBe('_def boil fill fill pour wash constructor')
    expect(pot.body.map(({ label }) => label)).toEqual([
      'Constructors',
      'Static properties',
      'Static methods',
      'Properties',
      'Methods',
    ])
  })

  test('stand in the outline under the declaration that has them', async () => {
    const { files } = await build('export interface Pot { size: 1 }\nexport const Pot = {\n/** Own. */\n_make: 1 }')
    expect(outlineOf(files['pkg/pot.html'])).toEqual(['Pot', 'size', 'Pot', 'Underscored', '_make'])
  })

  test('that are shown in full stand in the outline once, under their bases, the nearest first', async () => {
    const { files } = await build(
      'class Root { age = 1 }\nclass Base extends Root { size() {} }\nexport class Pot extends Base { heat = 1 }',
    )
    expect(outlineOf(files['pkg/pot.html'])).toEqual(['Pot', 'heat', 'From Base', 'size()', 'From Root', 'age'])
  })

  test('keep their order in an enum', async () => {
    const { files } = await build('export enum Heat { _Off, Low }')
    expect(outlineOf(files['pkg/heat.html'])).toEqual(['Heat', '_Off', 'Low'])
  })

  test('that are inherited each have an anchor of their own, which the outline leads to', async () => {
    const { files } = await buildPackage(
      {
        'src/index.ts': `import { Far } from 'far'
export class Base extends Far { $size = 1; static size = 1; $heat = 1; heat = 1 }\nexport class Pot extends Base { size = 2 }`,
        'node_modules/far/index.d.ts': 'export class Far { away: 1 }',
      },
      { types: 'inferred' },
    )
    const page = files['pkg/pot.html']
    expect(outlineOf(page).slice(-2)).toEqual(['1 member from far', 'away'])
    const links = all(outlineIn(page), /href="#(.*?)"/g)
    expect(new Set(links).size).toBe(7)
    expect(links.map((id) => countOf(page, ` id="${id}"`))).toEqual(links.map(() => 1))
  })
})

test.each([
  ['one name', 'export interface brew { size: 1 }\nexport function brew() {}', ['brew()', 'brew', 'size']],
  ['two names', 'export interface Brew { size: 1 }\nexport function brew() {}', ['brew()', 'Brew', 'size']],
])('a function leads the page that it shares with a type, under %s', async (_, source, outline) => {
  expect(outlineOf((await build(source)).files['pkg/brew.html'])).toEqual(outline)
})

test('a component lists its deprecated and underscored props last', async () => {
  const { files } = await build(`/** Shows a cup. */
export function Cup(props: { _own: 1\n/** @deprecated Use size. */\nold: 1\nsize: 1 }) { return <p /> }`)
  expect(all(files['pkg/cup.html'], /<th scope="row">(\w+)/g)).toEqual(['size', 'old', '_own'])
  expect(all(files['pkg/cup.html'], /k-export-kind">(\w+)/g)).toEqual(['component'])
})

test('a component opens with its example and its props, and ends with its signature', async () => {
  const { files } = await build(`/** Shows a cup.
 * @returns A cup.
 * @example
 * first() */
export function Cup({ size = 1 }: { size?: number }) { return <p /> }`)
  const order = /Shows a cup\..*first\(\).*Props.*A cup\..*function Cup\(\{ size/s
  for (const text of [words(mainOf(files['pkg/cup.html'])), files['pkg/cup.md']]) {
    expect(text).toMatch(order)
    expect(countOf(text, 'function Cup')).toBe(1)
  }
})
