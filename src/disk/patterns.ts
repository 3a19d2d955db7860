import { existsSync, statSync } from 'node:fs'
import { createRequire } from 'node:module'
import { isAbsolute, resolve } from 'node:path'
import type picomatch from 'picomatch'
import { relativePath } from './locations'
import { type Walked, walk } from './walk'

const require = createRequire(import.meta.url)
const globs = (): typeof picomatch => require('picomatch') as typeof picomatch

/** Takes a path from the root, with forward slashes. */
export type PathTest = (path: string) => boolean

/** Whether a pattern takes matches back. `!(a)` is an extended glob, and does not. */
export const isNegated = (pattern: string): boolean => /^!(?!\()/.test(pattern)

/**
 * A pattern from Windows with forward slashes, as `path.join` writes backslashes there. Only a pattern that escapes a
 * closing bracket, as `app/\[id\]` does, keeps the backslashes before its brackets.
 */
export function fromWindowsPattern(pattern: string): string {
  return pattern.replace(/\\[)\]}]/.test(pattern) ? /\\(?![()[\]{}])/g : /\\/g, '/')
}

function fromRoot(pattern: string, root: string): string {
  return (isAbsolute(pattern) ? relativePath(root, pattern) : pattern).replace(/^(?:\.\/)+|\/+$/g, '') || '.'
}

/**
 * A pattern that names a folder takes in all below it. With `anywhere`, one without a slash matches at any depth, as in
 * a `.gitignore`. A leading `**` also reaches files outside the root, and a leading `!` takes matches back.
 */
export function matcher(patterns: string[], root: string, anywhere: boolean): PathTest {
  if (patterns.length === 0) return () => false
  const negated = patterns.filter(isNegated)
  const isTakenBack = matcher(
    negated.map((pattern) => pattern.slice(1)),
    root,
    anywhere,
  )
  const widened = patterns
    .filter((pattern) => !negated.includes(pattern))
    .map((pattern) => (anywhere && !/\/./.test(pattern) ? '**/' : '') + fromRoot(pattern, root))
    .flatMap((pattern) => (pattern === '.' ? ['**'] : [pattern, `${pattern}/**`]))
  const matches = globs()(widened, { dot: true })
  const matchesOutside = globs()(
    widened.filter((pattern) => pattern.startsWith('**')),
    { dot: true },
  )
  return (path) => {
    const isMatch = (widened.length === 0 && !anywhere) || matches(path)
    return (
      (isMatch || (path.startsWith('../') && matchesOutside(path.replace(/^(?:\.\.\/)+/, '')))) && !isTakenBack(path)
    )
  }
}

/** Whether a pattern spells out the extension `md` or `markdown`, alone or among others as in `*.{ts,md}`. */
export function namesMarkdown(pattern: string): boolean {
  return /\.(?:md|markdown)(?:$|[,|})])|\.[@+?]?[{(](?:[^{}()]*[,|])?(?:md|markdown)[,|})]/i.test(pattern)
}

/** The files that one pattern of `sources` names. `wanted` is asked about each absolute path, also of folders. */
export function expand(pattern: string, root: string, wanted: (path: string, isFolder: boolean) => boolean): Walked {
  const relative = fromRoot(pattern, root)
  const literal = existsSync(resolve(root, relative)) ? statSync(resolve(root, relative)) : undefined
  const { base, glob } = literal
    ? { base: relative, glob: literal.isDirectory() ? '**' : '' }
    : globs().scan(relative, { unescape: true })
  const start = resolve(root, base)
  if (!glob)
    return { files: literal && wanted(start, false) ? [start] : [], folders: [resolve(start, '..')], unreadable: [] }
  const matches = globs()(glob)
  const depth = glob.includes('**') ? Infinity : glob.split('/').length
  const entersHidden = /(?:^|[/{,(|])\.[^/]*\//.test(glob)
  return walk(start, {
    gitignore: false,
    bundles: true,
    enter: (path, folder) =>
      path.split('/').length < depth && (entersHidden || !/(?:^|\/)\./.test(path)) && wanted(folder, true),
    take: (path, file) => matches(path) && wanted(file, false),
  })
}
