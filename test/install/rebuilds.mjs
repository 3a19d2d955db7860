// Runs in a folder that has the package, esbuild, some TypeScript and a copy of test/support/type-inputs.js. A watcher keeps
// its compiler between builds, so this changes each kind of file that a compiler might remember, and checks every rebuild.
import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { build, context } from 'esbuild'
import corndog from 'unplugin-corndog/esbuild'
import { createTypedProject, TOUR } from './type-inputs.mjs'

const root = resolve('rebuilds')
const tsconfig = (strict) =>
  JSON.stringify({ compilerOptions: { strict, target: 'esnext', module: 'esnext' }, include: ['src'] })

/** Each step has the files that it writes or removes, and the type that `made` must then have. */
const STEPS = [
  [
    {
      'tsconfig.json': tsconfig(true),
      'src/index.ts': "import { make } from './make'\n/** Made. */\nexport const made = make()",
      'src/make.ts': 'export const make = () => 1',
    },
    'number',
  ],
  [{ 'src/make.ts': 'export const make = () => [1]' }, 'number[]'],
  [{ 'src/make.ts': 'export const make = () => [1].find(Boolean)' }, 'number | undefined'],
  [{ 'tsconfig.json': tsconfig(false) }, 'number'],
  [{ 'src/make.ts': null, 'src/make/index.ts': 'export const make = () => true' }, 'boolean'],
  [{ 'src/cups.d.ts': 'declare const CUPS: bigint', 'src/make/index.ts': 'export const make = () => CUPS' }, 'bigint'],
  [{ 'src/cups.d.ts': 'declare const CUPS: RegExp' }, 'RegExp'],
]

function write(files) {
  for (const [path, text] of Object.entries(files)) {
    const file = resolve(root, path)
    mkdirSync(dirname(file), { recursive: true })
    if (text === null) rmSync(file)
    else writeFileSync(file, text)
  }
}

const optionsFor = (outdir, absWorkingDir = root) => ({
  absWorkingDir,
  entryPoints: ['src/index.ts'],
  bundle: true,
  packages: 'external',
  outdir,
  plugins: [corndog({ entries: { pot: 'src/index.ts' }, format: 'markdown' })],
})
const pageIn = (outdir) => readFileSync(resolve(root, outdir, 'docs/pot/made.md'), 'utf8')

/** The processes of TypeScript 7 that this one has started, once those that were stopped have had time to go. */
async function compilers() {
  await sleep(500)
  const { stdout, error } = spawnSync('pgrep', ['-P', String(process.pid), '-f', '--', '--api'], { encoding: 'utf8' })
  assert.ifError(error)
  return stdout.split('\n').filter(Boolean).map(Number)
}

async function follow(watcher, [files, type]) {
  write(files)
  await watcher.rebuild()
  await build(optionsFor('clean'))
  assert.ok(pageIn('watched').includes(`const made: ${type} = make()`), `not ${type}:\n${pageIn('watched')}`)
  assert.equal(pageIn('watched'), pageIn('clean'))
}

mkdirSync(root)
const watcher = await context(optionsFor('watched'))
for (const step of STEPS) await follow(watcher, step)

const { version } = JSON.parse(readFileSync('node_modules/typescript/package.json', 'utf8'))
if (Number.parseInt(version, 10) >= 7) {
  const waiting = await compilers()
  assert.equal(waiting.length, 1)
  process.kill(waiting[0], 'SIGKILL')
  await compilers()
  await follow(watcher, [{ 'src/make/index.ts': 'export const make = () => [true]' }, 'boolean[]'])
}
await watcher.dispose()
assert.deepEqual(await compilers(), [])

// Here no imported source changes, only what the compiler looks for by itself.
const other = resolve('lookups')
const set = createTypedProject(other, version)
const tourist = await context(optionsFor('watched', other))
await tourist.rebuild()
for (const [name, state] of TOUR) {
  const line = set(name, state)
  await tourist.rebuild()
  const page = readFileSync(resolve(other, `watched/docs/pot/${name}.md`), 'utf8')
  assert.ok(page.includes(line), `not ${line}:\n${page}`)
}
await tourist.dispose()
