import { execSync, spawnSync } from 'node:child_process'
import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { makeFolder, REPOSITORY } from './folders.js'

const program = (path) => join(REPOSITORY, 'node_modules', path)

const COMMANDS = {
  vite: [program('vite/bin/vite.js'), 'build'],
  webpack: [program('webpack/bin/webpack.js')],
  esbuild: ['build.js'],
  library: [program('vite/bin/vite.js'), 'build'],
  components: [program('vite/bin/vite.js'), 'build'],
  rollup: [program('rollup/dist/bin/rollup'), '-c'],
}

export const EXAMPLES = Object.keys(COMMANDS)

/** Makes this package and some of its development dependencies importable from a folder. */
export function linkPackages(root, ...names) {
  for (const name of names) mkdirSync(dirname(join(root, 'node_modules', name)), { recursive: true })
  mkdirSync(join(root, 'node_modules'), { recursive: true })
  symlinkSync(REPOSITORY, join(root, 'node_modules/unplugin-corndog'), 'junction')
  for (const name of names) symlinkSync(program(name), join(root, 'node_modules', name), 'junction')
}

export const FRAMEWORKS = ['vue', '@vitejs/plugin-vue', 'svelte', '@sveltejs/vite-plugin-svelte', 'react', 'react-dom']

const isSource = (path) => !/[\\/](?:dist|node_modules)$/.test(path)

/** A copy of an example that can import what it needs. The caller removes it. */
export function copyExample(name) {
  const root = makeFolder({ 'package.json': '{ "type": "module" }' })
  cpSync(join(REPOSITORY, 'examples', name), root, { recursive: true, filter: isSource })
  linkPackages(root, ...FRAMEWORKS, '@types/react', 'esbuild', 'typescript')
  return root
}

/** A copy of the repository as `npm ci` leaves a clone, with the build taken over from here. The caller removes it. */
export function freshClone() {
  const manifest = JSON.parse(readFileSync(join(REPOSITORY, 'package.json'), 'utf8'))
  const clone = makeFolder({
    'package.json': JSON.stringify({ ...manifest, scripts: { ...manifest.scripts, build: 'node --version' } }),
  })
  cpSync(join(REPOSITORY, 'dist'), join(clone, 'dist'), { recursive: true })
  for (const path of ['examples', 'scripts'])
    cpSync(join(REPOSITORY, path), join(clone, path), { recursive: true, filter: isSource })
  symlinkSync(join(REPOSITORY, 'node_modules'), join(clone, 'node_modules'), 'junction')
  execSync('npm run prepare', { cwd: clone, stdio: 'pipe' })
  return clone
}

/** Builds an example with its bundler's own command, in a copy unless `root` is given. The caller removes `root`. */
export function buildExample(name, root = copyExample(name)) {
  const env = { ...process.env, NODE_ENV: 'production', NO_COLOR: '1' }
  const { status, stdout, stderr } = spawnSync(process.execPath, COMMANDS[name], { cwd: root, env, encoding: 'utf8' })
  return { root, docs: join(root, 'dist/docs'), status, output: stdout + stderr }
}
