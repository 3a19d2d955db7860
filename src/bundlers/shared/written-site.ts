import { createSiteWriter } from '../../disk/site-writer'
import { type ChangeWatcher, type Watched, watchChanges } from '../../disk/watch'
import { CorndogError, causeOf, formatDiagnostic } from '../../model/diagnostic'
import type { BuildRequest, SiteProject } from '../../project/site-project'
import { summaryOf } from '../../project/summary'
import { PLUGIN_NAME } from './instance'

export interface Log {
  info(message: string): void
  warn(message: string): void
}

export const CONSOLE: Log = {
  info: (message) => console.log(`${PLUGIN_NAME}: ${message}`),
  warn: (message) => console.warn(`${PLUGIN_NAME}: ${message}`),
}

/** Builds a site and writes it, where no bundler's build is running. It throws the errors, and then writes nothing. */
export async function writeSite(
  project: SiteProject,
  request: BuildRequest & { docsFolder: string },
  log: Log,
): Promise<void> {
  const result = await project.build(request)
  for (const warning of result.warnings) log.warn(formatDiagnostic(warning))
  if (result.errors.length > 0) throw new CorndogError(result.errors.map(formatDiagnostic).join('\n'))
  if (createSiteWriter(request.docsFolder).write(result).length > 0 || result.files.size === 0)
    log.info(summaryOf(result, request.docsFolder))
}

/** Writes a site again whenever it is behind, without keeping the process alive. A failure leaves the last good one. */
export function keepWritten(watched: Watched, write: () => Promise<void>): ChangeWatcher {
  const again = (): void => {
    watcher.pause()
    write()
      .catch((error) => CONSOLE.warn(causeOf(error)))
      .finally(watcher.resume)
  }
  const watcher = watchChanges(watched, again, { delay: 150, keepAlive: false })
  return watcher
}
