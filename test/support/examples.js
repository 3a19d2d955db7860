import { spawnSync } from 'node:child_process'
import { cpSync, mkdirSync, symlinkSync } from 'node:fs'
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

/** A copy of an example that can import what it needs. The caller removes it. */
export function copyExample(name) {
  const root = makeFolder({ 'package.json': '{ "type": "module" }' })
  cpSync(join(REPOSITORY, 'examples', name), root, {
    recursive: true,
    filter: (path) => !/[\\/](?:dist|node_modules)$/.test(path),
  })
  linkPackages(root, ...FRAMEWORKS, '@types/react', 'esbuild', 'typescript')
  return root
}

/** Builds a copy of an example with its bundler's own command. The caller removes `root`. */
export function buildExample(name) {
  const root = copyExample(name)
  const env = { ...process.env, NODE_ENV: 'production', NO_COLOR: '1' }
  const { status, stdout, stderr } = spawnSync(process.execPath, COMMANDS[name], { cwd: root, env, encoding: 'utf8' })
  return { root, docs: join(root, 'dist/docs'), status, output: stdout + stderr }
}
