import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { climb, isInside, realPath, relativePath } from './locations'

/** What Vite's dev server refuses to serve by default: settings with secrets, keys, certificates and Git's own files. */
const PRIVATE =
  /(?:^|\/)(?:\.git(?:\/|$)|(?:\.env(?:\.[^/]*)?(?<!\.example)|\.npmrc|\.yarnrc\.yml)$)|\.(?:crt|pem|key|p12|pfx|cer|der)$/i

/** The folders that a file may lie in, and what to say of one that does not. */
export interface Bounds {
  folders: string[]
  problem: string
}

/** The top of the checkout. A copy without Git ends at the outermost folder that has a package.json. */
function repositoryAround(start: string): string {
  const has = (folder: string, name: string): boolean => existsSync(join(folder, name))
  let outermost = start
  const top = climb(start, (folder) => {
    if (has(folder, 'package.json') || has(folder, 'pnpm-workspace.yaml')) outermost = folder
    return !has(folder, '.git')
  })
  return has(top, '.git') ? top : outermost
}

/** The bounds of a README or a guide. A file that the options reach outside the project has its own repository. */
export function repositoryBounds(file: string, root: string, ...others: string[]): Bounds {
  const own = repositoryAround(root)
  return {
    folders: [isInside(own, file) ? own : repositoryAround(dirname(file)), ...others],
    problem: 'is reached by a symbolic link that leaves the repository',
  }
}

/** Why a file's text must not be published, if it must not. Both its name and the file behind its links count. */
export function refusalOf(file: string, root: string, bounds?: Bounds): string | undefined {
  const real = realPath(file)
  if ([relativePath(root, file), relativePath(realPath(root), real)].some((path) => PRIVATE.test(path)))
    return 'may hold secrets, so it is not published'
  const isOutside = bounds && existsSync(file) && !bounds.folders.some((folder) => isInside(realPath(folder), real))
  return isOutside ? `${bounds.problem}, so it is not published` : undefined
}
