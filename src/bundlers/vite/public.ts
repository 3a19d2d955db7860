import { join } from 'node:path'
import { isInside, relativePath } from '../../disk/locations'
import { manifestIn } from '../../disk/ownership'
import { walk } from '../../disk/walk'
import { docsFolderOf, type Instance } from '../shared/instance'

/** The files of Vite's public folder that land among the docs, by their paths in the output folder. A written site is not among them. */
export function publicFiles(publicDir: string, outDir: string): string[] {
  if (!publicDir) return []
  const { files } = walk(join(publicDir, outDir), { enter: () => true, take: () => true, gitignore: false })
  const own = manifestIn(join(publicDir, outDir))
  return files
    .filter((file) => !own.has(relativePath(join(publicDir, outDir), file)))
    .map((file) => relativePath(publicDir, file))
}

/** Whether `writeTo` puts the site into Vite's public folder. */
export const isWrittenToPublic = (instance: Instance, publicDir: string): boolean =>
  Boolean(instance.settings.writeTo && publicDir && isInside(publicDir, docsFolderOf(instance, '')))

/** The folder of the site among the app's URLs: where `writeTo` puts it in the public folder, or else `outDir`. */
export function servedFolderOf(instance: Instance, publicDir: string): string {
  return isWrittenToPublic(instance, publicDir)
    ? relativePath(publicDir, docsFolderOf(instance, ''))
    : instance.settings.outDir
}
