import { setTimeout as sleep } from 'node:timers/promises'
import type { BuildOptions } from 'esbuild'
import type { ChangeWatcher } from '../../disk/watch'
import { type Bundle, joinBundles } from '../../inputs/selection/bundle'
import type { Output, SiteProject } from '../../project/site-project'
import { type Instance, projectOf } from '../shared/instance'
import { CONSOLE, keepWritten, writeSite } from '../shared/written-site'

/** tsup starts esbuild anew for each format and each change, and watches only the bundled files. The site outlives that. */
export interface TsupSite {
  project: SiteProject
  watcher: ChangeWatcher
  /** Takes the modules of one format, and gives those of all. */
  join(bundle: Bundle, output: Output): Bundle
}

interface Shared extends Omit<TsupSite, 'join'> {
  bundles: Map<string, Bundle>
  output: Output
}

/** By docs folder. */
const sites = new WeakMap<Instance, Map<string, Shared>>()

/** tsup does not say whether it watches. Our own watchers keep no process alive, and so are not on this list. */
const isWatching = (): boolean =>
  process.getActiveResourcesInfo().some((kind) => /^(?:FSEventWrap|StatWatcher)$/.test(kind))

/** Gives nothing for a build that tsup did not start. */
export function tsupSiteOf(instance: Instance, options: BuildOptions, docsFolder: string): TsupSite | undefined {
  if (!options.define?.TSUP_FORMAT) return undefined
  const byFolder = sites.get(instance) ?? new Map<string, Shared>()
  sites.set(instance, byFolder)
  if (!byFolder.has(docsFolder)) {
    const project = projectOf(instance)
    const watcher = keepWritten(project, async () => {
      // tsup starts its watcher only once every format is written.
      for (let tries = 0; tries < 40 && !isWatching(); tries++) await sleep(250, undefined, { ref: false })
      const request = { ...site.output, docsFolder, bundle: joinBundles([...site.bundles.values()]) }
      if (isWatching()) await writeSite(project, request, CONSOLE)
    })
    byFolder.set(docsFolder, { project, watcher, bundles: new Map(), output: {} })
  }
  const site = byFolder.get(docsFolder) as Shared
  return {
    ...site,
    join(bundle, output) {
      // Only the running build can resolve.
      site.bundles.set(JSON.stringify([options.define?.TSUP_FORMAT, options.entryPoints]), {
        ...bundle,
        resolve: undefined,
      })
      site.output = { ...output, startedAt: undefined }
      return { ...joinBundles([...site.bundles.values()]), resolve: bundle.resolve }
    },
  }
}
