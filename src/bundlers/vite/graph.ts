import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Parser } from 'htmlparser2'
import type { ViteDevServer } from 'vite'
import { relativePath, withSlashes } from '../../disk/locations'
import type { Bundle } from '../../inputs/selection/bundle'
import { type Compiled, clientOf, STYLESHEET } from '../frameworks/client'
import { isFullStack, type ViteApp } from '../frameworks/vite-apps'
import { createCrawl } from '../shared/crawl'
import { inputsOf } from '../shared/inputs'
import { entersPackages, type Instance, keyOf } from '../shared/instance'
import { aliased, narrowApp } from './client'
import { createRefresher } from './refresh'
import { documentsWorkers } from './workers'

/** What Vite 5's module nodes and those of later environments have in common. */
interface ModuleNode {
  url: string
  id: string | null
  file: string | null
  transformResult: { code: string } | null
  importedModules: Set<ModuleNode>
  importers: Set<ModuleNode>
}

interface Client {
  transformRequest(url: string): Promise<unknown>
  pluginContainer: {
    resolveId(id: string, importer: string, options: object): Promise<{ id: string; external?: unknown } | null>
  }
  moduleGraph: {
    getModuleByUrl(url: string): Promise<ModuleNode | undefined>
    urlToModuleMap: Map<string, ModuleNode>
    invalidateModule(node: ModuleNode): void
  }
}

