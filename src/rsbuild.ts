import type { IncomingMessage, ServerResponse } from 'node:http'
import type { Compiler } from 'webpack'
import { PLUGIN_NAME } from './bundlers/shared/instance'
import { CONSOLE } from './bundlers/shared/written-site'
import unplugin from './index'
import { type Options, resolveOptions } from './options'
import { encodePath } from './render/urls'

type Middleware = (request: IncomingMessage, response: ServerResponse, next: () => void) => void
type OnServer = (listener: (started: { server: { middlewares: { use(one: Middleware): unknown } } }) => void) => void

/** Rsbuild turns Rspack's log off, and with it the line that says where the docs are. */
function showSummary({ hooks }: Compiler): void {
  hooks.infrastructureLog.tap(PLUGIN_NAME, (origin, _, [summary] = []) => {
    if (origin === PLUGIN_NAME) CONSOLE.info(String(summary))
    return origin === PLUGIN_NAME || undefined
  })
}

/** What the plugin uses of Rsbuild. */
interface Api {
  getNormalizedConfig(): { server: { base: string }; environments: Record<string, { output: { target: string } }> }
  modifyRspackConfig(modify: (config: { plugins?: unknown[] }, utils: { target: string }) => void): void
  onBeforeStartDevServer: OnServer
  /** Rsbuild 1 has no such hook. */
  onBeforeStartPreviewServer?: OnServer
}

/** An Rsbuild plugin. Where an app has a server too, only its client is documented. */
export default function corndog(options: Options = {}): { name: string; setup(api: unknown): void } {
  const { outDir, writeTo } = resolveOptions(options)
  return {
    name: PLUGIN_NAME,
    setup(given) {
      const api = given as Api
      api.modifyRspackConfig((config, { target }) => {
        const hasClient = Object.values(api.getNormalizedConfig().environments).some(
          ({ output }) => output.target !== 'node',
        )
        if (target === 'node' && hasClient) return
        config.plugins = [...(config.plugins ?? []), unplugin.rspack(options), { apply: showSummary }]
      })
      // Relative links work only under the address with its closing slash.
      const redirect: Middleware = (request, response, next) => {
        const folder = `${api.getNormalizedConfig().server.base.replace(/\/$/, '')}/${encodePath(outDir)}`
        if (outDir && !writeTo && request.url?.split('?')[0] === folder)
          response.writeHead(302, { location: `${folder}/` }).end()
        else next()
      }
      for (const onServer of [api.onBeforeStartDevServer, api.onBeforeStartPreviewServer])
        onServer?.(({ server }) => void server.middlewares.use(redirect))
    },
  }
}
