import { hasScripts } from '../../dialects/table'
import { readOnce, textIn } from '../../disk/reading'
import { type Language, languageOf } from '../../source/languages'
import { createGraphLoader } from '../../surface/graph/load'
import { createOffer, type Offered } from '../../surface/graph/offered'
import { readRecord } from '../../surface/graph/record-of'

/** Gives the values that an example in a file may use without importing them. */
export type NamesOnOffer = (file: string) => Promise<Offered>

/** `entries` are the sources of the package's entry points. A scope remembers the files as it first saw them. */
export function createScope(
  entries: string[],
  languages: ReadonlyMap<string, Language>,
  resolve: (specifier: string, importer: string) => Promise<string | undefined>,
): NamesOnOffer {
  const graph = createGraphLoader({
    async read(file) {
      const language = languageOf(file, languages)
      const reading = language && hasScripts(language) ? readOnce(file) : undefined
      const text = textIn(reading) ?? ''
      return language && readRecord(file, text, language)
    },
    async resolve(specifier, importer) {
      const path = await resolve(specifier, importer)
      return path && !path.includes('/node_modules/') ? { kind: 'file', path } : { kind: 'package' }
    },
  })
  const offerIn = createOffer(graph, entries)
  let queue: Promise<unknown> = Promise.resolve()

  return async (file) => {
    // The graph must not answer while another file's imports are half read.
    const loading = queue.then(() => graph.load([...entries, file]))
    queue = loading.catch(() => {})
    await loading
    return offerIn(file)
  }
}
