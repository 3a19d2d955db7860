import { dirname, join, resolve } from 'node:path'
import { parseTsconfig } from 'get-tsconfig'
import { relativePath } from '../../disk/locations'
import type { Tracker } from '../../disk/tracker'
import type { Build } from './sources'

/** Where a package's tsconfig takes its sources from, and where it puts what it builds. */
export function readTsconfig(folder: string, tracker: Tracker): Pick<Build, 'outDirs' | 'rootDir'> {
  const configs = ['tsconfig.build.json', 'tsconfig.json'].flatMap((name) => {
    try {
      return 'bytes' in tracker.read(join(folder, name)) ? parseTsconfig(join(folder, name)) : []
    } catch {
      // The resolver says why a tsconfig cannot be read, and the usual folder names may well do without it.
      return []
    }
  })
  const fromFolder = (path: string | undefined): string[] =>
    path ? [relativePath(folder, resolve(folder, path.replaceAll('\\', '/')))] : []
  // Without `rootDir`, the compiler takes the folder that holds all its inputs.
  const roots = configs.flatMap(({ compilerOptions, include = [], files = [] }) =>
    fromFolder(
      compilerOptions?.rootDir ?? include[0]?.replace(/[^/]*(?:\*.*|\.\w+)$/, '') ?? (files[0] && dirname(files[0])),
    ),
  )
  return {
    outDirs: configs.flatMap(({ compilerOptions }) =>
      [compilerOptions?.outDir, compilerOptions?.declarationDir].flatMap(fromFolder),
    ),
    rootDir: roots[0],
  }
}
