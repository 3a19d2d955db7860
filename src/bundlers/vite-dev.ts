import { existsSync } from 'node:fs'
import type { IncomingMessage, ServerResponse } from 'node:http'
import { join } from 'node:path'
import type { Connect, PreviewServer, ViteDevServer } from 'vite'
import { isInside } from '../disk/locations'
import { watchChanges } from '../disk/watch'
import { formatDiagnostic } from '../model/diagnostic'
import type { ProjectBuild } from '../project/site-project'
import { ASSET_FOLDER } from '../render/site-frame'
import { encodePath } from '../render/urls'
import { decodeUrl } from '../site/page-links'
import { answer, LIVE } from './dev-pages'
import { type Instance, PLUGIN_NAME, projectOf } from './instance'
import { createCrawler } from './vite-graph'
import { publicFiles } from './vite-public'

/** Prints the docs' address under Vite's own, and returns its path. */
function announce(server: ViteDevServer | PreviewServer, folder: string): string {
  const base = `${new URL(server.config.base, 'http://localhost').pathname}${encodePath(folder)}/`
  const printUrls = server.printUrls.bind(server)
  server.printUrls = () => {
    printUrls()
    const [address] = [...(server.resolvedUrls?.local ?? []), ...(server.resolvedUrls?.network ?? [])]
    if (address) server.config.logger.info(`  ➜  Docs:    ${new URL(base, address)}`)
  }
  return base
}

/** Relative links work only under the address with its closing slash. */
function redirects(request: IncomingMessage, response: ServerResponse, base: string): boolean {
  const isBare = `${request.url?.split('?')[0]}/` === base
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
export function servePreview({ settings }: Instance, server: PreviewServer): (() => void) | undefined {
  if (!settings.outDir) return undefined
  const base = announce(server, settings.outDir)
  return () => mountBehindChecks(server, (request, response, next) => redirects(request, response, base) || next())
}

export interface DevDocs {
  /** Starts answering requests. Call it once Vite has added its own middlewares. */
  mount(): void
  isUnopened(url: string): boolean
  close(): void
}

/** Serves the docs from memory. Nothing is read or compiled until somebody opens them. */
export function serveDocs(instance: Instance, server: ViteDevServer, outputFolder: string): DevDocs {
  const { settings } = instance
  // With `outDir: '.'` the docs would hide the app.
  const base = announce(server, settings.outDir || 'docs')
  const appBase = new URL(server.config.base, 'http://localhost').pathname
  const project = projectOf(instance)
  const crawler = createCrawler(instance, server)
  let latest: Promise<ProjectBuild> | undefined
  let said = ''
  const outdate = (): void => {
    latest = undefined
  }
  const watcher = watchChanges(project, outdate, { delay: 30, keepAlive: false })
  server.watcher.on('all', outdate)

  async function build(): Promise<ProjectBuild> {
    watcher.pause()
    const request = {
      bundle: await crawler.bundle(),
      outputFolder,
      docsFolder: join(outputFolder, settings.outDir),
      emitted: settings.outDir ? publicFiles(server.config.publicDir, settings.outDir) : [],
    }
    const result = await project.build(request).finally(watcher.resume)
    const problems = result.diagnostics.map((one) => `${PLUGIN_NAME}: ${formatDiagnostic(one)}`).join('\n')
    if (problems && problems !== said) server.config.logger.warn(problems)
    said = problems
    return result
  }

  function isPublic(path: string): boolean {
    const folder = server.config.publicDir && join(server.config.publicDir, settings.outDir || 'docs')
    return path !== '' && folder !== '' && isInside(folder, join(folder, path)) && existsSync(join(folder, path))
  }

  async function respond(
    path: string,
    query: URLSearchParams,
    response: ServerResponse,
    next: () => void,
  ): Promise<void> {
    // A page is always checked against the disk; what it then asks for belongs to the same build.
    if (path === '' || path.endsWith('.html')) outdate()
    latest ??= build()
    const result = await latest
    const { status, type, body } = answer(path || `${result.index}.html`, query, result, base)
    // The app may have modules and assets of its own in a folder of this name.
    if (status === 404 && path !== '' && !path.endsWith('.html') && !path.startsWith(ASSET_FOLDER)) next()
    else {
      const own = { 'content-type': type, 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' }
      for (const [name, value] of Object.entries({ ...server.config.server.headers, ...own }))
        if (value !== undefined) response.setHeader(name, value)
      response.writeHead(status).end(body)
    }
  }

  const middleware: Connect.NextHandleFunction = (request, response, next) => {
    const [pathname = '', query] = (request.url ?? '').split('?')
    if (redirects(request, response, base)) return
    const path = decodeUrl(pathname.slice(base.length))
    const mayBeOurs =
      pathname.startsWith(base) && (path === '' || path.startsWith(ASSET_FOLDER) || /\.(?:html|md|json)$/.test(path))
    const passOn = (): void => {
      crawler.sawRequest(decodeUrl(pathname.startsWith(appBase) ? pathname.slice(appBase.length - 1) : pathname))
      next()
    }
    // A file of the public folder wins its place, as it does in a build.
    if (!mayBeOurs || isPublic(path)) passOn()
    else {
      respond(path, new URLSearchParams(path === LIVE ? query : ''), response, passOn).catch((error) => {
        outdate()
        next(error)
      })
    }
  }
  return { mount: () => mountBehindChecks(server, middleware), isUnopened: crawler.isUnopened, close: watcher.close }
}
