import { HtmlValidate } from 'html-validate'
import { describe, expect, test } from 'vitest'
import { parse, render } from '../../src/api.ts'
import { tablesIn } from '../support/components.js'

const documentOf = async (path, text) => (await parse(path, text, { dialects: ['corndog', 'jsdoc'] })).document
const read = async (path, text) => tablesIn(await documentOf(path, text))

describe('React', () => {
  test.each([
    'export function A({ n = 1 }: P) { return <i /> }',
    'export const A: React.FC<P> = ({ n = 1 }) => null',
    'export const A = memo(forwardRef<HTMLElement, P>((props, ref) => { const { n = 1 } = props; return <i /> }))',
    'function B({ n = 1 }: P) { return <i /> }\nexport const A = memo(B)',
    'function A(props: P) { return <i /> }\nA.defaultProps = { n: 1 }\nexport default memo(A)',
    'export function A<T extends P>({ n = 1 }: T) { return <i /> }',
    'export class A extends Component<P> { static defaultProps = { n: 1 }; render() {} }',
  ])('%s', async (code) => {
    expect(await read('a.tsx', `interface P {\n/** N. */\nn?: number\n}\n${code}`)).toEqual({
      A: ['props n?: number = 1 | N.'],
    })
  })

  test.each([
    ["Omit<P, 'a'>", ['props b?: 2']],
    ["Required<Pick<P, 'b'>>", ['props b: 2']],
    ['Readonly<Partial<P>>', ['props a?: 1', 'props b?: 2']],
    ['PropsWithChildren<{}>', ['props children?: ReactNode']],
    ['{ a: 1; c: 3 } | { a: 2 }', ['props a: 1 | 2', 'props c?: 3']],
    ['With<Omit<P, keyof { b: 0 }>, string>', ['props a: 1', 'props value: string[]']],
    ['{ [K in keyof P]?: P[K] }', ['props a?: 1', 'props b?: 2']],
    ['ComponentProps<typeof B>', ['props a: 1', 'props b?: 2']],
    ['{ a: 1; b?: never } | { a?: never; b: 2 }', ['props a?: 1', 'props b?: 2']],
    ['Loop', ['props a: 1']],
    ['{ /** @internal */ a: 1; /** @default 2 */ b?: 2 }', ['props b?: 2 = 2']],
    ["{ a: 1 } & Omit<HTMLAttributes<HTMLDivElement>, 'id'>", ['props a: 1', 'Also the attributes of div.']],
  ])('props of the type %s', async (type, rows) => {
    const types = `type P = { a: 1; b?: 2 }; type With<T, V> = T & { value: V[] }; interface Loop extends Loop { a: 1 }`
    const code = `${types}\nconst B = (p: P) => <i />\n/** @public */\nexport const A = (p: ${type}) => <i />`
    expect((await read('a.tsx', code)).A).toEqual(rows)
  })

  test.each([
    '/**\n * @param {object} props\n * @param {number} props.n N.\n */\nexport const A = (props) => <i />',
    '/**\n * @typedef {object} P\n * @property {number} n N.\n */\n/** @type {React.FC<P>} */\nexport const A = () => <i />',
    'export const A = (props) => <i />\nA.propTypes = {\n/** N. */\nn: PropTypes.number.isRequired }',
  ])('in JavaScript: %s', async (code) => expect(await read('a.js', code)).toEqual({ A: ['props n: number | N.'] }))

  test('a compound component shows its parts', async () => {
    const code = `const Item = (p: { /** I. */ i: 1 }) => <i />
      const Root = (p: { r: 1 }) => <i />
      /** @public */ export const Tabs = Object.assign(Root, { Item })
      Tabs.Panel = (p: { p: 1 }) => <i />`
    expect(await read('a.tsx', code)).toEqual({
      Tabs: ['props r: 1'],
      'Tabs.Item': ['props i: 1 | I.'],
      'Tabs.Panel': ['props p: 1'],
    })
  })

  test('a hidden type shows only the props that are picked from it by name', async () => {
    const code = `/** @internal */ interface H { /** A. */ a: 1; /** B. */ b: 2 }
      export const A = (p: H) => <i />
      export const B = (p: Pick<H, 'b'>) => <i />`
    const { A = [], B } = await read('a.tsx', code)
    expect({ A, B }).toEqual({ A: [], B: ['props b: 2 | B.'] })
  })

  test('a static member of a class is a part', async () => {
    const code = '/** @public */ export class A extends Component { static B = (p: { b: 1 }) => <i />; render() {} }'
    expect(await read('a.tsx', code)).toEqual({ A: [], 'A.B': ['props b: 1'] })
  })

  test('types that multiply without end are cut short', async () => {
    const types = Array.from({ length: 40 }, (_, n) => `type T${n} = T${n + 1} & T${n + 1}`).join('\n')
    const { A } = await read('a.tsx', `${types}\ntype T40 = { a: 1 }\n/** @public */ export const A = (p: T0) => <i />`)
    expect(A[0]).toBe('props a: 1')
  })
})

