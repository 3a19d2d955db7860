import type { Block } from '../../model/document'

const MARK = /^\[!(note|tip|important|warning|caution)\]$/i

/** GitHub's alert is a quote whose first line is `[!NOTE]` or the like. Any other quote stays as it is. */
export function asAlert(quote: Extract<Block, { type: 'quote' }>): Block {
  const [first, ...rest] = quote.body
  if (first?.type !== 'paragraph') return quote
  const [mark, next, ...content] = first.content
  const kind = mark?.type === 'text' && MARK.exec(mark.text)?.[1]
  const endsLine = !next || next.type === 'break' || (next.type === 'text' && next.text === ' ')
  if (!kind || !endsLine) return quote
  const label = kind.charAt(0).toUpperCase() + kind.slice(1).toLowerCase()
  return { type: 'note', label, body: content.length > 0 ? [{ ...first, content }, ...rest] : rest, line: quote.line }
}
