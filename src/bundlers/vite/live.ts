import { resolve } from 'node:path'
import type { InlineConfig, Plugin, PluginOption, ResolvedConfig, Rollup } from 'vite'
import * as vite from 'vite'
import { withSlashes } from '../../disk/locations'
import { type LiveJob, type LiveResult, SCRIPT } from '../../live/builder'
import { PLUGIN_NAME } from '../shared/instance'
import { failuresOf } from './failures'

/** The plugins that make a build into a whole app, with its routes and its server, or that leave packages out of it. */
const OF_THE_APP =
  /sveltekit|^react-router|^remix|tanstack|^vike|^nitro|cloudflare|^laravel|pwa|:dts$|external|checker/i

/** What a plugin does after the bundle is made, such as writing or uploading files, is meant for the app. */
const withoutEffects = ({ writeBundle, closeBundle, buildApp, ...hooks }: Plugin): Plugin => hooks

/** A plugin that cannot be made anew is still at work for the app. It only handles modules here, as it was configured there. */
function borrowed(plugin: Plugin): Plugin {
  const { name, enforce, resolveId, load, transform } = plugin
  return { name, enforce, resolveId, load, transform }
}

async function pluginsIn(options: PluginOption): Promise<Plugin[]> {
  const one = await options
  if (Array.isArray(one)) return (await Promise.all(one.map(pluginsIn))).flat()
  return one && 'name' in one && one.name !== PLUGIN_NAME && !OF_THE_APP.test(one.name) ? [one as Plugin] : []
}

function examplesPlugin({ entry, modules, aliases }: LiveJob, loaded: string[]): Plugin {
  const texts = new Map([...modules].map(([file, text]) => [withSlashes(file), text]))
  return {
    name: `${PLUGIN_NAME}:live`,
    enforce: 'pre',
    config: {
      // Run last, and replace what is there: a library's build leaves its framework out, and an app's has its own inputs.
      order: 'post',
      handler(config) {
        Object.assign(config, { builder: undefined, environments: undefined, input: undefined })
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

/** How the app compiles JSX, without the calls for hot updates. Vite 8 does that with Oxc, and earlier versions with esbuild. */
function jsxOf({ oxc, esbuild }: ResolvedConfig): Pick<InlineConfig, 'oxc' | 'esbuild'> {
  if (!('rolldownVersion' in vite)) return { esbuild }
  return { oxc: oxc && typeof oxc.jsx === 'object' ? { ...oxc, jsx: { ...oxc.jsx, refresh: false } } : oxc }
}

/** Builds the live examples with the app's configuration. Its file is loaded again, so that its plugins share no state with the app's. */
export async function buildWithVite(app: ResolvedConfig, job: LiveJob): Promise<LiveResult> {
  const { root, mode, configFile, inlineConfig } = app
  const { plugins: inlinePlugins, ...inline } = inlineConfig
  const file = configFile ? await vite.loadConfigFromFile({ command: 'build', mode }, configFile, root, 'silent') : null
  const { plugins: filePlugins, ...written } = file?.config ?? {}
  const inUse = (await pluginsIn(inlinePlugins)).filter(({ name }) => app.plugins.some((one) => one.name === name))
  const loaded: string[] = []
  const { dedupe, conditions, mainFields } = app.environments?.client?.resolve ?? app.resolve
  const config: InlineConfig = {
    ...vite.mergeConfig(written, inline),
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
    },
    define: app.define,
    ...jsxOf(app),
    plugins: [examplesPlugin(job, loaded), (await pluginsIn(filePlugins)).map(withoutEffects), inUse.map(borrowed)],
  }
  try {
    const outputs = [await vite.build(config)].flat().flatMap((one) => ('output' in one ? one.output : []))
    const files = outputs.map(
      (one) => [one.fileName, Buffer.from(one.type === 'chunk' ? one.code : one.source)] as const,
    )
    return { files: new Map(files), loaded, failures: [] }
  } catch (error) {
    return { files: new Map(), loaded, failures: failuresOf(error as Rollup.RollupError) }
  }
}
