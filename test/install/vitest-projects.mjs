// Runs examples under arrangements of `test.projects`, with the Vitest that is installed in the folder above.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

const UNIT = "{ test: { name: 'unit' } }"
const inRoot = (projects) => `plugins: [examples()], test: { projects: [${projects}] }`
const EXTENDING = inRoot(`${UNIT}, { extends: true, test: { name: 'docs', include: [] } }`)
const APART = ['corndog example', 'unit own']

/** A config, the flags of the run, and the project and kind of each test that must pass. */
const CASES = [
  ['plugins: [examples()]', [], ['example', 'own']],
  [inRoot(UNIT), [], APART],
  [inRoot(UNIT), ['--project', 'unit'], ['unit own']],
  [inRoot(UNIT), ['--project', 'corndog'], ['corndog example']],
  [inRoot("{ resolve: { alias: { '~': '/' } }, test: { name: 'unit' } }"), [], APART],
  [inRoot(`() => (${UNIT})`), [], APART],
  [inRoot(`Promise.resolve(${UNIT})`), [], APART],
  // The first of these runs must not leave the file in Vitest's cache without its examples.
  [EXTENDING, ['--project', 'unit'], ['unit own']],
  [EXTENDING, [], ['docs example', 'unit own']],
  [
    `test: { projects: [${UNIT}, { plugins: [examples()], test: { name: 'docs', include: [], isolate: false } }] }`,
    [],
    ['docs example', 'unit own'],
  ],
]

export function tryVitestProjects(folder, node) {
  mkdirSync(folder, { recursive: true })
  const write = (name, text) => writeFileSync(join(folder, name), text)
  write('a.mjs', '/**\n * @example\n * #!/usr/bin/env node\n * example // => 0\n */\nexport const example = 0\n')
  write('own.test.mjs', "import { test } from 'vitest'\nimport './a.mjs'\ntest('own', () => {})")
  for (const [config, flags, wanted] of CASES) {
    write('vitest.config.mjs', `import examples from 'unplugin-corndog/vitest'\nexport default { ${config} }`)
    const args = ['../node_modules/vitest/vitest.mjs', 'run', '--reporter=verbose', ...flags]
    const output = execFileSync(node, args, { cwd: folder, encoding: 'utf8', env: { ...process.env, NO_COLOR: '1' } })
    const passed = [...output.matchAll(/✓ (?:\|(\w+)\| )?.* (example|own)\b/g)]
    const found = passed.map(([, project = '', kind]) => `${project} ${kind}`.trim())
    assert.deepEqual(found.sort(), wanted, `${config} ${flags.join(' ')}\n${output}`)
  }
}
