// A pattern such as "./*" matches every source file, but a bundler writes a script only for each of its inputs. Nobody
// can import the files that it has merged into those.
import { dirname, join } from 'node:path'
import { relativePath } from '../../disk/locations'
import { allInputs, keepsModules } from './bundler-configs'
import type { Package, Targets } from './package-json'
import { DECLARATIONS, isFile, stemOf, triedFor } from './scripts'
import type { Build } from './sources'
import { declaresValues, exportSources, specifiersIn } from './syntax'

const BUILD_SCRIPT = /^(?:pre|post)?(?:build|bundle|compile|dist)\b|^prepa(?:re|ck)$|^prepublish/
const BUNDLER =
  /(?:^|\s)(?:rollup|rolldown|esbuild|tsup(?:-node)?|tsdown|microbundle|webpack|rspack|vite|bun build)(?:\s|$)/
/** A command that writes a script for each source file. */
const FILE_BY_FILE =
  /(?:^|\s)(?:tsc|tsgo|babel|swc|svelte-package|mkdist|unbuild|tshy)(?!\S)(?!.*--(?:noEmit|emitDeclarationOnly))|--(?:preserveModules|unbundle)/

/** Whether a word of a command names a source: `src/a/b.ts`, or `a_b` at the end of a flag such as `--config-a_b`. */
function names(word: string, star: string, path: string): boolean {
  const text = word.replace(/^["']|["']$/g, '')
  if (!text.startsWith('-')) return text.replace(/^\.\//, '') === path
  return (
    text.endsWith(`=${path}`) || /^--\w+[-=](.+)/.exec(text)?.[1]?.replaceAll('_', '/') === star.replaceAll('_', '/')
  )
}

/** The sources that a package's bundler takes as inputs. None if they cannot all be known, or if each file is built. */
function inputsAmong(matches: Map<string, string>, { scripts }: Package, build: Build): string[] {
  const { folder, tracker } = build
  const commands = [...scripts].flatMap(([name, text]) => (BUILD_SCRIPT.test(name) ? text.split(/[&|;]+/) : []))
  if (commands.some((one) => FILE_BY_FILE.test(one)) || keepsModules(folder, tracker)) return []
  const words = commands.filter((one) => BUNDLER.test(one)).flatMap((one) => one.split(/\s+/))
  if (words.some((one) => /[*$]/.test(one))) return []
  const named = [...matches]
    .filter(([star, file]) => words.some((word) => names(word, star, relativePath(folder, file))))
    .map(([, file]) => file)
  const configured = allInputs(folder, tracker)
  if (configured) return [...named, ...configured.map((path) => join(folder, path))]
  // A config that computes its inputs may have more. Commands that each name one are taken to name them all.
  return named.filter((file) => !stemOf(file).endsWith('index')).length > 1 ? named : []
}

/** Some files, and all that they reach by relative imports. */
function reachedFrom(files: string[], { tracker }: Build): Set<string> {
  const reached = new Set(files)
  for (const file of reached)
    for (const specifier of specifiersIn(file, tracker).filter((one) => one.startsWith('.'))) {
      const imported = triedFor(specifier)
        .map((path) => join(dirname(file), path))
        .find(isFile)
      if (imported) reached.add(imported)
    }
  return reached
}

/**
 * The matches of a pattern for which the package has no script of their own, by what the `*` stands for. `others` are the
 * sources of the subpaths without a pattern.
 */
export function withoutScript(
  matches: Map<string, string>,
  { imported }: Targets,
  others: string[],
  facts: Package,
  build: Build,
): string[] {
  const scripts = imported.filter((target) => !DECLARATIONS.test(target))
  if (scripts.length === 0) return []
  const pathsOf = (star: string, targets: string[]): string[] =>
    targets.map((target) => join(build.folder, target.split('*').join(star)))
  const unbuilt = [...matches].filter(([star]) => !pathsOf(star, scripts).some(isFile))
  // Declarations of types alone need no script. One that declares a value shows that its script was merged away.
  if (build.isInstalled)
    return unbuilt.length < matches.size && unbuilt.some(([, file]) => declaresValues(file, build.tracker))
      ? unbuilt.map(([star]) => star)
      : []
  const inputs = unbuilt.length > 0 ? inputsAmong(matches, facts, build) : []
  // With no input of its own, the pattern is for files that something else builds.
  const hasInput = [...matches.values()].some((file) => inputs.includes(file) && !others.includes(file))
  const merged = reachedFrom(hasInput ? [...inputs, ...others] : [], build)
  // A file such as `src/env.d.ts` tells the compiler of globals, and nothing is built from it.
  const isAmbient = (star: string, file: string): boolean =>
    DECLARATIONS.test(file) &&
    !pathsOf(star, imported).includes(file) &&
    exportSources(file, build.tracker).length === 0
  return unbuilt
    .filter(([star, file]) => isAmbient(star, file) || (merged.has(file) && !inputs.includes(file)))
    .map(([star]) => star)
}
