// Plants a comment with a word of its own at every place of generated declarations where one can stand.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parse, render } from '../../src/api.ts'
import { shownText } from '../site/build.js'
import { contentOf, select } from '../support/outline.js'

/** `¤` is a place for a comment, and `§` a fresh name. */
const list = (item, separator, minLength = 1) =>
  fc.array(item, { minLength, maxLength: 3 }).map((all) => all.join(separator))
const shaped = (...templates) =>
  fc.oneof(
    { maxDepth: 3, depthSize: 'small' },
    ...templates.map(([make, ...parts]) => fc.tuple(...parts).map((values) => make(...values))),
  )

const { type, parameters, members, value } = fc.letrec((tie) => {
  const [type, parameters, members, value] = ['type', 'parameters', 'members', 'value'].map(tie)
  return {
    type: shaped(
      [(name) => `¤${name}`, fc.constantFrom('string', "'a'", 'Foreign')],
      [(all) => `{ ${all} ¤}`, members],
      [(one, wrapper) => `${wrapper}<¤${one}>`, type, fc.constantFrom('Array', 'Readonly', 'Promise')],
      [(a, b) => `(¤| (${a}) ¤| ¤(${b}))`, type, type],
      [(a, b) => `((${a}) & (${b}))[]`, type, type],
      [(a, b) => `[¤§: ${a}, ¤§?: ${b}¤]`, type, type],
      [(all, result) => `(<¤§>(${all}¤) => ¤${result})`, parameters, type],
      [(one) => `{ ¤[K in 'a']: ${one} }`, type],
      [(a, b) => `(1 extends 2 ? ¤${a} : ¤${b})`, type, type],
    ),
    parameters: list(shaped([(one) => `¤§¤: ${one}`, type], [(one) => `¤{ ¤§, ¤§ }: ${one}`, type]), ', ', 0),
    members: list(
      shaped(
        [(one) => `¤readonly §?: ${one}`, type],
        [(all, result) => `¤§(${all}): ${result}`, parameters, type],
        [(all) => `¤§<¤§>(${all}): void`, parameters],
        [(one) => `¤[§: string]: ${one}`, type],
        [(all) => `¤§: new (${all}) => void`, parameters],
      ),
      '; ',
    ),
    value: shaped(
      [() => '¤1'],
      [
        (all) => `{ ${all} ¤}`,
        list(
          value.map((one) => `¤§: ${one}`),
          ', ',
        ),
      ],
      [(a, b) => `[¤${a}, ¤${b}]`, value, value],
      [(one) => `make(¤${one})`, value],
      [(all) => `(${all}) => { PRIVATE }`, parameters],
    ),
  }
})

const classMember = shaped(
  [(one) => `¤static §: ${one};`, type],
  [(one) => `¤§ = ${one};`, value],
  [(all, result) => `¤§<¤§>(${all}): ${result} { PRIVATE }`, parameters, type],
  [(one) => `¤[§: string]: ${one};`, type],
  [() => '/** PRIVATE */ private §(/** PRIVATE */ a: { /** PRIVATE */ b: 1 }) {}'],
  [() => '/** @internal */ §(/** PRIVATE */ a: 1) {}'],
)

const declaration = shaped(
  [(all, result) => `¤export ¤function NAME<¤§ extends ${result}>(${all}¤): ${result} { PRIVATE }`, parameters, type],
  [(one) => `¤export type NAME<¤§> = ${one}`, type],
  [(all, one) => `¤export interface NAME extends ¤Foreign<${one}> { ${all} ¤}`, members, type],
  [(all) => `¤export class NAME<¤§> { ¤constructor(¤public §: 1, ¤private §: 1) {} ${all} ¤}`, list(classMember, ' ')],
  [(one, initial) => `¤export const ¤NAME: ${one} = ${initial}`, type, value],
  [(all) => `¤const NAME = (${all}) => { PRIVATE }\n¤export { ¤NAME }`, parameters],
  [() => '¤export enum NAME { ¤§, ¤§ = ¤2 ¤}'],
  [(one) => `export {}\n/** PRIVATE */\ntype § = ${one.replaceAll('¤', '/** PRIVATE */')}`, type],
)

/** The text of each top-level symbol on a page, with that of its members. */
function textsByName(document) {
  const texts = new Map()
  const symbols = document.blocks.filter((block) => block.type === 'symbol')
  for (const [index, section] of select(contentOf(render(document)), '.k-symbol').entries()) {
    const [name] = (symbols[index].parent ?? symbols[index].name).split('.')
    texts.set(name, (texts.get(name) ?? '') + shownText(section))
  }
  return texts
}

test('every comment in or on a published declaration shows once, under its own symbol', async () => {
  let planted = 0
  const property = fc.asyncProperty(
    fc.array(declaration, { minLength: 2, maxLength: 3 }),
    fc.infiniteStream(fc.boolean()),
    async (all, coins) => {
      const words = new Map()
      let names = 0
      const code = all.map((text, index) =>
        text
          .replaceAll('NAME', `Top${index}`)
          .replaceAll('{ PRIVATE }', '{ /** PRIVATE */ const a = 1 }')
          .replace(/§/g, () => `n${names++}`)
          .replace(/¤/g, () => {
            if (coins.next().value) return ' '
            words.set(`word${words.size}x`, `Top${index}`)
            return ` /** word${words.size - 1}x */ `
          }),
      )
      const { document, diagnostics } = await parse('a.ts', `/** First. */\nexport let first\n${code.join(';\n\n')}`, {
        dialects: ['jsdoc'],
      })
      expect(diagnostics).toEqual([])
      const texts = textsByName(document)
      const placesOf = (word) =>
        [...texts].flatMap(([name, text]) =>
          text
            .split(word)
            .slice(1)
            .map(() => name),
        )
      for (const [word, name] of words) expect(placesOf(word), `${word} in ${code.join('\n')}`).toEqual([name])
      expect(JSON.stringify(document)).not.toContain('PRIVATE')
      planted += words.size
    },
  )
  await fc.assert(property, { seed: Number(process.env.SEED ?? 13), numRuns: Number(process.env.RUNS ?? 250) })
  expect(planted).toBeGreaterThan(2000)
})
