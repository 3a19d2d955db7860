import { mkdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { blockText } from '../../src/model/plain-text.ts'
import { qualifiedName, symbolsOf } from '../../src/model/walk.ts'
import { resolveOptions } from '../../src/options.ts'
import { createProject } from '../../src/project/project.ts'
import { tablesIn } from '../support/components.js'
import { folderWith, REPOSITORY, writeFiles } from '../support/folders.js'

const tsconfig = (options, more) =>
  JSON.stringify({ compilerOptions: { strict: true, lib: ['es2022'], types: [], ...options }, ...more })

function projectWith(files, { hasTypeScript = true, ...options } = {}) {
  const root = folderWith(files)
  if (hasTypeScript) {
    mkdirSync(join(root, 'node_modules'), { recursive: true })
    symlinkSync(join(REPOSITORY, 'node_modules/typescript'), join(root, 'node_modules/typescript'), 'junction')
  }
  const settings = resolveOptions({ sources: ['**/main.*'], dialects: ['jsdoc'], types: 'inferred', ...options })
  const project = createProject(settings, root)
  async function read() {
    const { published, diagnostics } = await project.read({ outputTest: () => () => false, mayJoin: () => false })
    const documents = published.map(({ document }) => document).sort((a, b) => a.path.localeCompare(b.path))
    const symbols = documents.flatMap(({ blocks }) => symbolsOf(blocks))
    const lines = symbols.map(({ signature, body }) => [signature, blockText(body)].filter(Boolean).join(' | '))
    return { root, documents, symbols, lines, warnings: diagnostics.map(({ message }) => message) }
  }
  return { root, project, read }
}

const complete = (main, files, options) =>
  projectWith(
    { 'tsconfig.json': tsconfig(), 'main.ts': `/**\n * Tea.\n * @module\n */\n\n${main}`, ...files },
    options,
  ).read()

const HALF = '/** Halves. */\nexport const half = (n: number) => n / 2'

describe('what is added', { timeout: 30_000 }, () => {
  test('results and the types of values, with plain names and the same anchors', async () => {
    const main = `import { make } from './pot'
/** Größe 🍵. */ export function first<T>(list: T[]) { return list[0] }
const local = make()
export { local as pot }
export const size = 3, key = Symbol()
export class Cup { full = make().hot; get empty() { return !this.full }
  async drink() { return make() } }`
    const files = { 'pot.ts': 'export interface Pot { hot: boolean }\nexport declare function make(): Pot' }
    const { root, lines, symbols, warnings } = await complete(main, files)
    expect(lines).toEqual([
      'function first<T>(list: T[]): T | Größe 🍵.',
      'const pot: Pot = make()',
      'const size = 3',
      'const key: unique symbol = Symbol()',
      'class Cup',
      'full: boolean = make().hot',
      'get empty(): boolean',
      'async drink(): Promise<Pot>',
    ])
    expect(symbols[0].typeNames).toEqual([])
    expect(symbols.at(-1)).toMatchObject({
      typeNames: ['Promise', 'Pot'],
      parts: [{ role: 'result', type: 'Promise<Pot>' }],
      anchorFrom: { text: 'async drink()' },
    })
    expect(symbols.map(({ id }) => id)).toEqual(
      (await complete(main, files, { types: 'written' })).symbols.map(({ id }) => id),
    )
    expect(JSON.stringify(symbols)).not.toContain(root)
    expect(warnings).toEqual([])
  })

  test('each name on a line has its own type', async () => {
    const { lines } = await complete("export const { sizes, name: tea } = { sizes: [1], name: 'a' }", {
      'tsconfig.json': tsconfig({ allowJs: true }),
      'old/main.cjs': 'module.exports = { /** A. */ a() { return 1 }, /** B. */ b: [true] }',
    })
    expect(lines).toEqual([
      'const sizes: number[]',
      'const tea: string',
      expect.stringContaining('a(): number | A.'),
      expect.stringContaining('b: boolean[] = [true] | B.'),
    ])
  })

  test('the call signatures of a constant', async () => {
    const { lines, symbols } = await complete(
      `import { type Brew, pot } from './pot'
/** Brews. */
export const brew: Brew = pot.brew
export const pour = pot.pour.bind(pot)`,
      {
        'pot.ts': `export interface Brew {
  /** By name. */
  (name: string): void
  /** @internal */
  (secret: symbol): void
  /** By the cup. */
  <T>(cups: T[]): T
}
export declare const pot: { brew: Brew, /** Pours. */ pour(cups?: number): void }`,
      },
    )
    expect(lines).toEqual([
      'function brew(name: string): void | Brews. By name.',
      'function brew<T>(cups: T[]): T | By the cup.',
      'function pour(cups?: number): void | Pours.',
    ])
    expect(symbols[2]).toMatchObject({
      kind: 'function',
      parts: [{ name: 'cups', optional: true }, { role: 'result' }],
    })
    expect(symbols.map(({ id }) => id)).toEqual(['brew', expect.stringMatching(/^brew-/), 'pour'])
  })

  const TEA = `export interface Tea {
  /** Its name. */
  name: string
  /** @internal */
  secret: string
  price: number
  onPour?: () => void
}`

  test('the members of computed types, without hidden ones', async () => {
    const { lines, symbols } = await complete(
      `import type { Tea } from './tea'
export type Order = Omit<Tea, 'price'>
export interface Wish extends Partial<Pick<Tea, 'name' | 'price'>> { price: 1 }
export type Flags = { readonly [K in 'a-b']: boolean }`,
      { 'tea.ts': TEA },
    )
    expect(lines.filter((_, index) => symbols[index].parent)).toEqual([
      'name: string | Its name.',
      'onPour?: () => void',
      'price: 1',
      'name?: string | Its name.',
      'readonly "a-b": boolean',
    ])
    expect(symbols.map(qualifiedName)).toContain('Order.name')
  })

  test('no comment from an excluded file, no hidden key, and no long object', async () => {
    const keys = Array.from({ length: 40 }, (_, index) => `key${index}: 1`).join(', ')
    const { lines } = await complete(
      `import type { Tea } from './tea'
export type Named = Pick<Tea, 'name'>
export function long() { return [{ ${keys} }] }
export function open() { return { a: 1, /** @internal */ b: 2 } }`,
      { 'tea.ts': TEA },
      { exclude: ['tea.ts'] },
    )
    expect(lines.slice(1)).toEqual(['name: string', 'function long(): { … }[]', 'function open(): { … }'])
  })

  test("props that are computed from a package's type", async () => {
    const { documents } = await projectWith({
      'tsconfig.json': tsconfig({ jsx: 'preserve' }),
      'node_modules/kit/index.d.ts': 'export interface Base { size: number; tone?: string; id: string }',
      'jsx.d.ts': 'declare namespace JSX { interface Element {} interface IntrinsicElements { b: {} } }',
      'main.tsx': `import type { Base } from 'kit'
/** A cup. */
export function Cup(props: Omit<Base, 'id'> & { own: boolean }) { return <b /> }
/** A pot. */
export function Pot(props: Pick<Base, 'tone'>) { return <b /> }`,
    }).read()
    expect(tablesIn(documents[0])).toEqual({
      Cup: ['A cup.', 'props own: boolean', 'props size: number', 'props tone?: string'],
      Pot: ['A pot.', 'props tone?: string'],
    })
  })

  test('references, a tsconfig for each package, and JavaScript', async () => {
    const main = '/** First. */\nexport const first = (list: string[]) => list[0]'
    const { lines, warnings } = await projectWith({
      'tsconfig.json': JSON.stringify({ files: [], references: [{ path: './tsconfig.app.json' }] }),
      'tsconfig.app.json': tsconfig({ noUncheckedIndexedAccess: true }, { include: ['a'] }),
      'a/main.ts': main,
      'b/tsconfig.json': tsconfig(),
      'b/main.ts': main,
      'c/jsconfig.json': tsconfig(),
      'c/main.js': '/** @param {number} n */\nexport function half(n) { return n / 2 }',
    }).read()
    expect(lines.map((line) => /\): (.*?)(?: \| First\.| \| n\b)/.exec(line)?.[1])).toEqual([
      'string | undefined',
      'string',
      'number',
    ])
    expect(warnings).toEqual([])
  })
})

