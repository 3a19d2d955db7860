import { addTo } from '../../base/add-to'
import type {
  Block,
  Definition,
  Definitions,
  Heading,
  Inline,
  List,
  NamedTarget,
  SymbolBlock,
  Table,
} from '../../model/document'
import { isContainer, qualifiedName, symbolsOf } from '../../model/walk'
import { bodyInOrder, hasSignatureLast } from '../component-order'
import type { RenderContext } from '../context'
import { importLinesOf, labelOf, MOST_PADDED_CELLS, tableWidth } from '../labels'
import { tabledIn } from '../tabled'
import { isSafeUrl } from '../urls'
import { highlight } from './highlight'
import { hrefOf, renderImage, renderInlines, renderTarget } from './inline'
import { liveExample } from './live'
import { breakable } from './names'
import { type HtmlRun, htmlRun, literalHtml } from './policy'
import { relationRows } from './relations'
import { renderCode, renderSignature } from './signature'
import { attribute, type Content, html, joined } from './template'

/** The state of one page's rendering. */
interface Writer extends RenderContext {
  depths: Map<Block, number>
  /** The rank of the last heading element. The page's title is the `h1`. */
  lastRank: number
  /** The symbol whose body is being written. */
  symbol?: SymbolBlock
  /** The members that a component's table stands in for, by their owner's name. */
  tabled: Map<string | undefined, NamedTarget[]>
  /** The page's symbols by their anchors. */
  symbols: Map<string | undefined, SymbolBlock>
}

const LIST_CLASSES: Record<List['style'], string> = {
  plain: 'k-non-bulleted',
  bulleted: 'k-bulleted',
  numbered: 'k-numbered',
}

/** The class gives a heading its look. The element follows the page's structure, and never skips a rank. */
function rankOf(block: Block, writer: Writer): number {
  const depth = writer.depths.get(block) ?? (writer.symbol ? (writer.depths.get(writer.symbol) ?? 0) + 1 : 4)
  writer.lastRank = Math.min(depth + 2, writer.lastRank + 1, 6)
  return writer.lastRank
}

function permalink(id: string | undefined): Content {
  return id && html`<a class="k-aid k-permalink" href="#${id}" aria-label="Link to this section"></a>`
}

function caption(block: Block): Content {
  const label = labelOf(block)
  return label && html`<p class="k-aid k-label">${label}</p>`
}

/** A value's type, and what else there is to say before its description. */
function facts(
  type: string | undefined,
  more: Content,
  writer: Writer,
  types = writer.symbol?.relations?.types,
): Content {
  const code = type && html`<code class="k-type">${renderCode(type, types, writer.page)}</code>`
  return (code || more) && html`<span class="k-facts">${code}${code && more && ' '}${more}</span> `
}

/** Blocks inside an item or a row. A first paragraph needs no element of its own there. */
function tight(blocks: Block[], writer: Writer): Content {
  const first = blocks[0]
  if (first?.type !== 'paragraph') return renderBlocks(blocks, writer)
  const text = renderInlines(first.content, writer)
  return blocks.length > 1 ? [text, renderBlocks(blocks.slice(1), writer)] : text
}

function heading(block: Heading, writer: Writer): Content {
  const rank = rankOf(block, writer)
  const look = `k-${block.listed ? 'h' : 'm'}${Math.min(block.level, 4)}`
  return html`<h${rank} class="${look}"${attribute('id', block.id)}>${renderInlines(block.content, writer)}${permalink(block.id)}</h${rank}>\n`
}

function symbol(block: SymbolBlock, writer: Writer): Content {
  const rank = rankOf(block, writer)
  const { relations = {}, alias, id } = block
  const source = writer.sourceUrl?.(block.line, block.file)
  const badges = block.badges?.map(
    (badge) => html`<span class="k-badge${badge === 'deprecated' && ' k-deprecated'}">${badge}</span>`,
  )
  const link = source && isSafeUrl(source) && html`<a class="k-source-link" href="${source}">Source</a>`
  const lines = importLinesOf(block).map((line) => html`<code class="k-imports-line">${line}</code>`)
  const resolved =
    block.resolved &&
    html`<p><span class="k-aid">It comes to</span> <code>${renderCode(block.resolved, relations.types, writer.page)}</code></p>\n`
  writer.symbol = block
  const body = renderBlocks(bodyInOrder(block), writer)
  writer.symbol = undefined
  const signature = renderSignature(block, writer.page)
  const isLast = hasSignatureLast(block)
  const head = isLast ? html`<span class="k-name">${block.name}</span>` : signature
  const foot =
    isLast &&
    html`<div class="k-section"><p class="k-aid k-label">Signature</p><p><code class="k-signature k-late-signature">${signature}</code></p></div>\n`
  const group = block.shownUnder?.isFirst && html`<p class="k-aid k-member-group">${block.shownUnder.label}</p>\n`
  return html`${group}<section class="k-symbol k-kind-${block.kind}${Boolean(block.parent) && ' k-member'}"${attribute('id', alias)}>
<div class="k-symbol-head"><h${rank} class="${isContainer(block) ? 'k-class' : 'k-method'}"${attribute('id', id)}><code class="k-signature${block.callable && ' k-callable'}">${head}</code>${permalink(id)}</h${rank}>${(badges || link) && html`<p class="k-aid k-extras">${badges}${link}</p>`}</div>
${[...(block.anchors ?? []), ...(block.component?.anchors ?? [])].map((anchor) => html`<span id="${anchor}"></span>`)}${lines.length > 0 && html`<div class="k-imports">${lines}</div>\n`}${resolved}${relations.declaredIn && html`<p class="k-aid k-copied">Inherited from ${renderTarget(relations.declaredIn, writer.page)}</p>\n`}${relations.textFrom && html`<p class="k-aid k-copied">Description copied from ${renderTarget(relations.textFrom, writer.page)}</p>\n`}${body}${foot}${relationRows(block, block.component ? undefined : writer.tabled.get(qualifiedName(block)), writer.page)}</section>\n`
}

