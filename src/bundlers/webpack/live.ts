import type { Compilation, Compiler, Configuration, RuleSetRule, WebpackPluginInstance } from 'webpack'
import { type LiveJob, type LiveResult, SCRIPT } from '../../live/builder'
import { PLUGIN_NAME } from '../shared/instance'

/** The plugins that decide what modules mean. The others make the app's pages, or copy, check or upload its files. */
const FOR_MODULES =
  /Define|Environment|Dotenv|Provide|Replacement(?<!HotModuleReplacement)|Ignore|Polyfill|[Ll]oader|Extract/

/** vue-loader's plugin is a class named `Plugin`, which has the package's name as `NS`. */
const nameOf = (plugin: object): string =>
  `${plugin.constructor.name} ${(plugin.constructor as { NS?: string }).NS ?? ''}`

/** Rspack has its own plugin for modules in memory, since it does not read through Node's file system. */
async function inMemory({ webpack }: Compiler, modules: LiveJob['modules']): Promise<WebpackPluginInstance> {
  type Plugin = new (modules: Record<string, string>) => WebpackPluginInstance
  const { VirtualModulesPlugin } = webpack.experiments as { VirtualModulesPlugin?: Plugin }
  const Virtual: Plugin = VirtualModulesPlugin ?? (await import('webpack-virtual-modules')).default
  return new Virtual(Object.fromEntries(modules))
}

type Rules = NonNullable<RuleSetRule['rules']>

const isForHotUpdates = (use: RuleSetRule['use'] | false | null | 0): boolean =>
  /react-refresh/.test(String(use && typeof use === 'object' && 'loader' in use ? use.loader : use))

/** The app's rules without those for hot updates. A sandboxed frame may not load a font, so every asset goes into the code. */
function adapted(rules: Rules): Rules {
  return rules.map((rule) => {
    if (!rule || [rule.loader, rule.use].flat().some(isForHotUpdates)) return undefined
    const isAsset = rule.type === 'asset' || rule.type === 'asset/resource'
    return {
      ...rule,
      ...(isAsset && { type: 'asset/inline', generator: undefined, parser: undefined }),
      ...(rule.rules && { rules: adapted(rule.rules) }),
      ...(rule.oneOf && { oneOf: adapted(rule.oneOf) }),
    }
  })
}

async function configOf(app: Compiler, { entry, modules, aliases }: LiveJob): Promise<Configuration> {
  const { context, mode, module, resolve, resolveLoader, plugins, experiments } = app.options
  const own = [...aliases].map(([name, file]) => [`${name}$`, file])
  const theirs = Array.isArray(resolve.alias)
    ? resolve.alias.map((one) => [one.name, one.alias])
    : Object.entries(resolve.alias || {})
  return {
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
    module: { rules: module.rules.filter((rule) => rule && typeof rule === 'object' && 'test' in rule) },
    resolve: { ...resolve, alias: Object.fromEntries([...own, ...theirs]) },
    resolveLoader,
    experiments: { css: experiments.css, asyncWebAssembly: experiments.asyncWebAssembly },
    plugins: [
      ...plugins.filter((one) => one && FOR_MODULES.test(nameOf(one))),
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

/** Builds the live examples in a compiler of their own, with the app's loaders, its resolving and some of its plugins. */
export async function buildWithWebpack(app: Compiler, job: LiveJob): Promise<LiveResult> {
  const compiler = app.webpack(await configOf(app, job))
  compiler.options.module.rules = [
    { dependency: 'url', type: 'asset/inline' },
    ...adapted(app.options.module.rules.filter((rule) => rule !== '...')),
  ]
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
