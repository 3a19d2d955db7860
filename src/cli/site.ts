import { resolve } from 'node:path'
import { shownPath } from '../disk/locations'
import type { StartPoint } from '../disk/search'
import { createSiteWriter } from '../disk/site-writer'
import { type Options, resolveOptions } from '../options'
import { createSiteProject } from '../project/site-project'
import { summaryOf } from '../project/summary'
import type { SiteLayout } from '../site/site'
import { reportAll, say } from './command'
import type { Given } from './flags'
import { createProgress } from './progress'
import { buildOrWatch } from './repeat'

export interface SiteJob {
  /** `root` is absolute. */
  options: Options & { root: string }
  /** Where to search, besides `sources`. */
  start?: StartPoint
  docsFolder: string
  layout?: SiteLayout
}

/** How a command's user turns JSDoc on. */
export const JSDOC_FLAG = '--dialects corndog,jsdoc'

/** Writes a site, and says what it did. */
export function runSite({ options, start, docsFolder, layout }: SiteJob, given: Given): Promise<number> {
  const settings = { ...resolveOptions(options), ...layout }
  const writer = createSiteWriter(docsFolder)
  const project = createSiteProject(settings, options.root)
  const verbosity = given.all('verbose').length
  const shown = (path: string): string => shownPath(resolve(options.root, path))

  async function build(): Promise<number> {
    const started = Date.now()
    const progress = createProgress()
    const result = await project.build({ start, docsFolder, onProgress: progress.step }).finally(progress.clear)
    if (verbosity > 1) for (const path of result.parsed) say(`read ${shown(path)}`)
    const diagnostics = result.diagnostics.map((one) => ({ ...one, file: shown(one.file) }))
    if (reportAll(diagnostics, settings.strict) !== 0) {
      say('candk: nothing was written')
      return 1
    }
    const written = writer.write(result)
    if (verbosity > 0) for (const file of written) say(`wrote ${shown(file)}`)
    if (verbosity > 2) say(`took ${Date.now() - started} ms`)
    say(`candk: ${summaryOf(result, docsFolder, JSDOC_FLAG)}`)
    return 0
  }

  return buildOrWatch(project, given.has('watch'), build)
}
