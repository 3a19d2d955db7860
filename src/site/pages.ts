import { redirectScript } from 'virtual:theme'
import { type Diagnostic, reporter } from '../model/diagnostic'
import type { Document } from '../model/document'
import type { Format, Settings } from '../options'
import type { RenderContext } from '../render/context'
import { renderSourcePage } from '../render/html/indexes'
import { renderHtml } from '../render/html/page'
import { REDIRECT_SCRIPT } from '../render/html/redirect'
import { renderJson } from '../render/json'
import { renderMarkdown } from '../render/markdown'
import { ASSETS, type ListedPage, type SiteFrame } from '../render/site-frame'
import { encodePath, relativeUrl } from '../render/urls'
import type { Catalog, Placed } from './catalog'
import { forReaders, joined } from './entries/layout'
import { withAncestors, withFunctionsFirst } from './entries/member-order'
import { withOptions } from './entries/options'
import { createExternalLink } from './external-links'
import { findImage } from './images'
import { type LinkContext, linkDocument } from './link'
import { imageAsset, sharedSourceOf } from './page-paths'
import type { PlannedPage } from './planned-page'
import { createQuestions, type Questions, type World } from './questions'
import { redirectFiles } from './redirects'
import { uncheckedLinkTest } from './unchecked-links'

export const EXTENSIONS: Record<Format, string> = { html: 'html', markdown: 'md', json: 'json' }

/** A document after linking, with what it asked of the rest of the site and what it found wrong. */
export interface Linked {
  document: Document
  /** The document with what HTML and Markdown borrow from other pages, and the JSON does not repeat. */
  shown: Document
  questions: Questions
  diagnostics: Diagnostic[]
}

/** The documents that share a page share their `questions` too. */
export function linkPage(
  placed: Placed,
  catalog: Catalog,
  index: string,
  world: World,
  settings: Settings,
  questions = createQuestions(world),
): Linked {
  const diagnostics: Diagnostic[] = []
  const context: LinkContext = {
    lookup: catalog.lookup(questions),
    index,
    externalLink: createExternalLink(settings),
    isUnchecked: uncheckedLinkTest(settings.uncheckedLinks),
    image(image, source, report) {
      const found = findImage(image, source, questions.readImage, report)
      return found ? { ...image, asset: imageAsset(found.path) } : image
    },
  }
  const document = linkDocument(placed, context, reporter(placed.document.path, diagnostics))
  const shown = withAncestors(withOptions(document, placed, context), placed, context.lookup)
  return { document, shown, questions, diagnostics }
}

/** A linked document with its place in the plan. */
export interface LinkedPart extends Pick<Linked, 'document' | 'shown'> {
  planned: PlannedPage
}

/** Where the lines of a page's files can be seen: at `sourceUrl`, or for HTML on the site's own source pages. */
function sourceLinks(
  { planned, document }: LinkedPart,
  settings: Settings,
): Record<'html' | 'markdown', RenderContext> {
  const { page, code, isInMemory, sharesSource } = planned
  const template = isInMemory ? undefined : settings.sourceUrl
  const hasSource = (code !== undefined || sharesSource) && settings.formats.includes('html')
  const pageOf = (file: string): string => `${ASSETS.source}/${sharesSource ? sharedSourceOf(file) : page}`
  const context: RenderContext = { page, html: settings.html }
  if (template)
    context.sourceUrl = (line, file = document.path) =>
      template.replaceAll('{line}', String(line)).split('{path}').join(encodePath(file))
  const own: Partial<RenderContext> = {
    sourcePage: pageOf(document.path),
    sourceUrl: (line, file = document.path) => `${relativeUrl(page, `${pageOf(file)}.html`)}#L${line}`,
  }
  return { html: { ...(hasSource && own), ...context }, markdown: context }
}

/** The files of one page: one for each format, the source pages whose text is given, and those at its earlier paths. */
export function renderFiles(
  parts: [LinkedPart, ...LinkedPart[]],
  listed: ListedPage,
  frame: SiteFrame,
  settings: Settings,
): [path: string, text: string][] {
  const { page } = listed
  const [first, ...others] = parts
  const documents: [Document, ...Document[]] = [first.document, ...others.map(({ document }) => document)]
  const [leader = first, ...followers] = withFunctionsFirst(parts, ({ document }) => document.entry?.export?.kind)
  const contexts = sourceLinks(leader, settings)
  const shown = forReaders([leader.shown, ...followers.map((one) => one.shown)], settings.categoryOrder)
  const renderers: Record<Format, () => string> = {
    html: () => renderHtml(shown, contexts.html, frame),
    markdown: () => renderMarkdown(shown, contexts.markdown, frame),
    json: () =>
      renderJson(
        joined(documents, ({ blocks }) => blocks),
        page,
      ),
  }
  const files = settings.formats.map((format): [string, string] => [
    `${page}.${EXTENSIONS[format]}`,
    renderers[format](),
  ])
  for (const part of parts) {
    const { document, planned } = part
    const { sourcePage } = sourceLinks(part, settings).html
    if (sourcePage && planned.code !== undefined)
      files.push([
        `${sourcePage}.html`,
        renderSourcePage(sourcePage, { ...listed, path: document.path }, planned.code, document.language, frame),
      ])
    for (const redirect of planned.redirects ?? [])
      files.push(...redirectFiles(redirect, document, planned, frame, settings))
  }
  const hasRedirect = settings.formats.includes('html') && parts.some(({ planned }) => planned.redirects?.length)
  return hasRedirect ? [...files, [REDIRECT_SCRIPT, redirectScript]] : files
}
