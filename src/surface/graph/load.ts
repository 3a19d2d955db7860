import type { Resolution } from '../../model/resolution'
import { createGraph, type Graph, type GraphModule } from './graph'
import { type Binding, bindingsOf, type ModuleRecord, reExportsOf } from './record'

/** What the graph needs of the world. Paths are from the root. */
export interface GraphHost {
  /** Gives nothing for a file that is no script, or cannot be read. */
  read(path: string): Promise<ModuleRecord | undefined>
  resolve(specifier: string, importer: string): Promise<Resolution>
}

/** A graph that grows on request. */
export interface GraphLoader extends Graph {
  /** Reads some files, the files that they import from, and those that these re-export from. No others are read. */
  load(paths: Iterable<string>): Promise<void>
}

export function createGraphLoader(host: GraphHost): GraphLoader {
  const modules = new Map<string, GraphModule & { resolutions: Map<string, Resolution> }>()
  const opened = new Set<string>()

  async function open(path: string): Promise<void> {
    if (opened.has(path)) return
    opened.add(path)
    const record = await host.read(path)
    if (record) modules.set(path, { record, resolutions: new Map() })
  }

  /** Resolves some of a file's specifiers, and returns the files that they lead to. */
  async function resolve(path: string, specifiersIn: (record: ModuleRecord) => string[]): Promise<string[]> {
    const module = modules.get(path)
    if (!module) return []
    const wanted = [...new Set(specifiersIn(module.record))].filter((one) => !module.resolutions.has(one))
    const found = await Promise.all(wanted.map(async (one) => [one, await host.resolve(one, path)] as const))
    for (const [specifier, resolution] of found) module.resolutions.set(specifier, resolution)
    return found.flatMap(([, one]) => (one.kind === 'file' ? [one.path, one.types ?? one.path] : []))
  }

  const specifiersOf = (bindings: Binding[]): string[] => bindings.map(({ from }) => from)

  return {
    ...createGraph(modules),
    async load(paths) {
      let wave = [...paths]
      let specifiersIn = (record: ModuleRecord): string[] => [...specifiersOf(bindingsOf(record)), ...record.loads]
      while (wave.length > 0) {
        for (const path of wave) await open(path)
        const reached = await Promise.all(wave.map((path) => resolve(path, specifiersIn)))
        wave = [...new Set(reached.flat())].filter((path) => !opened.has(path))
        specifiersIn = (record) => specifiersOf(reExportsOf(record))
      }
    },
  }
}
