import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Plugin } from 'rollup'
import { type Client, narrowToClient, type Rendered, STYLESHEET } from './bundlers/frameworks/client'
import { filesIn, pagesAt } from './bundlers/frameworks/routes'
import { clientOfBuild, renderedIn } from './bundlers/rollup/bundle'
import { createCrawl } from './bundlers/shared/crawl'
import {
  createInstance,
  docsFolderOf,
  environmentOf,
  keyOf,
  PLUGIN_NAME,
  projectOf,
  useBundlerRoot,
} from './bundlers/shared/instance'
import { extractingTransform } from './bundlers/shared/transform'
import { type Log, writeSite } from './bundlers/shared/written-site'
import { viteHooks } from './bundlers/vite'
import type { Bundle } from './inputs/selection/bundle'
import type { Options } from './options'

/** What the integration uses of Astro's hooks. */
export interface AstroIntegration {
  name: string
  hooks: {
    'astro:config:setup'(setup: {
      command: string
      config: { root: URL; srcDir: URL; base: string }
      updateConfig(config: object): unknown
    }): void
    'astro:routes:resolved'(resolved: { routes: { pattern: string }[] }): void
    'astro:build:done'(done: { dir: URL; logger: Log }): Promise<void>
  }
}

/**
 * An Astro integration. The dev server shows the docs of all that the routes import. A build has those of the islands, the
 * scripts and the styles that browsers get, and of `sources`.
 */
export default function corndog(options: Options = {}): AstroIntegration {
  const instance = createInstance(options)
  const crawl = createCrawl(instance)
  let routes: string[] = []
  let client: Client | undefined
  let rendered: Rendered | undefined
  /** The pages, the components and the stylesheets of the server's builds. Browsers get their scripts and styles. */
  const ofPages = new Set<string>()

  const collector: Partial<Plugin> = {
    async buildEnd(error) {
      if (error) return
      if (environmentOf(this) === 'client') client = await clientOfBuild(instance, this)
      else for (const id of this.getModuleIds()) if (id.endsWith('.astro') || STYLESHEET.test(id)) ofPages.add(id)
    },
    generateBundle: {
      // Run first: Astro takes the scripts that it inlines out of the bundle.
      order: 'pre',
      handler(_, chunks) {
        if (environmentOf(this) === 'client') rendered = renderedIn(chunks)
      },
    },
  }

  function bundleNow(): Bundle {
    const ids = [...ofPages, ...(client?.modules.keys() ?? [])]
    const contentOf = (id: string) => instance.seen.get(keyOf('client', id))
    return narrowToClient(instance, { ids, contentOf }, client ?? { modules: new Map(), starts: [] }, rendered)
  }

  return {
    name: PLUGIN_NAME,
    hooks: {
      'astro:config:setup'({ command, config, updateConfig }) {
        useBundlerRoot(instance, fileURLToPath(config.root))
        const app = {
          base: config.base.replace(/\/?$/, '/'),
          inputs: () => [],
          devFiles: () => [
            ...crawl(
              filesIn(join(fileURLToPath(config.srcDir), 'pages')).files.filter((file) => file.endsWith('.astro')),
            ).keys(),
          ],
          routes: () => routes,
        }
        const hooks = command === 'dev' ? viteHooks(instance, app) : collector
        updateConfig({ vite: { plugins: [{ name: PLUGIN_NAME, ...extractingTransform(instance), ...hooks }] } })
      },
      'astro:routes:resolved'(resolved) {
        routes = resolved.routes.map(({ pattern }) => pattern)
      },
      'astro:build:done'({ dir, logger }) {
        const outputFolder = fileURLToPath(dir)
        const output = { outputFolder, docsFolder: docsFolderOf(instance, outputFolder) }
        return writeSite(
          projectOf(instance),
          { ...output, bundle: bundleNow(), routes: pagesAt(routes, instance.settings.outDir) },
          logger,
        )
      },
    },
  }
}
