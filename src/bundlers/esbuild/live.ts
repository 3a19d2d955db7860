import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import type { BuildFailure, Loader, Plugin, PluginBuild } from 'esbuild'
import { extensionOf } from '../../base/paths'
import { relativePath } from '../../disk/locations'
import { isPackageImport, type LiveJob, type LiveResult, SCRIPT } from '../../examples/live/builder'
import { isSingleFile } from '../../source/languages'
import { PLUGIN_NAME } from '../shared/instance'

/**
 * A plugin's work on modules. What it does around a build, such as cleaning or copying files, is meant for the app. A frame
 * has no other way to get a package, so the plugin may not leave one out.
 */
const forModules = ({ name, setup }: Plugin): Plugin => ({
  name,
  setup: (build) =>
    setup({
      ...build,
      onStart() {},
      onEnd() {},
      onResolve: (options, callback) =>
        build.onResolve(options, async (request) => {
          const found = await callback(request)
          return found?.external && isPackageImport(request.path) ? undefined : found
        }),
    }),
})

/** `copies` holds the examples that stand on the disk: the path of each copy, and the path that it stands for. */
function examplesPlugin({ modules, aliases }: LiveJob, copies: Map<string, string>, loaded: string[]): Plugin {
  const copyOf = new Map([...copies].map(([copy, file]) => [file, copy]))
  return {
    name: `${PLUGIN_NAME}:live`,
    setup(build) {
      build.onResolve({ filter: /./ }, ({ path, importer, resolveDir, kind }) => {
        const file = aliases.get(path) ?? resolve(resolveDir, path)
        if (aliases.has(path) || modules.has(file)) return { path: copyOf.get(file) ?? file }
        const home = copies.get(importer)
        return home && !path.includes(basename(home))
          ? build.resolve(path, { resolveDir: dirname(home), kind })
          : undefined
      })
      build.onLoad({ filter: /./ }, ({ path }) => {
        loaded.push(path)
        const contents = modules.get(path)
        const loader = extensionOf(path).replace('mjs', 'js') as Loader
        return contents === undefined ? undefined : { contents, loader, resolveDir: dirname(path) }
      })
    },
  }
}

/** Builds the live examples with the options of the app's build, and with its plugins other than the `bystanders`. */
export async function buildWithEsbuild(
  { esbuild, initialOptions }: PluginBuild,
  bystanders: ReadonlySet<Plugin>,
  job: LiveJob,
): Promise<LiveResult> {
  const { plugins = [], loader = {}, absWorkingDir = process.cwd() } = initialOptions
  const outdir = join(absWorkingDir, 'node_modules/.cache', PLUGIN_NAME)
  // esbuild's plugins for Vue and Svelte read a component from the disk.
  const components = [...job.modules].filter(([file]) => isSingleFile(file))
  const copies = new Map(components.map(([file]) => [join(outdir, basename(file)), file]))
  for (const [copy, file] of copies) {
    mkdirSync(outdir, { recursive: true })
    writeFileSync(copy, job.modules.get(file) ?? '')
  }
  const loaded: string[] = []
  try {
    const { outputFiles } = await esbuild.build({
      ...initialOptions,
      ...{ stdin: undefined, outfile: undefined, outbase: undefined, outExtension: undefined, globalName: undefined },
      ...{ banner: undefined, footer: undefined, publicPath: undefined, packages: undefined, external: [] },
      ...{ bundle: true, splitting: false, format: 'iife', platform: 'browser', minify: true, sourcemap: false },
      // What an example logs is part of it.
      ...{ drop: [], pure: [] },
      entryPoints: [job.entry],
      entryNames: basename(SCRIPT, '.js'),
      outdir,
      write: false,
      logLevel: 'silent',
      jsx: initialOptions.jsx === 'preserve' ? 'automatic' : initialOptions.jsx,
      // A sandboxed frame may not load a font from the site, so every asset goes into the code.
      loader: Object.fromEntries(
        Object.entries(loader).map(([type, one]) => [type, /^(?:file|copy)$/.test(one) ? 'dataurl' : one]),
      ),
      plugins: [
        examplesPlugin(job, copies, loaded),
        ...plugins.filter((one) => one.name !== PLUGIN_NAME && !bystanders.has(one)).map(forModules),
      ],
    })
    const files = outputFiles.map(({ path, contents }) => [relativePath(outdir, path), contents] as const)
    return { files: new Map(files), loaded, failures: [] }
  } catch (error) {
    const { errors } = error as Partial<BuildFailure>
    if (!errors) throw error
    const failures = errors.map(({ text, location }) => ({ message: text, file: location?.file, line: location?.line }))
    return { files: new Map(), loaded, failures }
  } finally {
    for (const copy of copies.keys()) rmSync(copy, { force: true })
  }
}
