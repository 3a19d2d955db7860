import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { once } from '../base/once'
import { realPath, relativePath } from '../disk/locations'
import type { Tracker } from '../disk/tracker'
import type { Selector } from '../inputs/selection/selection'
import type { Api } from '../model/api'
import type { Diagnostic } from '../model/diagnostic'
import type { Document } from '../model/document'
import { symbolsOf } from '../model/walk'
import type { Settings } from '../options'
import { createOracle } from '../surface/compiler/oracle'
import type { Roots } from '../surface/compiler/programs'
import type { Standby } from '../surface/compiler/standby'
import type { Extraction } from '../surface/extraction'
import type { GraphLoader } from '../surface/graph/load'
import type { ApiReader } from '../surface/reader'
import type { Expander, Typing } from './extraction/components'

/** What has been read of a project's sources. Paths are from the root. */
export interface Written {
  /** It can load any path, also one inside a dependency. */
  graph: GraphLoader
  /** In a site by entry, the path of each entry's source, by the name that users import. */
  entries?: Map<string, string>
  selector: Selector
  /** What was taken from each file that may get a page of its own. Its components have no tables yet. */
  extractions: Map<string, Extraction>
  /** The texts that were read in place of some files. The compiler must not infer a type from what they lack. */
  texts: ReadonlyMap<string, string>
  expander: Expander
  /** The whole extraction of any file, whether or not it may be published. Await one call before the next. */
  wholeOf(path: string): Promise<Extraction>
}

export interface Completed {
  /** The same extractions, with the tables of their components. */
  extractions: Map<string, Extraction>
  /** The documents to which the compiler has added, by path. */
  documents: Map<string, Document>
  api?: Api
  /** The problems of this stage, and those in the published files that it has asked for. */
  diagnostics: Diagnostic[]
  /** Sentences for the summary line. */
  notes: string[]
}

const hasScriptSymbols = (document: Document | undefined): document is Document =>
  symbolsOf(document?.blocks ?? []).some(({ syntax }) => syntax)

/** Says how many pages name something that they could not list, and how to get it listed. */
function shortfallOf({ entries, items }: Api, { types }: Settings, hasCompiler: boolean): string[] {
  const count =
    entries.filter(({ packages }) => packages.length > 0).length +
    items.filter(({ symbols }) => symbols.some(({ findings }) => findings?.unlisted?.length)).length
  const remedy = hasCompiler
    ? 'install the dependencies that they come from'
    : types === 'written'
      ? 'set types to "inferred"'
      : 'install TypeScript'
  const pages =
    count === 1 ? '1 page names members or exports that it' : `${count} pages name members or exports that they`
  return count > 0 ? [`${pages} cannot list; ${remedy} to list them.`] : []
}

/** Gives the stage that adds what the compiler knows, and collects what the entries export. */
export function createCompletion(
  settings: Settings,
  root: string,
  tracker: Tracker,
  standby: Standby,
): (written: Written) => Promise<Completed> {
  const startRound = createOracle(settings, root, tracker, standby)
  const realRoot = realPath(root)
  const pageHider = once(async () => settings.hide && (await import('./hiding')).createPageHider(settings.hide))
  let last = new Map<string, Document>()

  return async ({ graph, entries, selector, extractions: written, texts, expander, wholeOf }) => {
    const sources = new Set(entries?.values())
    const fileOf = (path: string): string => join(realRoot, path)
    const accepts = (path: string): boolean => sources.has(path) || selector.accepts({ path, file: fileOf(path) })
    const scripts = [...written].filter(([, one]) => one.mayHaveComponents || hasScriptSymbols(one.document))
    const roots: Roots = {
      files: [...sources, ...scripts.map(([path]) => path)].map(fileOf),
      sources: async () => {
        const { findEntries } = await import('../inputs/packages/find')
        const own = [...(entries ?? [])].map(([name, path]) => [name, fileOf(path)] as const)
        return new Map([...findEntries([], { root, tracker, inputs: [], isOutput: () => false }).siblings(), ...own])
      },
      reached: () => [...graph.modules.keys()].filter(accepts).map(fileOf),
      accepts: (file) => accepts(relativePath(realRoot, file)),
    }
    const oracle = await startRound({
      roots,
      texts,
      isPackage: (path) => selector.isPackage({ path, file: fileOf(path) }),
    })
    const infers = settings.types === 'inferred' || oracle.isAvailable
    const typing: Typing = { ask: infers ? oracle.ask : undefined, tags: settings.tags }
    const asked = new Map<string, Extraction | undefined>()
    const reader: ApiReader = {
      graph,
      ask: oracle.ask,
      wantsEntry: selector.wantsEntry,
      async extractionOf(path) {
        if (!asked.has(path))
          asked.set(path, accepts(path) ? await expander.expand(path, await wholeOf(path), typing) : undefined)
        return asked.get(path)
      },
      foreignExtractionOf: async (path) => expander.expand(path, await wholeOf(path)),
    }

    try {
      const completed = new Map<string, Document>()
      const extractions = new Map<string, Extraction>()
      for (const [path, one] of written) extractions.set(path, await expander.expand(path, one, typing))
      for (const { document } of oracle.isWanted ? extractions.values() : []) {
        if (!hasScriptSymbols(document)) continue
        const next = await (await import('../surface/by-file')).completeDocument(document, reader)
        // The site tells what changed by identity.
        const old = last.get(document.path)
        completed.set(document.path, old && isDeepStrictEqual(old, next) ? old : next)
      }
      last = completed
      const hider = await pageHider()
      if (hider) for (const [path, one] of extractions) extractions.set(path, hider(one, completed.get(path)))
      const api = entries && (await (await import('../surface/collect')).collectApi(entries, reader, settings.hide))
      const found = api ? [...asked.values()].flatMap((one) => one?.diagnostics ?? []) : []
      return {
        extractions,
        documents: hider ? new Map() : completed,
        api,
        diagnostics: [...found, ...(api?.diagnostics ?? []), ...oracle.diagnostics()],
        notes: api ? shortfallOf(api, settings, oracle.isAvailable) : [],
      }
    } finally {
      oracle.end()
    }
  }
}
