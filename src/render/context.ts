import type { HtmlPolicy } from '../options'

/** What a renderer knows besides the document. */
export interface RenderContext {
  /** The page's path inside the docs folder, without an extension. */
  page: string
  html: HtmlPolicy
  /** The URL of a line of the document's source, or of another file that a symbol names. */
  sourceUrl?(line: number, file?: string): string
  /** The page that shows the document's source. */
  sourcePage?: string
}
