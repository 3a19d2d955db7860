// npm run test:install [-- git]: installs the package as a user would, in empty folders outside the checkout, each with
// one bundler at the oldest version that the manual promises; then with each later Vite, on each later Node,
// and with the next Vitest. With `git`, it installs the last commit from its URL.
import assert from 'node:assert/strict'
import { execFileSync, spawnSync } from 'node:child_process'
import {
  copyFileSync,
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { followTutorial } from './tutorial.mjs'
import { tryVitestProjects } from './vitest-projects.mjs'

const repository = join(import.meta.dirname, '../..')
const { peerDependencies } = JSON.parse(readFileSync(join(repository, 'package.json'), 'utf8'))
const work = mkdtempSync(join(tmpdir(), 'corndog-install-'))
process.on('exit', () => rmSync(work, { recursive: true, force: true }))
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' })

/** Two thirds of TypeDoc with TypeScript, which take 46 MB. */
const MOST_BYTES = (46e6 * 2) / 3

const rollupLike = (name) => `(await bundler.${name}({ input: 'main.js', plugins })).write({ dir: 'dist' })`
const webpackLike = (call) =>
  `new Promise((done, fail) => ${call}({ mode: 'production', entry: './main.js', plugins }, (error) => (error ? fail(error) : done())))`
const BUILDS = {
  vite: ['vite', "bundler.build({ plugins, build: { rollupOptions: { input: 'main.js' } } })"],
  rollup: ['rollup', rollupLike('rollup')],
  rolldown: ['rolldown', rollupLike('rolldown')],
  webpack: ['webpack', webpackLike('bundler.default')],
  rspack: ['@rspack/core', webpackLike('(bundler.rspack ?? bundler.default)')],
  esbuild: ['esbuild', "bundler.build({ entryPoints: ['main.js'], bundle: true, outdir: 'dist', plugins })"],
}

const OLDEST = {
  vite: '5.0.0',
  rollup: '4.0.0',
  rolldown: '1.0.0',
  webpack: '5.61.0',
  rspack: '1.0.0',
  esbuild: '0.21.0',
}

/** Ends when a guide that is added after the first build, and then changed, has reached the site. */
const ROLLUP_WATCH = `import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { watch } from 'rollup'
import corndog from 'unplugin-corndog/rollup'
watch({ input: 'main.js', output: { dir: 'out' }, plugins: [corndog({ sources: '*.md' })] }).on('event', ({ code, error }) => {
  if (error) throw error
  if (code !== 'END') return
  if (!existsSync('out/docs/late.html')) writeFileSync('late.md', 'First.')
  else if (readFileSync('out/docs/late.html', 'utf8').includes('First.')) writeFileSync('late.md', 'Second, and longer.')
  else process.exit()
})`

const VITE_DEV = `import { get } from 'node:http'
import { createServer } from 'vite'
import corndog from 'unplugin-corndog/vite'
const options = { host: '127.0.0.1', headers: { 'X-Tea': 'green' }, cors: { origin: 'https://friend.example' } }
const server = await (await createServer({ plugins: [corndog()], logLevel: 'silent', server: options })).listen()
const [address] = server.resolvedUrls.local
const asStranger = (path) =>
  new Promise((done) => get(address + path, { headers: { host: 'stranger.example' } }, (one) => done(one.statusCode)))
const docs = await fetch(address + 'docs/')
const refusals = [await asStranger(''), await asStranger('docs/'), await asStranger('docs')]
console.log(JSON.stringify({ text: await docs.text(), headers: Object.fromEntries(docs.headers), refusals }))
process.exit()`

function install(name, ...packages) {
  const folder = join(work, name)
  mkdirSync(folder)
  writeFileSync(join(folder, 'package.json'), '{ "name": "trial", "private": true }')
  // The slash calls for the parser, the code block for the highlighter, and the import for the resolver.
  writeFileSync(
    join(folder, 'main.js'),
    '//-== Halves.\n// @codeblock\n// const a = 1\n// @endcodeblock\n\n/** @import { Half } from "./types" */\nconsole.log(Date.now() / 2)\n',
  )
  writeFileSync(join(folder, 'types.ts'), '//-== A half.\nexport type Half = number\n')
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', ...packages)
  return folder
}

function tryCommands(folder, node = 'node') {
  const command = (name, ...args) => run(folder, node, join(folder, 'node_modules/.bin', name), ...args)
  writeFileSync(join(folder, 'guide.kp'), '@literal\n<b>Bold</b>\n@endliteral\n')
  writeFileSync(join(folder, 'typed.ts'), '/** In *Markdown*. */\nexport const a = 1\n')
  assert.match(command('corndog', '-s', 'main.js'), /^Halves\./)
  command('ketchup', 'guide.kp')
  assert.match(readFileSync(join(folder, 'guide.html'), 'utf8'), /<b>Bold<\/b>/)
  command('candk', '--site', '--dialects', 'corndog,jsdoc')
  assert.match(readFileSync(join(folder, 'docs/typed.ts.html'), 'utf8'), /<em>Markdown<\/em>/)
  assert.equal(run(folder, node, '-p', "require('unplugin-corndog/api').extract('a.js', '//-== A').text"), 'A\n\n')
}

function tryPlugin(folder, name, node = 'node') {
  const [bundler, call] = BUILDS[name]
  const loaders = {
    mjs: `import corndog from 'unplugin-corndog/${name}'`,
    cjs: `const corndog = require('unplugin-corndog/${name}')`,
  }
  for (const [extension, load] of Object.entries(loaders)) {
    rmSync(join(folder, 'dist'), { recursive: true, force: true })
    const plugins = `[corndog({ strip: ${extension === 'cjs'} })]`
    writeFileSync(
      join(folder, `build.${extension}`),
      `${load}\nconst plugins = ${plugins}\nimport('${bundler}').then(async (bundler) => ${call})\n`,
    )
    run(folder, node, `build.${extension}`)
    assert.match(readFileSync(join(folder, 'dist/docs/main.js.html'), 'utf8'), /Halves\.[\s\S]*hljs-keyword/)
    assert.match(readFileSync(join(folder, 'dist/docs/types.ts.html'), 'utf8'), /A half\./)
  }
  if (name !== 'vite') return
  writeFileSync(join(folder, 'index.html'), '<script type="module" src="/main.js"></script>')
  writeFileSync(join(folder, 'dev.mjs'), VITE_DEV)
  const { text, headers, refusals } = JSON.parse(run(folder, node, 'dev.mjs'))
  assert.match(text, /Halves\.[\s\S]*A half\./)
  assert.deepEqual([headers['x-tea'], headers['access-control-allow-origin']], ['green', 'https://friend.example'])
  // The earliest releases of Vite 5 check no host, for the app either.
  if (refusals[0] === 403) assert.deepEqual(refusals, [403, 403, 403])
  writeFileSync(join(folder, 'vite.config.js'), "module.exports = { plugins: [require('unplugin-corndog/vite')()] }")
  mkdirSync(join(folder, 'public/docs'), { recursive: true })
  writeFileSync(join(folder, 'public/docs/index.html'), 'Mine')
  run(folder, node, 'node_modules/vite/bin/vite.js', 'build')
  assert.equal(readFileSync(join(folder, 'dist/docs/index.html'), 'utf8'), 'Mine')
  assert.match(readFileSync(join(folder, 'dist/docs/index-2.html'), 'utf8'), /Halves\./)
  return refusals[0] === 403
}

function tryTypes(folder) {
  writeFileSync(join(folder, 'tsconfig.json'), '{ "compilerOptions": { "strict": true } }')
  writeFileSync(join(folder, 'half.ts'), '/** Halves. */\nexport const half = ((n: number) => n / 2).bind(null)\n')
  const flags = ['--site', '--strict', '--dialects', 'jsdoc', '--types', 'inferred', '--format', 'markdown']
  run(folder, 'node', 'node_modules/.bin/candk', ...flags)
  assert.match(readFileSync(join(folder, 'docs/half.ts.md'), 'utf8'), /function half\(n: number\): number/)
}

/** The programs that were written against each release must still compile against the package's declarations. */
function tryReleasedPrograms(folder) {
  const programs = { 'first.mts': 'program.ts', 'second.mts': 'by-entry/program.ts' }
  for (const [name, path] of Object.entries(programs))
    copyFileSync(join(repository, 'test/compatibility/fixtures', path), join(folder, name))
  const flags = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext']
  run(folder, 'node', join(repository, 'node_modules/typescript/bin/tsc'), ...flags, ...Object.keys(programs))
}

function tryWatching(folder) {
  writeFileSync(join(folder, 'watch.mjs'), ROLLUP_WATCH)
  execFileSync('node', ['watch.mjs'], { cwd: folder, timeout: 60_000 })
}

/** Peers that are too old stop neither the install nor a site. Each says so when its feature is used. */
function tryOldPeers(folder) {
  const outputOf = (...args) => {
    const { stdout, stderr } = spawnSync('node', args, { cwd: folder, encoding: 'utf8' })
    return stdout + stderr
  }
  assert.match(
    outputOf('node_modules/.bin/candk', '--site', '--entries', 'types.ts'),
    /version 4\.9\.\d+ is not 5[\s\S]*2 pages/,
  )
  const config = "import examples from 'unplugin-corndog/vitest'\nexport default { plugins: [examples()] }"
  writeFileSync(join(folder, 'vitest.config.mjs'), config)
  assert.match(outputOf('node_modules/vitest/vitest.mjs', 'run'), /needs Vitest 3\.2 or later, and the project has 2\./)
}

const oldest = (name) => `${BUILDS[name][0]}@${OLDEST[name]}`

if (process.argv[2] === 'git') {
  const folder = install('git', `git+${pathToFileURL(repository)}`, oldest('rollup'))
  tryCommands(folder)
  tryPlugin(folder, 'rollup')
  console.log('From git: the commands and the plugin work')
} else {
  run(repository, 'npm', 'pack', '--pack-destination', work)
  const tarball = join(work, readdirSync(work)[0])
  console.log(
    run(repository, 'npx', 'publint', '--strict', tarball),
    run(repository, 'npx', 'attw', tarball, '--format', 'ascii'),
  )

  const alone = install('alone', tarball)
  const modules = join(alone, 'node_modules')
  assert.deepEqual(
    Object.keys(peerDependencies).filter((name) => existsSync(join(modules, name))),
    [],
  )
  const bytes = readdirSync(modules, { recursive: true }).reduce(
    (sum, path) => sum + lstatSync(join(modules, path)).size,
    0,
  )
  assert.ok(bytes <= MOST_BYTES, `the install takes ${bytes} bytes`)
  tryCommands(alone)
  console.log(`Alone: the commands work, in ${(bytes / 1e6).toFixed(1)} MB with all dependencies`)

  tryReleasedPrograms(alone)
  console.log('The TypeScript programs of the releases compile')

  followTutorial(join(work, 'tutorial'), tarball)
  console.log('The tutorial works as it is written')

  for (const name of Object.keys(BUILDS)) {
    tryPlugin(install(name, tarball, oldest(name)), name)
    console.log(`With ${oldest(name)}: works by import and by require`)
  }

  tryWatching(join(work, 'rollup'))
  console.log(`With ${oldest('rollup')}: watching works`)

  const old = install('old-peers', 'vitest@2', 'typescript@4.9')
  run(old, 'npm', 'install', '--no-audit', '--no-fund', tarball)
  tryOldPeers(old)
  console.log('Beside Vitest 2 and TypeScript 4.9: it installs, and says what they cannot do')

  for (const major of [5, 6, 7]) {
    assert.ok(tryPlugin(install(`vite-${major}`, tarball, `vite@${major}`), 'vite'), `Vite ${major} refused no host`)
    console.log(`With the last Vite ${major}: works, and the docs stand behind its host check`)
  }

  for (const version of ['5.0', '6', '7']) {
    const folder = install(`typescript-${version}`, tarball, `typescript@${version}`, 'esbuild')
    tryTypes(folder)
    copyFileSync(join(import.meta.dirname, 'rebuilds.mjs'), join(folder, 'rebuilds.mjs'))
    copyFileSync(join(repository, 'test/support/type-inputs.js'), join(folder, 'type-inputs.mjs'))
    run(folder, 'node', 'rebuilds.mjs')
    console.log(`With TypeScript ${version}: types are inferred, and each rebuild equals a clean build`)
  }

  for (const major of [22, 24]) {
    // The package `node` would fetch this one from its install script, which npm may not run.
    const binary = `node-${process.platform === 'darwin' ? 'bin-darwin' : process.platform}-${process.arch}`
    const folder = install(`node-${major}`, tarball, `${binary}@${major}`, 'vite', 'webpack', 'esbuild')
    const node = join(folder, 'node_modules', binary, 'bin/node')
    assert.match(run(folder, node, '--version'), new RegExp(`^v${major}\\.`))
    for (const name of ['webpack', 'esbuild', 'vite']) tryPlugin(folder, name, node)
    tryCommands(folder, node)
    console.log(`On Node ${major}: the commands and the plugins work`)
    if (major < 24) continue
    run(folder, 'npm', 'install', '--no-audit', '--no-fund', 'vitest@5')
    tryVitestProjects(join(folder, 'with-vitest'), node)
    console.log('With Vitest 5: each example runs once, in the project that asks for it')
  }
}
