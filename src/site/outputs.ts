import type { Diagnostic } from '../model/diagnostic'
import type { Settings } from '../options'
import { ASSETS } from '../render/site-frame'
import { transformedPage } from './hooks'
import { checksum, type Manifest, writeManifest } from './manifest'

/** A file's text, or its bytes. */
export type Content = string | Uint8Array

/** The files of a site. The bytes of an unchanged file are the same object as in the build before. */
export interface SiteFiles {
  files: ReadonlyMap<string, Uint8Array>
  /** The checksum of every file. */
  listing: ReadonlyMap<string, string>
}

/** The files that a site has made, from one build to the next. */
export interface Outputs {
  put(path: string, content: Content): void
  /** The same object for as long as the content is the same. */
  get(path: string): Uint8Array | undefined
  /** What went wrong in `transformPage` for some files. */
  problemsIn(paths: string[]): Diagnostic[]
  /** Ends a build: forgets all but `paths`, and gives those that are not `withheld`, with their manifest. */
  finish(paths: string[], withheld: (path: string) => boolean): SiteFiles
}

export function createOutputs(settings: Pick<Settings, 'transformPage'> = {}): Outputs {
  const made = new Map<string, { bytes: Uint8Array; sum: string }>()
  const problems = new Map<string, Diagnostic[]>()

  function put(path: string, content: Content): void {
    const { value, diagnostics = [] } =
      typeof content === 'string' ? transformedPage(path, content, settings) : { value: content }
    if (diagnostics.length > 0) problems.set(path, diagnostics)
    else problems.delete(path)
    const bytes = typeof value === 'string' ? Buffer.from(value) : value
    const old = made.get(path)
    if (!old || Buffer.compare(old.bytes, bytes) !== 0) made.set(path, { bytes, sum: checksum(bytes) })
  }

  return {
    put,
    get: (path) => made.get(path)?.bytes,
    problemsIn: (paths) => paths.flatMap((path) => problems.get(path) ?? []),
    finish(paths, withheld) {
      const wanted = new Set([...paths, ASSETS.manifest])
      for (const path of made.keys()) if (!wanted.has(path)) made.delete(path)
      const files = new Map<string, Uint8Array>()
      const listing: Manifest = new Map()
      const add = (path: string): void => {
        const file = made.get(path)
        if (!file || withheld(path)) return
        files.set(path, file.bytes)
        listing.set(path, file.sum)
      }
      for (const path of paths) add(path)
      put(ASSETS.manifest, writeManifest(listing))
      if (files.size > 0) add(ASSETS.manifest)
      return { files, listing }
    },
  }
}
