import nodeFs from 'node:fs'
import { dirname, join } from 'node:path'
import { ASSET_FOLDER, ASSETS } from '../render/site-frame'
import { GENERATOR, MARKDOWN_MARK, SITEMAP_START, withoutFrontMatter } from '../render/urls'
import { checksum, isAsListed, joinManifests, type Manifest, readManifest } from '../site/manifest'
import { isInside } from './locations'
import { readOnce, statOf } from './reading'

/** What cleaning up needs of a file system. webpack's may be in memory. */
export type OutputFiles = Pick<typeof nodeFs, 'readFileSync' | 'realpathSync' | 'unlinkSync' | 'rmdirSync' | 'statSync'>

/** A manifest of the site that is being written and of the one before it. It stays only if the writing is cut short. */
export const PENDING = `${ASSET_FOLDER}/pending.json`

/** Earlier releases marked Markdown with the comment. */
const SIGNATURE = new RegExp(
  `name="?generator"? content="?${GENERATOR}|^<!-- generator: ${GENERATOR} -->|^\\{\\s*"generator":\\s*"${GENERATOR}"`,
)

/** Whether something is at this path that we did not generate. */
export function isForeign(file: string): boolean {
  if (!nodeFs.existsSync(file)) return false
  let descriptor: number | undefined
  try {
    descriptor = nodeFs.openSync(file, nodeFs.constants.O_RDONLY | nodeFs.constants.O_NONBLOCK)
    const buffer = Buffer.alloc(400)
    // llms.txt must start with its title, so its mark is at the end.
    const isText = file.endsWith('.txt')
    const position = isText ? Math.max(0, nodeFs.fstatSync(descriptor).size - buffer.length) : null
    const text = buffer.toString('latin1', 0, nodeFs.readSync(descriptor, buffer, 0, buffer.length, position))
    if (isText) return !text.trimEnd().endsWith(MARKDOWN_MARK)
    // Front matter can be of any length.
    const start = text.startsWith('---') ? withoutFrontMatter(text + nodeFs.readFileSync(descriptor, 'latin1')) : text
    return !start.startsWith(MARKDOWN_MARK) && !text.startsWith(SITEMAP_START) && !SIGNATURE.test(text)
  } catch {
    return true
  } finally {
    if (descriptor !== undefined) nodeFs.closeSync(descriptor)
  }
}

/** A file system's clock may lag behind the process's by a tick of the kernel. */
const LAG_MS = 20

/** An empty file does not count: another compiler with the same output folder may be in the middle of writing it. */
export function wasChangedSince(file: string, time: number): boolean {
  const stats = Number.isFinite(time) ? statOf(file) : undefined
  return stats !== undefined && 'ctimeMs' in stats && stats.size > 0 && stats.ctimeMs >= time - LAG_MS
}

export function hasChecksum(file: string, sums: (string | undefined)[]): boolean {
  const reading = readOnce(file)
  return 'bytes' in reading && sums.some((sum) => isAsListed(reading.bytes, sum))
}

/** What one manifest in a folder lists, and that manifest itself. */
export function listedIn(folder: string, name: string, fs: OutputFiles = nodeFs): Manifest {
  try {
    const bytes = fs.readFileSync(join(folder, name))
    const manifest = readManifest(bytes.toString())
    return manifest.size > 0 ? manifest.set(name, checksum(bytes)) : manifest
  } catch {
    return new Map()
  }
}

/** What earlier builds, perhaps of another process, wrote into a folder. */
export function manifestIn(folder: string, fs: OutputFiles = nodeFs): Manifest {
  const [finished, pending] = [listedIn(folder, ASSETS.manifest, fs), listedIn(folder, PENDING, fs)]
  return pending.size > 0 ? joinManifests(finished, pending) : finished
}

/** The manifest to tidy by. There is no need to parse it when it is that of our own last build, and no file has gone since. */
export function earlierFiles(
  folder: string,
  last: ReadonlyMap<string, Uint8Array> | undefined,
  current: ReadonlyMap<string, unknown>,
  fs: OutputFiles = nodeFs,
): Manifest {
  const ours = last?.get(ASSETS.manifest)
  try {
    const isOurs =
      ours && fs.readFileSync(join(folder, ASSETS.manifest)).equals(ours) && listedIn(folder, PENDING, fs).size === 0
    if (isOurs && [...(last?.keys() ?? [])].every((path) => current.has(path))) return new Map()
  } catch {
    // There is no manifest.
  }
  return manifestIn(folder, fs)
}

/** A listed file's content, if it still is what we wrote and no symbolic link takes it out of the folder. */
function readOwn(folder: string, path: string, sum: string, fs: OutputFiles): Uint8Array | undefined {
  try {
    const file = join(folder, path)
    const bytes = isInside(String(fs.realpathSync(folder)), String(fs.realpathSync(file)))
      ? fs.readFileSync(file)
      : undefined
    return bytes && isAsListed(bytes, sum) ? bytes : undefined
  } catch {
    return undefined
  }
}

/** The site that an earlier build left in a folder. */
export function readSite(folder: string, fs: OutputFiles = nodeFs): Map<string, Uint8Array> {
  const files = new Map<string, Uint8Array>()
  for (const [path, sum] of manifestIn(folder, fs)) {
    const bytes = readOwn(folder, path, sum, fs)
    if (bytes) files.set(path, bytes)
  }
  return files
}

/** Deletes the files of an earlier build that the current one lacks, and the folders that this leaves empty. */
export function removeStale(
  folder: string,
  earlier: Manifest,
  current: ReadonlyMap<string, unknown>,
  fs: OutputFiles = nodeFs,
): void {
  const stale = [...earlier].filter(([path]) => !current.has(path))
  // Where letter case does not count, a page that was renamed by case alone is the new page's own file.
  const twins = new Map(stale.length > 0 ? [...current.keys()].map((path) => [path.toLowerCase(), path]) : [])
  const inode = (path: string): number | undefined =>
    nodeFs.statSync(join(folder, path), { throwIfNoEntry: false })?.ino
  for (const [path, sum] of stale) {
    const twin = twins.get(path.toLowerCase())
    if (!readOwn(folder, path, sum, fs) || (twin && inode(twin) !== undefined && inode(twin) === inode(path))) continue
    try {
      fs.unlinkSync(join(folder, path))
      for (let parent = dirname(path); parent !== '.'; parent = dirname(parent)) fs.rmdirSync(join(folder, parent))
    } catch {
      // A folder that still holds something stays.
    }
  }
}
