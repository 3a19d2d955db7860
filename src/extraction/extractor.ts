import { once } from '../base/once'
import { hasUnreadJsDoc, type Parsed, readDocument } from '../dialects/read'
import { hasScripts, mayHaveComponents } from '../dialects/table'
import { readRecord, recordOfDocument } from '../graph/read-record'
import { reporter } from '../model/diagnostic'
import type { Settings } from '../options'
import type { ModuleContent } from '../selection/bundle'
import { decode } from '../source/decode'
import { languageOf } from '../source/languages'
import { type Extraction, type FileParts, onlyPage } from './extraction'

/** Extracts files, and keeps the latest result for each path. A bundler's hook and the build then share the work. */
export interface Extractor {
  /** Gives the same object for as long as the content is the same. */
  extract(path: string, content: ModuleContent): FileParts
  forget(path: string): void
}

export function extractFile(path: string, content: ModuleContent, settings: Settings): FileParts {
  const language = languageOf(path, settings.languages)
  const decoded = decode(content, settings.encoding)
  const text = decoded?.text ?? ''
  const readsJsDoc = settings.dialects.includes('jsdoc')

  const extractionOf = ({ document, diagnostics }: Parsed): Extraction => ({
    document,
    diagnostics,
    code: settings.sourcePages && (document || hasScripts(language)) ? decoded?.text : undefined,
    hasIncludes: text.includes('{@include'),
    hasUnreadJsDoc: !document && hasUnreadJsDoc(path, text, settings),
    mayHaveComponents: readsJsDoc && language && hasScripts(language) && mayHaveComponents(text, language),
  })

  const page = once(async () => {
    const extraction = extractionOf(await readDocument(path, content, settings, decoded))
    if (settings.minCoverage === undefined) return extraction
    const { exportsOf } = await import('../dialects/jsdoc/exports')
    return { ...extraction, exports: exportsOf(path, content, extraction.document, settings, extraction.diagnostics) }
  })
  if (!language || !hasScripts(language))
    return { ...onlyPage(page), record: once(async () => recordOfDocument((await page()).document)) }

  return {
    record: once(async () => readRecord(path, text, language)),
    page,
    whole: once(async () => {
      const { readDeclarations } = await import('../dialects/jsdoc/declarations')
      const dialects = settings.dialects.filter((dialect) => dialect !== 'jsdoc')
      const { document: marked, diagnostics } = await readDocument(path, content, { ...settings, dialects }, decoded)
      const { document = marked, ...rest } =
        readDeclarations({ path, text }, language, { marked, readsJsDoc }, reporter(path, diagnostics)) ?? {}
      return { ...rest, ...extractionOf({ document, diagnostics }) }
    }),
    outline: once(async () =>
      readsJsDoc ? (await import('../dialects/jsdoc/components/outline')).readOutline(path, text, language) : undefined,
    ),
  }
}

function isSame(a: ModuleContent, b: ModuleContent): boolean {
  return a === b || (typeof a !== 'string' && typeof b !== 'string' && Buffer.compare(a, b) === 0)
}

/** `read` replaces the dialects, for a command that reads a file as one markup. */
export function createExtractor(
  settings: Settings,
  read?: (path: string, content: ModuleContent) => Promise<Extraction>,
): Extractor {
  const latest = new Map<string, { content: ModuleContent; parts: FileParts }>()
  const extractAnew = (path: string, content: ModuleContent): FileParts =>
    read ? onlyPage(once(() => read(path, content))) : extractFile(path, content, settings)
  return {
    extract(path, content) {
      const known = latest.get(path)
      const parts = known && isSame(known.content, content) ? known.parts : extractAnew(path, content)
      latest.set(path, { content, parts })
      return parts
    },
    forget: (path) => void latest.delete(path),
  }
}
