import { expect, test } from 'vitest'
import { controlsFor } from '../../src/examples/live/controls'
import { svelteModule, vueModule } from '../../src/examples/live/markup'
import { scriptModule } from '../../src/examples/live/script'

const none = () => ''
const ROWS = [
  { name: 'size', valueType: "'s' | 'l' | undefined", default: "'s'" },
  { name: 'tone', valueType: 'Tone' },
  { name: 'isOn', valueType: 'Boolean' },
  { name: 'step', default: '-1' },
  { name: 'label', valueType: 'string | null' },
  { name: 'width', valueType: 'string | number' },
  { name: 'onClick', valueType: '() => void' },
]
const aliases = (name) => (name === 'Tone' ? "type Tone = 'calm' | 2" : undefined)

test.each([
  ['JSX', scriptModule('<Dial size="l" isOn label={name} />', true, none)],
  ['Vue', vueModule('<Dial size="l" is-on :label="name" />', none)],
  ['Svelte', svelteModule('<Dial size="l" isOn bind:label={name} />', none)],
])('%s: a plain prop gets a control with its value, and a computed one gets none', (_, { element }) => {
  expect(element.name).toBe('Dial')
  expect(controlsFor(element, ROWS, aliases)).toEqual([
    { name: 'size', takes: ['s', 'l'], value: 'l' },
    { name: 'tone', takes: ['calm', 2] },
    { name: 'isOn', takes: 'boolean', value: true },
    { name: 'step', takes: 'number', value: -1 },
  ])
})

test.each(['<Dial /><Dial />', '<Dial {...all} />', 'export default () => <Dial />'])(
  '%s has no sole element',
  (code) => {
    expect(scriptModule(code, false, none)).toMatchObject({ kind: 'react', element: undefined })
  },
)

test('only the names that an example leaves free are imported', () => {
  const asked = []
  scriptModule("import a from 'a'\nconst b = (c) => c.d\n;<E f={g(a, b, root)} />", false, (names) =>
    asked.push(...names),
  )
  expect(asked.sort()).toEqual(['E', 'g'])
})
