import { existsSync } from 'node:fs'
import { basename, dirname, join, posix } from 'node:path'
import { relativePath } from '../../disk/locations'
import type { Tracker } from '../../disk/tracker'
import { type Walked, walk } from '../../disk/walk'
import { starIn } from './conditions'
import { isGitIgnored } from './git-ignored'
import { importedAs } from './names'
import type { Targets } from './package-json'
import { DECLARATIONS, isFile, SCRIPT, scriptsAt, stemOf, TEST, TYPED, triedFor } from './scripts'
import { declaredModules, exportSources } from './syntax'

/** What is known of how a package is built. Only `folder` and `root` are absolute; other paths are from `folder`. */
export interface Build {
  name: string
  folder: string
  root: string
  isInstalled: boolean
  /** The bundler's entry points: the name of each one's output, without an extension, and its file. */
  inputs: [name: string, path: string][]
  /** The same, as the package's bundler configs have them. */
  configured: Build['inputs']
  /** The bundler's only entry point, which is the main entry whatever its output is called. */
  onlyInput?: string
  /** The folder that svelte-package copies file by file, and the folder of the copies, with a slash at its end. */
  packaging?: { input: string; output: string }
  /** The tsconfig's `outDir` and `declarationDir`. */
  outDirs: string[]
  /** The tsconfig's `rootDir`. */
  rootDir?: string
  /** The folders that the main entry is built into. */
  mainDirs: string[]
  /** Only the compiler lists what a `declare module` block exports. */
  hasCompiler: boolean
  isOutput(file: string): boolean
  tracker: Tracker
}

/** A folder that only a build writes to. */
const BUILT = /^\.?(?:dist|distribution|build|out|output|f?esm?|cjs|mjs|commonjs|umd|browser|_\w+)(?:[-_.]\w+|\d*)$/
/** A folder that says what kind of files it holds, and not which. Some packages build into it, and some write in it. */
const KIND = /^(?:lib|types|typings|dts|src|source|module|modern|legacy|node|import|require)(?:[-_.]\w+|\d*)$/
/** A part of a package that is built by itself, as in `hooks/dist/hooks.js`. */
const INNER_OUTPUT = /^(.+?)\/dist\/(.+)$/
const FORMAT = /(?:\.(?:esm?|cjs|umd|min|modern|module|browser|node|development|production))+$/

const topOf = (path: string): string => (path.includes('/') ? path.slice(0, path.indexOf('/')) : '')
const folderOfPattern = (pattern: string): string => dirname(pattern.slice(0, pattern.indexOf('*') + 1))
const isSource = (path: string): boolean =>
  /^(?:src|source)\//.test(path) || (TYPED.test(path) && !DECLARATIONS.test(path))

/**
 * The names that an output may have had in the source folder: `esm/a` and `a` for `dist/esm/a.js`. A folder that the
 * subpath names is part of the name. So is, for a wildcard, any folder that is not known to come from the build.
 */
function namesOf(target: string, subpath: string, { outDirs, mainDirs }: Build): string[] {
  const steps = stemOf(target).split('/')
  const isOfBuild = (step: string, index: number): boolean => {
    if ([...outDirs, ...mainDirs].some((one) => `${one}/`.startsWith(`${steps.slice(0, index + 1).join('/')}/`)))
      return true
    if (index > 0 && subpath.split('/').includes(step) && !steps.includes(step, index + 1)) return false
    return BUILT.test(step) || KIND.test(step) || !(subpath.includes('*') || subpath.split('/').includes(step))
  }
  const kept = steps.findIndex((step, index) => index === steps.length - 1 || !isOfBuild(step, index))
  const names = steps.slice(0, kept + 1).map((_, index) => steps.slice(index).join('/'))
  // `index` is the main entry, and is another's only if nothing else was asked for.
  return names.filter((name) => subpath === '.' || name !== 'index' || stemOf(subpath) === './index')
}

/** The sources of a part that is built by itself lie beside its output: `hooks/src/index.ts`. */
function besideOutput(target: string): string[] {
  const [, part, name] = INNER_OUTPUT.exec(stemOf(target)) ?? []
  return part && name ? [`${part}/src/${name.replace(FORMAT, '')}`, `${part}/src/index`].flatMap(scriptsAt) : []
}