function list(block: List, writer: Writer): Content {
  const tag = block.style === 'numbered' ? 'ol' : 'ul'
  const items = block.items.map(
    (item) => html`<li${item[0]?.type === 'list' && html` class="k-skipped"`}>${tight(item, writer)}</li>\n`,
  )
  const start = tag === 'ol' && block.start !== undefined && block.start !== 1 && html` start="${block.start}"`
  return html`<${tag} class="${LIST_CLASSES[block.style]}"${start}>\n${items}</${tag}>\n`
}

const mark = (word: string): Content => html`<span class="k-aid k-optional">${word}</span>`

/** A row's default, which implies that it is optional, or else whether it is. */
function initialOf(row: Definition): Content {
  if (row.default === undefined) return row.optional && mark('optional')
  return html`<span class="k-default"><span class="k-aid">default</span> <code>${row.default}</code></span>`
}

function definition(row: Definition, writer: Writer): Content {
  const initial = initialOf(row)
  return html`<dt class="k-var_name"${attribute('id', row.id)}>${row.term ? renderInlines(row.term, writer) : row.name}</dt><dd class="k-var_desc">${facts(row.valueType, initial, writer)}${tight(row.body, writer)}</dd>\n`
}

/** One of a component's tables. A type stands above its description, since both can be long. */
function componentTable(block: Definitions, writer: Writer): Content {
  const hasDefaults = block.rows.some((row) => row.default !== undefined)
  const rows = block.rows.map((row) => {
    const required = block.part === 'props' && !row.optional && html` <span class="k-required">required</span>`
    const type = row.valueType && html`<span class="k-member-type">${facts(row.valueType, false, writer)}</span>`
    const initial = row.default !== undefined && html`<code>${row.default}</code>`
    return html`<tr${attribute('id', row.id)}><th scope="row">${row.name}${required}</th><td>${type}${tight(row.body, writer)}</td>${hasDefaults && html`<td class="k-default-column">${initial}</td>`}</tr>\n`
  })
  const head = html`<th scope="col">Name</th><th scope="col">Type and description</th>${hasDefaults && html`<th scope="col" class="k-default-column">Default</th>`}`
  return html`${caption(block)}<table class="k-members">\n<thead><tr>${head}</tr></thead>\n<tbody>\n${rows}</tbody></table>\n`
}

function indexRow(row: Definition, writer: Writer): Content {
  const { name, to, kind, deprecated, inheritedFrom, valueType, anchors, body } = row
  const look = html`k-nav-symbol k-kind-${kind ?? 'variable'}${deprecated && ' k-nav-deprecated'}`
  const term = to
    ? html`<a class="${look}" href="${hrefOf({ name, to }, writer.page)}">${breakable(name)}</a>`
    : html`<span class="${look}">${breakable(name)}</span>`
  // The names in the type of a member on this page link as they do in its own signature.
  const symbol = (!inheritedFrom && writer.symbols.get(to?.id)) || writer.symbol
  const marks = [row.static && mark('static'), row.protected && mark('protected'), initialOf(row)].filter(Boolean)
  const type = facts(
    valueType,
    marks.length > 0 && joined(marks, ' '),
    writer,
    row.types ?? symbol?.relations?.types ?? [],
  )
  const from = inheritedFrom && html` <span class="k-inherited">from ${renderTarget(inheritedFrom, writer.page)}</span>`
  return html`<dt${attribute('id', row.outlineId)}>${anchors?.map((id) => html`<span id="${id}"></span>`)}${term}</dt><dd>${type}${tight(body, writer)}${from}</dd>\n`
}

function definitions(block: Definitions, writer: Writer): Content {
  if (block.part) return componentTable(block, writer)
  const prose = block.rows.some((row) => row.term) && ' k-terms'
  const row = block.kind === 'index' ? indexRow : definition
  const rows = html`<dl class="k-${block.kind}${prose}">\n${block.rows.map((one) => row(one, writer))}</dl>\n`
  return block.folded
    ? html`<details class="k-folded"><summary class="k-aid">${labelOf(block)}</summary>${rows}</details>\n`
    : [caption(block), rows]
}

