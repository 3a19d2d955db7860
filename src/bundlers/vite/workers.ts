import { parse } from 'node:path'
import type { ResolvedConfig } from 'vite'
import { readOnce } from '../../disk/reading'
import { PLUGIN_NAME } from '../shared/instance'

/** Vite builds each web worker apart, with plugins of its own. Its modules wait here for the app's site, by its root. */
const workers = new Map<string, Map<string, string[]>>()

const hasPlugin = (plugins: readonly { name: string }[] = []): boolean =>
  plugins.some(({ name }) => name === PLUGIN_NAME)

/** Whether this is the build of a worker whose app makes a site. */
export function isWorkerOfSite(config: ResolvedConfig): boolean {
  return config.isWorker && hasPlugin((config as { mainConfig?: ResolvedConfig }).mainConfig?.plugins)
}

/** Whether `worker.plugins` has this plugin. Vite 5 gives the plugins, and later versions a config. */
export async function documentsWorkers({ worker }: ResolvedConfig): Promise<boolean> {
  const found: ResolvedConfig | ResolvedConfig['plugins'] = await worker.plugins([])
  return hasPlugin('plugins' in found ? found.plugins : found)
}

export function addWorker(root: string, entry: string, ids: string[]): void {
  workers.set(root, (workers.get(root) ?? new Map<string, string[]>()).set(entry, ids))
}

/** Some modules with those of their workers. Vite does not say when a worker is gone, so one counts while a file names it. */
export function withWorkers(root: string, ids: string[]): string[] {
  const waiting = new Map(workers.get(root))
  const all = new Set(ids)
  for (const id of all) {
    const reading =
      waiting.size > 0 && !id.includes('\0') && !id.includes('/node_modules/')
        ? readOnce(id.replace(/\?.*/, ''))
        : undefined
    const text = reading && 'bytes' in reading ? reading.bytes.toString() : ''
    for (const [entry, own] of waiting) {
      if (!/Worker\b|worker\b/.test(text) || !text.includes(parse(entry.replace(/[\\/]index\.\w+$/, '')).name)) continue
      waiting.delete(entry)
      for (const one of own) all.add(one)
    }
  }
  return [...all]
}
