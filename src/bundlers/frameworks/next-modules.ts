import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { relativePath } from '../../disk/locations'
import { type Crawl, type Crawled, foldersOf } from '../shared/crawl'
import { filesIn, routesIn } from './routes'

const ROUTE_FILE =
  /(?:^|\/)(?:page|layout|template|default|loading|error|global-error|not-found|global-not-found|forbidden|unauthorized)\.[cm]?[jt]sx?$/
const DATA_EXPORTS = ['getServerSideProps', 'getStaticProps', 'getStaticPaths']

/** Next prefers a folder in the root to one in `src`. */
const folderIn = (root: string, name: string): string => join(root, existsSync(join(root, name)) ? '' : 'src', name)

function hasDirective({ text }: Crawled, side: 'client' | 'server'): boolean {
  const code = text.replace(/^(?:\s|\/\/.*|\/\*(?:[^*]|\*(?!\/))*\*\/|(['"])use strict\1;?)*/, '')
  return code.slice(1).startsWith(`use ${side}`)
}

const isServerOnly = (module: Crawled): boolean =>
  hasDirective(module, 'server') ||
  Boolean(module.record?.loads.includes('server-only') || DATA_EXPORTS.some((name) => module.record?.exports.has(name)))

/**
 * The modules of a Next app that browsers get, and the folders in which a change could alter that list. Under `app`, they
 * start at each "use client". A file that mixes the two sides, as a page with `getServerSideProps` does, is left out.
 */
export function clientModulesOf(root: string, crawl: Crawl): { ids: string[]; folders: string[] } {
  const [app, pages] = [folderIn(root, 'app'), folderIn(root, 'pages')]
  const [inApp, inPages] = [filesIn(app), filesIn(pages)]
  const ofPages = inPages.files.filter((file) =>
    /^(?!api\/|_document\.).*\.[cm]?[jt]sx?$/.test(relativePath(pages, file)),
  )
  const all = crawl([...inApp.files.filter((file) => ROUTE_FILE.test(relativePath(app, file))), ...ofPages])
  const reached = new Set([
    ...ofPages,
    ...[...all].flatMap(([file, module]) => (hasDirective(module, 'client') ? file : [])),
  ])
  const ids: string[] = []
  for (const file of reached) {
    const module = all.get(file) as Crawled
    if (!isServerOnly(module)) ids.push(file)
    // Of what a mixed page imports, only components are sure to reach the browser.
    const isShown = (one: string): boolean => !isServerOnly(module) || (ofPages.includes(file) && /\.[jt]sx$/.test(one))
    for (const imported of module.imports.filter(isShown)) reached.add(imported)
  }
  const styles = [...all.keys()].filter((file) => /\.(?:css|scss|sass)$/.test(file))
  return {
    ids: [...ids, ...styles],
    folders: [app, pages, ...inApp.folders, ...inPages.folders, ...foldersOf(all.keys())],
  }
}

export function nextRoutesOf(root: string): string[] {
  return [
    ...routesIn(folderIn(root, 'app'), /\/(?:page|route)\.\w+$/),
    ...routesIn(folderIn(root, 'pages'), /(?:\/index)?\.\w+$/),
  ]
}
