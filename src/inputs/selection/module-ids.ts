import { existsSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { extensionOf } from '../../base/paths'
import {
  commonFolder,
  isInside,
  isWindowsPath,
  nativePath,
  realPath,
  relativePath,
  withSlashes,
} from '../../disk/locations'
import { shortHash } from '../../model/anchors'

/** A module's place in the project. */
export interface Located {
  /** From the root, with forward slashes. A module with a virtual id is under `virtual/`. */
  path: string
  /** Its absolute path. For a module that exists only in memory, nothing is there on the disk. */
  file: string
  /** The bundler's id for it, if a bundler knows it. */
  id?: string
}

/** The runtime code that bundlers and their usual plugins add. Its comments are not the project's. */
const HELPER =
  /^(?:\/?@?vite[/:]|__vite|rolldown[/:]|commonjs|plugin-vue:|\/@react-refresh|@oxc-project|rollupPluginBabel|tslib\b|polyfill-node)|[?&]commonjs-/

/** The files that a module's id may name, the likeliest first: a `?` or `#` starts a query, unless it is in the name. */
function filesOf(id: string): string[] {
  if (id.includes('\0') || !(id.startsWith('/') || isWindowsPath(id))) return []
  return [...[...id.matchAll(/[?#]/g)].map((cut) => id.slice(0, cut.index)), id]
}

/** Gives a function that finds the place of a module's id. `isReadable` says whether a dialect reads such a file. */
export function createLocator(
  root: string,
  isReadable: (path: string) => boolean,
): (id: string) => Located | undefined {
  const realRoot = realPath(root)
  const isWindows = isWindowsPath(root)

  /** On Windows, an id may spell the root with either slash and in either case. */
  function withoutRoot(name: string): string {
    if (!isWindows) return name.replaceAll(realRoot, '').replaceAll(root, '')
    const roots = [realRoot, root].map((one) => withSlashes(one).replace(/[$()*+.?[\]^{|}]/g, '\\$&'))
    return name.replaceAll('\\', '/').replace(new RegExp(roots.join('|'), 'gi'), '')
  }

  /** The path has nothing of this machine in it, and an extension that says how to read the text. */
  function locateVirtual(id: string): Located | undefined {
    const name = id.replaceAll('\0', '')
    // An id such as `\0/app/a.js?proxy` wraps a real file, which is a module of its own.
    if (HELPER.test(name) || filesOf(name).some(existsSync)) return undefined
    const plain = withoutRoot(name)
    const [, stem = '', query] = /^(data(?=:)|[^?#]*)(.*)$/s.exec(plain) ?? []
    const parts = stem.split(/[:/\\]/).filter((part, index) => /[^.]/.test(part) && (index > 0 || part !== 'virtual'))
    const base = ['virtual', ...parts].join('/')
    const extension = isReadable(base) ? base.slice(base.lastIndexOf('.')) : ''
    const mark = query || existsSync(resolve(root, extension ? base : `${base}.js`)) ? `-${shortHash(plain)}` : ''
    const path = base.slice(0, base.length - extension.length) + mark + (extension || '.js')
    return { path, file: resolve(root, path), id }
  }

  return (id) => {
    // webpack escapes a `#` or `?` in a name with a zero byte.
    const candidates = filesOf(id.replace(/(?<=.)\0(?=[#?])/g, ''))
    const found = (candidates.length > 1 && candidates.find(existsSync)) || candidates.find(isReadable) || candidates[0]
    if (!found) return locateVirtual(id)
    const named = nativePath(root, found)
    // Nearly every module is a file below the root, whose path needs no more work.
    const below = named.startsWith(`${root}/`) ? named.slice(root.length + 1) : ''
    if (extensionOf(below) && !/(?:^|\/)\.{0,2}\/|\\/.test(below)) return { path: below, file: named, id }
    // Bundlers resolve symbolic links, also those in the root's own path.
    const base = realRoot === root || isInside(root, named) ? root : realRoot
    const shared = commonFolder(base, named)
    // Vite's plugins use ids such as `/@icons/home`, which only look like paths.
    const isNear = isWindows ? isWindowsPath(named) : shared === base || shared !== dirname(shared)
    const isFileLike = isNear && extensionOf(withSlashes(named)) !== ''
    if (!isFileLike && !existsSync(named)) return locateVirtual(id)
    return { path: relativePath(base, named), file: named, id }
  }
}
