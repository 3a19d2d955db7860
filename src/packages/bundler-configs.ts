import { join } from 'node:path'
import { namesIn } from '../disk/folder-names'
import type { Tracker } from '../disk/tracker'
import { isFile, SCRIPT } from './scripts'
import type { Build } from './sources'
import { keyOf, pathIn, programOf, propertiesIn } from './syntax'

const CONFIG = /^(?:rollup|rolldown|tsup|tsdown|vite|rslib|webpack|rspack)\.config\.[cm]?[jt]s$/

/**
 * The entry points that a package's bundler configs name, as in `{ node: 'src/public/node.ts' }`. A config is parsed and
 * never run, as its imports may not be installed. A name that is given to two files says nothing.
 */
export function configuredInputs(folder: string, tracker: Tracker): Build['inputs'] {
  const inputs: Build['inputs'] = []
  for (const name of namesIn(folder).filter((one) => CONFIG.test(one))) {
    const program = programOf(join(folder, name), tracker)
    for (const property of program ? propertiesIn(program) : []) {
      const [key, path] = [keyOf(property), pathIn(property.value)]
      if (key && path && SCRIPT.test(path) && isFile(join(folder, path))) inputs.push([key, path])
    }
  }
  return inputs.filter(([name, path]) => inputs.every((other) => other[0] !== name || other[1] === path))
}
