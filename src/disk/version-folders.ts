import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { isVersionFolder } from '../model/version-folders'
import { ASSET_FOLDER } from '../render/site-frame'

/** The names of the folders in a docs folder that hold the site of a version. */
export function versionFoldersIn(docsFolder: string): string[] {
  try {
    const names = readdirSync(docsFolder).sort()
    return names.filter((name) => isVersionFolder(name) && existsSync(join(docsFolder, name, ASSET_FOLDER)))
  } catch {
    // Nothing has been written yet.
    return []
  }
}
