import type { Block, Definition, Inline, LinkInline, SymbolBlock, Table } from '../model/document'
import { htmlText, inlineText } from '../model/plain-text'
import { labelOf } from './labels'

/** The few shapes that text and manual pages have. Every block comes down to them. */
export type Shape =
  | { type: 'heading'; level: number; content: Inline[] }
  | { type: 'prose'; content: Inline[] }
  | { type: 'lines'; text: string; language?: string }
  | { type: 'item'; marker: string; body: Shape[] }
  | { type: 'term'; content: Inline[]; body: Shape[] }
  | { type: 'indent'; body: Shape[] }

const text = (words: string): Inline => ({ type: 'text', text: words })
const prose = (...content: Inline[]): Shape => ({ type: 'prose', content })

/** Without control characters, which a terminal would obey, and without soft hyphens. */
export function printable(words: string): string {
  return words.replace(/[^\P{Cc}\n\t]|\u00ad/gu, '')
}

/** The columns that a text takes: none for a combining mark, and two for an East Asian character. */
export function widthOf(words: string): number {
  if (/^[ -~]*$/.test(words)) return words.length
  const wide = words.match(/[\p{sc=Han}\p{sc=Hangul}\u3000-\u30ff\uff01-\uff60\p{Emoji_Presentation}]/gu)
  return (words.match(/\P{M}/gu)?.length ?? 0) + (wide?.length ?? 0)
}

/** What follows a link's text where nothing can be clicked. */
export function addressOf({ href, children }: LinkInline): string {
  return href.startsWith('#') || href.replace(/^mailto:/, '') === inlineText(children).replace(/^mailto:/, '')
    ? ''
    : ` <${href}>`
}

function labelled(label: string, body: Shape[], fact?: string): Shape[] {
  if (!label) return body
  return [
    { type: 'term', content: [{ type: 'strong', children: [text(label)] }, text(fact ? ` (${fact})` : '')], body },
  ]
}

function definition(row: Definition): Shape {
  const facts = [row.valueType, row.default === undefined ? row.optional && 'optional' : `default ${row.default}`]
  const known = facts.filter(Boolean).join(', ')
  const content = [...(row.term ?? [text(row.name)]), text(known && ` (${known})`)]
  return { type: 'term', content, body: shapesOf(row.body) }
}

function symbol({ signature, badges = [], body }: SymbolBlock): Shape[] {
  return labelled(signature, shapesOf(body), badges.join(', '))
}

/** One long cell must not widen every row. */
const MOST_COLUMN_WIDTH = 40

function table({ head, rows }: Table): Shape {
  const cells = [...head, ...rows].map((row) => row.map((cell) => inlineText(cell).replace(/\s+/g, ' ')))
  const widths: number[] = []
  for (const row of cells) {
    for (const [column, cell] of row.entries())
      widths[column] = Math.min(MOST_COLUMN_WIDTH, Math.max(widths[column] ?? 0, widthOf(cell)))
  }
  const dashes = widths.map((width) => '-'.repeat(width))
  if (head.length > 0) cells.splice(head.length, 0, dashes)
  const padded = (cell: string, column: number): string =>
    cell + ' '.repeat(Math.max(0, (widths[column] ?? 0) - widthOf(cell)))
  return { type: 'lines', text: cells.map((row) => row.map(padded).join('  ').trimEnd()).join('\n') }
}

function shapesOfBlock(block: Block): Shape | Shape[] {
  switch (block.type) {
    case 'paragraph':
      return { type: 'prose', content: block.content }
    case 'heading':
      return { type: 'heading', level: block.level, content: block.content }
    case 'symbol':
      return symbol(block)
    case 'list':
      return block.items.map((item, index) => {
        const marker = { plain: '', bulleted: '•', numbered: `${(block.start ?? 1) + index}.` }[block.style]
        return { type: 'item', marker, body: shapesOf(item) }
      })
    case 'definitions':
      return labelled(labelOf(block), block.rows.map(definition))
    case 'table':
      return table(block)
    case 'image':
      return prose(text(block.alt || block.src))
    case 'returns':
      return labelled(labelOf(block), shapesOf(block.body), block.valueType)
    case 'note':
    case 'section':
      return labelled(labelOf(block), shapesOf(block.body))
    case 'quote':
      return { type: 'indent', body: shapesOf(block.body) }
    case 'byline':
      return { type: 'prose', content: block.lines.flatMap((line): Inline[] => [{ type: 'break' }, ...line]).slice(1) }
    case 'imports':
      return labelled(labelOf(block), [{ type: 'lines', text: block.lines.join('\n') }])
    case 'codeblock':
      return labelled(block.folded ?? '', [{ type: 'lines', text: block.code, language: block.language }])
    case 'literal':
      return { type: 'lines', text: htmlText(block.html) }
    case 'html':
      return prose(text(htmlText(block.html)))
    case 'rule':
      return prose(text('* * *'))
    case 'break':
      return []
  }
}

export function shapesOf(blocks: Block[]): Shape[] {
  return blocks.flatMap(shapesOfBlock)
}
