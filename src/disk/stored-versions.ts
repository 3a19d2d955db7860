// What a docs folder holds of each version. A version's own record decides; where that is damaged, the list at the root does.
import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { ASSET_FOLDER, ASSETS } from '../render/site-frame'
import { readList, readRecord, standInRecord, VERSION_LIST } from '../site/versions/record'
import { belongsIn, type StoredVersion } from '../site/versions/releases'
import { relativePath } from './locations'
import { waitForWriters } from './lock'
import { manifestIn, PENDING } from './ownership'
import { readOnce, textIn } from './reading'
import { isTemporary } from './staging'
import { versionFoldersIn } from './version-folders'

export interface StoredVersions {
  /** The versions whose release is known. */
  versions: StoredVersion[]
  /** The folders whose own record cannot be read. */
  damaged: string[]
  /** The damaged folders that hold a site of an unknown release, which may be later than any other. */
  unknown: string[]
}

const textAt = (...path: string[]): string => textIn(readOnce(join(...path))) ?? ''

function filesBelow(folder: string): string[] {
  const entries = existsSync(folder) ? readdirSync(folder, { recursive: true, withFileTypes: true }) : []
  return entries
    .filter((entry) => entry.isFile() && !isTemporary(entry.name))
    .map(({ parentPath, name }) => relativePath(folder, join(parentPath, name)))
    .sort()
}

function pathsIn(folder: string): string[] {
  const listed = [...manifestIn(folder).keys()]
  return listed.length > 0 ? listed : filesBelow(folder)
}

/** Whether the first build into a folder was killed, so that the folder never held a whole site. */
const isUnfinished = (folder: string): boolean =>
  filesBelow(join(folder, ASSET_FOLDER)).length === 0 ||
  (existsSync(join(folder, PENDING)) && !existsSync(join(folder, ASSETS.manifest)))

/** `holdsLock` says that no other build can be in the middle of writing. */
export function storedVersionsIn(docsFolder: string, holdsLock = false): StoredVersions {
  const listed = readList(textAt(docsFolder, VERSION_LIST)).filter((one) => belongsIn(one.folder, one.release))
  const withAssets = versionFoldersIn(docsFolder)
  const stored: StoredVersions = { versions: [], damaged: [], unknown: [] }
  for (const name of new Set([...withAssets, ...listed.map(({ folder }) => folder)].sort())) {
    const folder = join(docsFolder, name)
    if (!holdsLock && !existsSync(join(folder, ASSETS.version))) waitForWriters(docsFolder)
    const [record, paths] = [readRecord(textAt(folder, ASSETS.version)), pathsIn(folder)]
    if (record && belongsIn(name, record.release)) {
      stored.versions.push({ ...record, folder: name, paths })
      continue
    }
    const row = listed.find((one) => one.folder === name)
    const standIn = row && standInRecord(row, paths)
    // Deleting its folder is the way to drop a version.
    if (!standIn && !withAssets.includes(name)) continue
    stored.damaged.push(name)
    if (standIn) stored.versions.push({ ...standIn, folder: name, paths })
    else if (!isUnfinished(folder)) stored.unknown.push(name)
  }
  return stored
}
