import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { climb, isInside, relativePath } from '../../disk/locations'
import { textIn } from '../../disk/reading'
import type { Tracker } from '../../disk/tracker'

const require = createRequire(import.meta.url)

const isRepository = (folder: string): boolean => existsSync(join(folder, '.git'))

/**
 * Whether the `.gitignore` files above a file list it. Nothing if there is none to ask. They count up to the top of the
 * repository, or up to `root` in a copy without `.git`.
 */
export function isGitIgnored(file: string, root: string, tracker: Tracker): boolean | undefined {
  const top = climb(dirname(file), (folder) => !isRepository(folder))
  let verdict: boolean | undefined
  for (let folder = dirname(file); isInside(isRepository(top) ? top : root, folder); folder = dirname(folder)) {
    const text = textIn(tracker.read(join(folder, '.gitignore')))
    if (text !== undefined) {
      const ignore = require('ignore') as typeof import('ignore')
      const { ignored, unignored } = ignore({ ignorecase: false }).add(text).test(relativePath(folder, file))
      // The nearest file that has a rule for the path decides.
      if (ignored || unignored) return ignored
      verdict = false
    }
    if (folder === top) break
  }
  return verdict
}
