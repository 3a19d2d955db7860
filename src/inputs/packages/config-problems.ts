import { isUtf8 } from 'node:buffer'
import { relativePath } from '../../disk/locations'
import type { Tracker } from '../../disk/tracker'
import { type Diagnostic, diagnostic } from '../../model/diagnostic'
import { decode } from '../../source/decode'

const CONFIG = /[\\/](?:package|[jt]sconfig[^\\/]*)\.json$/

/** The settings of a tsconfig that the resolver takes paths from, each with its value. */
const PATH_SETTINGS = /^[^/\n]*?"(paths|baseUrl|extends)"\s*:\s*(?:"[^"\n]*"|\[[^\]]*|\{(?:"[^"\n]*"|[^"}])*)/gm

function backslashesIn(path: string, text: string): Diagnostic[] {
  if (process.platform === 'win32' || path.endsWith('package.json')) return []
  return [...text.matchAll(PATH_SETTINGS)].flatMap(({ 0: setting, 1: name, index }) => {
    const at = setting.indexOf('\\\\', setting.lastIndexOf(`"${name}"`))
    if (at < 0) return []
    const line = text.slice(0, index + at).split('\n').length
    const message = `a path in "${name}" has a backslash, so imports that need it are not followed; write forward slashes`
    return diagnostic('warning', path, { line }, message)
  })
}

function problemsIn(path: string, bytes: Buffer): Diagnostic[] {
  const { text = '', warning } = decode(bytes) ?? {}
  const isWide = bytes.includes(0)
  if (isUtf8(bytes) && !isWide) return backslashesIn(path, text)
  const outcome = path.endsWith('package.json')
    ? 'which Node may refuse, and its encoding is guessed'
    : 'so imports that need it are not followed, and what they lead to is missing'
  const message = `the file is ${isWide ? 'UTF-16' : 'not UTF-8'}, ${outcome}; save it as UTF-8`
  return [diagnostic('warning', path, { line: warning?.line ?? 1 }, message)]
}

/**
 * The resolver reads a tsconfig.json by itself, and gives no cause when it cannot. This names the cause for each one that
 * the round has read, and each package.json whose encoding had to be guessed.
 */
export function configProblems(root: string, tracker: Tracker): Diagnostic[] {
  return tracker.files().flatMap((file) => {
    const reading = CONFIG.test(file) ? tracker.read(file) : undefined
    return reading && 'bytes' in reading ? problemsIn(relativePath(root, file), reading.bytes) : []
  })
}
