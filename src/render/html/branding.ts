// The parts of a page that say whose site it is: the title bar, the owner's links and the footer.
import { rewriteBlocks } from '../../model/walk'
import type { SiteFrame } from '../site-frame'
import { relativeUrl, schemeOf } from '../urls'
import { renderContent } from './blocks'
import { type Content, html } from './template'

/** A URL that starts at the docs folder, as seen from a page. */
function fromPage(page: string, url: string): string {
  return schemeOf(url) || /^(?:[/#]|$)/.test(url) ? url : relativeUrl(page, '') + url
}

/** The list of `links`. The title bar has it on a wide screen, and the sidebar on a narrow one. */
export function ownerLinks(page: string, site: SiteFrame, look: string): Content {
  const items = site.links.map(
    ([text, url]) => html`<li><a class="${look}" href="${fromPage(page, url)}">${text}</a></li>`,
  )
  return items.length > 0 && html`<ul class="${look}s">${items}</ul>`
}

export const versionLabel = (version: string | undefined): Content =>
  version && html` <small class="k-version">${version}</small>`

/** The site's logo, name and version, then `title`, which is the page's. On the index, that is the site's name. */
export function titleBar(page: string, title: Content, site: SiteFrame): Content {
  const logo = site.logo && html`<img class="k-logo" src="${relativeUrl(page, site.logo)}" alt="">`
  const version = versionLabel(site.version)
  const links = ownerLinks(page, site, 'k-bar-link')
  if (site.withoutIndex) return [logo, title, links]
  if (page === site.index) return [logo, title, version, links]
  return html`<a class="k-home" href="${relativeUrl(page, `${site.index}.html`)}">${logo}<span class="k-site-name">${site.title}</span>${version}</a>${title}${links}`
}

export function siteFooter(page: string, { footer }: SiteFrame): Content {
  if (!footer) return undefined
  const blocks = rewriteBlocks(footer.blocks, {
    inline: (node) => (node.type === 'link' && !node.to ? { ...node, href: fromPage(page, node.href) } : node),
    image: (image) => image,
  })
  return html`<footer class="k-footer">${renderContent(blocks, new Map(), { page, html: footer.html })}</footer>\n`
}
