import { addTo } from '../../base/add-to'
import { comparePaths, folderOf, joinPaths, withoutExtension } from '../../base/paths'

/** The folders around a project's Python files. */
export interface PythonFolders {
  /** The names of the folders that lead to the root, the root's own last. */
  root: string[]
  /** Whether a folder, as a path from the root, has an `__init__.py` or its stub. */
  isPackage(folder: string): boolean
}

/** The dotted names of a project's Python files, and the files that imports lead to. */
export interface PythonPaths {
  nameOf(path: string): string
  /** A module that has a stub is found at its `.py` file. */
  find(module: string, importer: string): string | undefined
}

export const isInit = (path: string): boolean => /(?:^|\/)__init__\.\w+$/.test(path)

/** A module's path without its extension. For a package, that is its folder. */
export const stemOf = (path: string): string => (isInit(path) ? folderOf(path) : withoutExtension(path))

const below = (folder: string, parts: string[]): string => joinPaths(folder, ...parts).replace(/^\.$|\/$/, '')

/** `imported` are the modules that the files import. They show which folders without an `__init__.py` are packages. */
export function createPythonPaths(paths: string[], imported: string[], folders: PythonFolders): PythonPaths {
  const prefixes = new Set(
    imported.flatMap((name) => name.split('.', 20).map((_, at, parts) => parts.slice(0, at + 1).join('.'))),
  )

  function dottedName(stem: string): string {
    const parts = joinPaths(...folders.root, stem)
      .split('/')
      .filter(Boolean)
    const isPackageAt = (at: number): boolean => folders.isPackage(below(stem, Array(parts.length - 1 - at).fill('..')))
    let top = parts.length - 1
    for (let at = top - 1; at >= 0; at--) {
      const isNear = at === top - 1 || at >= folders.root.length
      if ((isNear && isPackageAt(at)) || prefixes.has(parts.slice(at, top + 1).join('.'))) top = at
    }
    return parts.slice(top).join('.')
  }

  const byStem = new Map<string, string>()
  // A package goes before a module of its name, and a module before its stub.
  for (const path of paths.toSorted((a, b) => Number(isInit(b)) - Number(isInit(a)) || comparePaths(a, b)))
    if (!byStem.has(stemOf(path))) byStem.set(stemOf(path), path)
  const names = new Map([...byStem.keys()].map((stem) => [stem, dottedName(stem)]))
  const byName = new Map<string, string[]>()
  for (const [stem, path] of byStem) addTo(byName, names.get(stem) ?? '', path)

  return {
    nameOf: (path) => names.get(stemOf(path)) ?? '',
    find(module, importer) {
      const dots = `${module}x`.search(/[^.]/)
      const parts = module.slice(dots).split('.').filter(Boolean)
      if (dots > 0) return byStem.get(below(folderOf(importer), [...Array(dots - 1).fill('..'), ...parts]))
      // Inside a package, `import types` does not mean the `types.py` beside the importer.
      for (let folder = folderOf(importer); folder; folder = folderOf(folder)) {
        const found = !folders.isPackage(folder) && byStem.get(below(folder, parts))
        if (found) return found
      }
      const [only, another] = byName.get(module) ?? []
      return only && !another ? only : byStem.get(parts.join('/'))
    },
  }
}
