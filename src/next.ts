import { join } from 'node:path'
import { clientModulesOf, nextRoutesOf } from './bundlers/frameworks/next-modules'
import { pagesAt } from './bundlers/frameworks/routes'
import { createCrawl } from './bundlers/shared/crawl'
import { createInstance, docsFolderOf, projectOf, useBundlerRoot } from './bundlers/shared/instance'
import { CONSOLE, keepWritten, writeSite } from './bundlers/shared/written-site'
import { isInside, relativePath } from './disk/locations'
import { causeOf, UsageError } from './model/diagnostic'
import type { Options } from './options'

/** A Next config, or a function that gives one. */
export type NextConfig<Config> = Config | ((phase: string, context: never) => Config | Promise<Config>)

/** What is read of a config. */
interface Redirecting {
  output?: string
  redirects?(): object[] | Promise<object[]>
}

/** Next loads its config again in each of its worker processes, which inherit this variable. */
const STARTED = 'CORNDOG_NEXT_STARTED'

/**
 * Wraps a Next config. Turbopack has no plugins, so the app's imports are followed from its routes, and the site is written
 * into `public` before Next starts. The same holds with webpack.
 */
export default function corndog(
  options: Options = {},
): <Config extends object>(config?: NextConfig<Config>) => (phase: string, context: never) => Promise<Config> {
  const instance = createInstance(options)
  if (instance.settings.strip) throw new UsageError('the option "strip" does not work in Next')
  const root = useBundlerRoot(instance, process.cwd())
  const publicDir = join(root, 'public')
  const docsFolder = docsFolderOf(instance, publicDir)
  const served = isInside(publicDir, docsFolder) ? relativePath(publicDir, docsFolder) : ''
  const routes = (): string[] => (served ? pagesAt(nextRoutesOf(root), served) : [])

  async function start(isDev: boolean): Promise<void> {
    const [project, crawl] = [projectOf(instance), createCrawl(instance)]
    let ids: string[] = []
    const write = (): Promise<void> => {
      ids = clientModulesOf(root, crawl).ids
      return writeSite(project, { docsFolder, routes: routes(), bundle: { ids } }, CONSOLE)
    }
    if (!isDev) return write()
    await write().catch((error) => CONSOLE.warn(causeOf(error)))
    const probe = (): ReturnType<typeof project.probe> => {
      const [now, own] = [clientModulesOf(root, crawl), project.probe()]
      const moved = now.ids.join() === ids.join() ? '' : now.ids.join()
      return { folders: [...now.folders, ...own.folders], changes: moved + own.changes }
    }
    keepWritten({ probe }, write).resume()
  }

  return <Config extends object>(given?: NextConfig<Config>) =>
    async (phase, context) => {
      const config = ((typeof given === 'function' ? await given(phase, context) : given) ?? {}) as Config & Redirecting
      const isDev = phase === 'phase-development-server'
      const mark = `\n${phase} ${docsFolder}\n`
      if ((isDev || phase === 'phase-production-build') && !process.env[STARTED]?.includes(mark)) {
        process.env[STARTED] = (process.env[STARTED] ?? '') + mark
        await start(isDev)
      }
      // Next serves no index for a folder in `public`, and an exported site has no redirects.
      if (!served || config.output === 'export' || routes().includes('index.html')) return config
      const toIndex = { source: `/${served}`, destination: `/${served}/index.html`, permanent: false }
      return { ...config, redirects: async () => [...((await config.redirects?.()) ?? []), toIndex] }
    }
}
