import { existsSync, statSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { compareNaturally } from '../base/paths'
import { climb, relativePath } from '../disk/locations'
import { expand, matcher } from '../disk/patterns'
import type { Tracker } from '../disk/tracker'
import { type Diagnostic, diagnostic, quote } from '../model/diagnostic'
import type { Settings } from '../options'
import { decode } from '../source/decode'
import { type Package, readPackage } from './package-json'
import { type Build, isCode, sourceOf, sourcesOf } from './sources'
import { readTsconfig } from './tsconfig'

/** The entry points that the option `entries` stands for. */
export interface FoundEntries {
  /** Each one's source, by the name that users import. A package's main entry comes before its others. */
  files: Map<string, string>
  /** Where a new file could be an entry. */
  folders: string[]
  diagnostics: Diagnostic[]
}

/** What finding entries needs besides the option. */
export interface EntrySearch extends Pick<Build, 'inputs' | 'isOutput'> {
  root: string
  tracker: Tracker
}

const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory()

/** Whether a wildcard's subpath belongs to a more specific key of `exports`, which may also block it. */
function isOverridden(subpath: string, pattern: string, { subpaths }: Package): boolean {
  return [...subpaths.keys()].some((key) => {
    const [before = '', after] = key.split('*')
    if (after === undefined) return key === subpath
    return before.length > pattern.indexOf('*') && subpath.startsWith(before) && subpath.endsWith(after)
  })
}

export function findEntries(entries: Settings['entries'], search: EntrySearch): FoundEntries {
  const { root, tracker } = search
  const found: FoundEntries = { files: new Map(), folders: [], diagnostics: [] }
  const given = new Set(entries.map(({ name }) => name))
  const negated = entries.flatMap(({ path }) => (path.startsWith('!') ? path.slice(1) : []))
  /** A pattern with a `!` leaves out folders and files by their paths, and entries by their names. */
  const isLeftOut = matcher(negated, root, false)

  function fail(file: string, message: string, written?: string): void {
    const reading = written ? tracker.read(file) : undefined
    const lines = reading && 'bytes' in reading ? (decode(reading.bytes)?.text.split('\n') ?? []) : []
    const line = Math.max(1, 1 + lines.findIndex((one) => one.includes(written ?? '')))
    found.diagnostics.push(diagnostic('error', relativePath(root, file), { line }, message))
  }

  /** A package's entries by name. `onMissing` hears of each subpath that has no source. */
  function entriesOf(
    folder: string,
    facts: Package,
    onMissing?: (name: string, target: string) => void,
  ): Map<string, string> {
    const build: Build = { ...search, folder, ...readTsconfig(folder, tracker) }
    const nameOf = (subpath: string): string => (facts.name ?? basename(folder)) + subpath.slice(1)
    const files: [string, string][] = []
    for (const [subpath, all] of facts.subpaths) {
      const targets = all.filter(isCode)
      if (!targets[0] || given.has(nameOf(subpath)) || isLeftOut(nameOf(subpath))) continue
      if (!subpath.includes('*')) {
        const file = sourceOf(subpath, targets, build)
        if (file) files.push([nameOf(subpath), file])
        else onMissing?.(nameOf(subpath), targets[0])
        continue
      }
      // A pattern such as "./*": "./*" opens every file, and offers no entry in particular.
      const matched = targets.every((target) => target.endsWith('*')) ? undefined : sourcesOf(subpath, targets, build)
      found.folders.push(...(matched?.folders ?? []))
      for (const [star, file] of matched?.files ?? []) {
        const own = subpath.replace('*', () => star)
        if (!isOverridden(own, subpath, facts) && !isLeftOut(nameOf(own))) files.push([nameOf(own), file])
      }
    }
    return new Map(files.sort(([a], [b]) => compareNaturally(a, b)))
  }

  function addPackage(folder: string, isNamed: boolean): void {
    const facts = readPackage(folder, tracker)
    const manifest = join(folder, 'package.json')
    if (!facts || 'problem' in facts) {
      const cause = facts ? `cannot read the package: ${facts.problem}` : 'there is no such file'
      fail(manifest, `${cause}; name the sources instead, as in entries: { 'my-package': 'src/index.ts' }`)
    } else if (isNamed || !facts.isPrivate) {
      const files = entriesOf(folder, facts, (name, target) => {
        const example = relativePath(
          root,
          join(folder, 'src', `${name.slice((facts.name ?? basename(folder)).length + 1) || 'index'}.ts`),
        )
        const line = `entries: ['${relativePath(root, folder) || '.'}', { '${name}': '${example}' }], or --entries ${name}=${example}`
        fail(
          manifest,
          `the source of the entry ${quote(name)} (${target}) was not found; name it, as in ${line}`,
          target,
        )
      })
      for (const [name, file] of files) if (!found.files.has(name)) found.files.set(name, file)
    }
  }

  /** A file goes by the name that its package gives it, or else by the package's name and its own. */
  function addFile(file: string): void {
    const folder = climb(dirname(file), (one) => !existsSync(join(one, 'package.json')))
    const read = readPackage(folder, tracker)
    const facts = read && !('problem' in read) ? read : undefined
    const [known] = (facts && [...entriesOf(folder, facts)].find(([, source]) => source === file)) ?? []
    const base = facts ? folder : root
    const own = relativePath(base, file)
      .replace(/^(?:\.\.\/)*(?:src|source|lib)\/|(?:\.d)?\.\w+$/g, '')
      .replace(/(?:^|\/)(?:index|main)$/, '')
    const name = known ?? [facts?.name ?? basename(base), own].filter(Boolean).join('/')
    found.files.set(found.files.has(name) && found.files.get(name) !== file ? relativePath(root, file) : name, file)
  }

  for (const { name, path } of entries.filter((one) => !one.path.startsWith('!'))) {
    const target = resolve(root, path)
    if (name === undefined && isFolder(target)) addPackage(target, true)
    else if (existsSync(target) && !isFolder(target))
      name === undefined ? addFile(target) : found.files.set(name, target)
    else {
      const wanted = (one: string): boolean => !search.isOutput(one) && !isLeftOut(relativePath(root, one))
      const [packages, sources] = [`${path}/package.json`, path].map((pattern) => expand(pattern, root, wanted))
      const manifests = name === undefined ? (packages?.files ?? []) : []
      const files =
        name === undefined && manifests.length === 0
          ? (sources?.files.filter((one) => /\.\w+$/.test(one) && isCode(one)) ?? [])
          : []
      found.folders.push(...(packages?.folders ?? []), ...(sources?.folders ?? []))
      for (const manifest of manifests.sort(compareNaturally)) addPackage(dirname(manifest), false)
      for (const file of files.sort(compareNaturally)) addFile(file)
      if (manifests.length + files.length === 0)
        fail(target, 'entries names this, but it is no package and no source file')
    }
  }
  return found
}
