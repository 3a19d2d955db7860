import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { relativePath } from '../../disk/locations'
import { readUsage, type Usage } from '../../graph/usage'
import type { Linked, Start } from '../../graph/used'
import type { Bundle } from '../../selection/bundle'
import { languageOf } from '../../source/languages'
import { type Crawled, createCrawl, foldersOf } from '../shared/crawl'
import type { Instance } from '../shared/instance'
import { narrowToClient } from './client'
import { filesIn } from './routes'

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
    return ending ? { file, route: `/${relativePath(top, file).slice(0, -ending.length)}` } : []
  })
  return { routes, folders: [top, ...folders] }
}

/**
 * Gives a function that finds the modules of a Next app that browsers get, and the folders in which a change could alter
 * them. Under `app`, they start at each "use client". Under `pages`, they start at all exports but those that fetch data.
 */
export function createNextReader(instance: Instance, app: NextApp): () => { bundle: Bundle; folders: string[] } {
  const crawl = createCrawl(instance)
  let last = new Map<string, { text: string; usage?: Usage }>()

  function usageOf(file: string, { text, record }: Crawled): Usage | undefined {
    const language = languageOf(file, instance.settings.languages)
    if (last.get(file)?.text === text) return last.get(file)?.usage
    return record && language ? readUsage(text, language.name) : undefined
  }

  return () => {
    const [inApp, inPages] = [routeFilesIn(app, 'app'), routeFilesIn(app, 'pages')]
    const rendered = inApp.routes.flatMap(({ file, route }) => (ROUTE_FILE.test(route) ? file : []))
    const pages = inPages.routes.flatMap(({ file, route }) => (/^\/(?:api(?:\/|$)|_document$)/.test(route) ? [] : file))
    const all = crawl([...rendered, ...pages])
    last = new Map([...all].map(([file, one]) => [file, { text: one.text, usage: usageOf(file, one) }]))

    const modules = new Map<string, Linked>()
    const starts: Start[] = []
    for (const [file, { targets }] of all) {
      const usage = last.get(file)?.usage
      const isServers = usage?.directives.includes('use server') || usage?.running.loads.has('server-only')
      // Browsers get a stub at most, which is like a module that has nothing in it.
      modules.set(file, isServers ? { usage: readUsage('', 'js'), targets } : { usage, targets })
    }
    const ofApp = new Set(rendered)
    for (const file of ofApp) {
      if (last.get(file)?.usage?.directives.includes('use client')) starts.push([file, '*'])
      else for (const target of all.get(file)?.targets.values() ?? []) ofApp.add(target)
    }
    for (const file of pages) {
      const exports = [...(last.get(file)?.usage?.exports.keys() ?? [])]
      // A CommonJS page cannot be taken apart.
      if (DATA_EXPORTS.some((name) => all.get(file)?.record?.exports.has(name) && !exports.includes(name))) continue
      for (const name of ['default', ...exports]) if (!DATA_EXPORTS.includes(name)) starts.push([file, name])
    }
    return {
      bundle: narrowToClient(instance, { ids: [...all.keys()] }, { modules, starts }),
      folders: [...inApp.folders, ...inPages.folders, ...foldersOf(all.keys())],
    }
  }
}

export function nextRoutesOf(app: NextApp): string[] {
  const inApp = routeFilesIn(app, 'app').routes.filter(({ route }) => /\/(?:page|route)$/.test(route))
  return [
    ...inApp.map(({ route }) => route.replace(/\/\w+$/, '').replace(/\/\([^/]*\)(?=\/|$)/g, '')),
    ...routeFilesIn(app, 'pages').routes.map(({ route }) => route.replace(/\/index$/, '')),
  ]
}
