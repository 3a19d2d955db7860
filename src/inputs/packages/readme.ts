import { join, posix } from 'node:path'
import { namesIn } from '../../disk/folder-names'
import type { Tracker } from '../../disk/tracker'
import { isFile } from './scripts'

const MARKDOWN = 'md|markdown|mdown|mkdn|mkd|mdwn|mdx'
/** GitHub renders these too. We show them as plain text. */
const OTHER_MARKUP = 'rst|adoc|asciidoc|asc|org|textile|rdoc|pod|creole|mediawiki|wiki'

const nameWith = (extensions: string): RegExp => new RegExp(`^readme\\.(?:${extensions})$`, 'i')

/** The names of a README, the one that wins first. */
const NAMES = [nameWith('md'), nameWith(MARKDOWN), nameWith(OTHER_MARKUP), /^readme(?:\.txt)?$/i]

export const isReadme = (path: string): boolean => NAMES.some((name) => name.test(posix.basename(path)))

export const isMarkdownReadme = (path: string): boolean => nameWith(MARKDOWN).test(posix.basename(path))

export const isUnrenderedReadme = (path: string): boolean => nameWith(OTHER_MARKUP).test(posix.basename(path))

/** The path of a folder's README from that folder. The places and their order are GitHub's. */
export function readmeIn(folder: string, tracker: Tracker): string | undefined {
  // Asking for the usual name has the watcher notice a README that is added later.
  tracker.read(join(folder, 'README.md'))
  for (const place of ['.github', '', 'docs']) {
    const names = namesIn(join(folder, place))
    const readme = NAMES.flatMap((pattern) => names.filter((name) => pattern.test(name)))
      .map((name) => posix.join(place, name))
      .find((path) => isFile(join(folder, path)))
    if (readme) return readme
  }
  return undefined
}