describe('problems', { timeout: 30_000 }, () => {
  test('an error leaves the types that it spoils as written, with one warning', async () => {
    const { lines, warnings } = await complete(
      `import { lost } from './lost'
export const a = lost
export async function b(n: any) { return { lost } }
export function c(n: any) { return [n] }`,
      { 'lost.ts': "import { gone } from 'gone'\nexport const lost = gone()" },
    )
    expect(lines).toEqual(['const a = lost', 'async function b(n: any)', 'function c(n: any): any[]'])
    expect(warnings).toEqual([expect.stringContaining('the type of a depends on an error')])
  })

  const BROKEN = { 'node_modules/typescript/package.json': '{ "version": "5.9.0" }' }
  test.each([
    ['cannot be read', { 'tsconfig.json': '{ "extends": "./gone.json" }' }, true],
    ['cannot be read', { 'tsconfig.json': '{ "compilerOptions": ' }, true],
    ['has no TypeScript', {}, false],
    ['TypeScript failed', BROKEN, false],
  ])('%s', async (reason, files, hasTypeScript) => {
    const { root, lines, warnings } = await projectWith({ 'main.ts': HALF, ...files }, { hasTypeScript }).read()
    expect(lines).toEqual([`function half(n: number)${hasTypeScript ? ': number' : ''} | Halves.`])
    expect(warnings).toEqual([expect.stringContaining(reason)])
    expect(warnings[0]).not.toContain(root)
  })

  test('the compiler needs no tsconfig', async () => {
    const { lines, warnings } = await projectWith({ 'main.ts': HALF }).read()
    expect([lines, warnings]).toEqual([['function half(n: number): number | Halves.'], []])
  })

  test('the compiler does not start when everything is written', async () => {
    const main = 'export const size = 3\nexport function half(n: number): number { return n / 2 }'
    expect((await complete(main, BROKEN, { hasTypeScript: false })).warnings).toEqual([])
  })
})

test('a change in another file or in the tsconfig updates the document', { timeout: 30_000 }, async () => {
  const { root, project, read } = projectWith({
    'tsconfig.json': '{ "extends": "./base.json" }',
    'base.json': tsconfig(),
    'main.ts': "import { list } from './list'\n/** First. */\nexport const first = () => list[0]",
    'list.ts': 'export const list = [1]',
  })
  const before = await read()
  expect((await read()).documents[0]).toBe(before.documents[0])
  expect(project.extraFiles()).toEqual(expect.arrayContaining([join(root, 'list.ts'), join(root, 'base.json')]))
  writeFiles(root, { 'list.ts': 'export const list = [2]' })
  expect((await read()).documents[0]).toBe(before.documents[0])
  writeFiles(root, { 'list.ts': "export const list = ['a']" })
  expect((await read()).lines).toEqual(['function first(): string | First.'])
  writeFiles(root, { 'base.json': tsconfig({ noUncheckedIndexedAccess: true }) })
  expect((await read()).lines).toEqual(['function first(): string | undefined | First.'])
})
