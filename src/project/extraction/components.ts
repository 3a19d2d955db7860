import { isDeepStrictEqual } from 'node:util'
import { once } from '../../base/once'
import type { TagRules } from '../../dialects/dialect'
import type { Outline } from '../../dialects/jsdoc/components/shape'
import type { Document } from '../../model/document'
import { symbolsOf } from '../../model/walk'
import type { Ask } from '../../surface/compiler/oracle'
import type { TagNames } from '../../surface/components/element-names'
import type { TagFinder } from '../../surface/components/element-page'
import type { Find } from '../../surface/components/find'
import type { Inference } from '../../surface/components/inferred'
import type { Extraction, FileParts } from '../../surface/extraction'
import type { Graph } from '../../surface/graph/graph'
import { createGraphLoader, type GraphLoader } from '../../surface/graph/load'
import { splitName } from '../../surface/graph/record'
import { guardedPage } from './failure'

/** How a project's types are read. Without `ask`, they stay as written. */
export interface Typing {
  ask?: Ask
  tags: TagRules | undefined
}

/** Gives components their tables, with the props that other files declare. It serves one reading of a project. */
export interface Expander {
  /** Gives the same object for as long as the extraction and the tables are the same. Await one call before the next. */
  expand(path: string, extraction: Extraction, typing?: Typing): Promise<Extraction>
  /** The graph to link with: a name in a row from another file means what it means in that file. */
  graph: Graph
}

const latest = new WeakMap<Extraction, Extraction>()

/** The files that the rows of a document's tables come from. */
function lendersOf({ blocks }: Document): Set<string> {
  const tables = symbolsOf(blocks).flatMap(({ component, body }) => (component ? body : []))
  return new Set(
    tables.flatMap((one) => (one.type === 'definitions' ? one.rows.flatMap(({ from }) => from ?? []) : [])),
  )
}

/** Where an expander finds the components and props of a file. */
interface Outlines {
  outlineOf(path: string): ReturnType<FileParts['outline']>
  /** Whether a file's text may be published on the page of another. */
  mayQuote(path: string): boolean
  /** The files that may register a custom element. */
  registering(): Promise<string[]>
}

export function createExpander(graph: GraphLoader, { outlineOf, mayQuote, registering }: Outlines): Expander {
  const lenders = new Map<string, Set<string>>()
  const loaded = new Set<string>()

  async function load(path: string): Promise<void> {
    if (!loaded.has(path)) await graph.load([path])
    loaded.add(path)
  }

  const finderFor =
    (page: string): Find =>
    async (path, name) => {
      await load(path)
      const origin = graph.originOf(path, name)
      const isOwn = !origin || origin.kind === 'global'
      const file = isOwn ? path : 'path' in origin ? origin.path : undefined
      const outline = file !== undefined && (file === page || mayQuote(file)) ? await outlineOf(file) : undefined
      if (file === undefined || !outline) return undefined
      if (isOwn || origin.kind === 'declared')
        return { path: file, outline, name: origin?.kind === 'declared' ? origin.local : name }
      // The scripts of a single-file component need no default export, so the graph ends at the file.
      return origin.kind === 'module' && outline.isSingleFile ? { path: file, outline, name: 'default' } : undefined
    }

  async function tagNamesIn(paths: string[], page: string): Promise<TagNames> {
    const { tagNamesOf } = await import('../../surface/components/element-names')
    const files: [string, Outline][] = []
    for (const path of paths) {
      const outline = await outlineOf(path)
      if (outline) files.push([path, outline])
    }
    return tagNamesOf(files, finderFor(page))
  }

  const sharedTagNames = once(async () => tagNamesIn(await registering(), ''))

  /** The tag names of a file's classes. The project is searched only for a class that its own file does not register. */
  function tagNamesFor(path: string): TagFinder {
    const own = once(() => tagNamesIn([path], path))
    return async (name, searches) =>
      (await own()).get(path)?.get(name) ?? (searches ? (await sharedTagNames()).get(path)?.get(name) : undefined) ?? []
  }

  async function expand(path: string, extraction: Extraction, typing?: Typing): Promise<Extraction> {
    const { ask, tags } = typing ?? {}
    const outline = extraction.mayHaveComponents ? await outlineOf(path) : undefined
    const hasClasses = [...(outline?.elements.classes.values() ?? [])].some(({ isClass }) => isClass)
    if (!outline || !(outline.components.size > 0 || hasClasses || ask)) return extraction
    const { withComponents } = await import('../../surface/components/page')
    const { withElements } = await import('../../surface/components/element-page')
    const { isExcerpt = false } = extraction
    const inference: Inference | undefined = ask && {
      factsOf: (name, isKnown) => ask('component', { path, name, isKnown }),
      mayQuote,
      tags,
    }
    const couldInfer = typing && !ask
    await load(path)
    const record = graph.modules.get(path)?.record
    const exported = record?.isModule
      ? record.exports
      : symbolsOf(extraction.document?.blocks ?? []).map(({ name }) => [name, name] as const)
    const exports = new Map(
      [...exported].flatMap(([name, local]) => (typeof local === 'string' ? [[name, local] as const] : [])),
    )
    const [file, find] = [
      { path, outline, document: extraction.document, exports, isExcerpt, inference, couldInfer },
      finderFor(path),
    ]
    const document = await withElements(
      { ...file, document: await withComponents(file, find) },
      find,
      tagNamesFor(path),
    )
    if (!document || document === extraction.document) return extraction
    lenders.set(path, new Set([...(lenders.get(path) ?? []), ...lendersOf(document)]))
    const known = latest.get(extraction)
    const expanded = known && isDeepStrictEqual(known.document, document) ? known : { ...extraction, document }
    latest.set(extraction, expanded)
    return expanded
  }

  const originOf: Graph['originOf'] = (path, name) => {
    const own = graph.originOf(path, name)
    if (own && own.kind !== 'global') return own
    const [head] = splitName(name)
    for (const lender of lenders.get(path) ?? []) {
      const record = graph.modules.get(lender)?.record
      if (record?.imports.has(head) || record?.declared.has(head)) return graph.originOf(lender, name)
    }
    return own
  }

  return {
    expand: (path, extraction, typing) => guardedPage(path, () => expand(path, extraction, typing)),
    graph: { ...graph, originOf },
  }
}

/** Expands a file that belongs to no project. The types that it imports are named, and not listed. */
export async function expandAlone(path: string, { record, page, outline, failures }: FileParts): Promise<Extraction> {
  const graph = createGraphLoader({ read: record, resolve: async () => ({ kind: 'package' }) })
  const expanded = await createExpander(graph, {
    outlineOf: outline,
    mayQuote: () => true,
    registering: async () => [],
  }).expand(path, await page())
  return { ...expanded, diagnostics: [...expanded.diagnostics, ...failures] }
}