function table({ head, rows }: Table, writer: Writer): Content {
  const width = tableWidth([...head, ...rows])
  const row = (cells: Inline[][], isHead: boolean): Content => {
    const cell = (content: Inline[]): Content =>
      isHead && content.length > 0
        ? html`<th scope="col">${renderInlines(content, writer)}</th>`
        : html`<td>${renderInlines(content, writer)}</td>`
    const missing = width - cells.length
    const padding =
      missing > MOST_PADDED_CELLS ? html`<td colspan="${Math.min(missing, 1000)}"></td>` : Array(missing).fill(cell([]))
    return html`<tr>${cells.map(cell)}${padding}</tr>\n`
  }
  const top = head.length > 0 && html`<thead>\n${head.map((cells) => row(cells, true))}</thead>\n`
  return html`<div class="k-scroll" tabindex="0"><table class="k-table">\n${top}<tbody>\n${rows.map((cells) => row(cells, false))}</tbody></table></div>\n`
}

function renderBlock(block: Exclude<Block, { type: 'html' | 'literal' }>, writer: Writer): Content {
  switch (block.type) {
    case 'paragraph': {
      // The author's HTML may hold block elements, which a `p` cannot.
      const text = renderInlines(block.content, writer)
      const hasHtml = block.content.some((node) => node.type === 'html')
      return hasHtml ? html`<div class="k-paragraph">${text}</div>\n` : html`<p class="k-paragraph">${text}</p>\n`
    }
    case 'heading':
      return heading(block, writer)
    case 'symbol':
      return symbol(block, writer)
    case 'list':
      return list(block, writer)
    case 'definitions':
      return definitions(block, writer)
    case 'table':
      return table(block, writer)
    case 'image':
      return html`<div class="k-figure">${renderImage(block, writer)}</div>\n`
    case 'returns':
      return html`<div class="k-return">${caption(block)}<div class="k-return_desc">${facts(block.valueType, false, writer)}${tight(block.body, writer)}</div></div>\n`
    case 'note':
      return html`<div class="k-note" role="note"><span class="k-aid k-note-note">${labelOf(block)}:</span> ${tight(block.body, writer)}</div>\n`
    case 'section':
      return html`<div class="k-section">${caption(block)}${renderBlocks(block.body, writer)}</div>\n`
    case 'quote':
      return html`<blockquote class="k-quote">${renderBlocks(block.body, writer)}</blockquote>\n`
    case 'byline':
      return html`<div class="k-byline">${block.lines.map((line) => html`<div class="k-byline-line">${renderInlines(line, writer)}</div>`)}</div>\n`
    case 'imports':
      return html`<div class="k-imports">${caption(block)}${block.lines.map((line) => html`<code class="k-imports-line">${line}</code>`)}</div>\n`
    case 'codeblock': {
      const code = html`<pre class="k-codeblock" tabindex="0"><code>${highlight(block.code, block.language)}</code></pre>\n`
      if (block.frame) return liveExample(block.frame, code, writer.page)
      return block.folded
        ? html`<details class="k-folded"><summary class="k-aid">${block.folded}</summary>${code}</details>\n`
        : code
    }
    case 'break':
      return html`<div class="k-break"></div>\n`
    case 'rule':
      return html`<hr>\n`
  }
}

const isHtml = (block: Block): block is Extract<Block, { html: string }> =>
  block.type === 'html' || block.type === 'literal'

function renderBlocks(blocks: Block[], writer: Writer): Content {
  let run: HtmlRun | undefined
  const parts = blocks.map((block): Content => {
    if (!isHtml(block)) {
      const endsAll = block.type === 'symbol' || block.type === 'heading'
      return [endsAll ? run?.close() : run?.endParagraph(), renderBlock(block, writer)]
    }
    if (block.type === 'literal') return html`<div class="k-literal">${literalHtml(block.html, writer.html)}</div>\n`
    run ??= htmlRun(writer.html)
    return [run.add(block.html), '\n']
  })
  return run ? [parts, run.close()] : parts
}

/** The content of a page. `depths` comes from its outline. */
export function renderContent(blocks: Block[], depths: Map<Block, number>, context: RenderContext): Content {
  const isTabled = tabledIn(blocks)
  const tabled: Writer['tabled'] = new Map()
  for (const { name, parent, id } of symbolsOf(blocks.filter(isTabled)))
    addTo(tabled, parent, { name, to: { page: context.page, id } })
  const symbols = new Map(symbolsOf(blocks).map((one) => [one.alias ?? one.id, one]))
  return renderBlocks(
    blocks.filter((block) => !isTabled(block)),
    { depths, tabled, symbols, lastRank: 1, symbol: undefined, ...context },
  )
}
