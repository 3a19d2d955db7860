import { join } from 'node:path'
import { createCompleter } from '../compiler/completer'
import type { Tracker } from '../disk/tracker'
import type { Extraction } from '../extraction/extraction'
import type { GraphLoader } from '../graph/load'
import type { Api } from '../model/api'
import type { Diagnostic } from '../model/diagnostic'
import type { Document } from '../model/document'
import type { Settings } from '../options'
import type { Selector } from '../selection/selection'

/** What has been read of a project's sources. Paths are from the root. */
export interface Written {
  /** It can load any path, also one inside a dependency. */
  graph: GraphLoader
  /** In a site by entry, the path of each entry's source, by the name that users import. */
  entries?: Map<string, string>
  selector: Selector
  /** The documents of the pages by file. */
  documents: Document[]
  /** The whole extraction of any file, whether or not it may be published. Await one call before the next. */
  wholeOf(path: string): Promise<Extraction>
}

export interface Completed {
  /** The documents of the pages by file, in the order in which they were given. */
  documents: Document[]
  api?: Api
  /** The problems of this stage, and those in the published files that it has asked for. */
  diagnostics: Diagnostic[]
  /** Sentences for the summary line. */
  notes: string[]
}

/** Gives the stage that adds what the compiler knows, and collects what the entries export. */
export function createCompletion(
  settings: Settings,
  root: string,
  tracker: Tracker,
): (written: Written) => Promise<Completed> {
  let selector: Selector | undefined
  const accepts = (path: string): boolean => selector?.accepts({ path, file: join(root, path) }) ?? false
  const completer = createCompleter(settings, root, tracker, accepts)

  return async (written) => {
    const { graph, entries, wholeOf } = written
    selector = written.selector
    const sources = new Set(entries?.values())
    const asked = new Map<string, Extraction>()
    async function extractionOf(path: string): Promise<Extraction | undefined> {
      if (!asked.has(path) && (sources.has(path) || accepts(path))) asked.set(path, await wholeOf(path))
      return asked.get(path)
    }

    completer.startRound()
    try {
      const documents = await completer.complete(written.documents)
      const api =
        entries &&
        (await (await import('../surface/collect')).collectApi(entries, { graph, extractionOf }, completer.complete))
      const found = [...asked.values()].flatMap(({ diagnostics }) => diagnostics)
      return {
        documents,
        api,
        diagnostics: [...found, ...(api?.diagnostics ?? []), ...completer.diagnostics()],
        notes: [],
      }
    } finally {
      completer.endRound()
    }
  }
}
