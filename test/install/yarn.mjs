// npm run test:yarn: installs the tarball with Yarn 4, whose Plug'n'Play keeps packages in zip files and has no
// node_modules folder. Then it runs the command and the plugins there.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'

const repository = join(import.meta.dirname, '../..')
const work = mkdtempSync(join(tmpdir(), 'corndog-yarn-'))
process.on('exit', () => rmSync(work, { recursive: true, force: true }))
const [tool, app] = [join(work, 'tool'), join(work, 'app')]

const npm = (cwd, ...args) => execFileSync('npm', args, { cwd, encoding: 'utf8', stdio: 'pipe' })
const env = {
  ...process.env,
  YARN_ENABLE_TELEMETRY: 'false',
  YARN_ENABLE_IMMUTABLE_INSTALLS: 'false',
  YARN_GLOBAL_FOLDER: join(work, 'global'),
  YARN_NPM_REGISTRY_SERVER: npm(repository, 'config', 'get', 'registry').trim(),
}
const yarn = (...args) =>
  execFileSync(join(tool, 'node_modules/.bin/yarn'), args, { cwd: app, env, encoding: 'utf8', timeout: 300_000 })
const read = (path) => readFileSync(join(app, path), 'utf8')

const plugin = (name) => `import corndog from 'unplugin-corndog/${name}'
const plugins = [corndog({ dialects: ['corndog', 'jsdoc'], strip: true, strict: true })]`

const FILES = {
  'tool/package.json': '{}',
  'app/yarn.lock': '',
  'app/package.json': '{ "name": "kiln", "type": "module", "exports": "./dist/kiln.js" }',
  // Only this config says which source the package's export is built from.
  'app/tsup.config.js': "export default { entry: { kiln: 'src/oven.ts' } }",
  'app/tsconfig.json': '{ "compilerOptions": { "strict": true, "module": "esnext", "target": "esnext" } }',
  'app/src/oven.ts': `import type { Plugin } from 'esbuild'
/** Halves. */
export const half = ((n: number) => n / 2).bind(null)
/** Names a plugin. */
export const nameOf = (plugin: Plugin) => plugin.name
/** A plugin that is hot. */
export interface Hot extends Plugin {
  degrees: number
}
`,
  'app/main.js':
    '//-== Halves.\n// @codeblock\n// const a = 1\n// @endcodeblock\n\n/** @import { Half } from "./types" */\nconsole.log(Date.now() / 2)\n',
  'app/types.ts': '/** A *half*. */\nexport type Half = number\n',
  'app/esbuild.mjs': `${plugin('esbuild')}
await (await import('esbuild')).build({ entryPoints: ['main.js'], bundle: true, outdir: 'dist', plugins })`,
  'app/vite.mjs': `${plugin('vite')}
await (await import('vite')).build({ plugins, build: { rollupOptions: { input: 'main.js' } } })`,
  'app/webpack.mjs': `${plugin('webpack')}
const { default: webpack } = await import('webpack')
webpack({ mode: 'development', entry: './main.js', plugins }, (error, stats) => {
  if (error || stats.hasErrors()) throw error ?? new Error(stats.toString())
})`,
}
for (const [path, text] of Object.entries(FILES)) {
  mkdirSync(dirname(join(work, path)), { recursive: true })
  writeFileSync(join(work, path), text)
}

const [{ filename }] = JSON.parse(npm(repository, 'pack', '--ignore-scripts', '--json', '--pack-destination', work))
npm(tool, 'install', '--no-audit', '--no-fund', '@yarnpkg/cli-dist@4')
yarn('add', `unplugin-corndog@file:${join(work, filename)}`, 'typescript@5.9', 'esbuild@0.28', 'vite@7', 'webpack@5')
assert.ok(existsSync(join(app, '.pnp.cjs')) && !existsSync(join(app, 'node_modules')))

yarn('candk', '--site', '--strict', '--entries', '.', '--format', 'markdown')
assert.match(read('docs/kiln/half.md'), /function half\(n: number\): number/)
assert.match(read('docs/kiln/name-of.md'), /nameOf\(plugin: Plugin\): string/)
assert.match(read('docs/kiln/hot.md'), /setup/)
console.log(`With Plug'n'Play on Node ${process.versions.node}: a site by entry has inferred types`)

for (const name of ['esbuild', 'vite', 'webpack']) {
  rmSync(join(app, 'dist'), { recursive: true, force: true })
  yarn('node', `${name}.mjs`)
  assert.match(read('dist/docs/main.js.html'), /Halves\.[\s\S]*hljs-keyword/)
  assert.match(read('dist/docs/types.ts.html'), /A <em>half<\/em>/)
  console.log(`With Plug'n'Play: ${name} works`)
}
