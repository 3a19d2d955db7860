import { posix } from 'node:path'
import { compareNaturally } from '../base/paths'
import { isInside, relativePath } from '../disk/locations'
import type { Tracker } from '../disk/tracker'
import { configuredInputs } from './bundler-configs'
import { keyFor } from './conditions'
import { isInstalled, type Package } from './package-json'
import { isCode, SCRIPT } from './scripts'
import { type Build, sourceOf, sourcesOf } from './sources'
import { sveltePackaging } from './svelte-config'
import type { Rejection } from './targets'
import { readTsconfig } from './tsconfig'

/** What finding entries needs besides the option. */
export interface EntrySearch {
  root: string
  tracker: Tracker
  /** The bundler's entry points: the name of each one's output, without an extension, and its file. */
  inputs: [name: string, file: string][]
  isOutput(file: string): boolean
}

/** An entry that is left out. */
export interface Unmapped {
  name: string
  subpath: string
  /** Absent if the package.json names no file to import. */
  target?: string
  /** Why Node lets nobody import it. Its source is not looked for then. */
  rejection?: Rejection
  build: Build
}

export interface PackageEntries {
  /** Each one's source, by its name. The main entry comes first. */
  files: Map<string, string>
  /** Where a new file could be an entry. */
  folders: string[]
  unmapped: Unmapped[]
}

function buildOf({ folder, subpaths }: Package, search: EntrySearch): Build {
  const inputs = search.inputs
    .filter(([, file]) => isInside(folder, file) && SCRIPT.test(file))
    .map(([name, file]): [string, string] => [name, relativePath(folder, file)])
  return {
    folder,
    isInstalled: isInstalled(folder),
    isOutput: search.isOutput,
    tracker: search.tracker,
    inputs,
    configured: isInstalled(folder) ? [] : configuredInputs(folder, search.tracker),
    packaging: isInstalled(folder) ? undefined : sveltePackaging(folder, search.tracker),
    onlyInput: inputs.length === 1 ? inputs[0]?.[1] : undefined,
    mainDirs: subpaths.get('.')?.imported.map((target) => posix.dirname(target)) ?? [],
    ...readTsconfig(folder, search.tracker),
  }
}

/** Maps each subpath of a package to its source, but for those whose names `isWanted` refuses. */
export function entriesOf(facts: Package, search: EntrySearch, isWanted: (name: string) => boolean): PackageEntries {
  const build = buildOf(facts, search)
  const keys = [...facts.subpaths.keys()]
  const main = facts.subpaths.get('.')
  const nameOf = (subpath: string): string => facts.name + subpath.slice(1)
  const files: [string, string][] = []
  const folders: string[] = []
  const unmapped: Unmapped[] = []
  for (const [subpath, targets] of facts.subpaths) {
    const [name, target] = [nameOf(subpath), targets.imported[0]]
    const { rejection } = targets
    // A stylesheet or the package.json is no entry, whether it can be imported or not.
    if (rejection && isWanted(name) && isCode(subpath.slice(1)))
      unmapped.push({ name, subpath, target: rejection.text, rejection, build })
    // A pattern such as "./*": "./*" opens every file, and offers no entry in particular.
    if (!target || !isWanted(name) || targets.imported.every((one) => one.endsWith('*'))) continue
    if (!subpath.includes('*')) {
      // A subpath with the main entry's declarations, such as `./debug`, is another build of the same source.
      const file =
        sourceOf(subpath, targets, build) ?? (main?.imported[0] === target ? sourceOf('.', main, build) : undefined)
      if (file) files.push([name, file])
      else unmapped.push({ name, subpath, target: facts.offersNothing ? undefined : target, build })
      continue
    }
    const matched = sourcesOf(subpath, targets, build)
    folders.push(...matched.folders)
    if (matched.files.size === 0) unmapped.push({ name, subpath, target, build })
    for (const [star, file] of matched.files) {
      const own = subpath.replace('*', () => star)
      if (keyFor(own, keys) === subpath && isWanted(nameOf(own))) files.push([nameOf(own), file])
    }
  }
  return { files: new Map(files.sort(([a], [b]) => compareNaturally(a, b))), folders, unmapped }
}
