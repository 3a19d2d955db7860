import { once } from '../../base/once'
import { hasUnreadJsDoc, type Parsed, readDocument, scriptOf } from '../../dialects/read'
import { goesToPython, hasPythonImports, mayHaveComponents, mayHaveElements } from '../../dialects/table'
import type { ModuleContent } from '../../inputs/selection/bundle'
import { type Diagnostic, diagnostic, reporter } from '../../model/diagnostic'
import type { Settings } from '../../options'
import { decode } from '../../source/decode'
import { languageOf } from '../../source/languages'
import type { PythonModule } from '../../source/python-module'
import { isTooDenseToScan, MOST_SCANNED_TOKENS, tooManyTokens } from '../../source/script-size'
import { type Extraction, type FileParts, onlyPage } from '../../surface/extraction'
import { mentionsIn } from '../../surface/graph/mentions'
import { guarded, guardedPage } from './failure'

/** Extracts files, and keeps the latest result for each path. A bundler's hook and the build then share the work. */
export interface Extractor {
  /** Gives the same object for as long as the content is the same. */
  extract(path: string, content: ModuleContent): FileParts
  forget(path: string): void
}

const loadRecords = once(() => import('../../surface/graph/record-of'))

async function readModule(text: string): Promise<PythonModule> {
  const [{ readPython }, { moduleOf }] = await Promise.all([
    import('../../source/python'),
    import('../../source/python-module'),
  ])
  return moduleOf(readPython(text))
}

export function extractFile(path: string, content: ModuleContent, settings: Settings): FileParts {
  const language = languageOf(path, settings.languages)
  const decoded = decode(content, settings.encoding)
  const text = decoded?.text ?? ''
  if (isTooDenseToScan(text)) {
    const message = `${tooManyTokens(MOST_SCANNED_TOKENS)}, so the file is left out; name it in exclude`
    const extraction = { diagnostics: [diagnostic('warning', path, { line: 1 }, message)] }
    return onlyPage(async () => extraction)
  }
  const script = scriptOf(path, text, settings)
  const readsJsDoc = settings.dialects.includes('jsdoc')
  const hasElements = readsJsDoc && script !== undefined && mayHaveElements(text)
  const hasComponents = hasElements || (readsJsDoc && script && language && mayHaveComponents(text, language))
  const failures: Diagnostic[] = []

  const outline = once(() =>
    guarded(path, failures, async () =>
      readsJsDoc && script && language
        ? (await import('../../dialects/jsdoc/components/outline')).readOutline(path, text, language, settings.tags)
        : undefined,
    ),
  )

  /** Components are read from the syntax tree, which the parser holds only until the next file. */
  async function withOutline<T>(result: T): Promise<T> {
    if (hasComponents) await outline()
    return result
  }

  const extractionOf = ({ document, diagnostics }: Parsed): Extraction => ({
    document,
    diagnostics,
    code: settings.sourcePages && (document || script) ? decoded?.text : undefined,
    hasIncludes: text.includes('{@include'),
    hasUnreadJsDoc: !document && hasUnreadJsDoc(path, text, settings),
    mayHaveComponents: hasComponents,
  })

  async function readPage(): Promise<Extraction> {
    const extraction = extractionOf(await readDocument(path, content, settings, decoded, script))
    if (settings.minCoverage === undefined || language?.kind !== 'script') return withOutline(extraction)
    const { exportsOf } = await import('../../dialects/jsdoc/exports')
    // The dialect `jsdoc` may have reported a syntax error already. The same problem is shown only once.
    const file = (await script?.())?.(reporter(path, extraction.diagnostics))
    return withOutline({
      ...extraction,
      exports: file && exportsOf(file, extraction.document, readsJsDoc, settings.tags),
    })
  }

  async function readWhole(): Promise<Extraction> {
    const { readDeclarations } = await import('../../dialects/jsdoc/declarations')
    const dialects = settings.dialects.filter((dialect) => dialect !== 'jsdoc')
    const { document: marked, diagnostics } = await readDocument(
      path,
      content,
      { ...settings, dialects },
      decoded,
      script,
    )
    const file = (await script?.())?.(reporter(path, diagnostics))
    const { document = marked, ...rest } = file
      ? readDeclarations(path, file, { marked, readsJsDoc, tags: settings.tags })
      : {}
    return withOutline({ ...rest, ...extractionOf({ document, diagnostics }) })
  }

  const page = once(() => guardedPage(path, readPage))
  const record = once(() =>
    guarded(path, failures, async () => {
      const { recordOfDocument, recordOfScript } = await loadRecords()
      return script ? withOutline(recordOfScript(text, await script())) : recordOfDocument((await page()).document)
    }),
  )
  const python = hasPythonImports(path, settings)
    ? {
        module: once(() => guarded(path, failures, () => readModule(text))),
        isOfDialect: goesToPython({ path, text }, settings),
      }
    : undefined
  const readAllNames = async (): Promise<Extraction> =>
    extractionOf(await readDocument(path, content, { ...settings, isWhole: true }, decoded))
  const mentions = once(() => (script ? mentionsIn(text) : []))
  return {
    mentions,
    record,
    page,
    whole: script || python?.isOfDialect ? once(() => guardedPage(path, script ? readWhole : readAllNames)) : page,
    python,
    outline,
    mayHaveElements: hasElements,
    failures,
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
    read ? onlyPage(once(() => guardedPage(path, () => read(path, content)))) : extractFile(path, content, settings)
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
