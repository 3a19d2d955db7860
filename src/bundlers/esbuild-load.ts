import { readFile } from 'node:fs/promises'
import { extname } from 'node:path'
import type { BuildOptions, OnLoadArgs, OnLoadResult, PluginBuild } from 'esbuild'
import { PLUGIN_NAME } from './instance'
import type { Stripper } from './strip'

/** What one instance of the plugin needs of `onLoad`. */
export interface LoadNeeds {
  watchFile: string
  stripper: Stripper | undefined
}

const instances = new WeakMap<BuildOptions, LoadNeeds[]>()

/** Each call from esbuild slows its build, so the filter names the entry points where one of them is sure to reach us. */
function loadFilter({ entryPoints = [], plugins = [] }: BuildOptions): RegExp {
  const paths = Object.values(entryPoints).map((entry) => (typeof entry === 'string' ? entry : entry.in))
  const isSure =
    plugins.every(({ name }) => name === PLUGIN_NAME) &&
    paths.length > 0 &&
    paths.every((path) => /^[^*]+\.\w+$/.test(path))
  return isSure
    ? new RegExp(`(?:${paths.map((path) => path.replace(/^.*[\\/]/, '').replace(/[^\w-]/g, '.')).join('|')})$`)
    : /./
}

/** Runs `register` as the end of the last plugin's setup, and leaves that plugin as it was. */
function afterAllPlugins(build: PluginBuild, register: (last: PluginBuild) => void): void {
  const last = build.initialOptions.plugins?.at(-1)
  if (!last || last.name === PLUGIN_NAME || !Object.getOwnPropertyDescriptor(last, 'setup')?.writable) {
    register(build)
    return
  }
  const { setup } = last
  last.setup = async (lastBuild) => {
    // A plugin object may serve several builds at once.
    const isOurs = lastBuild.initialOptions === build.initialOptions
    if (isOurs) last.setup = setup
    await setup(lastBuild)
    if (isOurs) register(lastBuild)
  }
}

async function stripped(
  { path, suffix, namespace, with: attributes }: OnLoadArgs,
  options: BuildOptions,
  stripper: Stripper,
): Promise<OnLoadResult | undefined> {
  const isData =
    attributes?.type !== undefined || !/^(?:[jt]sx?|(?:\w+-)?css)$/.test(options.loader?.[extname(path)] ?? 'js')
  if (namespace !== 'file' || isData || !stripper.filter.test(path)) return undefined
  const result = await stripper.strip(await readFile(path, 'utf8'), path + suffix)
  return result && { contents: `${result.code}\n/*# sourceMappingURL=${result.map.toUrl()} */`, loader: 'default' }
}

/**
 * Adds a file to what esbuild watches, and strips comments, in one `onLoad` for all instances. Only an answer to that
 * hook can add a file: from `onResolve` it takes a path, which costs the module its tsconfig. Any answer keeps later
 * plugins from the file, so ours comes after theirs.
 */
export function loadInEsbuild(build: PluginBuild, needs: LoadNeeds): void {
  const options = build.initialOptions
  const all = [...(instances.get(options) ?? []), needs]
  instances.set(options, all)
  if (all.length < (options.plugins?.filter(({ name }) => name === PLUGIN_NAME).length ?? 0)) return
  const watchFiles = all.map(({ watchFile }) => watchFile)
  const strippers = all.flatMap(({ stripper }) => stripper ?? [])
  afterAllPlugins(build, (last) =>
    last.onLoad({ filter: strippers.length > 0 ? /./ : loadFilter(options) }, async (file) => {
      for (const stripper of strippers) {
        const result = await stripped(file, options, stripper)
        if (result) return { ...result, watchFiles }
      }
      return { watchFiles }
    }),
  )
}
