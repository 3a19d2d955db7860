import type { IncomingMessage, ServerResponse } from 'node:http'
import { join } from 'node:path'
import type { PreviewServer, ViteDevServer } from 'vite'
import { watchChanges } from '../disk/watch'
import { formatDiagnostic } from '../model/diagnostic'
import { createProject, type ProjectBuild } from '../project/project'
import { ASSET_FOLDER } from '../render/site-frame'
import { encodePath } from '../render/urls'
import { decodeUrl } from '../site/page-links'
import { answer, LIVE } from './dev-pages'
import { type Instance, PLUGIN_NAME } from './instance'
import { createCrawler } from './vite-graph'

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

export function servePreview({ settings }: Instance, server: PreviewServer): void {
  if (!settings.outDir) return
  const base = announce(server, settings.outDir)
  server.middlewares.use((request, response, next) => redirects(request, response, base) || next())
}

export interface DevDocs {
  isUnopened(url: string): boolean
  close(): void
}

/** Serves the docs from memory. Nothing is read or compiled until somebody opens them. */
export function serveDocs({ settings, root }: Instance, server: ViteDevServer, outputFolder: string): DevDocs {
  // With `outDir: '.'` the docs would hide the app.
  const base = announce(server, settings.outDir || 'docs')
  const appBase = new URL(server.config.base, 'http://localhost').pathname
  const project = createProject(settings, root)
  const crawler = createCrawler(
    server,
    settings.include.some((pattern) => pattern.includes('node_modules')),
  )
  let latest: Promise<ProjectBuild> | undefined
  let said = ''
  const outdate = (): void => {
    latest = undefined
  }
  const watcher = watchChanges(project, outdate, { delay: 30, keepAlive: false })
  server.watcher.on('all', outdate)

  async function build(): Promise<ProjectBuild> {
    watcher.pause()
    const request = { modules: await crawler.modules(), outputFolder, docsFolder: join(outputFolder, settings.outDir) }
    const result = await project.build(request).finally(watcher.resume)
    const problems = result.diagnostics.map((one) => `${PLUGIN_NAME}: ${formatDiagnostic(one)}`).join('\n')
    if (problems && problems !== said) server.config.logger.warn(problems)
    said = problems
    return result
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
    else
      response
        .writeHead(status, { 'content-type': type, 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' })
        .end(body)
  }

  server.middlewares.use((request, response, next) => {
    const [pathname = '', query] = (request.url ?? '').split('?')
    if (redirects(request, response, base)) return
    const path = decodeUrl(pathname.slice(base.length))
    const mayBeOurs =
      pathname.startsWith(base) && (path === '' || path.startsWith(ASSET_FOLDER) || /\.(?:html|md|json)$/.test(path))
    const passOn = (): void => {
      crawler.sawRequest(decodeUrl(pathname.startsWith(appBase) ? pathname.slice(appBase.length - 1) : pathname))
      next()
    }
    if (!mayBeOurs) passOn()
    else {
      respond(path, new URLSearchParams(path === LIVE ? query : ''), response, passOn).catch((error) => {
        outdate()
        next(error)
      })
    }
  })
  return { isUnopened: crawler.isUnopened, close: watcher.close }
}
