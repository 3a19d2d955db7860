import { readDeclarations } from '../dialects/jsdoc/declarations'
import { readDocument } from '../dialects/read'
import { hasScripts } from '../dialects/table'
import { reporter } from '../model/diagnostic'
import type { Settings } from '../options'
import { decode } from '../source/decode'
import { languageOf } from '../source/languages'
import { type Extraction, extractionFrom, type ModuleContent } from './extraction'

/** Extracts a file for a site by entry. A script's document has all its exports and types, commented or not. */
export async function extractWhole(path: string, content: ModuleContent, settings: Settings): Promise<Extraction> {
  const language = languageOf(path, settings.languages)
  const decoded = decode(content, settings.encoding)
  if (!language || !hasScripts(language))
    return extractionFrom(await readDocument(path, content, settings, decoded), path, decoded?.text, settings)
  const dialects = settings.dialects.filter((dialect) => dialect !== 'jsdoc')
  const { document: marked, diagnostics } = await readDocument(path, content, { ...settings, dialects }, decoded)
  const source = { path, text: decoded?.text ?? '' }
  const readsJsDoc = settings.dialects.includes('jsdoc')
  const { document = marked, ...rest } =
    readDeclarations(source, language, { marked, readsJsDoc }, reporter(path, diagnostics)) ?? {}
  return { ...rest, ...(await extractionFrom({ document, diagnostics }, path, decoded?.text, settings)) }
}
