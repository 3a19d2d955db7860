import { mkdirSync, symlinkSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { summaryOf } from '../../src/model/plain-text.ts'
import { resolveOptions } from '../../src/options.ts'
import { createProject } from '../../src/project/project.ts'
import { tablesIn } from '../support/components.js'
import { folderWith, REPOSITORY, writeFiles } from '../support/folders.js'

const FILES = {
  'tsconfig.json': JSON.stringify({
    compilerOptions: { strict: true, jsx: 'react-jsx', lib: ['es2022'], types: [], module: 'esnext' },
  }),
  'node_modules/kit/index.d.ts': `import type { ComponentProps, FC, ReactElement } from 'react'
export function styles<V>(variants: V): (chosen?: { [K in keyof V]?: keyof V[K] | null }) => string
export type Variants<F extends (...all: any) => any> = NonNullable<Parameters<F>[0]>
export type Flat<T> = { [K in keyof T]: T[K] } & {}
export function make<S extends { props: object }>(draw: (props: S['props']) => unknown): FC<S['props']>
export function tag<P>(name: string): <C = 'a'>(props: C extends string ? P & { as?: C } : P) => ReactElement
export interface RootProps extends ComponentProps<'div'> { modal?: boolean }
export const Root: FC<RootProps>`,
  'shapes.ts': `export type Size = 'small' | 'medium' | 'large'
export interface Own {
  /** How big. */
  size?: Size
  level: number
  /** @internal */
  secret?: string
}`,
}
const IMPORTS = `import { type Flat, make, Root, styles, tag, type Variants } from 'kit'
import type { Own } from './shapes'\n`
const OWN = ["props size?: 'small' | 'medium' | 'large' | How big.", 'props level: number']

function projectWith(files, options) {
  const root = folderWith({ ...FILES, ...files })
  for (const name of ['typescript', '@types/react']) {
    mkdirSync(dirname(join(root, 'node_modules', name)), { recursive: true })
    symlinkSync(join(REPOSITORY, 'node_modules', name), join(root, 'node_modules', name), 'junction')
  }
  const settings = resolveOptions({ sources: ['Main.*'], dialects: ['jsdoc'], types: 'inferred', ...options })
  const project = createProject(settings, root)
  async function read() {
    const { published, api, diagnostics } = await project.read({ outputTest: () => () => false, mayJoin: () => false })
    expect(diagnostics).toEqual([])
    const document = api ? { blocks: api.items.flatMap(({ symbols }) => symbols) } : published[0]?.document
    return { document, tables: tablesIn(document) }
  }
  return { root, read }
}

const react = (code, options) => projectWith({ 'Main.tsx': IMPORTS + code }, options).read()

describe('React', { timeout: 30_000 }, () => {
  test('what a factory makes, with or without a function, and also as a part', async () => {
    const { tables } = await react(`
export const Gauge = make<{ props: Own }>(({ level = 2 }) => <b>{level}</b>)
/** A link. */
export const Link = tag<Own>('a')
/** @internal */
export const Hidden = tag<Own>('a')
export const Format = (own: Own) => String(own)
export const Group = Object.assign(make<{ props: { wide: boolean } }>(() => <b />), { Link })`)
    expect(tables).toEqual({
      Gauge: ['props level?: number = 2', OWN[0]],
      Link: ['A link.', expect.stringContaining('as?'), ...OWN],
      Group: ['props wide: boolean'],
      'Group.Link': [expect.stringContaining('as?'), ...OWN, 'Also the props of Link.'],
    })
  })

  test("variants have rows, and an element's attributes stay one line", async () => {
    const { tables } = await react(`
const look = styles({
  /** Its colour. */
  tone: { warm: '', cold: '', 'very-cold': '' },
})
export const Chip = ({ tone = 'warm' }: React.ComponentProps<'button'> & Variants<typeof look>) => <b />
export const Sheet = (props: React.ComponentProps<typeof Root> & Flat<Own>) => <b />`)
    expect(tables).toEqual({
      Chip: [
        "props tone?: 'warm' | 'cold' | 'very-cold' | null = 'warm' | Its colour.",
        'Also the attributes of button.',
      ],
      Sheet: [...OWN, expect.stringMatching(/^Also the props of .*RootProps/)],
    })
  })

  test('a union requires what all its alternatives do', async () => {
    const { tables } = await react(`type Either = { id: 1; href: string } | { id: 2; href?: never }
export const Go = (props: Flat<Either>) => <b />`)
    expect(tables.Go).toEqual(['props id: 1 | 2', 'props href?: string'])
  })

  test('a type from a package that is not installed is still named', async () => {
    const { tables } = await react(`import type { Gone } from 'gone'
interface Props extends Gone { own: string }
export const Lost = (props: Props): null => <b />`)
    expect(tables.Lost).toEqual(['props own: string', 'Also the props of Gone.'])
  })

  test('a lost import that no type mentions changes nothing, and a few props of a package have rows', async () => {
    const { tables } = await react(`import { join } from 'gone'
import type { RootProps } from 'kit'
export const A = (props: Flat<Own> & Pick<RootProps, 'modal'>) => <b className={join()} />`)
    expect(tables.A.toSorted()).toEqual([...OWN, 'props modal?: boolean'].toSorted())
  })

  test('a file that is left out gives no comments', async () => {
    const { tables } = await react('export const A = (props: Flat<Own>) => <b />', { exclude: ['shapes.ts'] })
    expect(tables.A).toEqual(["props size?: 'small' | 'medium' | 'large'", OWN[1]])
  })

  test('written types name the remedy, and neither line is a summary', async () => {
    const { tables, document } = await react(
      `export const Gauge = make<{ props: Own }>(({ level }) => <b />)
export const Plain = (props: React.ComponentProps<'a'> & { own: 1 }) => <b />`,
      { types: 'written' },
    )
    expect(tables).toEqual({
      Gauge: [
        'props level?',
        'Also the props of make<{ props: Own }>.',
        "With types: 'inferred', more props may be listed.",
      ],
      Plain: ['props own: 1', 'Also the attributes of a.'],
    })
    expect(summaryOf(document)).toBe('')
  })

  test('the rules for tags say whether a wrapped component is hidden', async () => {
    const code = (name) =>
      `/** Inside. @${name} */\nfunction Dial() { return <b /> }\n/** Outside. */\nexport default memo(Dial)`
    const nameWith = async (name, tags) => (await react(code(name), { types: 'written', tags })).document.defaultExport
    expect(await nameWith('internal')).toBe('Main')
    expect(await nameWith('internal', { internal: 'badge' })).toBe('Dial')
    expect(await nameWith('secret', { secret: 'hide' })).toBe('Main')
  })
})

describe('single-file components', { timeout: 30_000 }, () => {
  const svelte = (type, attributes = '') =>
    `<script lang="ts"${attributes}>\n${IMPORTS}let { level }: ${type} = $props()\n</script>\n<b>{level}</b>`

  test.each([
    ['Main.svelte', svelte('Flat<Own>')],
    ['Main.svelte', svelte('Flat<T>', ' generics="T extends Own"')],
    [
      'Main.svelte',
      `<script>\n/** @type {import('kit').Flat<import('./shapes').Own>} */\nlet { level } = $props()\n</script>`,
    ],
    ['Main.svelte', `<script lang="ts">\n${IMPORTS}type $$Props = Flat<Own>\n</script>`],
    ['Main.vue', `<script setup lang="ts">\n${IMPORTS}withDefaults(defineProps<Flat<Own>>(), {})\n</script>`],
  ])('%s: %s', async (name, text) => {
    expect((await projectWith({ [name]: text }).read()).tables).toEqual({ Main: OWN })
  })

  test('a module of the same name does not take the place of its script, and a change is seen', async () => {
    const { root, read } = projectWith(
      { 'Main.svelte': svelte('Flat<Own>'), 'Main.svelte.ts': 'export const count = 1' },
      { sources: ['Main.svelte'] },
    )
    expect((await read()).tables.Main).toEqual(OWN)
    writeFiles(root, { 'shapes.ts': 'export interface Own { level: 1 | 2 }' })
    expect((await read()).tables.Main).toEqual(['props level: 1 | 2'])
  })

  test('a site by entry has the same rows', async () => {
    const { read } = projectWith(
      {
        'package.json': '{ "name": "pkg", "exports": "./index.ts" }',
        'index.ts': "export { default as Menu } from './Menu.svelte'\nexport * from './link'",
        'link.tsx': `${IMPORTS}export const Gauge = make<{ props: Own }>(() => <b />)`,
        'Menu.svelte': svelte('Flat<Own>'),
      },
      { sources: [], entries: true },
    )
    expect((await read()).tables).toEqual({ Menu: OWN, Gauge: OWN })
  })
})
