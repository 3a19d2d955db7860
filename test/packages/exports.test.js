import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { createTracker } from '../../src/disk/tracker.ts'
import { findEntries } from '../../src/inputs/packages/find.ts'
import { folderWith } from '../support/folders.js'

const SCRIPTS = ['a.js', 'b.js', 'c d.js', 'lib/a.js', 'lib/index.js', 'node_modules/x/a.js', '50%.js']

/** The file that Node gives an importer of each name, or else one who requires it. */
const ORACLE = `import { statSync } from 'node:fs'
import { createRequire } from 'node:module'
import { normalize } from 'node:path'
import { fileURLToPath } from 'node:url'
const ways = [(name) => fileURLToPath(import.meta.resolve(name)), createRequire(import.meta.url).resolve]
const fileOf = (name) => ways.flatMap((way) => {
  try {
    return statSync(way(name)).isFile() ? normalize(way(name)) : []
  } catch {
    return []
  }
})[0]
console.log(JSON.stringify(Object.fromEntries(process.argv.slice(2).map((name) => [name, fileOf(name)]))))`

function entriesFor(exports, path = '.') {
  const root = folderWith({
    'package.json': JSON.stringify({ name: 'pkg', main: 'a.js', exports }, null, 2),
    'oracle.mjs': ORACLE,
    ...Object.fromEntries(SCRIPTS.map((one) => [one, 'export const a = 1'])),
  })
  const search = { root, tracker: createTracker(), inputs: [], isOutput: () => false }
  const { files, diagnostics } = findEntries([{ path: '.' }, { path }].slice(path === '.' ? 1 : 0), search)
  const askNode = (names) =>
    JSON.parse(execFileSync(process.execPath, ['--no-deprecation', join(root, 'oracle.mjs'), ...names]))
  const said = diagnostics.map(({ severity, line, message }) => `${severity} ${line} ${message}`)
  return { files: Object.fromEntries(files), said, askNode }
}

const VALID = [
  './a.js',
  './b.js',
  './c d.js',
  './c%20d.js',
  './%61.js',
  './lib//a.js',
  './lib\\a.js',
  './a.js?x',
  './50%25.js',
]
const REJECTED = [
  ['a.js', 'does not start with "./"'],
  ['../a.js', 'does not start with "./"'],
  ['/a.js', 'does not start with "./"'],
  ['.\\a.js', 'does not start with "./"'],
  ['node:fs', 'does not start with "./"'],
  ['', 'does not start with "./"'],
  ['./lib/../a.js', 'has the segment ".."'],
  ['./lib\\..\\a.js', 'has the segment ".."'],
  ['./lib/%2e%2E/a.js', 'has the segment ".."'],
  ['././a.js', 'has the segment "."'],
  ['./node_modules/x/a.js', 'has the segment "node_modules"'],
  ['./%4eode_modules/x/a.js', 'has the segment "Node_modules"'],
  ['./lib%2Fa.js', 'has an encoded slash'],
  ['./50%.js', 'has a "%"'],
  ['./lib/', 'is a folder'],
  ['./lib', 'has no extension'],
  ['./a', 'has no extension'],
  [7, 'is no string'],
  [false, 'is no string'],
  [{ 0: './a.js', default: './a.js' }, 'is a number'],
]

test('the entries are what Node can import, each with the file that it gets', () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(fc.constantFrom(...VALID, null), fc.constantFrom(...REJECTED.map(([target]) => target))),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(fc.constantFrom('import', 'require', 'default'), tie('value')),
    ),
  }))
  const values = [...VALID, ...REJECTED.map(([target]) => target), ...fc.sample(value, { seed: 7, numRuns: 600 })]
  const { files, askNode } = entriesFor(Object.fromEntries(values.map((one, index) => [`./e${index}`, one])))
  const importable = askNode(values.map((_, index) => `pkg/e${index}`))
  expect(Object.keys(importable).length).toBeGreaterThan(100)
  const byValue = (found) => values.map((one, index) => `${JSON.stringify(one)} ${found[`pkg/e${index}`]}`)
  expect(byValue(files)).toEqual(byValue(importable))
})

test.each(REJECTED)('a warning says why the target %j is left out', (target, cause) => {
  const { files, said } = entriesFor({ '.': './b.js', './x': target })
  expect(Object.keys(files)).toEqual(['pkg'])
  expect(said).toEqual([expect.stringMatching(/^warning \d+ the entry "pkg\/x" is left out, as Node rejects its/)])
  expect(said[0]).toContain(cause)
})

test.each([
  ['./x/', './lib/', 'pkg/x/a.js', 'ends with "/"'],
  ['./*/*', './*/*.js', 'pkg/lib/a', 'has more than one "*"'],
  ['.x', './a.js', 'pkg.x', 'does not start with "./"'],
  ['./x/*', 'lib/*.js', 'pkg/x/a', 'does not start with "./"'],
  ['./x', { types: './b.d.ts', import: 'a.js' }, 'pkg/x', 'its target "a.js"'],
  ['./x', { types: 'b.d.ts' }, 'pkg/x', 'its target "b.d.ts"'],
  ['./x', { browser: 'a.js' }, 'pkg/x', 'its target "a.js"'],
])('%s leading to %j is left out', (key, value, name, cause) => {
  const { files, said, askNode } = entriesFor({ '.': './b.js', [key]: value })
  expect(files).toEqual(askNode(['pkg', name]))
  expect(said).toEqual([expect.stringContaining(cause)])
})

test('subpaths among conditions leave nothing to import', () => {
  const { files, said, askNode } = entriesFor({ '.': './b.js', import: './a.js' })
  expect([files, askNode(['pkg'])]).toEqual([{}, {}])
  expect(said).toEqual([expect.stringMatching(/^error 6 .*has the condition "import" among its subpaths/)])
})

test('the warning names the line in exports, and goes when the entry is excluded', () => {
  const exports = { '.': './b.js', './x': 'a.js' }
  expect(entriesFor(exports).said).toEqual([expect.stringMatching(/^warning 6 .*add '!pkg\/x' to entries/)])
  expect(entriesFor(exports, '!pkg/x').said).toEqual([])
})

test('nothing is said of what is blocked, has a fallback, is no code, or is for an old Node', () => {
  const { files, said } = entriesFor({
    '.': { types: 'a.d.ts', default: ['a.js', './b.js'] },
    './blocked': null,
    './a.css': 'a.css',
    './': './',
    './lib/': './lib/',
    './lib/*': './lib/*.js',
    './web': { node: null, style: './a.css', browser: { production: './a.js' } },
  })
  expect([Object.keys(files), said]).toEqual([['pkg', 'pkg/lib/a', 'pkg/lib/index', 'pkg/web'], []])
})
