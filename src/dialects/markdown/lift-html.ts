// The site copies images and checks links only where they are nodes of the document. This makes nodes of those that a
// guide writes in HTML, and leaves the rest of the HTML around them.
import { Parser } from 'htmlparser2'
import type { Block, Inline, LinkInline } from '../../model/document'

const LIFTED = /(<(?:img|a)\s(?:[^<>"']|"[^"<]*"|'[^'<]*')*>|<\/a\s*>)/i
/** A comment shows nothing. Of a `picture`, only the `img` is kept. */
const DROPPED = /<!--[\s\S]*?(?:-->|$)|<\/?(?:picture|source)\b[^<>]*>/gi
const SIZE = /^(\d+(?:\.\d+)?%?)(?:px)?$/

function attributesOf(tag: string): Record<string, string | undefined> {
  const found = {}
  new Parser({ onopentag: (_, attributes) => Object.assign(found, attributes) }).end(tag)
  return found
}

const markup = (html: string): Inline => ({ type: 'html', html })

function imageNodes(tag: string, line: number): Inline[] {
  const { src = '', alt = '', align = '', ...sizes } = attributesOf(tag)
  const [width, height] = [sizes.width, sizes.height].map((size) => SIZE.exec(size ?? '')?.[1])
  const image: Inline = { type: 'image', src, alt, ...(width && { width }), ...(height && { height }), line }
  return /^(?:left|right)$/.test(align) ? [markup(`<span align="${align}">`), image, markup('</span>')] : [image]
}

function liftInlines(nodes: Inline[], firstLine: number): Inline[] {
  const lifted: Inline[] = []
  let link: LinkInline | undefined
  let line = firstLine
  const add = (...more: Inline[]): number => (link?.children ?? lifted).push(...more)
  for (const node of nodes) {
    if (node.type !== 'html') {
      add('children' in node ? { ...node, children: liftInlines(node.children, line) } : node)
      continue
    }
    for (const [index, piece] of node.html.replace(DROPPED, '').split(LIFTED).entries()) {
      const tag = index % 2 === 1 ? piece.slice(0, 3).trim().toLowerCase() : ''
      const href = tag === '<a' ? attributesOf(piece).href : undefined
      if (tag === '<im') add(...imageNodes(piece, line))
      else if (tag === '</a' && link) link = undefined
      else if (href) {
        link = { type: 'link', href, children: [], line }
        lifted.push(link)
      } else if (piece) add(markup(piece))
      line += piece.split('\n').length - 1
    }
  }
  return lifted
}

/** How many more elements of a name some HTML opens than it closes. */
const surplus = (html: string, name: string): number =>
  html.split(new RegExp(`<${name}[\\s>]`, 'i')).length - html.split(new RegExp(`</${name}\\s*>`, 'i')).length

function liftBlock(written: string, line: number): Block[] {
  // The title bar holds a page's only `h1`.
  const html = written
    .replace(DROPPED, '')
    .replace(/^[ \t]+$/gm, '')
    .replace(/(?<=<\/?h)1(?=[\s>])/gi, '2')
    .trim()
  if (!LIFTED.test(html)) return html ? [{ type: 'html', html, line }] : []
  // A paragraph closes its elements, so a tag whose other half is in another block stays outside it.
  const [opener = '', opened = ''] = /^<([a-z\d]+)(?:\s[^<>]*)?>/i.exec(html) ?? []
  const [closer = '', closed = ''] = /<\/([a-z\d]+)>$/i.exec(html) ?? []
  const before = opened && !LIFTED.test(opener) && surplus(html, opened) > 0 ? opener : ''
  const after = closed && surplus(html, closed) < 0 ? closer : ''
  const content = liftInlines([markup(html.slice(before.length, html.length - after.length))], line)
  const outside = (tag: string): Block[] => (tag ? [{ type: 'html', html: tag, line }] : [])
  return [...outside(before), { type: 'paragraph', content, line }, ...outside(after)]
}

/** A block with the `img` and `a` elements of its own HTML as images and links. */
export function liftHtml(block: Block): Block[] {
  if (block.type === 'html') return liftBlock(block.html, block.line)
  if ('content' in block) return [{ ...block, content: liftInlines(block.content, block.line) }]
  if (block.type !== 'table') return [block]
  const lift = (rows: Inline[][][]): Inline[][][] => rows.map((row) => row.map((cell) => liftInlines(cell, block.line)))
  return [{ ...block, head: lift(block.head), rows: lift(block.rows) }]
}
