import { expect, test } from 'vitest'
import { build } from '../site/build.js'
import { tablesIn } from '../support/components.js'

/** The page of the first file. */
async function pageOf(sources) {
  const { files, warnings } = await build(sources, { dialects: ['jsdoc'], format: ['html', 'json'] })
  expect(warnings).toEqual([])
  const [path] = Object.keys(sources)
  const page = JSON.parse(files['index.json'])
    .pages.map((one) => one.page)
    .find((one) => path.startsWith(one))
  const { document } = JSON.parse(files[`${page}.json`])
  return { document, html: files[`${page}.html`], tables: tablesIn(document) }
}

const PROPS = '{\n/** Its height. */\nsize?: number }'

test.each([
  `const Gap = forwardRef(({ size }: ${PROPS}, ref) => <hr />)`,
  `const Gap = memo(React.forwardRef(function Gap(props: ${PROPS}, ref) { return <hr /> }))`,
  `const Gap = forwardRef<HTMLElement, ${PROPS}>((props, ref) => <hr />)`,
  `const Gap = styledWith(({ size }: ${PROPS}) => <hr />)`,
  `function Gap({ size }: ${PROPS}) { return <hr /> }`,
])('the comment of an inline prop is only in its row: %s', async (code) => {
  const { tables } = await pageOf({ 'Gap.tsx': `/** A gap. */\nexport ${code}` })
  expect(tables.Gap).toEqual(['A gap.', 'props size?: number | Its height.'])
})

test('a comment deeper inside a prop’s type is a row, and no description', async () => {
  const { document } = await pageOf({
    'Gap.tsx': '/** A gap. */\nexport const Gap = forwardRef(({ box }: { box: {\n/** Wide. */ x: 1 } }) => <hr />)',
  })
  const [description, parameters] = document.blocks[0].body
  expect([description.type, parameters.rows.map(({ name }) => name)]).toEqual(['paragraph', ['box.x']])
})

const USUAL = `export const FAR = 'far'
export const ALL = { size: 2, deep: { on: true } } as const
/** @internal */
export const KEY = 'key'`

test.each([
  ['NEAR', "'near'"],
  ['ALIAS', "'far'"],
  ['FAR', "'far'"],
  ['ALL.size', '2'],
  ['ALL.deep.on', 'true'],
  ['LIST', '[1, -2]'],
  ['KEY', 'KEY'],
  ['MADE', 'MADE'],
  ['changing', 'changing'],
  ['other', 'other'],
  ['LOOP', 'LOOP'],
])('the default %s is shown as %s', async (written, shown) => {
  const { tables } = await pageOf({
    'Card.tsx': `import { ALL, FAR, KEY } from './usual'
const NEAR = 'near', ALIAS = FAR, LIST = [1, -2], MADE = make(), other = 1, LOOP = LOOP
let changing = 1
export function Card({ other, tone = ${written} }: { tone?: T }) { return <p /> }`,
    'usual.ts': USUAL,
  })
  expect(tables.Card).toEqual([`props tone?: T = ${shown}`])
})

test.each([
  ['A.vue', '<script setup>const N = 2\ndefineProps({ a: { default: N } })</script>'],
  ['A.vue', '<script setup lang="ts">const a = 2\nwithDefaults(defineProps<{ a?: 2 }>(), { a })</script>'],
  ['A.svelte', '<script>const N = 2\nexport let a = N</script>'],
  ['A.svelte', '<script>const N = 2\nlet { a = N } = $props()</script>'],
  ['A.js', 'const N = 2\n/** @tag a-b */\nexport class A extends HTMLElement {\n/** T. */ a = N }'],
  [
    'A.js',
    'const N = 2\nexport class A extends LitElement { static properties = { a: {} }\nconstructor() { this.a = N } }',
  ],
])('a constant’s value is the default in %s: %s', async (path, text) => {
  expect((await pageOf({ [path]: text })).tables.A).toContainEqual(expect.stringMatching(/^props a\?.* = 2\b/))
})

test('the comment on defineModel is its prop’s alone, and its anchors stay', async () => {
  const { document, html, tables } = await pageOf({
    'Door.vue': `<script setup lang="ts">
/** The sign. */
defineModel<string>('sign')
/** The bell. */
defineModel<string>('bell')
/** Whether it is open. */
const isOpen = defineModel<boolean>()
</script>`,
  })
  expect(tables.Door.filter((line) => line.startsWith('props'))).toHaveLength(3)
  expect(document.blocks.map(({ name }) => name)).toEqual(['Door', 'isOpen'])
  const main = html.slice(html.indexOf('<main'))
  for (const text of ['The sign.', 'The bell.', 'Whether it is open.', 'id="defineModel"', 'id="isOpen"'])
    expect(main.split(text), text).toHaveLength(2)
})

test('@cssstate declares a state, which a subclass has too', async () => {
  const { tables, html } = await pageOf({
    'dial.js': `import { Base } from './base'
/**
 * A dial.
 * @cssState stuck - It cannot turn.
 */
export class Dial extends Base {}`,
    'base.js': '/** @cssstate busy - It is turning. */\nexport class Base extends Far {}',
  })
  expect(tables.Dial.slice(0, 3)).toEqual([
    'A dial.',
    'cssStates stuck | It cannot turn.',
    'cssStates busy | It is turning.',
  ])
  expect(html).toContain('CSS states')
})
