import type { Block, Definition, Inline } from '../../model/document'
import { dedent, indentOf } from '../../source/lines'
import { paragraphsOf, type TextLine } from '../block-tags'
import { withNameLinks } from '../perl-symbols'

/** Words, perhaps with a number or brackets, as in `Arg [1]`. A doubled colon is part of a name, and `://` of a URL. */
const LABEL = /^\s*([A-Z]\w*(?:[ /-]\w+)*(?: *(?:\[[^[\]\n]+\]|\((?:s|opt\w*|\d+)\)))*)\s*:(?![:/])/
/** One of these makes a list even when it stands alone. */
const USUAL =
  /^(?:Title|Usage|Function|Returns?|Args?|Arguments?|Example|Description|Purpose|Returntype)$|^Args? *[[\d]/
const CODE = /^(?:Usage|Examples?|Synopsis)$/i
/** A line that starts an item, or that is laid out in columns, does not continue the sentence before it. */
const OWN_LINE = /^(?:[-*$@%[]|\(?\w[.)]\s)|=>|\S\s{3}|^\S+\s+[-:=]\s/

export const startsWithLabel = (text: string): boolean => LABEL.test(text)

interface Row {
  name: string
  line: number
  lines: TextLine[]
}

function flowed(lines: TextLine[]): Block {
  const content = lines.flatMap(({ text, line }, index): Inline[] => {
    const gap: Inline = OWN_LINE.test(text.trim()) ? { type: 'break' } : { type: 'text', text: ' ' }
    return [...(index > 0 ? [gap] : []), ...withNameLinks(text.trim().replace(/\s+/g, ' '), line)]
  })
  return { type: 'paragraph', content, line: lines[0]?.line ?? 1 }
}

function definition({ name, line, lines }: Row): Definition {
  if (!CODE.test(name)) return { name, body: paragraphsOf(lines).map(flowed), line }
  const code = dedent(lines.map(({ text }) => text))
    .join('\n')
    .replace(/^\n+/, '')
    .trimEnd()
  return { name, body: code ? [{ type: 'codeblock', code, language: 'pl', line }] : [], line }
}

/**
 * Turns verbatim `Label : text` lines into a definition list. A label starts within a column of the first one, or has
 * its colon under the first one's. Any other line continues the text, with or without a colon of its own.
 */
export function withLabelLists(block: Block): Block[] {
  if (block.type !== 'codeblock') return [block]
  const before: string[] = []
  const rows: Row[] = []
  let first: { indent: number; width: number } | undefined
  for (const [index, text] of block.code.split('\n').entries()) {
    const line = block.line + index
    const [label = '', name] = LABEL.exec(text) ?? []
    if (name) first ??= { indent: indentOf(text), width: label.length }
    if (name && first && (indentOf(text) <= first.indent + 1 || label.length === first.width)) {
      rows.push({ name, line, lines: [{ text: ' '.repeat(label.length) + text.slice(label.length), line }] })
    } else if (first) rows.at(-1)?.lines.push({ text: text.replace(/^(\s*):(?!:)/, '$1 '), line })
    else before.push(text)
  }
  const isUsual = rows.some(({ name }) => USUAL.test(name))
  const code = before.join('\n').trimEnd()
  // Perl's own loop labels are in capitals, and stand among code.
  if (!isUsual && (rows.length < 2 || code || rows.every(({ name }) => name === name.toUpperCase()))) return [block]
  const list: Block = {
    type: 'definitions',
    kind: 'def',
    rows: rows.map(definition),
    line: rows[0]?.line ?? block.line,
  }
  return code ? [{ ...block, code }, list] : [list]
}
