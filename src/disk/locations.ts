import { realpathSync } from 'node:fs'
import { dirname, posix, win32 } from 'node:path'

export const isWindowsPath = (path: string): boolean => /^(?:[a-z]:[\\/]|\\\\)/i.test(path)

/** The path from a folder to a file, with forward slashes. It starts with `..` for a file outside. */
export function relativePath(folder: string, file: string): string {
  if (isWindowsPath(folder)) return win32.relative(folder, file).replaceAll('\\', '/')
  return posix.relative(folder, file)
}

export function isInside(folder: string, file: string): boolean {
  return !/^(?:\.\.(?:\/|$)|[a-z]:\/)/i.test(relativePath(folder, file))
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
