import { existsSync, rmSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { ASSETS } from '../render/site-frame'
import { joinManifests, type Manifest, readManifest, writeManifest } from '../site/manifest'
import { isInside, realPath } from './locations'
import { withLock } from './lock'
import { earlierFiles, PENDING, removeStale } from './ownership'
import { readOnce } from './reading'
import { retryWhileHeld } from './retry'
import { sweep } from './staging'
import { createWriter } from './write'

type Files = ReadonlyMap<string, Uint8Array>

/** The files of a docs folder around the folders of its versions. */
export interface RootFiles {
  latest(): Files
  /** Makes them again from the versions that are on the disk now. It throws if the site has lost its place to one of those. */
  renew(): void
}

/** A site, and where it goes in the docs folder. */
export interface PlacedSite {
  files: Files
  /** With `versions`: the name of the site's own folder, and the files of the docs folder around it. */
  versioned?: { folder: string; root: RootFiles }
}

export const siteFolderOf = (docsFolder: string, { versioned }: PlacedSite): string =>
  versioned ? join(docsFolder, versioned.folder) : docsFolder

/** All that is written, by path in the docs folder. */
export function placedFiles({ files, versioned }: PlacedSite): Files {
  if (!versioned) return files
  return new Map([
    ...[...files].map(([path, bytes]) => [`${versioned.folder}/${path}`, bytes] as const),
    ...versioned.root.latest(),
  ])
}

/** Makes a folder equal to a site, where no bundler does the writing. */
export interface SiteWriter {
  /** Returns the files that it wrote. */
  write(build: PlacedSite): string[]
}

/** The manifest goes last, so that it never lists what is not there yet. */
function inWritingOrder(files: ReadonlyMap<string, unknown>): string[] {
  const paths = [...files.keys()].filter((path) => path !== ASSETS.manifest)
  return files.has(ASSETS.manifest) ? [...paths, ASSETS.manifest] : paths
}

/** What to put down before the first page moves, so that a kill at any moment leaves no page unlisted. */
function pendingList(folder: string, earlier: Manifest, manifest: Uint8Array | undefined): Uint8Array | undefined {
  const written = readOnce(join(folder, ASSETS.manifest))
  if (!manifest || ('bytes' in written && written.bytes.equals(manifest))) return undefined
  if (earlier.size === 0) return manifest
  return Buffer.from(writeManifest(joinManifests(earlier, readManifest(Buffer.from(manifest).toString()))))
}

/** A killed build may have temporary files in folders that no later build writes into. */
function sweepAfterKill(folder: string, earlier: Manifest): void {
  for (const inner of new Set([...earlier.keys()].map((path) => dirname(join(folder, path)))))
    if (isInside(realPath(folder), realPath(inner))) sweep(inner, folder)
}

function createFolderWriter(folder: string): (files: Files) => string[] {
  const write = createWriter()
  let last: Files | undefined
  return (files) => {
    const earlier = earlierFiles(folder, last, files)
    if (earlier.has(PENDING)) sweepAfterKill(folder, earlier)
    const [pendingFile, pending] = [join(folder, PENDING), pendingList(folder, earlier, files.get(ASSETS.manifest))]
    const outputs = new Map<string, Uint8Array>(pending && [[pendingFile, pending]])
    for (const path of inWritingOrder(files)) outputs.set(join(folder, path), files.get(path) as Uint8Array)
    const written = write(outputs)
    removeStale(folder, earlier, pending ? new Map(files).set(PENDING, pending) : files)
    if (pending) retryWhileHeld(() => rmSync(pendingFile, { force: true }))
    last = files
    return written.filter((file) => file !== pendingFile)
  }
}

/** Writes one build after another. A version's folder has its own manifest, so no tidying reaches another version. */
export function createSiteWriter(docsFolder: string): SiteWriter {
  const writeRoot = createFolderWriter(docsFolder)
  let own: { folder: string; write(files: Files): string[] } | undefined
  return {
    write({ files, versioned }) {
      if (!versioned) return writeRoot(files)
      const { folder, root } = versioned
      if (files.size === 0 && !existsSync(docsFolder)) return []
      if (own?.folder !== folder) own = { folder, write: createFolderWriter(join(docsFolder, folder)) }
      const writeOwn = own.write
      return withLock(docsFolder, () => {
        // Another build may have written its version since this one was planned.
        root.renew()
        // The root goes last, so that it never leads to what is not there yet.
        return [...writeOwn(files), ...writeRoot(root.latest())]
      })
    },
  }
}
