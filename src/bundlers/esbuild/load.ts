import { readFile } from 'node:fs/promises'
import { extname } from 'node:path'
import type { BuildOptions, OnLoadArgs, OnLoadResult, PluginBuild } from 'esbuild'
import { extractModule, type Instance, PLUGIN_NAME } from '../shared/instance'
import type { Stripper } from '../shared/strip'
import { afterAllPlugins } from './plugins'

/** What one instance of the plugin needs of `onLoad`. */
export interface LoadNeeds {
  instance: Instance
  watchFile: string
  stripper: Stripper | undefined
}

const instances = new WeakMap<BuildOptions, LoadNeeds[]>()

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
 * One `onLoad` for all instances. It extracts each file, strips comments, and adds a file to what esbuild watches. Only
 * an answer to this hook can add a file: from `onResolve` it takes a path, which costs the module its tsconfig. Any
 * answer keeps later plugins from the file, so ours comes after theirs.
 */
export function loadInEsbuild(build: PluginBuild, needs: LoadNeeds): void {
  const options = build.initialOptions
  const all = [...(instances.get(options) ?? []), needs]
  instances.set(options, all)
  if (all.length < (options.plugins?.filter(({ name }) => name === PLUGIN_NAME).length ?? 0)) return
  const watchFiles = all.map(({ watchFile }) => watchFile)
  const strippers = all.flatMap(({ stripper }) => stripper ?? [])
  afterAllPlugins(build, (last) =>
    last.onLoad({ filter: /./ }, async (file) => {
      for (const { instance } of file.namespace === 'file' ? all : []) await extractModule(instance, file.path)
      for (const stripper of strippers) {
        const result = await stripped(file, options, stripper)
        if (result) return { ...result, watchFiles }
      }
      return { watchFiles }
    }),
  )
}
