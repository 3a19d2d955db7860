import { shownPath } from '../disk/locations'
import type { SinglePagesJob } from '../project/single-page'
import { createSinglePages } from '../project/single-pages'
import { reportAll, say } from './command'
import type { Given } from './flags'
import { createProgress } from './progress'
import { buildOrWatch } from './repeat'
import { nothingFound } from './start'

/** Writes self-contained pages, and says what it did. */
export function runPages(name: string, job: SinglePagesJob, given: Given): Promise<number> {
  const project = createSinglePages(job)
  const verbosity = given.all('verbose').length
  return buildOrWatch(project, given.has('watch'), async () => {
    const started = Date.now()
    const progress = createProgress()
    const { diagnostics, read, pages } = await project.build(progress.step).finally(progress.clear)
    if (verbosity > 1) for (const file of read) say(`read ${shownPath(file)}`)
    if (verbosity > 0 && pages.length > 1) for (const file of pages) say(`wrote ${shownPath(file)}`)
    if (verbosity > 2) say(`took ${Date.now() - started} ms`)
    const code = reportAll(diagnostics, job.settings.strict)
    if (job.name && pages.length > 1) say(`${name}: -n has no effect on several pages; -f makes one`)
    const [first] = pages
    if (first)
      say(
        `${name}: ${pages.length === 1 ? `wrote ${shownPath(first)}` : `${pages.length} pages in ${shownPath(job.outputFolder) || '.'}`}`,
      )
    else say(`${name}: ${code === 0 ? nothingFound(job.start) : 'nothing was written'}`)
    return code
  })
}
