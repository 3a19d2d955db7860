import { mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { CorndogError, causeOf } from '../model/diagnostic'

/** Writes files by absolute path, all or none, and leaves those alone that already have their content. Returns those it wrote. */
export type Writer = (files: Iterable<[file: string, bytes: Uint8Array]>) => string[]

export function createWriter(): Writer {
  let written = new Map<string, Uint8Array>()
  let writtenAt = 0

  function isCurrent(file: string, bytes: Uint8Array): boolean {
    const stats = statSync(file, { throwIfNoEntry: false })
    if (stats?.isDirectory()) throw new Error('it is a folder')
    if (stats?.size !== bytes.length) return false
    const known = stats.ctimeMs <= writtenAt ? written.get(file) : undefined
    return known === bytes || Buffer.compare(known ?? readFileSync(file), bytes) === 0
  }

  return (files) => {
    const next = new Map(files)
    const staged: [temporary: string, file: string][] = []
    /** Whether each folder was made just now, and so is empty. */
    const folders = new Map<string, boolean>()
    let current = ''
    try {
      for (const [file, bytes] of next) {
        current = file
        const folder = dirname(file)
        if (!folders.has(folder)) folders.set(folder, mkdirSync(folder, { recursive: true }) !== undefined)
        if (!folders.get(folder) && isCurrent(file, bytes)) continue
        const temporary = join(folder, `.corndog-${process.pid}-${staged.length}.tmp`)
        staged.push([temporary, file])
        writeFileSync(temporary, bytes)
      }
      // Nothing is replaced until everything is on the disk.
      for (const [temporary, file] of staged) {
        current = file
        renameSync(temporary, file)
      }
    } catch (error) {
      for (const [temporary] of staged) rmSync(temporary, { force: true })
      const cause =
        (error as NodeJS.ErrnoException).code === 'EEXIST' ? 'a file is in the place of its folder' : causeOf(error)
      throw new CorndogError(`cannot write ${relative('', current)}: ${cause}`)
    }
    written = next
    writtenAt = Date.now() + 1
    return staged.map(([, file]) => file)
  }
}
