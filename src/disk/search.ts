import { existsSync, statSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { CorndogError, causeOf, type Diagnostic, diagnostic } from '../model/diagnostic'
import { ASSET_FOLDER, ASSETS } from '../render/site-frame'
import { relativePath } from './locations'
import { isForeign } from './ownership'
import { type Walked, walk } from './walk'

/** Where a command looks for files. */
export interface StartPoint {
  path: string
  /** The start point itself, or the folder of a file. */
  folder: string
  recursive: boolean
}

export function startPoint(given: string, recursive: boolean, role = 'start point'): StartPoint {
  const path = resolve(given)
  try {
    return { path, folder: statSync(path).isDirectory() ? path : dirname(path), recursive }
  } catch (error) {
    throw new CorndogError(`cannot read the ${role} ${given}: ${causeOf(error)}`)
  }
}

/** The absolute path of a folder that must exist. */
export function rootFolder(given: string): string {
  const { path, folder } = startPoint(given, true, 'root')
  if (path !== folder) throw new CorndogError(`the root ${given} is a file, not a folder`)
  return path
}

export function unreadableFolders({ unreadable }: Walked, root: string): Diagnostic[] {
  return unreadable.map(({ folder, problem }) =>
    diagnostic('error', relativePath(root, folder) || '.', { line: 1 }, `cannot read the folder: ${problem}`),
  )
}

/** A page can hold markers, in its stylesheet or in trusted HTML, but it is never a source. */
export const isGeneratedPage = (file: string): boolean => /\.(?:html|md|json)$/.test(file) && !isForeign(file)

const isSiteAssets = (folder: string): boolean =>
  basename(folder) === ASSET_FOLDER && existsSync(join(dirname(folder), ASSETS.manifest))

/** The files at a start point. `wanted` is asked about each absolute path, also of folders. */
export function search(start: StartPoint, wanted: (path: string, isFolder: boolean) => boolean): Walked {
  if (start.path !== start.folder) return { files: [start.path], folders: [start.folder], unreadable: [] }
  return walk(start.path, {
    gitignore: true,
    bundles: true,
    enter: (_, folder) => start.recursive && wanted(folder, true) && !isSiteAssets(folder),
    take: (_, file) => wanted(file, false) && !isGeneratedPage(file),
  })
}
