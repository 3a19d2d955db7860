import type { Comparison } from '../changes/change'
import { compareSnapshots, withoutMarks } from '../changes/compare'
import type { Settings } from '../options'
import { buildJson } from './site-project'
import { readSnapshot } from './snapshots'

/** Compares two versions of the API of the project at `root`. A path starts at `base`. */
export async function compareVersions(
  before: string,
  after: string,
  base: string,
  settings: Settings,
  root: string,
): Promise<Comparison> {
  const old = await readSnapshot(before, base, settings, root, buildJson)
  return withoutMarks(compareSnapshots(old, await readSnapshot(after, base, settings, root, buildJson)))
}
