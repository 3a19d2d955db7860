import { resolve } from 'node:path'
import { setFlagsFromString } from 'node:v8'
import { shownPath } from '../files/locations'
import { createProject } from '../files/project'
import type { StartPoint } from '../files/search'
import { createSiteWriter, createStreamingWriter } from '../files/site-writer'
import { summaryOf } from '../files/summary'
import { type Options, resolveOptions } from '../options'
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

/**
 * A build is over before Node 20's only optimising compiler has paid for its inlining, and before a larger young heap
 * has paid for its pages. V8 complains about a flag that it has dropped, so later releases are left alone.
 */
function favourShortRuns(): void {
  Buffer.poolSize = 2 ** 18
  if (process.versions.node.startsWith('20.'))
    setFlagsFromString(
      '--no-turbo-inlining --heap-growing-percent=1000 --no-parallel-scavenge --semi-space-growth-factor=1',
    )
}

/** Writes a site, and says what it did. */
export function runSite({ options, start, docsFolder, layout }: SiteJob, given: Given): Promise<number> {
  const isWatching = given.has('watch')
  if (!isWatching) favourShortRuns()
  const settings = { ...resolveOptions(options), ...layout }
  const writer = isWatching ? createSiteWriter(docsFolder) : createStreamingWriter(docsFolder)
  const project = createProject(settings, options.root, writer.sink)
  const verbosity = given.all('verbose').length
  const shown = (path: string): string => shownPath(resolve(options.root, path))

  async function build(): Promise<number> {
    const started = performance.now()
    const progress = createProgress()
    const result = await project.build({ start, docsFolder, onProgress: progress.step }).finally(progress.clear)
    if (verbosity > 1) for (const path of result.work.parsed) say(`read ${shown(path)}`)
    const diagnostics = result.diagnostics.map((one) => ({ ...one, file: shown(one.file) }))
    if (reportAll(diagnostics, settings.strict) !== 0) {
      say('candk: nothing was written')
      return 1
    }
    const written = writer.write(result)
    if (verbosity > 0) for (const file of written) say(`wrote ${shown(file)}`)
    if (verbosity > 2) say(`took ${Math.round(performance.now() - started)} ms`)
    say(`candk: ${summaryOf(result, docsFolder, '--dialects corndog,jsdoc')}`)
    return 0
  }

  return buildOrWatch(project, isWatching, () => build().finally(writer.discard))
}
