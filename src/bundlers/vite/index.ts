import { resolve } from 'node:path'
import type { Plugin, ResolvedConfig } from 'vite'
import { isInside } from '../../disk/locations'
import type { LiveBuilder } from '../../examples/live/builder'
import { pagesAt } from '../frameworks/routes'
import { appOf, hasClient, isFullStack, type ViteApp } from '../frameworks/vite-apps'
import { rollupHooks } from '../rollup'
import { renderedIn } from '../rollup/bundle'
import { docsFolderOf, environmentOf, type Instance, PLUGIN_NAME, useBundlerRoot } from '../shared/instance'
import { narrowApp } from './client'
import type { DevDocs } from './dev'
import { isWrittenToPublic, publicFiles, servedFolderOf } from './public'
import { sidesOf } from './sides'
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

  /** Of an app with a server, only the client has docs. Those of a server alone must not reach a public folder. */
  function isPrivate({ build, publicDir }: BuildConfig): boolean {
    const isShared = settings.writeTo && (config.builder || isWrittenToPublic(instance, publicDir))
    return Boolean(build.ssr && ((isFullStack(config, app) && hasClient(config, app)) || isShared))
  }

  /** A framework's service worker is in the site of its client. */
  const isServiceWorker = (context: object): boolean =>
    Boolean(app.workers) && !/^(?:client|)$/.test(environmentOf(context))

  /** The site would hide a route of the app at its own address, and only a known framework shows its routes. */
  function notesOnRoutes(): string[] {
    const isServed = !settings.writeTo || isWrittenToPublic(instance, config.publicDir)
    return isFullStack(config, app) && !app.routes && isServed && instance.options.outDir === undefined
      ? [
          `The app's routes are not known. If it has one under /${servedFolderOf(instance, config.publicDir)}, set outDir.`,
        ]
      : []
  }

  // Astro and Nuxt configure Vite in code that cannot be run a second time.
  const live: LiveBuilder | undefined = given
    ? undefined
    : {
        build: async (job) => (await import('./live')).buildWithVite(config, job),
        isServerCode: (file, codes) =>
          isFullStack(config, app) && Boolean(app.serverFiles?.()(file) || sidesOf(instance).isServerCode(file, codes)),
        revision: () => (isFullStack(config, app) ? sidesOf(instance).revision() : 0),
      }

  const hooks = rollupHooks(instance, {
    live,
    skips: (context) =>
      config.command !== 'build' || isWorkerOfSite(config) || isServiceWorker(context) || isPrivate(configOf(context)),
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
    narrow(build, redo) {
      if (live) sidesOf(instance).noteClient(build.client, build.rendered, redo)
      return { ...narrowApp(instance, config, app, build), notes: notesOnRoutes() }
    },
    async skipped(context, chunks) {
      if (live && isFullStack(config, app) && configOf(context).build.ssr)
        await sidesOf(instance).noteServer(context, renderedIn(chunks))
    },
    info: given?.inform ?? ((message) => config.logger.info(`${PLUGIN_NAME}: ${message}`)),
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
      for (const note of notesOnRoutes()) config.logger.info(`${PLUGIN_NAME}: ${note}`)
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
