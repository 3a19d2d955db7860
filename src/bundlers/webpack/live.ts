import type { Compilation, Compiler, Configuration, WebpackPluginInstance } from 'webpack'
import { ENTRY_NAME, type LiveJob, type LiveResult, SCRIPT } from '../../examples/live/builder'
import { PLUGIN_NAME } from '../shared/instance'
import { applyForModules } from './live-plugins'
import { rulesForExamples } from './live-rules'

/** Rspack has its own plugin for modules in memory, since it does not read through Node's file system. */
async function inMemory({ webpack }: Compiler, modules: LiveJob['modules']): Promise<WebpackPluginInstance> {
  type Plugin = new (modules: Record<string, string>) => WebpackPluginInstance
  const { VirtualModulesPlugin } = webpack.experiments as { VirtualModulesPlugin?: Plugin }
  const Virtual: Plugin = VirtualModulesPlugin ?? (await import('webpack-virtual-modules')).default
  return new Virtual(Object.fromEntries(modules))
}

async function configOf(app: Compiler, { entry, modules, aliases }: LiveJob): Promise<Configuration> {
  const { context, mode, module, resolve, resolveLoader, plugins, experiments, optimization } = app.options
  const own = [...aliases].map(([name, file]) => [`${name}$`, file])
  const theirs = Array.isArray(resolve.alias)
    ? resolve.alias.map((one) => [one.name, one.alias])
    : Object.entries(resolve.alias || {})
  return {
    name: ENTRY_NAME,
    context,
    mode,
    entry,
    target: 'web',
    devtool: false,
    cache: false,
    performance: false,
    infrastructureLogging: { level: 'none' },
    output: { path: app.outputPath, filename: SCRIPT, publicPath: '', asyncChunks: false },
    // The rules are set once the plugins are applied, since a plugin such as Vue's has added its own to them already.
    module: {
      rules: module.rules.filter((rule) => rule && typeof rule === 'object' && 'test' in rule),
      // A frame runs a classic script, in which `import.meta` may not stay.
      parser: { ...module.parser, javascript: { ...module.parser.javascript, importMeta: true } },
    },
    // The app's minimizers stay out, since they may be told to drop what an example logs.
    optimization: { minimize: optimization.minimize },
    resolve: {
      ...resolve,
      alias: Object.fromEntries([...own, ...theirs]),
      ...('plugins' in resolve && { plugins: [...(resolve.plugins ?? [])] }),
    },
    resolveLoader,
    experiments: { css: experiments.css, asyncWebAssembly: experiments.asyncWebAssembly },
    plugins: [
      { apply: (compiler: Compiler) => applyForModules(plugins, compiler) },
      // Under a dev server, a loader may add calls for React's hot updates.
      new app.webpack.DefinePlugin({ $RefreshReg$: '(() => {})', $RefreshSig$: '(() => (type) => type)' }),
      await inMemory(app, modules),
    ],
  }
}

function resultOf(compilation: Compilation): LiveResult {
  const { errors = [] } = compilation.getStats().toJson({ all: false, errors: true })
  const failures = errors.map(({ message, moduleIdentifier, loc }) => ({
    message,
    file: moduleIdentifier?.split('!').at(-1),
    line: loc ? Number.parseInt(loc, 10) : undefined,
  }))
  const files = compilation.getAssets().map(({ name, source }) => [name.replace(/\?.*/, ''), source.buffer()] as const)
  return { files: new Map(files), loaded: [], failures }
}

async function build(app: Compiler, job: LiveJob): Promise<LiveResult> {
  const compiler = app.webpack(await configOf(app, job))
  compiler.options.module.rules = rulesForExamples(app, compiler)
  const loaded: string[] = []
  compiler.hooks.shouldEmit.tap(PLUGIN_NAME, () => false)
  compiler.hooks.compilation.tap(PLUGIN_NAME, ({ hooks }) =>
    hooks.finishModules.tap(PLUGIN_NAME, (modules) => {
      for (const module of modules) if ('resource' in module) loaded.push(String(module.resource))
    }),
  )
  return new Promise((resolve, reject) =>
    compiler.run((error, stats) => {
      const result = stats && { ...resultOf(stats.compilation), loaded }
      compiler.close(() => (result ? resolve(result) : reject(error)))
    }),
  )
}

/** Builds the live examples in a compiler of their own, with the app's loaders, its resolving and some of its plugins. */
export async function buildWithWebpack(app: Compiler, job: LiveJob): Promise<LiveResult> {
  // A plugin may keep the compiler that it was last applied to, and has the app's still to serve.
  const states = app.options.plugins.flatMap((one) => (one ? [[one, { ...one }] as const] : []))
  try {
    return await build(app, job)
  } finally {
    for (const [plugin, state] of states)
      for (const [key, value] of Object.entries(state)) Reflect.set(plugin, key, value)
  }
}
