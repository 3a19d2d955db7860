import { resolve } from 'node:path'
import type { InlineConfig, Plugin, ResolvedConfig, Rollup } from 'vite'
import * as vite from 'vite'
import { withSlashes } from '../../disk/locations'
import { type LiveJob, type LiveResult, SCRIPT } from '../../examples/live/builder'
import { PLUGIN_NAME } from '../shared/instance'
import { failuresOf } from './failures'
import { pluginsForExamples } from './live-plugins'

function examplesPlugin({ entry, modules, aliases }: LiveJob, app: ResolvedConfig, loaded: string[]): Plugin {
  const texts = new Map([...modules].map(([file, text]) => [withSlashes(file), text]))
  return {
    name: `${PLUGIN_NAME}:live`,
    enforce: 'pre',
    config: {
      // Run last, and replace what is there: a library's build leaves its framework out, and an app's has its own inputs.
      order: 'post',
      handler(config) {
        Object.assign(config, { builder: undefined, environments: undefined, input: undefined })
        // A plugin that is left out may have had a say in the app's styles.
        config.css = app.css
        // What an example logs is part of it.
        if (config.esbuild) config.esbuild = { ...config.esbuild, drop: [], pure: [] }
        config.build = {
          write: false,
          emptyOutDir: false,
          copyPublicDir: false,
          reportCompressedSize: false,
          modulePreload: false,
          cssCodeSplit: false,
          // A sandboxed frame may not load a font from the site, so every asset goes into the code.
          assetsInlineLimit: () => true,
          rollupOptions: {
            input: entry,
            output: {
              format: 'iife',
              // Rolldown does this by itself, and warns when it is told to.
              ...(!('rolldownVersion' in vite) && { inlineDynamicImports: true }),
              entryFileNames: SCRIPT,
              assetFileNames: '[name][extname]',
            },
          },
        }
      },
    },
    resolveId(id, importer) {
      const file = withSlashes(importer && id.startsWith('.') ? resolve(importer, '..', id) : id)
      return texts.has(file) ? file : aliases.has(id) ? withSlashes(aliases.get(id) ?? id) : undefined
    },
    load(id) {
      loaded.push(id)
      return texts.get(id)
    },
  }
}

/** Builds the live examples with the app's configuration. Its file is loaded again, so that its plugins share no state with the app's. */
export async function buildWithVite(app: ResolvedConfig, job: LiveJob): Promise<LiveResult> {
  const { root, mode, configFile, inlineConfig } = app
  const { plugins: inlinePlugins, ...inline } = inlineConfig
  const file = configFile ? await vite.loadConfigFromFile({ command: 'build', mode }, configFile, root, 'silent') : null
  const { plugins: filePlugins, ...written } = file?.config ?? {}
  const loaded: string[] = []
  const { dedupe, conditions, mainFields, extensions } = app.environments?.client?.resolve ?? app.resolve
  const { worker, ...merged }: InlineConfig = vite.mergeConfig(written, inline)
  const config: InlineConfig = {
    ...merged,
    root,
    mode,
    base: './',
    configFile: false,
    logLevel: 'silent',
    customLogger: undefined,
    // These hold what the plugins that are left out have added, such as SvelteKit's `$lib`.
    resolve: {
      ...written.resolve,
      ...inline.resolve,
      alias: app.resolve.alias,
      dedupe,
      conditions,
      mainFields,
      extensions,
    },
    define: app.define,
    // Vite 8 compiles JSX with Oxc, and earlier versions with esbuild.
    ...('rolldownVersion' in vite ? { oxc: app.oxc } : { esbuild: app.esbuild }),
    envPrefix: app.envPrefix,
    worker: { ...worker, plugins: worker?.plugins && (() => [pluginsForExamples(worker.plugins?.(), app)]) },
    plugins: [
      examplesPlugin(job, app, loaded),
      pluginsForExamples(filePlugins, app),
      pluginsForExamples(inlinePlugins, app, true),
    ],
  }
  try {
    const outputs = [await vite.build(config)].flat().flatMap((one) => ('output' in one ? one.output : []))
    const files = outputs.map(
      (one) => [one.fileName, Buffer.from(one.type === 'chunk' ? one.code : one.source)] as const,
    )
    const modules = outputs.flatMap((one) => (one.type === 'chunk' ? Object.entries(one.modules) : []))
    return { files: new Map(files), loaded, rendered: modules.map(([id, { code }]) => [id, code ?? '']), failures: [] }
  } catch (error) {
    return { files: new Map(), loaded, failures: failuresOf(error as Rollup.RollupError) }
  }
}
