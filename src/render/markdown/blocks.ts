import type { Block, Definition, Inline, List, NamedTarget, SymbolBlock, Table } from '../../model/document'
import { bodyInOrder, hasSignatureLast } from '../component-order'
import type { RenderContext } from '../context'
import { type HtmlRun, htmlRun, literalHtml, startsWithBlockTag } from '../html/policy'
import { escapeHtml } from '../html/template'
import { importLinesOf, inheritedRowsOf, labelOf, listName, MOST_PADDED_CELLS, tableWidth } from '../labels'
import { isSafeUrl } from '../urls'
import { blockHtml } from './embedded-html'
import { image, inlines, target } from './inline'
import { codeSpan, escapeStart, escapeText, fence, indented, link, quoted } from './syntax'

export interface Writer extends RenderContext {
  depths: Map<Block, number>
  /** The language of signatures and imports. */
  language: string
}

/** Text that leads into some blocks: on the line of their first paragraph, if they start with one. */
function lead(head: string, separator: string, body: Block[], writer: Writer): string {
  const text = blocks(body, writer)
  const startsWithText = body[0]?.type === 'paragraph' && oneBlock(body[0], writer) !== ''
  return head && text ? head + (startsWithText ? separator : '\n\n') + text : head || text
}

const anchor = (id: string | undefined): string => (id ? `<a id="${id}"></a>` : '')

function definition(row: Definition, writer: Writer): string {
  const name =
    [row.id, ...(row.anchors ?? [])].map(anchor).join('') + (row.term ? inlines(row.term, writer) : target(row, writer))
  const optional = row.default === undefined ? row.optional && 'optional' : `default ${codeSpan(row.default)}`
  const from = row.inheritedFrom && `from ${target(row.inheritedFrom, writer)}`
  const facts = [
    row.valueType && codeSpan(row.valueType),
    row.static && 'static',
    row.protected && 'protected',
    optional,
    row.deprecated && 'deprecated',
    from,
  ]
    .filter(Boolean)
    .join(', ')
  return indented('- ', lead(escapeStart(facts ? `${name} (${facts})` : name), ': ', row.body, writer))
}

function list({ style, start = 1, items }: List, writer: Writer): string {
  let number = start
  // An item that only stands for a skipped level takes no number.
  const mark = (item: Block[]): string =>
    style === 'numbered' && !(number === start && item[0]?.type === 'list') ? `${number++}. ` : '- '
  return items.map((item) => indented(mark(item), blocks(item, writer, true))).join('\n')
}

function table({ head, rows }: Table, writer: Writer): string {
  const width = tableWidth([...head, ...rows])
  if (width === 0) return ''
  const context = { ...writer, inCell: true }
  const line = (cells: string[], padded: boolean): string => {
    const missing = width - cells.length
    return `| ${[...cells, ...Array(padded || missing <= MOST_PADDED_CELLS ? missing : 0).fill('')].join(' | ')} |`
  }
  const row = (cells: Inline[][]): string[] => cells.map((cell) => inlines(cell, context))
  const [first = [], ...more] = head
  return [
    line(row(first), true),
    `|${' --- |'.repeat(width)}`,
    ...[...more, ...rows].map((cells) => line(row(cells), false)),
  ].join('\n')
}

function title(block: Block, text: string, writer: Writer): string {
  return `${'#'.repeat(Math.min((writer.depths.get(block) ?? 3) + 2, 6))} ${text}`
}

function symbol(block: SymbolBlock, writer: Writer): string {
  const {
    reExports,
    memberOf,
    members,
    parents,
    subclasses,
    takenBy,
    returnedBy,
    textFrom,
    declaredIn,
    types = [],
  } = block.relations ?? {}
  // A fence holds no links, so the types of the signature get a row.
  const otherTypes = types.filter(({ name }) => !parents?.some((parent) => parent.name === name))
  const row = (label: string, targets: NamedTarget[] | undefined): string | undefined =>
    targets && `**${label}:** ${targets.map((one) => target(one, writer)).join(', ')}`
  const source = writer.sourceUrl?.(block.line, block.file)
  const extras = [
    ...(block.badges ?? []).map(codeSpan),
    ...(source && isSafeUrl(source) ? [link('Source', source)] : []),
  ]
  const anchors = [block.alias, block.id, ...(block.anchors ?? []), ...(block.component?.anchors ?? [])]
    .map(anchor)
    .join('')
  const signature = block.name !== block.signature && fence(block.signature, writer.language)
  const isLast = hasSignatureLast(block)
  return [
    block.shownUnder?.isFirst && `**${escapeText(block.shownUnder.label.trim())}:**`,
    title(block, anchors + escapeText(listName(block)), writer),
    !isLast && signature,
    extras.join(' '),
    block.importedAs && fence(importLinesOf(block).join('\n'), writer.language),
    block.resolved && `It comes to ${codeSpan(block.resolved)}.`,
    declaredIn && `Inherited from ${target(declaredIn, writer)}.`,
    textFrom && `Description copied from ${target(textFrom, writer)}.`,
    blocks(bodyInOrder(block), writer),
    isLast && signature,
    otherTypes.length > 0 && row('Types', otherTypes),
    row('Re-exports', reExports && [reExports]),
    row('Member of', memberOf && [memberOf]),
    row('Members', members),
    row('Parents', parents),
    row('Subclasses', subclasses),
    ...inheritedRowsOf(block).map(({ from, members }) => row(`Inherited from ${target(from, writer)}`, members)),
    row('Taken by', takenBy),
    row('Returned by', returnedBy),
  ]
    .filter(Boolean)
    .join('\n\n')
}

