import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { type Diagnostic, diagnostic } from '../model/diagnostic'
import { checksum, isAsListed, type Manifest, writeManifest } from '../site/manifest'
import { collisionMessage, createClaims } from '../site/page-paths'
import { realPath } from './locations'
import { listedIn } from './ownership'
import { readOnce } from './reading'
import { createWriter } from './write'

/**
 * Extracted text carries no mark of its origin. Where it lies among the user's files, this file lists it, so that it
 * is neither read as a source nor mistaken for a file of the user's.
 */
const RECORD = '.corndog-manifest.json'

export interface TextFile {
  /** Without the extension. */
  name: string
  text: string
  /** The file to name in a warning. */
  source: string
}

export interface TextRules {
  extension: string
  /** These are never replaced, under whatever path they are reached. */
  inputs: string[]
  /** Whether a file lies among the user's own. It is then recorded, and replaces only a recorded one. */
  isGuarded(file: string): boolean
}

export interface TextFolder {
  isOwn(file: string): boolean
  /** Returns the files, by absolute path. */
  write(files: TextFile[], rules: TextRules, diagnostics: Diagnostic[]): string[]
}

/** The folder into which `corndog` writes. */
export function openTextFolder(folder: string): TextFolder {
  const own = new Set<string>()
  const contents: Manifest = new Map()
  for (const [name, sum] of listedIn(folder, RECORD)) {
    const reading = readOnce(join(folder, name))
    if (name === RECORD || !('bytes' in reading) || !isAsListed(reading.bytes, sum)) continue
    own.add(realPath(join(folder, name)))
    contents.set(name, sum)
  }
  const isOwn = (file: string): boolean => own.size > 0 && own.has(realPath(file))
  return {
    isOwn,
    write(files, { extension, inputs, isGuarded }, diagnostics) {
      const taken = new Set(inputs.map((file) => realPath(file).toLowerCase()))
      const realFolder = realPath(folder)
      const claims = createClaims((name) => {
        const file = join(folder, name + extension)
        if (taken.has(realPath(join(realFolder, name + extension)).toLowerCase())) return 'one of the inputs'
        return isGuarded(file) && existsSync(file) && !isOwn(file) ? 'a file that was not generated' : undefined
      })
      const outputs = new Map<string, Uint8Array>()
      for (const { name: wanted, text, source } of files) {
        const { name, heldBy } = claims.claim(wanted, source)
        if (heldBy)
          diagnostics.push(
            diagnostic('warning', source, { line: 1 }, collisionMessage(wanted + extension, heldBy, name + extension)),
          )
        const bytes = Buffer.from(text)
        outputs.set(join(folder, name + extension), bytes)
        if (isGuarded(join(folder, name + extension))) contents.set(name + extension, checksum(bytes))
      }
      const record =
        contents.size > 0 ? [[join(folder, RECORD), Buffer.from(writeManifest(contents))] as [string, Uint8Array]] : []
      createWriter()([...outputs, ...record])
      return [...outputs.keys()]
    },
  }
}
