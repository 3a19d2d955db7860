import { folderOf, nameOf } from '../../base/paths'
import type { Document, SymbolKind } from '../../model/document'
import { shortTitleOf, titleOf } from '../../model/plain-text'
import { symbolsOf } from '../../model/walk'
import type { RenderContext } from '../context'
import { type OutlineEntry, outlineOf } from '../outline'
import { descriptionOf } from '../page-facts'
import { ASSETS, folderAnchor, type ListedPage, type SiteFrame, shownPath } from '../site-frame'
import { relativeUrl } from '../urls'
import { renderContent } from './blocks'
import { ownerLinks, siteFooter, titleBar, versionLabel } from './branding'
import { pageStart, siteHead } from './head'
import { renderOutline } from './sidebar'
import { type Content, Html, html } from './template'

/** A page that needs no other file. */
export interface StandaloneFrame {
  css: string
  /** Folds the sidebar by top-level heading. */
  folded: boolean
}

export interface PageParts {
  title: string
  shortTitle: string
  description: string
  /** What the page's export is. Such a page has its heading above the content, and any other in the title bar. */
  kind?: SymbolKind | 'component'
  /** The version of the package that the page is about, in a site of several. */
  version?: string
  breadcrumbs?: Content
  /** The list under "On this page". */
  outline: Content
  content: Content
}

function siteLinks(page: string, site: SiteFrame): Content {
  const link = (to: string, text: string): Content =>
    html`<li><a class="k-nav" href="${relativeUrl(page, `${to}.html`)}"${to === page && html` aria-current="page"`}>${text}</a></li>`
  const indexes =
    !site.withoutIndex &&
    html`<ul>${link(site.index, 'Overview')}${site.hasSymbols && link(ASSETS.symbols, 'A to Z')}</ul>`
  return html`<div class="k-site-nav"><p class="k-nav-title">Site</p>${indexes}${ownerLinks(page, site, 'k-side-link')}</div>\n`
}

/** Puts content into the title bar and the sidebar. */
export function renderFrame(page: string, parts: PageParts, frame: SiteFrame | StandaloneFrame): string {
  const site = 'index' in frame ? frame : undefined
  const head =
    'index' in frame
      ? siteHead(page, parts.shortTitle, parts.description, frame)
      : html`<style>\n${new Html(frame.css.replace(/<\/(?=style)/gi, '<\\/'))}</style>`
  const heading = html`<h1>${parts.title}</h1>`
  const title = parts.kind ? html`<p class="k-page-name">${parts.title}</p>` : [heading, versionLabel(parts.version)]
  const opening =
    parts.kind && html`<div class="k-aid k-export-title">${heading}<p class="k-export-kind">${parts.kind}</p></div>\n`
  const outline =
    parts.outline && html`<div class="k-outline"><p class="k-nav-title">On this page</p>${parts.outline}</div>\n`
  return html`${pageStart(parts.shortTitle)}
<meta name="description" content="${parts.description}">
${head}
</head>
<body>
<a class="k-skip-link" href="#k-content">Skip to the content</a>
<header class="k-page-title">${site ? titleBar(page, title, site) : title}</header>
<div class="k-page">
<nav class="k-navbar" id="k-navbar" aria-label="Contents">
${outline}${site && siteLinks(page, site)}</nav>
<main class="k-content" id="k-content">
${parts.breadcrumbs}${opening}${parts.content}</main>
${site && siteFooter(page, site)}</div>
</body>
</html>
`.text
}

/** The way from the index to a page: through the entry of an export, or through folders that link to their parts of the index. */
export function breadcrumbs(
  page: string,
  listed: Pick<ListedPage, 'page' | 'path' | 'entry'>,
  last: Content,
  site: SiteFrame,
): Content {
  if (site.withoutIndex) return undefined
  const index = relativeUrl(page, `${site.index}.html`)
  const { entry } = listed
  const folders = entry || site.hasEntries ? [] : folderOf(listed.page).split('/').filter(Boolean)
  const step = (text: string, url: string): Content => html`<li><a href="${url}">${text}</a></li>`
  const steps = entry?.export
    ? step(entry.name, relativeUrl(page, `${entry.page}.html`))
    : folders.map((name, depth) =>
        step(shownPath(name, listed.path), `${index}#${folderAnchor(folders.slice(0, depth + 1).join('/'))}`),
      )
  return html`<nav class="k-aid k-breadcrumbs" aria-label="Breadcrumbs"><ol><li><a href="${index}">Overview</a></li>${steps}<li aria-current="page">${last}</li></ol></nav>\n`
}

export function outlineList(entries: OutlineEntry[], folded = false): Content {
  return entries.length > 0 && renderOutline(entries, folded)
}

export function renderHtml(document: Document, context: RenderContext, frame: SiteFrame | StandaloneFrame): string {
  const { entries, depths } = outlineOf(document.blocks)
  const shortTitle = shortTitleOf(document) || nameOf(context.page)
  const { page, sourcePage } = context
  const source = sourcePage && html` (<a href="${relativeUrl(page, `${sourcePage}.html`)}">source</a>)`
  const { entry } = document
  const name = entry?.export?.name ?? entry?.name ?? shortTitle
  const trail = 'index' in frame && breadcrumbs(page, { page, path: document.path, entry }, [name, source], frame)
  const parts: PageParts = {
    title: titleOf(document),
    shortTitle,
    description: descriptionOf(document, 'index' in frame ? frame : undefined),
    kind:
      entry?.export &&
      (symbolsOf(document.blocks)[0]?.component?.framework === 'react' ? 'component' : entry.export.kind),
    version: entry?.version,
    breadcrumbs: trail,
    outline: outlineList(entries, 'folded' in frame && frame.folded),
    content: renderContent(document.blocks, depths, context),
  }
  return renderFrame(context.page, parts, frame)
}
