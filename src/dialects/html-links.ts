import type { Inline } from '../model/document'
import { htmlInlines } from './html-text'

/** A tag, or either end of an HTML comment. */
const MARK = /<(\/?)([a-z][a-z\d]*)(?:[\s/][^<>]*)?>|<!--|-->/gi
/** No link is made inside these. */
const OPAQUE = /^(?:a|pre|script|style|textarea|<!--)$/
const HREF = /\shref\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))/i
/** An anchor of this page, or a relative address of another. */
const LOCAL = /^(?:#.|[^:/#?][^:#?]*\.html?(?:#|$))/i
const PACKAGE_PAGE = /^(\w+(?:::\w+)+)\.html?(?:#(.*))?$/

/** The link of a start tag, if it means a place in the site. */
function localLink(tag: string, label: string, line: number): Inline | undefined {
  const href = HREF.exec(tag)?.slice(1).find(Boolean) ?? ''
  const children = htmlInlines(label)
  const [, name, section] = PACKAGE_PAGE.exec(href) ?? []
  if (name) return { type: 'reference', name, ...(section && { section }), children, line }
  return LOCAL.test(href) ? { type: 'link', href, children, line } : undefined
}

/**
 * HTML in which the site resolves the hand-written links, and those that `linksIn` finds in the text between tags.
 * All else stays HTML, in as few pieces as the links allow.
 */
export function linkedHtml(html: string, line: number, linksIn: (text: string, line: number) => Inline[]): Inline[] {
  const inlines: Inline[] = []
  const keep = (piece: string): void => {
    const last = inlines.at(-1)
    if (last?.type === 'html') last.html += piece
    else if (piece) inlines.push({ type: 'html', html: piece })
  }
  const addText = (text: string): void => {
    for (const node of linksIn(text, line)) node.type === 'text' ? keep(node.text) : inlines.push(node)
  }
  let done = 0
  let open: { name: string; tag: string } | undefined
  for (const { 0: tag, 1: slash, 2: element, index } of html.matchAll(MARK)) {
    const name = element?.toLowerCase() ?? '<!--'
    const isEnd = Boolean(slash) || tag === '-->'
    if (open && !(isEnd && name === open.name)) continue
    const before = html.slice(done, index)
    done = index + tag.length
    if (open) {
      const link = name === 'a' && localLink(open.tag, before, line)
      if (link) inlines.push(link)
      else keep(open.tag + before + tag)
      open = undefined
      continue
    }
    addText(before)
    if (!isEnd && OPAQUE.test(name)) open = { name, tag }
    else keep(tag)
  }
  if (open) keep(open.tag + html.slice(done))
  else addText(html.slice(done))
  return inlines
}
