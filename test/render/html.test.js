import { HtmlValidate } from 'html-validate'
import { expect, test } from 'vitest'
import { plainText, select, treeOf } from '../support/outline.js'
import { EVERY_CONSTRUCT, pageOf, read } from './pages.js'

const page = await pageOf(EVERY_CONSTRUCT)
const tree = treeOf(page)
const texts = (root, selector) => select(root, selector).map(plainText)
const anchorsOf = async (text) =>
  select(select(treeOf(await pageOf(text)), 'main')[0], '*').flatMap(({ attributes }) => attributes.id ?? [])

test.each(['sanitize', 'escape'])('a page with every construct is valid under %s', async (html) => {
  const validator = new HtmlValidate({ extends: ['html-validate:recommended'] })
  const { results } = await validator.validateString(await pageOf(EVERY_CONSTRUCT, { html }))
  expect(results.flatMap(({ messages }) => messages.map((one) => `${one.ruleId}: ${one.message}`))).toEqual([])
})

test.each(
  [
    ['header', 'page-title'],
    ['nav', 'navbar'],
    ['main', 'content'],
    ['p', 'paragraph'],
    ['h[2-6]', 'h1 h2 h3 h4 m1 m2 m3 m4 class method'],
    ['div', 'note literal break byline imports return'],
    ['table', 'table'],
    ['pre', 'codeblock'],
    ['img', 'image'],
    ['dl', 'def params attributes constants exceptions'],
    ['ul', 'non-bulleted bulleted'],
    ['ol', 'numbered'],
    ['code', 'code'],
    ['a', 'link'],
  ].flatMap(([tag, names]) => names.split(' ').map((name) => [name, tag])),
)('k-%s is on a %s', (name, tag) => {
  expect(select(tree, `.k-${name}`)[0].tag).toMatch(new RegExp(`^${tag}$`))
})

test.each([
  ['byline', 'byline-line'],
  ['imports', 'imports-line'],
  ['return', 'return_desc'],
  ...['def', 'params', 'attributes', 'constants', 'exceptions'].flatMap((list) => [
    [list, 'var_name'],
    [list, 'var_desc'],
  ]),
])('k-%s > k-%s', (parent, child) => {
  expect(select(tree, `.k-${parent}`)[0].children.flatMap((node) => node.classes ?? [])).toContain(`k-${child}`)
})

test('labels are aids', () => {
  const labels = select(tree, '.k-aid').flatMap(({ children }) => children.filter((child) => !child.tag))
  const expected = ['Imports', 'Attributes', 'Constants', 'Parameters', 'Returns', 'Exceptions', 'Note:']
  expect(labels).toEqual(expected)
})

test('the sidebar links to headers, classes and methods, and not to markers', () => {
  const links = select(select(tree, '.k-navbar')[0], 'a')
  expect(links.map(plainText)).toEqual(['Storage', 'Filling', 'Draining', 'Frost', 'Tank', 'fill()'])
  const ids = select(tree, '*').map(({ attributes }) => `#${attributes.id}`)
  for (const { attributes } of links) expect(ids).toContain(attributes.href)
})

test.each([
  ['@page a.b.c', 'c', 'a.b.c'],
  ['@page <a> & b', '<a> & b', '<a> & b'],
  ['Text', 'tank.kp', 'farm/tank.kp'],
])('the tab and the title bar of %j', async (text, tab, bar) => {
  const root = treeOf((await read(text, {}, 'farm/tank.kp')).page)
  expect([...texts(root, 'title'), ...texts(root, '.k-page-title')]).toEqual([tab, bar])
})

test.each([
  ['@h1 Getting started!\n@m2 Größe', ['getting-started', 'größe']],
  ['@h1 Use\n@h2 Use\n@h2 Use 2', ['use', 'use-2', 'use-2-2']],
  ['@h1 2 ways\n@h1 ?\n@h1 k content', ['id-2-ways', 'section', 'id-k-content']],
  ['@method open()\n@class Tank\n@method def fill(self)', ['open', 'Tank', 'Tank-fill']],
])('the anchors of %j', async (text, anchors) => {
  expect(await anchorsOf(text)).toEqual(anchors)
})

test('an overload keeps its anchor when others move', async () => {
  const [plain, first, second] = await anchorsOf('@method f(a)\n@method f(a, b)')
  expect(await anchorsOf('@h1 New\n@method f(a, b)\n@method f(a)')).toEqual(['new', plain, second, first])
})

test('an image with a script for a source is text', async () => {
  const root = treeOf(await pageOf('@image javascript:alert(1)'))
  expect(select(root, 'img')).toEqual([])
  expect(texts(root, 'main')[0].trim()).toBe('javascript:alert(1)')
})
