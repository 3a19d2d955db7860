import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Plugin } from 'rollup'
import { type Client, narrowToClient } from './bundlers/frameworks/client'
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
import type { Options } from './options'
import type { Bundle } from './selection/bundle'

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
 * An Astro integration. The dev server shows the docs of all that the routes import. A build has those of the islands and
 * the scripts that browsers get, and of `sources`.
 */
export default function corndog(options: Options = {}): AstroIntegration {
  const instance = createInstance(options)
  const crawl = createCrawl(instance)
  let routes: string[] = []
  let client: Client | undefined
  let bundle: Bundle = { ids: [], parts: new Map() }

  const collector: Partial<Plugin> = {
    async buildEnd(error) {
      client = !error && environmentOf(this) === 'client' ? await clientOfBuild(instance, this) : undefined
    },
    generateBundle: {
      // Run first: Astro takes the scripts that it inlines out of the bundle.
      order: 'pre',
      handler(_, chunks) {
        if (!client) return
        // The file of a component's script also holds its front matter, which only the server runs.
        const ids = [...client.modules.keys()].filter((id) => !/\.astro(?:\?|$)/.test(id))
        const contentOf = (id: string) => instance.seen.get(keyOf('client', id))
        bundle = narrowToClient(instance, { ids, contentOf }, client, renderedIn(chunks))
      },
    },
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
          { ...output, bundle, routes: pagesAt(routes, instance.settings.outDir) },
          logger,
        )
      },
    },
  }
}
