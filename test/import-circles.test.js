import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join, relative, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { folderWith } from './support/folders.js'

const SOURCE = fileURLToPath(new URL('../src', import.meta.url))
const FOLDERS = ['inputs', 'project', 'site', 'surface']

/** The files that each file of a folder imports there. Imports of types count. */
function importsIn(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.ts'))
  const files = new Set(names.sort().map((name) => join(folder, name)))
  const importsOf = (file) =>
    ts
      .preProcessFile(readFileSync(file, 'utf8'))
      .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
      .map(({ fileName }) => join(dirname(file), fileName))
      .flatMap((path) => [path, `${path}.ts`, join(path, 'index.ts')].filter((one) => files.has(one)))
  return new Map([...files].map((file) => [file, importsOf(file)]))
}

/** The pairs of folders at the top of a folder that import each other. */
function mutualIn(folder) {
  const topOf = (file) => relative(folder, dirname(file)).split(sep)[0]
  const edges = [...importsIn(folder)].flatMap(([file, all]) => all.map((one) => `${topOf(file)} ${topOf(one)}`))
  const pairs = [...new Set(edges)].map((edge) => edge.split(' '))
  return pairs.filter(([a, b]) => a && a < b && edges.includes(`${b} ${a}`))
}

/** The circles of imports among the files of a folder, each as `a.ts > b.ts > a.ts`. */
function circlesIn(folder) {
  const imports = importsIn(folder)
  const circles = []
  const done = new Set()
  function visit(file, trail) {
    if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file])
    else if (!done.has(file)) {
      for (const next of imports.get(file)) visit(next, [...trail, file])
      done.add(file)
    }
  }
  for (const file of imports.keys()) visit(file, [])
  return circles.map((circle) => circle.map((file) => relative(folder, file)).join(' > '))
}

test('a circle is found through types, re-exports and folders', () => {
  const folder = folderWith({
    'a.ts': "import type { B } from './b'",
    'b/index.ts': "export * from '../c'",
    'c.ts': "export type C = import('./a').A",
  })
  expect(circlesIn(folder)).toEqual([`a.ts > ${join('b', 'index.ts')} > c.ts > a.ts`])
})

test.each(FOLDERS)('src/%s has no circle of imports', (name) => {
  expect(circlesIn(join(SOURCE, name))).toEqual([])
})

test('no two folders import each other', () => {
  const tangled = folderWith({ 'a/one.ts': "import '../b/two'", 'a/three.ts': '', 'b/two.ts': "import '../a/three'" })
  expect([mutualIn(tangled), mutualIn(SOURCE)]).toEqual([[['a', 'b']], []])
})
