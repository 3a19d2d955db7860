import { hasScripts } from '../dialects/table'
import { createExpander, type Expander } from '../extraction/components'
import type { Reader, Round } from '../extraction/reader'
import { createGraphLoader, type GraphLoader } from '../graph/load'
import type { Settings } from '../options'
import { createResolving, type Resolving } from '../selection/resolution'
import type { Selected } from '../selection/selection'
import { languageOf } from '../source/languages'
import type { ReadRequest } from './request'

/** The files of one reading. Nothing is read until a stage asks for it, and any path from the root may be asked for. */
export interface Sources {
  selected: Selected
  resolving: Resolving
  files: Round
  graph: GraphLoader
  expander: Expander
}

export function openSources(
  selected: Selected,
  { bundle, outputTest }: ReadRequest,
  { settings, root, startRound }: { settings: Settings; root: string; startRound: Reader },
): Sources {
  const { listed, selector } = selected
  const resolving = createResolving(root, selected, bundle, outputTest())
  const files = startRound(resolving.placeOf, bundle)
  const graph = createGraphLoader({
    read: async (path) =>
      listed.has(path) || hasScripts(languageOf(path, settings.languages))
        ? (await files.open(path)).record()
        : undefined,
    resolve: resolving.resolve,
  })
  const expander = createExpander(graph, {
    outlineOf: async (path) => (await files.open(path)).outline(),
    mayQuote: (path) => listed.has(path) || selector.accepts(resolving.placeOf(path)),
  })
  return { selected, resolving, files, graph, expander }
}
