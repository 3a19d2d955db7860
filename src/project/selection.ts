import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { isReadable } from '../dialects/read'
import { filesOfModule, isInside, realPath, relativePath } from '../disk/locations'
import { expand, matcher } from '../disk/patterns'
import { type StartPoint, search, unreadableFolders } from '../disk/search'
import type { Walked } from '../disk/walk'
import type { Diagnostic } from '../model/diagnostic'
import type { Settings } from '../options'

/** The files that belong to a site. */
export interface Selected {
  /** Absolute paths, by path from the root. */
  files: Map<string, string>
  /** Those that no bundler knows. */
  outsideGraph: string[]
  /** Where a new file could belong. */
  folders: string[]
  /** The patterns of `sources` that match nothing. */
  unmatched: string[]
  diagnostics: Diagnostic[]
}

export interface Selector {
  /** The file of a module that is to be documented. */
  ofModule(id: string): { path: string; file: string } | undefined
  select(modules: Iterable<string>, start: StartPoint | undefined, isOutput: (file: string) => boolean): Selected
}

/** Applies `include`, `exclude` and `sources`. */
export function createSelector(settings: Settings, root: string): Selector {
  const realRoot = realPath(root)
  const included = matcher(settings.include, root, false)
  const isIncluded = (path: string): boolean => settings.include.length === 0 || included(path)
  const namesPackage = matcher(
    settings.include.filter((pattern) => pattern.includes('node_modules')),
    root,
    false,
  )
  const negated = settings.sources.filter((pattern) => /^!(?!\()/.test(pattern))
  const isExcluded = matcher(settings.exclude, root, true)
  const isNoSource = matcher(
    negated.map((pattern) => pattern.slice(1)),
    root,
    false,
  )
  const known = new Map<string, ReturnType<Selector['ofModule']>>()

  function locate(id: string): ReturnType<Selector['ofModule']> {
    const candidates = filesOfModule(id).filter((file) => isReadable(file, settings))
    const named = (candidates.length > 1 && candidates.find((file) => existsSync(file))) || candidates[0]
    if (!named) return undefined
    // Bundlers resolve symbolic links, also those in the root's own path.
    const base = realRoot === root || isInside(root, named) ? root : realRoot
    const path = relativePath(base, named)
    const isPackage = /(?:^|\/)node_modules\//.test(path) && !namesPackage(path)
    if (isPackage || !isIncluded(path) || isExcluded(path)) return undefined
    return { path, file: resolve(base, path) }
  }

  const ofModule: Selector['ofModule'] = (id) => {
    if (!known.has(id)) known.set(id, locate(id))
    return known.get(id)
  }

  return {
    ofModule,
    select(modules, start, isOutput) {
      const selected: Selected = { files: new Map(), outsideGraph: [], folders: [], unmatched: [], diagnostics: [] }
      for (const id of modules) {
        const module = ofModule(id)
        if (module && !isOutput(module.file)) selected.files.set(module.path, module.file)
      }
      const add = (walked: Walked): void => {
        selected.folders = selected.folders.concat(walked.folders)
        selected.diagnostics.push(...unreadableFolders(walked, root))
        for (const file of walked.files) {
          const path = relativePath(root, file)
          if (!selected.files.has(path)) selected.outsideGraph.push(file)
          selected.files.set(path, file)
        }
      }
      const wanted = (file: string, isFolder: boolean, accepts: (path: string) => boolean): boolean => {
        if (!(isFolder || isReadable(file, settings)) || isOutput(file)) return false
        const path = relativePath(root, file)
        return !isExcluded(path) && (isFolder || accepts(path))
      }
      if (start) add(search(start, (file, isFolder) => wanted(file, isFolder, isIncluded)))
      for (const pattern of settings.sources.filter((one) => !negated.includes(one))) {
        const walked = expand(pattern, root, (file, isFolder) => wanted(file, isFolder, (path) => !isNoSource(path)))
        if (walked.files.length === 0) selected.unmatched.push(pattern)
        add(walked)
      }
      return selected
    },
  }
}
