// An absolute path is kept in the system's own form, as `resolve` gives it. A path from the root has forward slashes.
import { realpathSync } from 'node:fs'
import { dirname, posix, resolve, win32 } from 'node:path'

/** Whether a path starts with a drive or a network share. Vite and TypeScript write a share as `//server/share`. */
export const isWindowsPath = (path: string): boolean =>
  /^(?:[a-z]:[\\/]|\\\\)/i.test(path) || (process.platform === 'win32' && /^\/\/[^/]/.test(path))

/** An absolute path as Vite and TypeScript write it. Elsewhere than on Windows, a backslash is part of a name. */
export const withSlashes = (path: string): string => (isWindowsPath(path) ? path.replaceAll('\\', '/') : path)

/** A path from another tool in our form. Windows ignores letter case, so a file below `root` takes the root's spelling. */
export function nativePath(root: string, file: string): string {
  if (!isWindowsPath(root) || !isWindowsPath(file)) return file
  return win32.resolve(root, isInside(root, file) ? relativePath(root, file) : file)
}

/**
 * The path from a folder to a file, with forward slashes. It starts with `..` for a file outside, and is absolute for
 * one on another drive or share.
 */
export function relativePath(folder: string, file: string): string {
  if (!isWindowsPath(folder)) return posix.relative(folder, file)
  // Node would lead from one share to another through `..`, which Windows cannot follow.
  const volumeOf = (path: string): string => win32.parse(win32.resolve(path)).root.toLowerCase()
  const isApart = isWindowsPath(file) && volumeOf(file) !== volumeOf(folder)
  return (isApart ? win32.resolve(file) : win32.relative(folder, file)).replaceAll('\\', '/')
}

export function isInside(folder: string, file: string): boolean {
  return !/^(?:\.\.(?:\/|$)|(?:[a-z]:)?\/)/i.test(relativePath(folder, file))
}

/** A path as messages give it: from the working folder. */
export function shownPath(file: string): string {
  return relativePath(process.cwd(), file)
}

/** Goes up from a folder for as long as `goesOn` holds, at most to the top. */
export function climb(start: string, goesOn: (folder: string) => boolean): string {
  let folder = start
  while (folder !== dirname(folder) && goesOn(folder)) folder = dirname(folder)
  return folder
}

export function commonFolder(first: string, second: string): string {
  return climb(first, (folder) => !isInside(folder, second))
}

/** The path without symbolic links, or the path itself when it does not exist. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path)
  } catch {
    return path
  }
}

/** The folder of the installed package that holds a file: `/app/node_modules/@a/b` for `/app/node_modules/@a/b/c.js`. */
export function packageFolderOf(file: string): string | undefined {
  const folder = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/s.exec(file)?.[0]
  return folder && resolve(folder)
}
