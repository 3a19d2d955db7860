import { dirname, resolve } from 'node:path'
import { stylesheet } from 'virtual:theme'
import { readProse } from '../dialects/prose'
import { isReadable, type Parsed, readDocument } from '../dialects/read'
import { createImageReader } from '../disk/images'
import { isInside, relativePath } from '../disk/locations'
import { removeStale } from '../disk/ownership'
import { matcher } from '../disk/patterns'
import { type Reading, readingProblems } from '../disk/reading'
import { search, unreadableFolders } from '../disk/search'
import { createTracker } from '../disk/tracker'
import type { Walked } from '../disk/walk'
import type { Watched } from '../disk/watch'
import { createWriter } from '../disk/write'
import { byPosition, type Diagnostic, diagnostic, type OnProgress } from '../model/diagnostic'
import type { Document } from '../model/document'
import { comparePaths } from '../model/paths'
import { checksum } from '../site/manifest'
import { decode } from '../source/decode'
import { createPageMaker, type StandaloneJob } from './standalone-page'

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
  const { settings, start, outputFolder } = job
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
    if (!('bytes' in reading)) {
      // A search may pass over a file that is gone or too large, but the user named this one.
      const named = diagnostic('error', path, { line: 1 }, `cannot read the file: ${reading.problem}`)
      diagnostics.push(...(file === start.path ? [named] : readingProblems(path, reading)))
      return []
    }
    if (job.whole && !decode(reading.bytes)) {
      diagnostics.push(diagnostic('error', path, { line: 1 }, 'cannot read the file: it is not text'))
      return []
    }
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
    if (!settings.css) return stylesheet
    const file = resolve(settings.css)
    const reading = tracker.read(file)
    const text = 'bytes' in reading ? decode(reading.bytes)?.text : undefined
    if (text !== undefined) return text
    const message = `cannot read the stylesheet: ${'problem' in reading ? reading.problem : 'it is not text'}`
    diagnostics.push(diagnostic('error', relativePath(root, file), { line: 1 }, message))
    return undefined
  }

  /** Deletes what an earlier build of this process wrote and `outputs` lacks, unless somebody has changed it. */
  function removeOthers(outputs: Map<string, Uint8Array>): void {
    for (const [file, bytes] of written) {
      const folder = isInside(outputFolder, file) ? outputFolder : dirname(file)
      if (!outputs.has(file)) removeStale(folder, new Map([[relativePath(folder, file), checksum(bytes)]]), new Map())
    }
    written = new Map()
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
    const groups = job.combinedName && documents.length > 0 ? [documents] : documents.map((document) => [document])
    const around = { root, inputs: listed, isOnlyPage: groups.length === 1, css: css ?? '', readImage }
    const makePage = createPageMaker(job, around)
    const stops = (one: Diagnostic): boolean => settings.strict || one.severity === 'error'
    const failed = new Set(diagnostics.filter(stops).map((one) => one.file))

    const outputs = new Map<string, Uint8Array>()
    const pages: string[] = []
    for (const [index, group] of (css === undefined ? [] : groups).entries()) {
      onProgress('Rendering', index + 1, groups.length)
      const page = makePage(group)
      diagnostics.push(...page.diagnostics)
      const isIncomplete = job.combinedName ? failed.size > 0 : group.some(({ path }) => failed.has(path))
      if (isIncomplete || page.diagnostics.some(stops)) continue
      pages.push(page.file)
      for (const [file, bytes] of page.outputs) outputs.set(file, bytes)
    }
    tracker.endRound()
    write(outputs)
    if (!diagnostics.some(stops)) removeOthers(outputs)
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
