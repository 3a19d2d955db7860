import type { Reporter } from '../../model/diagnostic'
import type { Block, List } from '../../model/document'
import { parseInline } from './inline'
import { LIST_MARK, lineFrom, type SourceLine } from './tags'

const STYLES: Record<string, List['style']> = { '-': 'plain', '*': 'bulleted', '#': 'numbered' }

/** Reads a section without a tag: a paragraph, list items, or one and then the other. */
export function parseProse(lines: SourceLine[], report: Reporter): Block[] {
  const first = lines[0]
  if (first && !lines.some((line) => LIST_MARK.test(line.text)))
    return [{ type: 'paragraph', content: parseInline(lines, report), line: first.line }]
  const runs: { mark: string; lines: SourceLine[]; line: number }[] = []
  for (const line of lines) {
    const match = line.origin ? null : LIST_MARK.exec(line.text)
    const last = runs.at(-1)
    if (last && !match) last.lines.push(line)
    else runs.push({ mark: match?.[1] ?? '', lines: [match ? lineFrom(line, match[0].length) : line], line: line.line })
  }

  const blocks: Block[] = []
  const open: List[] = []
  for (const { mark, lines: text, line } of runs) {
    const paragraph: Block = { type: 'paragraph', content: parseInline(text, report), line }
    const style = STYLES[mark.charAt(0)]
    if (!style) {
      blocks.push(paragraph)
      continue
    }
    open.splice(open[mark.length - 1]?.style === style ? mark.length : mark.length - 1)
    while (open.length < mark.length) {
      const parent = open.at(-1)
      if (parent?.items.length === 0) parent.items.push([])
      const list: List = { type: 'list', style, items: [], line }
      const siblings = parent?.items.at(-1) ?? blocks
      siblings.push(list)
      open.push(list)
    }
    open.at(-1)?.items.push([paragraph])
  }
  return blocks
}
