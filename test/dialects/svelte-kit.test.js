import { expect, test } from 'vitest'
import { parse } from '../../src/api.ts'
import { resolveOptions } from '../../src/options.ts'
import { createSiteProject } from '../../src/project/site-project.ts'
import { buildPackage, manifest } from '../entries/build.js'
import { tablesIn } from '../support/components.js'
import { folderWith, textOf, writeFiles } from '../support/folders.js'

const TYPES = 'export interface Props {\n/** The sum in cents. */\ncents: number }'
const cloneWith = (kit, specifier, path) => ({
  'package.json': '{ "devDependencies": { "@sveltejs/kit": "2" } }',
  'svelte.config.js': `const config = { kit: ${kit} }\nexport default config`,
  'tsconfig.json': '{ "extends": "./.svelte-kit/tsconfig.json" }',
  [path]: TYPES,
  'src/Price.svelte': `<script lang="ts">import type { Props } from '${specifier}'\nlet { cents }: Props = $props()</script>`,
})
const projectIn = (root) => createSiteProject(resolveOptions({ sources: 'src/**', dialects: ['jsdoc'] }), root)
const pageOf = async (project) => textOf((await project.build({})).files)['src/Price.svelte.html'] ?? ''

test.each([
  ['{}', '$lib/shapes', 'src/lib/shapes.ts'],
  ['{}', '$lib', 'src/lib/index.ts'],
  ["{ files: { lib: 'src/shared' } }", '$lib/shapes.js', 'src/shared/shapes.ts'],
  ["{ alias: { $t: path.resolve('./src/types') } }", '$t/shapes', 'src/types/shapes.ts'],
  ["{ alias: { '@/*': 'src/*', '@/t/*': 'src/types/*' } }", '@/t/shapes', 'src/types/shapes.ts'],
])('with kit: %s, %s is found before .svelte-kit exists', async (...given) => {
  expect(await pageOf(projectIn(folderWith(cloneWith(...given))))).toContain('The sum in cents.')
})

test('an alias is followed once the config has it', async () => {
  const root = folderWith(cloneWith('{}', '$t', 'src/shapes.ts'))
  const project = projectIn(root)
  expect(await pageOf(project)).not.toContain('The sum in cents.')
  writeFiles(root, { 'svelte.config.js': "export default { kit: { alias: { $t: 'src/shapes.ts' } } }" })
  expect(await pageOf(project)).toContain('The sum in cents.')
})

test.each([
  ['svelte-package', 'dist', 'src/lib'],
  ['svelte-kit sync && svelte-package -i code --output=./made && publint', 'made', 'code'],
])('finds the sources of what "%s" builds', async (build, output, input) => {
  const exports = { '.': `./${output}/index.js`, './Tag.svelte': { types: `./${output}/tag/Tag.svelte.d.ts` } }
  const { sources } = await buildPackage({
    'package.json': manifest({ exports, scripts: { build } }),
    [`${input}/index.ts`]: 'export const a = 1',
    [`${input}/tag/Tag.svelte`]: '<!-- @component A tag. -->',
  })
  expect(sources).toEqual({ pkg: `${input}/index.ts`, 'pkg/Tag.svelte': `${input}/tag/Tag.svelte` })
})

test('the compiler follows $lib', async () => {
  const { files } = await buildPackage(
    {
      ...cloneWith('{}', '$lib/shapes', 'src/lib/shapes.ts'),
      'package.json': manifest({ exports: './dist/index.js', devDependencies: { '@sveltejs/package': '2' } }),
      'src/lib/sum.ts': 'export const sum = () => new Uint16Array()',
      'src/lib/index.ts': "import { sum } from '$lib/sum'\n/** All. */\nexport const total = sum()",
    },
    { types: 'inferred' },
  )
  expect(Object.values(files).join()).toContain('Uint16Array')
})

const rowsOf = async (script) =>
  tablesIn((await parse('A.svelte', `<script lang="ts">${script}</script>`, { dialects: ['jsdoc'] })).document).A

test('a row has the default of a type parameter, and each member of a union once', async () => {
  expect(
    await rowsOf(`type With<A = HTMLElement | null, B = A[]> = { one: A | null; all: B; on: () => A }
      type Either = { kind: 'a' | 'b' } | { kind: "b" | 'c|c' }
      let props: With & Either = $props()`),
  ).toEqual([
    'props one: HTMLElement | null',
    'props all: (HTMLElement | null)[]',
    'props on: () => HTMLElement | null',
    "props kind: 'a' | 'b' | 'c|c'",
  ])
})

test('a bindable prop is marked', async () => {
  expect(await rowsOf("let { text = $bindable(''), hint }: { text?: string; hint?: string } = $props()")).toEqual([
    "props text?: string = '' | Bindable.",
    'props hint?: string',
  ])
})
