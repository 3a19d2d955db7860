import { isDeepStrictEqual } from 'node:util'
import type { Graph } from '../graph/graph'
import type { Diagnostic, OnProgress } from '../model/diagnostic'
import type { Settings } from '../options'
import type { ListedPage, SiteFrame } from '../render/site-frame'
import { type Catalog, hasSameParents, hasSameShape, type Placed, place } from './catalog'
import { listedPage } from './listings'
import type { Outputs } from './outputs'
import { linkPage, renderFiles } from './pages'
import type { PlannedPage, Published } from './planned-page'
import type { Questions, World } from './questions'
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
  /** Renders a file's page from a newer document, and keeps nothing. It declines if the site's frame would change too. */
  preview(next: Published, world: World): Preview | undefined
}

/** One page's files and problems. */
export interface Preview {
  files: [path: string, text: string][]
  diagnostics: Diagnostic[]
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

interface Page {
  placed: Placed
  planned: PlannedPage
  rendered?: Rendered
}

export function createPageSet(settings: Settings, catalog: Catalog, outputs: Outputs): PageSet {
  let pages = new Map<string, Page>()

  function render({ placed, planned, rendered }: Page, frame: SiteFrame, world: World): Rendered {
    const listed = rendered?.listed ?? listedPage(placed)
    const { document, questions, diagnostics } = linkPage(placed, catalog, frame.index, world, settings)
    const files = renderFiles(document, listed, planned, frame, settings)
    for (const [path, text] of files) outputs.put(path, text)
    const record = rendered?.searchRecord ?? searchRecord(placed.document, placed.page)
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
      const before = pages
      pages = new Map()
      for (const planned of plan) {
        const { page, document } = planned
        const old = before.get(page)
        // The page of an export is put together anew for each build, and any other keeps its document until that changes.
        const isSame = old !== undefined && isDeepStrictEqual(old.planned, planned) && hasSameParents(old.placed, graph)
        const next = isSame ? old : { placed: place(document, page, graph, planned), planned }
        if (!isSame) replace(old?.placed, next.placed)
        pages.set(page, next)
      }
      for (const [page, { placed }] of before) if (!pages.has(page)) replace(placed, undefined)
      return { ...changes, placed: [...pages.values()].map(({ placed }) => placed) }
    },
    preview(next, world) {
      const old = [...pages.values()].find(({ placed }) => placed.document.path === next.document.path)
      const placed = old && place(next.document, old.placed.page, world.graph)
      if (!old?.rendered || !placed || !isDeepStrictEqual(frameOf(placed), frameOf(old.placed))) return undefined
      const { frame, questions: before } = old.rendered
      catalog.replace(old.placed, placed, false, new Set())
      const { document, questions, diagnostics } = linkPage(placed, catalog, frame.index, world, settings)
      catalog.replace(placed, old.placed, false, new Set())
      if ([...questions.images.keys()].some((path) => !before.images.has(path))) return undefined
      return { files: renderFiles(document, listedPage(placed), next, frame, settings), diagnostics }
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
        fresh: stale.map(({ placed }) => placed.document.path),
      }
    },
  }
}
