import semver from 'semver'
import type { VersionRecord } from './record'

/** The site of one version in the docs folder. */
export interface StoredVersion extends VersionRecord {
  folder: string
  /** The paths of its files. */
  paths: string[]
}

export const isVersion = (text: string): boolean => semver.valid(text) !== null

export const isStable = (version: string): boolean => semver.prerelease(version) === null

/** The major and minor version: `1.2` for `1.2.3`. */
export const lineOf = (version: string): string => `${semver.major(version)}.${semver.minor(version)}`

/** Whether a folder is one that a release can go into: `1.2` or `1.2-next` for `1.2.3`. */
export const belongsIn = (folder: string, release: string): boolean =>
  isVersion(release) && lineOf(release) === folder.replace(/-next$/, '')

export const newestFirst = (a: string, b: string): number => semver.rcompare(a, b)

/** The folder for a version, and the later release in it that must not be replaced, if there is one. */
export function placeOf(
  version: string,
  stored: StoredVersion[],
  unknown: string[],
): { folder: string; later?: string } {
  const line = lineOf(version)
  const held = stored.find(({ folder, release }) => folder === line && isStable(release))?.release
  // A site whose release is unknown may be a stable one.
  if ((held || unknown.includes(line)) && !isStable(version)) return { folder: `${line}-next` }
  return { folder: line, later: held && semver.gt(held, version) ? held : undefined }
}
