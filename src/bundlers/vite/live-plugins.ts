// Which of the user's plugins, and which of their hooks, take part in the build of the live examples.
import type { Plugin, PluginOption, ResolvedConfig } from 'vite'
import { isPackageImport } from '../../examples/live/builder'
import { PLUGIN_NAME } from '../shared/instance'

const MODULE_HOOKS = ['resolveId', 'load', 'transform'] as const

/** All that a plugin gets which is still at work for the app, and so cannot be set up again. */
const BORROWED = ['name', 'enforce', 'apply', 'applyToEnvironment', ...MODULE_HOOKS] as const

/** What a new copy of a plugin gets. The hooks that see the finished files are not here: they write, copy and upload. */
const OWN = [
  ...BORROWED,
  ...(['api', 'config', 'configEnvironment', 'configResolved', 'options', 'buildStart'] as const),
  ...(['resolveDynamicImport', 'moduleParsed', 'resolveFileUrl', 'renderChunk'] as const),
]

const handlesModules = (plugin: Plugin): boolean => MODULE_HOOKS.some((hook) => plugin[hook])

/** A plugin such as Vite's `perEnvironmentPlugin` has no hook but the one that gives other plugins. */
const givesPlugins = ({ applyToEnvironment, ...rest }: Plugin): boolean =>
  Boolean(applyToEnvironment) &&
  Object.keys(rest).every((key) => /^(?:name|enforce|apply|sharedDuringBuild)$/.test(key))

/** A framework builds the app itself, or serves its pages in Vite's place and has a hand in what is built. */
const makesApp = (plugin: Plugin, { appType }: ResolvedConfig): boolean =>
  Boolean(
    plugin.buildApp ||
      (appType === 'custom' && (plugin.configurePreviewServer || (plugin.configureServer && plugin.writeBundle))),
  )

/** By Vite's convention, `unocss:config` and `unocss:global:build:scan` are parts of one plugin, and share their state. */
const wholeOf = ({ name = '' }: Plugin): string => /^(?:vite:)?[^:]*/.exec(name)?.[0] ?? ''

/** A framework's parts share only a word: `sveltekit` for `vite-plugin-sveltekit-guard`. Svelte's own are in the same list. */
const makerOf = ({ name = '' }: Plugin): string | undefined => /^(?:@|vite\W|plugin\W)*(\w*)/.exec(name)?.[1]

/** A frame has no other way to get a package, so a plugin may not leave one out. */
function bundlingPackages(hook: NonNullable<Plugin['resolveId']>): Plugin['resolveId'] {
  const whole = typeof hook === 'function' ? { handler: hook } : hook
  return {
    ...whole,
    // A plugin may set its filter as late as `configResolved`.
    get filter() {
      return whole.filter
    },
    async handler(...given) {
      const found = await whole.handler.apply(this, given)
      const isLeftOut = found === false || (typeof found === 'object' && found?.external)
      return isLeftOut && isPackageImport(given[0]) ? null : found
    },
  }
}

function partOf(plugin: Plugin, app: ResolvedConfig, isBorrowed: boolean): Plugin {
  // What `buildStart` has started, such as a compiler, would keep the process alive without `buildEnd`.
  const keys = isBorrowed ? BORROWED : [...OWN, ...(plugin.buildStart ? (['buildEnd'] as const) : [])]
  const { name, resolveId, applyToEnvironment } = plugin
  const part: Plugin = { name, ...Object.fromEntries(keys.flatMap((key) => (plugin[key] ? [[key, plugin[key]]] : []))) }
  if (resolveId) part.resolveId = bundlingPackages(resolveId)
  if (applyToEnvironment)
    part.applyToEnvironment = (environment) => {
      const chosen = Promise.resolve(applyToEnvironment.call(plugin, environment)).then(
        async (given) => given === true || (given ? pluginsForExamples(given, app, isBorrowed) : false),
      )
      // Vite awaits the answer before it looks whether that is a boolean or plugins. Its type allows a promise of only one.
      return chosen as PluginOption
    }
  return part
}

/**
 * The plugins of a list that resolve, load or transform modules, with their other parts and without frameworks.
 * `areInUse` says that the list is the one which the app is being built with.
 */
export async function pluginsForExamples(list: PluginOption, app: ResolvedConfig, areInUse = false): Promise<Plugin[]> {
  async function withoutFrameworks(option: PluginOption): Promise<Plugin[]> {
    const members = await Promise.all([await option].flat())
    const isPlugin = (one: unknown): one is Plugin => Boolean(one) && !Array.isArray(one)
    const nested = await Promise.all(members.map((one) => (Array.isArray(one) ? withoutFrameworks(one) : [])))
    const makers = members.filter((one) => isPlugin(one) && makesApp(one, app))
    const frameworks = new Set(makers.filter(isPlugin).map(makerOf))
    return members
      .flatMap((one, index) => (isPlugin(one) ? [one] : (nested[index] ?? [])))
      .filter((one) => one.name !== PLUGIN_NAME && !frameworks.has(makerOf(one)))
  }

  const plugins = await withoutFrameworks(list)
  const wholes = new Set(plugins.filter(handlesModules).flatMap((one) => wholeOf(one) || []))
  // A config file that is loaded again may still give the same object, where a package keeps one.
  const inUse = new Set<object>(app.plugins)
  return plugins
    .filter((one) => handlesModules(one) || givesPlugins(one) || wholes.has(wholeOf(one)))
    .map((one) => partOf(one, app, areInUse || inUse.has(one)))
}
