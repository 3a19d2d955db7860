// Builds dist/. Loading a file takes about a millisecond and unused code takes parsing, so each program is cut to suit.
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { build } from 'rolldown'
import { build as buildTypes } from 'tsup'
import { writeCommonJsEntries } from './commonjs-entries.js'
import { themePlugin } from './theme-plugin.js'

const PLUGINS = ['index', 'vite', 'webpack', 'esbuild', 'rollup', 'rspack', 'rolldown']
const { bin, dependencies } = JSON.parse(readFileSync('package.json', 'utf8'))
const sourceOf = (name) => `src/${name}.ts`

// One character beyond ASCII makes V8 hold a whole file at twice its size.
const AS_ASCII = { compress: false, mangle: false, codegen: { removeWhitespace: false, asciiOnly: true } }

const bundle = (input, output) =>
  build({
    input,
    platform: 'node',
    external: Object.keys(dependencies),
    transform: { target: 'node20' },
    checks: { ineffectiveDynamicImport: false },
    plugins: [themePlugin.rolldown()],
    output: { dir: 'dist', comments: false, topLevelVar: true, minify: AS_ASCII, ...output },
  })

rmSync('dist', { recursive: true, force: true })

// All that a build without markers needs is one file.
await bundle(PLUGINS.map(sourceOf), {
  chunkFileNames: 'plugin/[name].js',
  codeSplitting: { groups: [{ name: 'core', test: /src[\\/]bundlers[\\/]entry\.ts$/ }] },
})
await bundle(sourceOf('api'), { chunkFileNames: 'api/[name].js' })

// CommonJS starts sooner. Calls between its files are slower, so all that a usual site needs is one file.
const USUAL = /src[\\/](?:cli[\\/](?:candk|command|site)|dialects[\\/](?:corndog|jsdoc)[\\/]index|site[\\/]site)\.ts$/
for (const [name, file] of Object.entries(bin)) {
  const codeSplitting = name !== 'candk' || { groups: [{ name: 'core', test: USUAL }] }
  await bundle(sourceOf(`cli/bin/${name}`), {
    dir: 'dist/bin',
    format: 'cjs',
    chunkFileNames: `${name}/[name].js`,
    codeSplitting,
  })
  chmodSync(file, 0o755)
}
writeFileSync('dist/bin/package.json', '{ "type": "commonjs" }\n')

await buildTypes({ entry: [...PLUGINS, 'api'].map(sourceOf), format: 'esm', dts: { only: true }, silent: true })
writeCommonJsEntries(PLUGINS, Object.keys(await import('../dist/api.js')))
