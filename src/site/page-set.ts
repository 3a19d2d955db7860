import { isDeepStrictEqual } from 'node:util'
import { addTo } from '../base/add-to'
import type { Diagnostic, OnProgress } from '../model/diagnostic'
import type { Document } from '../model/document'
import type { Settings } from '../options'
import type { ListedPage, SiteFrame } from '../render/site-frame'
import type { Graph } from '../surface/graph/graph'
import { type Catalog, hasSameParents, hasSameShape, type Placed, place } from './catalog'
import { joined } from './entries/layout'
import { transformedDocument, transformedPage } from './hooks'
import { listedPage } from './listings'
import type { Outputs } from './outputs'
import { type LinkedPart, linkPage, renderFiles } from './pages'
import type { PlannedPage, Published } from './planned-page'
import { createQuestions, type Questions, type World } from './questions'
import { type SearchRecord, searchRecord } from './search-data'

/** What is known of a page once it is rendered. */
export interface Rendered {
  frame: SiteFrame
  questions: Questions
  diagnostics: Diagnostic[]
  /** Its files in the docs folder. */
  paths: string[]
  listed: ListedPage
  searchRecord: SearchRecord
}

/** What a new plan changed. */
export interface Changes {
  /** The keys of the catalog whose answers may differ. */
  dirty: Set<string>
  /** Some page gained, lost or changed a name or an anchor. */
  isReshaped: boolean
}

/** The pages of a site from one build to the next. */
export interface PageSet {
  /** Brings the catalog in line with a plan. */
  update(plan: PlannedPage[], graph: Graph): Changes & { placed: Placed[] }
  /** Renders the pages that are new, or that relied on something which changed. Gives all pages, and the sources of those. */
  render(
    frame: SiteFrame,
    changes: Changes,
    world: World,
    onProgress?: OnProgress,
  ): { all: Rendered[]; fresh: string[] }
  /** Renders a page from a newer document, and keeps nothing. It declines if the site's frame would change too. */
  preview(page: string, renew: Renew, world: World): Preview | undefined
}

/** Gives what a page is to show in place of what it shows, if that can be told. */
export type Renew = (shown: Published) => Published | undefined

/** One page's files and problems. */
export interface Preview {
  files: [path: string, text: string][]
  diagnostics: Diagnostic[]
  /** The problems that the page had before. */
  replaces: Diagnostic[]
}

/** What the navigation and the page's path are made from. */
const frameOf = ({ document: { title, shortTitle, file, outdir, guide }, symbols }: Placed): unknown[] => [
  title,
  shortTitle,
  file?.value,
  outdir?.value,
  guide,
  symbols.size > 0,
]

/** A planned document in the catalog, as `transformDocument` has left it. */
interface Part {
  placed: Placed
  planned: PlannedPage
  diagnostics: Diagnostic[]
}

/** A page shows one document, or those of the exports whose names give the same path. */
interface Page {
  parts: [Part, ...Part[]]
  rendered?: Rendered
}

export function createPageSet(settings: Settings, catalog: Catalog, outputs: Outputs): PageSet {
  let pages = new Map<string, Page>()

  function partOf(planned: PlannedPage, graph: Graph): Part {
    const { value, diagnostics } = transformedDocument(planned.document, settings)
    return { placed: place(value, planned.page, graph, planned), planned, diagnostics }
  }

  function render({ parts, rendered }: Page, frame: SiteFrame, world: World): Rendered {
    const [{ placed: first }, ...others] = parts
    const whole = (): Document =>
      joined([first.document, ...others.map(({ placed }) => placed.document)], ({ blocks }) => blocks)
    const listed = rendered?.listed ?? listedPage({ ...first, document: whole() })
    const questions = createQuestions(world)
    const diagnostics = parts.flatMap((part) => part.diagnostics)
    const link = ({ placed, planned }: Part): LinkedPart => {
      const linked = linkPage(placed, catalog, frame.index, world, settings, questions)
      diagnostics.push(...linked.diagnostics)
      return { ...linked, planned }
    }
    const files = renderFiles([link(parts[0]), ...others.map(link)], listed, frame, settings)
    for (const [path, text] of files) outputs.put(path, text)
    const record = rendered?.searchRecord ?? searchRecord(whole(), first.page)
    return { frame, questions, diagnostics, paths: files.map(([path]) => path), listed, searchRecord: record }
  }

  return {
    update(plan, graph) {
      const changes: Changes = { dirty: new Set(), isReshaped: false }
      const replace = (old: Placed | undefined, next: Placed | undefined): void => {
        const isReshaped = !hasSameShape(old, next)
        catalog.replace(old, next, isReshaped, changes.dirty)
        changes.isReshaped ||= isReshaped
      }
      const wanted = new Map<string, PlannedPage[]>()
      for (const planned of plan) addTo(wanted, planned.page, planned)
      const before = pages
      pages = new Map()
      for (const [page, all] of wanted) {
        const old = before.get(page)
        // The page of an export is put together anew for each build, and any other keeps its document until that changes.
        const isSame = (part: Part, index: number): boolean =>
          isDeepStrictEqual(part.planned, all[index]) && hasSameParents(part.placed, graph)
        if (old?.parts.length === all.length && old.parts.every(isSame)) {
          pages.set(page, old)
          continue
        }
        const [first, ...others] = all.map((planned) => partOf(planned, graph))
        const parts = first ? [first, ...others] : []
        for (let index = 0; index < Math.max(parts.length, old?.parts.length ?? 0); index++)
          replace(old?.parts[index]?.placed, parts[index]?.placed)
        if (first) pages.set(page, { parts: [first, ...others] })
      }
      for (const [page, { parts }] of before)
        for (const { placed } of pages.has(page) ? [] : parts) replace(placed, undefined)
      return { ...changes, placed: [...pages.values()].flatMap(({ parts }) => parts.map(({ placed }) => placed)) }
    },
    preview(page, renew, world) {
      const old = pages.get(page)
      const before = old?.parts[0].placed
      const next = old?.parts.length === 1 ? renew(old.parts[0].planned) : undefined
      const part = old && next && partOf({ ...old.parts[0].planned, ...next }, world.graph)
      if (!old?.rendered || !before || !part || !isDeepStrictEqual(frameOf(part.placed), frameOf(before)))
        return undefined
      const { placed, planned } = part
      const { frame, questions: asked } = old.rendered
      catalog.replace(before, placed, false, new Set())
      const { questions, diagnostics, ...linked } = linkPage(placed, catalog, frame.index, world, settings)
      catalog.replace(placed, before, false, new Set())
      if ([...questions.images.keys()].some((path) => !asked.images.has(path))) return undefined
      const files = renderFiles([{ ...linked, planned }], listedPage(placed), frame, settings).map(
        ([path, text]) => [path, transformedPage(path, text, settings)] as const,
      )
      return {
        files: files.map(([path, { value }]) => [path, value]),
        replaces: old.rendered.diagnostics,
        diagnostics: [...part.diagnostics, ...diagnostics, ...files.flatMap(([, one]) => one.diagnostics)],
      }
    },
    render(frame, { dirty }, world, onProgress) {
      const stale = [...pages.values()].filter(
        ({ rendered }) => rendered?.frame !== frame || rendered.questions.areOutdated(dirty, world),
      )
      for (const [done, page] of stale.entries()) {
        onProgress?.('Rendering', done + 1, stale.length)
        page.rendered = render(page, frame, world)
      }
      return {
        all: [...pages.values()].flatMap(({ rendered }) => rendered ?? []),
        fresh: stale.map(({ parts }) => parts[0].placed.document.path),
      }
    },
  }
}
