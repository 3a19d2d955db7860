import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { createCompleter } from '../compiler/completer'
import { hasScripts } from '../dialects/table'
import { createImageReader } from '../disk/images'
import { isInside } from '../disk/locations'
import type { StartPoint } from '../disk/search'
import { createTracker, type Tracker } from '../disk/tracker'
import type { Watched } from '../disk/watch'
import { createExpander } from '../extraction/components'
import { excerptOf, wordsIn } from '../extraction/excerpt'
import { createExtractor, type Extraction, type Extractor } from '../extraction/extraction'
import { createReader } from '../extraction/reader'
import { createGraphLoader } from '../graph/load'
import { reach } from '../graph/reach'
import { hasSameLinks } from '../graph/record'
import type { Api } from '../model/api'
import { byPosition, type Diagnostic, type OnProgress } from '../model/diagnostic'
import type { Document } from '../model/document'
import type { Settings } from '../options'
import type { Bundle } from '../selection/bundle'
import type { Located } from '../selection/module-ids'
import { createResolving, type Resolving } from '../selection/resolution'
import { createSelector, type Selected, type Selector } from '../selection/selection'
import type { Published } from '../site/plan'
import type { World } from '../site/questions'
import { languageOf } from '../source/languages'
import type { EntryProject, EntryRound, SelectedEntries } from './by-entry'

/** Which files to read. */
export interface ReadRequest {
  bundle?: Bundle
  /** Where a command searches. */
  start?: StartPoint
  /** Says which files and folders were generated, and so are no sources. It is asked again for each look at the disk. */
  outputTest(): (file: string) => boolean
  /** Whether a file may join because the graph leads to it. */
  mayJoin(place: Located): boolean
  onProgress?: OnProgress
}

/** A project's documentation, ready to be made into a site or into single pages. */
export interface Contents extends World {
  /** What was taken from each file that belongs, by path. */
  extractions: Map<string, Extraction>
  published: Published[]
  /** With `entries`, what they export. */
  api?: Api
  diagnostics: Diagnostic[]
  /** The paths of the files that are new or have changed since the reading before. */
  parsed: string[]
  /** What the user should hear, though it is no problem in a file. */
  notes: string[]
  /** A file's documentation as it is now, if no other file has a say in it and its imports and exports are the same. */
  readAlone(path: string): Promise<Extraction | undefined>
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
  const completer = createCompleter(settings, root, tracker, (path) =>
    selector.accepts({ path, file: join(root, path) }),
  )
  let byEntry: EntryProject | undefined
  let last: { request: ReadRequest; selected: Selected; resolving: Resolving } | undefined

  const select = (request: ReadRequest): Selected & Partial<SelectedEntries> =>
    byEntry?.select(request) ?? selector.select(request.bundle?.ids ?? [], request.start, request.outputTest())

  async function read(request: ReadRequest): Promise<Contents> {
    const { bundle, onProgress } = request
    if (settings.entries.length > 0)
      byEntry ??= (await import('./by-entry')).createEntryProject(settings, root, selector, tracker)
    tracker.startRound()
    const selected = select(request)
    const resolving = createResolving(root, selector, selected, bundle, request.outputTest())
    const placeOf = (path: string): Located => resolving.located.get(path) as Located
    const files = startRound(placeOf, bundle)
    const wholes = byEntry?.startRound(placeOf, bundle)

    const listed = selected.listed ?? new Set(selected.files.keys())
    for (const path of listed) {
      await files.extractionOf(path)
      onProgress?.('Reading', files.read.size, listed.size)
    }
    const extractionOf = (path: string): Promise<Extraction> =>
      (wholes && !listed.has(path) ? wholes : files).extractionOf(path)
    const graph = createGraphLoader({
      read: async (path) =>
        listed.has(path) || hasScripts(languageOf(path, settings.languages))
          ? (await extractionOf(path)).record
          : undefined,
      resolve: resolving.resolve,
    })
    const reached = await reach(graph, {
      listed,
      bundled: new Set([...listed].filter((path) => placeOf(path).id !== undefined && !bundle?.isUnbundled)),
      mayJoin: (path) => !byEntry && selector.accepts(placeOf(path)) && request.mayJoin(placeOf(path)),
      wordsShown: async (path, names) => wordsIn(excerptOf(await extractionOf(path), names)),
    })

    const expander = createExpander(graph, async (path) =>
      listed.has(path) || selector.accepts(placeOf(path)) ? extractionOf(path) : undefined,
    )
    const extractions = new Map<string, Extraction>()
    for (const path of [...listed, ...reached.keys()]) {
      const names = reached.get(path)
      const extraction = await extractionOf(path)
      extractions.set(
        path,
        await expander.expand(path, names instanceof Set ? excerptOf(extraction, names) : extraction),
      )
    }
    const written = [...extractions].flatMap(([path, { document, code }]) =>
      document ? { document, code, isInMemory: files.read.get(path)?.isInMemory } : [],
    )
    completer.startRound()
    let completed: Document[]
    let api: Awaited<ReturnType<EntryRound['collect']>> | undefined
    try {
      completed = await completer.complete(written.map(({ document }) => document))
      api = await wholes?.collect(selected.entries ?? new Map(), graph, expander, completer.complete)
    } finally {
      completer.endRound()
    }
    for (const file of resolving.configFiles) tracker.read(file)
    last = { request, selected, resolving }
    return {
      graph: expander.graph,
      readImage,
      extractions,
      published: written.map((one, index) => ({ ...one, document: completed[index] ?? one.document })),
      api,
      async readAlone(path) {
        const old = files.read.get(path)
        const isAlone = !byEntry && settings.types !== 'inferred' && old !== undefined && old === extractions.get(path)
        const now = isAlone ? await files.extractAgain(path) : undefined
        return now && !now.mayHaveComponents && hasSameLinks(old?.record, now.record) ? now : undefined
      },
      diagnostics: [
        ...selected.diagnostics,
        ...[...extractions.values()].flatMap(({ diagnostics }) => diagnostics),
        ...(api?.diagnostics ?? []),
        ...completer.diagnostics(),
      ],
      parsed: [...new Set([...files.end(), ...(wholes?.end() ?? [])])],
      notes: [
        ...selected.unmatched.map((pattern) => `The pattern "${pattern}" in sources matches no file.`),
        ...[...resolving.problems].map((problem) => `Imports are resolved without the tsconfig: ${problem}`),
      ],
    }
  }

  /** Folders above the root are looked at for a package.json, but not watched. */
  const isWatched = (file: string): boolean => !isInside(dirname(file), dirname(root)) || existsSync(file)

  return {
    tracker,
    read,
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
      return {
        folders: [...folders, ...imports.folders, ...tracker.files().filter(isWatched).map(dirname)],
        changes: moved.join('\0') + imports.changes + tracker.changes(),
      }
    },
  }
}
