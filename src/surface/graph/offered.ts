import { defaultName } from '../../source/script/file'
import type { Graph, Origin } from './graph'

/** Where each name can be imported from. Files are named as the graph names them. */
export type Offered = Map<string, { file: string; exported: string; origin?: Origin }>

/** A name comes from the file that declares it, so that an example loads no more of a package than it uses. */
function offeredBy(module: string, graph: Graph): Offered {
  const offered: Offered = new Map()
  for (const name of graph.exportsOf(module)) {
    const origin = graph.originOfExport(module, name)
    if (origin?.kind === 'declared' && origin.isType) continue
    const last = origin?.kind === 'declared' ? origin.steps.at(-1) : undefined
    const from =
      last && !last.name.includes('.') ? { file: last.path, exported: last.name } : { file: module, exported: name }
    const local = origin?.kind === 'declared' && origin.local !== 'default' ? origin.local : defaultName(module)
    if (name !== 'default' || !offered.has(local)) offered.set(name === 'default' ? local : name, { ...from, origin })
  }
  return offered
}

/**
 * Gives a function that lists the values which an example in a file may use without importing them. The graph must have
 * loaded that file and the `entries`, which are the sources of the package's entry points.
 */
export function createOffer(graph: Graph, entries: string[]): (file: string) => Offered {
  const known = new Map<string, Offered>()
  function ofModule(module: string): Offered {
    const offered = known.get(module) ?? offeredBy(module, graph)
    known.set(module, offered)
    return offered
  }
  return (file) => {
    const hasFile = (offered: Offered): number => Number([...offered.values()].some((from) => from.file === file))
    // The later wins: the file's own exports, then those of the entries that have the file, then the first entry's.
    const ofEntries = entries
      .map(ofModule)
      .reverse()
      .sort((a, b) => hasFile(a) - hasFile(b))
    return new Map([...ofEntries, ofModule(file)].flatMap((offered) => [...offered]))
  }
}
