// rebuild.mjs BUNDLER: prints the time in ms that the docs take of a cold build and of a rebuild after one edit.
// `own` is the time inside the plugin's hooks; `all` adds the bundler's writing of what the plugin emitted.
import { readFileSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { median } from './measure.mjs'

const name = process.argv[2]
const corndog = (await import(`../../dist/${name}.js`)).default
const entry = resolve('src/index.js')
let spent
let finish
const clock =
  (sign, ...names) =>
  () => {
    for (const one of names) spent[one] += sign * performance.now()
  }
const [start, stop, stopOwn, stopAll] = [
  clock(-1, 'own', 'all'),
  clock(1, 'own', 'all'),
  clock(1, 'own'),
  clock(1, 'all'),
]
const nextBuild = () =>
  new Promise((done) => {
    spent = { own: 0, all: 0 }
    finish = () => done({ ...spent })
  })

/** Plugins that bracket the hooks in which the plugin works. The app's one file is written within `all` too. */
const last = (handler) => ({ order: 'post', sequential: true, handler })
const rollupPlugins = () => [
  { name: 'start', buildEnd: { sequential: true, handler: start }, generateBundle: last(start) },
  corndog(),
  {
    name: 'stop',
    buildEnd: { sequential: true, handler: stop },
    generateBundle: last(stopOwn),
    writeBundle: last(stopAll),
  },
]
const onEnd = (watcher) => watcher.on('event', ({ code, result }) => (code === 'END' ? finish() : result?.close()))
const rollupFamily = async () =>
  onEnd(
    (await import(name)).watch({ input: entry, plugins: rollupPlugins(), logLevel: 'silent', output: { dir: 'dist' } }),
  )

function webpackFamily(bundler) {
  const compiler = bundler({
    mode: 'development',
    devtool: false,
    entry,
    plugins: [corndog()],
    infrastructureLogging: { level: 'none' },
  })
  const stage = bundler.Compilation.PROCESS_ASSETS_STAGE_REPORT
  compiler.hooks.thisCompilation.tap('clock', ({ hooks }) => {
    hooks.processAssets.tap({ name: 'start', stage: stage - 1 }, start)
    hooks.processAssets.tap({ name: 'stop', stage: stage + 1 }, stopOwn)
  })
  compiler.hooks.afterEmit.tap('clock', stopAll)
  compiler.watch({}, () => finish())
}

let context
const first = nextBuild()
await {
  async esbuild() {
    const at = (handler) => ({ name: 'clock', setup: (build) => build.onEnd(handler) })
    const plugins = [at(start), corndog(), at(stop), at(() => finish())]
    context = await (await import('esbuild')).context({
      entryPoints: [entry],
      bundle: true,
      outdir: 'dist',
      logLevel: 'silent',
      plugins,
    })
    await context.rebuild()
  },
  async vite() {
    const build = { watch: {}, minify: false, reportCompressedSize: false, lib: { entry, formats: ['es'] } }
    onEnd(await (await import('vite')).build({ plugins: rollupPlugins(), logLevel: 'silent', build }))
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
  await sleep(400)
  const built = nextBuild()
  writeFileSync(file, original.replace('Works out', `Works out, in edit ${round},`))
  await context?.rebuild()
  rebuilds.push(await built)
  if (!readFileSync(`dist/docs/${file}.html`, 'utf8').includes(`in edit ${round},`))
    throw new Error('the page is out of date')
}
writeFileSync(file, original)
const [own, all] = ['own', 'all'].map((one) => median(rebuilds.map((times) => times[one])))
console.log(JSON.stringify({ cold: cold.all, own, all }))
process.exit()
