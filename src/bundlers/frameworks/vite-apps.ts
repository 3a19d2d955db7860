import { join, resolve } from 'node:path'
import type { ResolvedConfig } from 'vite'
import { routesIn } from './routes'

/** What a framework that is built on Vite does in its own way. */
export interface ViteApp {
  /** It builds a server beside its client. That build gets no docs. */
  hasServer?: boolean
  /** The URL of the app's root under the dev server, where that is not Vite's `base`. */
  base?: string
  /** Where the client's imports start under the dev server. */
  inputs?(): string[]
  /** `inputs` may lack some, such as the routes that were added after the server started. */
  addsInputs?: boolean
  /** More of the app's files, which the dev server's client does not import. */
  devFiles?(): string[]
  /** The modules from which it cuts the server's code before a browser gets them. */
  routeModules?(): string[]
  /** The URLs of its routes. */
  routes?(): string[]
  /** Why the plain plugin does not do, if it does not. */
  advice?: string
}

interface SvelteKitApi {
  options: { kit: { outDir: string; files: { routes: string } } }
}

/** What React Router adds to Vite's config. */
interface ReactRouterConfig {
  __reactRouterPluginContext?: {
    entryClientFilePath: string
    reactRouterConfig: { appDirectory: string; routes: Record<string, { file: string }> }
  }
}

function reactRouterInputs(config: ResolvedConfig & ReactRouterConfig): string[] {
  const context = config.__reactRouterPluginContext
  if (!context) return []
  const { appDirectory, routes } = context.reactRouterConfig
  return [context.entryClientFilePath, ...Object.values(routes).map(({ file }) => resolve(appDirectory, file))]
}

/** Whether an app has a server beside its client: by its framework, or by an environment that Vite builds for one. */
export function isFullStack({ builder, environments = {} }: ResolvedConfig, app: ViteApp): boolean {
  const servers = Object.values(environments).filter(({ consumer }) => consumer === 'server')
  const isBuilt = servers.some(({ build }) => build.rollupOptions.input || typeof build.ssr === 'string')
  return Boolean(app.hasServer || (builder && isBuilt))
}

/** Recognises a framework by its plugins. */
export function appOf(config: ResolvedConfig): ViteApp {
  const { plugins, root } = config
  const named = (pattern: RegExp): (typeof plugins)[number] | undefined =>
    plugins.find(({ name }) => pattern.test(name))
  const { kit } = (named(/^vite-plugin-sveltekit-setup$/)?.api as SvelteKitApi | undefined)?.options ?? {}
  if (kit) {
    return {
      hasServer: true,
      inputs: () => [join(resolve(root, kit.outDir), 'generated/client/app.js')],
      routes: () => routesIn(resolve(root, kit.files.routes), /\/\+(?:page|server)\b[^/]*$/),
    }
  }
  if (named(/^(?:react-router|remix)$/)) {
    const inputs = (): string[] => reactRouterInputs(config)
    return { hasServer: true, inputs, routeModules: inputs, addsInputs: true }
  }
  const own = named(/^astro:/) ? 'astro' : named(/^nuxt:/) && 'nuxt'
  return own
    ? { hasServer: true, advice: `this framework does not serve what Vite emits; use unplugin-corndog/${own}` }
    : {}
}
