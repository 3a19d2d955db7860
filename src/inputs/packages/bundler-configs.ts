import { join } from 'node:path'
import type { Node } from 'oxc-parser'
import { namesIn } from '../../disk/folder-names'
import type { Tracker } from '../../disk/tracker'
import { isFile, SCRIPT } from './scripts'
import type { Build } from './sources'
import { keyOf, pathIn, programOf, propertiesIn, propertiesOf } from './syntax'

const CONFIG = /^(?:rollup|rolldown|tsup|tsdown|vite|rslib|webpack|rspack)\.config\.[cm]?[jt]s$/

/** The properties of all objects in a package's bundler configs. */
function settingsOf(folder: string, tracker: Tracker): ReturnType<typeof propertiesIn> {
  return namesIn(folder)
    .filter((one) => CONFIG.test(one))
    .flatMap((name) => programOf(join(folder, name), tracker) ?? [])
    .flatMap(propertiesIn)
}

/**
 * The entry points that a package's bundler configs name, as in `{ node: 'src/public/node.ts' }`. A config is parsed and
 * never run, as its imports may not be installed. A name that is given to two files says nothing.
 */
export function configuredInputs(folder: string, tracker: Tracker): Build['inputs'] {
  const inputs: Build['inputs'] = []
  for (const property of settingsOf(folder, tracker)) {
    const [key, path] = [keyOf(property), pathIn(property.value)]
    if (key && path && SCRIPT.test(path) && isFile(join(folder, path))) inputs.push([key, path])
  }
  return inputs.filter(([name, path]) => inputs.every((other) => other[0] !== name || other[1] === path))
}

/** The paths in a list or an object. Anything but a literal path, such as a spread, gives an empty one. */
function pathsIn(value: Node | null): string[] {
  if (value?.type === 'ArrayExpression') return value.elements.flatMap(pathsIn)
  if (value?.type !== 'ObjectExpression') return [pathIn(value ?? undefined) ?? '']
  const properties = propertiesOf(value)
  return properties.length < value.properties.length ? [''] : properties.flatMap((one) => pathsIn(one.value))
}

/** The path of every entry point in a package's bundler configs. Nothing if a config computes some. */
export function allInputs(folder: string, tracker: Tracker): string[] | undefined {
  const paths = settingsOf(folder, tracker)
    .filter((one) => /^(?:entry|entryPoints|input)$/.test(keyOf(one) ?? ''))
    .flatMap((one) => pathsIn(one.value))
  return paths.every((path) => isFile(join(folder, path))) ? paths : undefined
}

/** Whether a package's bundler may write a script for each module, and not only for each entry point. */
export function keepsModules(folder: string, tracker: Tracker): boolean {
  return settingsOf(folder, tracker).some((one) => {
    const merges = { preserveModules: false, unbundle: false, bundle: true }
    const [, value] = Object.entries(merges).find(([key]) => key === keyOf(one)) ?? []
    return value !== undefined && !(one.value.type === 'Literal' && one.value.value === value)
  })
}
