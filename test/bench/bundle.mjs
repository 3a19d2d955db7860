// bundle.mjs BUNDLER with|without|clocked: one production build of the project in the working folder. `clocked` prints
// the time in ms that the plugin took to load and spent in its hooks.
import { resolve } from 'node:path'
import { takeTimes, timed, withClock } from './clock.mjs'

const [name, mode] = process.argv.slice(2)
const ours = mode === 'without' ? [] : [await timed(async () => (await import(`../../dist/${name}.js`)).default())]
const plugins = mode === 'clocked' ? withClock(name, ours) : ours
const entry = resolve('src/index.js')

const rollupFamily = async () => {
  const bundle = await (await import(name))[name]({ input: entry, plugins, logLevel: 'silent' })
  await bundle.write({ dir: 'dist' })
}
const webpackFamily = (bundler) =>
  new Promise((done, fail) => {
    const config = { mode: 'production', entry, plugins, output: { library: { type: 'commonjs2' } } }
    bundler(config, (error, stats) => (error || stats.hasErrors() ? fail(error ?? stats.toString()) : done()))
  })

await {
  vite: async () =>
    (await import('vite')).build({ plugins, logLevel: 'silent', build: { lib: { entry, formats: ['es'] } } }),
  rollup: rollupFamily,
  rolldown: rollupFamily,
  webpack: async () => webpackFamily((await import('webpack')).default),
  rspack: async () => webpackFamily((await import('@rspack/core')).rspack),
  esbuild: async () =>
    (await import('esbuild')).build({ entryPoints: [entry], bundle: true, format: 'esm', outdir: 'dist', plugins }),
}[name]()
if (mode === 'clocked') console.log(takeTimes().own)
