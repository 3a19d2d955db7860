import { once } from '../base/once'
import { extensionOf } from '../base/paths'
import { assignAnchors } from '../model/anchors'
import { causeOf, type Diagnostic, reporter } from '../model/diagnostic'
import type { Block, Document, SymbolBlock } from '../model/document'
import { qualifiedName, symbolsOf } from '../model/walk'
import { decode } from '../source/decode'
import { languageOf } from '../source/languages'
import type { ScriptReader } from '../source/script/file'
import { isScriptPath } from './applescriptdoc/bundle'
import type { Dialect, DialectResult, ReadSettings, Source } from './dialect'
import { BUILT_IN_DIALECTS, type BuiltInDialect, type DialectName, hasScripts } from './table'

export interface DialectSettings extends ReadSettings {
  dialects: (DialectName | Dialect)[]
}

/** A file's documentation, if it has any, and the problems in it. */
export interface Parsed {
  document?: Document
  diagnostics: Diagnostic[]
}

function builtIn(name: DialectName): BuiltInDialect {
  return BUILT_IN_DIALECTS[name]
}

function reads(dialect: DialectName | Dialect, path: string, settings: ReadSettings): boolean {
  return typeof dialect === 'string'
    ? builtIn(dialect).reads(path, settings)
    : dialect.extensions.includes(extensionOf(path))
}

/** Whether any dialect reads files of this kind. */
export function isReadable(path: string, settings: DialectSettings): boolean {
  return settings.dialects.some((dialect) => reads(dialect, path, settings))
}

/** A quick test for the comments of any chosen dialect. A dialect of the user's has no such test. */
export function mayHaveDocumentation(source: Source, settings: DialectSettings): boolean {
  return settings.dialects.some(
    (dialect) =>
      reads(dialect, source.path, settings) && (typeof dialect !== 'string' || builtIn(dialect).clue(source, settings)),
  )
}

/** Whether a file is read as Markdown. A dialect that asks for `.md` files keeps them. */
export function isGuide(path: string, settings: DialectSettings): boolean {
  return /^(?:md|markdown)$/.test(extensionOf(path)) && !isReadable(path, settings)
}

/** Interleaves two dialects' blocks by line, and keeps the order that each gave its own. */
function interleave(first: Block[], second: Block[]): Block[] {
  const blocks: Block[] = []
  let next = 0
  for (const block of first) {
    for (let other = second[next]; other && other.line < block.line; other = second[++next]) blocks.push(other)
    blocks.push(block)
  }
  return blocks.concat(second.slice(next))
}

/** Two dialects may describe one declaration. The first one's symbol then takes over what the second knows. */
function withoutTwins(second: Block[], first: Block[]): Block[] {
  const keyOf = (symbol: SymbolBlock): string => `${Boolean(symbol.static)} ${qualifiedName(symbol)}`
  const known = new Map<string, SymbolBlock[]>()
  for (const symbol of symbolsOf(first))
    known.set(keyOf(symbol), [...(known.get(keyOf(symbol))?.slice(-50) ?? []), symbol])
  return second.filter((block) => {
    const namesakes = block.type === 'symbol' ? known.get(keyOf(block)) : undefined
    // A decorator may or may not count as the start of a declaration, and overloads stand on lines of their own.
    const twin =
      namesakes?.find(({ line }) => line === block.line) ??
      (block.type === 'symbol' && block.body.length === 0 ? namesakes?.[0] : undefined)
    if (twin && block.type === 'symbol') Object.assign(twin, { ...block, ...twin, body: [...block.body, ...twin.body] })
    return !twin
  })
}

/** A page from the results of the dialects that read one file. Where they disagree, the first wins. */
export function toDocument(path: string, language: string, results: DialectResult[]): Document {
  const blocks = results
    .map((result) => result.blocks)
    .reduce((first, second) => interleave(first, withoutTwins(second, first)))
  assignAnchors(blocks)
  return Object.assign({ path, language }, ...results.toReversed(), { blocks })
}

const loaded = new Map<DialectName, Awaited<ReturnType<BuiltInDialect['load']>>>()

/** Whether a file has JSDoc that the chosen dialects leave unread. */
export function hasUnreadJsDoc(path: string, text: string, settings: DialectSettings): boolean {
  const jsdoc = builtIn('jsdoc')
  return !settings.dialects.includes('jsdoc') && jsdoc.reads(path, settings) && jsdoc.clue({ path, text }, settings)
}

/** Whether a file may be a compiled script. `candk applescriptdoc` passes the dialect as an object, to set its locale. */
function isAppleScript(path: string, { dialects }: DialectSettings): boolean {
  return isScriptPath(path) && dialects.some((one) => (typeof one === 'string' ? one : one.name) === 'applescriptdoc')
}

const loadScripts = once(() => Promise.all([import('../source/script/file'), import('./jsdoc/comment')]))

/** Loads the reader of a file's record, if the file is a script or holds scripts. */
export function scriptOf(
  path: string,
  text: string,
  { languages, tags }: ReadSettings,
): (() => Promise<ScriptReader>) | undefined {
  const language = languageOf(path, languages)
  return language && hasScripts(language)
    ? once(async () => {
        const [{ scriptReader }, { isHidden, parseComment }] = await loadScripts()
        return scriptReader(path, text, language, (comment) => isHidden(parseComment(comment, 1, tags)))
      })
    : undefined
}

/** Reads one file with every dialect that applies to it. A caller passes on the text and the record that it has. */
export async function readDocument(
  path: string,
  content: Uint8Array | string,
  settings: DialectSettings,
  asText = decode(content, settings.encoding),
  script = scriptOf(path, asText?.text ?? '', settings),
): Promise<Parsed> {
  const diagnostics: Diagnostic[] = []
  const decoded = isAppleScript(path, settings)
    ? (await import('./applescriptdoc/compiled')).readScript(path, content, settings.encoding)
    : asText
  const report = reporter(path, diagnostics)
  if (decoded && 'problem' in decoded) {
    report.warn({ line: 1 }, decoded.problem)
    return { diagnostics }
  }
  if (!decoded) return { diagnostics }
  const source: Source = { path, text: decoded.text }
  const results: DialectResult[] = []
  if (isGuide(path, settings)) results.push(await (await import('./markdown/guide')).parseGuide(source.text, report))
  for (const dialect of settings.dialects) {
    if (!reads(dialect, path, settings)) continue
    let result: DialectResult | undefined
    if (typeof dialect !== 'string') {
      try {
        result = await dialect.parse(source, report)
      } catch (error) {
        report.error({ line: 1 }, `the dialect "${dialect.name}" failed: ${causeOf(error)}`)
      }
    } else if (builtIn(dialect).clue(source, settings)) {
      if (!loaded.has(dialect)) loaded.set(dialect, await builtIn(dialect).load())
      result = loaded.get(dialect)?.parse(source, report, settings, dialect === 'jsdoc' ? await script?.() : undefined)
    }
    if (result) results.push(result)
  }
  if (results.length === 0) return { diagnostics }
  if (decoded.warning) report.warn(decoded.warning, decoded.warning.message)
  return {
    document: toDocument(path, languageOf(path, settings.languages)?.name ?? extensionOf(path), results),
    diagnostics,
  }
}
