import type { Target } from '../model/document'

/** Every file that we generate says so with this name, which is how it is told from a user's file. */
export const GENERATOR = 'unplugin-corndog'

/** A link definition shows nothing in any Markdown. An HTML comment would be an error in MDX. */
export const MARKDOWN_MARK = `[//]: # (generator: ${GENERATOR})`

export const SITEMAP_START = `<?xml version="1.0" encoding="UTF-8"?>\n<!-- generator: ${GENERATOR} -->\n`

/** A Markdown page from its mark on. Front matter must come first in a file, so it stands before the mark. */
export function withoutFrontMatter(markdown: string): string {
  return markdown.replace(/^---\r?\n.*?(?<=\n)---\r?\n\s*/s, '')
}

/** Servers compare paths through `encodeURI` or `decodeURI`, so marks such as `+` and `(` must stay as they are. */
export function encodePath(path: string): string {
  if (!/[^\w./-]/.test(path)) return path
  const encoded = encodeURI(path.replace(/\p{Cs}/gu, '\ufffd'))
  return encoded.replace(/[?#:]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`)
}

/** The URL of a file of the site, as seen from a page. */
export function relativeUrl(fromPage: string, file: string): string {
  let shared = 0
  for (let at = 0; at < fromPage.length && fromPage[at] === file[at]; at++) if (file[at] === '/') shared = at + 1
  let up = ''
  for (let at = fromPage.indexOf('/', shared); at >= 0; at = fromPage.indexOf('/', at + 1)) up += '../'
  return up + encodePath(file.slice(shared))
}

export function targetUrl(fromPage: string, { page, id }: Target, extension: string): string {
  // A page outside a site has no path.
  if (page === fromPage && (id || !page)) return `#${id ?? ''}`
  return relativeUrl(fromPage, `${page}.${extension}`) + (id ? `#${id}` : '')
}

/** The scheme of a URL as a browser reads it, which is without spaces and control characters. */
export function schemeOf(url: string): string | undefined {
  return /^([a-z][a-z\d+.-]*):/i.exec(url.replace(/[\p{Cc} ]/gu, ''))?.[1]?.toLowerCase()
}

/** Whether following a link can run no code. */
export function isSafeUrl(url: string): boolean {
  if (!url.includes(':')) return true
  return /^(?:https?|ftps?|mailto|tel|news|nntp|irc|ssh|git)$/.test(schemeOf(url) ?? 'http')
}

/** An image cannot run code, so its content may also stand in its URL. */
export function isSafeImageUrl(url: string): boolean {
  return isSafeUrl(url) || /^data:image\/[a-z+.-]+[;,]/i.test(url)
}