/** The sources of what svelte-package wrote. The declarations of `Tag.svelte` are `Tag.svelte.d.ts`. */
function beforePackaging(target: string, { packaging }: Build): string[] {
  if (!packaging || !target.startsWith(packaging.output)) return []
  const path = posix.join(packaging.input, target.slice(packaging.output.length))
  return [path, stemOf(path)].filter((one) => one.endsWith('.svelte')).concat(scriptsAt(stemOf(path)))
}

const isBuiltIn = (path: string, { outDirs }: Build): boolean =>
  BUILT.test(topOf(path)) || INNER_OUTPUT.test(path) || outDirs.some((folder) => path.startsWith(`${folder}/`))

/** Whether declarations outside the build's folders only stand in for built ones. */
function forwardsToBuild(path: string, build: Build): boolean {
  if (!DECLARATIONS.test(path) || build.isInstalled || isBuiltIn(path, build)) return false
  return exportSources(join(build.folder, path), build.tracker).some(
    (from) => from?.startsWith('.') && isBuiltIn(posix.join(path, '..', from), build),
  )
}

/** The declarations that TypeScript gives the importers of a subpath, if the repository holds them. */
export function committedTypes({ imported }: Targets, build: Build): string | undefined {
  const exists = (path: string): boolean =>
    path.includes('*')
      ? imported.includes(path) && !path.startsWith('*') && existsSync(join(build.folder, folderOfPattern(path)))
      : isFile(join(build.folder, path))
  const path = imported.flatMap(triedFor).find((one) => TYPED.test(one) && exists(one))
  if (!path || !DECLARATIONS.test(path) || build.isInstalled) return undefined
  const file = join(build.folder, path)
  // With no .gitignore to ask, the folder's name tells.
  const isGenerated = build.isOutput(file) || (isGitIgnored(file, build.root, build.tracker) ?? isBuiltIn(path, build))
  return isGenerated || forwardsToBuild(path, build) ? undefined : path
}

/** Why a subpath's exports cannot be listed from its declarations, if that is so. */
export function obstacleIn(path: string, subpath: string, build: Build): 'no module' | 'no compiler' | undefined {
  const file = join(build.folder, path)
  if (path.includes('*') || exportSources(file, build.tracker).length > 0) return undefined
  if (!declaredModules(file, build.tracker).includes(importedAs(build.name + subpath.slice(1)))) return 'no module'
  return build.hasCompiler ? undefined : 'no compiler'
}