const folded = (label: string, content: string): string =>
  `${blockHtml(`<details><summary>${escapeHtml(label)}</summary>`, false)}\n\n${content}\n\n</details>`

function oneBlock(block: Block, writer: Writer): string {
  const label = labelOf(block) && `**${escapeText(labelOf(block).trim())}:**`
  switch (block.type) {
    case 'paragraph':
      return escapeStart(inlines(block.content, writer))
    case 'heading':
      return title(block, anchor(block.id) + inlines(block.content, writer), writer)
    case 'symbol':
      return symbol(block, writer)
    case 'list':
      return list(block, writer)
    case 'definitions': {
      const rows = block.rows.map((row) => definition(row, writer)).join('\n')
      return block.folded ? folded(labelOf(block), rows) : [label, rows].filter(Boolean).join('\n\n')
    }
    case 'table':
      return table(block, writer)
    case 'image':
      return escapeStart(image(block, writer))
    case 'returns':
      return lead(block.valueType ? `${label} ${codeSpan(block.valueType)}` : label, ' ', block.body, writer)
    case 'section':
      return lead(label, ' ', block.body, writer)
    case 'note':
    case 'quote':
      return quoted(lead(label, ' ', block.body, writer))
    case 'byline':
      return escapeStart(block.lines.map((line) => inlines(line, writer)).join('<br />'))
    case 'imports':
      return `${label}\n\n${fence(block.lines.join('\n'), writer.language)}`
    case 'codeblock': {
      const code = fence(block.code, block.language)
      return block.folded ? folded(block.folded, code) : code
    }
    case 'literal':
    case 'html':
      return blockHtml(`<div>${literalHtml(block.html, writer.html).text}</div>`, writer.html === 'trust')
    case 'break':
      return '<br />'
    case 'rule':
      return '---'
  }
}

/** The author's HTML. It may leave elements open for later blocks, so it cannot be wrapped to mark it as a block. */
function htmlBlock(markup: string, { html }: Writer): string {
  const text = blockHtml(markup.trim(), html === 'trust')
  return !text || startsWithBlockTag(text) ? text : `<div></div>\n${text}`
}

/** With `tight`, a list follows a paragraph without the empty line that would space out the list around them. */
export function blocks(all: Block[], writer: Writer, tight = false): string {
  const isList = (block: Block | undefined): boolean => block?.type === 'list' || block?.type === 'definitions'
  let run: HtmlRun | undefined
  let previous: Block | undefined
  let isLoneTag = false
  let text = ''
  const add = (part: string, gap = '\n\n'): void => {
    if (part) text += text ? gap + part : part
  }
  for (const block of all) {
    if (run && (block.type === 'symbol' || block.type === 'heading')) add(htmlBlock(run.close().text, writer))
    if (block.type === 'html') run ??= htmlRun(writer.html)
    const part = block.type === 'html' ? htmlBlock(run?.add(block.html).text ?? '', writer) : oneBlock(block, writer)
    if (!part) continue
    // Two lists with nothing between them would read as one.
    if (isList(block) && !labelOf(block) && isList(previous)) add('[//]: #')
    // Only a list that starts at 1 and with text can interrupt a paragraph, and a lone tag is no paragraph.
    const follows = tight && previous?.type === 'paragraph' && block.type === 'list' && /^(?:-|1\.) /.test(part)
    add(part, follows && !isLoneTag ? '\n' : '\n\n')
    isLoneTag = /^<[^<>]*>$/.test(part)
    previous = block
  }
  if (run) add(htmlBlock(run.close().text, writer))
  return text
}
