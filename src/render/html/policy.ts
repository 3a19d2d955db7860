import { createRequire } from 'node:module'
import type { FilterXSS } from 'xss'
import type { HtmlPolicy } from '../../options'
import { isSafeImageUrl, isSafeUrl } from '../urls'
import { escapeHtml, Html } from './template'

const require = createRequire(import.meta.url)

const BLOCK_TAGS =
  'p div pre blockquote hr h1 h2 h3 h4 h5 h6 ul ol li dl dt dd table caption thead tbody tfoot tr th td details summary figure figcaption center'
const INLINE_TAGS =
  'a abbr b big br cite code del dfn em i img ins kbd mark picture q s samp small source span strike strong sub sup tt u var wbr'
const ATTRIBUTES: Record<string, string[]> = {
  a: ['href', 'title'],
  abbr: ['title'],
  img: ['src', 'alt', 'title', 'width', 'height'],
  source: ['srcset', 'media', 'type'],
  ol: ['start'],
  td: ['colspan', 'rowspan'],
  th: ['colspan', 'rowspan', 'scope'],
  details: ['open'],
  ...Object.fromEntries('p div span h1 h2 h3 h4 h5 h6'.split(' ').map((name) => [name, ['align']])),
}
const BLOCKS = new Set(BLOCK_TAGS.split(' '))
const ALLOWED = new Set([...BLOCKS, ...INLINE_TAGS.split(' ')])
const VOID = new Set(['br', 'hr', 'img', 'source', 'wbr'])
const HEADINGS = ['h1', 'h2', 'h3', 'h4', 'h5', 'h6']
/** The elements that can hold each part of a list or table. The first is supplied when none is open. */
const PARENTS = new Map(
  Object.entries({
    li: ['ul', 'ol'],
    dt: ['dl'],
    dd: ['dl'],
    caption: ['table'],
    thead: ['table'],
    tbody: ['table'],
    tfoot: ['table'],
    tr: ['tbody', 'thead', 'tfoot'],
    td: ['tr'],
    th: ['tr'],
  }),
)
/** A browser moves any other element out of these, so it gets a cell. */
const TABLE_FRAME = new Set(['table', 'thead', 'tbody', 'tfoot', 'tr'])
/** Deeper elements are left out; their text stays. */
const MOST_NESTING = 100

let filter: FilterXSS | undefined

