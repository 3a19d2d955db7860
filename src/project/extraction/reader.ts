import { resolve } from 'node:path'
import { once } from '../../base/once'
import { extensionOf } from '../../base/paths'
import { remembering } from '../../base/remembering'
import { isGuide } from '../../dialects/read'
import { matcher } from '../../disk/patterns'
import { refusalOf, repositoryBounds } from '../../disk/private-files'
import { type Reading, readingProblems, readOnce } from '../../disk/reading'
import type { Tracker } from '../../disk/tracker'
import type { Bundle } from '../../inputs/selection/bundle'
import type { Located } from '../../inputs/selection/module-ids'
import { type Diagnostic, diagnostic } from '../../model/diagnostic'
import type { Settings } from '../../options'
import { type Extraction, type FileParts, onlyPage } from '../../surface/extraction'
import type { Extractor } from './extractor'
import { guardedPage } from './failure'
import { createFileLinker } from './file-links'
import { createIncluder } from './includes'

/** One look at a project's files, in which each is read at most once. */
export interface Round {
  /** The parts of the file at a path from the root, with what its comments include. */
  open(path: string): Promise<FileParts>
  /** The parts of a file as it is on the disk now. The round goes on knowing it as it was. */
  openAgain(path: string): Promise<FileParts>
  /** The failures of the files that have been opened. */
  failures(): Promise<Diagnostic[]>
  /** Forgets the files that were not asked for, and gives those that are new or have changed since the round before. */
  end(): string[]
}

/** Starts a round. `texts` are read in place of the files at their paths, and get no source page. */
export type Reader = (
  placeOf: (path: string) => Located,
  bundle: Bundle | undefined,
  texts: ReadonlyMap<string, string>,
) => Round

const withoutCode = remembering((extraction: Extraction): Extraction => ({ ...extraction, code: undefined }))

export function createReader(settings: Settings, root: string, tracker: Tracker, extractor: Extractor): Reader {
  const withIncludes = createIncluder(root, tracker, settings.encoding)
  const withFileLinks = createFileLinker(settings, root, tracker)
  const withOtherFiles = async (extraction: Extraction): Promise<Extraction> =>
    withFileLinks(await withIncludes(extraction))
  /** Nobody can add comments to what a plugin generates, so it counts for `minCoverage` only if it has some. */
  const inMemory = async (extraction: Extraction): Promise<Extraction> => ({
    ...extraction,
    isInMemory: true,
    exports: extraction.document && extraction.exports,
  })
  /** The objects that each path has given in the last round. An unchanged file gives the same ones again. */
  let last = new Map<string, Set<object>>()

  const inSources = once(() => matcher(settings.sources, root, false))

  /** A guide is published whole. Only one that `sources` names in full may be a link to a file outside the repository. */
  function refusalOfGuide({ path, file }: Located): string | undefined {
    if (!isGuide(path, settings) && !(extensionOf(path) === 'kp' && inSources()(path))) return undefined
    const isNamed = settings.sources.some((pattern) => resolve(root, pattern) === resolve(file))
    return refusalOf(file, root, isNamed ? undefined : repositoryBounds(file, root))
  }

  /** A real file's text is what its author saved, whatever the bundler's plugins have made of it. */
  async function extract(
    place: Located,
    reading: Reading,
    bundle: Bundle | undefined,
    given: Set<object>,
    text?: string,
  ) {
    const { path, id } = place
    const isSaved = 'bytes' in reading
    const refusal = isSaved && refusalOfGuide(place)
    if (refusal)
      return onlyPage(async () => ({ diagnostics: [diagnostic('warning', path, { line: 1 }, `the guide ${refusal}`)] }))
    const content = isSaved
      ? (text ?? reading.bytes)
      : reading.missing && id !== undefined
        ? await bundle?.contentOf?.(id)
        : undefined
    const parts =
      content === undefined
        ? onlyPage(async () => ({ diagnostics: isSaved ? [] : readingProblems(path, reading) }))
        : extractor.extract(path, content)
    given.add(parts)
    const finished = (part: FileParts['page']): FileParts['page'] =>
      once(async () => {
        const plain = text === undefined ? await part() : withoutCode(await part())
        const extraction = await guardedPage(path, () => (isSaved ? withOtherFiles : inMemory)(plain))
        if (isSaved && extraction !== plain) given.add(extraction)
        return extraction
      })
    return { ...parts, page: finished(parts.page), whole: finished(parts.whole) }
  }

  return (placeOf, bundle, texts) => {
    const opened = new Map<string, Promise<FileParts>>()
    const given = new Map<string, Set<object>>()
    return {
      open(path) {
        const known = opened.get(path)
        if (known) return known
        const [place, own] = [placeOf(path), new Set<object>()]
        const parts = extract(place, tracker.read(place.file), bundle, own, texts.get(path))
        opened.set(path, parts)
        given.set(path, own)
        return parts
      },
      openAgain: (path) => extract(placeOf(path), readOnce(placeOf(path).file), undefined, new Set()),
      failures: async () => (await Promise.all(opened.values())).flatMap(({ failures }) => failures),
      end() {
        for (const path of last.keys()) if (!given.has(path)) extractor.forget(path)
        const changed = [...given].filter(([path, own]) => [...own].some((one) => !last.get(path)?.has(one)))
        last = given
        return changed.map(([path]) => path)
      },
    }
  }
}
