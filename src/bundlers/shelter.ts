import { mkdirSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { walk } from '../files/walk'
import type { Written } from './written'

/**
 * Moves the docs out of an output folder that is about to be emptied, so that only the pages that changed need
 * writing. Returns the function that moves them back. Whenever either move is not made, all pages get written.
 */
export function shelter(folder: string, { files }: Written, cacheFolder: string): (() => void) | undefined {
  // Whatever else is in the folder is meant to go.
  const others = walk(folder, { enter: () => true, take: (path) => !files.has(path), gitignore: false })
  if (others.files.length > 0) return undefined
  const aside = join(cacheFolder, `corndog-${process.pid}-${Math.random().toString(36).slice(2)}`)
  try {
    mkdirSync(cacheFolder, { recursive: true })
    renameSync(folder, aside)
  } catch {
    // The folder is gone already, or the cache is on another disk.
    return undefined
  }
  return () => {
    try {
      renameSync(aside, folder)
    } catch {
      // Public files have been copied there.
      rmSync(aside, { recursive: true, force: true })
    }
  }
}
