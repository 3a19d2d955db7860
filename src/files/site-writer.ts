import { sep } from 'node:path'
import { ASSETS } from '../render/site-frame'
import { earlierFiles, removeStale } from './ownership'
import { createWriter } from './write'

/** Keeps a folder equal to a site, where no bundler does the writing. Returns the files that it wrote. */
export type SiteWriter = (files: ReadonlyMap<string, Uint8Array>) => string[]

export function createSiteWriter(folder: string): SiteWriter {
  const write = createWriter()
  const absolute = new Map<string, string>()
  const fileOf = (path: string): string => {
    const file = absolute.get(path) ?? folder + sep + path.replaceAll('/', sep)
    absolute.set(path, file)
    return file
  }
  let last: ReadonlyMap<string, Uint8Array> | undefined
  return (files) => {
    const earlier = earlierFiles(folder, last, files)
    // The manifest goes last, so that it never lists what is not there yet.
    const paths = [...files.keys()].sort((a, b) => Number(a === ASSETS.manifest) - Number(b === ASSETS.manifest))
    const written = write(paths.map((path) => [fileOf(path), files.get(path) as Uint8Array]))
    removeStale(folder, earlier, files)
    last = files
    return written
  }
}
