import { join, posix } from 'node:path'
import { addTo } from '../../base/add-to'
import { compareNaturally } from '../../base/paths'
import { isInside, relativePath } from '../../disk/locations'
import type { Tracker } from '../../disk/tracker'
import { quote } from '../../model/diagnostic'
import { configuredInputs } from './bundler-configs'
import { keyFor } from './conditions'
import { isInstalled, type Package, type Targets } from './package-json'
import { DECLARATIONS, isCode, isFile, SCRIPT, stemOf, TYPED, triedFor } from './scripts'
import { type Build, committedTypes, obstacleIn, sourceOf, sourcesOf } from './sources'
import { sveltePackaging } from './svelte-config'
import type { Rejection } from './targets'
import { readTsconfig } from './tsconfig'
import { withoutScript } from './wildcards'

/** What finding entries needs besides the option. */
export interface EntrySearch {
  root: string
  tracker: Tracker
  /** The bundler's entry points: the name of each one's output, without an extension, and its file. */
  inputs: [name: string, file: string][]
  isOutput(file: string): boolean
  /** Whether the package in a folder is read without a compiler. */
  lacksCompiler?(folder: string): boolean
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
  /** What was guessed or left out, in sentences for the summary. */
  notes: string[]
}

function buildOf({ name, folder, subpaths }: Package, search: EntrySearch): Build {
  const inputs = search.inputs
    .filter(([, file]) => isInside(folder, file) && SCRIPT.test(file))
    .map(([name, file]): [string, string] => [name, relativePath(folder, file)])
  return {
    name,
    folder,
    root: search.root,
    hasCompiler: !search.lacksCompiler?.(folder),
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

/**
 * The declarations for a subpath that has none: those of a subpath with the same script, as for `./esm.mjs` beside `.`,
 * or the `types` field. The script alone would show all that the declarations keep private.
 */
function borrowedTypes(subpath: string, { imported }: Targets, { folder, subpaths, types }: Package): string[] {
  const isTyped = (path: string): boolean => TYPED.test(path) && (imported.includes(path) || isFile(join(folder, path)))
  if (imported.flatMap(triedFor).some(isTyped)) return []
  const twins = [...subpaths].filter(([key, other]) => key === subpath || other.imported.includes(imported[0] ?? ''))
  return [
    ...twins.flatMap(([, other]) => other.imported.filter((path) => DECLARATIONS.test(path))),
    ...(twins.some(([key]) => key === '.') ? types.flatMap(triedFor).filter((path) => DECLARATIONS.test(path)) : []),
  ].filter((path) => isFile(join(folder, path)))
}

const OBSTACLES = {
  'no module': 'it declares no such module',
  'no compiler': 'its `declare module` blocks need TypeScript and inferred types',
}

/** Some names for a sentence: `"a", "b", "c" and 4 more`. */
function someOf(names: string[]): string {
  const shown = names.toSorted(compareNaturally).slice(0, 3).map(quote).join(', ')
  return names.length > 3 ? `${shown} and ${names.length - 3} more` : shown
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
  /** The entries that each remark is about. */
  const remarks = new Map<string, string[]>()
  const shown = (path: string): string => relativePath(search.root, join(facts.folder, path))

  function sourceWithRemarks(subpath: string, own: Targets): string | undefined {
    const borrowed = borrowedTypes(subpath, own, facts)
    const targets = { ...own, imported: [...own.imported, ...borrowed] }
    // A subpath with the main entry's declarations, such as `./debug`, is another build of the same source.
    const file =
      sourceOf(subpath, targets, build) ??
      (main && main.imported[0] === own.imported[0] ? sourceOf('.', main, build) : undefined)
    const guessed = borrowed.find((path) => join(facts.folder, path) === file)
    if (guessed)
      addTo(remarks, `${shown(guessed)} is taken for the types that "exports" does not give`, nameOf(subpath))
    const types = file && !TYPED.test(file) ? committedTypes(targets, build) : undefined
    const obstacle = types && obstacleIn(types, subpath, build)
    if (obstacle)
      addTo(remarks, `Scripts are read in place of ${shown(types)}, as ${OBSTACLES[obstacle]}`, nameOf(subpath))
    return file
  }

  // The patterns come last, since they leave out what the other subpaths offer.
  const ordered = [...facts.subpaths].sort(([a], [b]) => Number(a.includes('*')) - Number(b.includes('*')))
  const exact = new Map<string, string>()
  for (const [subpath, targets] of ordered) {
    const [name, target] = [nameOf(subpath), targets.imported[0]]
    const { rejection } = targets
    // A stylesheet or the package.json is no entry, whether it can be imported or not.
    if (rejection && isWanted(name) && isCode(subpath.slice(1)))
      unmapped.push({ name, subpath, target: rejection.text, rejection, build })
    // A pattern such as "./*": "./*" opens every file, and offers no entry in particular.
    if (!target || !isWanted(name) || targets.imported.every((one) => one.endsWith('*'))) continue
    if (!subpath.includes('*')) {
      const file = sourceWithRemarks(subpath, targets)
      if (file) exact.set(name, file)
      else unmapped.push({ name, subpath, target: facts.offersNothing ? undefined : target, build })
      continue
    }
    const matched = sourcesOf(subpath, targets, build)
    folders.push(...matched.folders)
    if (matched.files.size === 0) unmapped.push({ name, subpath, target, build })
    const unbuilt = new Set(withoutScript(matched.files, targets, [...exact.values()], facts, build))
    const remark = `The pattern ${quote(subpath)} leaves out the files for which the build seems to write no script`
    for (const [star, file] of matched.files) {
      const own = subpath.replace('*', () => star)
      // `pkg/index` is only a longer way to write `pkg`.
      const isRepeated = exact.get(stemOf(nameOf(own)).replace(/\/index$/, '')) === file
      if (keyFor(own, keys) !== subpath || !isWanted(nameOf(own)) || isRepeated) continue
      if (unbuilt.has(star)) addTo(remarks, remark, nameOf(own))
      else files.push([nameOf(own), file])
    }
  }
  return {
    files: new Map([...exact, ...files].sort(([a], [b]) => compareNaturally(a, b))),
    folders,
    unmapped,
    notes: [...remarks].map(
      ([remark, names]) => `${remark}: ${someOf(names)}. Name a source in entries to change that.`,
    ),
  }
}