const WORKER = /["'](\/[^"'?\n]{1,500})\?worker_file\b/g
/** Any other path is a page or an endpoint of the app, about which Vite's resolver need not be asked. */
const MODULE_PATH = /^\/@|\.\w+$/
const VITES_OWN = /^\/@vite\/|\/node_modules\/\.vite\/|\?v=\w+$/

/** The files that a build would start from. */
function entriesOf(server: ViteDevServer, app: ViteApp): NonNullable<Bundle['inputs']> {
  const { build, input } = server.environments?.client.config ?? server.config
  const library = build.lib ? build.lib.entry : undefined
  return inputsOf(app.inputs?.() ?? build.rollupOptions.input ?? library ?? input ?? 'index.html', server.config.root)
}

/** With `experimental.bundledDev`, the client has no module graph to follow. */
const isBundled = (server: ViteDevServer): boolean => Boolean(server.environments?.client.config.isBundled)

const withoutBase = (path: string, { config: { base } }: ViteDevServer): string =>
  path.startsWith(base) ? path.slice(base.length - 1) : path

/** The URL by which Vite's graph knows a module that has no file. */
const unwrapped = (url: string): string => url.replace(/^\/@id\/(?:__x00__)?/, '')

async function urlsInPage(server: ViteDevServer, file: string, url: string): Promise<string[]> {
  const written = readFileSync(file, 'utf8')
  const page = isBundled(server) ? written : await server.transformIndexHtml(url, written)
  const urls: (string | undefined)[] = []
  new Parser({
    onopentag(name, { type, rel, src, href }) {
      if (name === 'script' && type === 'module') urls.push(src)
      else if (name === 'link' && /\bstylesheet\b/i.test(rel ?? '')) urls.push(href)
    },
  }).end(page)
  return urls.flatMap((written) => {
    if (!written || /^(?:[a-z]+:|\/\/)/i.test(written)) return []
    const { pathname, search } = new URL(written, `http://localhost${url}`)
    return unwrapped(withoutBase(decodeURI(pathname), server)) + search
  })
}

/** Follows the app's imports under `vite dev`, whose own graph holds only what a browser has asked for, and forgets nothing. */
export interface Crawler {
  /** The modules that the entries lead to, lazy ones included. */
  bundle(): Promise<Bundle>
  /** Notes a request from a browser, and says whether it may add modules. */
  sawRequest(path: string): boolean
  /** Whether a module is in Vite's graph for the docs' sake alone. No page runs it, so its edits call for no reload. */
  isUnopened(url: string): boolean
}

export function createCrawler(instance: Instance, server: ViteDevServer, app: ViteApp): Crawler {
  const client = (server.environments?.client ?? server) as unknown as Client
  const crawled = new Set<string>()
  const refresh = createRefresher((node: ModuleNode) => client.moduleGraph.invalidateModule(node))
  const requested = new Set<string>()
  /** The requests that were for no import of another module. */
  const opening = new Set<string>()
  let followsRequests = false
  const pathOf = (url: string): string => url.replace(/\?.*/, '')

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

  const nodeAt = (url: string): Promise<ModuleNode | undefined> =>
    client.moduleGraph.getModuleByUrl(unwrapped(url)).catch(() => undefined)

  const isImported = (url: string): boolean => Boolean(client.moduleGraph.urlToModuleMap.get(url)?.importers.size)

  /** The modules that a server's own pages have had browsers load. */
  async function openedModules(): Promise<ModuleNode[]> {
    const nodes = await Promise.all([...opening].map(nodeAt))
    return nodes.flatMap((node) => node || [])
  }

  const resolveImport: Bundle['resolve'] = async (specifier, importer) => {
    // `scan` keeps Vite from taking a package that only types come from for a new dependency, and reloading the app.
    const found = await client.pluginContainer.resolveId(specifier, importer, { scan: true })
    return found ? { id: found.id, isExternal: Boolean(found.external) } : undefined
  }

  /** An input that names no file is a virtual module's id, or a specifier. `path` is from the root. */
  async function urlOfVirtual(path: string, file: string): Promise<string> {
    for (const id of [path, `/${path}`, file]) if (await nodeAt(id)) return id
    return path
  }

  const crawl = createCrawl(instance)
  let withWorkers: Promise<boolean> | undefined

  return {
    async bundle() {
      withWorkers ??= documentsWorkers(server.config)
      const followsWorkers = await withWorkers
      const ids: string[] = []
      const seen = new Set<string>()
      const compiled: Compiled[] = []
      const starts: string[] = []
      /** A framework's entry may be virtual or lie in its package. `isOutside` holds until a file of the app is reached. */
      const visit = async (url: string, known?: ModuleNode, isOutside = false): Promise<void> => {
        const isSkipped = isOutside
          ? VITES_OWN.test(pathOf(url))
          : VITES_OWN.test(url) || (!entersPackages(instance) && /^\/(?!@fs\/)(?:.*\/)?node_modules\//.test(url))
        if (seen.has(url) || isSkipped) return
        seen.add(url)
        const node = await load(url, known)
        if (!node?.id) return
        ids.push(node.id)
        const imported = [...node.importedModules].flatMap(({ id }) => id ?? [])
        compiled.push({ id: node.id, code: node.transformResult?.code, imported })
        // What a stylesheet imports is no module of a build.
        if (STYLESHEET.test(node.id)) return
        for (const [, worker = ''] of (followsWorkers && node.transformResult?.code.matchAll(WORKER)) || [])
          await start(withoutBase(worker, server))
        const staysOutside = isOutside && !existsSync(instance.selector.ofModule(node.id)?.file ?? '')
        await Promise.all([...node.importedModules].map((one) => one.id && visit(one.url, one, staysOutside)))
      }
      const start = async (url: string, isOutside = false): Promise<void> => {
        await visit(url, undefined, isOutside)
        starts.push((await nodeAt(url))?.id ?? url)
      }
      const inputs = entriesOf(server, app)
      for (const [, file] of inputs) {
        const path = relativePath(server.config.root, file)
        const url = path.startsWith('../') ? `/@fs/${withSlashes(file).replace(/^\//, '')}` : `/${path}`
        if (file.endsWith('.html') || !isFullStack(server.config, app)) ids.push(file)
        const urls = file.endsWith('.html') ? await urlsInPage(server, file, url).catch(() => []) : [url]
        const files = urls.map((one) => (one.startsWith('/@fs/') ? file : join(server.config.root, pathOf(one))))
        if (isBundled(server)) ids.push(...crawl(files, (one) => aliased(server.config, one)).keys())
        else if (app.inputs || file.endsWith('.html')) await Promise.all(urls.map((one) => start(one)))
        else await start(existsSync(file) ? url : await urlOfVirtual(path, file), isFullStack(server.config, app))
      }
      followsRequests = Boolean(app.addsInputs) || (!app.devFiles && !inputs.some(([, file]) => existsSync(file)))
      for (const { url } of followsRequests ? await openedModules() : []) await start(url)
      const bundle: Bundle = {
        ids: [...ids, ...(app.devFiles?.() ?? []).map(withSlashes)],
        inputs,
        contentOf: (id) => instance.seen.get(keyOf(server.environments ? 'client' : '', id)),
        resolve: isBundled(server) ? undefined : resolveImport,
      }
      if (!isFullStack(server.config, app)) return bundle
      const idAt = async (url: string): Promise<string | undefined> =>
        (await nodeAt(withoutBase(url, server)))?.id ?? undefined
      return narrowApp(instance, server.config, app, {
        bundle,
        client: await clientOf(instance, compiled, starts, idAt),
      })
    },
    sawRequest(path) {
      if (requested.has(path)) return false
      requested.add(path)
      if (!MODULE_PATH.test(path) || VITES_OWN.test(path)) return false
      if (!isImported(path)) opening.add(path)
      return followsRequests
    },
    isUnopened: (url) => url.startsWith('/') && crawled.has(pathOf(url)) && !requested.has(pathOf(url)),
  }
}
