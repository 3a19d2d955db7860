import { relativePath } from '../../disk/locations'
import { walk } from '../../disk/walk'

/** The files below a folder, and the folders. One that does not exist has none. */
export function filesIn(folder: string): { files: string[]; folders: string[] } {
  return walk(folder, { gitignore: false, enter: () => true, take: () => true })
}

/** The URLs of the routes in a folder whose files match `page`. What `page` matches, and `(groups)`, are no part of a URL. */
export function routesIn(folder: string, page: RegExp): string[] {
  return filesIn(folder)
    .files.map((file) => `/${relativePath(folder, file)}`)
    .filter((path) => page.test(path))
    .map((path) => path.replace(page, '').replace(/\/\([^/]*\)(?=\/|$)/g, ''))
}

/** The pages in the docs folder that a server would give out in place of some routes. `base` is that folder's URL. */
export function pagesAt(routes: string[], base: string): string[] {
  const prefix = base ? `/${base}/` : '/'
  return routes.flatMap((route) => {
    const path = `${route.replace(/\/$/, '')}/`
    const own = path.startsWith(prefix) ? path.slice(prefix.length, -1) : undefined
    return own === undefined ? [] : own ? [own, `${own}.html`, `${own}/index.html`] : ['index.html']
  })
}
