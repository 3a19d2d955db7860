import { comparePaths } from '../../base/paths'
import { relativePath } from '../../disk/locations'
import { quote } from '../../model/diagnostic'
import type { Unmapped } from './package-entries'
import { stemOf } from './scripts'
import { scriptsIn } from './sources'

const wordsOf = (path: string): string[] =>
  stemOf(path)
    .split(/[^\p{L}\p{N}]+/u)
    .filter((word) => word && word !== 'index')

/** The script whose path has most in common with the entry's, among those that are no entry yet. */
function likeliestSource({ subpath, target = '', build }: Unmapped, taken: Set<string>): string | undefined {
  const wanted = new Set([...wordsOf(subpath), ...wordsOf(target.slice(target.lastIndexOf('/') + 1))])
  const scored = [build.rootDir ?? 'src', 'src', 'source', 'lib']
    .flatMap((folder) => scriptsIn(folder, build).files)
    .filter((file) => !taken.has(file))
    .map((file) => ({ file, words: wordsOf(relativePath(build.folder, file)) }))
    .map((one) => ({ ...one, shared: new Set(one.words.filter((word) => wanted.has(word))).size }))
  return scored.sort(
    (a, b) => b.shared - a.shared || a.words.length - b.words.length || comparePaths(a.file, b.file),
  )[0]?.file
}

/** What to tell the user of an entry without a source. Any file that it names exists. */
export function adviceFor(entry: Unmapped, root: string, taken: Set<string>): string {
  const { name, subpath, target, rejection, build } = entry
  const without = `To do without it, add '!${name}' to entries`
  if (rejection)
    return `the entry ${quote(name)} is left out, as Node rejects ${rejection.cause}. ${build.isInstalled ? '' : 'Correct "exports". '}${without}`
  const file = subpath.includes('*') || build.isInstalled ? undefined : likeliestSource(entry, taken)
  const path = file && relativePath(root, file)
  const remedies = [
    path && `If it is ${path}, add { '${name}': '${path}' } to entries, or --entries ${name}=${path}`,
    target &&
      (build.isInstalled
        ? 'The installed package lacks that file'
        : `${path ? 'Or build' : 'Build'} the package first`),
    !target && !path && 'Name its source file in entries',
    without,
  ]
  const cause = target ? `no source of ${target} was found` : 'the package names no file to import'
  return `the entry ${quote(name)} is left out, as ${cause}. ${remedies.filter(Boolean).join('. ')}`
}
