import { once } from 'node:events'
import { createServer, type IncomingMessage, type Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import { resolve } from 'node:path'
import { type Answer, answer, HEADERS, LIVE } from '../bundlers/shared/dev-pages'
import { createDevSite, type DevSite } from '../bundlers/shared/dev-site'
import { createInstance, useBundlerRoot } from '../bundlers/shared/instance'
import { shownPath } from '../disk/locations'
import { CorndogError, causeOf, type Diagnostic } from '../model/diagnostic'
import { resolveOptions } from '../options'
import { summaryOf } from '../project/summary'
import { decodeUrl } from '../site/page-links'
import { problemLine, say } from './command'
import { createProgress } from './progress'
import { JSDOC_FLAG, type SiteJob } from './site'

const LOOPBACK = '127.0.0.1'
/** With the same port each time, a page that was left open finds the server again after a restart. */
const USUAL_PORT = 4646
/** Any website can point a name of its own at this machine, and would then be allowed to read the answers. */
const OWN_HOST = /^(?:localhost|127\.0\.0\.1|\[::1\])(?::\d+)?$/i

const refusal = (status: number, body: string): Answer => ({ status, type: 'text/plain; charset=utf-8', body })

async function answerTo({ headers, method, url = '' }: IncomingMessage, site: DevSite): Promise<Answer> {
  if (!OWN_HOST.test(headers.host ?? '')) return refusal(403, `The docs are served only as localhost and ${LOOPBACK}.`)
  if (method !== 'GET' && method !== 'HEAD') return refusal(405, 'The docs can only be read.')
  const [pathname = '', search] = url.split('?')
  const path = decodeUrl(pathname.slice(1)).replace(/\/$/, '/index.html')
  const query = new URLSearchParams(path === LIVE ? search : '')
  try {
    const build = await site.having(path, query.get('page') ?? undefined)
    return answer(path || `${build.index}.html`, query, build, '/')
  } catch (error) {
    site.changed()
    // An open page asks again and again, which would fill the terminal.
    if (path !== LIVE) say(`candk: ${causeOf(error)}`)
    return refusal(500, causeOf(error))
  }
}

/** Listens on the usual port, or on any that is free, and gives the port. */
async function listen(server: Server): Promise<number> {
  const on = (port: number): Promise<unknown> => once(server.listen(port, LOOPBACK), 'listening')
  await on(USUAL_PORT)
    .catch(() => on(0))
    .catch((error) => {
      throw new CorndogError(`cannot listen on ${LOOPBACK}: ${causeOf(error)}`)
    })
  return (server.address() as AddressInfo).port
}

/** Serves a site from memory, with live pages, until the process is stopped. */
export async function serveSite({ options, start, docsFolder }: SiteJob): Promise<number> {
  const instance = createInstance({ ...options, versions: false, format: ['html', ...resolveOptions(options).formats] })
  const root = useBundlerRoot(instance, options.root)
  const progress = createProgress()
  const lineOf = (one: Diagnostic): string =>
    problemLine({ ...one, file: shownPath(resolve(root, one.file)) }, instance.settings.strict)
  const warn = (message: string): void => {
    progress.clear()
    say(message)
  }
  const site = createDevSite(instance, async () => ({ start, docsFolder, onProgress: progress.step }), warn, lineOf)
  const build = await site.having('', undefined).finally(progress.clear)
  const server = createServer(async (request, response) => {
    const { status, type, body } = await answerTo(request, site).finally(progress.clear)
    response.writeHead(status, { ...HEADERS, 'content-type': type, allow: 'GET, HEAD' }).end(body)
  })
  const port = await listen(server)
  const { size } = build.sources
  const pages = [`${size} ${size === 1 ? 'page' : 'pages'} in memory; nothing is written.`, ...build.notes].join(' ')
  say(`candk: ${size === 0 ? summaryOf(build, docsFolder, JSDOC_FLAG) : pages}`)
  say(`Press Ctrl-C to stop. The docs are at http://${LOOPBACK}:${port}/`)
  return 0
}
