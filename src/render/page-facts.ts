// What a page says of itself to search engines, link previews and other site generators.
import type { Block, Document } from '../model/document'
import { summaryOf, titleOf } from '../model/plain-text'
import { summarizeProse } from '../model/prose'
import type { SiteFrame } from './site-frame'
import { encodePath } from './urls'

/** A page's summary. One without any text is described by what it documents. */
export function descriptionOf(document: Document, site: Pick<SiteFrame, 'title'> | undefined): string {
  const { entry } = document
  const summary = summaryOf(document)
  if (summary) return summary
  if (entry?.export) return `The ${entry.export.kind} ${entry.export.name} of ${entry.name}.`
  return `The documentation of ${titleOf(document)}${site ? ` in ${site.title}` : ''}.`
}

export function indexDescription(introduction: Block[], title: string): string {
  return summarizeProse(introduction) || `The documentation of ${title}.`
}

/** The one address of an HTML page on the web. That of the index is the docs folder's own. */
export function canonicalUrl(page: string, siteUrl: string): string {
  return page === 'index' ? siteUrl : siteUrl + encodePath(`${page}.html`)
}
