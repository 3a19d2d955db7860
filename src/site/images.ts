import { folderOf, joinPaths } from '../base/paths'
import { quote, type Reporter } from '../model/diagnostic'
import type { Image } from '../model/document'
import { isSafeImageUrl } from '../render/urls'
import { decodeUrl, isLocalUrl } from './page-links'

/** An image's bytes, or why it cannot be published. The same file gives the same object until it changes. */
export type ImageFile = { bytes: Uint8Array; mediaType: string } | { problem: string }

/** Reads an image by its path from the root. */
export type ImageReader = (path: string) => ImageFile

/** Finds the file of a local image: from the source's folder, or with a leading slash from the root. */
export function findImage(
  image: Image,
  source: string,
  read: ImageReader,
  report: Reporter | undefined,
): { path: string; bytes: Uint8Array; mediaType: string } | undefined {
  const { src } = image
  if (!isSafeImageUrl(src)) report?.warn(image, `the image ${quote(src)} is neither a file nor a web address`)
  if (!isLocalUrl(src)) return undefined
  const base = src.startsWith('/') ? '' : folderOf(source)
  let problem: string | undefined
  for (const name of new Set([src, decodeUrl(src.replace(/[?#].*/s, ''))])) {
    const path = joinPaths(base, name.replaceAll('\\', '/'))
    const file = read(path)
    if ('bytes' in file) return { path, ...file }
    problem = file.problem
  }
  report?.warn(image, `the image ${quote(src)} ${problem}`)
  return undefined
}

/** Applies a change to an image, and to its dark source as if that were an image of its own. */
export function withSources(image: Image, change: (one: Image) => Image): Image {
  if (!image.dark) return change(image)
  const { dark, ...light } = image
  const changed = change(light)
  const { src, asset } = change({ ...light, asset: undefined, ...dark })
  return { ...changed, dark: { src, ...(asset && { asset }) } }
}
