import { addTo } from '../../base/add-to'
import type { GraphLoader } from './load'
import { reExportsOf } from './record'

/** The listed files that a listed file may import, if it surely imports no other. */
export type Leads = string[] | 'anywhere'

/**
 * The listed files through which another file could join a site: those that name one, and those that import from a barrel
 * that passes one on. All the others lead only to each other, so the search for more files need not parse them.
 */
export async function frontierOf(graph: GraphLoader, leads: ReadonlyMap<string, Leads>): Promise<Set<string>> {
  const importers = new Map<string, string[]>()
  const frontier = new Set([...leads].flatMap(([path, targets]) => (targets === 'anywhere' ? path : [])))
  const barrels = new Set<string>()
  const isBeyond = (path: string | undefined): boolean => path !== undefined && (!leads.has(path) || barrels.has(path))

  await graph.load(frontier)
  for (const [path, targets] of leads) {
    const resolved = [...(graph.modules.get(path)?.resolutions.values() ?? [])]
    const known = resolved.flatMap((one) => (one.kind === 'file' ? [one.path, one.types ?? one.path] : []))
    for (const target of targets === 'anywhere' ? known : targets) addTo(importers, target, path)
  }
  const pending = new Set(frontier)
  for (const path of pending) {
    // A file comes round again when another of its imports turns out to be such a barrel.
    pending.delete(path)
    if (!frontier.has(path)) await graph.load([path])
    frontier.add(path)
    const module = graph.modules.get(path)
    const targets = module ? reExportsOf(module.record).map(({ from }) => module.resolutions.get(from)) : []
    if (!targets.some((one) => one?.kind === 'file' && (isBeyond(one.path) || isBeyond(one.types)))) continue
    barrels.add(path)
    for (const importer of importers.get(path) ?? []) if (!barrels.has(importer)) pending.add(importer)
  }
  return frontier
}
