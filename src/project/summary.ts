import { shownPath } from '../disk/locations'
import { siteFolderOf } from '../disk/site-writer'
import { NOTHING_FOUND } from '../model/diagnostic'
import type { ProjectBuild } from './site-project'

/** The one line that says what a build did. `jsDocOption` is how this user turns JSDoc on. */
export function summaryOf(
  build: ProjectBuild,
  docsFolder: string,
  jsDocOption = "dialects: ['corndog', 'jsdoc']",
): string {
  const pages = build.sources.size
  const notes = [
    ...(build.sawJsDoc ? [`To publish the JSDoc comments that are there, set ${jsDocOption}.`] : []),
    ...build.notes,
  ]
  if (pages === 0) return [NOTHING_FOUND, ...notes].join(' ')
  const where = shownPath(siteFolderOf(docsFolder, build)) || '.'
  return `${pages} ${pages === 1 ? 'page' : 'pages'} in ${where}${notes.length > 0 ? `. ${notes.join(' ')}` : ''}`
}
