import { createRequire } from 'node:module'
import { join } from 'node:path'
import { configFolder } from './bundlers/frameworks/next-folder'
import { createNextReader, type NextApp, nextRoutesOf, wordsOfNextBuild } from './bundlers/frameworks/next-modules'
import { pagesAt } from './bundlers/frameworks/routes'
import { createInstance, docsFolderOf, type Instance, projectOf, useBundlerRoot } from './bundlers/shared/instance'
import { CONSOLE, keepWritten, writeSite } from './bundlers/shared/written-site'
import { isInside, relativePath } from './disk/locations'
import { modulesKeyOf } from './inputs/selection/bundle'
import { causeOf, UsageError } from './model/diagnostic'
import type { Options } from './options'
import type { Output } from './project/site-project'

/** A Next config, or a function that gives one. */
export type NextConfig<Config> = Config | ((phase: string, context: never) => Config | Promise<Config>)

/** What is read of a config. */
interface KnownConfig {
  output?: string
  pageExtensions?: string[]
  compiler?: { runAfterProductionCompile?(build: { distDir: string }): Promise<void> }
  redirects?(): object[] | Promise<object[]>
}

/** Next loads its config again in each of its worker processes, which inherit this variable. */
const STARTED = 'CORNDOG_NEXT_STARTED'

/** Whether the app's Next has `runAfterProductionCompile`, which came with 15.4. An earlier one warns of it. */
function hasCompileHook(folder: string): boolean {
  try {
    const { version } = createRequire(join(folder, 'package.json'))('next/package.json') as { version: string }
    return version.localeCompare('15.4', 'en', { numeric: true }) >= 0
  } catch {
    return false
  }
}

async function start(
  instance: Instance,
  app: NextApp,
  docsFolder: string,
  routes: () => string[],
  isDev: boolean,
): Promise<void> {
  const [project, read] = [projectOf(instance), createNextReader(instance, app)]
  let written = ''
  const write = (): Promise<void> => {
    const { bundle } = read()
    written = modulesKeyOf(bundle)
    return writeSite(project, { docsFolder, routes: routes(), bundle }, CONSOLE)
  }
  if (!isDev) return write()
  await write().catch((error) => CONSOLE.warn(causeOf(error)))
  const probe = (): ReturnType<typeof project.probe> => {
    const [now, own] = [read(), project.probe()]
    const key = modulesKeyOf(now.bundle)
    return { folders: [...now.folders, ...own.folders], changes: (key === written ? '' : `moved ${key}`) + own.changes }
  }
  keepWritten({ probe, keepWarm: project.keepWarm }, write).resume()
}

/** Writes the site again once Next has compiled, if the browsers' scripts lack code that the sources gave them. */
async function finish(instance: Instance, app: NextApp, output: Output & { docsFolder: string }, distDir: string) {
  const read = createNextReader(instance, app)
  const minified = wordsOfNextBuild(distDir)
  const [before, { bundle }] = [read().bundle, read(minified)]
  if (minified.size === 0 || modulesKeyOf(before) === modulesKeyOf(bundle)) return
  const info = (summary: string): void => CONSOLE.info(`without what Next has compiled away: ${summary}`)
  await writeSite(projectOf(instance), { ...output, bundle }, { info, warn() {} })
}

/**
 * Wraps a Next config. Turbopack has no plugins, so the app's imports are followed from its routes, and the site is written
 * into `public` before Next starts. The same holds with webpack.
 */
export default function corndog(
  options: Options = {},
): <Config extends object>(config?: NextConfig<Config>) => (phase: string, context: never) => Promise<Config> {
  const instance = createInstance(options)
  if (instance.settings.strip) throw new UsageError('the option "strip" does not work in Next')

  return <Config extends object>(given?: NextConfig<Config>) => {
    const folder = useBundlerRoot(instance, configFolder())
    const publicDir = join(folder, 'public')
    const docsFolder = docsFolderOf(instance, publicDir)
    const served = isInside(publicDir, docsFolder) ? relativePath(publicDir, docsFolder) : ''
    return async (phase, context) => {
      const own = ((typeof given === 'function' ? await given(phase, context) : given) ?? {}) as Config & KnownConfig
      const app = { folder, pageExtensions: own.pageExtensions }
      const routes = (): string[] => (served ? pagesAt(nextRoutesOf(app), served) : [])
      const isDev = phase === 'phase-development-server'
      const mark = `\n${phase} ${docsFolder}\n`
      if ((isDev || phase === 'phase-production-build') && !process.env[STARTED]?.includes(mark)) {
        process.env[STARTED] = (process.env[STARTED] ?? '') + mark
        await start(instance, app, docsFolder, routes, isDev)
      }
      const compiler: KnownConfig['compiler'] = {
        ...own.compiler,
        async runAfterProductionCompile(build) {
          await finish(instance, app, { docsFolder, routes: routes() }, build.distDir)
          await own.compiler?.runAfterProductionCompile?.(build)
        },
      }
      const config = phase === 'phase-production-build' && hasCompileHook(folder) ? { ...own, compiler } : own
      // Next serves no index for a folder in `public`, and an exported site has no redirects.
      if (!served || config.output === 'export' || routes().includes('index.html')) return config
      const toIndex = { source: `/${served}`, destination: `/${served}/index.html`, permanent: false }
      return { ...config, redirects: async () => [...((await config.redirects?.()) ?? []), toIndex] }
    }
  }
}
