import { shownPath } from '../disk/locations'
import { NOTHING_FOUND } from '../model/diagnostic'
import type { ProjectBuild } from './project'

/** The one line that says what a build did. `jsDocOption` is how this user turns JSDoc on. */
export function summaryOf(
  build: ProjectBuild,
  docsFolder: string,
  jsDocOption = "dialects: ['corndog', 'jsdoc']",
): string {
  const { pages, unmatched, coverage, sawJsDoc } = build
  const notes = [
    ...(sawJsDoc ? [`To publish the JSDoc comments that are there, set ${jsDocOption}.`] : []),
    ...unmatched.map((pattern) => `The pattern "${pattern}" in sources matches no file.`),
    ...(coverage ? [coverage] : []),
  ]
  if (pages === 0) return [NOTHING_FOUND, ...notes].join(' ')
  const where = shownPath(docsFolder) || '.'
  return `${pages} ${pages === 1 ? 'page' : 'pages'} in ${where}${notes.length > 0 ? `. ${notes.join(' ')}` : ''}`
}