function createFilter(): FilterXSS {
  const xss = require('xss') as typeof import('xss')
  return new xss.FilterXSS({
    whiteList: Object.fromEntries([...ALLOWED].map((tag) => [tag, ATTRIBUTES[tag] ?? []])),
    safeAttrValue(_, name, written) {
      const value = xss.friendlyAttrValue(written.replaceAll('&amp;', '\uffff')).replaceAll('\uffff', '&')
      const images = name === 'src' ? [value] : name === 'srcset' ? value.split(/\s+,?|(?<=[\d.][wx]),/) : []
      const isSafe = name === 'href' ? isSafeUrl(value) : images.every(isSafeImageUrl)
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

const TAG_OR_BRACKET = /<(?:(\/?)([a-z][a-z\d]*)(\s[^<>"']*(?:(?:"[^"<]*"|'[^'<]*')[^<>"']*)*|\/)?>)?/gi
const ATTRIBUTE = /([^\s=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?/g

/** The first use of each attribute that an element may have, in double quotes. */
function knownAttributes(element: string, written: string): string {
  const wanted = new Set(ATTRIBUTES[element])
  let known = ''
  for (const [, name = '', double, single, bare] of written.matchAll(ATTRIBUTE)) {
    const value = double ?? single ?? bare ?? ''
    if (wanted.delete(name.toLowerCase())) known += ` ${name}="${value.replaceAll('"', '&quot;')}"`
  }
  return known
}

/**
 * Gives the filter only tags in one plain form. It misreads a `<` that opens no tag, as in `a < b`, lets an unclosed
 * comment swallow the rest, and takes quadratic time in the whitespace of a tag.
 */
function withPlainTags(fragment: string): string {
  const lastCommentEnd = fragment.lastIndexOf('-->')
  const endsPicture = /<\/picture\s*>/i.test(fragment)
  return fragment.replace(
    TAG_OR_BRACKET,
    (tag: string, slash: string, written: string = '', rest: string = '', at: number) => {
      if (at < lastCommentEnd && fragment.startsWith('<!--', at)) return tag
      const name = written.toLowerCase()
      // As in `copy <source> <picture>`, these two are more often placeholders than elements.
      const isProse =
        name === 'source' ? !/\ssrcset\s*=/i.test(rest) : name === 'picture' && !endsPicture && tag !== fragment
      if (!ALLOWED.has(name) || isProse) return `&lt;${tag.slice(1)}`
      return `<${slash}${name}${knownAttributes(name, rest)}${/(?:^|[\s"'])\/$/.test(rest) ? ' /' : ''}>`
    },
  )
}

/** An ampersand that starts no entity, and the characters that HTML forbids, are escaped. */
function withStraysEscaped(markup: string): string {
  return markup.replace(/&(?!#?[a-z\d]{1,32};)|[^\P{Cc}\t\n]/giu, escapeHtml)
}

/** READMEs centre with `align`, which HTML no longer has. A class of the theme does the same. */
function withAlignAsClass(attribute: string): string {
  const side = /^ align="(.*)"$/is.exec(attribute)?.[1]?.toLowerCase()
  if (side === undefined) return attribute
  return /^(?:left|center|right)$/.test(side) ? ` class="k-align-${side}"` : ''
}

/** The filter leaves the name of an attribute whose value it refuses. */
function startTag(name: string, filtered: string): string {
  const attributes = (filtered.match(/ [a-z]+="[^"]*"| open\b/g) ?? []).map(withAlignAsClass).join('')
  return `<${name}${attributes}${name === 'img' && !attributes.includes(' alt="') ? ' alt=""' : ''}>`
}

/** The author's HTML within one element of ours. An element may open in one fragment and close in a later one. */
export interface HtmlRun {
  add(fragment: string): Html
  /** End tags for whatever is still open. */
  close(): Html
  /** End tags for an open paragraph, which can hold no block. */
  endParagraph(): Html
}

export function htmlRun(policy: HtmlPolicy): HtmlRun {
  const open: string[] = []
  const closeFrom = (depth: number): string => open.splice(depth).reduceRight((tags, name) => `${tags}</${name}>`, '')

  /** Closes and opens what a browser would before a start tag, so that no end tag reaches an element of ours. */
  function makeRoom(name: string): string {
    const closeLast = (names: string[]): string => {
      const depth = open.findLastIndex((outer) => names.includes(outer))
      return depth < 0 ? '' : closeFrom(depth)
    }
    const supply = (parent: string): string => {
      const before = makeRoom(parent)
      open.push(parent)
      return `${before}<${parent}>`
    }
    const parents = PARENTS.get(name)
    if (parents) {
      const depth = open.findLastIndex((outer) => parents.includes(outer))
      return depth >= 0 && depth >= open.lastIndexOf('table') ? closeFrom(depth + 1) : supply(parents[0] ?? '')
    }
    const rivals = name === 'a' ? ['a'] : HEADINGS.includes(name) ? HEADINGS : []
    const ended = closeLast(rivals) + (BLOCKS.has(name) ? closeLast(['p']) : '')
    return TABLE_FRAME.has(open.at(-1) ?? '') ? ended + supply('td') : ended
  }

  function balance(tag: string, slash: string, name: string): string {
    if (slash) return open.includes(name) ? closeFrom(open.lastIndexOf(name)) : ''
    if (open.length >= MOST_NESTING && !VOID.has(name)) return ''
    const start = makeRoom(name) + startTag(name, tag)
    if (VOID.has(name)) return start
    if (tag.endsWith('/>')) return `${start}</${name}>`
    open.push(name)
    return start
  }

  return {
    add(fragment) {
      if (policy !== 'sanitize') return new Html(policy === 'trust' ? fragment : escapeHtml(fragment))
      if (!fragment.includes('<')) return new Html(withStraysEscaped(fragment).replaceAll('>', '&gt;'))
      filter ??= createFilter()
      const allowed = filter.process(withPlainTags(withoutCode(fragment)))
      return new Html(withStraysEscaped(allowed).replace(/<(\/?)([a-z\d]+)[^<>]*>/g, balance))
    },
    close: () => new Html(closeFrom(0)),
    endParagraph: () => new Html(open.includes('p') ? closeFrom(open.lastIndexOf('p')) : ''),
  }
}

/** One fragment under a policy, with all its elements closed. */
function applyPolicy(fragment: string, policy: HtmlPolicy): Html {
  const run = htmlRun(policy)
  return new Html(run.add(fragment).text + run.close().text)
}

const BLOCK_TAG = `</?(?:${BLOCK_TAGS.replaceAll(' ', '|')})(?:\\s[^<>]*|/)?>`
/** No text can follow these tags, so no line break can either. */
const FRAME_TAG = '<(?:/(?:li|d[dt]|t[dhr]|thead|tbody|tfoot|caption)|[uod]l|table|thead|tbody|tfoot|tr)(?:\\s[^<>]*)?>'
const PREFORMATTED = '<(pre|script|style|textarea)[\\s>][^]*?(?:</\\1>\\n?|$)'
const LITERAL_PARTS = new RegExp(
  `(?:\\n[ \\t]*)?(?:${PREFORMATTED}|${FRAME_TAG}\\s*|${BLOCK_TAG}\\n?)|</?[a-z!][^<>]*>|(\\n)`,
  'gi',
)

/** A literal keeps its line breaks, except those beside a block element, which breaks the line itself. */
export function literalHtml(fragment: string, policy: HtmlPolicy): Html {
  const { text } = applyPolicy(fragment, policy)
  return new Html(text.replace(LITERAL_PARTS, (match, _, newline) => (newline ? '<br>\n' : match)))
}

/** Whether a text starts with the tag of a block element that Markdown reads as HTML up to the next empty line. */
export function startsWithBlockTag(markup: string): boolean {
  const name = /^<\/?([a-z\d]+)[\s/>]/i.exec(markup)?.[1]?.toLowerCase() ?? ''
  return name !== 'pre' && BLOCKS.has(name)
}
