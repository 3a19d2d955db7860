import { quote, type Reporter } from '../../model/diagnostic'
import type { Block, Definitions, List } from '../../model/document'
import { inlineText } from '../../model/plain-text'
import { MOST_NESTING } from './codes'
import { podInlines } from './inline'
import type { Paragraph } from './paragraphs'

/** An open `=over`. */
interface Over {
  line: number
  /** Where its list or quotation goes. */
  parent: Block[]
  /** Where its next paragraph goes. Absent until it has content. */
  body?: Block[]
  list?: List | Definitions
  /** An `=item` opened it, and that has been reported. */
  isImplied?: boolean
}

/** Places blocks within the open `=over` regions. */
export interface Lists {
  add(block: Block): void
  over(paragraph: Paragraph): void
  item(paragraph: Paragraph): void
  back(paragraph: Paragraph): void
  /** Closes every region, and names the `place` where its `=back` is missing. */
  closeAll(place: string): void
}

const BULLET = /^\s*(?:\*(?:\s|$)|$)/
const NUMBER = /^\s*(\d{1,9})\.?$/

/** The first item decides. A number other than 1 is a term, as in a list of exit codes. */
function listFor({ text, line }: Paragraph): List | Definitions {
  if (BULLET.test(text)) return { type: 'list', style: 'bulleted', items: [], line }
  if (NUMBER.exec(text)?.[1] === '1') return { type: 'list', style: 'numbered', items: [], line }
  return { type: 'definitions', kind: 'def', rows: [], line }
}

export function createLists(root: Block[], report: Reporter): Lists {
  const open: Over[] = []
  /** The `=over` commands past the limit, whose `=back` must close nothing. */
  let ignored = 0

  function body(): Block[] {
    const over = open.at(-1)
    if (over && !over.body) {
      over.body = []
      over.parent.push({ type: 'quote', body: over.body, line: over.line })
    }
    return over?.body ?? root
  }

  function start(over: Over, list: List | Definitions): List | Definitions {
    over.parent.push(list)
    over.list = list
    return list
  }

  function addListItem(over: Over, list: List, item: Block[], { text, line }: Paragraph): void {
    const marker = (list.style === 'numbered' ? NUMBER : BULLET).exec(text)
    const expected = (list.start ?? 1) + list.items.length
    const number = Number(marker?.[1] ?? expected)
    if (!marker || number !== expected) {
      const mend = list.style === 'numbered' ? expected : '*'
      report.warn(
        { line },
        `${quote(`=item ${text.trim()}`)} does not continue its ${list.style} list; write "=item ${mend}"`,
      )
    }
    if (number === expected) list.items.push(item)
    else start(over, { ...list, start: number, items: [item], line })
    const content = podInlines(text.slice(marker?.[0].length), line, report)
    if (content.length > 0) item.push({ type: 'paragraph', content, line })
  }

  return {
    add: (block) => void body().push(block),
    over({ line }) {
      if (open.length < MOST_NESTING) open.push({ line, parent: body() })
      else if (ignored++ === 0)
        report.warn({ line }, `lists nest more than ${MOST_NESTING} deep, so the rest are not indented; add =back`)
    },
    item(paragraph) {
      const { text, line } = paragraph
      const over = open.at(-1) ?? { line, parent: root, isImplied: true }
      if (open.length === 0) {
        report.warn(paragraph, '=item stands outside a list; put =over before it')
        open.push(over)
      }
      if (over.body && !over.list) report.warn(paragraph, 'text precedes the first =item; move it above the =over')
      const list = over.list ?? start(over, { ...listFor(paragraph), line: over.body ? line : over.line })
      over.body = []
      if (list.type === 'list') addListItem(over, list, over.body, paragraph)
      else {
        const term = podInlines(text.trim() ? text : '*', line, report)
        list.rows.push({ name: inlineText(term), term, body: over.body, line })
      }
    },
    back(paragraph) {
      if (ignored > 0) ignored--
      else if (!open.pop()) report.warn(paragraph, '=back has no =over; remove it')
    },
    closeAll(place) {
      ignored = 0
      for (const over of open.splice(0))
        if (!over.isImplied) report.warn(over, `=over is never closed; put =back ${place}`)
    },
  }
}
