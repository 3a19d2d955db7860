import fc from 'fast-check'
import { expect, test } from 'vitest'
import { resolveOptions } from '../../src/options.ts'
import { createExtractor } from '../../src/project/extraction/extractor.ts'
import { graphOf } from '../support/memory.js'

async function graphFrom(sources) {
  const { extract } = createExtractor(resolveOptions({}))
  const extractions = new Map()
  for (const [path, text] of Object.entries(sources)) extractions.set(path, extract(path, text))
  return graphOf(extractions)
}

const shown = ({ kind, path, local, from, name }) => [kind, path ?? from, local ?? name].filter(Boolean).join(' ')

const ES = 'export class A {}\nclass Hidden {}\nexport { Hidden as B }\nexport default function make() {}'

test.each([
  ["import { A as X } from './lib.ts'", ES, 'X', 'declared lib.ts A'],
  ["import { B } from './lib.ts'", ES, 'B.run', 'declared lib.ts Hidden.run'],
  ["import X from './lib.ts'", ES, 'X', 'declared lib.ts make'],
  ["import * as all from './lib.ts'", ES, 'all.B', 'declared lib.ts Hidden'],
  ["import * as all from './lib.ts'", ES, 'all', 'module lib.ts'],
  ["import { Nope } from './lib.ts'", ES, 'Nope', 'missing lib.ts'],
  ["import { A } from './gone.ts'", ES, 'A', 'missing'],
  ["import { A } from 'pkg'", ES, 'A.b', 'package pkg A.b'],
  ['export {}', ES, 'A', 'global'],
  ["let a: import('./lib.ts').A", ES, "import('./lib.ts').A", 'declared lib.ts A'],
  ["/** @import { B as C } from './lib.ts' */", ES, 'C', 'declared lib.ts Hidden'],
  ["/** @import { T } from './lib.ts' */", '/** @typedef {{ a: 1 }} T */', 'T', 'declared lib.ts T'],
  ["import { X } from './lib.ts'", "export { A as X } from './es.ts'", 'X', 'declared es.ts A'],
  ["import X from './lib.ts'", "export { B as default } from './es.ts'", 'X', 'declared es.ts Hidden'],
  ["import { X } from './lib.ts'", "export { default as X } from './es.ts'", 'X', 'declared es.ts make'],
  ["import { A } from './lib.ts'", "export * from './es.ts'", 'A', 'declared es.ts A'],
  ["import { A } from './lib.ts'", "export * from './es.ts'\nexport const A = 1", 'A', 'declared lib.ts A'],
  ["import { A } from './lib.ts'", "export * from 'pkg'", 'A', 'package pkg A'],
  ["import { ns } from './lib.ts'", "export * as ns from './es.ts'", 'ns.A', 'declared es.ts A'],
  ["import { X } from './lib.ts'", "import { A } from './es.ts'\nexport { A as X }", 'X', 'declared es.ts A'],
  ["import { X } from './lib.ts'", "import * as n from './es.ts'\nexport import X = n.A", 'X', 'declared es.ts A'],
  ["import { X } from './lib.ts'", "export import X = require('./es.ts')", 'X.A', 'declared es.ts A'],
  [
    "import { X } from './lib.ts'",
    'namespace N { export class C {} }\nexport import X = N.C',
    'X',
    'declared lib.ts N.C',
  ],
  ["import X = require('./lib.ts')", 'class C {}\nexport = C', 'X', 'declared lib.ts C'],
  ["import { D } from './lib.ts'", 'declare namespace C { class D {} }\nexport = C', 'D', 'declared lib.ts C.D'],
  ["const X = require('./lib.ts')", 'class C {}\nmodule.exports = C', 'X', 'declared lib.ts C'],
  ["const { D: X } = require('./lib.ts')", 'class C {}\nmodule.exports = { D: C }', 'X', 'declared lib.ts C'],
  ["const X = require('./lib.ts').D", 'class C {}\nexports.D = void 0\nexports.D = C', 'X', 'declared lib.ts C'],
  ["import X from './lib.ts'", 'class C {}\nexports.D = C', 'X.D', 'declared lib.ts C'],
  ["const X = require('./lib.ts')", "module.exports = require('./es.ts')", 'X.A', 'declared es.ts A'],
  ["const X = require('./lib.ts')", "module.exports = { ...require('./es.ts') }", 'X.A', 'declared es.ts A'],
  ["const X = require('./lib.ts')", "__exportStar(require('./es.ts'), exports)", 'X.A', 'declared es.ts A'],
  [
    "const { X } = require('./lib.ts')",
    "var es = require('./es.ts')\nObject.defineProperty(exports, 'X', { get: function () { return es.A } })",
    'X',
    'declared es.ts A',
  ],
  ["import { A } from './lib.ts'", "export { A } from './lib.ts'", 'A', 'missing'],
  ["import { A } from './lib.ts'", "import * as me from './lib.ts'\nexport import A = me.A.A", 'A', 'missing'],
])('after %j, with %j, %s is: %s', async (main, lib, name, origin) => {
  const graph = await graphFrom({ 'main.ts': main, 'lib.ts': lib, 'es.ts': ES })
  expect(shown(graph.originOf('main.ts', name))).toBe(origin)
})

test('a chain of 5,000 barrels is followed to its end', async () => {
  const link = (n) => (n % 2 ? `export * from './${n + 1}.js'` : `export { A } from './${n + 1}.js'`)
  const sources = Object.fromEntries(Array.from({ length: 5000 }, (_, n) => [`${n}.js`, link(n)]))
  const graph = await graphFrom({ ...sources, '5000.js': ES })
  expect(shown(graph.originOfExport('0.js', 'A'))).toBe('declared 5000.js A')
})

test('whatever circles `export *` makes, a file exports the names of just the files that it can reach', async () => {
  const property = fc.asyncProperty(
    fc.array(fc.subarray([0, 1, 2, 3, 4]), { minLength: 5, maxLength: 5 }),
    async (stars) => {
      const text = (targets, n) =>
        `${targets.map((to) => `export * from './${to}.js'\n`).join('')}export class C${n} {}`
      const graph = await graphFrom(Object.fromEntries(stars.map((targets, n) => [`${n}.js`, text(targets, n)])))
      const reaches = (from, to, hops = 5) =>
        from === to || (hops > 0 && stars[from].some((next) => reaches(next, to, hops - 1)))
      for (const n of stars.keys())
        expect(graph.originOfExport('0.js', `C${n}`)?.path).toBe(reaches(0, n) ? `${n}.js` : undefined)
    },
  )
  await fc.assert(property, { seed: 3, numRuns: 100 })
})
