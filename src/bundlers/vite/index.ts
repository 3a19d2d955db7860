import { resolve } from 'node:path'
import type { Plugin, ResolvedConfig } from 'vite'
import { isInside } from '../../disk/locations'
import type { LiveBuilder } from '../../live/builder'
import { pagesAt } from '../frameworks/routes'
import { appOf, isFullStack, type ViteApp } from '../frameworks/vite-apps'
import { rollupHooks } from '../rollup'
import { docsFolderOf, type Instance, PLUGIN_NAME, useBundlerRoot } from '../shared/instance'
import type { DevDocs } from './dev'
import { publicFiles, servedFolderOf } from './public'
import { addWorker, isWorkerOfSite, withWorkers } from './workers'

type BuildConfig = Pick<ResolvedConfig, 'build' | 'root' | 'publicDir'>

function outputFolderOf({ build, root }: BuildConfig): string {
  return resolve(root, [build.rollupOptions.output].flat()[0]?.dir ?? build.outDir)
}

/** `given` describes the app, where a framework's own entry point makes the plugin. */
export function viteHooks(instance: Instance, given?: ViteApp): Partial<Plugin> {
  const { settings } = instance
  let config: ResolvedConfig
  let app: ViteApp = {}
  let dev: DevDocs | undefined
  const configOf = (context: object): BuildConfig =>
    (context as { environment?: { config: BuildConfig } }).environment?.config ?? config

  /** A server's docs go into the server's own folder. They must not reach one that the public is served from. */
  function isPrivate({ build, publicDir }: BuildConfig): boolean {
    const isShared =
      settings.writeTo && (config.builder || (publicDir && isInside(publicDir, docsFolderOf(instance, ''))))
    return Boolean(build.ssr && (app.hasServer || isShared))
  }

  // Astro and Nuxt configure Vite in code that cannot be run a second time.
  const live: LiveBuilder | undefined = given
    ? undefined
    : {
        build: async (job) => (await import('./live')).buildWithVite(config, job),
        isServerFile: (file) => Boolean(app.routeModules?.().includes(file)),
      }

  const hooks = rollupHooks(instance, {
    live,
    skips: (context) => config.command !== 'build' || isWorkerOfSite(config) || isPrivate(configOf(context)),
    output(context) {
      const { build, root, publicDir } = configOf(context)
      const outputFolder = outputFolderOf(configOf(context))
      const isEmptied = build.write && (build.emptyOutDir ?? (outputFolder !== root && isInside(root, outputFolder)))
      return {
        outputFolder,
        emitted: build.write && build.copyPublicDir ? publicFiles(publicDir, settings.outDir) : [],
        routes: pagesAt(app.routes?.() ?? [], servedFolderOf(instance, publicDir)),
        willBeEmptied: isEmptied && isInside(outputFolder, docsFolderOf(instance, outputFolder)),
      }
    },
    modules: (ids) => withWorkers(config.root, ids),
    isClient: (context) => isFullStack(config, app) && !configOf(context).build.ssr,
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
      app = given ?? appOf(resolved)
      useBundlerRoot(instance, resolved.root)
      if (app.advice) resolved.logger.warnOnce(`${PLUGIN_NAME}: ${app.advice}`)
    },
    async configureServer(server) {
      dev?.close()
      const docs = (await import('./dev')).serveDocs(instance, server, outputFolderOf(config), app, live)
      dev = docs
      // In middleware mode there is no HTTP server whose end could be heard.
      const { close } = server
      server.close = () => {
        docs.close()
        return close.call(server)
      }
      return docs.mount
    },
    configurePreviewServer: async (server) => (await import('./dev')).servePreview(instance, server, app),
    hotUpdate({ modules }) {
      return this.environment.name === 'client' ? openedAmong(modules) : undefined
    },
    // Vite 5 has this hook in place of the one above.
    handleHotUpdate: ({ modules }) => openedAmong(modules),
    buildEnd(error) {
      const ids = isWorkerOfSite(config) && !error ? [...this.getModuleIds()] : []
      const entry = ids.find((id) => this.getModuleInfo(id)?.isEntry)
      if (entry) addWorker(config.root, entry, ids)
      return typeof buildEnd === 'function' ? buildEnd.call(this, error) : undefined
    },
  }
}
