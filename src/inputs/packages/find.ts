import { existsSync, statSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { compareNaturally } from '../../base/paths'
import { climb, relativePath } from '../../disk/locations'
import { expand, matcher } from '../../disk/patterns'
import { textIn } from '../../disk/reading'
import { type Diagnostic, diagnostic } from '../../model/diagnostic'
import type { Settings } from '../../options'
import { adviceFor } from './advice'
import { importedAs } from './names'
import { type EntrySearch, entriesOf, type Unmapped } from './package-entries'
import { isInstalled, type Package, readPackage } from './package-json'
import { SCRIPT } from './scripts'
import { packagesBeside, workspaceAt } from './workspace'

/** The entry points that the option `entries` stands for. */
export interface FoundEntries {
  /** Each one's source, by its package's name and its subpath. A package's main entry comes before its others. */
  files: Map<string, string>
  /** Where a new file could be an entry. */
  folders: string[]
  diagnostics: Diagnostic[]
  /** What was guessed or left out, in sentences for the summary. */
  notes: string[]
  /** The source behind each specifier that the workspace's other packages offer. The first call does the search. */
  siblings(): Map<string, string>
}

const NAME_THEM = 'name the source files in entries instead'

const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory()
const packageAround = (folder: string): string => climb(folder, (one) => !existsSync(join(one, 'package.json')))

/** The package in a folder, if it has one that can be read. */
function readable(folder: string, { tracker }: EntrySearch): Package | undefined {
  const facts = readPackage(folder, tracker)
  return facts && !('problem' in facts) ? facts : undefined
}

function findSiblings(search: EntrySearch): Map<string, string> {
  if (isInstalled(search.root)) return new Map()
  const own = existsSync(join(search.root, 'pnpm-workspace.yaml')) ? search.root : packageAround(search.root)
  return new Map(
    packagesBeside(own, search.tracker).flatMap((folder) => {
      const facts = readable(folder, search)
      if (!facts?.hasName) return []
      const subpaths = new Map([...facts.subpaths, ...facts.localSubpaths])
      const { files } = entriesOf({ ...facts, subpaths }, { ...search, inputs: [] }, () => true)
      return [...files].map(([name, file]) => [importedAs(name), file] as const)
    }),
  )
}

export function findEntries(entries: Settings['entries'], search: EntrySearch): FoundEntries {
  const { root, tracker } = search
  let siblings: Map<string, string> | undefined
  const found: FoundEntries = {
    files: new Map(),
    folders: [],
    diagnostics: [],
    notes: [],
    siblings: () => (siblings ??= findSiblings(search)),
  }
  const unmapped: Unmapped[] = []
  const given = new Set(entries.map(({ name }) => name))
  const negated = entries.flatMap(({ path }) => (path.startsWith('!') ? path.slice(1) : []))
  /** A pattern with a `!` leaves out folders and files by their paths, and entries by their names. */
  const isLeftOut = matcher(negated, root, false)
  const isWanted = (name: string): boolean => !given.has(name) && !isLeftOut(name)

  function report(severity: Diagnostic['severity'], file: string, message: string, line = 1): void {
    found.diagnostics.push(diagnostic(severity, relativePath(root, file), { line }, message))
  }

  function packageIn(folder: string, severity: Diagnostic['severity']): Package | undefined {
    const facts = readPackage(folder, tracker)
    if (facts && !('problem' in facts)) return facts
    const cause = facts ? `cannot read the package: ${facts.problem}` : 'there is no such file'
    report(severity, join(folder, 'package.json'), `${cause}; ${NAME_THEM}`)
    return undefined
  }

  /** Gives the number of the package's entries. Those without a source count, and are reported, if they are `expected`. */
  function addPackage(facts: Package, expected = !facts.offersNothing): number {
    const mapped = entriesOf(facts, search, isWanted)
    for (const [name, file] of mapped.files) if (!found.files.has(name)) found.files.set(name, file)
    found.folders.push(...mapped.folders)
    found.notes.push(...mapped.notes)
    if (expected) unmapped.push(...mapped.unmapped)
    return mapped.files.size + (expected ? mapped.unmapped.length : 0)
  }

  /** The packages in some folders that can be imported at all. */
  function librariesIn(folders: string[], severity: Diagnostic['severity']): Package[] {
    return folders
      .flatMap((folder) => packageIn(folder, severity) ?? [])
      .filter(({ isProgram, offersNothing }) => !(isProgram && offersNothing))
  }

  /** A folder stands for its package and, at the root of a workspace, for the packages that it lists. */
  function addFolder(folder: string): void {
    const workspace = workspaceAt(folder, tracker)
    const manifest = join(folder, 'package.json')
    found.folders.push(...(workspace?.folders ?? []))
    if (workspace?.problem && workspace.file !== manifest) {
      report('error', workspace.file, `cannot read the workspace: ${workspace.problem.cause}`, workspace.problem.line)
      return
    }
    if (!workspace?.members.length) {
      const facts = packageIn(folder, 'error')
      if (!facts || addPackage(facts, !(facts.offersNothing && (facts.isProgram || workspace))) > 0) return
      const cause = workspace ? `${basename(workspace.file)} lists no package that exists` : 'it exports no script'
      if (entries.length === 1) report('error', manifest, `the package has no entry: ${cause}; ${NAME_THEM}`)
      return
    }
    const own = readable(folder, search)
    const folders = workspace.members.filter((member) => !isLeftOut(relativePath(root, member)))
    const members = librariesIn(folders, 'warning').filter(({ hasName }) => hasName)
    const addAll = (all: Package[]): number => all.reduce((count, one) => count + addPackage(one), 0)
    const isLibrary = own && !(own.offersNothing && (own.isPrivate || own.isProgram))
    const ofRoot = isLibrary ? addPackage(own, !own.isPrivate && !own.offersNothing) : 0
    const ofPublic = addAll(members.filter(({ isPrivate }) => !isPrivate))
    // A workspace that publishes nothing is documented for its own developers.
    if (ofRoot + ofPublic === 0 && addAll(members.filter(({ isPrivate }) => isPrivate)) === 0 && entries.length === 1)
      report('error', workspace.file, `no package of the workspace exports a script; ${NAME_THEM}`)
  }

  /** A file goes by the name that its package gives it, or else by the package's name and its own. */
  function addFile(file: string): void {
    const facts = readable(packageAround(dirname(file)), search)
    const mapped = facts ? [...entriesOf(facts, search, isWanted).files] : []
    const [known] = mapped.find(([, source]) => source === file) ?? []
    const own = relativePath(facts?.folder ?? root, file)
      .replace(/^(?:\.\.\/)*(?:src|source|lib)\/|(?:\.d)?\.\w+$/g, '')
      .replace(/(?:^|\/)(?:index|main)$/, '')
    const name = known ?? [facts?.name ?? basename(root), own].filter(Boolean).join('/')
    found.files.set(found.files.has(name) && found.files.get(name) !== file ? relativePath(root, file) : name, file)
  }

  function addMatches(pattern: string): boolean {
    const wanted = (one: string): boolean => !search.isOutput(one) && !isLeftOut(relativePath(root, one))
    const [packages, sources] = [expand(`${pattern}/package.json`, root, wanted), expand(pattern, root, wanted)]
    const folders = packages.files.sort(compareNaturally).map(dirname)
    const files = folders.length > 0 ? [] : sources.files.filter((file) => SCRIPT.test(file))
    found.folders.push(...packages.folders, ...sources.folders)
    for (const facts of librariesIn(folders, 'error')) if (!facts.isPrivate) addPackage(facts)
    for (const file of files.sort(compareNaturally)) addFile(file)
    return folders.length + files.length > 0
  }

  for (const { name, path } of entries.filter((one) => !one.path.startsWith('!'))) {
    const target = resolve(root, path)
    if (name === undefined && isFolder(target)) addFolder(target)
    else if (existsSync(target) && !isFolder(target))
      name === undefined ? addFile(target) : found.files.set(name, target)
    else if (name !== undefined || !addMatches(path))
      report('error', target, 'entries names this, but it is no package and no source file')
  }

  const taken = new Set(found.files.values())
  for (const entry of unmapped.filter(({ name }) => !found.files.has(name))) {
    const manifest = join(entry.build.folder, 'package.json')
    const lines = textIn(tracker.read(manifest))?.split('\n') ?? []
    const start = entry.rejection ? lines.findIndex((one) => one.includes('"exports"')) : 0
    const text = entry.rejection ? JSON.stringify(entry.target) : (entry.target ?? '')
    const line =
      1 +
      Math.max(
        start,
        lines.findIndex((one, index) => index >= start && one.includes(text)),
      )
    // With no entry at all there is no site to build.
    report(taken.size > 0 ? 'warning' : 'error', manifest, adviceFor(entry, root, taken), line || 1)
  }
  return found
}
