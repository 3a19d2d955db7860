import { liveScript, liveStylesheet } from 'virtual:theme'
import { extensionOf } from '../../base/paths'
import { remembering } from '../../base/remembering'
import { IMAGE_TYPES } from '../../disk/images'
import { shortHash } from '../../model/anchors'
import { formatDiagnostic } from '../../model/diagnostic'
import type { ProjectBuild } from '../../project/site-project'
import { summaryOf } from '../../project/summary'
import { html } from '../../render/html/template'
import { ASSET_FOLDER, ASSETS } from '../../render/site-frame'
import { checksum } from '../../site/manifest'

export interface Answer {
  status: number
  type: string
  body: string | Uint8Array
}

/** The address at which an open page asks for its version. */
export const LIVE = `${ASSET_FOLDER}/live`

/** What every answer carries, besides its type. */
export const HEADERS = { 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' }

const TEXT_TYPES = new Map(
  Object.entries({
    html: 'text/html',
    css: 'text/css',
    js: 'text/javascript',
    json: 'application/json',
    xml: 'application/xml',
  }),
)
const MOST_PROBLEMS = 50

/** The frame of the live examples is HTML too, but belongs to the page that shows it. */
export const isPage = (path: string): boolean => path.endsWith('.html') && !path.startsWith(`${ASSETS.examples}/`)

function typeOf(path: string): string {
  const extension = extensionOf(path)
  const image = IMAGE_TYPES.get(extension)
  return image ? `image/${image}` : `${TEXT_TYPES.get(extension) ?? 'text/plain'}; charset=utf-8`
}

/** The problems to show on a page: those of its own source, or on the index all of them. Errors show everywhere. */
function problemsOn(path: string, { diagnostics, sources }: ProjectBuild): string[] {
  const source = sources.get(path.replace(/\.html$/, ''))
  return diagnostics
    .filter((one) => source === undefined || one.file === source || one.severity === 'error')
    .map(formatDiagnostic)
}

/** Gives a hash of some of a site's files, once for each build. An open page asks often, and a large site has many files. */
const hasherOf = (isAmong: (file: string) => boolean): ((listing: ProjectBuild['listing']) => string) =>
  remembering((listing) => {
    const files = [...listing.keys()].filter(isAmong).sort()
    return shortHash(files.map((file) => listing.get(file)).join())
  })

/** The files that any page may show. */
const sharedHashOf = hasherOf(
  (file) =>
    file === ASSETS.stylesheet ||
    file === ASSETS.tree ||
    [ASSETS.images, ASSETS.custom].some((one) => file.startsWith(one)),
)

const searchHashOf = hasherOf((file) => file.startsWith(`${ASSET_FOLDER}/search-`))

const bytesAt = (path: string, { previewed, files }: ProjectBuild): Uint8Array | undefined =>
  previewed?.get(path) ?? files.get(path)

/** Changes when the page would look different, so that an edit elsewhere does not reload it. */
function versionOf(path: string, build: ProjectBuild): string {
  const bytes = bytesAt(path, build)
  return shortHash([bytes && checksum(bytes), sharedHashOf(build.listing), ...problemsOn(path, build)].join('\n'))
}

/** The search data has a version of its own. Nearly every edit changes it, so an open page takes it without a reload. */
function versionsFor(query: URLSearchParams, build: ProjectBuild): string {
  const page = versionOf(query.get('page') ?? '', build)
  return query.has('search') ? `${page} ${searchHashOf(build.listing)}` : page
}

function livePage(path: string, build: ProjectBuild, base: string): Answer {
  const bytes = bytesAt(path, build)
  const reason =
    build.sources.size === 0
      ? `There is ${summaryOf(build, '')}`
      : html`There is no such page. <a href="${base}">Go to the index.</a>`
  const page = bytes
    ? Buffer.from(bytes).toString()
    : html`<!DOCTYPE html><html lang="en"><head><title>No page</title><link rel="icon" href="data:,"></head><body><p>${reason}</p></body></html>`
        .text
  const problems = problemsOn(path, build)
  const panel =
    problems.length > 0 &&
    html`<link rel="stylesheet" href="${base}${LIVE}.css"><details class="k-aid k-problems" open><summary>${problems.length} ${problems.length === 1 ? 'problem' : 'problems'} in the docs</summary><ul>${problems.slice(0, MOST_PROBLEMS).map((problem) => html`<li>${problem}</li>`)}</ul></details>`
  const added = html`${panel}<script src="${base}${LIVE}.js" data-page="${path}" data-version="${versionOf(path, build)}"></script>`
  // HTML does not need the end tag, and `transformPage` may have minified it away.
  const end = page.includes('</body>') ? page.lastIndexOf('</body>') : page.length
  return { status: bytes ? 200 : 404, type: typeOf('.html'), body: page.slice(0, end) + added.text + page.slice(end) }
}

/** Answers a request below the docs' address, `base`, from memory alone. */
export function answer(path: string, query: URLSearchParams, build: ProjectBuild, base: string): Answer {
  if (path === LIVE) return { status: 200, type: typeOf(''), body: versionsFor(query, build) }
  if (isPage(path)) return livePage(path, build, base)
  const body = path === `${LIVE}.js` ? liveScript : path === `${LIVE}.css` ? liveStylesheet : build.files.get(path)
  return body === undefined
    ? { status: 404, type: typeOf(''), body: 'Not found' }
    : { status: 200, type: typeOf(path), body }
}
