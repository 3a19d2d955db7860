import { realPath, relativePath } from '../disk/locations'
import type { Tracker } from '../disk/tracker'
import type { Expander } from '../extraction/components'
import { createExtractor, type Extraction } from '../extraction/extraction'
import { createReader, type Round } from '../extraction/reader'
import { extractWhole } from '../extraction/whole'
import type { GraphLoader } from '../graph/load'
import type { Api } from '../model/api'
import type { Diagnostic } from '../model/diagnostic'
import type { Settings } from '../options'
import { findEntries } from '../packages/find'
import type { Bundle } from '../selection/bundle'
import type { Located } from '../selection/module-ids'
import type { Selected, Selector } from '../selection/selection'
import { type Complete, collectApi } from '../surface/collect'
import type { ReadRequest } from './project'

/** What a site by entry selects. The bundler's modules are among its files, but only so that imports find them. */
export interface SelectedEntries {
  /** The path of each entry's source, by the name that users import. */
  entries: Map<string, string>
  /** The files that get a page of their own: those that `sources` names. */
  listed: Set<string>
}

export interface EntryRound extends Round {
  collect(
    entries: Map<string, string>,
    graph: GraphLoader,
    expander: Expander,
    complete: Complete,
  ): Promise<Api & { diagnostics: Diagnostic[] }>
}

/** The part of a project that the option `entries` adds. */
export interface EntryProject {
  select(request: ReadRequest): Selected & SelectedEntries
  startRound(placeOf: (path: string) => Located, bundle: Bundle | undefined): EntryRound
}

export function createEntryProject(
  settings: Settings,
  root: string,
  selector: Selector,
  tracker: Tracker,
): EntryProject {
  const extractor = createExtractor(settings, (path, content) => extractWhole(path, content, settings))
  const startRound = createReader(settings, root, tracker, extractor)
  return {
    select({ bundle, outputTest }) {
      const isOutput = outputTest()
      const named = selector.select([], undefined, isOutput)
      const found = findEntries(settings.entries, { root, tracker, isOutput, inputs: bundle?.inputs ?? [] })
      const modules =
        bundle?.ids
          .toSorted()
          .toReversed()
          .flatMap((id) => selector.ofModule(id) ?? []) ?? []
      // A resolver names a file without the symbolic links on its way.
      const places = [...found.files].map(([name, file]): [string, Located] => {
        const { path = relativePath(root, file) } = selector.locate(realPath(file)) ?? {}
        return [name, { path, file }]
      })
      const others = [...places.map(([, place]) => place), ...modules.filter(({ file }) => !isOutput(file))]
      return {
        ...named,
        files: new Map([...named.files, ...others.map((place) => [place.path, place] as const)]),
        folders: [...named.folders, ...found.folders],
        diagnostics: [...named.diagnostics, ...found.diagnostics],
        entries: new Map(places.map(([name, { path }]) => [name, path])),
        listed: new Set(named.files.keys()),
      }
    },
    startRound(placeOf, bundle) {
      const round = startRound(placeOf, bundle)
      return {
        ...round,
        async collect(entries, graph, expander, complete) {
          const sources = new Set(entries.values())
          const expanded = new Map<string, Extraction>()
          async function extractionOf(path: string): Promise<Extraction | undefined> {
            if (!expanded.has(path) && (sources.has(path) || selector.accepts(placeOf(path))))
              expanded.set(path, await expander.expand(path, await round.extractionOf(path)))
            return expanded.get(path)
          }
          const api = await collectApi(entries, { graph, extractionOf }, complete)
          const found = [...expanded.values()].flatMap(({ diagnostics }) => diagnostics)
          return { ...api, diagnostics: [...found, ...api.diagnostics] }
        },
      }
    },
  }
}
