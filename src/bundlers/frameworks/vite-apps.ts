import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import type { ResolvedConfig } from 'vite'
import type { ViteApp } from './app'
import { type SvelteKitApi, svelteKitApp } from './sveltekit'

export type { ViteApp }

interface ReactRoute {
  file: string
  path?: string
  parentId?: string
}

/** What React Router adds to Vite's config. */
interface ReactRouterConfig {
  __reactRouterPluginContext?: {
    entryClientFilePath: string
    reactRouterConfig: { appDirectory: string; routes: Record<string, ReactRoute> }
  }
}

function reactRouterApp({ __reactRouterPluginContext: context }: ReactRouterConfig): ViteApp {
  if (!context) return { hasServer: true, inputs: () => [], addsInputs: true }
  const { appDirectory, routes } = context.reactRouterConfig
  const urlOf = ({ path, parentId = '' }: ReactRoute): string => {
    const parent = routes[parentId]
    return path?.startsWith('/') ? path : `${parent ? urlOf(parent) : ''}${path ? `/${path}` : ''}`
  }
  return {
    hasServer: true,
    inputs: () => [
      context.entryClientFilePath,
      ...Object.values(routes).map(({ file }) => resolve(appDirectory, file)),
    ],
    addsInputs: true,
    routes: () => Object.values(routes).map((route) => urlOf(route).replace(/\/\*$/, '')),
  }
}

/** TanStack Start lists its routes in a global. A `(group)` and a `_layout` in a route's id are no part of its URL. */
const tanStackRoutes = (): string[] =>
  Object.keys((globalThis as { TSS_ROUTES_MANIFEST?: object }).TSS_ROUTES_MANIFEST ?? {}).map((id) =>
    id.replace(/\/(?:\([^/]*\)|_[^/]*)(?=\/|$)|_(?=\/|$)|\/\$$/g, ''),
  )

type Environment = ResolvedConfig['environments'][string]

const hasInput = ({ build, input }: Environment): boolean =>
  Boolean(input || build.rollupOptions.input || build.lib || typeof build.ssr === 'string')

/** Whether an app has a server beside its client: by its framework, or by the environments that Vite builds. */
export function isFullStack({ builder, environments = {} }: ResolvedConfig, app: ViteApp): boolean {
  const isBuilt = Object.values(environments).some((one) => one.consumer === 'server' && hasInput(one))
  return Boolean(app.hasServer || (builder && isBuilt))
}

/** Whether there is a client to build. An app that is a server and no more has none. */
export function hasClient({ environments = {}, root }: ResolvedConfig, app: ViteApp): boolean {
  const isBuilt = Object.values(environments).some((one) => one.consumer === 'client' && hasInput(one))
  return Boolean(app.hasServer) || isBuilt || existsSync(join(root, 'index.html'))
}

/** Recognises a framework by its plugins. An app that is not recognised may have a server all the same. */
export function appOf(config: ResolvedConfig): ViteApp {
  const { plugins, root } = config
  const named = (pattern: RegExp): (typeof plugins)[number] | undefined =>
    plugins.find(({ name }) => pattern.test(name))
  const kit = named(/^vite-plugin-sveltekit-setup$/)?.api as SvelteKitApi | undefined
  if (kit?.options) return svelteKitApp(kit, root)
  if (named(/^(?:react-router|remix)$/)) return reactRouterApp(config as ReactRouterConfig)
  if (named(/^tanstack-start-core:/)) return { hasServer: true, routes: tanStackRoutes }
  const own = named(/^astro:/) ? 'astro' : named(/^nuxt:/) && 'nuxt'
  return own
    ? { hasServer: true, advice: `this framework does not serve what Vite emits; use unplugin-corndog/${own}` }
    : {}
}
