import { defineConfig } from 'tsup'
import { themePlugin } from './scripts/theme-plugin'

const PLUGINS = ['index', 'vite', 'webpack', 'esbuild', 'rollup', 'rspack', 'rolldown']
const COMMANDS = ['corndog', 'ketchup', 'candk']

const libraries = Object.fromEntries([...PLUGINS, 'api'].map((name) => [name, `src/${name}.ts`]))

export default defineConfig({
  entry: { ...libraries, ...Object.fromEntries(COMMANDS.map((name) => [`bin/${name}`, `src/cli/bin/${name}.ts`])) },
  format: 'esm',
  target: 'node20',
  removeNodeProtocol: false,
  dts: { entry: libraries },
  clean: true,
  esbuildPlugins: [themePlugin.esbuild()],
})
