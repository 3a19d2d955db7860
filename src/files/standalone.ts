import { dirname, join, resolve } from 'node:path'
import { stylesheet } from 'virtual:theme'
import { readProse } from '../dialects/prose'
import { isReadable, type Parsed, readDocument } from '../dialects/read'
import { byPosition, type Diagnostic, diagnostic, type OnProgress } from '../model/diagnostic'
import type { Document } from '../model/document'
import { comparePaths, withoutExtension } from '../model/paths'
import type { Settings } from '../options'
import { renderHtml } from '../render/html/page'
import { renderMarkdown } from '../render/markdown'
import { checksum } from '../site/manifest'
import { collisionMessage, createClaims } from '../site/page-paths'
import { linkStandalone } from '../site/standalone'
import { decode } from '../source/decode'
import { createImageReader } from './images'
import { isInside, relativePath } from './locations'
import { isForeign, removeStale } from './ownership'
import { matcher } from './patterns'
import { type StartPoint, search, unreadableFolders } from './search'
import { createTracker, type Reading, readingProblems } from './tracker'
import type { Walked } from './walk'
import type { Watched } from './watch'
import { createWriter } from './write'

/** What `ketchup` and `candk` are asked to do. */
export interface StandaloneJob {
  settings: Settings
  start: StartPoint
  /** The base of the default names and titles. */
  base: string
  outputFolder: string
  /** Reads the file as Ketchup from top to bottom. */
  whole: boolean
  /** Puts all files on one page, and gives that page's default name. */
  combinedName?: string
  /** The name of the page, when there is only one. */
  name?: string
  title?: string
  folded: boolean
}

export interface StandaloneBuild {
  diagnostics: Diagnostic[]
  /** The files that were read. */
  read: string[]
  /** The pages, whether or not they had to be written again. */
  pages: string[]
}

