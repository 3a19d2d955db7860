import { isDeepStrictEqual } from 'node:util'
import type { Export } from '../dialects/jsdoc/exports'
import { readDocument } from '../dialects/read'
import { type Diagnostic, diagnostic, type OnProgress } from '../model/diagnostic'
import type { Block, Document } from '../model/document'
import { comparePaths, nameOf } from '../model/paths'
import type { Settings } from '../options'
import { ASSETS, type ListedPage, type SiteFrame } from '../render/site-frame'
import { decode } from '../source/decode'
import { createCatalog, hasSameShape, type Placed, place } from './catalog'
import { checkCoverage } from './coverage'
import type { ImageReader } from './images'
import { listedPage } from './listings'
import { writeManifest } from './manifest'
import { createOutputs } from './outputs'
import { collisionMessage, createClaims, imageAsset, wantedPage } from './page-paths'
import { EXTENSIONS, isOutdated, type Linked, linkPage, renderFiles } from './pages'
import { type SearchRecord, searchRecord } from './search-data'
import { type SiteState, sharedFiles, stylesheetsOf } from './shared-files'

/** What a site is built with, besides its sources. */
export interface Surroundings {
  title: string
  description: Document
  css?: Uint8Array
  readImage: ImageReader
  /** The paths in the docs folder that belong to something else, in lower case, each with the name of that. */
  taken: ReadonlyMap<string, string>
}

/** What a command may set beside the options. @internal */
export interface SiteLayout {
  /** Starts the file name of each source's page. */
  pagePrefix?: string
  /** Leaves out the index and the A to Z. */
  withoutIndex?: boolean
}

export interface SiteBuild {
  /** Every file of the site. The bytes of an unchanged file are the same object as in the build before. */
  files: ReadonlyMap<string, Uint8Array>
  /** The checksum of every file, also of those that went to a sink in place of `files`. */
  listing: ReadonlyMap<string, string>
  changed: string[]
  removed: string[]
  diagnostics: Diagnostic[]
  /** The index's page. */
  index: string
  /** The path of the source that a page documents. */
  sourceOf(page: string): string | undefined
  /** With `minCoverage`, what it found. */
  coverage?: string
  /** The number of documented files. */
  pages: number
  /** The sources that were parsed for this build, and those whose pages were rendered. */
  work: { parsed: string[]; rendered: string[] }
}

/** The set of documents. After any sequence of calls, `build` gives what a new site would give for the same files. */
export interface Site {
  /** This file is new or has changed. */
  update(path: string, content: Uint8Array | string): Promise<void>
  /** This file no longer belongs. */
  remove(path: string): void
  build(surroundings: Surroundings, onProgress?: OnProgress): SiteBuild
}

interface Source {
  document?: Document
  /** The page that the document asks for. */
  wanted?: string
  /** Its document there, made while the document is still in the processor's cache. */
  placed?: Placed
  exports?: Export[]
  /** The file's text, for its source page. */
  code?: string
  diagnostics: Diagnostic[]
}

/** What is known of a page once it is rendered. */
interface Rendered extends Linked {
  paths: string[]
  listed: ListedPage
  searchRecord: SearchRecord
}

interface Page {
  placed: Placed
  rendered?: Rendered
}

/** The old value while it is equal to the new one, so that identity shows whether anything changed. */
const stable = <T>(old: T | undefined, next: T): T => (old !== undefined && isDeepStrictEqual(old, next) ? old : next)

/** The line at which a source chooses its own page, if it does. */
const namedAt = (source: Source | undefined): number | undefined =>
  (source?.document?.file ?? source?.document?.outdir)?.line

function withPrefix(document: Document, prefix: string | undefined): Document {
  const { value, line } = document.file ?? { value: nameOf(document.path), line: 1 }
  return prefix ? { ...document, file: { value: prefix + value, line } } : document
}

