import type { Document } from '../../model/document'
import { inlineText, titleOf } from '../../model/plain-text'
import type { RenderContext } from '../context'
import { outlineOf } from '../outline'
import { tabledIn } from '../tabled'
import { MARKDOWN_MARK, relativeUrl } from '../urls'
import { blocks, type Writer } from './blocks'
import { escapeText, link } from './syntax'

/** A whole file: the title, a line `before` the content, the content, and the parts `after` it. */
export function markdownPage(
  title: string,
  content: Pick<Document, 'blocks' | 'language'> & { hasOwnTitle?: boolean },
  context: RenderContext,
  before: string,
  after: string[] = [],
): string {
  // A guide's opening heading would repeat the title, which takes its anchor instead.
  const [first] = content.blocks
  const repeats = content.hasOwnTitle && first?.type === 'heading' && inlineText(first.content) === title
  const body = content.blocks.slice(repeats ? 1 : 0)
  const heading = `# ${repeats && first.id ? `<a id="${first.id}"></a>` : ''}${escapeText(title)}`
  const writer: Writer = { ...context, depths: outlineOf(body).depths, language: content.language }
  const isTabled = tabledIn(body)
  const text = blocks(
    body.filter((block) => !isTabled(block)),
    writer,
  )
  return `${[MARKDOWN_MARK, heading, before, text, ...after].filter(Boolean).join('\n\n')}\n`
}

/** GitHub-flavoured Markdown that is also MDX. `home` is the site's title and its index page. */
export function renderMarkdown(
  document: Document,
  context: RenderContext,
  home?: { title: string; index: string },
): string {
  const back = home ? link(escapeText(home.title), relativeUrl(context.page, `${home.index}.md`)) : ''
  return markdownPage(titleOf(document), { ...document, hasOwnTitle: Boolean(document.guide) }, context, back)
}
