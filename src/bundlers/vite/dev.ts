import type { ServerResponse } from 'node:http'
import { join } from 'node:path'
import type { Connect, PreviewServer, ViteDevServer } from 'vite'
import { once } from '../../base/once'
import { isInside, relativePath } from '../../disk/locations'
import { isForeign } from '../../disk/ownership'
import { ENTRY_NAME, type LiveBuilder } from '../../examples/live/builder'
import type { BuildRequest } from '../../project/site-project'
import { ASSET_FOLDER } from '../../render/site-frame'
import { encodePath } from '../../render/urls'
import { decodeUrl } from '../../site/page-links'
import { pagesAt } from '../frameworks/routes'
import type { ViteApp } from '../frameworks/vite-apps'
import { answer, HEADERS, LIVE } from '../shared/dev-pages'
import { createDevSite } from '../shared/dev-site'
import { docsFolderOf, type Instance } from '../shared/instance'
import { createCrawler } from './graph'
import { isWrittenToPublic, publicFiles, servedFolderOf } from './public'

/** Prints the docs' address under Vite's own, and returns its path. */
function announce(server: ViteDevServer | PreviewServer, folder: string, appBase = server.config.base): string {
  const base = `${new URL(appBase, 'http://localhost').pathname}${encodePath(folder)}/`
  const printUrls = server.printUrls.bind(server)
  server.printUrls = () => {
    printUrls()
    const [address] = [...(server.resolvedUrls?.local ?? []), ...(server.resolvedUrls?.network ?? [])]
    if (address) server.config.logger.info(`  ➜  Docs:    ${new URL(base, address)}`)
  }
  return base
}

/** A framework may have taken its base off the URL. */
const urlOf = ({ originalUrl, url }: Connect.IncomingMessage): string => originalUrl ?? url ?? ''

/** Relative links work only under the address with its closing slash. */
function redirects(request: Connect.IncomingMessage, response: ServerResponse, base: string): boolean {
  const isBare = `${urlOf(request).split('?')[0]}/` === base
  if (isBare) response.writeHead(302, { location: base }).end()
  return isBare
}

/** Vite's middlewares that answer requests. In every version they come after those that check the origin and the host. */
const ANSWERS = /^vite(?:CachedTransform|Proxy|Base|HMRPing|ServePublic|Transform|Asset|HtmlFallback)Middleware$/

/**
 * Puts a middleware behind Vite's CORS and host checks, and before whatever else would answer. Adding it in the hook
 * itself is not enough, because Vite 5 and 6 then run it before their checks.
 */
function mountBehindChecks({ middlewares }: ViteDevServer | PreviewServer, handle: Connect.NextHandleFunction): void {
  const { stack } = middlewares
  const first = stack.findIndex((layer) => typeof layer.handle === 'function' && ANSWERS.test(layer.handle.name))
  stack.splice(first < 0 ? stack.length : first, 0, { route: '', handle })
}

/** Gives the function that Vite calls once it has added its own middlewares. */
export function servePreview(instance: Instance, server: PreviewServer, app: ViteApp): (() => void) | undefined {
  const { publicDir } = server.config
  const folder = servedFolderOf(instance, publicDir)
  const isElsewhere = instance.settings.writeTo && !isWrittenToPublic(instance, publicDir)
  if (!folder || isElsewhere || pagesAt(app.routes?.() ?? [], folder).includes('index.html')) return undefined
  const base = announce(server, folder)
  return () =>
    mountBehindChecks(server, (request, response, next) => {
      // For an app with a server of its own, Vite serves no index for a folder.
      if (server.config.appType === 'custom' && request.url === base) request.url += 'index.html'
      if (!redirects(request, response, base)) next()
    })
}

export interface DevDocs {
  /** Starts answering requests. Call it once Vite has added its own middlewares. */
  mount(): void
  isUnopened(url: string): boolean
  close(): void
}

