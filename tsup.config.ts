import { rmSync } from 'node:fs'
import { defineConfig } from 'tsup'
import { themePlugin } from './scripts/theme-plugin.js'

const MODULES = [
  'index',
  'api',
  'vite',
  'webpack',
  'esbuild',
  'rollup',
  'rspack',
  'rolldown',
  'rsbuild',
  'astro',
  'nuxt',
  'next',
  'vitest',
]
/** Files that a bundler or Vitest is told to load by their paths. */
const LOADED = ['strip-loader', 'doctest-runtime']
const COMMANDS = ['corndog', 'ketchup', 'candk']

const modules = Object.fromEntries(MODULES.map((name) => [name, `src/${name}.ts`]))
const loaded = Object.fromEntries(LOADED.map((name) => [name, `src/${name}.ts`]))
const commands = Object.fromEntries(COMMANDS.map((name) => [`bin/${name}`, `src/cli/bin/${name}.ts`]))

// tsup's own `clean` would also delete the declaration files that `publicDir` has copied.
rmSync('dist', { recursive: true, force: true })

export default defineConfig({
  entry: { ...modules, ...commands, ...loaded },
  format: 'esm',
  target: 'node20',
  dts: { entry: modules },
  sourcemap: true,
  removeNodeProtocol: false,
  // Node can `require` an ES module, but Vite 5 and TypeScript insist on a `.cjs` file. These only forward to the build.
  publicDir: 'src/commonjs',
  esbuildOptions(options) {
    // Node 20 has these, but esbuild would turn each such literal into a `new RegExp`, which is compiled at every call.
    options.supported = { 'regexp-unicode-property-escapes': true }
  },
  esbuildPlugins: [themePlugin.esbuild()],
})
