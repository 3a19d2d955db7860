/** Anything else in angle brackets, such as `Array<string>`, is text. */
const ELEMENT =
  /^(?:a|abbr|b|big|blockquote|br|caption|center|cite|code|dd|del|details|dfn|div|dl|dt|em|figcaption|figure|h[1-6]|hr|i|iframe|img|ins|kbd|li|mark|ol|p|picture|pre|q|s|samp|small|source|span|strike|strong|sub|summary|sup|table|tbody|td|tfoot|th|thead|tr|tt|u|ul|var|video|wbr)$/

const NEEDS_NO_END = /^(?:br|hr|wbr|p|li|dt|dd)$/
/** These need no end tag either, but mean nothing outside a table. */
const OF_A_TABLE = /^(?:tr|td|th|thead|tbody|tfoot)$/
const TAG = /<(\/?)([a-z][a-z\d]*)(?=[\s/>])/gi

/** Says whether a tag is the author's HTML. One that is not is prose about a tag, as in "an <img> in a <table>". */
export type MarkupTest = (tag: string) => boolean

/** A tag is prose when the text lacks its other half, or when it lacks the attribute that gives it a meaning. */
export function markupTestFor(text: string): MarkupTest {
  const written = new Set(Array.from(text.matchAll(TAG), ([, slash, name]) => `${slash}${name?.toLowerCase()}`))
  return (tag) => {
    const [, slash, spelt = ''] = /^\s*<(\/?)([a-z][a-z\d]*)(?:[\s/>]|$)/i.exec(tag) ?? []
    const name = spelt.toLowerCase()
    if (!name) return /^\s*<!--/.test(tag)
    if (name === 'img' || name === 'source') return /^[^>]*\ssrc(?:set)?\s*=/i.test(tag)
    if (NEEDS_NO_END.test(name) || (OF_A_TABLE.test(name) && written.has('/table'))) return true
    return written.has(slash ? name : `/${name}`)
  }
}

/** Within a line, only the elements that comments use are HTML. `<T>` and `<Link>…</Link>` are text. */
export const isKnownElement = (tag: string): boolean =>
  tag.startsWith('<!--') || ELEMENT.test(/^<\/?([a-z][a-z\d]*)[\s/>]/.exec(tag)?.[1] ?? '')

/** A block of HTML in which the tags that are prose are escaped. */
export function withProseEscaped(html: string, isMarkup: MarkupTest): string {
  return html.replace(/<\/?[a-z][a-z\d]*(?:[\s/][^<>]*)?>/gi, (tag) =>
    isMarkup(tag) || !isKnownElement(tag) ? tag : `&lt;${tag.slice(1, -1)}&gt;`,
  )
}
