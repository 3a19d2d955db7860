/**
 * The pipeline without a bundler.
 * @module
 */
import { resolve } from 'node:path'
import { stylesheet } from 'virtual:theme'
import type { Comparison } from './changes/change'
import { extractSections, printSections } from './dialects/corndog/extract'
import type { Parsed } from './dialects/read'
import { rootFolder, startPoint } from './disk/search'
import { createSiteWriter, placedFiles } from './disk/site-writer'
import { CorndogError, type Diagnostic, formatDiagnostic, reporter, UsageError } from './model/diagnostic'
import type { Document } from './model/document'
import { withoutSyntax } from './model/walk'
import { type Format, type HtmlPolicy, type Options, resolveOptions } from './options'
import { expandAlone } from './project/extraction/components'
import { extractFile } from './project/extraction/extractor'
import { createSiteProject } from './project/site-project'
import { renderHtml } from './render/html/page'
import { renderJson } from './render/json'
import { renderMarkdown } from './render/markdown'
import { linkStandalone } from './site/standalone'
import { decode } from './source/decode'

export type { Bump, Change, Comparison, Level, PackageBump } from './changes/change'
export { defineConfig } from './define-config'
export type { Dialect, DialectResult, Source } from './dialects/dialect'
export type { Parsed } from './dialects/read'
export type { DialectName } from './dialects/table'
export type * from './model/component'
export type { Diagnostic, Position, Reporter } from './model/diagnostic'
export type * from './model/document'
export type { Control, Literal, LiveFrame } from './model/live'
export type { Format, FrontMatterPage, HtmlPolicy, Options, RenderedPage, TagRule } from './options'
export type { JsonHeader, JsonIndex, JsonPage } from './render/json'
export type { ListedPage } from './render/site-frame'
export type { CommentSyntax, LanguageTable } from './source/languages'

function checkFile(path: unknown, content: unknown): void {
  if (typeof path !== 'string' || path === '') throw new UsageError("the path must be a file's name")
  if (typeof content !== 'string' && !ArrayBuffer.isView(content))
    throw new UsageError('the content must be a string or a Uint8Array')
}

function checkObject(options: unknown): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options))
    throw new UsageError('the options must be an object')
}

/** The marked text of a file, and the problems in it. */
export interface Extracted {
  text: string
  diagnostics: Diagnostic[]
}

/**
 * Gives the marked text of a file, as the `corndog` command prints it.
 * @param path The file's name. Its extension decides how comments are found.
 * @param content The file's text, or its bytes in any encoding that the commands read.
 * @param options `capture`, `languages` and `encoding` apply.
 */
export function extract(path: string, content: string | Uint8Array, options?: Options): Extracted {
  checkFile(path, content)
  const diagnostics: Diagnostic[] = []
  const report = reporter(path, diagnostics)
  const settings = resolveOptions(options)
  const decoded = decode(content, settings.encoding)
  const text = printSections(extractSections({ path, text: decoded?.text ?? '' }, report, settings))
  if (text && decoded?.warning) report.warn(decoded.warning, decoded.warning.message)
  return { text, diagnostics }
}

/**
 * Reads a file into a {@link Document}, with every dialect that applies to it.
 * @param path The file's name. Its extension decides how it is read.
 * @param content The file's text, or its bytes in any encoding that the commands read.
 * @param options `dialects`, `capture`, `blankLineHeaders`, `languages`, `encoding` and `tags` apply.
 * @returns The document, which is absent when the file has no documentation, and the problems in the file.
 */
export async function parse(path: string, content: string | Uint8Array, options?: Options): Promise<Parsed> {
  checkFile(path, content)
  const settings = resolveOptions(options)
  const { document, diagnostics } = await expandAlone(
    path,
    extractFile(path, content, { ...settings, minCoverage: undefined }),
  )
  return document
    ? { document: { ...document, blocks: document.blocks.map(withoutSyntax) }, diagnostics }
    : { diagnostics }
}

/** How {@link render} writes a document. */
export interface RenderOptions {
  /** @default 'html' */
  format?: Format
  /** @default 'sanitize' */
  html?: HtmlPolicy
}

/**
 * Writes a document as one page, linked within itself. An HTML page includes its stylesheet.
 * @example
 * const { document } = await parse('math.ts', '//-== Adds two numbers.')
 * render(document, { format: 'markdown' }).includes('Adds two numbers.') // => true
 */
export function render(document: Document, options: RenderOptions = {}): string {
  if (!Array.isArray(document?.blocks)) throw new UsageError('render takes the document of a result of parse')
  checkObject(options)
  const { format = 'html', html, ...rest } = options
  const [unknown] = Object.keys(rest)
  if (unknown) throw new UsageError(`unknown option "${unknown}"; render takes "format" and "html"`)
  const context = { page: '', html: resolveOptions({ html }).html }
  const linked = linkStandalone([document]).document
  switch (format) {
    case 'html':
      return renderHtml(linked, context, { css: stylesheet, folded: false })
    case 'markdown':
      return renderMarkdown(linked, context)
    case 'json':
      return renderJson(linked, '')
    default:
      throw new UsageError(
        `the option "format" must be one of "html", "markdown", "json", not ${JSON.stringify(format satisfies never)}`,
      )
  }
}

/** The plugin's options, and whether to write the site. */
export interface BuildOptions extends Options {
  /** @default true */
  write?: boolean
}

/** A site that {@link buildSite} has built. */
export interface BuiltSite {
  /** Each file's content, by its path in the docs folder. */
  files: ReadonlyMap<string, Uint8Array>
  /** The warnings. */
  diagnostics: Diagnostic[]
}

/**
 * Builds a site into `writeTo` or `outDir` under the root: from `sources`, or without them from every file below the root.
 * @throws When a file has an error, or under `strict` a warning. Nothing is written then.
 */
export async function buildSite(options: BuildOptions = {}): Promise<BuiltSite> {
  checkObject(options)
  const { write = true, ...rest } = options
  if (typeof write !== 'boolean') throw new UsageError('the option "write" must be true or false')
  const settings = resolveOptions(rest)
  const start = startPoint(rootFolder(settings.root ?? '.'), true)
  const docsFolder = resolve(start.folder, settings.writeTo ?? settings.outDir)
  const request = { start: settings.sources.length > 0 ? undefined : start, docsFolder }
  const built = await createSiteProject(settings, start.folder).build(request)
  const { errors, warnings } = built
  if (errors.length > 0) throw new CorndogError(errors.map(formatDiagnostic).join('\n'))
  if (write) createSiteWriter(docsFolder).write(built)
  return { files: placedFiles(built), diagnostics: warnings }
}

/**
 * Says what has changed between two versions of an API, as `candk diff` does.
 * @param before A git ref, a package's folder or a JSON site. A path starts at the root.
 * @param after The same, or without it the root as it is now.
 * @param options `root`, `entries`, `types`, `tags`, `include` and `exclude` apply.
 * @throws When a version cannot be read.
 */
export async function compare(before: string, after = '.', options: Options = {}): Promise<Comparison> {
  if ([before, after].some((one) => typeof one !== 'string' || one === ''))
    throw new UsageError("a version must be a git ref, or the path of a package's folder or of a JSON site")
  const settings = resolveOptions(options)
  const root = rootFolder(settings.root ?? '.')
  return (await import('./project/compare')).compareVersions(before, after, root, settings, root)
}
