import { parse } from 'parse5'

export function elementsOf(html) {
  const elements = []
  const visit = (node) => {
    if (node.tagName)
      elements.push({
        tag: node.tagName,
        attributes: Object.fromEntries(node.attrs.map(({ name, value }) => [name, value])),
      })
    for (const child of node.content?.childNodes ?? node.childNodes ?? []) visit(child)
  }
  visit(parse(html))
  return elements
}

/** Follows every link, script, stylesheet and image of a site that is served under a base path. */
export function followLinks(files) {
  const base = 'https://example.org/some/base/'
  const pages = new Map(
    Object.entries(files).flatMap(([path, text]) => (path.endsWith('.html') ? [[path, elementsOf(text)]] : [])),
  )
  const broken = []
  const reached = new Set()
  for (const [path, elements] of pages) {
    for (const { attributes } of elements) {
      const written = attributes.href ?? attributes.src ?? attributes['data-frame']?.split('#')[0]
      if (written === undefined || /^[a-z]+:/.test(written)) continue
      const url = new URL(written, base + path.split('/').map(encodeURIComponent).join('/'))
      const file = decodeURIComponent(url.pathname).slice(new URL(base).pathname.length)
      const anchor = decodeURIComponent(url.hash.slice(1))
      const exists = url.href.startsWith(base) && file in files
      if (!exists || (anchor && !pages.get(file)?.some((element) => element.attributes.id === anchor)))
        broken.push(`${path}: ${written}`)
      if (file !== path) reached.add(file)
    }
  }
  return { broken, unreachable: [...pages.keys()].filter((path) => !reached.has(path)) }
}
