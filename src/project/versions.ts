// The option `versions`: which folder a site goes into, and what is written around the versions' folders.

import { existsSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { firstFew } from '../base/first-few'
import { relativePath } from '../disk/locations'
import { hasChecksum, isForeign, manifestIn } from '../disk/ownership'
import { readOnce, textIn } from '../disk/reading'
import type { RootFiles } from '../disk/site-writer'
import { type StoredVersions, storedVersionsIn } from '../disk/stored-versions'
import type { Tracker } from '../disk/tracker'
import { packageFacts } from '../inputs/packages/facts'
import type { Api } from '../model/api'
import { CorndogError, type Diagnostic, diagnostic, formatDiagnostic, quote } from '../model/diagnostic'
import type { Release } from '../model/version-folders'
import type { Settings } from '../options'
import { ASSET_FOLDER, ASSETS } from '../render/site-frame'
import { folderUrl } from '../site/look'
import { createOutputs, type SiteFiles } from '../site/outputs'
import { readRecord } from '../site/versions/record'
import { isStable, isVersion, lineOf, newestFirst, placeOf, type StoredVersion } from '../site/versions/releases'
import { rootFiles } from '../site/versions/root'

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
  rootOf(site: SiteFiles, isTaken: (path: string) => boolean): { files: RootFiles; notes: string[] }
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

/** Whether a file that an earlier build wrote is past being anybody's: it is empty, or a list that is no JSON. */
function isWrecked(file: string): boolean {
  const reading = readOnce(file)
  if (!('bytes' in reading)) return false
  try {
    if (file.endsWith('.json')) JSON.parse(textIn(reading) ?? '')
    return reading.bytes.length === 0
  } catch {
    return true
  }
}

/** Gives nothing where the site has no place, and then adds an error to `found`. */
export function planVersions(
  settings: Settings,
  inputs: VersionInputs,
  { docsFolder, willBeEmptied }: { docsFolder: string; willBeEmptied?: boolean },
  found: Diagnostic[],
): Versioning | undefined {
  const shown = (path: string): string => relativePath(inputs.root, join(docsFolder, path))
  const errorOf = (problem: string): Diagnostic =>
    diagnostic('error', 'package.json', { line: 1 }, `the option "versions" ${problem}`)
  const fail = (problem: string): undefined => void found.push(errorOf(problem))

  const version = versionOf(inputs)
  if (typeof version !== 'string') return fail(version.problem)
  if (willBeEmptied)
    return fail(`cannot keep versions in ${shown('')}, which the bundler empties; move "writeTo" out of its output`)
  const stored = storedVersionsIn(docsFolder)
  const { folder } = placeOf(version, stored.versions, stored.unknown)

  /** Why the site must not go into its folder, given what the docs folder holds. */
  const obstacleIn = ({ versions, unknown }: StoredVersions): string | undefined => {
    const place = placeOf(version, versions, unknown)
    if (place.folder !== folder)
      return `found ${shown(lineOf(version))} changed by another build; build ${version} again`
    if (place.later)
      return `does not replace ${place.later} with the older ${version}; to do that, delete ${shown(folder)}`
    if (!unknown.includes(folder) || !isStable(version)) return undefined
    return `does not replace a site that may be later than ${version}, as ${shown(`${folder}/${ASSETS.version}`)} is missing or damaged; restore that file, or delete ${shown(folder)}`
  }
  const obstacle = obstacleIn(stored)
  if (obstacle) return fail(obstacle)
  for (const name of stored.damaged.filter((one) => one !== folder)) {
    const release = stored.versions.find((one) => one.folder === name)?.release
    const outcome = release
      ? `the switcher cannot follow an export that has moved in ${name}; build ${release} again`
      : `${name} is not listed; restore the file, or delete ${shown(name)} and build that version again`
    const message = `the file is missing or damaged, so ${outcome}`
    found.push(diagnostic('warning', shown(`${name}/${ASSETS.version}`), { line: 1 }, message))
  }

  function rootAround(versions: StoredVersion[], isTaken: (path: string) => boolean) {
    const earlier = manifestIn(docsFolder)
    const isAsWritten = (path: string): boolean => hasChecksum(join(docsFolder, path), [earlier.get(path)])
    const isUsers = (path: string): boolean =>
      !path.startsWith(`${ASSET_FOLDER}/`) &&
      isForeign(join(docsFolder, path)) &&
      !isAsWritten(path) &&
      !(earlier.has(path) && isWrecked(join(docsFolder, path)))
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
  }

  return {
    release: { version, folder },
    rootOf(site, isTaken) {
      const record = readRecord(Buffer.from(site.files.get(ASSETS.version) ?? []).toString())
      const own = record ? [{ ...record, folder, paths: [...site.files.keys()] }] : []
      const othersIn = ({ versions }: StoredVersions): StoredVersion[] =>
        versions.filter((one) => one.folder !== folder)
      let others = othersIn(stored)
      let root = rootAround([...others, ...own], isTaken)
      function renew(): void {
        const now = storedVersionsIn(docsFolder, true)
        const problem = obstacleIn(now)
        if (problem) throw new CorndogError(formatDiagnostic(errorOf(problem)))
        if (isDeepStrictEqual(othersIn(now), others)) return
        others = othersIn(now)
        root = rootAround([...others, ...own], isTaken)
      }
      return { files: { latest: () => root.files, renew }, notes: root.notes }
    },
  }
}
