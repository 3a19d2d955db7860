// npm run test:install [-- git]: installs the package as a user would, in empty folders outside the checkout, each with
// one bundler at the oldest version that the peer range promises. With `git`, it installs the last commit from its URL.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import {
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

const VITE_DEV = `import { createServer } from 'vite'
import corndog from 'unplugin-corndog/vite'
const server = await (await createServer({ plugins: [corndog()], logLevel: 'silent', server: { host: '127.0.0.1' } })).listen()
console.log(await (await fetch(server.resolvedUrls.local[0] + 'docs/')).text())
process.exit()`

function install(name, ...packages) {
  const folder = join(work, name)
  mkdirSync(folder)
  writeFileSync(join(folder, 'package.json'), '{ "name": "trial", "private": true }')
  // The slash calls for the parser, and the code block for the highlighter.
  writeFileSync(
    join(folder, 'main.js'),
    '//-== Halves.\n// @codeblock\n// const a = 1\n// @endcodeblock\n\nconsole.log(Date.now() / 2)\n',
  )
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', ...packages)
  return folder
}

function tryCommands(folder) {
  const command = (name, ...args) => run(folder, join(folder, 'node_modules/.bin', name), ...args)
  writeFileSync(join(folder, 'guide.kp'), '@literal\n<b>Bold</b>\n@endliteral\n')
  writeFileSync(join(folder, 'typed.ts'), '/** In *Markdown*. */\nexport const a = 1\n')
  assert.match(command('corndog', '-s', 'main.js'), /^Halves\./)
  command('ketchup', 'guide.kp')
  assert.match(readFileSync(join(folder, 'guide.html'), 'utf8'), /<b>Bold<\/b>/)
  command('candk', '--site', '--dialects', 'corndog,jsdoc')
  assert.match(readFileSync(join(folder, 'docs/typed.ts.html'), 'utf8'), /<em>Markdown<\/em>/)
  assert.equal(run(folder, 'node', '-p', "require('unplugin-corndog/api').extract('a.js', '//-== A').text"), 'A\n\n')
}

function tryPlugin(folder, name) {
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
    run(folder, 'node', `build.${extension}`)
    assert.match(readFileSync(join(folder, 'dist/docs/main.js.html'), 'utf8'), /Halves\.[\s\S]*hljs-keyword/)
  }
  if (name !== 'vite') return
  writeFileSync(join(folder, 'index.html'), '<script type="module" src="/main.js"></script>')
  writeFileSync(join(folder, 'dev.mjs'), VITE_DEV)
  assert.match(run(folder, 'node', 'dev.mjs'), /Halves\./)
}

const oldest = (name) => `${BUILDS[name][0]}@${peerDependencies[BUILDS[name][0]].replace('>=', '')}`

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

  for (const name of Object.keys(BUILDS)) {
    tryPlugin(install(name, tarball, oldest(name)), name)
    console.log(`With ${oldest(name)}: works by import and by require`)
  }
}
