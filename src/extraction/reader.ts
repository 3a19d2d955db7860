import { readingProblems, readOnce } from '../disk/reading'
import type { Tracker } from '../disk/tracker'
import type { Settings } from '../options'
import type { Bundle } from '../selection/bundle'
import type { Located } from '../selection/module-ids'
import type { Extraction, Extractor } from './extraction'
import { createFileLinker } from './file-links'
import { createIncluder } from './includes'

export type FileExtraction = Extraction & { isInMemory?: boolean }

/** One look at a project's files, in which each is extracted at most once. */
export interface Round {
  extractionOf(path: string): Promise<FileExtraction>
  /** Extracts a file as it is now. The round goes on knowing it as it was. */
  extractAgain(path: string): Promise<Extraction | undefined>
  /** What has been extracted so far, by path. */
  read: ReadonlyMap<string, FileExtraction>
  /** Forgets the files that were not asked for, and gives those that are new or have changed since the round before. */
  end(): string[]
}

/** Starts a round. `placeOf` knows every path that the round is asked for. */
export type Reader = (placeOf: (path: string) => Located, bundle: Bundle | undefined) => Round

export function createReader(settings: Settings, root: string, tracker: Tracker, extractor: Extractor): Reader {
  const withIncludes = createIncluder(root, tracker, settings.encoding)
  const withFileLinks = createFileLinker(settings, root, tracker)
  let last = new Map<string, FileExtraction>()

  const extractSaved = async (path: string, bytes: Uint8Array): Promise<Extraction> =>
    withFileLinks(await withIncludes(await extractor.extract(path, bytes)))

  /** A real file's text is what its author saved, whatever the bundler's plugins have made of it. */
  async function extract({ path, file, id }: Located, bundle?: Bundle): Promise<FileExtraction> {
    const reading = tracker.read(file)
    if ('bytes' in reading) return extractSaved(path, reading.bytes)
    const content = reading.missing && id !== undefined ? await bundle?.contentOf?.(id) : undefined
    if (content === undefined) return { diagnostics: readingProblems(path, reading) }
    const extraction = await extractor.extract(path, content)
    // Nobody can add comments to what a plugin generates, so it counts for `minCoverage` only if it has some.
    return { ...extraction, isInMemory: true, exports: extraction.document && extraction.exports }
  }

  return (placeOf, bundle) => {
    const read = new Map<string, FileExtraction>()
    return {
      read,
      async extractionOf(path) {
        const extraction = read.get(path) ?? (await extract(placeOf(path), bundle))
        read.set(path, extraction)
        return extraction
      },
      async extractAgain(path) {
        const reading = readOnce(placeOf(path).file)
        return 'bytes' in reading ? extractSaved(path, reading.bytes) : undefined
      },
      end() {
        for (const path of last.keys()) if (!read.has(path)) extractor.forget(path)
        const parsed = [...read.keys()].filter((path) => read.get(path) !== last.get(path))
        last = read
        return parsed
      },
    }
  }
}
