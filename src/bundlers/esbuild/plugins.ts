import type { OnLoadArgs, OnLoadResult, Plugin, PluginBuild } from 'esbuild'
import { PLUGIN_NAME } from '../shared/instance'

// esbuild runs callbacks in the order in which plugins register them, and shows no plugin what another has loaded. The
// only way around either is to take part in the `setup` of the plugins that come after ours.

/** Has `wrapper` run in place of a plugin's `setup` in one build, and then leaves the plugin as it was. */
function wrapSetup(
  plugin: Plugin,
  build: PluginBuild,
  wrapper: (setup: Plugin['setup'], itsBuild: PluginBuild) => Promise<void> | void,
): boolean {
  if (plugin.name === PLUGIN_NAME || !Object.getOwnPropertyDescriptor(plugin, 'setup')?.writable) return false
  const { setup } = plugin
  plugin.setup = (itsBuild) => {
    // A plugin object may serve several builds at once.
    if (itsBuild.initialOptions !== build.initialOptions) return setup(itsBuild)
    plugin.setup = setup
    return wrapper(setup, itsBuild)
  }
  return true
}

/** Runs `register` at the end of the last plugin's setup, or at once if ours is the last. */
export function afterAllPlugins(build: PluginBuild, register: (last: PluginBuild) => void): void {
  const last = build.initialOptions.plugins?.at(-1)
  const isWrapped =
    last &&
    wrapSetup(last, build, async (setup, itsBuild) => {
      await setup(itsBuild)
      register(itsBuild)
    })
  if (!isWrapped) register(build)
}

function laterPlugins({ initialOptions: { plugins = [] } }: PluginBuild): Plugin[] {
  const last = plugins.findLastIndex(({ name }) => name === PLUGIN_NAME)
  return last < 0 ? [] : plugins.slice(last + 1)
}

/** The plugins after ours that neither resolve nor load. The set is complete once esbuild has set them all up. */
export function findBystanders(build: PluginBuild): ReadonlySet<Plugin> {
  const bystanders = new Set<Plugin>()
  for (const plugin of laterPlugins(build)) {
    wrapSetup(plugin, build, (setup, itsBuild) => {
      bystanders.add(plugin)
      const noting =
        <Given extends unknown[]>(register: (...given: Given) => void) =>
        (...given: Given): void => {
          bystanders.delete(plugin)
          register(...given)
        }
      return setup({ ...itsBuild, onResolve: noting(itsBuild.onResolve), onLoad: noting(itsBuild.onLoad) })
    })
  }
  return bystanders
}

/** Tells `listener` what the plugins after ours load. Their answers reach esbuild unchanged. */
export function observeLaterLoads(
  build: PluginBuild,
  listener: (file: OnLoadArgs, result: OnLoadResult) => Promise<void>,
): void {
  for (const plugin of laterPlugins(build)) {
    wrapSetup(plugin, build, (setup, itsBuild) =>
      setup({
        ...itsBuild,
        onLoad: (options, callback) =>
          itsBuild.onLoad(options, async (file) => {
            const result = await callback(file)
            if (result) await listener(file, result)
            return result
          }),
      }),
    )
  }
}