/** Serves the docs from memory. Nothing is read or compiled until somebody opens them. */
export function serveDocs(
  instance: Instance,
  server: ViteDevServer,
  outputFolder: string,
  app: ViteApp,
  live?: LiveBuilder,
): DevDocs {
  const { root, publicDir } = server.config
  const served = servedFolderOf(instance, publicDir)
  // With `outDir: '.'` the docs would hide the app.
  const folder = served || 'docs'
  const base = announce(server, folder, app.base)
  const appBase = new URL(server.config.base, 'http://localhost').pathname
  const crawler = createCrawler(instance, server, app)
  /** The pages that have been served. One that is gone says so, and comes back by itself. */
  const opened = new Set<string>()
  const loadBuild = once(async () => (await import('./served-examples')).serveExamples(server))
  const examples: LiveBuilder | undefined = live && { ...live, build: async (job) => (await loadBuild())(job) }
  const site = createDevSite(instance, requestNow, (message) => server.config.logger.warn(message))
  server.watcher.on('all', (event, file) => site.changed(event === 'change' ? file : undefined))

  async function requestNow(): Promise<BuildRequest> {
    const bundle = await crawler.bundle()
    const pages = bundle.inputs?.flatMap(([, file]) => (file.endsWith('.html') ? relativePath(root, file) : [])) ?? []
    return {
      bundle,
      live: examples,
      outputFolder,
      docsFolder: docsFolderOf(instance, outputFolder),
      emitted: served ? [...publicFiles(publicDir, served), ...pages] : [],
      routes: pagesAt(app.routes?.() ?? [], folder),
    }
  }

  /** A route, a file of the public folder and a page in the root win their places, as they do in a build. */
  function isOfApp(path: string): boolean {
    const file = `${folder}/${path}`
    const isPage = path.endsWith('.html') && !path.startsWith(ASSET_FOLDER)
    const isInRoot = isPage && isInside(root, join(root, file)) && isForeign(join(root, file))
    return (
      isInRoot ||
      publicFiles(publicDir, folder).includes(file) ||
      (isPage && pagesAt(app.routes?.() ?? [], folder).includes(path))
    )
  }

  async function respond(
    path: string,
    query: URLSearchParams,
    response: ServerResponse,
    next: () => void,
  ): Promise<void> {
    const result = await site.having(path, query.get('page') ?? undefined)
    const page = path || `${result.index}.html`
    const { status, type, body } = answer(page, query, result, base)
    if (status === 200) opened.add(page)
    // The app may have pages, modules and assets of its own in a folder of this name.
    if (status === 404 && path !== '' && !opened.has(page) && !path.startsWith(ASSET_FOLDER)) next()
    else {
      const own = { 'content-type': type, ...HEADERS }
      for (const [name, value] of Object.entries({ ...server.config.server.headers, ...own }))
        if (value !== undefined) response.setHeader(name, value)
      response.writeHead(status).end(body)
    }
  }

  const middleware: Connect.NextHandleFunction = (request, response, next) => {
    const [pathname = '', query] = urlOf(request).split('?')
    if (`${pathname}/` === base && !isOfApp('index.html') && redirects(request, response, base)) return
    const path = decodeUrl(pathname.slice(base.length))
    const mayBeOurs =
      pathname.startsWith(base) &&
      (path === '' || path.startsWith(ASSET_FOLDER) || /\.(?:html|md|json|txt)$/.test(path))
    const passOn = (): void => {
      const own = decodeUrl(pathname.startsWith(appBase) ? pathname.slice(appBase.length - 1) : pathname)
      // The examples' entry is none of the app's, so what it leads to gets no pages.
      if (!own.includes(`/${ENTRY_NAME}.`) && crawler.sawRequest(own)) response.once('close', () => site.changed())
      next()
    }
    if (!mayBeOurs || isOfApp(path || 'index.html')) passOn()
    else {
      respond(path, new URLSearchParams(path === LIVE ? query : ''), response, passOn).catch((error) => {
        site.changed()
        next(error)
      })
    }
  }
  return { mount: () => mountBehindChecks(server, middleware), isUnopened: crawler.isUnopened, close: site.close }
}
