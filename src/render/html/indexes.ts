import type { Block } from '../../model/document'
import type { RenderContext } from '../context'
import type { ExportList } from '../main-exports'
import { entryLists, fileGroups, type Navigation } from '../navigation'
import { outlineOf } from '../outline'
import { indexDescription } from '../page-facts'
import {
  ASSETS,
  byFolder,
  byInitial,
  folderAnchor,
  folderHeading,
  type ListedPage,
  type ListedSymbol,
  type SiteFrame,
} from '../site-frame'
import { relativeUrl, targetUrl } from '../urls'
import { renderContent } from './blocks'
import { highlight } from './highlight'
import { breakable } from './names'
import { breadcrumbs, outlineList, renderFrame } from './page'
import { attribute, type Content, html } from './template'

function pageRow({ page, id, title, summary }: ExportList['rows'][number], index: string, note?: string): Content {
  const more = (summary || note) && html` <span>${summary}${note && html` <small>${note}</small>`}</span>`
  return html`<li><a href="${targetUrl(index, { page, id }, 'html')}">${breakable(title)}</a>${more}</li>\n`
}

function listSection(id: string, heading: string, rows: Content): Content {
  return html`<section class="k-aid k-folder"><h2${attribute('id', id)}>${heading}</h2><ul>\n${rows}</ul></section>\n`
}

function folderSections(pages: ListedPage[], index: string): Content {
  return [...byFolder(pages)].map(([folder, listed]) => {
    const id = folder && folderAnchor(folder)
    if (listed.length === 0) return id && html`<div class="k-folder-mark" id="${id}"></div>\n`
    return listSection(
      id,
      folderHeading(folder, listed),
      listed.map((one) => pageRow(one, index)),
    )
  })
}

/** The lists of a site by entry. */
function entrySections(
  navigation: Navigation,
  exports: ExportList[],
  index: string,
): { id: string; heading: string; rows: Content }[] {
  if (navigation.entries.length === 0) return []
  return [
    ...[...entryLists(navigation), ...exports].map((list) => ({
      ...list,
      rows: list.rows.map((row) => pageRow(row, index, row.note)),
    })),
    ...fileGroups(navigation).map(([heading, pages]) => ({
      id: `k-${heading.toLowerCase()}`,
      heading,
      rows: pages.map((one) => pageRow(one, index)),
    })),
  ]
}

/** The index page: the description, then the entries and the main one's exports, then the other pages with their summaries. */
export function renderIndexPage(
  description: Block[],
  navigation: Navigation,
  exports: ExportList[],
  context: RenderContext,
  site: SiteFrame,
): string {
  const { entries, depths } = outlineOf(description)
  const sections = entrySections(navigation, exports, site.index)
  const hasSections = sections.length > 0
  const links = sections.map(
    ({ id, heading }) => html`<li><a class="k-nav k-nav-header" href="#${id}">${heading}</a></li>`,
  )
  // The lists follow a README of any length, so links to them come before it.
  const shortcuts =
    hasSections &&
    description.length > 1 &&
    html`<nav class="k-aid k-shortcuts" aria-label="Shortcuts"><ul>${links}</ul></nav>\n`
  const lists = hasSections
    ? sections.map(({ id, heading, rows }) => listSection(id, heading, rows))
    : folderSections(navigation.files, site.index)
  const content = html`${shortcuts}<div class="k-description">${renderContent(description, depths, context)}</div>\n${lists}`
  const outline = hasSections ? [outlineList(entries), html`<ul>${links}</ul>`] : outlineList(entries)
  const { title } = site
  const parts = { title, shortTitle: title, description: indexDescription(description, title), outline, content }
  return renderFrame(site.index, parts, site)
}

export function renderSymbolIndex(symbols: ListedSymbol[], site: SiteFrame): string {
  const page = ASSETS.symbols
  const groups = [...byInitial(symbols)]
  const urls = new Map<string, string>()
  const urlOf = (other: string): string =>
    urls.get(other) ?? (urls.set(other, relativeUrl(page, `${other}.html`)).get(other) as string)
  const row = ({ name, kind, owner, to }: ListedSymbol): Content =>
    html`<li><a class="k-kind-${kind}" href="${urlOf(to.page)}#${to.id}">${breakable(name)}</a> <span>${owner}</span></li>\n`
  const outline = html`<ul class="k-initials">${groups.map(([initial]) => html`<li><a class="k-nav" href="#k-${initial}">${initial}</a></li>`)}</ul>`
  const content = [
    breadcrumbs(page, { page: '', path: '' }, 'A to Z', site),
    groups.map(
      ([initial, listed]) =>
        html`<section class="k-aid k-initial"><h2 id="k-${initial}">${initial}</h2><ul>\n${listed.map(row)}</ul></section>\n`,
    ),
  ]
  const description = `Every name in the documentation of ${site.title}, from A to Z.`
  return renderFrame(page, { title: 'A to Z', shortTitle: 'A to Z', description, outline, content }, site)
}

/** A file's code with numbered lines. `of` is the page that documents it. */
export function renderSourcePage(
  page: string,
  of: ListedPage,
  code: string,
  language: string,
  site: SiteFrame,
): string {
  const text = code.replace(/\n$/, '')
  const numbers = text.split('\n').map((_, index) => html`<span id="L${index + 1}">${index + 1}</span>`)
  const back = html`<a href="${relativeUrl(page, `${of.page}.html`)}">${of.title}</a> (source)`
  const content = html`${breadcrumbs(page, of, back, site)}<div class="k-source" tabindex="0"><div class="k-aid k-line-numbers" aria-hidden="true">${numbers}</div><pre><code>${highlight(text, language)}</code></pre></div>\n`
  const description = `The source of ${of.path} in ${site.title}.`
  return renderFrame(
    page,
    { title: of.path, shortTitle: `${of.title} (source)`, description, outline: false, content },
    site,
  )
}
