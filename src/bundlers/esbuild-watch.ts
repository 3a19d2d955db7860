import type { BuildOptions, PluginBuild } from 'esbuild'
import { PLUGIN_NAME } from './instance'

/** The files to watch, for all the instances of the plugin in one build. */
const watched = new WeakMap<BuildOptions, string[]>()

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

/**
 * Adds a file to what esbuild watches, without changing its output. Only an answer to `onLoad` can do that: from
 * `onResolve` it takes a path, which costs the module its tsconfig. Any answer keeps later plugins from the file,
 * so ours comes after theirs.
 */
export function watchInEsbuild(build: PluginBuild, file: string): void {
  const known = watched.get(build.initialOptions)
  if (known) {
    known.push(file)
    return
  }
  const watchFiles = [file]
  watched.set(build.initialOptions, watchFiles)
  afterAllPlugins(build, (last) => last.onLoad({ filter: loadFilter(build.initialOptions) }, () => ({ watchFiles })))
}
