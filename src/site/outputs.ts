import { checksum, type Manifest } from './manifest'

/** A file's text, its bytes, or its bytes in pieces. */
export type Content = string | Uint8Array | Uint8Array[]

/** The files of a site, and how they differ from the build before. */
export interface Outputs {
  files: Map<string, Uint8Array>
  listing: Manifest
  /** Keeps the bytes that it has when they are equal, so that an unchanged file stays the same object. */
  put(path: string, content: Content): void
  drop(path: string): void
  hasChanges(): boolean
  /** Ends a build. */
  takeChanges(): { changed: string[]; removed: string[] }
}

export function createOutputs(): Outputs {
  const files = new Map<string, Uint8Array>()
  const listing: Manifest = new Map()
  /** What each path that this build touched held before it. */
  const before = new Map<string, Uint8Array | undefined>()
  const touched = (): string[] => [...before.keys()].filter((path) => before.get(path) !== files.get(path))
  return {
    files,
    listing,
    put(path, content) {
      if (!before.has(path)) before.set(path, files.get(path))
      const old = before.get(path)
      const bytes =
        typeof content === 'string' ? Buffer.from(content) : Array.isArray(content) ? Buffer.concat(content) : content
      listing.set(path, checksum(bytes))
      files.set(path, old && Buffer.compare(old, bytes) === 0 ? old : bytes)
    },
    drop(path) {
      if (!before.has(path)) before.set(path, files.get(path))
      files.delete(path)
      listing.delete(path)
    },
    hasChanges: () => touched().length > 0,
    takeChanges() {
      const paths = touched()
      before.clear()
      return { changed: paths.filter((path) => files.has(path)), removed: paths.filter((path) => !files.has(path)) }
    },
  }
}
