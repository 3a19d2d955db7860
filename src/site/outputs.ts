import { checksum, type Manifest } from './manifest'

/** Takes a finished file, which the site then does not keep. The bytes last only until it returns. */
export type Sink = (path: string, bytes: Uint8Array) => void

/** A file's text, its bytes, or its bytes in pieces. */
export type Content = string | Uint8Array | Uint8Array[]

/** The files of a site, and how they differ from the build before. */
export interface Outputs {
  /** Empty with a sink. */
  files: Map<string, Uint8Array>
  listing: Manifest
  /** Keeps the bytes that it has when they are equal, so that an unchanged file stays the same object. */
  put(path: string, content: Content): void
  drop(path: string): void
  hasChanges(): boolean
  /** Ends a build. */
  takeChanges(): { changed: string[]; removed: string[] }
}

/** Room for nearly every file. Only the part that gets used takes memory. */
const SCRATCH_BYTES = 2 ** 23

export function createOutputs(sink?: Sink): Outputs {
  const files = new Map<string, Uint8Array>()
  const listing: Manifest = new Map()
  /** What each path that this build touched held before it. */
  const before = new Map<string, Uint8Array | undefined>()
  const touched = (): string[] => [...before.keys()].filter((path) => before.get(path) !== files.get(path))
  const scratch = sink && Buffer.allocUnsafeSlow(SCRATCH_BYTES)

  function encode(text: string): Uint8Array {
    // UTF-8 takes at most three bytes for each code unit.
    return scratch && text.length * 3 <= scratch.length ? scratch.subarray(0, scratch.write(text)) : Buffer.from(text)
  }

  function join(pieces: Uint8Array[]): Uint8Array {
    if (!scratch || pieces.reduce((sum, { length }) => sum + length, 0) > scratch.length) return Buffer.concat(pieces)
    let end = 0
    for (const piece of pieces) {
      scratch.set(piece, end)
      end += piece.length
    }
    return scratch.subarray(0, end)
  }

  return {
    files,
    listing,
    put(path, content) {
      if (!before.has(path)) before.set(path, files.get(path))
      const old = before.get(path)
      const bytes = typeof content === 'string' ? encode(content) : Array.isArray(content) ? join(content) : content
      listing.set(path, checksum(bytes))
      if (sink) sink(path, bytes)
      else files.set(path, old && Buffer.compare(old, bytes) === 0 ? old : bytes)
    },
    drop(path) {
      if (!before.has(path)) before.set(path, files.get(path))
      files.delete(path)
      listing.delete(path)
    },
    hasChanges: () => (sink ? before.size > 0 : touched().length > 0),
    takeChanges() {
      const paths = touched()
      before.clear()
      return { changed: paths.filter((path) => files.has(path)), removed: paths.filter((path) => !files.has(path)) }
    },
  }
}
