import { existsSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { once } from '../../base/once'
import { isInside, relativePath } from '../../disk/locations'
import { readOnce, textIn } from '../../disk/reading'
import { unwrap } from '../../source/script/names'
import { innerOf } from '../../source/script/nodes'
import { parseScript } from '../../source/script-parser'
import { readUsage } from '../../surface/graph/usage'
import type { ViteApp } from './app'
import { filesIn, routesIn } from './routes'

interface KitOptions {
  outDir: string
  files: { routes: string; serviceWorker: string }
}

/** What SvelteKit's plugin offers. Version 2 has its options under `kit`. */
export interface SvelteKitApi {
  options: (KitOptions & { kit?: undefined }) | { kit: KitOptions }
}

/** The option `csr` of a page's or a layout's script. Anything but `true` counts as false, as `csr = dev` is in a build. */
function csrIn(file: string): boolean | undefined {
  const text = textIn(readOnce(file)) ?? ''
  if (!text.includes('csr') || !readUsage(text, 'ts')?.exports.has('csr')) return undefined
  const statements = (parseScript(text, 'ts')?.program.body ?? []).map(innerOf)
  const { init } =
    statements
      .flatMap((node) => (node.type === 'VariableDeclaration' ? node.declarations : []))
      .find(({ id }) => id.type === 'Identifier' && id.name === 'csr') ?? {}
  const value = init && unwrap(init)
  return value?.type === 'Literal' && value.value === true
}

/** The files of the pages that only the server renders, and of the layouts that have no other page. */
function renderedOnServer(routes: string): { files: Set<string>; hasClient: boolean } {
  const all = filesIn(routes).files.filter((file) => /[\\/]\+(?:page|layout)\b[^\\/]*$/.test(file))
  const isPage = (file: string): boolean => /[\\/]\+page[^\\/]*$/.test(file)
  const optionOf = (stem: string): boolean | undefined =>
    ['.js', '.ts', '.server.js', '.server.ts'].map((end) => csrIn(stem + end)).find((one) => one !== undefined)
  const inherited = (folder: string): boolean =>
    optionOf(join(folder, '+layout')) ?? (folder === routes || inherited(dirname(folder)))
  const pages = [...new Set(all.filter(isPage).map(dirname))]
  const inBrowser = pages.filter((folder) => optionOf(join(folder, '+page')) ?? inherited(folder))
  const runs = (file: string): boolean =>
    isPage(file)
      ? inBrowser.includes(dirname(file))
      : inherited(dirname(file)) || inBrowser.some((folder) => isInside(dirname(file), folder))
  return { files: new Set(all.filter((file) => !runs(file))), hasClient: inBrowser.length > 0 || inherited(routes) }
}

export function svelteKitApp({ options }: SvelteKitApi, root: string): ViteApp {
  const isSecond = options.kit !== undefined
  const { outDir, files } = options.kit ?? options
  const [generated, routes] = [resolve(root, outDir), resolve(root, files.routes)]
  const worker = resolve(root, files.serviceWorker)
  /** SvelteKit 3 keeps from browsers each `server.*` file, and each `server` folder that is not a route. */
  const isNamedServer = (file: string): boolean =>
    !isSecond &&
    isInside(root, file) &&
    (isInside(routes, file) ? /[/.]server\.[^/]+$/ : /[/.]server\.[^/]+$|\/server\//).test(
      `/${relativePath(root, file)}`,
    )
  return {
    hasServer: true,
    generated,
    inputs: () => [join(generated, isSecond ? 'generated' : 'generated/dev', 'client/app.js')],
    workers: () => ['.js', '.ts', '/index.js', '/index.ts'].map((end) => resolve(worker + end)).filter(existsSync),
    routes: () => routesIn(routes, /\/\+(?:page|server)\b[^/]*$/),
    serverFiles() {
      const pages = once(() => renderedOnServer(routes).files)
      return (file) => isNamedServer(file) || (isInside(routes, file) && pages().has(file))
    },
    advice: renderedOnServer(routes).hasClient
      ? undefined
      : 'no route has a client, so this build makes no docs; make them with "candk --site"',
  }
}
