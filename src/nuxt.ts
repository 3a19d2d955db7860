import { join, resolve } from 'node:path'
import type { Plugin } from 'vite'
import { createInstance, PLUGIN_NAME } from './bundlers/shared/instance'
import { extractingTransform } from './bundlers/shared/transform'
import { CONSOLE } from './bundlers/shared/written-site'
import { viteHooks } from './bundlers/vite'
import { UsageError } from './model/diagnostic'
import type { Options } from './options'

interface Page {
  path: string
  file?: string
  mode?: string
  children?: Page[]
}

interface App {
  mainComponent?: string | null
  errorComponent?: string | null
  layouts: Record<string, { file: string }>
  middleware: { path: string }[]
  plugins: { src: string; mode?: string }[]
}

/** What the module uses of Nuxt. */
interface Nuxt {
  options: {
    rootDir: string
    buildDir: string
    dev: boolean
    builder: unknown
    app: { baseURL: string }
    vite: { plugins?: unknown[] }
    nitro: { publicAssets?: unknown[] }
    corndog?: Options
  }
  hook(name: 'pages:extend', listener: (pages: Page[]) => void): void
  hook(name: 'app:resolve', listener: (app: App) => void): void
}

const routesOf = (pages: Page[], parent = ''): string[] =>
  pages.flatMap(({ path, children = [] }) => {
    const route = path.startsWith('/') ? path : `${parent}/${path}`
    return [route, ...routesOf(children, route)]
  })

/** The files of the pages that browsers run. */
const filesOf = (pages: Page[]): string[] =>
  pages.flatMap(({ file, mode, children = [] }) => [...(file && mode !== 'server' ? [file] : []), ...filesOf(children)])

/** Nuxt's own entry point lies in its package, so the dev server's imports are followed from the files that it loads. */
function inputsOf(app: App | undefined, pages: Page[]): string[] {
  const { mainComponent, errorComponent, layouts = {}, middleware = [], plugins = [] } = app ?? {}
  return [
    ...[mainComponent, errorComponent].flatMap((file) => file ?? []),
    ...Object.values(layouts).map(({ file }) => file),
    ...middleware.map(({ path }) => path),
    ...plugins.flatMap(({ src, mode }) => (mode === 'server' ? [] : src)),
    ...filesOf(pages),
  ]
}

/** A Nuxt module that serves the docs of the app's client at `/docs/`. Its options go under `corndog` in the config. */
export default function corndog(inline: Options, nuxt: Nuxt): void {
  const { rootDir, buildDir, builder, app, vite, nitro, dev } = nuxt.options
  if (typeof builder === 'string' && !builder.includes('vite'))
    throw new UsageError(
      `${PLUGIN_NAME}/nuxt needs Nuxt's Vite builder; with webpack, add the plugin with writeTo: 'public/docs'`,
    )
  const given = { ...nuxt.options.corndog, ...inline }
  const folder = join(buildDir, 'corndog')
  const instance = createInstance({
    ...given,
    root: resolve(rootDir, given.root ?? ''),
    // Nuxt empties its build folder, so versions need a folder of the user's.
    writeTo: given.writeTo ?? (given.versions ? undefined : folder),
  })
  const found: { pages: Page[]; app?: App } = { pages: [] }
  nuxt.hook('pages:extend', (pages) => void Object.assign(found, { pages }))
  nuxt.hook('app:resolve', (resolved) => void Object.assign(found, { app: resolved }))
  const hooks = viteHooks(instance, {
    hasServer: true,
    inform: CONSOLE.info,
    base: app.baseURL,
    routes: () => routesOf(found.pages),
    inputs: () => inputsOf(found.app, found.pages),
  })
  vite.plugins = [
    ...(vite.plugins ?? []),
    { name: PLUGIN_NAME, ...(extractingTransform(instance) as Partial<Plugin>), ...hooks },
  ]
  if (dev || given.writeTo) return
  nitro.publicAssets = [
    ...(nitro.publicAssets ?? []),
    { dir: folder, baseURL: `/${instance.settings.outDir}`, fallthrough: true },
  ]
}
