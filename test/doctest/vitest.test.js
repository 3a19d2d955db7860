import { spawn, spawnSync } from 'node:child_process'
import { cpSync, existsSync, readFileSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { parse, render } from '../../src/api.ts'
import { folderWith, REPOSITORY, readFiles, writeFiles } from '../support/folders.js'

const VITEST = join(REPOSITORY, 'node_modules/vitest/vitest.mjs')
const ENV = Object.fromEntries(
  Object.entries({ ...process.env, NO_COLOR: '1' }).filter(([name]) => !name.startsWith('VITEST')),
)

function projectWith(files, options = {}, more = '') {
  const root = folderWith({
    'package.json': '{ "name": "tea", "type": "module", "exports": "./dist/index.js" }',
    'vitest.config.js': `import examples from 'unplugin-corndog/vitest'
export default { plugins: [examples(${JSON.stringify(options)})], resolve: { alias: { '~': '/src' } }, test: { testTimeout: 3000, ${more} } }`,
    ...files,
  })
  // Vitest treats an installed package otherwise than a linked one, so the package is copied.
  const installed = join(root, 'node_modules/unplugin-corndog')
  for (const name of ['dist', 'package.json'])
    cpSync(join(REPOSITORY, name), join(installed, name), { recursive: true })
  symlinkSync(join(REPOSITORY, 'node_modules'), join(installed, 'node_modules'), 'junction')
  symlinkSync(join(REPOSITORY, 'node_modules/vitest'), join(root, 'node_modules/vitest'), 'junction')
  return root
}

const runIn = (cwd, ...flags) =>
  spawnSync(process.execPath, [VITEST, 'run', ...flags], { cwd, env: ENV, encoding: 'utf8' })

function reportIn(root, ...flags) {
  const file = join(root, 'node_modules/report.json')
  rmSync(file, { force: true })
  const { stderr } = runIn(root, '--reporter=json', `--outputFile=${file}`, ...flags)
  expect(existsSync(file), stderr).toBe(true)
  return JSON.parse(readFileSync(file, 'utf8'))
}

/** Each test's failure by its name, or `passed`. */
function resultsIn(root, ...flags) {
  const { testResults } = reportIn(root, ...flags)
  expect(testResults.map(({ message }) => message).filter(Boolean)).toEqual([])
  return Object.fromEntries(
    testResults.flatMap((file) =>
      file.assertionResults.map((one) => [one.title, one.failureMessages[0] ?? one.status]),
    ),
  )
}

const documented = (name, code) => `/**\n * @example\n${code.replace(/^/gm, ' * ')}\n */\nexport const ${name} = 0\n`
const HELPERS = `export const two = () => 2
export const later = async () => 2
export const fail = () => { throw new RangeError('too hot') }
export const say = () => { console.log('a'); console.log(2) }
`

/** `#` stands for what is true, and then for what is not. */
const FORMS = {
  arrow: ['two() // => #', 2, 3],
  tight: ['[1, two()] //=> [1, #]', 2, 3],
  thin: ['two() // -> #', 2, '"2"'],
  returns: ['two();\n// Returns: #', 2, -2],
  lines: ['({ a: [two()], b: "}" })\n// => {\n//   a: [#], // two\n//   b: "}",\n// }', 2, 3],
  under: ['[two()]\n// Returns:\n// [#]', 2, 3],
  declared: ['const [a]: number[] = [two()] // => [#]', 2, 3],
  named: ['const result = two()\n// result will be #.\nconst result = 1', 2, 3],
  awaited: ['await later() // => # (after a tick)', 2, 3],
  promised: ['later() // => #', 2, 3],
  callback: ['later().then((value) => {\n  value // => #\n})', 2, 3],
  collection: ['new Set([two()]) // => new Set([#])', 2, 3],
  throwing: ['fail() // throws #', 'RangeError', 'TypeError'],
  passive: ['# // Here an error is thrown.', 'fail()', 'two()'],
  silent: ['# // throws', 'fail()', 'two()'],
  message: ['fail() // => RangeError: too #', 'hot', 'cold'],
  rejecting: ['await later().then(fail) // throws #', 'RangeError', 'TypeError'],
  logged: ['console.log({ a: two() }) // { a: # }', 2, 3],
  words: ["console.log('Cups:', two()) // => Cups: #", 2, 3],
  output: ['say()\n// Output:\n// a\n// #', 2, 3],
  quoted: ["say()\n// Output: 'a', #", 2, 3],
  error: ['console.log(new Error("hot")) // Output: Error: #', 'hot', 'cold'],
  expecting: ['expect(two()).toBe(#)', 2, 3],
}

test('each way to state a result passes when it is true, and fails at its line when it is not', () => {
  const fileOf = (which) =>
    HELPERS +
    Object.entries(FORMS)
      .map(([name, form]) => documented(name, form[0].replace('#', form[which])))
      .join('')
  const wrong = fileOf(2)
  const results = resultsIn(projectWith({ 'right.ts': fileOf(1), 'wrong.ts': wrong }))
  for (const name of Object.keys(FORMS)) {
    expect(results[`right.ts: ${name}`], name).toBe('passed')
    const line = Number(/wrong\.ts:(\d+)/.exec(results[`wrong.ts: ${name}`])?.[1])
    expect(results[`wrong.ts: ${name}`], name).toMatch(/^AssertionError/)
    expect(wrong.split('\n')[line - 1], name).toMatch(/\/\/ ?(?:[=-]>|Returns|result|throws|Output|Here|\{)|expect\(/)
  }
})

test('only what states a result or asks to run is run, unless all is set', () => {
  const files = {
    'a.js':
      documented('shown', 'wipe(everything) // => a random number') +
      documented('word', 'wipe() // => gone\nwipe() // => 2 (may vary)\nconst a = [1]\n// Returns [2]\nwipe(a)'),
    'README.md':
      '# Tea\n\n```js test\nconst a = 1\n```\n\n## Never\n\n```ts no-run\nwipe() // => 1\n```\n\n```sh\nls // => 1\n```',
    'guide.kp': '@codeblock js\n1 + 1 // => 2\n@endcodeblock\n@codeblock js no-run\n1 // => 2\n@endcodeblock',
    'b.js':
      '//-== @method\nexport function b() {\n  //-== Two.\n  // @codeblock\n  // b() // => 2\n  // @endcodeblock\n  return 2\n}',
    'left/out.js': documented('out', '1 // => 2'),
  }
  const passed = { 'README.md: Tea': 'passed', 'guide.kp': 'passed', 'b.js: b': 'passed' }
  expect(resultsIn(projectWith(files, { exclude: 'left' }))).toEqual(passed)
  const wiped = expect.stringContaining('wipe is not defined')
  expect(resultsIn(projectWith(files, { exclude: 'left', all: true }))).toEqual({
    ...passed,
    'a.js: shown': wiped,
    'a.js: word': wiped,
  })
})

test("an example has its module, the package, the setup and the project's aliases, and its own names win", () => {
  const root = projectWith(
    {
      'src/index.ts': "export * from './pot'\nexport { default as lid } from './lid'",
      'src/lid.ts': "/**\n * @example\n * cover() // => 'lid'\n */\nexport default function cover() { return 'lid' }",
      'src/pot.ts': [
        'export const pot = 4\n',
        documented('whole', "[pot, lid(), R.pot] // => [4, 'lid', 4]"),
        documented(
          'named',
          "import { lid as a } from 'tea'\nimport b from '~/lid'\nimport c from './lid'\na === b && b === c // => true",
        ),
        documented('own', 'const pot = 1, R = 2;\n[pot, R] // => [1, 2]'),
        documented('fresh', 'seen.push(1) // => 1') + documented('again', 'seen.push(1) // => 1'),
      ].join(''),
      'src/pot.test.ts':
        "import { expect, test } from 'vitest'\nimport { pot } from './pot'\ntest('mine', () => expect(pot).toBe(4))",
    },
    { entries: true, setup: "import * as R from './src/index'\nconst seen = []" },
  )
  const before = Object.keys(readFiles(join(root, 'src')))
  expect(Object.values(resultsIn(root))).toEqual(Array(7).fill('passed'))
  expect(Object.values(resultsIn(root, '--no-isolate', '--maxWorkers=1'))).toEqual(Array(7).fill('passed'))
  expect(Object.keys(readFiles(join(root, 'src')))).toEqual(before)
})

test('a syntax error, a throw and an endless wait each fail one example alone', () => {
  const examples = {
    syntax: '1 // => 1\nconst = 2',
    thrown: '1 // => 1\nnull.a',
    waiting: 'await new Promise(() => {}) // => 1',
    looping: 'while (true) {}\n1 // => 1',
    fine: 'console.log(1) // => 1',
  }
  const root = projectWith({
    'a.ts': Object.entries(examples)
      .map(([name, code]) => documented(name, code))
      .join(''),
  })
  expect(resultsIn(root, '--testTimeout=1500')).toEqual({
    'a.ts: syntax': expect.stringMatching(/^SyntaxError.*a\.ts:4/s),
    'a.ts: thrown': expect.stringMatching(/^TypeError.*a\.ts:10/s),
    'a.ts: waiting': expect.stringMatching(/^\w*Error/),
    'a.ts: looping': expect.stringContaining('A loop ran for longer'),
    'a.ts: fine': 'passed',
  })
})

test('coverage counts what the examples run, and not the examples', () => {
  const root = projectWith(
    { 'a.ts': `${documented('a', 'used() // => 1')}export const used = () => 1\nexport const unused = () => 2\n` },
    {},
    "coverage: { reporter: 'json-summary' }",
  )
  resultsIn(root, '--coverage')
  const { total, ...files } = JSON.parse(readFileSync(join(root, 'coverage/coverage-summary.json'), 'utf8'))
  expect([Object.keys(files), total.functions.pct]).toEqual([[join(root, 'a.ts')], 50])
})

test('watch mode runs an example again when it or what it uses changes, and finds a new one', async () => {
  const root = projectWith({
    'b.js': 'export const b = 1',
    'a.js': documented('a', "import { b } from './b.js'\nb // => 1"),
  })
  const child = spawn(process.execPath, [VITEST, '--watch', '--reporter=json', '--outputFile=node_modules/out.json'], {
    cwd: root,
    env: ENV,
    stdio: 'ignore',
  })
  onTestFinished(() => child.kill('SIGKILL'))
  const out = join(root, 'node_modules/out.json')
  const latest = () =>
    existsSync(out) &&
    JSON.parse(readFileSync(out, 'utf8')).testResults.flatMap((file) =>
      file.assertionResults.map((one) => `${one.title} ${one.status}`),
    )
  for (const [files, wanted] of [
    [{}, 'a.js: a passed'],
    [{ 'b.js': 'export const b = 2' }, 'a.js: a failed'],
    [{ 'a.js': documented('a', "import { b } from './b.js'\nb // => 2") }, 'a.js: a passed'],
    [{ 'c.js': documented('c', 'c // => 0') }, 'c.js: c passed'],
  ]) {
    writeFiles(root, files)
    await expect.poll(latest, { timeout: 30_000 }).toContain(wanted)
  }
})

test('the site styles a stated result, and shows no flag', async () => {
  const { document } = await parse('a.md', '```js test\n// Adds.\nf() // => [\n// 1]\ng() // => a word\n// Done.\n```')
  const [, content] = render(document).split('<main')
  expect([...content.matchAll(/k-stated">([^<]*)/g)].map(([, text]) => text)).toEqual(['// =&gt; [', '// 1]'])
  expect(content).not.toContain('js test')
})

test('with `implicit`, a bare literal beside a call is checked, and an example that asserts is run', () => {
  const files = {
    'a.js':
      HELPERS +
      documented('right', 'two() // 2\nArray.of(two()) // [\n// 2,\n// ]') +
      documented('wrong', 'const n = two() // 5') +
      documented('asserts', "import assert from 'node:assert/strict'\nassert.equal(two(), 3)") +
      documented('remarks', 'wipe() // 2 of them\nwipe() // /tmp/\nconst n = 1 // 2\nwipe()\n// 3'),
    'README.md': '```js no-run\nwipe()\n```',
  }
  expect(resultsIn(projectWith(files, { implicit: true }))).toEqual({
    'a.js: right': 'passed',
    'a.js: wrong': expect.stringMatching(/^AssertionError.*a\.js:15/s),
    'a.js: asserts': expect.stringMatching(/^AssertionError/),
  })
  const lastLines = (options, ...flags) =>
    runIn(projectWith(files, options), ...flags)
      .stderr.trim()
      .split('\n')
  expect(lastLines({}).at(-1)).toBe(
    'unplugin-corndog: 5 examples were not run (1 marked no-run). With `implicit: true`, 3 more would be checked. To list them, add --reporter=verbose.',
  )
  expect(lastLines({ all: true }, '--reporter=verbose').slice(-4)).toEqual([
    'README.md:1: marked no-run',
    expect.stringMatching(/^a\.js:\d+: right: has a bare result/),
    expect.stringMatching(/^a\.js:\d+: wrong: has a bare result/),
    'unplugin-corndog: 1 example was not run (1 marked no-run). With `implicit: true`, 2 more would be checked.',
  ])
})

test('a rejection that nobody handles fails its own example at its line, and no other', () => {
  const examples = {
    dropped: '1 // => 1\nlater().then(fail)',
    held: '1 // => 1\nconst held = Promise.reject(new Error("cold"))',
    late: '1 // => 1\nsetTimeout(() => Promise.reject("cold"), 50)',
    handled: 'const held = later().then(fail)\nawait held.catch(two) // => 2',
  }
  const root = projectWith({
    'a.js':
      HELPERS +
      Object.entries(examples)
        .map(([name, code]) => documented(name, code))
        .join(''),
  })
  expect(resultsIn(root)).toEqual({
    'a.js: dropped': expect.stringMatching(/Nobody handled this: RangeError: too hot.*a\.js:8/s),
    'a.js: held': expect.stringMatching(/Nobody handled this: Error: cold.*a\.js:14/s),
    'a.js: late': expect.stringMatching(/Nobody handled this: 'cold'.*a\.js:19/s),
    'a.js: handled': 'passed',
  })
  expect(runIn(root, '-t', 'handled').status).toBe(0)
  expect(runIn(root).stderr).not.toContain('Unhandled')
})

test("a guide's fences see what earlier ones declare, and each runs alone", () => {
  const fences = [
    "js\nimport { two } from './a.js'\nconst cups = [two()]\nlet count = 0\nwipe(everything)",
    'js\ncups.push(3)\ncups.length // => 2\ncups.a.b // throws',
    'js no-run\nconst cups = wipe()',
    'js\ncount += cups.length\nconst first = cups[0]\ncount // => 2',
    'js\nconst cups = "none"\ncups // => "none"',
    'js\n[cups, first, count, two()] // => ["none", 2, 2, 2]',
    'js\nconst broken = null.a',
    'js\nbroken // => 1',
    'js\nconst { two } = require("tea")',
    'js\nimport { two } from "npm:tea"',
    'js\ntwo() // => 2',
  ]
  const root = projectWith({ 'a.js': HELPERS, 'guide.md': fences.map((one) => `\`\`\`${one}\n\`\`\`\n`).join('') })
  expect(Object.values(resultsIn(root))).toEqual([
    ...Array(4).fill('passed'),
    expect.stringMatching(/^TypeError.*guide\.md:28/s),
    'passed',
  ])
  expect(resultsIn(root, '-t', '\\(4\\)')['guide.md (4)']).toBe('passed')
})

test('a guide is read under either extension of Markdown, in either case', () => {
  const fence = '```js\n1 + 1 // => 2\n```\n'
  expect(resultsIn(projectWith({ 'a.md': fence, 'b.markdown': fence, 'README.MD': fence }))).toEqual({
    'a.md': 'passed',
    'b.markdown': 'passed',
    'README.MD': 'passed',
  })
})

test('an example may start with a shebang, and fails at its own line', () => {
  const fences = ['js\n#!/usr/bin/env node\nconst cups = 2', 'ts\n\n#!/usr/bin/env -S npx tsx\ncups // => 2']
  const root = projectWith({
    'a.js': documented('right', '#!/usr/bin/env node\n1 // => 1') + documented('wrong', '#!/bin/node\n1 // => 2'),
    'guide.md': fences.map((one) => `\`\`\`${one}\n\`\`\`\n`).join(''),
  })
  expect(resultsIn(root)).toEqual({
    'a.js: right': 'passed',
    'a.js: wrong': expect.stringMatching(/^AssertionError.*a\.js:10/s),
    'guide.md': 'passed',
  })
})

test("Vitest's cache of modules does not keep the examples that other options chose", () => {
  const root = projectWith({
    'a.js': documented('stated', '1 // => 1') + documented('shown', 'String(1)'),
    'vitest.config.js': `import examples from 'unplugin-corndog/vitest'
export default { plugins: [examples({ all: process.argv.includes('--silent') })], test: { experimental: { fsModuleCache: true } } }`,
  })
  expect(resultsIn(root)).toEqual({ 'a.js: stated': 'passed' })
  expect(resultsIn(root, '--silent')).toEqual({ 'a.js: stated': 'passed', 'a.js: shown': 'passed' })
})

const PROJECTS = {
  'no project extends the root': ["plugins: [examples()], test: { projects: [{ test: { name: 'unit' } }] }", 1],
  'two projects extend the root': [
    "plugins: [examples()], test: { projects: ['x', 'y'].map((name) => ({ extends: true, test: { name, include: name === 'x' ? ['a/*.test.js'] : [] } })) }",
    1,
  ],
  'two projects with their own roots share a plugin': [
    "test: { projects: ['a', 'b'].map((root) => ({ root, plugins: [shared], test: { name: root } })) }",
    1,
  ],
  'two projects list the plugin': [
    "test: { projects: ['x', 'y'].map((name) => ({ plugins: [shared], test: { name, include: name === 'x' ? ['a/*.test.js'] : [] } })) }",
    2,
  ],
}

test.each(Object.entries(PROJECTS))('%s', (_, [config, times]) => {
  const root = projectWith({
    'vitest.config.js': `import examples from 'unplugin-corndog/vitest'\nconst shared = examples()\nexport default { ${config} }`,
    'a/a.js': documented('a', 'a // => 0'),
    'b/b.js': documented('b', 'b // => 0'),
    'a/own.test.js': "import { test } from 'vitest'\ntest('own', () => {})",
  })
  expect(reportIn(root)).toMatchObject({
    numPassedTests: 2 * times + 1,
    success: true,
  })
})
