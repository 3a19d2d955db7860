import { withoutExtension } from '../base/paths'
import { shortHash } from '../model/anchors'

/** File systems allow 255 bytes. The rest is for a number and an extension. */
const MOST_BYTES = 230

/** One file name, without an extension, for a path. A name that is too long keeps its end, and a hash for the rest. */
export function flatName(path: string, separator: string): string {
  const name = withoutExtension(path).replaceAll('/', separator)
  return Buffer.byteLength(name) > MOST_BYTES ? `${shortHash(name)}${separator}${[...name].slice(-50).join('')}` : name
}
