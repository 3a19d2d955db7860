import { join } from 'node:path'
import { type Diagnostic, diagnostic } from '../model/diagnostic'
import { checksum, type Manifest, writeManifest } from '../site/manifest'
import { collisionMessage, createClaims } from '../site/page-paths'
import { manifestIn } from './ownership'
import { readOnce } from './tracker'
import { createWriter } from './write'

/**
 * Extracted text carries no mark of its origin. Where the next search would find it among the inputs, this file lists
 * it, so that it is neither read as a source nor mistaken for a file of the user's.
 */
const RECORD = '.corndog-manifest.json'

export interface TextFile {
  /** Without the extension. */
  name: string
  text: string
  /** The file to name in a warning. */
  source: string
}

export interface TextFolder {
  isOwn(file: string): boolean
  /** `inputs` are never replaced. `isSearched` says whether a later search would find a file. Returns the files. */
  write(
    files: TextFile[],
    extension: string,
    inputs: Set<string>,
    isSearched: (file: string) => boolean,
    diagnostics: Diagnostic[],
  ): string[]
}

/** The folder into which `corndog` writes. */
export function openTextFolder(folder: string): TextFolder {
  const own: Manifest = new Map()
  const contents = new Map<string, Uint8Array>()
  for (const [name, sum] of manifestIn(folder, undefined, RECORD)) {
    const reading = readOnce(join(folder, name))
    if (name === RECORD || !('bytes' in reading) || checksum(reading.bytes) !== sum) continue
    own.set(join(folder, name), sum)
    contents.set(name, reading.bytes)
  }
  return {
    isOwn: (file) => own.has(file),
    write(files, extension, inputs, isSearched, diagnostics) {
      const taken = new Set([...inputs].map((file) => file.toLowerCase()))
      const claims = createClaims((name) =>
        taken.has(join(folder, name + extension).toLowerCase()) ? 'one of the inputs' : undefined,
      )
      const outputs = new Map<string, Uint8Array>()
      for (const { name: wanted, text, source } of files) {
        const { name, heldBy } = claims.claim(wanted, source)
        if (heldBy)
          diagnostics.push(
            diagnostic('warning', source, { line: 1 }, collisionMessage(wanted + extension, heldBy, name + extension)),
          )
        const bytes = Buffer.from(text)
        outputs.set(join(folder, name + extension), bytes)
        if (isSearched(join(folder, name + extension))) contents.set(name + extension, bytes)
      }
      const record =
        contents.size > 0 ? [[join(folder, RECORD), Buffer.from(writeManifest(contents))] as [string, Uint8Array]] : []
      createWriter()([...outputs, ...record])
      return [...outputs.keys()]
    },
  }
}
