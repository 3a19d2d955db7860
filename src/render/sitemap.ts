import { html } from './html/template'
import { canonicalUrl } from './page-facts'
import { SITEMAP_START } from './urls'

export const SITEMAP = 'sitemap.xml'

/** The protocol allows no more in one file. */
const MOST_URLS = 50_000

function listOf(list: string, item: string, urls: string[]): string {
  const rows = urls.map((url) => html`<${item}><loc>${url}</loc></${item}>\n`)
  return SITEMAP_START + html`<${list} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n${rows}</${list}>\n`.text
}

/** The files of the sitemap: one, or for a very large site its parts and a list of them. */
export function sitemapFiles(pages: string[], siteUrl: string): { path: string; make(): string }[] {
  const parts = Array.from({ length: Math.ceil(pages.length / MOST_URLS) }, (_, part) => ({
    path: pages.length > MOST_URLS ? `sitemap-${part + 1}.xml` : SITEMAP,
    make() {
      const urls = pages.slice(part * MOST_URLS, (part + 1) * MOST_URLS).map((page) => canonicalUrl(page, siteUrl))
      return listOf('urlset', 'url', urls)
    },
  }))
  const urls = parts.map(({ path }) => siteUrl + path)
  return parts.length > 1 ? [...parts, { path: SITEMAP, make: () => listOf('sitemapindex', 'sitemap', urls) }] : parts
}
