import { createRequire } from 'node:module'
import type { MarkdownIt, Token } from 'markdown-it'
import type { Block, Inline, List, Table } from '../../model/document'
import { splitFlags } from '../../source/stated'
import { asAlert } from './alert'
import { isKnownElement, type MarkupTest, markupTestFor, withProseEscaped } from './html'
import { INLINE_TAG, inlineTag } from './links'

const require = createRequire(import.meta.url)

/** The parser drops what lies at 100 levels, so a text that comes near is shown as typed. A list takes two. */
const MOST_LEVELS = 96

/** A URL or an email address. A `//` that starts a comment in an example is neither. */
const MAY_HAVE_LINK = /\/\/[^\s/]|[^\s{]@\S/

let parser: MarkdownIt | undefined

function createParser(): MarkdownIt {
  const Parser = require('markdown-it') as new (options: object) => MarkdownIt
  const created = new Parser({ html: true, linkify: true })
  created.linkify.set({ fuzzyLink: false })
  const pattern = new RegExp(INLINE_TAG, 'y')
  created.inline.ruler.before('link', 'inline_tag', (state, silent) => {
    pattern.lastIndex = state.pos
    const match = pattern.exec(state.src)
    // While a link's label is measured, its brackets must be counted as they stand.
    if (!match || pattern.lastIndex > state.posMax || (silent && match[1])) return false
    if (!silent) state.push('inline_tag', '', 0).meta = { match }
    state.pos = pattern.lastIndex
    return true
  })
  // A line that starts with a tag in prose is a paragraph, and no block of HTML.
  const rule = created.block.ruler.getRules('').find(({ name }) => name === 'html_block')
  const htmlBlockRule: NonNullable<typeof rule> = (state, line, ...rest) => {
    const start = state.src.slice((state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0), state.eMarks[line])
    const { isMarkup } = state.env as { isMarkup: MarkupTest }
    const mayBeHtml = start.startsWith('<') && (isMarkup(start) || /^<(?:[!?]|img\s*$)/.test(start))
    return mayBeHtml && rule?.(state, line, ...rest) === true
  }
  created.block.ruler.at('html_block', htmlBlockRule, { alt: ['paragraph', 'reference', 'blockquote'] })
  return created
}

const EMPHASIS: Record<string, 'strong' | 'emphasis' | 'strike'> = {
  strong_open: 'strong',
  em_open: 'emphasis',
  s_open: 'strike',
}
/** Deeper emphasis is left out; its text stays. */
const MOST_NESTING = 20

function inlinesOf(token: Token | undefined, firstLine: number, isMarkup: MarkupTest): Inline[] {
  const nodes: Inline[] = []
  const open = [nodes]
  let line = firstLine
  let inLink = false
  for (const child of token?.children ?? []) {
    const into = open.at(-1) ?? nodes
    const { type, content } = child
    if (child.nesting === 1) {
      const children: Inline[] = []
      inLink ||= type === 'link_open'
      if (open.length > MOST_NESTING) open.push(into)
      else {
        open.push(children)
        into.push(
          type === 'link_open'
            ? { type: 'link', href: String(child.attrGet('href')), children, line }
            : { type: EMPHASIS[type] ?? 'emphasis', children },
        )
      }
    } else if (child.nesting === -1) {
      open.pop()
      inLink &&= type !== 'link_close'
    } else if (type === 'softbreak' || type === 'hardbreak') {
      line++
      into.push(type === 'softbreak' ? { type: 'text', text: ' ' } : { type: 'break' })
    } else if (type === 'inline_tag') {
      const node = inlineTag((child.meta as { match: RegExpMatchArray }).match, line)
      into.push(...(inLink && 'children' in node ? node.children : [node]))
    } else if (type === 'image') into.push({ type: 'image', src: String(child.attrGet('src')), alt: content, line })
    else if (type === 'html_inline' && isKnownElement(content) && isMarkup(content))
      into.push({ type: 'html', html: content })
    else if (content) into.push({ type: type === 'code_inline' ? 'code' : 'text', text: content })
  }
  return nodes
}

/** A block of HTML keeps its inline tags working. */
function htmlBlock(html: string, line: number): Block {
  const tags = [...html.matchAll(new RegExp(INLINE_TAG, 'g'))]
  if (tags.length === 0) return { type: 'html', html, line }
  const content = tags.flatMap((match, index): Inline[] => {
    const previous = tags[index - 1]
    return [
      { type: 'html', html: html.slice(previous ? previous.index + previous[0].length : 0, match.index) },
      inlineTag(match, line),
    ]
  })
  const last = tags.at(-1) as RegExpExecArray
  return {
    type: 'paragraph',
    content: [...content, { type: 'html', html: html.slice(last.index + last[0].length) }],
    line,
  }
}

/** CommonMark with GitHub's tables, alerts, strikethrough and bare links. */
export function parseFullMarkdown(text: string, firstLine: number, language: string): Block[] {
  parser ??= createParser()
  const isMarkup = markupTestFor(text)
  // The search for bare links is slow, and compiles its patterns at the first use.
  parser.set({ linkify: MAY_HAVE_LINK.test(text) })
  const tokens = parser.parse(text, { isMarkup })
  if (tokens.some((token) => token.level >= MOST_LEVELS)) return [{ type: 'codeblock', code: text, line: firstLine }]
  const blocks: Block[] = []
  const open = [blocks]
  const lists: List[] = []
  let table: Table | undefined
  let rows: Inline[][][] = []
  let line = firstLine
  tokens.forEach((token, index) => {
    const into = open.at(-1) ?? blocks
    line = token.map ? firstLine + token.map[0] : line
    const content = (): Inline[] => inlinesOf(tokens[index + 1], line, isMarkup)
    switch (token.type) {
      case 'paragraph_open':
        into.push({ type: 'paragraph', content: content(), line })
        break
      case 'heading_open':
        into.push({ type: 'heading', level: Number(token.tag[1]), content: content(), listed: true, line })
        break
      case 'fence':
      case 'code_block': {
        const { rest: info, ...flag } = splitFlags(token.info)
        // More than a language, such as a title, is the author's text.
        if (/\S\s+\S/.test(info)) into.push({ type: 'paragraph', content: [{ type: 'code', text: info.trim() }], line })
        into.push({
          type: 'codeblock',
          code: token.content.trimEnd(),
          language: /[\w+#-]+/.exec(info)?.[0].toLowerCase() ?? language,
          ...flag,
          line,
        })
        break
      }
      case 'bullet_list_open':
      case 'ordered_list_open': {
        const start = token.attrGet('start')
        const list: List = { type: 'list', style: token.tag === 'ol' ? 'numbered' : 'bulleted', items: [], line }
        if (start !== null) list.start = Number(start)
        into.push(list)
        lists.push(list)
        break
      }
      case 'list_item_open':
      case 'blockquote_open': {
        const body: Block[] = []
        if (token.tag === 'li') lists.at(-1)?.items.push(body)
        else into.push({ type: 'quote', body, line })
        open.push(body)
        break
      }
      case 'list_item_close':
        open.pop()
        break
      case 'blockquote_close': {
        open.pop()
        const outer = open.at(-1) ?? blocks
        const quote = outer.at(-1)
        if (quote?.type === 'quote') outer[outer.length - 1] = asAlert(quote)
        break
      }
      case 'bullet_list_close':
      case 'ordered_list_close':
        lists.pop()
        break
      case 'table_open':
        table = { type: 'table', head: [], rows: [], line }
        rows = table.head
        into.push(table)
        break
      case 'tbody_open':
        rows = table?.rows ?? rows
        break
      case 'tr_open':
        rows.push([])
        break
      case 'th_open':
      case 'td_open':
        rows.at(-1)?.push(content())
        break
      case 'html_block':
        into.push(htmlBlock(withProseEscaped(token.content, isMarkup), line))
        break
      case 'hr':
        into.push({ type: 'rule', line })
    }
  })
  return blocks
}
