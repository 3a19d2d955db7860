import fc from 'fast-check'
import { expect, test } from 'vitest'
import { compared, levelsOf } from '../support/compare.js'

const TYPES = ['string', 'number', 'boolean', 'string[]', 'Date', '{ deep: number }', '(n: number) => void']
const type = fc.constantFrom(...TYPES)
const named = (prefix, more) =>
  fc
    .array(fc.record(more), { minLength: 2, maxLength: 4 })
    .map((all) => all.map((one, index) => ({ ...one, name: prefix + index })))

/** A module has a union and a type of options, which a function and a class take, and a type that only a method gives. */
const modules = named('M', {
  literals: fc.uniqueArray(fc.constantFrom('a', 'b', 'c', 'd', 'e'), { minLength: 2 }),
  options: named('o', { type }),
  results: named('r', { type }),
  parameters: named('p', { type }),
  methods: named('m', { type }),
  isAlias: fc.boolean(),
  hidesOptions: fc.boolean(),
})

function textOf(
  module,
  { order = (all) => all, prefix = '', generic = 'T', comment = 'Text.', quote = "'", gap = ' ' },
) {
  const { name, literals, options, results, parameters, methods } = module
  const members = (all, mark) =>
    order(all)
      .map((one) => `/** ${comment} */${gap}${one.name}${one.mark ?? mark}:${gap}${one.type};`)
      .join(gap)
  const shape = (own, all, mark) =>
    `${module.isAlias ? `type ${own} =` : `interface ${own}`} {${gap}${members(all, mark)}${gap}}`
  const given = parameters.map((one) => `${prefix}${one.name}${one.mark ?? ''}: ${one.type}`).join(`,${gap}`)
  const overloads = (module.overloads ?? ['string', 'number']).map(
    (one) => `export declare function pick${name}(${prefix}a: ${one}): ${one}`,
  )
  return order([
    `export type Mode${name} = ${order(literals)
      .map((one) => quote + one + quote)
      .join(`${gap}| `)}`,
    `${module.hidesOptions ? '' : 'export '}${shape(`Options${name}`, options, '?')}`,
    `export ${shape(`Result${name}`, results, '')}`,
    `/** ${comment} ${module.tag ?? ''} */\nexport declare function run${name}<${generic}>(${prefix}x: ${generic}, ${prefix}m: Mode${name}, ${given}): ${generic}`,
    overloads.join('\n'),
    `export declare class Tank${name} {\nconstructor(${prefix}o: Options${name})\nread(): Result${name}\n${order(
      methods,
    )
      .map((one) => `${one.name}(): ${one.type}`)
      .join('\n')}\n}`,
    module.extra ?? '',
  ]).join('\n')
}

function filesOf(all, style = {}) {
  const fileOf = ({ name }) => (style.folder ?? '') + name
  const line = (one) =>
    `export ${one.isTypeOnly ? `type { Tank${one.name} } from './${fileOf(one)}'\nexport ` : ''}* from './${fileOf(one)}'`
  const exports = { '.': './src/index.ts', ...(!all.some((one) => one.hasNoEntry) && { './extra': './src/extra.ts' }) }
  return {
    'package.json': JSON.stringify({ name: 'tanks', version: '1.0.0', exports }),
    'src/index.ts': all.map(line).join('\n'),
    'src/extra.ts': 'export const extra = 1',
    ...Object.fromEntries(all.map((one) => [`src/${fileOf(one)}.ts`, textOf(one, style)])),
  }
}

const first = (all, change) => [{ ...all[0], ...change }, ...all.slice(1)]

/** For each kind of change: what it does to a module, and what is to be reported. `#` is the module's name. */
const CHANGES = {
  'an entry is gone': [() => ({ hasNoEntry: true }), 'breaking tanks/extra'],
  'an export is gone': [() => ({ overloads: [] }), 'breaking pick#'],
  'a member is gone': [({ methods }) => ({ methods: methods.slice(1) }), 'breaking Tank#.m0'],
  'an overload is gone': [() => ({ overloads: ['string'] }), 'breaking pick#'],
  'a value becomes a type only': [() => ({ isTypeOnly: true }), 'breaking Tank#'],
  'a new required parameter': [
    ({ parameters }) => ({ parameters: [...parameters, { name: 'z', type: 'string' }] }),
    'breaking run#',
  ],
  'a new required option': [
    ({ options }) => ({ options: [...options, { name: 'z', type: 'string', mark: '' }] }),
    'breaking Options#.z',
  ],
  'an option becomes required': [({ options }) => ({ options: first(options, { mark: '' }) }), 'breaking Options#.o0'],
  'a literal leaves a union': [({ literals }) => ({ literals: literals.slice(1) }), 'breaking Mode#'],
  'a type differs': [
    ({ parameters }) => ({ parameters: first(parameters, { type: 'Unknown<string>' }) }),
    'review run#',
  ],
  'an export is deprecated': [() => ({ tag: '@deprecated' }), 'deprecated run#'],
  'a new export': [({ name }) => ({ extra: `export const new${name} = 1` }), 'added new#'],
  'a new optional parameter': [
    ({ parameters }) => ({ parameters: [...parameters, { name: 'z', type: 'string', mark: '?' }] }),
    'added run#',
  ],
  'a new option': [({ options }) => ({ options: [...options, { name: 'z', type: 'string' }] }), 'added Options#.z'],
  'a new property of a result': [
    ({ results }) => ({ results: [...results, { name: 'z', type: 'string' }] }),
    'added Result#.z',
  ],
  'a literal joins a union': [({ literals }) => ({ literals: [...literals, 'z'] }), 'added Mode#'],
}
const BUMPS = { breaking: 'major', review: 'patch', deprecated: 'minor', added: 'minor' }

/** The changes that users cannot notice. */
const styles = fc.record(
  {
    order: fc.constant((all) => all.toReversed()),
    prefix: fc.constant('renamed_'),
    generic: fc.constant('Value'),
    comment: fc.constant('Other words.'),
    quote: fc.constant('"'),
    gap: fc.constant('\n    '),
    folder: fc.constant('moved/'),
  },
  { requiredKeys: [] },
)

test.each(Object.entries(CHANGES))('%s, among harmless changes', (_, [change, expected]) =>
  fc.assert(
    fc.asyncProperty(modules, fc.nat(), styles, async (all, at, style) => {
      const chosen = all[at % all.length]
      const changed = all.map((one) => (one === chosen ? { ...one, ...change(one) } : one))
      const result = await compared(filesOf(all), filesOf(changed, style))
      expect(levelsOf(result)).toEqual([expected.replace('#', chosen.name)])
      expect(result.bump).toBe(BUMPS[expected.split(' ')[0]])
    }),
    { seed: 7, numRuns: 4, endOnFailure: true },
  ),
)

test('harmless changes alone give nothing', () =>
  fc.assert(
    fc.asyncProperty(modules, styles, async (all, style) => {
      expect(await compared(filesOf(all), filesOf(all, style))).toMatchObject({ bump: 'patch', changes: [], notes: [] })
    }),
    { seed: 7, numRuns: 20, endOnFailure: true },
  ))
