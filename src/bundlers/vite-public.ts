import { join } from 'node:path'
import { relativePath } from '../disk/locations'
import { walk } from '../disk/walk'

/** The files of Vite's public folder that land among the docs, by their paths in the output folder. */
export function publicFiles(publicDir: string, outDir: string): string[] {
  if (!publicDir) return []
  const { files } = walk(join(publicDir, outDir), { enter: () => true, take: () => true, gitignore: false })
  return files.map((file) => relativePath(publicDir, file))
}
