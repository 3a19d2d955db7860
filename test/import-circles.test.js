import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { folderWith } from './support/folders.js'

const SOURCE = fileURLToPath(new URL('../src', import.meta.url))
const FOLDERS = ['compiler', 'project', 'site', 'surface', 'extraction', 'selection', 'packages', 'graph']

/** The circles of imports among the files of a folder, each as `a.ts > b.ts > a.ts`. Imports of types count. */
function circlesIn(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.ts'))
  const files = new Set(names.sort().map((name) => join(folder, name)))
  const importsOf = (file) =>
    ts
      .preProcessFile(readFileSync(file, 'utf8'))
      .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
      .map(({ fileName }) => join(dirname(file), fileName))
      .flatMap((path) => [path, `${path}.ts`, join(path, 'index.ts')].filter((one) => files.has(one)))
  const circles = []
  const done = new Set()
  function visit(file, trail) {
    if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file])
    else if (!done.has(file)) {
      for (const next of importsOf(file)) visit(next, [...trail, file])
      done.add(file)
    }
  }
  for (const file of files) visit(file, [])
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
