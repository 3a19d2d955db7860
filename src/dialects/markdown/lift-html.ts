// The site copies images and checks links only where they are nodes of the document. This makes nodes of those that a
// guide writes in HTML, and leaves the rest of the HTML around them.
import { Parser } from 'htmlparser2'
import type { Block, Image, Inline, LinkInline } from '../../model/document'

const LIFTED = /(<(?:img|a|source)\s(?:[^<>"']|"[^"<]*"|'[^'<]*')*>|<\/a\s*>|<\/?picture\b[^<>]*>)/i
const COMMENT = /<!--[\s\S]*?(?:-->|$)/g
const SCHEME = /^\s*(?:screen\s+and\s+)?\(\s*prefers-color-scheme\s*:\s*(dark|light)\s*\)\s*$/i
const SIZE = /^(\d+(?:\.\d+)?%?)(?:px)?$/

function attributesOf(tag: string): Record<string, string | undefined> {
  const found = {}
  new Parser({ onopentag: (_, attributes) => Object.assign(found, attributes) }).end(tag)
  return found
}

const markup = (html: string): Inline => ({ type: 'html', html })

/** The files that a `picture` has for each colour scheme. Its sources for other widths and formats are left out. */
type Picture = { light?: string; dark?: string }

/** As in a browser, the first source that fits wins. Of its candidates, the first is kept. */
function addSource(picture: Picture, tag: string): void {
  const { media = '', srcset = '' } = attributesOf(tag)
  const scheme = SCHEME.exec(media)?.[1]?.toLowerCase()
  if (scheme === 'light' || scheme === 'dark') picture[scheme] ??= /\S*[^\s,]/.exec(srcset)?.[0]
}

function imageNodes(tag: string, line: number, picture: Picture = {}): Inline[] {
  const { src: own = '', alt = '', align = '', ...sizes } = attributesOf(tag)
  const [width, height] = [sizes.width, sizes.height].map((size) => SIZE.exec(size ?? '')?.[1])
  const { light: src = own, dark = own } = picture
  const image: Image = { type: 'image', src, alt, ...(width && { width }), ...(height && { height }), line }
  if (dark && dark !== src) image.dark = { src: dark }
  return /^(?:left|right)$/.test(align) ? [markup(`<span align="${align}">`), image, markup('</span>')] : [image]
}

function liftInlines(nodes: Inline[], firstLine: number): Inline[] {
  const lifted: Inline[] = []
  let link: LinkInline | undefined
  let picture: Picture | undefined
  let line = firstLine
  const add = (...more: Inline[]): number => (link?.children ?? lifted).push(...more)
  for (const node of nodes) {
    if (node.type !== 'html') {
      add('children' in node ? { ...node, children: liftInlines(node.children, line) } : node)
      continue
    }
    for (const [index, piece] of node.html.replace(COMMENT, '').split(LIFTED).entries()) {
      const tag = index % 2 === 1 ? /^<\/?[a-z]+/i.exec(piece)?.[0].toLowerCase() : ''
      const href = tag === '<a' ? attributesOf(piece).href : undefined
      if (tag === '<img') add(...imageNodes(piece, line, picture))
      else if (tag === '<picture') picture = {}
      else if (tag === '</picture') picture = undefined
      else if (tag === '<source') addSource(picture ?? {}, piece)
      else if (tag === '</a' && link) link = undefined
      else if (href) {
        link = { type: 'link', href, children: [], line }
        lifted.push(link)
      } else if (picture ? piece.trim() : piece) add(markup(piece))
      line += piece.split('\n').length - 1
    }
  }
  return lifted
}

/** How many more elements of a name some HTML opens than it closes. */
const surplus = (html: string, name: string): number =>
  html.split(new RegExp(`<${name}[\\s>]`, 'i')).length - html.split(new RegExp(`</${name}\\s*>`, 'i')).length

function liftBlock(written: string, line: number): Block[] {
  // A page's title is its only `h1`.
  const html = written
    .replace(COMMENT, '')
    .replace(/^[ \t]+$/gm, '')
    .replace(/(?<=<\/?h)1(?=[\s>])/gi, '2')
    .trim()
  if (!LIFTED.test(html)) return html ? [{ type: 'html', html, line }] : []
  // A paragraph closes its elements, so a tag whose other half is in another block stays outside it.
  // A `p` is no such tag: it ends where the next block starts.
  const [opener = '', opened = ''] = /^<([a-z\d]+)(?:\s[^<>]*)?>/i.exec(html) ?? []
  const [closer = '', closed = ''] = /<\/([a-z\d]+)>$/i.exec(html) ?? []
  const before = opened && !/^p$/i.test(opened) && !LIFTED.test(opener) && surplus(html, opened) > 0 ? opener : ''
  const after = closed && !/^(?:picture|p)$/i.test(closed) && surplus(html, closed) < 0 ? closer : ''
  const content = liftInlines([markup(html.slice(before.length, html.length - after.length))], line)
  const outside = (tag: string): Block[] => (tag ? [{ type: 'html', html: tag, line }] : [])
  const isEmpty = content.every((node) => node.type === 'html' && !node.html.trim())
  const paragraphs: Block[] = isEmpty ? [] : [{ type: 'paragraph', content, line }]
  return [...outside(before), ...paragraphs, ...outside(after)]
}

/** A block with the `img` and `a` elements of its own HTML as images and links. */
export function liftHtml(block: Block): Block[] {
  if (block.type === 'html') return liftBlock(block.html, block.line)
  if ('content' in block) return [{ ...block, content: liftInlines(block.content, block.line) }]
  if (block.type !== 'table') return [block]
  const lift = (rows: Inline[][][]): Inline[][][] => rows.map((row) => row.map((cell) => liftInlines(cell, block.line)))
  return [{ ...block, head: lift(block.head), rows: lift(block.rows) }]
}
