import { sep } from 'node:path'
import { ASSETS } from '../render/site-frame'
import type { Sink } from '../site/outputs'
import type { SiteBuild } from '../site/site'
import { earlierFiles, manifestIn, removeStale } from './ownership'
import { createStaging } from './staging'
import { createWriter } from './write'

/** Makes a folder equal to a site, where no bundler does the writing. */
export interface SiteWriter {
  /** Where the site is to put its files, if the writer wants them as they are made. */
  sink?: Sink
  /** Returns the files that it wrote. */
  write(build: Pick<SiteBuild, 'files' | 'listing'>): string[]
  /** Cleans up after a build that is not written. */
  discard?(): void
}

const fileIn = (folder: string, path: string): string => folder + sep + path.replaceAll('/', sep)

/** The manifest goes last, so that it never lists what is not there yet. */
function inWritingOrder(files: ReadonlyMap<string, unknown>): string[] {
  const paths = [...files.keys()].filter((path) => path !== ASSETS.manifest)
  return files.has(ASSETS.manifest) ? [...paths, ASSETS.manifest] : paths
}

/** Writes one build after another. */
export function createSiteWriter(folder: string): SiteWriter {
  const write = createWriter()
  const absolute = new Map<string, string>()
  const fileOf = (path: string): string => {
    const file = absolute.get(path) ?? fileIn(folder, path)
    absolute.set(path, file)
    return file
  }
  let last: ReadonlyMap<string, Uint8Array> | undefined
  return {
    write({ files }) {
      const earlier = earlierFiles(folder, last, files)
      const written = write(inWritingOrder(files).map((path) => [fileOf(path), files.get(path) as Uint8Array]))
      removeStale(folder, earlier, files)
      last = files
      return written
    },
  }
}

/** Writes a single build. Each file goes to the disk as it is made, so the site is never in memory as a whole. */
export function createStreamingWriter(folder: string): SiteWriter {
  const staging = createStaging()
  return {
    sink: (path, bytes) => staging.add(fileIn(folder, path), bytes),
    write({ listing }) {
      const earlier = manifestIn(folder)
      const written = staging.commit(inWritingOrder(listing).map((path) => fileIn(folder, path)))
      removeStale(folder, earlier, listing)
      return written
    },
    discard: staging.discard,
  }
}
