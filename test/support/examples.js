import { spawnSync } from 'node:child_process'
import { cpSync, mkdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { makeFolder, REPOSITORY } from './folders.js'

const program = (path) => join(REPOSITORY, 'node_modules', path)

const COMMANDS = {
  vite: [program('vite/bin/vite.js'), 'build'],
  webpack: [program('webpack/bin/webpack.js')],
  esbuild: ['build.js'],
  library: [program('vite/bin/vite.js'), 'build'],
  rollup: [program('rollup/dist/bin/rollup'), '-c'],
}

export const EXAMPLES = Object.keys(COMMANDS)

/** Makes this package and some of its development dependencies importable from a folder. */
export function linkPackages(root, ...names) {
  mkdirSync(join(root, 'node_modules/@vitejs'), { recursive: true })
  symlinkSync(REPOSITORY, join(root, 'node_modules/unplugin-corndog'), 'junction')
  for (const name of names) symlinkSync(program(name), join(root, 'node_modules', name), 'junction')
}

/** Builds a copy of an example with its bundler's own command. The caller removes `root`. */
export function buildExample(name) {
  const root = makeFolder({ 'package.json': '{ "type": "module" }' })
  cpSync(join(REPOSITORY, 'examples', name), root, {
    recursive: true,
    filter: (path) => !/[\\/](?:dist|node_modules)$/.test(path),
  })
  linkPackages(root, 'vue', '@vitejs/plugin-vue', 'esbuild', 'typescript')
  const env = { ...process.env, NODE_ENV: 'production', NO_COLOR: '1' }
  const { status, stdout, stderr } = spawnSync(process.execPath, COMMANDS[name], { cwd: root, env, encoding: 'utf8' })
  return { root, docs: join(root, 'dist/docs'), status, output: stdout + stderr }
}
