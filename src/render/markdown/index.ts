import type { Block, Document } from '../../model/document'
import { titleOf } from '../../model/plain-text'
import type { RenderContext } from '../context'
import { outlineOf } from '../outline'
import { byFolder, type ListedPage } from '../site-frame'
import { tabledIn } from '../tabled'
import { GENERATOR, relativeUrl } from '../urls'
import { blocks, type Writer } from './blocks'
import { escapeText, link } from './syntax'

function page(heading: string, parts: string[]): string {
  return `<!-- generator: ${GENERATOR} -->\n\n${[`# ${escapeText(heading)}`, ...parts].filter(Boolean).join('\n\n')}\n`
}

/** GitHub-flavoured Markdown. `home` is the site's title and its index page. */
export function renderMarkdown(
  document: Document,
  context: RenderContext,
  home?: { title: string; index: string },
): string {
  const writer: Writer = { ...context, depths: outlineOf(document.blocks).depths, language: document.language }
  const back = home ? link(escapeText(home.title), relativeUrl(context.page, `${home.index}.md`)) : ''
  const isTabled = tabledIn(document.blocks)
  const shown = document.blocks.filter((block) => !isTabled(block))
  return page(titleOf(document), [back, blocks(shown, writer)])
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
  const writer: Writer = { ...context, depths: outlineOf(description).depths, language: '' }
  return page(heading, [blocks(description, writer), ...folders])
}
