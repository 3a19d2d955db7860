import type { Document, Inline } from '../model/document'
import { inlineText } from '../model/plain-text'
import { addressOf, printable, type Shape, shapesOf, widthOf } from './terminal'

const WIDTH = 76
const STEP = 4
/** Deeply nested text runs past the margin rather than shrink to a word a line. */
const LEAST_WIDTH = 30

/** Only a `break` leaves a line feed. */
function inlines(nodes: Inline[]): string {
  const parts = nodes.map((node) => {
    if (node.type === 'break') return '\n'
    if (!('children' in node)) return inlineText([node]).replace(/[\t\n]/g, ' ')
    const inner = inlines(node.children)
    if (node.type === 'link') return inner + addressOf(node)
    const mark = node.type === 'emphasis' ? '*' : node.type === 'strike' ? '~' : ''
    return mark + inner + mark
  })
  return printable(parts.join(''))
}

function wrapped(content: Inline[], indent: number): string {
  const room = Math.max(LEAST_WIDTH, WIDTH - indent)
  const lines: string[] = []
  for (const stretch of inlines(content).split('\n')) {
    let used = Infinity
    for (const word of stretch.match(/[^ ]+/g) ?? []) {
      const width = widthOf(word)
      const fits = used + 1 + width <= room
      lines.push(fits ? `${lines.pop()} ${word}` : ' '.repeat(indent) + word)
      used = fits ? used + 1 + width : width
    }
  }
  return lines.join('\n').replaceAll('\u00a0', ' ')
}

function shape(one: Shape, indent: number): string {
  switch (one.type) {
    case 'heading':
      return wrapped(one.content, indent - STEP + Math.min(STEP - 1, (one.level - 1) * 2))
    case 'prose':
      return wrapped(one.content, indent)
    case 'lines':
      return printable(one.text).replace(/^(?=.)/gm, ' '.repeat(indent + STEP))
    case 'indent':
      return shapes(one.body, indent + STEP)
    case 'term':
      return [wrapped(one.content, indent), shapes(one.body, indent + STEP)].filter(Boolean).join('\n')
    case 'item': {
      const inner = indent + Math.max(STEP, one.marker.length + 1)
      const marker = ' '.repeat(indent) + one.marker.replace('•', '*')
      const body = shapes(one.body, inner)
      return body.startsWith(' '.repeat(inner)) ? marker + body.slice(marker.length) : `${marker}\n${body}`.trimEnd()
    }
  }
}

function shapes(list: Shape[], indent: number): string {
  const parts: string[] = []
  let gap = ''
  for (const one of list) {
    const text = shape(one, indent)
    if (!text) continue
    parts.push(one.type === 'heading' && gap ? '\n\n' : gap, text)
    gap = one.type === 'heading' ? '\n' : '\n\n'
  }
  return parts.join('')
}

/** Plain text, 76 columns wide. */
export function renderText(document: Document): string {
  const text = shapes(shapesOf(document.blocks), STEP)
  return text && `${text}\n`
}
