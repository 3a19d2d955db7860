import type { Outline } from '../dialects/jsdoc/components/shape'
import type { Export } from '../dialects/jsdoc/exports'
import type { SiteReader } from '../dialects/jsdoc/sites'
import { hasUnreadJsDoc, type Parsed, readDocument } from '../dialects/read'
import { hasScripts, mayHaveComponents } from '../dialects/table'
import { readRecord, recordOfDocument } from '../graph/read-record'
import type { ModuleRecord } from '../graph/record'
import type { Settings } from '../options'
import { decode } from '../source/decode'
import { languageOf } from '../source/languages'

/** A module's bytes from the disk, or its text from a bundler's memory. */
export type ModuleContent = Uint8Array | string

/** All that is taken from one file. */
export interface Extraction extends Parsed, Partial<SiteReader> {
  /** Its imports and exports. */
  record?: ModuleRecord
  /** With `sourcePages`, its text. */
  code?: string
  /** With `minCoverage`, its exports, and whether each is documented. */
  exports?: Export[]
  /** It has JSDoc, which the chosen dialects leave unread. */
  hasUnreadJsDoc?: boolean
  /** A comment may ask for another file's content. */
  hasIncludes?: boolean
  /** With the `jsdoc` dialect, what a script says about components and props. It is read at the first call. */
  outline?(): Promise<Outline | undefined>
  mayHaveComponents?: boolean
  /** It holds only some of the file's declarations. */
  isExcerpt?: boolean
  /** For a site by entry, the exports that its comments hide. */
  hidden?: ReadonlySet<string>
}

/** Extracts files, and keeps the latest result for each path. A bundler's hook and the build then share the work. */
export interface Extractor {
  /** Gives the same object for as long as the content is the same. */
  extract(path: string, content: ModuleContent): Promise<Extraction>
  forget(path: string): void
}

/** Adds to a file's documentation what else is taken from its text. A binary file has none. */
export async function extractionFrom(
  { document, diagnostics }: Parsed,
  path: string,
  text: string | undefined,
  settings: Settings,
): Promise<Extraction> {
  const language = languageOf(path, settings.languages)
  const extraction: Extraction = {
    document,
    diagnostics,
    record:
      language && hasScripts(language)
        ? readRecord(path, text ?? '', language)
        : document && recordOfDocument(document),
    code: settings.sourcePages && (document || hasScripts(language)) ? text : undefined,
    hasIncludes: text?.includes('{@include'),
    hasUnreadJsDoc: !document && hasUnreadJsDoc(path, text ?? '', settings),
  }
  if (language && hasScripts(language) && settings.dialects.includes('jsdoc')) {
    let outline: Promise<Outline | undefined> | undefined
    extraction.outline = () =>
      (outline ??= import('../dialects/jsdoc/components/outline').then(({ readOutline }) =>
        readOutline(path, text ?? '', language),
      ))
    extraction.mayHaveComponents = mayHaveComponents(text ?? '', language)
    // The parser still holds this file's tree.
    if (extraction.mayHaveComponents) await extraction.outline()
  }
  return extraction
}

export async function extractFile(path: string, content: ModuleContent, settings: Settings): Promise<Extraction> {
  const decoded = decode(content, settings.encoding)
  const parsed = await readDocument(path, content, settings, decoded)
  const extraction = await extractionFrom(parsed, path, decoded?.text, settings)
  if (settings.minCoverage === undefined) return extraction
  const { document, diagnostics } = extraction
  const { exportsOf } = await import('../dialects/jsdoc/exports')
  return { ...extraction, exports: exportsOf(path, content, document, settings, diagnostics) }
}

function isSame(a: ModuleContent, b: ModuleContent): boolean {
  return a === b || (typeof a !== 'string' && typeof b !== 'string' && Buffer.compare(a, b) === 0)
}

/** `read` replaces the dialects, for a command that reads a file as one markup. */
export function createExtractor(
  settings: Settings,
  read = (path: string, content: ModuleContent): Promise<Extraction> => extractFile(path, content, settings),
): Extractor {
  const latest = new Map<string, { content: ModuleContent; result: Promise<Extraction> }>()
  return {
    extract(path, content) {
      const known = latest.get(path)
      const result = known && isSame(known.content, content) ? known.result : read(path, content)
      latest.set(path, { content, result })
      return result
    },
    forget: (path) => void latest.delete(path),
  }
}
