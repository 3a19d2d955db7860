import { extensionOf } from '../../base/paths'

/** Where a `.scptd` folder keeps its script. All else under `Contents` only serves that script. */
export const MAIN_SCRIPT = 'Contents/Resources/Scripts/main.scpt'

export const isScriptPath = (path: string): boolean => /^(?:applescript|scptd?)$/.test(extensionOf(path))

export const isBundleName = (path: string): boolean => extensionOf(path) === 'scptd'

/** The outermost bundle that holds a file, and whether the file is its script. Paths have forward slashes. */
export function bundleOf(path: string): { path: string; isMain: boolean } | undefined {
  const at = path.search(/(?<=\.scptd)\/Contents\//i)
  return at < 0 ? undefined : { path: path.slice(0, at), isMain: path.slice(at + 1) === MAIN_SCRIPT }
}
