import { basename, dirname, resolve } from 'node:path'
import { extensionOf, nameOf, withoutExtension } from '../base/paths'
import { createImageReader } from '../disk/images'
import { realPath, relativePath } from '../disk/locations'
import { refusalOf, repositoryBounds } from '../disk/private-files'
import type { Tracker } from '../disk/tracker'
import { type Diagnostic, diagnostic, quote } from '../model/diagnostic'
import type { Settings } from '../options'
import { ASSETS } from '../render/site-frame'
import { encodePath } from '../render/urls'
import type { CustomFiles } from '../site/look'
import { decodeUrl, isLocalUrl } from '../site/page-links'
import { imageAsset } from '../site/page-paths'

const STRING = String.raw`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`

/** The URLs of a stylesheet, in a group. Comments and other strings match too, so that nothing is found inside them. */
const CSS_URL = new RegExp(
  String.raw`/\*[^]*?(?:\*/|$)|(@import\s*|\burl\(\s*)(${STRING}|(?<=\(\s*)[^\s"'()]+)|${STRING}`,
  'gi',
)

/** Reads `logo`, `favicon`, `extraCss` and `scripts`, and the fonts, images and stylesheets that `extraCss` names. */
export function readCustomFiles(
  settings: Settings,
  root: string,
  tracker: Tracker,
  diagnostics: Diagnostic[],
): CustomFiles {
  const files = new Map<string, Uint8Array>()
  const fail = (file: string, message: string, line = 1): undefined =>
    void diagnostics.push(diagnostic('error', relativePath(root, file), { line }, message))

  function contentOf(file: string): Buffer | string {
    const reading = tracker.read(file)
    return 'bytes' in reading ? reading.bytes : reading.problem
  }

  /** Gives the path of the copy. All copies lie in one folder. */
  function copy(file: string, bytes: Buffer, extension = extensionOf(file)): string {
    const path = `${ASSETS.custom}/${withoutExtension(nameOf(imageAsset(relativePath(root, file))))}.${extension}`
    if (files.has(path)) return path
    // Set first, as two stylesheets may import each other.
    files.set(path, bytes)
    if (extension === 'css') files.set(path, withCopiedUrls(file, bytes))
    return path
  }

  function withCopiedUrls(sheet: string, bytes: Buffer): Buffer {
    // Latin-1 keeps every byte, whatever the stylesheet's encoding.
    const css = bytes.toString('latin1')
    const copied = css.replace(CSS_URL, (whole, before: string, written: string | undefined, at: number) => {
      const url = Buffer.from(written?.replace(/^["']|["']$/g, '') ?? '', 'latin1').toString()
      const [, name = '', fragment = ''] = /^([^#?]*)[^#]*([^"]*)/.exec(url) ?? []
      if (!name || !isLocalUrl(url) || name.startsWith('/')) return whole
      const file = resolve(dirname(sheet), decodeUrl(name))
      const refusal = refusalOf(file, root, repositoryBounds(sheet, root))
      const content = refusal ?? contentOf(file)
      if (typeof content !== 'string')
        return `${before}"${encodePath(nameOf(copy(file, content)))}${Buffer.from(fragment).toString('latin1')}"`
      const problem = refusal ?? `cannot be read: ${content}`
      fail(sheet, `the file ${quote(url)} ${problem}`, css.slice(0, at).split('\n').length)
      return whole
    })
    return copied === css ? bytes : Buffer.from(copied, 'latin1')
  }

  /** `problemOf` says why a file that can be read is not what the option takes. */
  function add(
    option: string,
    name: string,
    problemOf: (file: string) => string | false,
    extension?: string,
  ): string[] {
    const file = resolve(root, name)
    const content = contentOf(file)
    const problem =
      typeof content === 'string' ? `cannot be read: ${content}` : (refusalOf(file, root) ?? problemOf(file))
    if (!problem && typeof content !== 'string') return [copy(file, content, extension)]
    fail(file, `the file in "${option}" ${problem}`)
    return []
  }

  function imageProblem(file: string): string | false {
    // The options may name an image outside the root, which a comment may not.
    const real = realPath(file)
    const image = createImageReader(dirname(real), tracker)(basename(real))
    return 'problem' in image && image.problem
  }
  const unless = (extensions: RegExp, language: string) => (file: string) =>
    !extensions.test(extensionOf(file)) && `is copied as it is, so it must be ${language}`

  return {
    logo: settings.logo && add('logo', settings.logo, imageProblem)[0],
    favicon: settings.favicon && add('favicon', settings.favicon, imageProblem)[0],
    stylesheets: settings.extraCss.flatMap((name) => add('extraCss', name, unless(/^css$/, 'a .css file'))),
    scripts: settings.scripts.flatMap((name) => add('scripts', name, unless(/^[cm]?js$/, 'a .js file'), 'js')),
    files,
  }
}
