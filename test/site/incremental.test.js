import fc from 'fast-check'
import { expect, test } from 'vitest'
import { resolveOptions } from '../../src/options.ts'
import { textOf } from '../support/folders.js'
import { siteInMemory } from '../support/memory.js'

const settings = resolveOptions({ dialects: ['corndog', 'jsdoc'], format: ['html', 'markdown', 'json'] })
const MISSING = { problem: 'does not exist' }

const path = fc.constantFrom('a.js', 'b.js', 'A.js', 'lib/a.js', 'lib/c.js', '../out.js')
const type = fc.constantFrom('Base', 'Middle', 'Leaf')
const method = fc.constantFrom('run', 'stop')
const prose = fc.oneof(
  fc.constantFrom(
    'Plain.',
    'Other words.',
    '@image dot.png',
    '@file index',
    '@file shared',
    '@outdir lib',
    '@page Title',
    '@h1 Top',
  ),
  fc.constantFrom('See !./b.js#top', 'See !./lib/shared.html', 'See !#Base-run', '@oops'),
  type.map((name) => `See /${name}.`),
  method.map((name) => `See /${name}().`),
  fc.tuple(type, method).map(([owner, name]) => `See /${owner}.${name}().`),
)
const comment = (text) => (text ? `//-== ${text}\n\n` : '')
const member = fc
  .tuple(method, type, fc.option(prose), fc.boolean())
  .map(
    ([name, result, text, isStatic]) =>
      `  //-== @method\n  ${isStatic ? 'static ' : ''}${name}(a = ${result}) {}\n\n${comment(text)}`,
  )
const declaration = fc
  .tuple(type, fc.option(type), fc.option(prose), fc.array(member, { maxLength: 2 }))
  .map(
    ([name, parent, text, members]) =>
      `//-== @class\nclass ${name}${parent ? ` extends ${parent}` : ''} {\n${comment(text)}${members.join('')}}\n`,
  )
const jsDoc = fc
  .oneof(
    fc.constantFrom('', 'Plain.', '# Top'),
    type.map((name) => `Other words on {@link ${name}}.`),
  )
  .map((text) => text && `/** ${text} */\n`)
const exported = fc
  .tuple(jsDoc, type, type, jsDoc, method)
  .map(
    ([above, name, parent, inside, key]) =>
      `${above}export class ${name} extends ${parent} {\n${inside}${key}() {}\n}\n`,
  )
const specifier = fc.constantFrom('./a.js', './b.js', './lib/c.js', '../b.js', 'package')
const link = fc.oneof(
  specifier.map((from) => `export * from '${from}'\n`),
  fc.tuple(type, type, specifier).map(([name, as, from]) => `import { ${name} as ${as} } from '${from}'\n`),
  fc
    .tuple(jsDoc, type, type, specifier)
    .map(([text, name, as, from]) => `${text}export { ${name} as ${as} } from '${from}'\n`),
)
const content = fc
  .array(fc.oneof(declaration, exported, link, prose.map(comment)), { maxLength: 3 })
  .map((parts) => parts.join(''))

const change = fc.oneof(
  { weight: 6, arbitrary: fc.record({ write: path, content }) },
  { weight: 3, arbitrary: fc.record({ reword: path }) },
  { weight: 2, arbitrary: fc.record({ remove: path }) },
  fc.record({ image: fc.option(fc.nat(3)) }),
  fc.record({ title: fc.constantFrom('One', 'Two') }),
  fc.record({ css: fc.option(fc.constantFrom('a{}', 'b{}'), { nil: undefined }) }),
  fc.record({ taken: fc.subarray(['index.html', 'b.js.html', 'index-2.md']) }),
)

function inputsOf(state) {
  const content = [{ type: 'code', text: 'Base' }]
  return {
    title: state.title,
    description: { path: 'description', language: 'kp', blocks: [{ type: 'paragraph', content, line: 1 }] },
    css: state.css && Buffer.from(state.css),
    readImage: () => state.image,
    taken: new Map(state.taken.map((name) => [name, 'a file of the app'])),
  }
}

function apply(step, state) {
  const written = step.write ?? (state.files.has(step.reword) ? step.reword : undefined)
  if (written) {
    state.files.set(written, step.content ?? state.files.get(written).replace(/Plain|Other words/, '$& again'))
  } else if (step.remove) {
    state.files.delete(step.remove)
  } else if ('image' in step) {
    state.image = step.image === null ? MISSING : { bytes: Uint8Array.of(step.image), mediaType: 'image/png' }
  } else Object.assign(state, step)
}

const sorted = (diagnostics) => diagnostics.map((one) => JSON.stringify(one)).sort()

test('after any sequence of changes the site equals a clean build, and an unchanged file is the same object', async () => {
  const property = fc.asyncProperty(
    fc.array(fc.array(change, { minLength: 1, maxLength: 3 }), { minLength: 30, maxLength: 40 }),
    async (batches) => {
      const site = siteInMemory(settings)
      const state = { files: new Map(), title: 'One', image: MISSING, taken: [] }
      let before = new Map()
      for (const batch of batches) {
        for (const step of batch) apply(step, state)
        const built = await site(Object.fromEntries(state.files), inputsOf(state))
        const clean = await siteInMemory(settings)(Object.fromEntries([...state.files].reverse()), inputsOf(state))
        expect(textOf(built.files)).toEqual(textOf(clean.files))
        expect(sorted(built.diagnostics)).toEqual(sorted(clean.diagnostics))
        for (const [file, bytes] of before)
          if (built.files.get(file)?.toString() === bytes.toString()) expect(built.files.get(file)).toBe(bytes)
        before = built.files
      }
    },
  )
  await fc.assert(property, { seed: 20, numRuns: Number(process.env.RUNS ?? 25) })
})

test('an edit renders its own page and those that show something of it, and no others', async () => {
  const site = siteInMemory(settings)
  const base = (text, name = 'Base') =>
    `//-== @class\nclass ${name} {\n  //-== @method\n  run() {}\n  //-== ${text}\n}\n`
  const others = {
    'child.js': '//-== @class\nclass Child extends Base {\n  //-== @method\n  run() {}\n}\n',
    'mention.js': '//-== See /Base.\n',
    'other.js': '//-== Unrelated.\n',
  }
  const rendered = async (text) => (await site({ ...others, 'base.js': text })).rendered
  await rendered(base('Runs.'))
  expect(await rendered(base('Runs.'))).toEqual([])
  expect(await rendered(base('Runs fast.'))).toEqual(['base.js', 'child.js'])
  expect(await rendered(base('Runs fast.', 'Renamed'))).toEqual(['base.js', 'child.js', 'mention.js'])
})
