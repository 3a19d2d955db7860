import { canonicalUrl } from '../page-facts'
import { ASSETS, type SiteFrame } from '../site-frame'
import { encodePath, GENERATOR, relativeUrl } from '../urls'
import { type Content, html } from './template'

/** The services that make link previews show no SVG or icon file. */
const PREVIEW_IMAGE = /\.(?:png|jpe?g|gif|webp)$/i

function preview(page: string, title: string, description: string, site: SiteFrame): Content {
  if (!site.url) return undefined
  const url = canonicalUrl(page, site.url)
  const image = [site.logo, site.icon].find((path) => path && PREVIEW_IMAGE.test(path))
  const properties = Object.entries({
    type: 'website',
    site_name: site.title,
    title,
    description,
    url,
    image: image && site.url + encodePath(image),
  }).map(([name, value]) => value && html`<meta property="og:${name}" content="${value}">\n`)
  return html`<link rel="canonical" href="${url}">\n${properties}<meta name="twitter:card" content="summary">\n`
}

/** The part of a page's head that comes from its site: its address, its icon, its stylesheets and its scripts. */
export function siteHead(page: string, title: string, description: string, site: SiteFrame): Content {
  const url = (file: string): string => relativeUrl(page, file)
  const stylesheets = site.stylesheets.map(
    (sheet) => html`<link rel="stylesheet" href="${'url' in sheet ? sheet.url : url(sheet.file)}">\n`,
  )
  const scripts = site.scripts.map((file) => html`\n<script src="${url(file)}" defer></script>`)
  return html`${preview(page, title, description, site)}<link rel="icon" href="${url(site.icon)}">
${stylesheets}<script src="${url(ASSETS.script)}"${site.release && html` data-version="${site.release.folder}"`}></script>${scripts}`
}

/** How every HTML file opens. The generator's name marks the file as ours. */
export const pageStart = (title: string): Content => html`<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="generator" content="${GENERATOR}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>`
