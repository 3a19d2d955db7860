// The files at the root of a docs folder that holds versions. They are made from the versions' records alone, so the
// order in which the versions were built does not show.
import { redirectScript } from 'virtual:theme'
import { withoutExtension } from '../../base/paths'
import { isVersionFolder } from '../../model/version-folders'
import { REDIRECT_SCRIPT, renderRedirect } from '../../render/html/redirect'
import { HEADER } from '../../render/json'
import { ASSET_FOLDER } from '../../render/site-frame'
import { SITEMAP, sitemapFiles } from '../../render/sitemap'
import { encodePath, MARKDOWN_MARK } from '../../render/urls'
import type { ListedVersion, VersionPlaces } from '../../theme/data'
import { placesScriptOf, VERSIONS_SCRIPT } from '../../theme/version-files'
import { VERSION_LIST } from './record'
import { isStable, newestFirst, type StoredVersion } from './releases'

type Files = [path: string, text: string][]

/** The newest stable version comes first, then the older ones, and then the prereleases. */
const byPreference = (a: StoredVersion, b: StoredVersion): number =>
  Number(isStable(b.release)) - Number(isStable(a.release)) || newestFirst(a.release, b.release)

function listOf(preferred: StoredVersion[]): ListedVersion[] {
  const [newest] = preferred
  const statusOf = (one: StoredVersion): ListedVersion['status'] =>
    !newest || one === newest ? 'newest' : newestFirst(one.release, newest.release) > 0 ? 'old' : 'prerelease'
  return preferred
    .toSorted((a, b) => newestFirst(a.release, b.release))
    .map((one) => ({ folder: one.folder, release: one.release, index: one.index, status: statusOf(one) }))
}

/** Each page also has an address without a version, which leads to the first of these versions that has the page. */
function redirects(preferred: StoredVersion[]): Files {
  const targets = new Map<string, [from: string, to: string]>()
  for (const { folder, index, paths } of preferred) {
    const add = (from: string, to = from): void => {
      const [top = ''] = from.split('/')
      if (top !== ASSET_FOLDER && !isVersionFolder(top) && !targets.has(from.toLowerCase()))
        targets.set(from.toLowerCase(), [from, `${folder}/${to}`])
    }
    add('index', index)
    for (const path of paths) if (path.endsWith('.html')) add(withoutExtension(path))
  }
  return [...targets.values()].map(([from, page]) => [
    `${from}.html`,
    renderRedirect({ from, title: page, to: { page }, anchors: new Map(), keepsAnchors: true }),
  ])
}

function htmlFiles(preferred: StoredVersion[], url: string | undefined): Files {
  const [newest] = preferred
  if (!newest) return []
  const sitemaps = url ? sitemapFiles([newest.index, ...newest.pages], `${url}${newest.folder}/`) : []
  return [
    ...redirects(preferred),
    [REDIRECT_SCRIPT, redirectScript],
    [`${ASSET_FOLDER}/${VERSIONS_SCRIPT}`, `window.corndogVersions=${JSON.stringify(listOf(preferred))}\n`],
    ...preferred.map(({ folder, pages, exports }): Files[number] => [
      `${ASSET_FOLDER}/${placesScriptOf(folder)}`,
      `(window.corndogPlaces??={})["${folder}"]=${JSON.stringify({ pages, exports } satisfies VersionPlaces)}\n`,
    ]),
    ...sitemaps.filter(({ path }) => path === SITEMAP).map(({ path, make }): Files[number] => [path, make()]),
  ]
}

function markdownFiles(preferred: StoredVersion[], hasFrontMatter: boolean): Files {
  const rows = listOf(preferred).map(
    ({ folder, release, index, status }) => `- [${release}](${folder}/${encodePath(index)}.md) (${status})\n`,
  )
  const start = hasFrontMatter ? `---\ntitle: Versions\n---\n\n${MARKDOWN_MARK}` : `${MARKDOWN_MARK}\n\n# Versions`
  return rows.length > 0 ? [['index.md', `${start}\n\n${rows.join('')}`]] : []
}

/** `url` is the address of the docs folder, with a slash at its end. */
export function rootFiles(versions: StoredVersion[], url: string | undefined, hasFrontMatter: boolean): Files {
  if (versions.length === 0) return []
  const preferred = versions.toSorted(byPreference)
  const [html, markdown] = (['html', 'markdown'] as const).map((format) =>
    preferred.filter(({ formats }) => formats.includes(format)),
  )
  return [
    [VERSION_LIST, `${JSON.stringify({ ...HEADER, versions: listOf(preferred) })}\n`],
    ...htmlFiles(html ?? [], url),
    ...markdownFiles(markdown ?? [], hasFrontMatter),
  ]
}
