import { addTo } from '../../base/add-to'
import type { Outline, Registration, Spelling } from '../../dialects/jsdoc/components/shape'
import type { Find } from './find'

/** A registration with its constants filled in. */
export interface TagName extends Pick<Registration, 'isSure'> {
  tag: string
  /** The file that registers it. */
  path: string
}

/** The tag names of classes, by the path of each class and then by its name. */
export type TagNames = Map<string, Map<string, TagName[]>>

/** Constants can name each other in a circle, or double a text at each step. */
const MOST_STEPS = 20

/** Fills in the constants of a string. One that cannot be found stays as `${name}`. */
async function spell(spelling: Spelling, path: string, find: Find, run = { stepsLeft: MOST_STEPS }): Promise<string> {
  let text = ''
  for (const piece of spelling) {
    if (typeof piece === 'string') text += piece
    else {
      const found = run.stepsLeft-- > 0 ? await find(path, piece.name) : undefined
      const value = found?.outline.elements.strings.get(found.name)
      text += found && value ? await spell(value, found.path, find, run) : `\${${piece.name}}`
    }
  }
  return text
}

/** Follows each registration in some files to the class that it names. */
export async function tagNamesOf(files: [path: string, outline: Outline][], find: Find): Promise<TagNames> {
  const names: TagNames = new Map()
  for (const [path, outline] of files) {
    for (const { tag: spelling, name, isSure } of outline.elements.registrations) {
      const found = outline.elements.classes.has(name) ? { path, name } : await find(path, name)
      const tag = await spell(spelling, path, find)
      if (!found || !tag.includes('-')) continue
      const ofFile = names.get(found.path) ?? new Map<string, TagName[]>()
      addTo(ofFile, found.name, { tag, isSure, path })
      names.set(found.path, ofFile)
    }
  }
  return names
}
