import { wordsOfName } from '../base/name-words'
import type { SiteData } from './data'
import { element } from './element'

declare global {
  interface Window extends SiteData {}
}

/** The folder of the site's shared files, found from this script's own address. */
const assets = new URL('.', (document.currentScript as HTMLScriptElement).src)

/** A name for a narrow column, where it breaks between its words. */
export const breakable = (name: string): (Node | string)[] =>
  wordsOfName(name).flatMap((word, index) => (index > 0 ? [element('wbr', {}), word] : word))

export function icon(path: string): SVGElement {
  const svg = document.createElementNS('http://www.w3.org/2000/svg', 'svg')
  svg.setAttribute('viewBox', '0 0 24 24')
  svg.setAttribute('class', 'k-icon')
  svg.setAttribute('aria-hidden', 'true')
  svg.appendChild(document.createElementNS(svg.namespaceURI, 'path')).setAttribute('d', path)
  return svg
}

/** Runs one of the site's scripts. Unlike `fetch`, this works from `file://`. */
export function loadScript(name: string): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const script = element('script', { src: new URL(name, assets).href })
    script.addEventListener('load', resolve)
    script.addEventListener('error', reject)
    document.head.append(script)
  })
}

export function pageUrl(page: string, anchor = ''): string {
  return new URL(`../${encodeURI(page)}.html${anchor && `#${anchor}`}`, assets).href
}
