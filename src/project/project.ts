import { existsSync } from 'node:fs'
import { dirname } from 'node:path'
import { once } from '../base/once'
import { createImageReader } from '../disk/images'
import { isInside } from '../disk/locations'
import { createTracker, type Tracker } from '../disk/tracker'
import type { Watched } from '../disk/watch'
import type { Resolving } from '../inputs/selection/resolution'
import { createSelector, type Selected, type Selector } from '../inputs/selection/selection'
import type { Api } from '../model/api'
import { byPosition, type Diagnostic } from '../model/diagnostic'
import type { Settings } from '../options'
import type { Published } from '../site/plan'
import type { World } from '../site/questions'
import { createStandby } from '../surface/compiler/standby'
import type { Extraction } from '../surface/extraction'
import { withDeclarationFiles } from '../surface/graph/declaration-files'
import type { GraphLoader } from '../surface/graph/load'
import type { Renewal } from './alone'
import type { selectByEntry } from './by-entry'
import { extractByFile } from './by-file'
import type { Completed, Written } from './complete'
import { createExtractor, type Extractor } from './extraction/extractor'
import { createReader } from './extraction/reader'
import type { ReadRequest } from './request'
import { openSources } from './sources'

/** A project's documentation, ready to be made into a site or into single pages. */
export interface Contents extends World {
  /** What was taken from each file that belongs, by path. */
  extractions: Map<string, Extraction>
  published: Published[]
  /** The graph of this reading, for a later stage that needs more files in it. */
  loader: GraphLoader
  /** With `entries`, what they export. */
  api?: Api
  diagnostics: Diagnostic[]
  /** The paths of the files that are new or have changed since the reading before. */
  parsed: string[]
  /** What the user should hear, though it is no problem in a file. */
  notes: string[]
  /**
   * Reads a file as it is now. Gives the way from a page of that file to its new form, which is there only if no other
   * file has a say in it.
   */
  readAlone(path: string): Promise<Renewal | undefined>
}

/** The one way from files to documents. Each reading looks at every file, and parses those that changed. */
export interface Project extends Watched {
  /** Whatever else is read through this, such as a stylesheet, is watched with the sources. */
  tracker: Tracker
  read(request: ReadRequest): Promise<Contents>
  /** The files of the last reading that the bundler does not know. */
  extraFiles(): string[]
}

/** What a project shares with its bundler's hooks, or does in its own way. */
export interface ProjectParts {
  selector?: Selector
  extractor?: Extractor
}

/** Problems in the order of the files, sorted into those that stop the output and those that do not. */
export interface Verdict {
  diagnostics: Diagnostic[]
  /** Errors, and under `strict` warnings too. */
  errors: Diagnostic[]
  warnings: Diagnostic[]
}

export function judge(found: Diagnostic[], { strict }: Settings): Verdict {
  // A declaration that is exported under two names is on two pages, and each finds its problems.
  const unique = new Map(found.map((one) => [JSON.stringify(one), one]))
  const diagnostics = [...unique.values()].sort(byPosition)
  const stops = ({ severity }: Diagnostic): boolean => strict || severity === 'error'
  return { diagnostics, errors: diagnostics.filter(stops), warnings: diagnostics.filter((one) => !stops(one)) }
}

export function createProject(settings: Settings, root: string, parts: ProjectParts = {}): Project {
  const { selector = createSelector(settings, root), extractor = createExtractor(settings) } = parts
  const tracker = createTracker()
  const startRound = createReader(settings, root, tracker, extractor)
  const readImage = createImageReader(root, tracker)
  const standby = createStandby()
  const completion = once(async () => (await import('./complete')).createCompletion(settings, root, tracker, standby))
  const pythonPages = new Map<string, Extraction>()
  let byEntry: typeof selectByEntry | undefined
  let last: { request: ReadRequest; selected: Selected; resolving: Resolving } | undefined

  const select = (request: ReadRequest): Selected =>
    byEntry?.(request, { settings, root, selector, tracker }) ??
    selector.select(request.bundle?.ids ?? [], request.start, request.outputTest())

  /** The compiler's part loads when there is something to complete. */
  const complete = async (written: Written): Promise<Completed> =>
    written.entries ||
    settings.hide ||
    [...written.extractions.values()].some((one) => one.document || one.mayHaveComponents)
      ? (await completion())(written)
      : { extractions: written.extractions, documents: new Map(), diagnostics: [], notes: [] }

  async function read(request: ReadRequest): Promise<Contents> {
    if (settings.entries.length > 0) byEntry ??= (await import('./by-entry')).selectByEntry
    tracker.startRound()
    const selected = select(request)
    const sources = openSources(selected, request, { settings, root, startRound })
    const { resolving, files, graph, expander } = sources
    const { extractions: alone, notes } = await extractByFile(sources, request)
    const python = await sources.python?.()
    const written = python
      ? await (await import('./python')).withPythonPages(alone, python, sources, pythonPages)
      : alone
    const completed = await complete({
      graph,
      entries: selected.entries,
      selector: selected.selector,
      extractions: written,
      texts: sources.texts,
      expander,
      wholeOf: async (path) => (await files.open(path)).whole(),
    })
    const { extractions } = completed

    for (const file of resolving.configFiles) tracker.read(file)
    last = { request, selected, resolving }
    return {
      graph: withDeclarationFiles(expander.graph),
      loader: graph,
      readImage,
      extractions,
      published: [...extractions.values()].flatMap(({ document, code, isInMemory }) =>
        document ? { document: completed.documents.get(document.path) ?? document, code, isInMemory } : [],
      ),
      api: completed.api,
      async readAlone(path) {
        // What a page leaves out is known only to a whole reading.
        if (sources.texts.has(path) || settings.hide?.undocumented) return undefined
        const isCompleted = selected.entries !== undefined || settings.types === 'inferred'
        return (await import('./alone')).renewalOf(path, sources, isCompleted, extractions.get(path), {
          settings,
          tracker,
        })
      },
      diagnostics: [selected, ...extractions.values(), completed]
        .flatMap(({ diagnostics }) => diagnostics)
        .concat(await sources.failures()),
      parsed: files.end(),
      notes: [
        ...selected.unmatched.map((pattern) => `The pattern "${pattern}" in sources matches no file.`),
        ...[...resolving.problems].map((problem) => `Imports are resolved without the tsconfig: ${problem}`),
        ...(selected.notes ?? []),
        ...notes,
        ...(request.bundle?.notes ?? []),
        ...completed.notes,
      ],
    }
  }

  /** Folders above the root are looked at for a package.json, but not watched. */
  const isWatched = (file: string): boolean => !isInside(dirname(file), dirname(root)) || existsSync(file)

  return {
    tracker,
    read,
    keepWarm: standby.keepWarm,
    extraFiles() {
      const bundled = new Set([...(last?.selected.files.values() ?? [])].flatMap(({ id, file }) => (id ? file : [])))
      return tracker.files().filter((file) => !bundled.has(file) && existsSync(file))
    },
    probe() {
      if (!last) return { folders: [], changes: '' }
      const { files, folders } = select(last.request)
      const known = last.selected.files
      const moved = [
        ...[...files.keys()].filter((path) => !known.has(path)),
        ...[...known.keys()].filter((path) => !files.has(path)),
      ]
      const imports = last.resolving.probe()
      const types = tracker.probeLookups(last.request.outputTest())
      return {
        folders: [...folders, ...imports.folders, ...types.folders, ...tracker.files().filter(isWatched).map(dirname)],
        changes: moved.join('\0') + imports.changes + types.changes + tracker.changes(),
      }
    },
  }
}
