import type { Reporter } from '../../model/diagnostic'
import type { Inline } from '../../model/document'
import type { TextLine } from '../block-tags'
import { htmlInlines } from '../html-text'

/** What the links of a file can name. */
export interface Context {
  /** URLs by keyword. */
  references: ReadonlyMap<string, string>
  /** The names of the documented handlers by their lower case, since AppleScript ignores case. */
  handlers: ReadonlyMap<string, string>
  report: Reporter
}

const [OPENER, CLOSER] = ['((<', '>))']
const ADDRESS = /^[^\s@:/]+@[^\s@:/]+$/
const URL = /^(?:[a-z][a-z\d+.-]*:\/\/|(?:mailto|news|tel|help):|\.{0,2}\/|#)/i

function linkTo(keyword: string, line: number, { references, handlers }: Context): Inline {
  const children: Inline[] = [{ type: 'text', text: keyword }]
  const defined = references.get(keyword)
  const handler = handlers.get(keyword.toLowerCase())
  const target = defined ?? keyword
  if (defined === undefined && handler) return { type: 'reference', name: handler, children, line }
  if (ADDRESS.test(target)) return { type: 'link', href: `mailto:${target}`, children, line }
  if (defined !== undefined || URL.test(target)) return { type: 'link', href: target, children, line }
  return { type: 'reference', name: keyword, children, line }
}

function prose(text: string): Inline[] {
  if (!text.trim()) return text ? [{ type: 'text', text: ' ' }] : []
  return text.includes('<!--') && text.includes('-->') ? [{ type: 'html', html: text }] : htmlInlines(text)
}

/** Running text with its `((<links>))` and its HTML. */
export function inlinesOf(lines: TextLine[], context: Context): Inline[] {
  const [first = '', ...rest] = lines
    .map(({ text }) => text)
    .join('\n')
    .split(OPENER)
  const breaksIn = (text: string): number => text.split('\n').length - 1
  const nodes: Inline[][] = []
  let pending = first
  let row = breaksIn(first)
  for (const part of rest) {
    const line = lines[row]?.line ?? 1
    const end = part.indexOf(CLOSER)
    const keyword = part.slice(0, Math.max(0, end)).replace(/\s+/g, ' ').trim()
    if (keyword) {
      nodes.push(prose(pending), [linkTo(keyword, line, context)])
      pending = part.slice(end + CLOSER.length)
    } else {
      context.report.warn({ line }, `the link is ${end < 0 ? 'never closed' : 'empty'}; write it as ((<keyword>))`)
      // The opener is a node of its own, so that its bracket starts no HTML tag.
      nodes.push(prose(pending), [{ type: 'text', text: OPENER }])
      pending = part
    }
    row += breaksIn(part)
  }
  return [...nodes.flat(), ...prose(pending)]
}
