// Plugins that bracket the hooks in which ours works. `own` is the time inside them, and `all` adds the bundler's writing.
let spent = { own: 0, all: 0 }

/** The time in ms since the last call. */
export function takeTimes() {
  const times = spent
  spent = { own: 0, all: 0 }
  return times
}

const clock =
  (sign, ...names) =>
  () => {
    for (const name of names) spent[name] += sign * performance.now()
  }
const [start, stop] = [clock(-1, 'own', 'all'), clock(1, 'own', 'all')]
const [stopOwn, stopAll] = [clock(1, 'own'), clock(1, 'all')]

export async function timed(work) {
  start()
  const result = await work()
  stop()
  return result
}

const last = (handler) => ({ order: 'post', sequential: true, handler })

const inRollup = (plugins) => [
  { name: 'start', buildEnd: { sequential: true, handler: start }, generateBundle: last(start) },
  ...plugins,
  {
    name: 'stop',
    buildEnd: { sequential: true, handler: stop },
    generateBundle: last(stopOwn),
    writeBundle: last(stopAll),
  },
]

function webpackClock(compiler) {
  const stage = compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_REPORT
  compiler.hooks.thisCompilation.tap('clock', ({ hooks }) => {
    hooks.processAssets.tap({ name: 'start', stage: stage - 1 }, start)
    hooks.processAssets.tap({ name: 'stop', stage: stage + 1 }, stopOwn)
  })
  compiler.hooks.afterEmit.tap('clock', stopAll)
}

const onModules = (handler) => (compiler) =>
  compiler.hooks.thisCompilation.tap('clock', ({ hooks }) => hooks.finishModules.tap('clock', handler))
const inWebpack = (plugins) => [onModules(start), ...plugins, onModules(stop), webpackClock]

export const onEsbuildEnd = (handler) => ({ name: 'clock', setup: (build) => build.onEnd(handler) })
const inEsbuild = (plugins) => [onEsbuildEnd(start), ...plugins, onEsbuildEnd(stop)]

export const withClock = (bundler, plugins) =>
  ({ webpack: inWebpack, rspack: inWebpack, esbuild: inEsbuild })[bundler]?.(plugins) ?? inRollup(plugins)
