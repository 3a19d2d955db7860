import { basename } from 'node:path'
import { bundleOf, isBundleName } from '../../dialects/applescriptdoc/bundle'
import { isGuide, isReadable } from '../../dialects/read'
import { isInside, packageFolderOf, realPath, relativePath } from '../../disk/locations'
import { expand, isNegated, matcher, namesMarkdown } from '../../disk/patterns'
import { isGeneratedPage, type StartPoint, search, unreadableFolders } from '../../disk/search'
import type { Walked } from '../../disk/walk'
import type { Diagnostic } from '../../model/diagnostic'
import type { Settings } from '../../options'
import { createLocator, type Located } from './module-ids'

/** The files that a bundler lists, a search finds or `sources` names. */
export interface Selected {
  /** By path from the root. Those of the bundler have an `id`. */
  files: Map<string, Located>
  /** The paths of those that get a page of their own. */
  listed: ReadonlySet<string>
  /** In a site by entry, the path of each entry's source, by the name that users import. */
  entries?: Map<string, string>
  /** Says which further files may belong. */
  selector: Selector
  /** Where a new file could belong. */
  folders: string[]
  /** The patterns of `sources` that match nothing. */
  unmatched: string[]
  /** What was guessed or left out in finding the entries, in sentences for the summary. */
  notes?: string[]
  diagnostics: Diagnostic[]
}

/** Applies `include`, `exclude` and `sources`. */
export interface Selector {
  /** The place of any module, whether or not it is to be documented. */
  locate(id: string): Located | undefined
  /** Whether a file belongs to an installed package that is not the project itself, and that `include` does not ask for. */
  isPackage(place: Located): boolean
  /** Whether the patterns let a file in, whatever its kind. */
  isWanted(place: Located): boolean
  /** Whether a module is to be documented. */
  accepts(place: Located): boolean
  /** Whether no `!` pattern of `entries` leaves out the entry of this name. */
  wantsEntry(name: string): boolean
  /** The place of a module that is to be documented. */
  ofModule(id: string): Located | undefined
  select(ids: string[], start: StartPoint | undefined, isOutput: (file: string) => boolean): Selected
  /** A selector for which the installed packages that hold these files are the project's own. */
  owning(files: string[]): Selector
}

/** The patterns of `exclude` are from `excludeBase`, which is the root but for single pages. */
export function createSelector(
  settings: Settings,
  root: string,
  excludeBase = root,
  ownPackages: ReadonlySet<string | undefined> = new Set(),
): Selector {
  const included = matcher(settings.include, root, false)
  const isIncluded = (path: string): boolean => settings.include.length === 0 || included(path)
  const namesPackage = matcher(
    settings.include.filter((pattern) => pattern.includes('node_modules')),
    root,
    false,
  )
  const excluded = matcher(settings.exclude, excludeBase, true)
  const isExcluded = ({ path, file }: Located): boolean =>
    excluded(excludeBase === root ? path : relativePath(excludeBase, file))
  const negated = settings.sources.filter(isNegated)
  const isNoSource = matcher(
    negated.map((pattern) => pattern.slice(1)),
    root,
    false,
  )
  const locateAnew = createLocator(root, (path) => isReadable(path, settings))
  const known = new Map<string, Located | undefined>()

  const modules = new Map<string, Located | undefined>()

  function locate(id: string): Located | undefined {
    if (!known.has(id)) known.set(id, locateAnew(id))
    return known.get(id)
  }

  const roots = [root, realPath(root)]
  function isPackage({ path, file }: Located): boolean {
    if (!file.includes('node_modules')) return false
    const folder = packageFolderOf(file)
    // The root may itself be installed. Its neighbours are then packages, though their paths only start with `../`.
    const isNeighbour = path.startsWith('../') && folder !== undefined && !roots.some((one) => isInside(folder, one))
    return (isNeighbour || /(?:^|\/)node_modules\//.test(path)) && !ownPackages.has(folder) && !namesPackage(path)
  }
  const isWanted = (place: Located): boolean => !isPackage(place) && isIncluded(place.path) && !isExcluded(place)
  const accepts = (place: Located): boolean => isReadable(place.path, settings) && isWanted(place)

  /** A file's path in the site. An AppleScript bundle's script goes by the bundle's path, and its helpers have none. */
  function sourcePath(path: string): string | undefined {
    const isRootBundle = isBundleName(basename(root)) && path.startsWith('Contents/')
    const bundle = bundleOf(isRootBundle ? `${basename(root)}/${path}` : path)
    if (!bundle) return path
    return bundle.isMain ? bundle.path : undefined
  }

  function ofModule(id: string): Located | undefined {
    if (!modules.has(id)) {
      const place = locate(id)
      modules.set(id, place && accepts(place) ? place : undefined)
    }
    return modules.get(id)
  }

  function select(ids: string[], start: StartPoint | undefined, isOutput: (file: string) => boolean): Selected {
    const selected: Omit<Selected, 'listed'> = {
      files: new Map(),
      selector,
      folders: [],
      unmatched: [],
      diagnostics: [],
    }
    const keep = (place: Located): void =>
      void (selected.files.has(place.path) || selected.files.set(place.path, place))
    // Of the ids of one file, such as `A.vue` and `A.vue?type=style`, the one without a query sorts first.
    for (const place of ids.toSorted().map(ofModule)) if (place && !isOutput(place.file)) keep(place)

    const add = (walked: Walked): void => {
      selected.folders = selected.folders.concat(walked.folders)
      selected.diagnostics.push(...unreadableFolders(walked, root))
      for (const file of walked.files) {
        const path = sourcePath(relativePath(root, file))
        if (path) keep({ path, file })
      }
    }
    const wanted =
      (isNamed: (path: string) => boolean, takesGuides = false) =>
      (file: string, isFolder: boolean) => {
        const isSource =
          isFolder || isReadable(file, settings) || (takesGuides && isGuide(file, settings) && !isGeneratedPage(file))
        if (!isSource || isOutput(file)) return false
        const path = relativePath(root, file)
        return !isExcluded({ path, file }) && (isFolder || isNamed(path))
      }
    if (start) add(search(start, wanted(isIncluded)))
    for (const pattern of settings.sources.filter((one) => !negated.includes(one))) {
      const walked = expand(
        pattern,
        root,
        wanted((path) => !isNoSource(path), namesMarkdown(pattern)),
      )
      if (walked.files.length === 0) selected.unmatched.push(pattern)
      add(walked)
    }
    return { ...selected, listed: new Set(selected.files.keys()) }
  }

  function owning(files: string[]): Selector {
    const folders = files.flatMap((file) => [file, realPath(file)]).flatMap((file) => packageFolderOf(file) ?? [])
    return folders.length > 0 ? createSelector(settings, root, excludeBase, new Set(folders)) : selector
  }

  const unwanted = settings.entries.flatMap(({ path }) => (path.startsWith('!') ? path.slice(1) : []))
  const isUnwanted = matcher(unwanted, root, false)
  const wantsEntry = (name: string): boolean => !isUnwanted(name)

  const selector: Selector = { locate, isPackage, isWanted, accepts, wantsEntry, ofModule, select, owning }
  return selector
}
