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
import { findImage, type ImageFile, type ImageReader } from './images'
import { linkDocument } from './link'
import { imageAsset } from './page-paths'

export const EXTENSIONS: Record<Format, string> = { html: 'html', markdown: 'md', json: 'json' }

/** What linking a document took from the rest of the site, and what it found wrong. */
export interface Linked {
  /** The keys of the catalog that it asked for. */
  asked: Set<string>
  /** The images that it tried to read, by path. */
  images: Map<string, ImageFile>
  diagnostics: Diagnostic[]
}

export function linkPage(placed: Placed, catalog: Catalog, index: string, readImage: ImageReader): [Document, Linked] {
  const linked: Linked = { asked: new Set(), images: new Map(), diagnostics: [] }
  const read: ImageReader = (path) => {
    const file = readImage(path)
    linked.images.set(path, file)
    return file
  }
  const document = linkDocument(
    placed,
    {
      lookup: catalog.lookup(linked.asked),
      index,
      image(image, source, report) {
        const found = findImage(image, source, read, report)
        return found ? { ...image, asset: imageAsset(found.path) } : image
      },
    },
    reporter(placed.document.path, linked.diagnostics),
  )
  return [document, linked]
}

/** Whether anything that linking relied on has changed. */
export function isOutdated({ asked, images }: Linked, dirty: Set<string>, readImage: ImageReader): boolean {
  const [few, many] = asked.size < dirty.size ? [asked, dirty] : [dirty, asked]
  for (const key of few) if (many.has(key)) return true
  for (const [path, file] of images) if (readImage(path) !== file) return true
  return false
}

/** The files of one linked document: one for each format, and its source page if `code` is given. */
export function renderFiles(
  document: Document,
  listed: ListedPage,
  code: string | undefined,
  frame: SiteFrame,
  settings: Settings,
): [path: string, text: string][] {
  const { page } = listed
  const { sourceUrl: template } = settings
  const sourcePage = code !== undefined && settings.formats.includes('html') ? `${ASSETS.source}/${page}` : undefined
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
    html: () => renderHtml(document, { ...withSource, sourcePage }, frame),
    markdown: () => renderMarkdown(document, context, frame),
    json: () => renderJson(document, page),
  }
  const files = settings.formats.map((format): [string, string] => [
    `${page}.${EXTENSIONS[format]}`,
    renderers[format](),
  ])
  if (sourcePage)
    files.push([`${sourcePage}.html`, renderSourcePage(sourcePage, listed, code ?? '', document.language, frame)])
  return files
}
