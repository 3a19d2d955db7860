import { relativePath } from '../../disk/locations'
import { watchChanges } from '../../disk/watch'
import { type Diagnostic, formatDiagnostic } from '../../model/diagnostic'
import type { BuildRequest, ProjectBuild } from '../../project/site-project'
import { ASSETS } from '../../render/site-frame'
import { isPage, LIVE } from './dev-pages'
import { type Instance, PLUGIN_NAME, projectOf } from './instance'

/** The site behind a dev server. It is built when it is asked for, and only as far as the request needs. */
export interface DevSite {
  /** A build in which this file of the site is up to date. `polled` is the page whose version is asked for. */
  having(path: string, polled: string | undefined): Promise<ProjectBuild>
  /** Hears of a file that has changed, or with no file of any other event. */
  changed(file?: string): void
  close(): void
}

/** What every page loads. An edit that can be previewed changes none of these. */
const FRAME: ReadonlySet<string> = new Set([
  ASSETS.stylesheet,
  ASSETS.script,
  ASSETS.icon,
  ASSETS.tree,
  `${LIVE}.js`,
  `${LIVE}.css`,
])

export function createDevSite(
  instance: Instance,
  request: () => Promise<BuildRequest>,
  warn: (message: string) => void,
  lineOf = (problem: Diagnostic): string => `${PLUGIN_NAME}: ${formatDiagnostic(problem)}`,
): DevSite {
  // A dev server shows the current site alone.
  const project = projectOf({ ...instance, settings: { ...instance.settings, versions: false } })
  // Its first build is never its last, so even the first save finds the compiler running.
  project.keepWarm(true)
  let latest: Promise<ProjectBuild> | undefined
  /** The paths of the sources that have pages, and of those among them that were saved since the latest build began. */
  let sources = new Set<string>()
  const edited = new Set<string>()
  /** The build that has the page of the latest save. */
  let previewed: ProjectBuild | undefined
  let said = ''

  const outdate = (): void => {
    latest = undefined
  }

  function takes(file: string): boolean {
    const path = relativePath(instance.root, file)
    previewed = undefined
    return sources.has(path) && Boolean(edited.add(path))
  }

  const watcher = watchChanges(project, outdate, { delay: 30, keepAlive: false, takes })

  function report(result: ProjectBuild): ProjectBuild {
    const problems = result.diagnostics.map((one) => lineOf(one)).join('\n')
    if (problems && problems !== said) warn(problems)
    said = problems
    return result
  }

  async function build(): Promise<ProjectBuild> {
    watcher.pause()
    edited.clear()
    previewed = undefined
    const result = await project.build(await request()).finally(watcher.resume)
    sources = new Set(result.sources.values())
    return report(result)
  }

  /** While one file is being edited, its page is made alone. The rest of the site waits until somebody asks for it. */
  async function preview(path: string): Promise<ProjectBuild | undefined> {
    const [source] = edited
    const last = edited.size === 1 ? await latest : undefined
    if (!last || !source) return undefined
    if (FRAME.has(path) || path.startsWith(ASSETS.custom)) return previewed
    const page = path.replace(/\.html$/, '')
    previewed = last.sources.get(page) === source ? await project.preview(source, page) : undefined
    return previewed
  }

  return {
    async having(path, polled) {
      const alone = await preview(polled ?? path)
      if (alone) return report(alone)
      // Any other page is checked against the disk. What it then asks for belongs to the same build.
      if (edited.size > 0 || path === '' || isPage(path)) outdate()
      latest ??= build()
      return latest
    },
    changed: (file) => void ((file && takes(file)) || outdate()),
    close: watcher.close,
  }
}
