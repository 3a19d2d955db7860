import { createGraph, type Graph } from './graph'

/**
 * The graph to link with. A script may be documented in the declaration file beside it, so an origin starts with the steps
 * that TypeScript would take through such files. A link tries those last. Call this when the graph is fully loaded.
 */
export function withDeclarationFiles(graph: Graph): Graph {
  const hasAny = [...graph.modules.values()].some(({ resolutions }) =>
    [...resolutions.values()].some((one) => one.kind === 'file' && one.types),
  )
  if (!hasAny) return graph
  const typed = createGraph(graph.modules, true)
  return {
    ...graph,
    originOf(path, name) {
      const own = graph.originOf(path, name)
      const other = own && typed.originOf(path, name)
      const isSame = own?.steps.at(-1)?.path === other?.steps.at(-1)?.path
      return own && other && !isSame ? { ...own, steps: [...other.steps, ...own.steps] } : own
    },
  }
}
