import { join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'

/**
 * One way to drive each real bundler over `root/src/main.js` into `root/dist`. `options` are the plugin's; with `null`
 * it is left out. `build` resolves to what the bundler's own channels said. `watch` calls `onBuild` after every build.
 */

const plugins = async (name, options) => {
  const { default: corndog } = await import(`../../dist/${name}.js`)
  return options === null ? [] : [options].flat().map((one) => corndog(one))
}

/** On a busy machine Rolldown warns that plugins took long, which says nothing about the build. */
const isAboutTime = (warning) => /\[(?:PLUGIN|BUNDLER)_TIMINGS\]/.test(warning)

async function collect(run) {
  const said = { warnings: [], errors: [], info: [] }
  try {
    await run(said)
  } catch (error) {
    said.errors.push(error.message)
  }
  return { ...said, warnings: said.warnings.filter((one) => !isAboutTime(one)) }
}

function rollupFamily(name) {
  const config = async (root, options, said, more = {}) => ({
    input: join(root, 'src/main.js'),
    onLog: (level, log) => said?.[level === 'warn' ? 'warnings' : 'info'].push(stripVTControlCharacters(log.message)),
    ...(name === 'rolldown' && { cwd: root }),
    ...more,
    plugins: [
      ...(more.plugins ?? []),
      ...(await plugins(name, options && [options].flat().map((one) => ({ root, ...one })))),
    ],
    output: { dir: join(root, 'dist'), sourcemap: true, ...more.output },
  })
  return {
    build: (root, options, more) =>
      collect(async (said) => {
        const { output, ...input } = await config(root, options, said, more)
        const bundle = await (await import(name))[name](input)
        await bundle.write(output).finally(() => bundle.close())
      }),
    async watch(root, options, onBuild, more) {
      return followWatcher((await import(name)).watch(await config(root, options, undefined, more)), onBuild)
    },
  }
}

function followWatcher(watcher, onBuild) {
  watcher.on('event', async (event) => {
    await event.result?.close()
    if (event.code === 'BUNDLE_END' || event.code === 'ERROR') onBuild(event.code === 'ERROR')
  })
  return () => watcher.close()
}

export const quietLogger = (said) => ({
  info: (message) => said?.info.push(stripVTControlCharacters(message)),
  warn: (message) => said?.warnings.push(stripVTControlCharacters(message)),
  warnOnce() {},
  error() {},
  clearScreen() {},
  hasErrorLogged: () => false,
})

async function viteConfig(root, options, said, more = {}) {
  return {
    root,
    configFile: false,
    logLevel: 'warn',
    customLogger: quietLogger(said),
    ...more,
    plugins: [...(more.plugins ?? []), ...(await plugins('vite', options))],
    build: { sourcemap: true, minify: false, rollupOptions: { input: join(root, 'src/main.js') }, ...more.build },
  }
}

function webpackFamily(name, load) {
  const config = async (root, options, said, more = {}) => ({
    mode: 'production',
    context: root,
    entry: './src/main.js',
    devtool: 'source-map',
    optimization: { minimize: false },
    infrastructureLogging: { colors: false, appendOnly: true, stream: { write: (text) => said?.info.push(text) } },
    ...more,
    output: { path: join(root, 'dist'), filename: '[name].[contenthash].js', ...more.output },
    plugins: [...(more.plugins ?? []), ...(await plugins(name, options))],
  })
  const run = async (configs, said) => {
    const bundler = await load()
    const stats = await new Promise((resolve, reject) =>
      bundler(configs, (error, result) => (error ? reject(error) : resolve(result))),
    )
    const { warnings, errors } = stats.toJson({ all: false, warnings: true, errors: true })
    said.warnings.push(...warnings.map(({ message }) => stripVTControlCharacters(message)))
    said.errors.push(...errors.map(({ message }) => stripVTControlCharacters(message)))
  }
  return {
    config,
    build: (root, options, more) =>
      collect(async (said) => {
        const each = (one) => config(root, options, said, one)
        await run(await (Array.isArray(more) ? Promise.all(more.map(each)) : each(more)), said)
      }),
    async watch(root, options, onBuild, more) {
      const compiler = (await load())(
        await config(root, options, undefined, { mode: 'development', optimization: {}, ...more }),
      )
      const watching = compiler.watch({}, (error, stats) => onBuild(Boolean(error) || stats.hasErrors()))
      return () => new Promise((resolve) => watching.close(resolve))
    },
  }
}

export async function esbuildConfig(root, options, more = {}) {
  return {
    absWorkingDir: root,
    entryPoints: ['src/main.js'],
    outdir: 'dist',
    bundle: true,
    sourcemap: true,
    logLevel: 'silent',
    ...more,
    plugins: [...(await plugins('esbuild', options)), ...(more.plugins ?? [])],
  }
}

export const BUNDLERS = {
  vite: {
    config: viteConfig,
    build: (root, options, more) =>
      collect(async (said) => (await import('vite')).build(await viteConfig(root, options, said, more))),
    async watch(root, options, onBuild, more) {
      const config = await viteConfig(root, options, undefined, { ...more, build: { watch: {} } })
      return followWatcher(await (await import('vite')).build(config), onBuild)
    },
  },
  rollup: rollupFamily('rollup'),
  rolldown: rollupFamily('rolldown'),
  webpack: webpackFamily('webpack', async () => (await import('webpack')).default),
  rspack: webpackFamily('rspack', async () => (await import('@rspack/core')).rspack),
  esbuild: {
    build: (root, options, more) =>
      collect(async (said) => {
        const { warnings } = await (await import('esbuild')).build(await esbuildConfig(root, options, more))
        const place = ({ file, line, column }) => `${file}:${line}:${column + 1}: `
        said.warnings.push(...warnings.map(({ location, text }) => (location ? place(location) : '') + text))
      }),
    async watch(root, options, onBuild) {
      const listener = { name: 'listener', setup: (build) => build.onEnd(({ errors }) => onBuild(errors.length > 0)) }
      const context = await (await import('esbuild')).context(
        await esbuildConfig(root, options, { plugins: [listener] }),
      )
      await context.watch()
      return () => context.dispose()
    },
  },
}