test('Vue macros', async () => {
  const code = `<script setup lang="ts">
    withDefaults(defineProps<{ /** L. */ list?: string[]; n: number }>(), { list: () => [] })
    defineEmits<{ (e: 'open', id: number): void; close: [force: boolean] }>()
    defineSlots<{ header?(props: { n: number }): any }>()
    /** M. */
    const model = defineModel<string>({ required: true })
    /** F. */
    function focus() {}
    defineExpose({ focus })
    </script>
    <template><!-- @slot S. --><slot /><!-- <slot name="old" /> --></template>`
  expect((await read('A.vue', code)).A).toEqual([
    'props list?: string[] = [] | L.',
    'props n: number',
    'props modelValue: string | M.',
    'events open: (id: number)',
    'events close: [force: boolean]',
    'events update:modelValue: (value: string)',
    'slots default? | S.',
    'slots header?: (props: { n: number }) => any',
    'exposed focus: () | F.',
  ])
})

test.each([
  ['A.vue', (options) => `<script lang="ts">const base = { props: ['m'] }\nexport default ${options}</script>`],
  ['a.ts', (options) => `const base = { props: ['m'] }\nexport const A = defineComponent(${options})`],
])('Vue options in %s', async (path, wrap) => {
  const props = '{ /** N. */ n: { type: [String, Number], required: true }, o: Object as PropType<O> }'
  expect((await read(path, wrap(`{ mixins: [base], props: ${props}, emits: ['close'] }`))).A).toEqual([
    'props m?',
    'props n: string | number | N.',
    'props o?: O',
    'events close',
  ])
})

test('Svelte runes', async () => {
  const code = `<!-- @component\nA button.\n-->
    <script lang="ts">let { open = $bindable(false) }: { open?: boolean; icon: Snippet } = $props()</script>`
  expect((await read('A.svelte', code)).A).toEqual([
    'A button.',
    'props open?: boolean = false | Bindable.',
    'slots icon: Snippet',
  ])
})

const LEGACY = `<script context="module">export let shared</script>
<script>
  /** A <b>size</b>. */
  export let size = '<script>'
  let kind
  export { kind as class }
  const send = createEventDispatcher()
  const close = () => send('close')
</script>
<button on:click on:focus={close} on:blur={() => send('leave', log('left'))}><slot name="icon" /></button>`

test('Svelte without runes', async () => {
  expect((await read('A.svelte', LEGACY)).A).toEqual([
    "props size?: string = '<script>' | A size.",
    'props class',
    'events click',
    'events leave',
    'events close',
    'slots icon?',
  ])
})

test.each([
  ['a.tsx', 'export const A = () => <i />'],
  ['a.tsx', '/** @internal */ export const A = (p: { /** N. */ n: 1 }) => <i />'],
  ['a.tsx', 'const A = (p: { /** N. */ n: 1 }) => <i />\n/** @internal */ export { A }'],
  ['a.tsx', '/** D. */ export function Parse(text: string) { return "<i />" }'],
  ['A.vue', '<script setup>const a = 1</script>'],
  ['A.svelte', '<!-- @component\n@internal\n--><script>export let n</script>'],
])('no component is shown for %s: %s', async (path, code) => expect(await read(path, code)).toEqual({}))

test.each([
  ['A.svelte', LEGACY, ['size']],
  [
    'A.vue',
    '<script setup lang="ts">defineProps<{\n/** A <b>size</b>. */ p: 1 }>()</script>',
    ['defineProps', 'defineProps-p'],
  ],
  ['a.tsx', 'export interface P {\n/** A <b>size</b>. */ p: 1 }\nexport const A = (p: P) => <i />', ['P', 'P-p']],
])('the page of %s is valid, has the anchor of each symbol, and shows a comment once', async (path, code, ids) => {
  const document = await documentOf(path, code)
  for (const format of ['html', 'markdown']) {
    const page = render(document, { format })
    for (const id of ids) expect(page.split(` id="${id}"`)).toHaveLength(2)
    expect(page.split('<b>size</b>')).toHaveLength(2)
  }
  const { results } = await new HtmlValidate({ extends: ['html-validate:recommended'] }).validateString(
    render(document),
  )
  expect(results.flatMap(({ messages }) => messages.map(({ message }) => message))).toEqual([])
})
