import { expect, test } from 'vitest'
import { resolveOptions } from '../../src/options.ts'
import { createSiteProject } from '../../src/project/site-project.ts'
import { folderWith, textOf, writeFiles } from '../support/folders.js'
import { followLinks } from '../support/links.js'
import { plainText, select } from '../support/outline.js'
import { build, JSDOC, linksIn, marked, shownText, symbolAt } from './build.js'

const relations = (html, id) =>
  select(symbolAt(html, id), '.k-relations').flatMap((list) =>
    select(list, 'div').map((row) => row.children.map(shownText).join(': ')),
  )
const text = (html, id) => [
  ...select(symbolAt(html, id), '.k-copied').map(shownText),
  ...select(symbolAt(html, id), '.k-paragraph').map(plainText),
]

const FAMILY = {
  'lib/base.js': marked('Base', 'A base.', ['run()', 'Runs until /stop().'], ['stop()', 'Stops.'], 'static make()'),
  'middle.js': marked('Middle extends Base', '', 'run()', 'turn()'),
  'leaf.js': marked('Leaf extends Middle', '', 'run()', ['stop()', 'Halts.'], 'make()'),
}

test('a class links its parents and subclasses, and lists what it inherits and does not override', async () => {
  const { files } = await build(FAMILY)
  expect(relations(files['lib/base.js.html'], 'Base')).toEqual(['Subclasses: Middle'])
  expect(relations(files['middle.js.html'], 'Middle')).toEqual([
    'Parents: Base',
    'Subclasses: Leaf',
    'Inherited from Base: stop, make',
  ])
  expect(relations(files['leaf.js.html'], 'Leaf')).toEqual([
    'Parents: Middle',
    'Inherited from Middle: turn',
    'Inherited from Base: make',
  ])
  expect(followLinks(files).broken).toEqual([])
})

test("an override with no text shows the nearest parent's, linked as it is there, and says so", async () => {
  const page = (await build(FAMILY)).files['leaf.js.html']
  expect(text(page, 'Leaf-run')).toEqual(['Description copied from Base.run', 'Runs until stop().'])
  expect(linksIn(page, '.k-paragraph')).toEqual(['stop() lib/base.js.html#Base-stop'])
  expect([text(page, 'Leaf-stop'), text(page, 'Leaf-make'), text(page, 'Leaf')]).toEqual([['Halts.'], [], []])
})

test('an override takes the text of the overload that it matches', async () => {
  const { files } = await build({
    'a.ts': marked('A', '', ['add(a: string)', 'A string.'], ['add(a: number)', 'A number.'], ['add(a, b)', 'Two.']),
    'b.ts': marked('B extends A', '', 'add(a: number)') + marked('C extends A', '', 'add(x, y)'),
  })
  expect([text(files['b.ts.html'], 'B-add')[1], text(files['b.ts.html'], 'C-add')[1]]).toEqual(['A number.', 'Two.'])
})

test('a problem in copied text is reported once, where it is written', async () => {
  const { warnings } = await build({
    'a.js': marked('A', '', ['run()', 'See !./gone.js']),
    'b.js': marked('B extends A', '', 'run()'),
  })
  expect(warnings).toEqual([
    'a.js:5 the link "./gone.js" leads to no page of the site; if your own site serves it, add it to uncheckedLinks',
  ])
})

test('text is copied along a chain, and a chain that returns ends', async () => {
  const declare = (name, comment) => `/** ${comment} */\nexport function ${name}() {}\n`
  const chain = declare('a', 'First.') + declare('b', '{@inheritDoc a}') + declare('c', '{@inheritDoc b}')
  const cycle = declare('x', '{@inheritDoc y}') + declare('y', '{@inheritDoc x}')
  const page = (await build({ 'a.ts': chain + cycle }, JSDOC)).files['a.ts.html']
  expect([text(page, 'c'), text(page, 'x')]).toEqual([['Description copied from a', 'First.'], []])
})

test('cycles of classes end', async () => {
  const { files } = await build({
    'a.js': marked('A extends B', '', 'run()', ['one()', 'One.']) + marked('Self extends Self', '', 'run()'),
    'b.js': marked('B extends A', '', 'run()', ['two()', 'Two.']),
  })
  expect(relations(files['a.js.html'], 'A')).toEqual(['Parents: B', 'Subclasses: B', 'Inherited from B: two'])
  expect([text(files['a.js.html'], 'A-run'), relations(files['a.js.html'], 'Self')]).toEqual([[], []])
})

test('a class has several parents in Python, and the first wins', async () => {
  const python = (head, words) =>
    `#-== @class\nclass ${head}:\n    #-== @method\n    def run(self):\n        ${words ? `#-== ${words}` : 'pass'}\n\n`
  const page = (await build({ 'a.py': python('A', 'Of A.') + python('B', 'Of B.') + python('C(B, A)') })).files[
    'a.py.html'
  ]
  expect([relations(page, 'C'), text(page, 'C-run')[1]]).toEqual([['Parents: B, A'], 'Of B.'])
})

test.each([
  ['export class Base {}', "import { Base as Parent } from './base/index.js'"],
  ['export default class Base {}', "import Parent from './base'"],
  ['export default class Base {}', "import Parent from './base/index.js'"],
])('%s lists a subclass that has %s, also after an edit', async (base, imports) => {
  const root = folderWith({ 'base/index.ts': `/** A base. */\n${base}` })
  const project = createSiteProject(resolveOptions({ ...JSDOC, sources: '.' }), root)
  const subclasses = async () => relations(textOf((await project.build({})).files)['base/index.ts.html'], 'Base')
  expect(await subclasses()).toEqual([])
  writeFiles(root, { 'child.ts': `${imports}\n/** A child. */\nexport class Child extends Parent {}` })
  expect(await subclasses()).toEqual(['Subclasses: Child'])
  writeFiles(root, { 'child.ts': '' })
  expect(await subclasses()).toEqual([])
})

test('an override shares a deprecation, and a symbol that only borrows text does not', async () => {
  const source = `
    export class Base {
      /** Runs. @deprecated Use go. */
      run() {}
    }
    export class Child extends Base {
      run() {}
    }
    /** {@inheritDoc Base.run} */
    export function go() {}
    /** {@inheritDoc Child.run} */
    export function start() {}`
  const html = (await build({ 'a.js': source }, JSDOC)).files['a.js.html']
  const notes = (id) => select(symbolAt(html, id), '.k-note').map(shownText)
  expect(['Child-run', 'go', 'start'].map(notes)).toEqual([['Deprecated: Use go.'], [], []])
  expect(['go', 'start'].map((id) => text(html, id).at(-1))).toEqual(['Runs.', 'Runs.'])
})
