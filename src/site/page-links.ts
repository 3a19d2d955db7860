import { suggestion } from '../base/nearest'
import { folderOf, joinPaths } from '../base/paths'
import { headingSlug } from '../model/anchors'
import { quote } from '../model/diagnostic'
import type { Target } from '../model/document'
import { schemeOf } from '../render/urls'
import { anchorsIn, type Lookup, type Placed } from './catalog'
import { leavesBase } from './page-paths'
import { UNCHECKED_HINT } from './unchecked-links'

/** Stands for the front page in a link's `to` until linking, when its name is known: another file may hold this one. */
export const FRONT_PAGE = 'index'

/** Where a link leads in the site, or what is wrong with it. Neither, for a link that leaves the site. */
export interface Destination {
  to?: Target
  problem?: string
  /** Replaces the link's own address. */
  href?: string
}

export function decodeUrl(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}

export function isLocalUrl(url: string): boolean {
  return !schemeOf(url) && !url.startsWith('//')
}

const lettersOf = (anchor: string): string => anchor.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '')

/** GitHub drops the punctuation that our anchors turn into hyphens, and numbers repeats from 1 where we start at 2. */
function asOnGitHub(written: string, anchors: Set<string>): string | undefined {
  const repeat = written.replace(/(?<=-)\d+$/, (count) => String(Number(count) + 1))
  const find = (wanted: string): string | undefined =>
    [...anchors].find((id) => [id, id.replace(/^id-/, '')].map(lettersOf).includes(lettersOf(wanted)))
  return find(written) ?? find(repeat)
}

/** `remedy` ends the problem where no anchor is like the written one. */
export function atAnchor(placed: Placed, written: string, remedy = ''): Destination {
  if (!written) return { to: { page: placed.page } }
  const { anchors, titles } = anchorsIn(placed)
  const symbol = (placed.symbols.get(written) ?? placed.members.get(written))?.[0]
  const id = [written, titles.get(written), headingSlug(written), symbol?.alias ?? symbol?.id].find(
    (one) => one && anchors.has(one),
  )
  if (id) return { to: { page: placed.page, id } }
  if (placed.document.guide) {
    const same = asOnGitHub(written, anchors)
    if (same || /^(?:top|readme)$/i.test(written)) return { to: { page: placed.page, ...(same && { id: same }) } }
  }
  const hint = anchors.size < 500 ? suggestion(written, anchors, (one) => `#${one}`) : ''
  return { problem: `${placed.document.path} has no anchor ${quote(written)}${hint || remedy}` }
}

/** Perl's own tools name a page after its module: `Oven.html` beside the file, or `Shop/Oven.html` from the top. */
function perlPage(fromSource: string, written: string, lookup: Lookup): Placed | undefined {
  const beside = ['.pm', '.pl', '.pod'].map((extension) => lookup.byPath(fromSource + extension)).find(Boolean)
  const named = lookup.withName(written.replace(/^(?:\.\.?\/)+/, '').replaceAll('/', '::'))
  return beside ?? (named.size === 1 ? [...named][0] : undefined)
}

/**
 * A relative link names a source file or its page, from the folder of the file or of the page that holds the link.
 * `index` is the index's page; it is absent for a page that is no part of a site. `fallback` is where a file that
 * is no page can be seen.
 */
export function followLink(
  href: string,
  placed: Placed,
  index: string | undefined,
  lookup: Lookup,
  fallback?: string,
): Destination {
  if (!isLocalUrl(href) || href.startsWith('/')) return {}
  const [, path = '', fragment = ''] = /^([^#?]*)[^#]*#?(.*)$/s.exec(href) ?? []
  if (!path)
    return fragment ? atAnchor(placed, decodeUrl(fragment), index === undefined ? '' : `; ${UNCHECKED_HINT}`) : {}
  if (index === undefined) return {}
  const [fromSource, fromPage] = [placed.document.path, placed.page].map((base) =>
    joinPaths(folderOf(base), decodeUrl(path)),
  ) as [string, string]
  const stem = (file: string): string => file.replace(/\.(?:html|md)$/, '')
  const found =
    lookup.byPath(fromSource) ??
    lookup.byPage(stem(fromPage)) ??
    lookup.byPath(stem(fromSource)) ??
    lookup.byPath(`${stem(fromSource)}.md`) ??
    (/^p[lm]$/.test(placed.document.language) ? perlPage(stem(fromSource), stem(decodeUrl(path)), lookup) : undefined)
  const namesLine = /^L\d+(?:-L\d+)?$/.test(fragment)
  if (fallback !== undefined && (!found || namesLine)) return { href: fallback }
  if (found) return atAnchor(found, decodeUrl(fragment))
  if (fromPage === '' || stem(fromPage) === 'index')
    return { to: { page: index, ...(fragment && { id: decodeUrl(fragment) }) } }
  return leavesBase(fromPage)
    ? {}
    : { problem: `the link ${quote(href)} leads to no page of the site; ${UNCHECKED_HINT}` }
}
