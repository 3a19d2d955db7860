import { createRequire } from 'node:module'
import type { FilterXSS } from 'xss'
import type { HtmlPolicy } from '../../options'
import { isSafeImageUrl, isSafeUrl } from '../urls'
import { escapeHtml, Html } from './template'

const require = createRequire(import.meta.url)

const BLOCK_TAGS =
  'p div pre blockquote hr h1 h2 h3 h4 h5 h6 ul ol li dl dt dd table caption thead tbody tfoot tr th td details summary figure figcaption center'
const INLINE_TAGS =
  'a abbr b big br cite code del dfn em i img ins kbd mark q s samp small span strike strong sub sup tt u var wbr'
const ATTRIBUTES: Record<string, string[]> = {
  a: ['href', 'title'],
  abbr: ['title'],
  img: ['src', 'alt', 'title', 'width', 'height'],
  ol: ['start'],
  td: ['colspan', 'rowspan'],
  th: ['colspan', 'rowspan', 'scope'],
  details: ['open'],
}
const BLOCKS = new Set(BLOCK_TAGS.split(' '))
const VOID = new Set(['br', 'hr', 'img', 'wbr'])
/** The open elements that a start tag ends, as a browser would. */
const ENDS: Record<string, string[]> = {
  a: ['a'],
  li: ['li'],
  dt: ['dt', 'dd'],
  dd: ['dt', 'dd'],
  td: ['td', 'th'],
  th: ['td', 'th'],
  tr: ['td', 'th', 'tr'],
}
/** Deeper elements are left out; their text stays. */
const MOST_NESTING = 100

let filter: FilterXSS | undefined

function createFilter(): FilterXSS {
  const xss = require('xss') as typeof import('xss')
  const tags = `${BLOCK_TAGS} ${INLINE_TAGS}`.split(' ')
  return new xss.FilterXSS({
    whiteList: Object.fromEntries(tags.map((tag) => [tag, ATTRIBUTES[tag] ?? []])),
    safeAttrValue(_, name, written) {
      const value = xss.friendlyAttrValue(written.replaceAll('&amp;', '\uffff')).replaceAll('\uffff', '&')
      const isSafe = name === 'href' ? isSafeUrl(value) : name !== 'src' || isSafeImageUrl(value)
      return isSafe ? escapeHtml(value) : ''
    },
  })
}

/** Scripts and styles go with their content. An opener with no closer is prose, and is shown as text. */
function withoutCode(fragment: string): string {
  const opener = /<(script|style)\b/gi
  const unclosed = new Set<string>()
  let kept = ''
  let from = 0
  for (let match = opener.exec(fragment); match; match = opener.exec(fragment)) {
    const name = match[1]?.toLowerCase() ?? ''
    const closer = new RegExp(`</${name}\\s{0,20}>`, 'gi')
    closer.lastIndex = opener.lastIndex
    if (unclosed.has(name) || !closer.test(fragment)) unclosed.add(name)
    else {
      kept += fragment.slice(from, match.index)
      from = opener.lastIndex = closer.lastIndex
    }
  }
  return kept + fragment.slice(from)
}

/** The filter misreads a `<` that opens no tag, as in `a < b`, and an unclosed comment would swallow the rest. */
function withStrayBracketsEscaped(fragment: string): string {
  const lastCommentEnd = fragment.lastIndexOf('-->')
  return fragment.replace(/<(?!\/?[a-z][a-z\d]*(?:\s[^<>]*|\/)?>)/gi, (bracket, at: number) =>
    at < lastCommentEnd && fragment.startsWith('<!--', at) ? bracket : '&lt;',
  )
}

/** The author's HTML within one element of ours. An element may open in one fragment and close in a later one. */
export interface HtmlScope {
  add(fragment: string): Html
  /** End tags for whatever is still open. */
  close(): Html
}

export function htmlScope(policy: HtmlPolicy): HtmlScope {
  const open: string[] = []
  const closeFrom = (depth: number): string => open.splice(depth).reduceRight((tags, name) => `${tags}</${name}>`, '')

  function balance(tag: string, slash: string, name: string): string {
    if (slash) return open.includes(name) ? closeFrom(open.lastIndexOf(name)) : ''
    let ended = BLOCKS.has(name) && open.includes('p') ? closeFrom(open.lastIndexOf('p')) : ''
    while (Object.hasOwn(ENDS, name) && ENDS[name]?.includes(open.at(-1) ?? '')) ended += closeFrom(-1)
    const start = tag.replace(/ ?\/>$/, '>')
    if (VOID.has(name)) return ended + start
    if (start !== tag) return `${ended}${start}</${name}>`
    if (open.length >= MOST_NESTING) return ended
    open.push(name)
    return ended + start
  }

  return {
    add(fragment) {
      if (policy !== 'sanitize') return new Html(policy === 'trust' ? fragment : escapeHtml(fragment))
      if (!fragment.includes('<')) return new Html(fragment.replaceAll('>', '&gt;'))
      filter ??= createFilter()
      const allowed = filter.process(withStrayBracketsEscaped(withoutCode(fragment)))
      return new Html(allowed.replace(/<(\/?)([a-z\d]+)[^<>]*>/g, balance))
    },
    close: () => new Html(closeFrom(0)),
  }
}

/** One fragment under a policy, with all its elements closed. */
export function applyPolicy(fragment: string, policy: HtmlPolicy): Html {
  const scope = htmlScope(policy)
  return new Html(scope.add(fragment).text + scope.close().text)
}

/** A literal keeps its line breaks, except those beside a block element, which breaks the line itself. */
export function literalHtml(fragment: string, policy: HtmlPolicy): Html {
  const blockTag = `</?(?:${BLOCK_TAGS.replaceAll(' ', '|')})\\b[^<>]*>`
  const kept = new RegExp(`<(pre|script|style)\\b[^]*?(?:</\\1>|$)|\\n?${blockTag}\\n?|<[^<>]*>|(\\n)`, 'gi')
  return new Html(applyPolicy(fragment, policy).text.replace(kept, (match, _, newline) => (newline ? '<br>\n' : match)))
}
