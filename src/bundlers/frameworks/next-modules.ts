import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { relativePath } from '../../disk/locations'
import { readOnce, textIn } from '../../disk/reading'
import type { Bundle } from '../../inputs/selection/bundle'
import { declaresServer } from '../../surface/graph/usage'
import type { Start } from '../../surface/graph/used'
import { foldersOf } from '../shared/crawl'
import type { Instance } from '../shared/instance'
import { narrowToClient } from './client'
import { filesIn } from './routes'
import { createSourceLinker } from './source-modules'
import { type Counts, wordsOfOutput } from './words'

/** The files under `app` that Next renders. */
const ROUTE_FILE =
  /\/(?:page|layout|template|default|loading|error|global-error|not-found|global-not-found|forbidden|unauthorized)$/
/** The exports that Next cuts out of a file under `pages`. */
const DATA_EXPORTS = ['getServerSideProps', 'getStaticProps', 'getStaticPaths']

/** Where an app lies, and the `pageExtensions` of its config. */
export interface NextApp {
  folder: string
  pageExtensions?: string[]
}

/** The files in `app` or `pages` that Next looks at, each with its path there and without its extension. */
function routeFilesIn({ folder, pageExtensions = ['tsx', 'ts', 'jsx', 'js'] }: NextApp, name: string) {
  // Next prefers a folder in the root to one in `src`.
  const top = join(folder, existsSync(join(folder, name)) ? '' : 'src', name)
  const { files, folders } = filesIn(top)
  const endings = pageExtensions.map((extension) => `.${extension}`).sort((a, b) => b.length - a.length)
  const routes = files.flatMap((file) => {
    const ending = file.endsWith('.d.ts') ? undefined : endings.find((one) => file.endsWith(one))
    const route = ending && `/${relativePath(top, file).slice(0, -ending.length)}`
    // Under `app`, a folder such as `_drafts` is private: nothing in it is a route.
    return route && !(name === 'app' && /\/_[^/]*\//.test(route)) ? { file, route } : []
  })
  return { routes, folders: [top, ...folders] }
}

/**
 * Gives a function that finds the modules of a Next app that browsers get, and the folders in which a change could alter
 * them. Under `app`, they start at each "use client". Under `pages`, they start at all exports but those that fetch data.
 */
export function createNextReader(
  instance: Instance,
  app: NextApp,
): (minified?: Counts) => { bundle: Bundle; folders: string[] } {
  const link = createSourceLinker(instance)

  return (minified) => {
    const [inApp, inPages] = [routeFilesIn(app, 'app'), routeFilesIn(app, 'pages')]
    const rendered = inApp.routes.flatMap(({ file, route }) => (ROUTE_FILE.test(route) ? file : []))
    const pages = inPages.routes.flatMap(({ file, route }) => (/^\/(?:api(?:\/|$)|_document$)/.test(route) ? [] : file))
    const modules = link([...rendered, ...pages])
    const starts: Start[] = []
    const ofApp = new Set(rendered)
    for (const file of ofApp) {
      if (modules.get(file)?.usage?.directives.includes('use client')) starts.push([file, '*'])
      else for (const target of modules.get(file)?.targets.values() ?? []) ofApp.add(target)
    }
    for (const file of pages) {
      const exports = [...(modules.get(file)?.usage?.exports.keys() ?? [])]
      // A CommonJS page cannot be taken apart.
      if (DATA_EXPORTS.some((name) => modules.get(file)?.record?.exports.has(name) && !exports.includes(name))) continue
      for (const name of ['default', ...exports]) if (!DATA_EXPORTS.includes(name)) starts.push([file, name])
    }
    const isServers = (file: string): boolean => declaresServer(modules.get(file)?.usage)
    return {
      bundle: narrowToClient(instance, { ids: [...modules.keys()] }, { modules, starts, isServers, minified }),
      folders: [...inApp.folders, ...inPages.folders, ...foldersOf(modules.keys())],
    }
  }
}

/** The words of the scripts that a build has made for browsers. */
export function wordsOfNextBuild(distDir: string): Counts {
  const scripts = filesIn(join(distDir, 'static')).files.filter((file) => file.endsWith('.js'))
  return wordsOfOutput(scripts.map((file) => textIn(readOnce(file)) ?? ''))
}

export function nextRoutesOf(app: NextApp): string[] {
  const inApp = routeFilesIn(app, 'app').routes.filter(({ route }) => /\/(?:page|route)$/.test(route))
  return [
    ...inApp.map(({ route }) => route.replace(/\/\w+$/, '').replace(/\/\([^/]*\)(?=\/|$)/g, '')),
    ...routeFilesIn(app, 'pages').routes.map(({ route }) => route.replace(/\/index$/, '')),
  ]
}
