import { once } from '../base/once'
import { hasPythonImports, hasScripts } from '../dialects/table'
import { matcher } from '../disk/patterns'
import { createResolving, type Resolving } from '../inputs/selection/resolution'
import type { Selected } from '../inputs/selection/selection'
import type { Diagnostic } from '../model/diagnostic'
import type { Settings } from '../options'
import { languageOf } from '../source/languages'
import { createGraphLoader, type GraphLoader } from '../surface/graph/load'
import type { PythonProject } from '../surface/graph/python'
import { createExpander, type Expander } from './extraction/components'
import type { Reader, Round } from './extraction/reader'
import { registeringFiles } from './registering-files'
import type { ReadRequest } from './request'

/** The files of one reading. Nothing is read until a stage asks for it, and any path from the root may be asked for. */
export interface Sources {
  selected: Selected
  resolving: Resolving
  files: Round
  /** The files that are read without the code that browsers do not get, with what is left of them, by path. */
  texts: ReadonlyMap<string, string>
  graph: GraphLoader
  expander: Expander
  isScript(path: string): boolean
  /** The Python files, if there are any. */
  python?(): Promise<PythonProject>
  /** The errors that reading a file of the project has met with, and that no document of it holds. */
  failures(): Promise<Diagnostic[]>
}

export function openSources(
  selected: Selected,
  { bundle, outputTest }: ReadRequest,
  { settings, root, startRound }: { settings: Settings; root: string; startRound: Reader },
): Sources {
  const { listed, selector } = selected
  const resolving = createResolving(root, selected, bundle, outputTest())
  // What `sources` names and what the entries export is published by the user's own choice.
  const isNamed = once(() => matcher(settings.sources, root, false))
  const texts = new Map(
    [...((!selected.entries && bundle?.texts) || [])].flatMap(([id, text]): [string, string][] => {
      const path = selector.ofModule(id)?.path
      return path === undefined || isNamed()(path) ? [] : [[path, text]]
    }),
  )
  const files = startRound(resolving.placeOf, bundle, texts)
  const isScript = (path: string): boolean => hasScripts(languageOf(path, settings.languages))
  const inPython = new Set([...listed].filter((path) => hasPythonImports(path, settings)))
  const python = once(async () => (await import('./python')).readPythonProject([...inPython], files, root))
  const graph = createGraphLoader({
    async read(path) {
      if (inPython.has(path)) return (await python()).recordOf(path)
      return listed.has(path) || isScript(path) ? (await files.open(path)).record() : undefined
    },
    resolve: async (specifier, importer) =>
      (inPython.has(importer) ? await python() : resolving).resolve(specifier, importer),
  })
  const mayQuote = (path: string): boolean => listed.has(path) || selector.accepts(resolving.placeOf(path))
  const expander = createExpander(graph, {
    outlineOf: async (path) => (await files.open(path)).outline(),
    mayQuote,
    registering: () => registeringFiles(selected, files, graph, mayQuote),
  })
  const failures = async (): Promise<Diagnostic[]> => (await files.failures()).filter(({ file }) => mayQuote(file))
  return {
    selected,
    resolving,
    files,
    texts,
    graph,
    expander,
    isScript,
    failures,
    ...(inPython.size > 0 && { python }),
  }
}
