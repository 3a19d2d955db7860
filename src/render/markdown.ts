import type { Block, Definition, Document, Image, Inline, NamedTarget, SymbolBlock, Table } from '../model/document'
import { titleOf } from '../model/plain-text'
import type { RenderContext } from './context'
import { applyPolicy, type HtmlScope, htmlScope, literalHtml } from './html/policy'
import { labelOf, listName, MOST_PADDED_CELLS, tableWidth } from './labels'
import { outlineOf } from './outline'
import { byFolder, type ListedPage } from './site-frame'
import { GENERATOR, isSafeImageUrl, isSafeUrl, relativeUrl, targetUrl } from './urls'

interface Writer extends RenderContext {
  depths: Map<Block, number>
}

function escapeText(text: string): string {
  return text.replace(/\s+/g, ' ').replace(/[\\`*[\]<>|~&$#]|_(?![a-z\d])|(?<![a-z\d])_|!$/gi, '\\$&')
}

/** Keeps text at the start of a line from becoming a list or an underline. */
function escapeStart(text: string): string {
  return text.trim().replace(/^[-+=]|(?<=^\d{1,9})[.)]/, '\\$&')
}

function longestTicks(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0)
}

function codeSpan(text: string): string {
  const ticks = '`'.repeat(longestTicks(text) + 1)
  const padding = ticks.length > 1 ? ' ' : ''
  return text.trim() && `${ticks}${padding}${text.replace(/\s+/g, ' ')}${padding}${ticks}`
}

function fence(code: string, language = ''): string {
  const ticks = '`'.repeat(Math.max(3, longestTicks(code) + 1))
  return `${ticks}${/^(?:kp|txt)$/.test(language) ? '' : language.replace(/[^\w+#-]/g, '')}\n${code}\n${ticks}`
}

function link(text: string, url: string): string {
  return `[${text}](${url.replace(/[\s()<>\\|`]/g, (mark) => (mark > '~' ? encodeURI(mark) : `%${mark.charCodeAt(0).toString(16).padStart(2, '0')}`)).replace(/&(?=#?\w+;)/g, '&amp;')})`
}

function image({ src, alt, asset }: Image, { page }: RenderContext): string {
  const url = asset ? relativeUrl(page, asset) : src
  return isSafeImageUrl(url) ? `!${link(escapeText(alt), url)}` : escapeText(`${alt} ${src}`)
}

function target({ name, to }: NamedTarget, { page }: RenderContext): string {
  return to ? link(codeSpan(name), targetUrl(page, to, 'md')) : codeSpan(name)
}

/** Marks work only between a space and a letter; anywhere else the element is the safe way. */
function emphasis(inner: string, mark: string, tag: string, alone: boolean): string {
  return alone && /^[\p{L}\p{N}`[].*(?<![\s*\\])$/u.test(inner) ? mark + inner + mark : `<${tag}>${inner}</${tag}>`
}

const EMPHASIS = { strong: ['**', 'strong'], emphasis: ['*', 'em'], strike: ['~~', 'del'] } as const

function inlines(nodes: Inline[], context: RenderContext): string {
  let scope: HtmlScope | undefined
  const isGap = (node: Inline | undefined, pattern: RegExp): boolean =>
    !node || (node.type === 'text' && pattern.test(node.text))
  const parts = nodes.map((node, index): string => {
    switch (node.type) {
      case 'text':
        return escapeText(node.text)
      case 'code':
        // Two spans with nothing between them would read as one.
        return (nodes[index - 1]?.type === 'code' ? '<!---->' : '') + target({ name: node.text, to: node.to }, context)
      case 'break':
        return '<br>'
      case 'image':
        return image(node, context)
      case 'html':
        scope ??= htmlScope(context.html)
        return inert(scope.add(node.html).text, context)
      case 'link':
      case 'reference': {
        const url = node.to ? targetUrl(context.page, node.to, 'md') : node.type === 'link' ? node.href : ''
        const text = inlines(node.children, context)
        return url && isSafeUrl(url) ? link(text, url) : text
      }
      default: {
        const alone = isGap(nodes[index - 1], /[\s(]$/) && isGap(nodes[index + 1], /^[\s.,;:)]/)
        return emphasis(inlines(node.children, context), EMPHASIS[node.type][0], EMPHASIS[node.type][1], alone)
      }
    }
  })
  return parts.join('') + (scope?.close().text ?? '')
}

/** Markdown is still read between the tags of inline HTML, and after an empty line in a block of it. */
function inert(markup: string, { html }: RenderContext): string {
  return html === 'trust' ? markup : markup.replace(/[\\`*_[\]|]|\n(?=[ \t]*\n)/g, (mark) => `&#${mark.charCodeAt(0)};`)
}

function indented(mark: string, text: string): string {
  return (mark + text.replace(/\n(?=.)/g, `\n${' '.repeat(mark.length)}`)).trimEnd()
}

/** Text that leads into some blocks: on the line of their first paragraph, if they start with one. */
function lead(head: string, separator: string, body: Block[], writer: Writer): string {
  const text = blocks(body, writer)
  return head && text ? head + (body[0]?.type === 'paragraph' ? separator : '\n\n') + text : head || text
}

const anchor = (id: string | undefined): string => (id ? `<a id="${id}"></a>` : '')

function definition(row: Definition, writer: Writer): string {
  const name = row.term ? `${anchor(row.id)}${inlines(row.term, writer)}` : codeSpan(row.name)
  const optional = row.default === undefined ? row.optional && 'optional' : `default ${codeSpan(row.default)}`
  const facts = [row.valueType && codeSpan(row.valueType), optional].filter(Boolean).join(', ')
  return indented('- ', lead(escapeStart(facts ? `${name} (${facts})` : name), ': ', row.body, writer))
}

function table({ head, rows }: Table, writer: Writer): string {
  const width = tableWidth([...head, ...rows])
  const line = (cells: string[], padded: boolean): string => {
    const missing = width - cells.length
    return `| ${[...cells, ...Array(padded || missing <= MOST_PADDED_CELLS ? missing : 0).fill('')].join(' | ')} |`
  }
  const row = (cells: Inline[][]): string[] => cells.map((cell) => inlines(cell, writer).replace(/\\?\|/g, '\\|'))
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

function symbol(block: SymbolBlock, language: string, writer: Writer): string {
  const { parents, subclasses, inherited = [], textFrom } = block.relations ?? {}
  const row = (label: string, targets: NamedTarget[] | undefined): string | undefined =>
    targets && `**${label}:** ${targets.map((one) => target(one, writer)).join(', ')}`
  const source = writer.sourceUrl?.(block.line)
  const extras = [
    ...(block.badges ?? []).map(codeSpan),
    ...(source && isSafeUrl(source) ? [link('Source', source)] : []),
  ]
  return [
    title(block, anchor(block.alias) + anchor(block.id) + escapeText(listName(block)), writer),
    block.name !== block.signature && fence(block.signature, language),
    extras.join(' '),
    textFrom && `Description copied from ${target(textFrom, writer)}.`,
    blocks(block.body, writer),
    row('Parents', parents),
    row('Subclasses', subclasses),
    ...inherited.map(({ from, members }) => row(`Inherited from ${target(from, writer)}`, members)),
  ]
    .filter(Boolean)
    .join('\n\n')
}

function oneBlock(block: Block, writer: Writer, language: string): string {
  const label = labelOf(block) && `**${escapeText(labelOf(block).trim())}:**`
  const quoted = (text: string): string => text.replace(/^/gm, '> ').replace(/^> $/gm, '>')
  switch (block.type) {
    case 'paragraph':
      return escapeStart(inlines(block.content, writer))
    case 'heading':
      return title(block, anchor(block.id) + inlines(block.content, writer), writer)
    case 'symbol':
      return symbol(block, language, writer)
    case 'list':
      return block.items
        .map((item, index) =>
          indented(block.style === 'numbered' ? `${(block.start ?? 1) + index}. ` : '- ', blocks(item, writer)),
        )
        .join('\n')
    case 'definitions':
      return [label, block.rows.map((row) => definition(row, writer)).join('\n')].filter(Boolean).join('\n\n')
    case 'table':
      return table(block, writer)
    case 'image':
      return image(block, writer)
    case 'returns':
      return lead(block.valueType ? `${label} ${codeSpan(block.valueType)}` : label, ' ', block.body, writer)
    case 'section':
      return lead(label, ' ', block.body, writer)
    case 'note':
    case 'quote':
      return quoted(lead(label, ' ', block.body, writer))
    case 'byline':
      return escapeStart(block.lines.map((line) => inlines(line, writer)).join('<br>'))
    case 'imports':
      return `${label}\n\n${fence(block.lines.join('\n'), language)}`
    case 'codeblock': {
      const code = fence(block.code, block.language)
      return block.folded
        ? `<details><summary>${applyPolicy(block.folded, 'escape').text}</summary>\n\n${code}\n\n</details>`
        : code
    }
    case 'literal':
    case 'html':
      return `<div>${inert((block.type === 'html' ? applyPolicy : literalHtml)(block.html, writer.html).text, writer)}</div>`
    case 'break':
      return '<br>'
    case 'rule':
      return '---'
  }
}

function blocks(list: Block[], writer: Writer, language = ''): string {
  const isList = (block: Block | undefined): boolean => block?.type === 'list' || block?.type === 'definitions'
  // Two lists with nothing between them would read as one.
  const gap = (block: Block, index: number): string =>
    isList(block) && !labelOf(block) && isList(list[index - 1]) ? '<!---->\n\n' : ''
  return list
    .map((block, index) => gap(block, index) + oneBlock(block, writer, language))
    .filter(Boolean)
    .join('\n\n')
}

function page(heading: string, parts: string[]): string {
  return `<!-- generator: ${GENERATOR} -->\n\n${[`# ${escapeText(heading)}`, ...parts].filter(Boolean).join('\n\n')}\n`
}

/** GitHub-flavoured Markdown. `home` is the site's title and its index page. */
export function renderMarkdown(
  document: Document,
  context: RenderContext,
  home?: { title: string; index: string },
): string {
  const writer: Writer = { ...context, depths: outlineOf(document.blocks).depths }
  const back = home ? link(escapeText(home.title), relativeUrl(context.page, `${home.index}.md`)) : ''
  return page(titleOf(document), [back, blocks(document.blocks, writer, document.language)])
}

export function renderMarkdownIndex(
  heading: string,
  description: Block[],
  pages: ListedPage[],
  context: RenderContext,
): string {
  const row = ({ page: to, title: name, summary }: ListedPage): string =>
    `- ${link(escapeText(name), relativeUrl(context.page, `${to}.md`))}${summary && `: ${escapeText(summary)}`}`
  const folders = [...byFolder(pages)]
    .filter(([, listed]) => listed.length > 0)
    .map(([folder, listed]) => `## ${folder ? escapeText(`${folder}/`) : 'Pages'}\n\n${listed.map(row).join('\n')}`)
  return page(heading, [blocks(description, { ...context, depths: outlineOf(description).depths }), ...folders])
}
