import type { Round } from '../extraction/reader'
import type { GraphLoader } from '../graph/load'
import type { Selected } from '../selection/selection'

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
