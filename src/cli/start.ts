import { shownPath } from '../disk/locations'
import { type StartPoint, startPoint } from '../disk/search'
import { NOTHING_FOUND, UsageError } from '../model/diagnostic'

/** The start point of a search. A single file must be of a kind that the command reads. */
export function searchStart(given: string, recursive: boolean, isKnown: (file: string) => boolean): StartPoint {
  const start = startPoint(given, recursive)
  if (start.path === start.folder || isKnown(start.path)) return start
  const file = shownPath(start.path)
  throw new UsageError(
    `the comments of ${file} are unknown; name a language that has the same, as in --languages tpl=html`,
  )
}

export function nothingFound({ path, folder, recursive }: StartPoint): string {
  return NOTHING_FOUND + (path === folder && !recursive ? ' Subfolders are read only with -r.' : '')
}