export function createSite(settings: Settings & SiteLayout): Site {
  const sources = new Map<string, Source>()
  const pages = new Map<string, Page>()
  const catalog = createCatalog()
  const outputs = createOutputs()
  const edited = new Set<string>()
  let parsed: string[] = []
  let placing: { order: string[]; pageOf: Map<string, string>; index: string; warnings: Diagnostic[] } | undefined
  let taken: Surroundings['taken'] | undefined
  let state: SiteState | undefined
  let intro: { from: Document; blocks: Block[]; linked: Linked } | undefined
  let shared = new Map<string, unknown[]>()

  /** Gives each document its page. The index comes first, then the documents in their order. */
  function assignPages(others: Surroundings['taken']): NonNullable<typeof placing> {
    const claims = createClaims((name) => {
      const holders = others.size
        ? settings.formats.map((format) => others.get(`${name}.${EXTENSIONS[format]}`.toLowerCase()))
        : []
      return holders.find(Boolean)
    })
    const warnings: Diagnostic[] = []
    const claim = (wanted: string, by: string, file: string, line: number): string => {
      const { name, heldBy } = claims.claim(wanted, by)
      if (heldBy) warnings.push(diagnostic('warning', file, { line }, collisionMessage(wanted, heldBy, name)))
      return name
    }
    const index = claim('index', "the site's index", `index.${EXTENSIONS[settings.formats[0] ?? 'html']}`, 1)
    const order = [...sources.keys()].filter((path) => sources.get(path)?.document).sort(comparePaths)
    const pageOf = new Map<string, string>()
    // A page that has its own file's name keeps it, whatever name another file asks for.
    const isNamed = (path: string): number => Number(namedAt(sources.get(path)) !== undefined)
    for (const path of order.toSorted((a, b) => isNamed(a) - isNamed(b))) {
      const source = sources.get(path)
      pageOf.set(path, claim(source?.wanted ?? path, path, path, namedAt(source) ?? 1))
    }
    return { order, pageOf, index, warnings }
  }

  /** Brings one path's document up to date. Says whether that changes the site's names or anchors. */
  function enter(path: string, page: string | undefined, dirty: Set<string>): boolean {
    const old = pages.get(path)
    const source = sources.get(path)
    const placed =
      source?.placed?.page === page
        ? source?.placed
        : source?.document && page
          ? place(source.document, page)
          : undefined
    const shape = !hasSameShape(old?.placed, placed)
    // In a first build there is no page yet that a key could outdate.
    catalog.replace(old?.placed, placed, shape, state && dirty)
    for (const file of old?.rendered?.paths ?? []) outputs.drop(file)
    if (!placed) return pages.delete(path)
    pages.set(path, { placed, rendered: undefined })
    return shape
  }

  function render(page: Page, frame: SiteFrame, readImage: ImageReader): void {
    const { placed, rendered } = page
    const listed = rendered?.listed ?? listedPage(placed)
    const record = rendered?.searchRecord ?? searchRecord(placed.document, placed.page)
    const [document, linked] = linkPage(placed, catalog, frame.index, readImage)
    const files = renderFiles(document, listed, sources.get(document.path)?.code, frame, settings)
    for (const [path, text] of files) outputs.put(path, text)
    page.rendered = { ...linked, paths: files.map(([path]) => path), listed, searchRecord: record }
  }

  function build(surroundings: Surroundings, onProgress?: OnProgress): SiteBuild {
    const { readImage } = surroundings
    if (!placing || !isDeepStrictEqual(taken, surroundings.taken)) {
      taken = new Map(surroundings.taken)
      placing = assignPages(taken)
      for (const [path, page] of placing.pageOf) if (pages.get(path)?.placed.page !== page) edited.add(path)
    }
    const { order, pageOf, index, warnings } = placing
    const dirty = new Set<string>()
    const reshaped = [...edited].filter((path) => enter(path, pageOf.get(path), dirty))
    edited.clear()

    const ordered = order.map((path) => pages.get(path) as Page)
    const hasSymbols = ordered.some((page) => page.placed.symbols.size > 0)
    const frame = stable(state?.frame, {
      title: surroundings.title,
      index,
      stylesheets: stylesheetsOf(settings),
      hasSymbols,
      withoutIndex: settings.withoutIndex,
    })
    const stale = ordered.filter(
      ({ rendered }) => !rendered || frame !== state?.frame || isOutdated(rendered, dirty, readImage),
    )
    stale.forEach((page, done) => {
      onProgress?.('Rendering', done + 1, stale.length)
      render(page, frame, readImage)
    })

    const description = stable(intro?.from, surroundings.description)
    if (!intro || description !== intro.from || frame !== state?.frame || isOutdated(intro.linked, dirty, readImage)) {
      const [{ blocks }, linked] = linkPage(place(description, index), catalog, index, readImage)
      intro = { from: description, blocks, linked }
    }
    const rendered = ordered.map((page) => page.rendered as Rendered)
    state = {
      frame,
      description: intro.blocks,
      css: surroundings.css,
      pages: stable(
        state?.pages,
        rendered.map((page) => page.listed),
      ),
      shapes: state && reshaped.length === 0 ? state.shapes : ordered.map((page) => page.placed),
      searchRecords: rendered.map((page) => page.searchRecord),
    }
    const links = [intro.linked, ...rendered]
    putShared(state, links)

    const found = [...sources.values(), ...links].flatMap(({ diagnostics }) => diagnostics)
    const coverage = settings.minCoverage === undefined ? undefined : checkCoverage(sources, settings.minCoverage)
    const work = { parsed, rendered: stale.map((page) => page.placed.document.path) }
    parsed = []
    return {
      files: outputs.files,
      listing: outputs.listing,
      ...outputs.takeChanges(),
      diagnostics: [...found, ...warnings, ...(coverage?.errors ?? [])],
      coverage: coverage?.summary,
      index,
      sourceOf: (page) => catalog.lookup(new Set()).byPage(page)?.document.path,
      pages: order.length,
      work,
    }
  }

  /** Updates the files that belong to no one page. A site without pages has no files. */
  function putShared(current: SiteState, links: Linked[]): void {
    const files = pages.size > 0 ? sharedFiles(current, settings) : []
    for (const { images } of pages.size > 0 ? links : []) {
      for (const [path, file] of images)
        if ('bytes' in file) files.push({ path: imageAsset(path), from: [file], make: () => file.bytes })
    }
    const next = new Map(files.map(({ path, from }) => [path, from]))
    const isPage = (path: string): boolean => [...pages.values()].some((page) => page.rendered?.paths.includes(path))
    for (const path of shared.keys()) if (!next.has(path) && !isPage(path)) outputs.drop(path)
    for (const { path, from, make } of files) {
      const isCurrent = outputs.listing.has(path) && shared.get(path)?.every((part, at) => part === from[at])
      if (!isCurrent) outputs.put(path, make())
    }
    shared = next
    if (!outputs.hasChanges()) return
    outputs.drop(ASSETS.manifest)
    if (pages.size > 0) outputs.put(ASSETS.manifest, writeManifest(outputs.listing))
  }

  function set(path: string, source: Source | undefined): void {
    const old = sources.get(path)
    if (source) sources.set(path, source)
    else sources.delete(path)
    if (old?.document || source?.document) edited.add(path)
    if (old?.wanted !== source?.wanted || namedAt(old) !== namedAt(source)) placing = undefined
  }

  return {
    async update(path, content) {
      const { document, diagnostics } = await readDocument(path, content, settings)
      const code = document && settings.sourcePages ? decode(content)?.text : undefined
      const exports =
        settings.minCoverage === undefined
          ? undefined
          : (await import('../dialects/jsdoc/exports')).exportsOf(path, content, document, settings, diagnostics)
      parsed.push(path)
      const wanted = document && wantedPage(withPrefix(document, settings.pagePrefix), diagnostics)
      const placed = document && wanted ? place(document, wanted) : undefined
      set(path, { document, wanted, placed, code, exports, diagnostics })
    },
    remove: (path) => set(path, undefined),
    build,
  }
}
