import type { Block } from '../../model/document'
import type { RenderContext } from '../context'
import { outlineOf } from '../outline'
import {
  ASSETS,
  byFolder,
  byInitial,
  folderAnchor,
  type ListedPage,
  type ListedSymbol,
  type SiteFrame,
} from '../site-frame'
import { relativeUrl } from '../urls'
import { renderContent } from './blocks'
import { highlight } from './highlight'
import { breadcrumbs, outlineList, renderFrame } from './page'
import { attribute, type Content, html } from './template'

/** The index page: the description, then each page with its summary. */
export function renderIndexPage(
  description: Block[],
  pages: ListedPage[],
  context: RenderContext,
  site: SiteFrame,
): string {
  const { entries, depths } = outlineOf(description)
  const row = ({ page, title, summary }: ListedPage): Content =>
    html`<li><a href="${relativeUrl(site.index, `${page}.html`)}">${title}</a>${summary && html` <span>${summary}</span>`}</li>\n`
  const folders = [...byFolder(pages)].map(([folder, listed]) => {
    const id = folder && folderAnchor(folder)
    if (listed.length === 0) return id && html`<div class="k-folder-mark" id="${id}"></div>\n`
    return html`<section class="k-aid k-folder"><h2${attribute('id', id)}>${folder ? `${folder}/` : 'Pages'}</h2><ul>\n${listed.map(row)}</ul></section>\n`
  })
  const content = html`<div class="k-description">${renderContent(description, depths, context)}</div>\n${folders}`
  return renderFrame(
    site.index,
    { title: site.title, shortTitle: site.title, outline: outlineList(entries), content },
    site,
  )
}

export function renderSymbolIndex(symbols: ListedSymbol[], site: SiteFrame): string {
  const page = ASSETS.symbols
  const groups = [...byInitial(symbols)]
  const urls = new Map<string, string>()
  const urlOf = (other: string): string =>
    urls.get(other) ?? (urls.set(other, relativeUrl(page, `${other}.html`)).get(other) as string)
  const row = ({ name, kind, owner, to }: ListedSymbol): Content =>
    html`<li><a class="k-kind-${kind}" href="${urlOf(to.page)}#${to.id}">${name}</a> <span>${owner}</span></li>\n`
  const outline = html`<ul class="k-initials">${groups.map(([initial]) => html`<li><a class="k-nav" href="#k-${initial}">${initial}</a></li>`)}</ul>`
  const content = [
    breadcrumbs(page, '', 'A to Z', site),
    groups.map(
      ([initial, listed]) =>
        html`<section class="k-aid k-initial"><h2 id="k-${initial}">${initial}</h2><ul>\n${listed.map(row)}</ul></section>\n`,
    ),
  ]
  return renderFrame(page, { title: 'A to Z', shortTitle: 'A to Z', outline, content }, site)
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
  const content = html`${breadcrumbs(page, of.page, back, site)}<div class="k-source" tabindex="0"><div class="k-aid k-line-numbers" aria-hidden="true">${numbers}</div><pre><code>${highlight(text, language)}</code></pre></div>\n`
  return renderFrame(page, { title: of.path, shortTitle: `${of.title} (source)`, outline: false, content }, site)
}