/** The files that may be the source of a subpath, the surest first. Each may hold a `*`. */
function candidatesFor(subpath: string, targets: Targets, build: Build): string[] {
  const { imported, development } = targets
  const tried = imported.flatMap(triedFor)
  const typed = tried.filter((path) => TYPED.test(path))
  const isBuilt = (path: string): boolean => isBuiltIn(path, build)

  // A bundler names its scripts. Declarations may lie in a folder of their own, such as `dist/types`.
  const scripts = imported.filter((target) => !DECLARATIONS.test(target))
  const outputs = (scripts.length > 0 ? scripts : imported)
    .flatMap((target) => namesOf(target, subpath, build))
    .flatMap((name) => [name, name.replace(FORMAT, '')])
  const bundled = (inputs: Build['inputs']): string[] =>
    outputs.flatMap((output) => inputs.flatMap(([name, path]) => (name === output ? path : [])))
  const compiled = imported.flatMap((target) =>
    build.outDirs
      .filter((folder) => target.startsWith(`${folder}/`))
      .flatMap((folder) => scriptsAt(posix.join(build.rootDir ?? 'src', stemOf(target).slice(folder.length)))),
  )

  const exact = imported.flatMap((target) => namesOf(target, subpath, build))
  const own = subpath === '.' || subpath.startsWith('./*') ? [] : [stemOf(subpath.slice(2))]
  const plain = exact.map((name) => name.replace(FORMAT, '')).filter((name) => subpath === '.' || name !== 'index')
  const names = [...new Set([...exact, ...own, ...plain, ...(subpath === '.' ? ['index', 'main'] : [])])]
  const mirrored = (folders: string[]): string[] =>
    names
      .flatMap((name) => folders.map((folder) => posix.join(folder, name)))
      // A wildcard at the top of the package would take its configs and its tools.
      .filter((stem) => !stem.startsWith('*') && !isBuilt(stem))
      .flatMap(scriptsAt)
  const likely = [
    ...development.filter(isSource),
    ...bundled(build.configured),
    ...imported.flatMap(besideOutput),
    ...mirrored(['src', 'source']),
  ]
  const written = typed.filter((path) => !isBuilt(path))
  // A package that publishes its output folder has `./*.js` for `src/*.ts`, and means none of the other files at its top.
  const isByHand = (path: string): boolean => !path.startsWith('*') && (isSource(path) || !KIND.test(topOf(path)))
  const byHand = written.filter((path) => isByHand(path) && !forwardsToBuild(path, build))
  const sources = [
    ...development.filter((path) => TYPED.test(path) && isSource(path) && !isBuilt(path)),
    ...imported.flatMap((target) => beforePackaging(target, build)),
    ...bundled(build.inputs),
    ...(subpath === '.' && build.onlyInput ? [build.onlyInput] : []),
    ...compiled,
    // Declarations outside the build's folders were written by hand, and are what users see.
    ...byHand,
    ...likely,
  ]
  const types = committedTypes(targets, build)
  const makesTypes = (path: string): boolean =>
    !/\.[cm]?jsx?$/.test(path) && (!DECLARATIONS.test(path) || path === types)

  return [
    // What was installed may ship sources, but not always all of them, nor the settings that they need.
    ...(build.isInstalled ? typed : []),
    // Committed declarations are the API, unless there is TypeScript to make them from. A script may be one platform's stub.
    ...(types && !obstacleIn(types, subpath, build) ? [...sources.filter(makesTypes), types] : []),
    ...sources,
    ...written,
    ...tried.filter((path) => !isBuilt(path)),
    ...mirrored([build.rootDir ?? '', 'lib', '']),
    // What was built comes last: it has lost comments, and may be out of date.
    ...typed,
    ...tried,
  ]
}

/** The source of a subpath without a wildcard. */
export function sourceOf(subpath: string, targets: Targets, build: Build): string | undefined {
  return candidatesFor(subpath, targets, build)
    .map((path) => join(build.folder, path))
    .find((file) => SCRIPT.test(file) && !build.isOutput(file) && isFile(file))
}

/** The scripts below a folder, without hidden folders and the build's output. */
export function scriptsIn(folder: string, build: Build): Walked {
  return walk(join(build.folder, folder), {
    gitignore: false,
    enter: (_, inner) => !build.isOutput(inner) && !basename(inner).startsWith('.'),
    take: (path) => SCRIPT.test(path) && !TEST.test(path),
  })
}

/** The sources of a subpath with a wildcard, by what the `*` stands for, and the folders that were searched. */
export function sourcesOf(
  subpath: string,
  targets: Targets,
  build: Build,
): { files: Map<string, string>; folders: string[] } {
  const listings = new Map<string, Walked>()
  const files = new Map<string, string>()
  let found: string | undefined
  for (const pattern of new Set(candidatesFor(subpath, targets, build))) {
    // The first place that has any file is the source folder. Its other patterns add the other extensions.
    if (!pattern.includes('*') || (found ?? stemOf(pattern)) !== stemOf(pattern)) continue
    const folder = folderOfPattern(pattern)
    const listing = listings.get(folder) ?? scriptsIn(folder, build)
    listings.set(folder, listing)
    const ending = pattern.slice(stemOf(pattern).length)
    for (const file of listing.files.filter((one) => one.slice(stemOf(one).length) === ending)) {
      const star = starIn(relativePath(build.folder, file), pattern)
      if (star && !files.has(star)) files.set(star, file)
    }
    if (files.size > 0) found = stemOf(pattern)
  }
  return { files, folders: [...listings.values()].flatMap(({ folders }) => folders) }
}
