// Paths in the model use forward slashes on every system.
import { posix } from 'node:path'

export function folderOf(path: string): string {
  return posix.dirname(path).replace(/^\.$/, '')
}

/** Joins paths and resolves `.` and `..`. The result starts with `..` when it leaves its base, and is empty for the base. */
export function joinPaths(...paths: string[]): string {
  return posix.join('.', ...paths).replace(/^\.\/?$|\/$/, '')
}

export function nameOf(path: string): string {
  return posix.basename(path)
}

/** The extension in lower case, without its dot. Unlike Node, this counts the whole of a name such as `.env`. */
export function extensionOf(path: string): string {
  const dot = path.lastIndexOf('.')
  return dot > path.lastIndexOf('/') ? path.slice(dot + 1).toLowerCase() : ''
}

export function withoutExtension(path: string): string {
  return path.slice(0, path.length - posix.extname(path).length)
}

/** Orders by code point, which `<` does not do beyond the basic plane. */
function compareText(a: string, b: string): number {
  const index = commonLength(a, b)
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1)
}

function commonLength(a: string, b: string): number {
  let index = 0
  while (index < a.length && a.charCodeAt(index) === b.charCodeAt(index)) index++
  return index
}

/** A folder's files by code point, then its subfolders. */
export function comparePaths(a: string, b: string): number {
  const from = commonLength(a, b)
  const [endA, endB] = [a.indexOf('/', from), b.indexOf('/', from)]
  if (endA < 0 !== endB < 0) return endA < 0 ? -1 : 1
  return endA < 0 ? compareText(a, b) : compareText(a.slice(0, endA), b.slice(0, endB))
}

/** Why a name cannot be a file on all of Linux, macOS and Windows, if it cannot. */
export function fileNameProblem(name: string): string | undefined {
  const forbidden = /[<>:"/\\|?*\p{Cc}]/u.exec(name)
  if (name === '') return 'it is empty'
  if (forbidden) return `it contains ${JSON.stringify(forbidden[0])}`
  if (/[. ]$/.test(name)) return 'it ends with a dot or a space'
  if (/^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/i.test(name)) return 'Windows reserves it for a device'
  if (new TextEncoder().encode(name).length > 240) return 'it is longer than 240 bytes'
  return undefined
}

let collator: Intl.Collator | undefined

/** Orders names as a reader would look them up, in any locale: whatever their case, and with `a2` before `a10`. */
export function compareNaturally(a: string, b: string): number {
  collator ??= new Intl.Collator('en', { numeric: true })
  return collator.compare(a, b) || compareText(a, b)
}
