import { basename } from 'node:path'
import { SourceMap } from 'magic-string'
import { shortHash } from '../../model/anchors'
import type { Offered } from '../../surface/graph/offered'
import type { Example } from './examples'
import { RUN } from './instrument'
import { namesOf, parseExample } from './syntax'

/** The specifier of what examples call while they run. */
export const RUNTIME = 'unplugin-corndog/doctest-runtime'

/** Matches the modules that exist only in memory: an example beside its file, and the others in the root. */
export const GENERATED = /^(.+)\.corndog-(example|setup|reset)-(\w+)\.tsx?$/

/**
 * Without isolation, Vitest does not run a module again that an earlier test has imported, so it would register no examples.
 * This setup file lies in the root, since Vitest would run one that lies in node_modules only once.
 */
export const RESET = `import { expect, vi } from 'vitest'
if (!/\\.(?:test|spec)\\.\\w+$/.test(expect.getState().testPath ?? '')) vi.resetModules()`

export const resetModuleIn = (root: string): string => `${root}/modules.corndog-reset-0.ts`

/** Changes with the example and its place, so that a module that has been loaded is never out of date. */
export const keyOf = ({ name, code, places }: Example): string => shortHash(JSON.stringify([name, code, places]))

const text = JSON.stringify

/** Makes a file register a test for each example, when it is the file that Vitest was asked to run. */
export function testsFor(file: string, examples: Example[]): string {
  const tests = examples.map((example) => {
    const module = `${file}.corndog-example-${keyOf(example)}.${example.lang}`
    const run = `(await import(${text(RUNTIME)})).runExample(() => import(${text(module)}), { expect, task, onTestFinished })`
    return `test(${text(example.name)}, async ({ expect, task, onTestFinished }) => ${run});`
  })
  const all = tests.join('\n') || "test.skip('no example is left to run', () => {})"
  return `\n;if (import.meta.vitest) {\nconst { test } = import.meta.vitest;\n${all}\n}\n`
}

const namesIn = (setup: string): string[] =>
  parseExample(setup).body.flatMap((node) => (/^TS(?:Interface|TypeAlias)/.test(node.type) ? [] : namesOf(node)))

/** The option `setup` as a module that exports all its names. */
export const setupModule = (setup: string): string => `${setup}\n;export { ${[...new Set(namesIn(setup))].join(', ')} }`

/** An example's module. All that it is given stands on one line before it, and the map leads its lines into the comment. */
export function exampleModule(
  example: Example,
  file: string,
  offered: Offered,
  setup: { code: string; root: string } | undefined,
): { code: string; map: SourceMap } {
  const free = new Set(example.free)
  const imports = [`import { currentRun as ${RUN}Run } from ${text(RUNTIME)}`]
  if (setup) {
    const module = text(`${setup.root}/${shortHash(file)}.corndog-setup-${keyOf(example)}.ts`)
    imports.push(
      `import ${module}`,
      `import { ${namesIn(setup.code)
        .filter((name) => free.delete(name))
        .join(', ')} } from ${module}`,
    )
  }
  for (const name of free) {
    const from = offered.get(name) ?? (name === 'expect' ? { file: 'vitest', exported: name } : undefined)
    if (from) imports.push(`import { ${text(from.exported)} as ${name} } from ${text(from.file)}`)
  }
  const mappings = example.places.map(([line, column]): [number, number, number, number][] => [[0, 0, line, column]])
  return {
    code: `${imports.join('; ')}; const ${RUN} = ${RUN}Run();\n${example.code}`,
    map: new SourceMap({ file: '', sources: [basename(file)], names: [], mappings: [[], ...mappings] }),
  }
}