/** Self-contained pages from files on the disk. A page whose sources have errors is not written. */
export function createStandalone(
  job: StandaloneJob,
): Watched & { build(onProgress: OnProgress): Promise<StandaloneBuild> } {
  const { settings, start, base, outputFolder } = job
  const isMarkdown = settings.formats.includes('markdown')
  const extension = isMarkdown ? 'md' : 'html'
  // Images may come from anywhere in the working folder, not only from below the start point.
  const root = isInside(process.cwd(), start.folder) ? process.cwd() : start.folder
  const tracker = createTracker()
  const readImage = createImageReader(root, tracker)
  const isExcluded = matcher(settings.exclude, start.folder, true)
  const write = createWriter()
  const parsed = new WeakMap<Reading, Parsed>()
  let written = new Map<string, Uint8Array>()
  let listed: string[] = []

  const find = (): Walked =>
    search(
      start,
      (file, isFolder) =>
        (isFolder || (isReadable(file, settings) && !written.has(file))) &&
        !isExcluded(relativePath(start.folder, file)),
    )

  async function read(file: string, diagnostics: Diagnostic[]): Promise<Document[]> {
    const path = relativePath(root, file)
    const reading = tracker.read(file)
    diagnostics.push(...readingProblems(path, reading))
    if (!('bytes' in reading)) return []
    const result =
      parsed.get(reading) ??
      (await (job.whole
        ? readProse(path, reading.bytes, 'ketchup', settings.blankLineHeaders)
        : readDocument(path, reading.bytes, settings)))
    parsed.set(reading, result)
    diagnostics.push(...result.diagnostics)
    return result.document ? [result.document] : []
  }

  function readCss(diagnostics: Diagnostic[]): string | undefined {
    const reading = settings.css ? tracker.read(resolve(settings.css)) : undefined
    if (!reading || 'bytes' in reading) return reading ? decode(reading.bytes)?.text : stylesheet
    diagnostics.push(
      diagnostic('error', settings.css ?? '', { line: 1 }, `cannot read the stylesheet: ${reading.problem}`),
    )
    return undefined
  }

  async function build(onProgress: OnProgress): Promise<StandaloneBuild> {
    const walked = find()
    listed = walked.files
    const diagnostics = unreadableFolders(walked, root)
    const documents: Document[] = []
    for (const [index, file] of listed.entries()) {
      onProgress('Reading', index + 1, listed.length)
      documents.push(...(await read(file, diagnostics)))
    }
    documents.sort((a, b) => comparePaths(a.path, b.path))
    const css = readCss(diagnostics)
    const groups = job.combinedName
      ? documents.length > 0
        ? [documents]
        : []
      : documents.map((document) => [document])
    const sources = new Set(documents.map((document) => resolve(root, document.path)))
    const claims = createClaims((stem) => {
      const file = `${stem}.${extension}`
      return sources.has(file) || isForeign(file) ? 'a file that was not generated' : undefined
    })
    const stops = (one: Diagnostic): boolean => settings.strict || one.severity === 'error'

    const outputs = new Map<string, Uint8Array>()
    const pages: string[] = []
    for (const group of css === undefined ? [] : groups) {
      onProgress('Rendering', pages.length + 1, groups.length)
      const { document, assets, diagnostics: found } = linkStandalone(group, readImage, !isMarkdown)
      const path = relativePath(base, resolve(root, document.path)).replace(/^(?:\.\.\/)+/, '')
      const given = groups.length === 1 ? job.name?.replace(/\.(?:html|md)$/i, '') : undefined
      const name = document.file?.value ?? given ?? job.combinedName ?? withoutExtension(path).replaceAll('/', '.')
      const folder = document.outdir ? resolve(start.folder, document.outdir.value) : outputFolder
      const wanted = join(folder, name)
      const { name: stem, heldBy } = claims.claim(wanted, document.path)
      const shown = (file: string): string => `${relativePath(process.cwd(), file)}.${extension}`
      if (heldBy)
        found.push(
          diagnostic(
            'warning',
            document.path,
            document.file ?? { line: 1 },
            collisionMessage(shown(wanted), heldBy, shown(stem)),
          ),
        )
      diagnostics.push(...found)
      if (diagnostics.some((one) => stops(one) && (job.combinedName || one.file === document.path))) continue

      const title = job.title ?? (job.combinedName ? name : undefined)
      const titles = title ? { title, shortTitle: (job.title && title.slice(title.lastIndexOf('.') + 1)) || title } : {}
      const page: Document = { ...titles, ...document, path }
      const context = { page: '', html: settings.html }
      const text = isMarkdown
        ? renderMarkdown(page, context)
        : renderHtml(page, context, { css: css ?? '', folded: job.folded })
      outputs.set(`${stem}.${extension}`, Buffer.from(text))
      pages.push(`${stem}.${extension}`)
      for (const [asset, bytes] of assets) outputs.set(join(dirname(stem), asset), bytes)
    }
    tracker.endRound()
    write(outputs)
    if (!diagnostics.some(stops)) {
      for (const [file, bytes] of written) {
        const folder = isInside(outputFolder, file) ? outputFolder : dirname(file)
        if (!outputs.has(file)) removeStale(folder, new Map([[relativePath(folder, file), checksum(bytes)]]), new Map())
      }
      written = new Map()
    }
    for (const [file, bytes] of outputs) written.set(file, bytes)
    // Diagnostics name files as the user would type them.
    const named = diagnostics.map((one) => ({
      ...one,
      file: root === process.cwd() ? one.file : resolve(root, one.file),
    }))
    return { diagnostics: named.sort(byPosition), read: listed, pages }
  }

  return {
    build,
    probe() {
      const { files, folders } = find()
      const isSame = files.join('\0') === listed.filter((file) => !written.has(file)).join('\0')
      return {
        folders: [...folders, ...tracker.files().map(dirname)],
        changes: (isSame ? '' : `\0${files.join('\0')}`) + tracker.changes(),
      }
    },
  }
}
