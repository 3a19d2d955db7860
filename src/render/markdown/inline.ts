import type { Image, Inline, NamedTarget } from '../../model/document'
import type { RenderContext } from '../context'
import { withDarkSource } from '../html/inline'
import { type HtmlRun, htmlRun } from '../html/policy'
import { attribute, html } from '../html/template'
import { isSafeImageUrl, isSafeUrl, relativeUrl, targetUrl } from '../urls'
import { inlineHtml } from './embedded-html'
import { codeSpan, escapeText, link } from './syntax'

export interface InlineContext extends RenderContext {
  /** In a table, a pipe ends the cell even inside a code span or a tag. */
  inCell?: boolean
}

/** A size attribute takes pixels or a percentage. */
function size(written: string | undefined): string | number | undefined {
  if (!written || written.endsWith('%')) return written
  return Math.round(Number.parseFloat(written) * (written.endsWith('em') ? 16 : 1))
}

/** Markdown's own images have no size and no dark source. */
export function image(node: Image, { page }: RenderContext): string {
  const { src, alt, asset, width, height, dark } = node
  const url = asset ? relativeUrl(page, asset) : src
  if (!url || !isSafeImageUrl(url)) return escapeText(`${alt} ${src}`.trim())
  if (!width && !height && !dark) return `!${link(escapeText(alt), url)}`
  const sizes = [attribute('width', size(width)), attribute('height', size(height))]
  return inlineHtml(withDarkSource(html`<img src="${url}" alt="${alt}"${sizes}>`, node, page).text, false)
}

export function target({ name, to, href }: NamedTarget, { page }: RenderContext): string {
  const url = to ? targetUrl(page, to, 'md') : href
  return url && isSafeUrl(url) ? link(codeSpan(name), url) : codeSpan(name)
}

/** Marks work only between a space and a letter; anywhere else the element is the safe way. */
function emphasis(inner: string, mark: string, tag: string, alone: boolean): string {
  return alone && /^[\p{L}\p{N}`[].*(?<![\s*\\])$/u.test(inner) ? mark + inner + mark : `<${tag}>${inner}</${tag}>`
}

const EMPHASIS = { strong: ['**', 'strong'], emphasis: ['*', 'em'], strike: ['~~', 'del'] } as const

export function inlines(nodes: Inline[], context: InlineContext): string {
  let run: HtmlRun | undefined
  const inCell = (markup: string): string => (context.inCell ? markup.replaceAll('|', '\\|') : markup)
  const isGap = (node: Inline | undefined, pattern: RegExp): boolean =>
    !node || (node.type === 'text' && pattern.test(node.text))
  const isJoined = (next: Inline | undefined): boolean => !isGap(next, /^\s/)
  const parts = nodes.map((node, index): string => {
    switch (node.type) {
      case 'text':
        return escapeText(node.text, isJoined(nodes[index + 1]))
      case 'code':
        // Two spans with nothing between them would read as one.
        return (
          (nodes[index - 1]?.type === 'code' ? '<span></span>' : '') +
          inCell(target({ name: node.text, to: node.to }, context))
        )
      case 'break':
        return '<br />'
      case 'image':
        return image(node, context)
      case 'html':
        run ??= htmlRun(context.html)
        return inCell(inlineHtml(run.add(node.html).text, context.html === 'trust'))
      case 'link':
      case 'reference': {
        const url = node.to ? targetUrl(context.page, node.to, 'md') : node.type === 'link' ? node.href : ''
        const text = inlines(node.children, context)
        return url && isSafeUrl(url) ? link(text, url) : text
      }
      default: {
        const alone = isGap(nodes[index - 1], /[\s(]$/) && isGap(nodes[index + 1], /^[\s.,;:)]/)
        return emphasis(inlines(node.children, context), EMPHASIS[node.type][0], EMPHASIS[node.type][1], alone)
      }
    }
  })
  return parts.join('') + (run?.close().text ?? '')
}
