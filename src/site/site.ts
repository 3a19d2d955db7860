import { isDeepStrictEqual } from 'node:util'
import type { Api } from '../model/api'
import { type Diagnostic, diagnostic, type OnProgress, quote } from '../model/diagnostic'
import type { Document } from '../model/document'
import type { Release } from '../model/version-folders'
import type { Settings } from '../options'
import { ASSETS } from '../render/site-frame'
import { createCatalog, place } from './catalog'
import type { FrontMatter } from './front-matter'
import { transformedDocument } from './hooks'
import { type CustomFiles, lookOf, NO_CUSTOM_FILES } from './look'
import { createOutputs, type SiteFiles } from './outputs'
import { createPageSet, type Preview, type Renew } from './page-set'
import { type Linked, linkPage } from './pages'
import { type Published, planSite, type Taken } from './plan'
import { type Marks, marked } from './planned-page'
import type { Questions, World } from './questions'
import { createSharedFiles, GIVES_WAY, type SharedInputs } from './shared-files'

/** What a site shows around its pages. */
export interface Branding {
  title: string
  description: Document
  css?: Uint8Array
  version?: string
  footer?: Document
  custom?: CustomFiles
}

/** All that a site is made from. */
export interface SiteInputs extends Branding, World {
  published: Published[]
  api?: Api
  /** What the frames of the live examples load, by path in the docs folder. */
  examples?: ReadonlyMap<string, Uint8Array>
  marks?: Marks
  taken: Taken
  release?: Release
}

/** What a command may set beside the options. @internal */
export interface SiteLayout {
  /** Starts the file name of each source's page. */
  pagePrefix?: string
  /** Leaves out the index and the A to Z. */
  withoutIndex?: boolean
}

export interface SiteBuild extends SiteFiles {
  diagnostics: Diagnostic[]
  /** The index's page. */
  index: string
  /** The path of the source that each page documents. */
  sources: ReadonlyMap<string, string>
  /** The sources whose pages this build had to render. */
  rendered: string[]
  /** One page from a newer document. It holds until the next build. */
  preview?(page: string, renew: Renew): Preview | undefined
}

/** Builds a site again and again. Each result equals a new site's, but only what changed is rendered. */
export type Site = (inputs: SiteInputs, onProgress?: OnProgress) => SiteBuild

/** The old value while it is equal to the new one, so that identity shows whether anything changed. */
const stable = <T>(old: T | undefined, next: T): T => (old !== undefined && isDeepStrictEqual(old, next) ? old : next)

function imagesShown(asked: { questions: Questions }[]): Map<string, Uint8Array> {
  const images = asked.flatMap(({ questions }) => [...questions.images])
  return new Map(images.flatMap(([path, file]) => ('bytes' in file ? [[path, file.bytes]] : [])))
}

/** A page whose place is taken gets another name. Any other file has only one possible name, so it is left out. */
function leftOut(paths: string[], taken: Taken): Diagnostic[] {
  return paths.flatMap((path) => {
    const holder = taken.get(path.toLowerCase())
    const message = `the output name ${quote(path)} is taken by ${holder}, so the site's own file is left out`
    return holder && !GIVES_WAY.has(path) ? diagnostic('warning', path, { line: 1 }, message) : []
  })
}

export function createSite(settings: Settings & SiteLayout, frontMatter?: FrontMatter): Site {
  const catalog = createCatalog()
  const outputs = createOutputs(settings)
  const pages = createPageSet(settings, catalog, outputs)
  const putShared = createSharedFiles(settings, outputs)
  let shared: SharedInputs | undefined
  let intro: (Linked & { from: Document }) | undefined

  return ({ published, api, examples = [], marks, taken, release, graph, readImage, ...branding }, onProgress) => {
    const { title, version, description, css, custom = NO_CUSTOM_FILES } = branding
    const world = { graph, readImage }
    const plan = planSite({ published, api, taken }, settings)
    const { index } = plan
    const changes = pages.update(
      plan.pages.map((page) => marked(page, marks)),
      graph,
    )
    const footer = branding.footer && linkPage(place(branding.footer, index, graph), catalog, index, world, settings)
    const frame = stable(shared?.frame, {
      title,
      index,
      version,
      release,
      ...lookOf(settings, custom, footer?.document, release?.folder),
      frontMatter: frontMatter?.write,
      hasSymbols: changes.placed.some(({ symbols }) => symbols.size > 0),
      withoutIndex: settings.withoutIndex,
      hasEntries: plan.entries.length > 0,
    })
    const { all, fresh } = pages.render(frame, changes, world, onProgress)

    const from = stable(intro?.from, description)
    if (intro?.from !== from || frame !== shared?.frame || intro.questions.areOutdated(changes.dirty, world)) {
      const { value, diagnostics } = transformedDocument(from, settings)
      const linked = linkPage(place(value, index, graph), catalog, index, world, settings)
      intro = { ...linked, diagnostics: [...diagnostics, ...linked.diagnostics], from }
    }
    const withLinks = [intro, ...(footer ? [footer] : []), ...all]
    shared = {
      frame,
      description: intro.document.blocks,
      css,
      pages: stable(
        shared?.pages,
        all.map(({ listed }) => listed),
      ),
      entries: stable(shared?.entries, plan.entries),
      shapes: shared && !changes.isReshaped ? shared.shapes : changes.placed,
      searchRecords: all.map(({ searchRecord }) => searchRecord),
      images: imagesShown(withLinks),
      custom: new Map([...custom.files, ...examples]),
    }
    const paths = [...all.flatMap((page) => page.paths), ...putShared(shared)]
    const clashes = leftOut(paths.length > 0 ? [...paths, ASSETS.manifest] : [], taken)
    return {
      ...outputs.finish(paths, (path) => taken.has(path.toLowerCase())),
      diagnostics: [
        ...[...withLinks, plan].flatMap(({ diagnostics }) => diagnostics),
        ...clashes,
        ...(frontMatter?.problemsOf(paths) ?? []),
        ...outputs.problemsIn(paths),
      ],
      index,
      sources: new Map(plan.pages.map(({ page, document }) => [page, document.path])),
      rendered: fresh,
      preview: (page, renew) => pages.preview(page, renew, world),
    }
  }
}
