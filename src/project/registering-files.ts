import type { Selected } from '../inputs/selection/selection'
import type { GraphLoader } from '../surface/graph/load'
import type { Round } from './extraction/reader'

/**
 * The files that may give a custom element its tag name: of the listed ones, and of all that the entries import. A class
 * does not name the file that registers it, so that one has to be searched for.
 */
export async function registeringFiles(
  { listed, entries }: Selected,
  files: Round,
  graph: GraphLoader,
  mayQuote: (path: string) => boolean,
): Promise<string[]> {
  const reached = new Set(entries?.values())
  for (const path of reached) {
    await graph.load([path])
    for (const found of graph.modules.get(path)?.resolutions.values() ?? [])
      if (found.kind === 'file' && mayQuote(found.path)) reached.add(found.path)
  }
  const paths: string[] = []
  for (const path of new Set([...listed, ...reached])) if ((await files.open(path)).mayHaveElements) paths.push(path)
  return paths.sort()
}
