import { join } from 'node:path'
import { ASSETS } from '../render/site-frame'
import type { SiteBuild } from '../site/site'
import { earlierFiles, removeStale } from './ownership'
import { createWriter } from './write'

/** Makes a folder equal to a site, where no bundler does the writing. */
export interface SiteWriter {
  /** Returns the files that it wrote. */
  write(build: Pick<SiteBuild, 'files'>): string[]
}

/** The manifest goes last, so that it never lists what is not there yet. */
function inWritingOrder(files: ReadonlyMap<string, unknown>): string[] {
  const paths = [...files.keys()].filter((path) => path !== ASSETS.manifest)
  return files.has(ASSETS.manifest) ? [...paths, ASSETS.manifest] : paths
}

/** Writes one build after another. */
export function createSiteWriter(folder: string): SiteWriter {
  const write = createWriter()
  let last: ReadonlyMap<string, Uint8Array> | undefined
  return {
    write({ files }) {
      const earlier = earlierFiles(folder, last, files)
      const written = write(inWritingOrder(files).map((path) => [join(folder, path), files.get(path) as Uint8Array]))
      removeStale(folder, earlier, files)
      last = files
      return written
    },
  }
}
