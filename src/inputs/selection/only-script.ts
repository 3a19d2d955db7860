import { readdirSync } from 'node:fs'
import { resolve } from 'node:path'
import { addTo } from '../../base/add-to'

const SCRIPT_ENDING = /(?:\.d)?\.[cm]?[jt]sx?$/

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder)
  } catch {
    // The resolver gives the answer for a folder that cannot be listed.
    return []
  }
}

/**
 * Gives a function that finds the file for a path as an import writes it: `src/a.ts` for `src/a` or `src/a.js`. It gives
 * nothing where a resolver would have a choice, as beside `src/a.d.ts` or a folder `src/a`. Each folder is listed once.
 */
export function createScriptFinder(root: string): (path: string) => string | undefined {
  const folders = new Map<string, Map<string, string[]>>()
  return (path) => {
    const folder = path.slice(0, path.lastIndexOf('/') + 1)
    let byStem = folders.get(folder)
    if (!byStem) {
      byStem = new Map()
      for (const name of namesIn(resolve(root, folder))) addTo(byStem, name.replace(SCRIPT_ENDING, ''), name)
      folders.set(folder, byStem)
    }
    const names = byStem.get(path.slice(folder.length).replace(SCRIPT_ENDING, ''))
    return names?.length === 1 ? folder + names[0] : undefined
  }
}
