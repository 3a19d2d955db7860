import { statSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { CorndogError, causeOf, type Diagnostic, diagnostic } from '../model/diagnostic'
import { relativePath } from './locations'
import { type Walked, walk } from './walk'

/** Where a command looks for files. */
export interface StartPoint {
  path: string
  /** The start point itself, or the folder of a file. */
  folder: string
  recursive: boolean
}

export function startPoint(given: string, recursive: boolean): StartPoint {
  const path = resolve(given)
  try {
    return { path, folder: statSync(path).isDirectory() ? path : dirname(path), recursive }
  } catch (error) {
    throw new CorndogError(`cannot read the start point ${given}: ${causeOf(error)}`)
  }
}

export function unreadableFolders({ unreadable }: Walked, root: string): Diagnostic[] {
  return unreadable.map(({ folder, problem }) =>
    diagnostic('error', relativePath(root, folder) || '.', { line: 1 }, `cannot read the folder: ${problem}`),
  )
}

/** The files at a start point. `wanted` is asked about each absolute path, also of folders. */
export function search(start: StartPoint, wanted: (path: string, isFolder: boolean) => boolean): Walked {
  if (start.path !== start.folder) return { files: [start.path], folders: [start.folder], unreadable: [] }
  return walk(start.path, {
    gitignore: true,
    enter: (_, folder) => start.recursive && wanted(folder, true),
    take: (_, file) => wanted(file, false),
  })
}
