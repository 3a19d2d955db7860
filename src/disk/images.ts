import { resolve } from 'node:path'
import { extensionOf } from '../base/paths'
import type { ImageFile, ImageReader } from '../site/images'
import { leavesBase } from '../site/page-paths'
import { isInside, realPath } from './locations'
import type { Reading } from './reading'
import type { Tracker } from './tracker'

export const IMAGE_TYPES = new Map(
  Object.entries({
    png: 'png',
    apng: 'apng',
    jpg: 'jpeg',
    jpeg: 'jpeg',
    gif: 'gif',
    webp: 'webp',
    avif: 'avif',
    bmp: 'bmp',
    ico: 'x-icon',
    svg: 'svg+xml',
  }),
)

/** How the raster formats start, read as Latin-1. Browsers do not mind one under the extension of another. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are file signatures
const RASTER = /^(?:\x89PNG|\xff\xd8\xff|GIF8|RIFF....WEBP|....ftypavi|BM....\0\0|\0\0\x01\0)/s

const OUTSIDE: ImageFile = { problem: 'lies outside the root, so it is not published' }
const NO_IMAGE: ImageFile = {
  problem: 'is no PNG, JPEG, GIF, WebP, AVIF, BMP, ICO or SVG file, so it is not published',
}

function imageOf(reading: Reading, type: string): ImageFile {
  if ('problem' in reading)
    return { problem: reading.missing ? 'does not exist' : `cannot be read: ${reading.problem}` }
  const start = reading.bytes.toString('latin1', 0, 8192)
  const isImage = type === 'svg+xml' ? /<svg[\s>/]/.test(start) : RASTER.test(start)
  return isImage ? { bytes: reading.bytes, mediaType: `image/${type}` } : NO_IMAGE
}

/** Gives only real images, and only from inside the root, whatever path or symbolic link a comment names. */
export function createImageReader(root: string, tracker: Tracker): ImageReader {
  const images = new WeakMap<Reading, ImageFile>()
  return (path) => {
    const type = IMAGE_TYPES.get(extensionOf(path))
    if (leavesBase(path)) return OUTSIDE
    if (!type || path.includes('\0')) return NO_IMAGE
    const file = resolve(root, path)
    const reading = tracker.read(file)
    if ('bytes' in reading && !isInside(realPath(root), realPath(file))) return OUTSIDE
    const image = images.get(reading) ?? imageOf(reading, type)
    images.set(reading, image)
    return image
  }
}
