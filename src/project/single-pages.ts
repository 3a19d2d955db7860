import { dirname, resolve } from 'node:path'
import { stylesheet } from 'virtual:theme'
import { comparePaths } from '../base/paths'
import { readProse } from '../dialects/prose'
import { isInside, relativePath } from '../disk/locations'
import { removeStale } from '../disk/ownership'
import { textIn } from '../disk/reading'
import type { Watched } from '../disk/watch'
import { createWriter } from '../disk/write'
import type { ModuleContent } from '../inputs/selection/bundle'
import { createSelector } from '../inputs/selection/selection'
import { type Diagnostic, diagnostic, type OnProgress } from '../model/diagnostic'
import { checksum } from '../site/manifest'
import { decode } from '../source/decode'
import type { Extraction } from '../surface/extraction'
import { createExtractor } from './extraction/extractor'
import { createProject, judge } from './project'
import { createPageMaker, type SinglePagesJob } from './single-page'

export interface SinglePagesBuild {
  diagnostics: Diagnostic[]
  /** The files that were read. */
  read: string[]
  /** The pages, whether or not they had to be written again. */
  pages: string[]
}

/** A project that is published as self-contained pages. A page whose sources have errors is not written. */
export interface SinglePages extends Watched {
  build(onProgress: OnProgress): Promise<SinglePagesBuild>
}

const unreadable = (path: string, what: string, problem = 'it is not text'): Diagnostic =>
  diagnostic('error', path, { line: 1 }, `cannot read the ${what}: ${problem}`)

export function createSinglePages(job: SinglePagesJob): SinglePages {
  const { settings, start, outputFolder } = job
  // Images may come from anywhere in the working folder, not only from below the start point.
  const root = isInside(process.cwd(), start.folder) ? process.cwd() : start.folder
  const readWhole = async (path: string, content: ModuleContent): Promise<Extraction> =>
    decode(content) ? readProse(path, content, 'ketchup', settings) : { diagnostics: [unreadable(path, 'file')] }
  const project = createProject(settings, root, {
    selector: createSelector(settings, root, start.folder),
    extractor: job.whole ? createExtractor(settings, readWhole) : undefined,
  })
  const write = createWriter()
  let written = new Map<string, Uint8Array>()

  /** A search may pass over a file that is gone or too large, but not over the one that the user named. */
  function namedFileProblems(): Diagnostic[] | undefined {
    const reading = start.path === start.folder ? undefined : project.tracker.read(start.path)
    return reading && 'problem' in reading
      ? [unreadable(relativePath(root, start.path), 'file', reading.problem)]
      : undefined
  }

  function readCss(diagnostics: Diagnostic[]): string | undefined {
    if (!settings.css) return stylesheet
    const file = resolve(settings.css)
    const reading = project.tracker.read(file)
    const text = textIn(reading)
    if (text === undefined)
      diagnostics.push(
        unreadable(relativePath(root, file), 'stylesheet', 'problem' in reading ? reading.problem : undefined),
      )
    return text
  }

  /** Deletes what an earlier build of this process wrote and `outputs` lacks, unless somebody has changed it. */
  function removeOthers(outputs: Map<string, Uint8Array>): void {
    for (const [file, bytes] of written) {
      const folder = isInside(outputFolder, file) ? outputFolder : dirname(file)
      if (!outputs.has(file)) removeStale(folder, new Map([[relativePath(folder, file), checksum(bytes)]]), new Map())
    }
    written = new Map()
  }

  async function build(onProgress: OnProgress): Promise<SinglePagesBuild> {
    const contents = await project.read({
      start,
      outputTest: () => (file) => written.has(file),
      mayJoin: () => false,
      onProgress,
    })
    const diagnostics = namedFileProblems() ?? [...contents.diagnostics]
    const inputs = [...contents.extractions.keys()].map((path) => resolve(root, path))
    const documents = contents.published.map(({ document }) => document).sort((a, b) => comparePaths(a.path, b.path))
    const css = readCss(diagnostics)
    const groups = job.combinedName && documents.length > 0 ? [documents] : documents.map((document) => [document])
    const makePage = createPageMaker(job, {
      root,
      inputs,
      isOnlyPage: groups.length === 1,
      css: css ?? '',
      world: contents,
    })
    const failed = new Set(judge(diagnostics, settings).errors.map(({ file }) => file))

    const outputs = new Map<string, Uint8Array>()
    const pages: string[] = []
    for (const [index, group] of (css === undefined ? [] : groups).entries()) {
      onProgress('Rendering', index + 1, groups.length)
      const page = makePage(group)
      diagnostics.push(...page.diagnostics)
      const isIncomplete = job.combinedName ? failed.size > 0 : group.some(({ path }) => failed.has(path))
      if (isIncomplete || judge(page.diagnostics, settings).errors.length > 0) continue
      pages.push(page.file)
      for (const [file, bytes] of page.outputs) outputs.set(file, bytes)
    }
    write(outputs)
    // Diagnostics name files as the user would type them.
    const named = diagnostics.map((one) => (root === process.cwd() ? one : { ...one, file: resolve(root, one.file) }))
    const verdict = judge(named, settings)
    if (verdict.errors.length === 0) removeOthers(outputs)
    for (const [file, bytes] of outputs) written.set(file, bytes)
    return { diagnostics: verdict.diagnostics, read: inputs, pages }
  }

  return { build, probe: project.probe, keepWarm: project.keepWarm }
}
