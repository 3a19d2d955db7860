import { resolve } from 'node:path'
import type { Plugin, ResolvedConfig } from 'vite'
import { isInside } from '../disk/locations'
import { type Instance, PLUGIN_NAME, useBundlerRoot } from './instance'
import { rollupHooks } from './rollup'
import type { DevDocs } from './vite-dev'
import { publicFiles } from './vite-public'

type BuildConfig = Pick<ResolvedConfig, 'build' | 'root' | 'publicDir'>

function outputFolderOf({ build, root }: BuildConfig): string {
  return resolve(root, [build.rollupOptions.output].flat()[0]?.dir ?? build.outDir)
}

export function viteHooks(instance: Instance): Partial<Plugin> {
  let config: ResolvedConfig
  let dev: DevDocs | undefined
  const configOf = (context: object): BuildConfig =>
    (context as { environment?: { config: BuildConfig } }).environment?.config ?? config
  const hooks = rollupHooks(instance, {
    output(context) {
      const { build, root, publicDir } = configOf(context)
      const outputFolder = outputFolderOf(configOf(context))
      return {
        outputFolder,
        emitted: build.write && build.copyPublicDir ? publicFiles(publicDir, instance.settings.outDir) : [],
        willBeEmptied: build.write && (build.emptyOutDir ?? (outputFolder !== root && isInside(root, outputFolder))),
      }
    },
    info: (message) => config.logger.info(`${PLUGIN_NAME}: ${message}`),
  }) as Partial<Plugin>
  const { buildEnd } = hooks

  function openedAmong<T extends { url: string }>(modules: T[]): T[] | undefined {
    const opened = modules.filter(({ url }) => !dev?.isUnopened(url))
    return opened.length < modules.length ? opened : undefined
  }

  return {
    ...hooks,
    // One instance for all environments, so that those with one output folder get one site.
    sharedDuringBuild: true,
    configResolved(resolved) {
      config = resolved
      useBundlerRoot(instance, resolved.root)
    },
    async configureServer(server) {
      dev?.close()
      dev = (await import('./vite-dev')).serveDocs(instance, server, outputFolderOf(config))
      server.httpServer?.once('close', dev.close)
      return dev.mount
    },
    configurePreviewServer: async (server) => (await import('./vite-dev')).servePreview(instance, server),
    hotUpdate({ modules }) {
      return this.environment.name === 'client' ? openedAmong(modules) : undefined
    },
    // Vite 5 has this hook in place of the one above.
    handleHotUpdate: ({ modules }) => openedAmong(modules),
    buildEnd(error) {
      // The dev server calls this hook too, when it closes.
      return config.command === 'build' && typeof buildEnd === 'function' ? buildEnd.call(this, error) : undefined
    },
  }
}
