import type { Image, Inline, NamedTarget } from '../../model/document'
import type { RenderContext } from '../context'
import { isSafeImageUrl, isSafeUrl, relativeUrl, targetUrl } from '../urls'
import { type HtmlRun, htmlRun } from './policy'
import { attribute, type Content, type Html, html } from './template'

/** A size attribute takes pixels only. */
function pixels(size: string | undefined): number | undefined {
  if (!size || size.endsWith('%')) return undefined
  return Math.round(Number.parseFloat(size) * (size.endsWith('em') ? 16 : 1))
}

/** An `img` element, in a `picture` if the image has a dark source that can be shown. */
export function withDarkSource(img: Html, { dark }: Image, page: string): Html {
  const url = dark?.asset ? relativeUrl(page, dark.asset) : dark?.src
  if (!url || !isSafeImageUrl(url)) return img
  // In a `srcset`, a space ends the URL.
  const srcset = url.replace(/\s/g, encodeURIComponent)
  return html`<picture><source media="(prefers-color-scheme: dark)" srcset="${srcset}">${img}</picture>`
}

export function renderImage(image: Image, { page }: RenderContext): Content {
  const src = image.asset ? relativeUrl(page, image.asset) : image.src
  if (!src || !isSafeImageUrl(src)) return `${image.alt} ${src}`.trim()
  // A content security policy forbids the style attribute, so the stylesheet has a class for each tenth.
  const tenths = image.width?.endsWith('%') && Math.min(10, Math.ceil(Number.parseFloat(image.width) / 10))
  const size = [attribute('width', pixels(image.width)), attribute('height', pixels(image.height))]
  const img = html`<img class="k-image${tenths ? ` k-width-${tenths}` : ''}" src="${src}" alt="${image.alt}"${size}>`
  return withDarkSource(img, image, page)
}

/** The address of a name's documentation, in this site or in another. */
export function hrefOf({ to, href }: NamedTarget, page: string): string | undefined {
  return to ? targetUrl(page, to, 'html') : href && isSafeUrl(href) ? href : undefined
}

export function renderTarget(target: NamedTarget, page: string): Content {
  const code = html`<code>${target.name}</code>`
  const href = hrefOf(target, page)
  return href ? html`<a class="k-ref" href="${href}">${code}</a>` : code
}

function renderNode(node: Exclude<Inline, { type: 'html' }>, context: RenderContext): Content {
  switch (node.type) {
    case 'text':
      return node.text
    case 'break':
      return html`<br>`
    case 'image':
      return renderImage(node, context)
    case 'code': {
      const code = html`<code class="k-code">${node.text}</code>`
      return node.to ? html`<a class="k-ref" href="${targetUrl(context.page, node.to, 'html')}">${code}</a>` : code
    }
    case 'strong':
      return html`<strong>${renderInlines(node.children, context)}</strong>`
    case 'emphasis':
      return html`<em>${renderInlines(node.children, context)}</em>`
    case 'strike':
      return html`<s>${renderInlines(node.children, context)}</s>`
    case 'link':
    case 'reference': {
      const text = renderInlines(node.children, context)
      const href = node.to ? targetUrl(context.page, node.to, 'html') : node.type === 'link' ? node.href : ''
      return href && isSafeUrl(href) ? html`<a class="k-link" href="${href}">${text}</a>` : text
    }
  }
}

export function renderInlines(nodes: Inline[], context: RenderContext): Content {
  if (nodes.length === 1 && nodes[0]?.type === 'text') return nodes[0].text
  let run: HtmlRun | undefined
  const parts = nodes.map((node) => {
    if (node.type !== 'html') return renderNode(node, context)
    run ??= htmlRun(context.html)
    return run.add(node.html)
  })
  return run ? [parts, run.close()] : parts
}
