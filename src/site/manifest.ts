import { crc32 } from 'node:zlib'
import { GENERATOR } from '../render/urls'

/**
 * The files that a build wrote, each with a checksum. A file is ours to delete only while it still has that sum. After a
 * build that was cut short, a file may have one of several, which stand with spaces between them.
 */
export type Manifest = Map<string, string>

const VERSION = 1

export function checksum(bytes: Uint8Array): string {
  return `${bytes.length.toString(36)}-${crc32(bytes).toString(36)}`
}

/** Whether content is what a manifest lists. Git's `autocrlf` may have changed its line ends, either way. */
export function isAsListed(bytes: Uint8Array, listed: string | undefined): boolean {
  if (listed === undefined) return false
  const sums = listed.split(' ')
  if (sums.includes(checksum(bytes))) return true
  const text = Buffer.from(bytes).toString('latin1')
  return ['\n', '\r\n'].some((end) => sums.includes(checksum(Buffer.from(text.replace(/\r?\n/g, end), 'latin1'))))
}

/** The files of two manifests, each with all the sums that it has in them. */
export function joinManifests(first: Manifest, second: Manifest): Manifest {
  const joined = new Map(first)
  for (const [path, sums] of second)
    joined.set(path, [...new Set([...(first.get(path)?.split(' ') ?? []), ...sums.split(' ')])].join(' '))
  return joined
}

export function writeManifest(manifest: ReadonlyMap<string, string>): string {
  const rows = Array.from(manifest, ([path, sum]) => `${JSON.stringify(path)}:"${sum}"`).sort()
  return `{"generator":"${GENERATOR}","version":${VERSION},"files":{\n${rows.join(',\n')}\n}}\n`
}

const staysInside = (path: string): boolean =>
  !/[\\:\0]/.test(path) && path.split('/').every((name) => name !== '' && name !== '.' && name !== '..')

/** A manifest that is damaged or of an unknown version lists nothing, and a path that leads outside is passed over. */
export function readManifest(text: string): Manifest {
  const manifest: Manifest = new Map()
  try {
    const { generator, version, files } = JSON.parse(text) as { generator: unknown; version: unknown; files: object }
    if (generator !== GENERATOR || version !== VERSION) return manifest
    for (const [path, sum] of Object.entries(files))
      if (typeof sum === 'string' && staysInside(path)) manifest.set(path, sum)
  } catch {
    // Damaged.
  }
  return manifest
}
