import { defineConfig, type Options } from 'tsup'
import { themePlugin } from './scripts/theme-plugin'

const PLUGINS = ['index', 'vite', 'webpack', 'esbuild', 'rollup', 'rspack', 'rolldown']
const COMMANDS = ['corndog', 'ketchup', 'candk']

const libraries = Object.fromEntries([...PLUGINS, 'api'].map((name) => [name, `src/${name}.ts`]))

const shared = {
  format: 'esm',
  target: 'node20',
  removeNodeProtocol: false,
  esbuildPlugins: [themePlugin.esbuild()],
} satisfies Options

// Loading a file costs about a millisecond. Built apart, each program is split only where it loads something lazily.
export default defineConfig([
  { ...shared, entry: libraries, dts: true },
  ...COMMANDS.map((name) => ({ ...shared, entry: [`src/cli/bin/${name}.ts`], outDir: 'dist/bin' })),
])
