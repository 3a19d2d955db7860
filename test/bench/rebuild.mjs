// rebuild.mjs BUNDLER with|without: prints the clock's times for a cold build and for a rebuild after one edit.
import { readFileSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { onEsbuildEnd, takeTimes, withClock } from './clock.mjs'
import { median } from './measure.mjs'

const [name, mode] = process.argv.slice(2)
const plugins = withClock(name, mode === 'without' ? [] : [(await import(`../../dist/${name}.js`)).default()])
// Rollup takes quadratic time over a list of `export *`, which 10,000 modules cannot afford.
const entry = resolve('src/imports.js')
writeFileSync(entry, readFileSync('src/index.js', 'utf8').replaceAll('export * from', 'import'))

let finish
const nextBuild = () =>
  new Promise((done) => {
    takeTimes()
    finish = () => done(takeTimes())
  })

const onEnd = (watcher) => watcher.on('event', ({ code, result }) => (code === 'END' ? finish() : result?.close()))
const rollupFamily = async () =>
  onEnd((await import(name)).watch({ input: entry, plugins, logLevel: 'silent', output: { dir: 'dist' } }))
const webpackFamily = (bundler) =>
  bundler({ mode: 'development', devtool: false, entry, plugins, infrastructureLogging: { level: 'none' } }).watch(
    {},
    () => finish(),
  )

let context
const first = nextBuild()
await {
  async esbuild() {
    context = await (await import('esbuild')).context({
      entryPoints: [entry],
      bundle: true,
      outdir: 'dist',
      logLevel: 'silent',
      plugins: [...plugins, onEsbuildEnd(() => finish())],
    })
    await context.rebuild()
  },
  async vite() {
    const build = { watch: {}, minify: false, reportCompressedSize: false, lib: { entry, formats: ['es'] } }
    onEnd(await (await import('vite')).build({ plugins, logLevel: 'silent', build }))
  },
  rollup: rollupFamily,
  rolldown: rollupFamily,
  webpack: async () => webpackFamily((await import('webpack')).default),
  rspack: async () => webpackFamily((await import('@rspack/core')).rspack),
}[name]()
const cold = await first

const file = 'src/part0/unit7.js'
const original = readFileSync(file, 'utf8')
const rebuilds = []
for (let round = 0; round < 9; round++) {
  await sleep(1000)
  const built = nextBuild()
  writeFileSync(file, original.replace('Works out', `Works out, in edit ${round},`))
  await context?.rebuild()
  rebuilds.push(await built)
  if (mode !== 'without' && !readFileSync(`dist/docs/${file}.html`, 'utf8').includes(`in edit ${round},`))
    throw new Error('the page is out of date')
}
writeFileSync(file, original)
const [own, all] = ['own', 'all'].map((one) => median(rebuilds.map((times) => times[one])))
console.log(JSON.stringify({ cold: cold.all, own, all }))
process.exit()
