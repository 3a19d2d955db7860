import { existsSync, readFileSync, statSync } from 'node:fs'
import { resolve } from 'node:path'
import type { ResolvedConfig, ViteDevServer } from 'vite'
import { relativePath } from '../disk/locations'

/** What Vite 5's module nodes and those of later environments have in common. */
interface ModuleNode {
  url: string
  id: string | null
  file: string | null
  transformResult: unknown
  importedModules: Set<ModuleNode>
}

interface Client {
  transformRequest(url: string): Promise<unknown>
  moduleGraph: {
    getModuleByUrl(url: string): Promise<ModuleNode | undefined>
    invalidateModule(node: ModuleNode): void
  }
}

const STYLESHEET = /\.(?:css|less|sass|scss|styl|stylus|pcss|postcss)(?:$|\?)/
const VITES_OWN = /^\/@vite\/|\/node_modules\/\.vite\/|\?v=\w+$/

/** The files that a build would start from. */
function entriesOf({ root, build }: ResolvedConfig): string[] {
  const entry = build.rollupOptions.input ?? (build.lib ? build.lib.entry : undefined) ?? 'index.html'
  return (typeof entry === 'string' ? [entry] : Object.values(entry)).map((file) => resolve(root, file))
}

async function urlsInPage(server: ViteDevServer, file: string, url: string): Promise<string[]> {
  const page = await server.transformIndexHtml(url, readFileSync(file, 'utf8'))
  const tags = page.replace(/<!--[\s\S]*?-->/g, '').match(/<(?:script|link)\b[^<>]*>/gi) ?? []
  return tags.flatMap((tag) => {
    const written = /\s(?:src|href)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]*))/i.exec(tag)?.slice(1).find(Boolean)
    if (
      !written ||
      /^(?:[a-z]+:|\/\/)/i.test(written) ||
      !/\s(?:type\s*=\s*["']?module|rel\s*=\s*["']?stylesheet)/i.test(tag)
    )
      return []
    const { pathname, search } = new URL(written.replaceAll('&amp;', '&'), `http://localhost${url}`)
    const { base } = server.config
    return (
      decodeURI(pathname.startsWith(base) ? pathname.slice(base.length - 1) : pathname).replace(
        /^\/@id\/(?:__x00__)?/,
        '',
      ) + search
    )
  })
}

/** Follows the app's imports under `vite dev`, whose own graph holds only what a browser has asked for, and forgets nothing. */
export interface Crawler {
  /** The ids of the modules that the entries lead to, lazy ones included. */
  modules(): Promise<string[]>
  /** Notes a request from a browser. */
  sawRequest(path: string): void
  /** Whether a module is in Vite's graph for the docs' sake alone. No page runs it, so its edits call for no reload. */
  isUnopened(url: string): boolean
}

export function createCrawler(server: ViteDevServer, entersPackages: boolean): Crawler {
  const client = (server.environments?.client ?? server) as unknown as Client
  const crawled = new Set<string>()
  const changedAt = new WeakMap<ModuleNode, number>()
  const requested = new Set<string>()
  const pathOf = (url: string): string => url.replace(/\?.*/, '')

  /** Vite's watcher misses the second of two quick edits, and one that keeps `mtime`. The imports would stay behind. */
  function refresh(node: ModuleNode): void {
    if (!node.file || !existsSync(node.file)) return
    const { ctimeMs } = statSync(node.file)
    if ((changedAt.get(node) ?? ctimeMs) !== ctimeMs) client.moduleGraph.invalidateModule(node)
    changedAt.set(node, ctimeMs)
  }

  async function load(url: string, imported?: ModuleNode): Promise<ModuleNode | undefined> {
    const known = imported ?? (await client.moduleGraph.getModuleByUrl(url).catch(() => undefined))
    if (known) refresh(known)
    if (known?.transformResult) return known
    crawled.add(pathOf(known?.url ?? url))
    // A module that does not compile keeps the imports that it had; the app's own overlay reports it.
    await client.transformRequest(url).catch(() => {})
    const node = await client.moduleGraph.getModuleByUrl(url).catch(() => undefined)
    if (node && !known) refresh(node)
    return node
  }

  return {
    async modules() {
      const ids: string[] = []
      const seen = new Set<string>()
      const visit = async (url: string, known?: ModuleNode): Promise<void> => {
        if (
          seen.has(url) ||
          VITES_OWN.test(url) ||
          (!entersPackages && /^\/(?!@fs\/)(?:.*\/)?node_modules\//.test(url))
        )
          return
        seen.add(url)
        const node = await load(url, known)
        if (!node?.id) return
        ids.push(node.id)
        // What a stylesheet imports is no module of a build.
        if (STYLESHEET.test(node.id)) return
        await Promise.all([...node.importedModules].map((imported) => imported.id && visit(imported.url, imported)))
      }
      for (const file of entriesOf(server.config)) {
        const path = relativePath(server.config.root, file)
        const url = path.startsWith('../') ? `/@fs/${file.replace(/^\//, '')}` : `/${path}`
        ids.push(file)
        const urls = file.endsWith('.html') ? await urlsInPage(server, file, url).catch(() => []) : [url]
        await Promise.all(urls.map((one) => visit(one)))
      }
      return ids
    },
    sawRequest: (path) => void requested.add(path),
    isUnopened: (url) => url.startsWith('/') && crawled.has(pathOf(url)) && !requested.has(pathOf(url)),
  }
}
