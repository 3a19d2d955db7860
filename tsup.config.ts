import { writeFileSync } from 'node:fs'
import { defineConfig } from 'tsup'
import { themePlugin } from './scripts/theme-plugin'

const PLUGINS = ['index', 'vite', 'webpack', 'esbuild', 'rollup', 'rspack', 'rolldown']
const COMMANDS = ['corndog', 'ketchup', 'candk']

/** Node can `require` an ES module, so each CommonJS entry only hands the one build on. */
function writeCommonJsEntries(): void {
  const from = (name: string): string => `'./${name}.js' with { 'resolution-mode': 'import' }`
  for (const name of PLUGINS) {
    writeFileSync(
      `dist/${name}.cjs`,
      `module.exports = require('./${name}.js').default\nmodule.exports.default = module.exports\n`,
    )
    writeFileSync(
      `dist/${name}.d.cts`,
      `import type plugin from ${from(name)}\ndeclare const corndog: typeof plugin\nexport = corndog\n`,
    )
  }
  const functions = ['extract', 'parse', 'render', 'buildSite']
  const assigned = functions.map((name) => `exports.${name} = api.${name}\n`)
  const declared = functions.map((name) => `export declare const ${name}: typeof api.${name}\n`)
  writeFileSync('dist/api.cjs', `const api = require('./api.js')\n${assigned.join('')}`)
  writeFileSync(
    'dist/api.d.cts',
    `import type * as api from ${from('api')}\nexport type * from ${from('api')}\n${declared.join('')}`,
  )
}

const libraries = Object.fromEntries([...PLUGINS, 'api'].map((name) => [name, `src/${name}.ts`]))

export default defineConfig({
  entry: { ...libraries, ...Object.fromEntries(COMMANDS.map((name) => [`bin/${name}`, `src/cli/bin/${name}.ts`])) },
  format: 'esm',
  target: 'node20',
  removeNodeProtocol: false,
  dts: { entry: libraries },
  clean: true,
  esbuildPlugins: [themePlugin.esbuild()],
  onSuccess: async () => writeCommonJsEntries(),
})
