import { rmSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { isForeign, wasChangedSince } from '../../disk/ownership'
import { createSiteWriter, siteFolderOf } from '../../disk/site-writer'
import type { Output, ProjectBuild, SiteProject } from '../../project/site-project'
import { ASSET_FOLDER, ASSETS } from '../../render/site-frame'

/**
 * Gives way to files that the app wrote after the docs, as a copy plugin does. If one of them has replaced a page, the
 * site is planned again around it and written to the disk. The result then has only the problems that are new.
 */
export async function yieldToLateFiles(
  project: SiteProject,
  output: Output & { docsFolder: string; startedAt: number },
  written: ProjectBuild,
): Promise<ProjectBuild | undefined> {
  const { docsFolder, startedAt } = output
  const folder = siteFolderOf(docsFolder, written)
  const isReplaced = (path: string): boolean =>
    !path.startsWith(`${ASSET_FOLDER}/`) &&
    isForeign(join(folder, path)) &&
    wasChangedSince(join(folder, path), startedAt)
  if (![...written.files.keys()].some(isReplaced)) return undefined
  const result = await project.replan({ ...output, isWritten: true })
  if (result.errors.length === 0) createSiteWriter(docsFolder).write(result)
  const said = new Set(written.warnings.map((one) => JSON.stringify(one)))
  return { ...result, warnings: result.warnings.filter((one) => !said.has(JSON.stringify(one))) }
}

/** Deletes the folders of the live examples that a site has lost, with the copies that other plugins have compressed there. */
export function removeOldFrames(folder: string, before: ProjectBuild['files'], now: ProjectBuild['files']): void {
  for (const path of before.keys())
    if (dirname(dirname(path)) === ASSETS.examples && !now.has(path))
      rmSync(join(folder, dirname(path)), { recursive: true, force: true })
}
