import { type Diagnostic, reporter } from '../model/diagnostic'
import type { Document } from '../model/document'
import type { Format, Settings } from '../options'
import type { RenderContext } from '../render/context'
import { renderSourcePage } from '../render/html/indexes'
import { renderHtml } from '../render/html/page'
import { renderJson } from '../render/json'
import { renderMarkdown } from '../render/markdown'
import { ASSETS, type ListedPage, type SiteFrame } from '../render/site-frame'
import { encodePath, relativeUrl } from '../render/urls'
import type { Catalog, Placed } from './catalog'
import { createExternalLink } from './external-links'
import { findImage } from './images'
import { type LinkContext, linkDocument } from './link'
import { imageAsset, sharedSourceOf } from './page-paths'
import type { PlannedPage } from './planned-page'
import { createQuestions, type Questions, type World } from './questions'
import { uncheckedLinkTest } from './unchecked-links'

export const EXTENSIONS: Record<Format, string> = { html: 'html', markdown: 'md', json: 'json' }

/** A document after linking, with what it asked of the rest of the site and what it found wrong. */
export interface Linked {
  document: Document
  questions: Questions
  diagnostics: Diagnostic[]
}

export function linkPage(placed: Placed, catalog: Catalog, index: string, world: World, settings: Settings): Linked {
  const questions = createQuestions(world)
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
  return { document, questions, diagnostics }
}

/** The files of one linked document: one for each format, and its source page if its text is given. */
export function renderFiles(
  document: Document,
  listed: ListedPage,
  { code, isInMemory, sharesSource }: Omit<PlannedPage, 'page'>,
  frame: SiteFrame,
  settings: Settings,
): [path: string, text: string][] {
  const { page } = listed
  const template = isInMemory ? undefined : settings.sourceUrl
  const hasSource = (code !== undefined || sharesSource) && settings.formats.includes('html')
  const sourcePage = hasSource ? `${ASSETS.source}/${sharesSource ? sharedSourceOf(document.path) : page}` : undefined
  const context: RenderContext = { page, html: settings.html }
  if (template) {
    context.sourceUrl = (line) =>
      template.replaceAll('{line}', String(line)).split('{path}').join(encodePath(document.path))
  }
  const withSource =
    sourcePage && !template
      ? { ...context, sourceUrl: (line: number) => `${relativeUrl(page, `${sourcePage}.html`)}#L${line}` }
      : context
  const renderers: Record<Format, () => string> = {
    html: () => renderHtml(document, { sourcePage, ...withSource }, frame),
    markdown: () => renderMarkdown(document, context, frame),
    json: () => renderJson(document, page),
  }
  const files = settings.formats.map((format): [string, string] => [
    `${page}.${EXTENSIONS[format]}`,
    renderers[format](),
  ])
  if (sourcePage && code !== undefined)
    files.push([`${sourcePage}.html`, renderSourcePage(sourcePage, listed, code ?? '', document.language, frame)])
  return files
}
