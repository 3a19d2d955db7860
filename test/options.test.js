import { expect, test } from 'vitest'
import { UsageError } from '../src/model/diagnostic.ts'
import { resolveOptions } from '../src/options.ts'

test('the defaults publish only marked text, safely', () => {
  expect(resolveOptions()).toMatchObject({
    include: [],
    exclude: [],
    sources: [],
    outDir: 'docs',
    dialects: expect.arrayContaining(['corndog']),
    capture: 'block',
    blankLineHeaders: false,
    formats: ['html'],
    html: 'sanitize',
    sourcePages: false,
    strip: false,
    strict: false,
  })
})

test('undefined means the default', () => {
  expect(resolveOptions({ outDir: undefined, format: undefined, html: undefined })).toEqual(resolveOptions())
})

test('lists and paths are normalised', () => {
  const settings = resolveOptions({ sources: '*.kp', format: ['json', 'json'], outDir: './a\\b/' })
  expect(settings).toMatchObject({ sources: ['*.kp'], formats: ['json'], outDir: 'a/b' })
})

test('an unknown option is answered with the nearest one', () => {
  expect(() => resolveOptions({ outdir: 'x' })).toThrow('unknown option "outdir"; did you mean "outDir"?')
})

test.each([[null], ['docs'], [[]]])('%j is no set of options', (options) => {
  expect(() => resolveOptions(options)).toThrow('the options must be an object')
})

test.each([
  ['root', ''],
  ['include', /\.js$/],
  ['exclude', [1]],
  ['sources', null],
  ['outDir', '../docs'],
  ['outDir', '/docs'],
  ['outDir', 'C:\\docs'],
  ['title', 1],
  ['description', {}],
  ['dialects', []],
  ['dialects', ['mustard']],
  ['dialects', [{ name: 'mine' }]],
  ['capture', 'word'],
  ['blankLineHeaders', 'yes'],
  ['languages', { tpl: 'unknown' }],
  ['languages', { tpl: { block: ['{#'] } }],
  ['format', 'pdf'],
  ['format', []],
  ['css', true],
  ['cssUrl', ''],
  ['html', false],
  ['sourceUrl', 'https://example.com/'],
  ['sourcePages', 1],
  ['strip', 'true'],
  ['strict', 0],
  ['minCoverage', 101],
  ['minCoverage', Number.NaN],
])('%s may not be %o', (name, value) => {
  const resolve = () => resolveOptions({ [name]: value })
  expect(resolve).toThrow(UsageError)
  expect(resolve).toThrow(`the option "${name}" must be`)
})
