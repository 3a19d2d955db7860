import { folderOf, joinPaths } from '../../src/base/paths.ts'
import { createExtractor } from '../../src/project/extraction/extractor.ts'
import { createSite } from '../../src/site/site.ts'
import { createGraphLoader } from '../../src/surface/graph/load.ts'

/** The graph of some extracted files, by path. A relative specifier is a file's exact path, and any other is a package. */
export async function graphOf(extractions) {
  const graph = createGraphLoader({
    read: async (path) => extractions.get(path)?.record(),
    async resolve(specifier, importer) {
      const path = joinPaths(folderOf(importer), specifier)
      if (!specifier.startsWith('.')) return { kind: 'package' }
      return extractions.has(path) ? { kind: 'file', path } : { kind: 'missing' }
    },
  })
  await graph.load(extractions.keys())
  return graph
}

/** One site that is built again and again from texts by path. Property tests need more builds than a disk has time for. */
export function siteInMemory(settings) {
  const [site, extractor] = [createSite(settings), createExtractor(settings)]
  return async (sources, inputs) => {
    const extractions = new Map()
    for (const [path, text] of Object.entries(sources)) extractions.set(path, extractor.extract(path, text))
    const pages = await Promise.all([...extractions.values()].map(({ page }) => page()))
    return site({
      published: pages.filter(({ document }) => document),
      graph: await graphOf(extractions),
      title: 'Site',
      description: { path: 'description', language: 'kp', blocks: [] },
      readImage: () => ({ problem: 'does not exist' }),
      taken: new Map(),
      ...inputs,
    })
  }
}
