// The option `versions`: which folder a site goes into, and what is written around the versions' folders.

import { existsSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { firstFew } from '../base/first-few'
import { relativePath } from '../disk/locations'
import { hasChecksum, isForeign, manifestIn } from '../disk/ownership'
import { readOnce } from '../disk/reading'
import type { Tracker } from '../disk/tracker'
import { versionFoldersIn } from '../disk/version-folders'
import type { Api } from '../model/api'
import { type Diagnostic, diagnostic, quote } from '../model/diagnostic'
import type { Settings } from '../options'
import { packageFacts } from '../packages/facts'
import { ASSET_FOLDER, ASSETS } from '../render/site-frame'
import { folderUrl } from '../site/look'
import { createOutputs, type SiteFiles } from '../site/outputs'
import type { Release } from '../versions/folders'
import { readRecord } from '../versions/record'
import { isVersion, lineOf, newestFirst, placeOf, type StoredVersion } from '../versions/releases'
import { rootFiles } from '../versions/root'

/** What decides a site's version. */
export interface VersionInputs {
  root: string
  tracker: Tracker
  api?: Api
  /** The version that the title bar shows. */
  shown?: string
}

/** A site's place among the versions in a docs folder. */
export interface Versioning {
  release: Release
  /** The files of the docs folder itself, once the site is built. `isTaken` says where the app has something. */
  rootOf(site: SiteFiles, isTaken: (path: string) => boolean): { files: SiteFiles['files']; notes: string[] }
}

/** A private root has no version to show. Its packages' version counts where they agree, and else the root's own. */
function versionOf({ root, tracker, api, shown }: VersionInputs): string | { problem: string } {
  const ofEntries = shown ? [] : (api?.entries ?? []).map(({ path }) => dirname(resolve(root, path)))
  const ofPackages = [...new Set(ofEntries.flatMap((folder) => packageFacts(folder, tracker).version ?? []))]
  const agree = ofPackages.every(isVersion) && new Set(ofPackages.map(lineOf)).size === 1
  const version = agree ? ofPackages.toSorted(newestFirst)[0] : packageFacts(root, tracker).version
  if (version && isVersion(version)) return version
  if (version) return { problem: `needs a version such as 1.2.3, not ${quote(version)}` }
  if (ofPackages.length === 0)
    return { problem: 'needs a package.json with a "version" such as 1.2.3; 0.0.0 counts as none' }
  return {
    problem: `needs one version for the site, but the packages have ${ofPackages.join(', ')}; give the root's package.json a "version", or build a site for each package`,
  }
}

function storedOf(folder: string, record: Uint8Array | undefined, paths: Iterable<string>): StoredVersion[] {
  const read = record && readRecord(Buffer.from(record).toString())
  return read && isVersion(read.release) ? [{ ...read, folder, paths: [...paths] }] : []
}

/** Gives nothing where the site has no place, and then adds an error to `found`. */
export function planVersions(
  settings: Settings,
  inputs: VersionInputs,
  { docsFolder, willBeEmptied }: { docsFolder: string; willBeEmptied?: boolean },
  found: Diagnostic[],
): Versioning | undefined {
  const shown = (path: string): string => relativePath(inputs.root, join(docsFolder, path))
  const warn = (path: string, message: string): void =>
    void found.push(diagnostic('warning', shown(path), { line: 1 }, message))
  const fail = (problem: string): undefined =>
    void found.push(diagnostic('error', 'package.json', { line: 1 }, `the option "versions" ${problem}`))

  const version = versionOf(inputs)
  if (typeof version !== 'string') return fail(version.problem)
  if (willBeEmptied)
    return fail(`cannot keep versions in ${shown('')}, which the bundler empties; move "writeTo" out of its output`)
  const folders = versionFoldersIn(docsFolder)
  const stored = folders.flatMap((name) => {
    const reading = readOnce(join(docsFolder, name, ASSETS.version))
    return storedOf(name, 'bytes' in reading ? reading.bytes : undefined, manifestIn(join(docsFolder, name)).keys())
  })
  const damaged = folders.filter((name) => !stored.some((one) => one.folder === name))
  const { folder, later } = placeOf(version, stored, damaged)
  if (later) return fail(`does not replace ${later} with the older ${version}; to do that, delete ${shown(folder)}`)
  for (const name of damaged)
    if (name !== folder)
      warn(
        `${name}/${ASSETS.version}`,
        `the file is missing or damaged, so ${name} is not listed; build that version again`,
      )

  return {
    release: { version, folder },
    rootOf(site, isTaken) {
      const own = storedOf(folder, site.files.get(ASSETS.version), site.files.keys())
      const versions = [...stored.filter((one) => one.folder !== folder), ...own]
      const earlier = manifestIn(docsFolder)
      const isAsWritten = (path: string): boolean => hasChecksum(join(docsFolder, path), [earlier.get(path)])
      const isUsers = (path: string): boolean =>
        !path.startsWith(`${ASSET_FOLDER}/`) && isForeign(join(docsFolder, path)) && !isAsWritten(path)
      const outputs = createOutputs()
      const made = new Map(rootFiles(versions, folderUrl(settings.siteUrl), Boolean(settings.frontMatter)))
      for (const [path, text] of made) outputs.put(path, text)
      const { files } = outputs.finish([...made.keys()], (path) => isTaken(path) || isUsers(path))

      const kept = [...made.keys()].filter((path) => !files.has(path))
      const gone = [...earlier.keys()].filter((path) => !path.startsWith(`${ASSET_FOLDER}/`) && !made.has(path))
      const edited = new Set(gone.filter((path) => existsSync(join(docsFolder, path)) && !isAsWritten(path)))
      const removed = gone.filter((path) => !edited.has(path))
      const some = (paths: string[]): string => firstFew(paths.map(shown), 3)
      const notes = [
        kept.length > 0 && `Not ours, so left as it is and not leading to the newest version: ${some(kept)}.`,
        removed.length > 0 && `Earlier pages that get no redirect are removed: ${some(removed)}.`,
        edited.size > 0 && `Earlier pages that were edited stay until you delete them: ${some([...edited])}.`,
      ]
      return { files, notes: notes.flatMap((note) => note || []) }
    },
  }
}
