import { existsSync } from 'node:fs'
import { dirname } from 'node:path'
import { hasScripts } from '../dialects/table'
import { createImageReader } from '../disk/images'
import { isInside } from '../disk/locations'
import { readingProblems } from '../disk/reading'
import type { StartPoint } from '../disk/search'
import { createTracker, type Tracker } from '../disk/tracker'
import type { Watched } from '../disk/watch'
import { createGraphLoader } from '../graph/load'
import { reach } from '../graph/reach'
import { byPosition, type Diagnostic, type OnProgress } from '../model/diagnostic'
import type { Settings } from '../options'
import type { Published } from '../site/plan'
import type { World } from '../site/questions'
import { languageOf } from '../source/languages'
import type { Bundle } from './bundle'
import { createExpander } from './components'
import { excerptOf, wordsIn } from './excerpt'
import { createExtractor, type Extraction, type Extractor } from './extraction'
import { createFileLinker } from './file-links'
import { createIncluder } from './includes'
import type { Located } from './module-ids'
import { createResolving, type Resolving } from './resolution'
import { createSelector, type Selected, type Selector } from './selection'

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
  diagnostics: Diagnostic[]
  /** The paths of the files that are new or have changed since the reading before. */
  parsed: string[]
  /** What the user should hear, though it is no problem in a file. */
  notes: string[]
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
  const diagnostics = found.toSorted(byPosition)
  const stops = ({ severity }: Diagnostic): boolean => strict || severity === 'error'
  return { diagnostics, errors: diagnostics.filter(stops), warnings: diagnostics.filter((one) => !stops(one)) }
}

export function createProject(settings: Settings, root: string, parts: ProjectParts = {}): Project {
  const { selector = createSelector(settings, root), extractor = createExtractor(settings) } = parts
  const tracker = createTracker()
  const withIncludes = createIncluder(root, tracker)
  const withFileLinks = createFileLinker(settings, root, tracker)
  const readImage = createImageReader(root, tracker)
  let last:
    | { request: ReadRequest; selected: Selected; resolving: Resolving; read: Map<string, Extraction> }
    | undefined

  const select = ({ bundle, start, outputTest }: ReadRequest): Selected =>
    selector.select(bundle?.ids ?? [], start, outputTest())

  /** A real file's text is what its author saved, whatever the bundler's plugins have made of it. */
  async function extract({ path, file, id }: Located, bundle?: Bundle): Promise<Extraction & { isInMemory?: boolean }> {
    const reading = tracker.read(file)
    if ('bytes' in reading) return withFileLinks(await withIncludes(await extractor.extract(path, reading.bytes)))
    const content = reading.missing && id !== undefined ? await bundle?.contentOf?.(id) : undefined
    if (content === undefined) return { diagnostics: readingProblems(path, reading) }
    const extraction = await extractor.extract(path, content)
    // Nobody can add comments to what a plugin generates, so it counts for `minCoverage` only if it has some.
    return { ...extraction, isInMemory: true, exports: extraction.document && extraction.exports }
  }

  async function read(request: ReadRequest): Promise<Contents> {
    const { bundle, onProgress } = request
    tracker.startRound()
    const selected = select(request)
    const resolving = createResolving(root, selector, selected, bundle, request.outputTest())
    const placeOf = (path: string): Located => resolving.located.get(path) as Located
    const read = new Map<string, Awaited<ReturnType<typeof extract>>>()
    const extractionOf = async (path: string): ReturnType<typeof extract> => {
      const extraction = read.get(path) ?? (await extract(placeOf(path), bundle))
      read.set(path, extraction)
      return extraction
    }

    const listed = new Set(selected.files.keys())
    for (const path of listed) {
      await extractionOf(path)
      onProgress?.('Reading', read.size, listed.size)
    }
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
      mayJoin: (path) => selector.accepts(placeOf(path)) && request.mayJoin(placeOf(path)),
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
    for (const file of resolving.configFiles) tracker.read(file)
    for (const path of last?.read.keys() ?? []) if (!read.has(path)) extractor.forget(path)
    const parsed = [...read.keys()].filter((path) => read.get(path) !== last?.read.get(path))
    last = { request, selected, resolving, read }
    return {
      graph: expander.graph,
      readImage,
      extractions,
      published: [...extractions].flatMap(([path, { document, code }]) =>
        document ? { document, code, isInMemory: read.get(path)?.isInMemory } : [],
      ),
      diagnostics: [...selected.diagnostics, ...[...extractions.values()].flatMap(({ diagnostics }) => diagnostics)],
      parsed,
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
