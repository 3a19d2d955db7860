import { spawn, spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { parse, render } from '../../src/api.ts'
import { linkPackages } from '../support/examples.js'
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
  linkPackages(root, 'vitest')
  return root
}

/** Each test's failure by its name, or `passed`. */
function resultsIn(root, ...flags) {
  const { stdout, stderr } = spawnSync(process.execPath, [VITEST, 'run', '--reporter=json', ...flags], {
    cwd: root,
    env: ENV,
    encoding: 'utf8',
  })
  expect(stdout, stderr).toMatch(/^\{/)
  const { testResults } = JSON.parse(stdout)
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
    'a.ts: waiting': expect.stringMatching(/^Error/),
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
