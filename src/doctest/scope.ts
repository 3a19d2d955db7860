import { hasScripts } from '../dialects/table'
import { readOnce } from '../disk/reading'
import { createGraphLoader } from '../graph/load'
import { readRecord } from '../graph/record-of'
import { decode } from '../source/decode'
import { type Language, languageOf } from '../source/languages'
import { defaultName } from '../source/script/file'

/** Where a name can be imported from. Files are absolute. */
export type Offered = Map<string, { file: string; exported: string }>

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
      const text = (reading && 'bytes' in reading && decode(reading.bytes)?.text) || ''
      return language && readRecord(file, text, language)
    },
    async resolve(specifier, importer) {
      const path = await resolve(specifier, importer)
      return path && !path.includes('/node_modules/') ? { kind: 'file', path } : { kind: 'package' }
    },
  })
  const known = new Map<string, Offered>()
  let queue: Promise<unknown> = Promise.resolve()

  /** A name comes from the file that declares it, so that an example loads no more of a package than it uses. */
  function offeredBy(module: string): Offered {
    const offered: Offered = known.get(module) ?? new Map()
    for (const name of known.has(module) ? [] : graph.exportsOf(module)) {
      const origin = graph.originOfExport(module, name)
      if (origin?.kind === 'declared' && origin.isType) continue
      const last = origin?.kind === 'declared' ? origin.steps.at(-1) : undefined
      const from =
        last && !last.name.includes('.') ? { file: last.path, exported: last.name } : { file: module, exported: name }
      const local = origin?.kind === 'declared' && origin.local !== 'default' ? origin.local : defaultName(module)
      if (name !== 'default' || !offered.has(local)) offered.set(name === 'default' ? local : name, from)
    }
    known.set(module, offered)
    return offered
  }

  return async (file) => {
    // The graph must not answer while another file's imports are half read.
    const loading = queue.then(() => graph.load([...entries, file]))
    queue = loading.catch(() => {})
    await loading
    const hasFile = (offered: Offered): number => Number([...offered.values()].some((from) => from.file === file))
    // The later wins: the file's own exports, then those of the entries that have the file, then the first entry's.
    const ofEntries = entries
      .map(offeredBy)
      .reverse()
      .sort((a, b) => hasFile(a) - hasFile(b))
    return new Map([...ofEntries, offeredBy(file)].flatMap((offered) => [...offered]))
  }
}
