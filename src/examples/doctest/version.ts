import { createRequire } from 'node:module'
import { join } from 'node:path'
import { CorndogError } from '../../model/diagnostic'

function versionIn(root: string): string | undefined {
  try {
    return (createRequire(join(root, 'package.json'))('vitest/package.json') as { version: string }).version
  } catch {
    // A Vitest that runs from elsewhere, as under `npx`, is the latest.
    return undefined
  }
}

/** Any Vitest may be installed beside this package, so its version is checked when examples are to run. */
export function checkVitest(root: string): void {
  const version = versionIn(root)
  if (version && /^(?:[0-2]|3\.[01])\./.test(version))
    throw new CorndogError(`running examples as tests needs Vitest 3.2 or later, and the project has ${version}`)
}
