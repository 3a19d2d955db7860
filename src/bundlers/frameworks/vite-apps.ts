import { join, resolve } from 'node:path'
import type { ResolvedConfig } from 'vite'
import { readOnce } from '../../disk/reading'
import type { Selector } from '../../selection/selection'
import { routesIn } from './routes'

/** What a framework that is built on Vite does in its own way. */
export interface ViteApp {
  /** It builds a server beside its client. That build gets no docs. */
  hasServer?: boolean
  /** The URL of the app's root under the dev server, where that is not Vite's `base`. */
  base?: string
  /** Where the client's imports start under the dev server. */
  inputs?(): string[]
  /** More of the app's files, which the dev server's client does not import. */
  devFiles?(): string[]
  /** The URLs of its routes. */
  routes?(): string[]
  /** Whether a module of the client also holds code that only the server runs. */
  isServerCode?(file: string): boolean
  /** Why the plain plugin does not do, if it does not. */
  advice?: string
}

interface SvelteKitApi {
  options: { kit: { outDir: string; files: { routes: string } } }
}

const SERVER_EXPORT =
  /^\s*export\s+(?:(?:async\s+)?function\s+|(?:const|let)\s+|\{[^}]{0,500}\b)(?:loader|action|middleware|headers)\b/m

/** React Router and Remix cut these exports out of a route for the browser, but the docs are read from the whole file. */
function hasLoader(file: string): boolean {
  const reading = readOnce(file)
  return 'bytes' in reading && SERVER_EXPORT.test(reading.bytes.toString())
}

/** The client's modules without those that also hold code which only the server runs. */
export function withoutServerCode(ids: string[], app: ViteApp, selector: Selector): string[] {
  return ids.filter((id) => !app.isServerCode?.(selector.ofModule(id)?.file ?? ''))
}

/** Recognises a framework by its plugins. */
export function appOf({ plugins, root }: ResolvedConfig): ViteApp {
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
  if (named(/^(?:react-router|remix)$/)) return { hasServer: true, isServerCode: hasLoader }
  const own = named(/^astro:/) ? 'astro' : named(/^nuxt:/) && 'nuxt'
  return own
    ? { hasServer: true, advice: `this framework does not serve what Vite emits; use unplugin-corndog/${own}` }
    : {}
}
