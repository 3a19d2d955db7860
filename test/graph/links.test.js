import { mkdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { buildSite } from '../../src/api.ts'
import { build, JSDOC, linksIn, marked } from '../site/build.js'
import { run } from '../support/commands.js'
import { folderWith, textOf } from '../support/folders.js'

const CUP = '/** A cup. */\nexport class Cup {}\n'
const user = (from) => `import { Cup } from '${from}'\n/** Fills a {@link Cup}. */\nexport function fill(cup: Cup) {}\n`
const hrefsIn = (page) =>
  [...linksIn(page, '.k-signature'), ...linksIn(page, '.k-paragraph')].map((link) => link.split(' ')[1])

test.each([
  ['./lib/cup.js', {}],
  ['./lib', { 'lib/index.ts': "export * from './cup'" }],
  [
    '@/cup',
    {
      'tsconfig.json': '{ "extends": "./base/a.json" }',
      'base/a.json': '{ "compilerOptions": { "paths": { "@/*": ["../lib/*"] } }, }',
    },
  ],
  ['lib/cup', { 'jsconfig.json': '{ "compilerOptions": { "baseUrl": "." } }' }],
  ['#cup', { 'package.json': '{ "imports": { "#cup": "./lib/cup.ts" } }' }],
  [
    'tea/cup',
    {
      'package.json':
        '{ "name": "tea", "exports": { "./cup": { "types": "./lib/cup.ts", "default": "./dist/cup.js" } } }',
    },
  ],
  ['./lib/cup', { 'tsconfig.json': '{ "extends": "@not/installed" }' }],
])('%s finds its file among namesakes, with %j', async (from, more) => {
  const { files, warnings } = await build(
    { 'a.ts': user(from), 'lib/cup.ts': CUP, 'other/cup.ts': CUP, ...more },
    JSDOC,
  )
  expect([hrefsIn(files['a.ts.html']), warnings]).toEqual([['lib/cup.ts.html#Cup', 'lib/cup.ts.html#Cup'], []])
})

test('the summary says when a tsconfig cannot be used', () => {
  const root = folderWith({ 'a.ts': user('./cup'), 'cup.ts': CUP, 'tsconfig.json': '{ broken' })
  expect(run(root, 'candk', '--site', '--dialects', 'jsdoc').stderr).toMatch(/without the tsconfig: .*tsconfig\.json/)
})

test('a linked workspace package is found through its exports', async () => {
  const root = folderWith({
    'a.ts': user('ui'),
    'ui/package.json': '{ "exports": "./cup.ts" }',
    'ui/cup.ts': CUP,
    'cup.ts': CUP,
  })
  mkdirSync(join(root, 'node_modules'))
  symlinkSync(join(root, 'ui'), join(root, 'node_modules/ui'), 'junction')
  const { files } = await buildSite({ root, write: false, ...JSDOC })
  expect(hrefsIn(textOf(files)['a.ts.html'])).toEqual(['ui/cup.ts.html#Cup', 'ui/cup.ts.html#Cup'])
})

test.each([
  "import { Cup } from 'crockery'\n/** A {@link Cup}. */\nexport class Mug extends Cup { swap(a: Cup) {} }",
  "import * as kit from 'node:events'\n/** A {@link kit.Cup}. */\nexport class Mug extends kit.Cup { swap(a: kit.Cup) {} }",
  "const { Cup } = require('crockery')\n/** A `Cup`. */\nexports.Mug = class extends Cup {}",
  "/** A {@link import('crockery').Cup}. */\nexport function swap(a: import('crockery').Cup) {}",
  'const Cup = mixin()\n/** A mug. */\nexport class Mug extends Cup {}',
  '/** A mug. */\nexport class Mug extends Event { swap(a: Event) {} }',
  `import { Cup } from 'crockery'\n${marked('Mug extends Cup', 'A /Cup.')}`,
])('%j links to no namesake, and is no warning', async (text) => {
  const namesakes = '/** Ours. */\nexport class Cup { /** Drains. */ drain() {} }\n/** Ours. */\nexport class Event {}'
  const { files, warnings } = await build({ 'a.ts': text, 'ours.ts': namesakes }, JSDOC)
  expect([files['a.ts.html'].includes('ours.ts.html'), files['ours.ts.html'].includes('a.ts.html'), warnings]).toEqual([
    false,
    false,
    [],
  ])
})

test('a link to a built-in is no warning, but one to a broken import is', async () => {
  const text =
    "import { Cup } from './gone'\n/** {@link Map.size}, {@link Array#at}, {@link Partial}, {@link URL}, {@link Cup} */\nexport const a = 1"
  const { warnings } = await build({ 'a.ts': text, 'cup.ts': CUP }, JSDOC)
  expect(warnings).toEqual(['a.ts:2 the link to "Cup" finds no documented symbol'])
})

test("Corndog's symbols link through renames too", async () => {
  const { files } = await build({
    'a.js': `import { Beaker } from './all.js'\n${marked('Mug extends Beaker', 'A /Beaker.')}`,
    'all.js': "export { default as Beaker } from './cup.js'",
    'cup.js': `${marked('Cup')}export default Cup`,
  })
  expect(hrefsIn(files['a.js.html'])).toEqual(['cup.js.html#Cup', 'cup.js.html#Cup'])
  expect(linksIn(files['cup.js.html'], '.k-relations')).toEqual(['Mug a.js.html#Mug'])
})

test('a commented re-export leads to what it stands for', async () => {
  const index = "/** Old. */\nexport { Cup as Mug } from './cup'\n/** All. */\nexport * as kit from './cup'"
  const { files } = await build({ 'all.ts': index, 'cup.ts': CUP }, JSDOC)
  expect(linksIn(files['all.ts.html'], '.k-relations')).toEqual(['Cup cup.ts.html#Cup', 'cup.ts cup.ts.html'])
})

test('a name that a component was given by hand is found in the file that is imported', async () => {
  const component =
    '<!-- -== @class Gauge.vue -->\n<!-- -== @class Gauge -->\n<script setup>\nimport a from "a"\n</script>'
  const { files } = await build({
    'a.js': "import Gauge from './Gauge.vue'\n//-== See /Gauge.vue and /Gauge.",
    'Gauge.vue': component,
    'old/Gauge.vue': component,
  })
  expect(hrefsIn(files['a.js.html'])).toEqual(['Gauge.vue.html#Gauge-vue', 'Gauge.vue.html#Gauge'])
})
