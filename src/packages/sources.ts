import { existsSync, statSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { isInside, relativePath } from '../disk/locations'
import { walk } from '../disk/walk'

/** What is known of how a package is built. Paths are absolute, or from the package's folder. */
export interface Build {
  folder: string
  /** The bundler's entry points: the name of each one's output, without an extension, and its file. */
  inputs: [name: string, file: string][]
  /** The tsconfig's `outDir` and `declarationDir`, from the package's folder. */
  outDirs: string[]
  /** The tsconfig's `rootDir`, from the package's folder. */
  rootDir?: string
  isOutput(file: string): boolean
}

const SCRIPT = /(?:\.d)?\.(?:[cm]?[jt]s|[jt]sx|vue|svelte)$/
const DECLARATIONS = /\.d\.[cm]?ts$/
const ENDINGS = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs', '.vue', '.svelte', '.d.ts']
const SOURCE_FOLDERS = ['src', 'source', 'lib', '']
const BUILT = /^\.?(?:dist|build|out|output|esm?|cjs|umd|browser|_\w+)(?:[-_.]\w+|\d*)\//
const FORMAT = /(?:\.(?:esm?|cjs|umd|min|modern|module|browser|node|development|production))+$/
const TEST = /\.(?:test|spec|test-d|stories|bench)\.|(?:^|\/)__\w+__\//

/** Whether a target of `exports` is code, as opposed to a stylesheet or the package.json. */
export const isCode = (target: string): boolean => SCRIPT.test(target) || !/\.\w+$/.test(target)

const isFile = (file: string): boolean => existsSync(file) && statSync(file).isFile()
const stemOf = (target: string): string => target.replace(SCRIPT, '').replace(FORMAT, '')

/** A path without one, two or more of its first folders: `dist/esm/a` gives `esm/a` and `a`. */
function tailsOf(path: string): string[] {
  const names = path.split('/')
  return names.slice(1).map((_, index) => names.slice(index + 1).join('/'))
}

/**
 * The files that may be the source of a subpath, the likeliest first. Each may hold a `*`. A file that was built comes
 * last: it has lost comments, and may be out of date.
 */
function candidatesFor(subpath: string, targets: string[], build: Build): string[] {
  const isBuilt = (target: string): boolean =>
    BUILT.test(target) || /^lib\//.test(target) || build.outDirs.some((folder) => target.startsWith(`${folder}/`))
  const written = targets.filter((target) => !isBuilt(target))
  const stems = targets.map(stemOf)
  const own = subpath.slice(2)
  const inputs = build.inputs.filter(([, file]) => isInside(build.folder, file) && SCRIPT.test(file))
  // `dist/a/index.js` must not fall back to `index`, which is another entry.
  const isOwn = (tail: string): boolean => !own || tail !== 'index'
  // A bundler names its scripts. Declarations may lie in a folder of their own, such as `dist/types`.
  const scripts = targets.filter((target) => !DECLARATIONS.test(target))
  const outputs = (scripts.length > 0 ? scripts : targets).map(stemOf).flatMap(tailsOf).filter(isOwn)
  const named = outputs.flatMap((output) => inputs.filter(([name]) => name === output))
  const lone = !own && inputs.length === 1 ? inputs : []
  const configured = stems.flatMap((stem) =>
    build.outDirs.flatMap((folder) =>
      stem.startsWith(`${folder}/`) ? join(build.rootDir ?? 'src', stem.slice(folder.length)) : [],
    ),
  )
  const tails = stems.flatMap((stem) => [stem, ...tailsOf(stem)]).filter(isOwn)
  const usual = [...tails.filter((tail) => !BUILT.test(tail)), ...(own ? [stemOf(own)] : ['index', 'main'])].flatMap(
    (tail) => SOURCE_FOLDERS.map((folder) => join(folder, tail)),
  )
  const withEndings = (all: string[]): string[] =>
    all.flatMap((stem) => [stem, `${stem}/index`].flatMap((one) => ENDINGS.map((ending) => one + ending)))
  const [inSource, elsewhere] = [true, false].map((wanted) =>
    usual.filter((stem) => /^(?:src|source)[\\/]/.test(stem) === wanted),
  )
  return [
    ...written.filter((target) => /\.[cm]?tsx?$/.test(target) && !DECLARATIONS.test(target)),
    ...[...named, ...lone].map(([, file]) => relativePath(build.folder, file)),
    ...withEndings(configured),
    // Declarations beside no source of their name were written by hand, and are what users see.
    ...written.filter((target) => DECLARATIONS.test(target) && !/^types\//.test(target)),
    ...withEndings(inSource ?? []),
    ...targets.filter((target) => DECLARATIONS.test(target) && !BUILT.test(target)),
    ...written.filter((target) => SCRIPT.test(target)),
    ...withEndings(elsewhere ?? []),
    ...targets.filter((target) => DECLARATIONS.test(target)),
    // Of what was built, the declarations beside a script have its types and its comments.
    ...scripts.map((target) => target.replace(/\.([cm]?)js$/, '.d.$1ts')),
    ...scripts,
  ].map((path) => path.replaceAll('\\', '/'))
}

/** The source of a subpath without a wildcard. */
export function sourceOf(subpath: string, targets: string[], build: Build): string | undefined {
  return candidatesFor(subpath, targets, build)
    .map((path) => join(build.folder, path))
    .find((file) => SCRIPT.test(file) && !build.isOutput(file) && isFile(file))
}

/** The sources of a subpath with a wildcard, by what the `*` stands for, and the folders that were searched. */
export function sourcesOf(
  subpath: string,
  targets: string[],
  build: Build,
): { files: Map<string, string>; folders: string[] } {
  const listings = new Map<string, ReturnType<typeof walk>>()
  const files = new Map<string, string>()
  let found: string | undefined
  for (const pattern of new Set(candidatesFor(subpath, targets, build))) {
    const [before = '', after = ''] = pattern.split('*')
    // The first place that has any file is the source folder. Its other patterns add the other extensions.
    if (!pattern.includes('*') || (found ?? stemOf(pattern)) !== stemOf(pattern)) continue
    const folder = join(build.folder, dirname(`${before}x`))
    const listing =
      listings.get(folder) ??
      walk(folder, {
        gitignore: false,
        enter: (_, inner) => !build.isOutput(inner) && !basename(inner).startsWith('.'),
        take: () => true,
      })
    listings.set(folder, listing)
    for (const file of listing.files) {
      const path = relativePath(build.folder, file)
      const star = path.slice(before.length, path.length - after.length)
      const isMatch = path.startsWith(before) && path.endsWith(after) && star !== '' && !star.endsWith('.d')
      if (isMatch && SCRIPT.test(path) && !TEST.test(path) && !files.has(star)) files.set(star, file)
    }
    if (files.size > 0) found = stemOf(pattern)
  }
  return { files, folders: [...listings.values()].flatMap(({ folders }) => folders) }
}
