import type { Document } from '../../model/document'
import { inlineText, titleOf } from '../../model/plain-text'
import type { RenderContext } from '../context'
import { outlineOf } from '../outline'
import { descriptionOf } from '../page-facts'
import type { SiteFrame } from '../site-frame'
import { tabledIn } from '../tabled'
import { MARKDOWN_MARK, relativeUrl, withoutFrontMatter } from '../urls'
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

/** The start of a page that {@link markdownPage} wrote, up to the end of its title. The group is the title's anchor. */
const OPENING = /^.*\n\n# (<a id="[^"]*"><\/a>)?[^\n]*/

/** Gives a page the front matter that its site asks for. A `title` there replaces the heading, or a site would show both. */
export function withFrontMatter(
  markdown: string,
  { page, title, description }: { page: string; title: string; description: string },
  site: SiteFrame,
): string {
  const matter = site.frontMatter?.({ path: `${page}.md`, title, description })
  if (!matter) return markdown
  const untitled = (_: string, anchor?: string): string => (anchor ? `${MARKDOWN_MARK}\n\n${anchor}` : MARKDOWN_MARK)
  return matter.text + (matter.hasTitle ? markdown.replace(OPENING, untitled) : markdown)
}

/** A page without its front matter, and so with its title as a heading again. */
export function asPlainMarkdown(markdown: string, title: string): string {
  const body = withoutFrontMatter(markdown)
  if (body === markdown || OPENING.test(body)) return body
  return body.replace(MARKDOWN_MARK, (mark) => `${mark}\n\n# ${escapeText(title)}`)
}

/** GitHub-flavoured Markdown that is also MDX. */
export function renderMarkdown(document: Document, context: RenderContext, site?: SiteFrame): string {
  const { page } = context
  const title = titleOf(document)
  const back = site ? link(escapeText(site.title), relativeUrl(page, `${site.index}.md`)) : ''
  const text = markdownPage(title, { ...document, hasOwnTitle: Boolean(document.guide) }, context, back)
  return site ? withFrontMatter(text, { page, title, description: descriptionOf(document, site) }, site) : text
}
