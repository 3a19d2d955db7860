import { icon, pageScript, searchScript as searchEngine, stylesheet } from 'virtual:theme'
import type { Block } from '../model/document'
import { comparePaths } from '../model/paths'
import type { Format, Settings } from '../options'
import { renderIndexPage, renderSymbolIndex } from '../render/html/indexes'
import { renderJsonIndex } from '../render/json'
import { renderMarkdownIndex } from '../render/markdown'
import { ASSETS, type ListedEntry, type ListedPage, type SiteFrame } from '../render/site-frame'
import type { Placed } from './catalog'
import { listedSymbols, treeScript } from './listings'
import type { Content, Outputs } from './outputs'
import { imageAsset } from './page-paths'
import { EXTENSIONS } from './pages'
import { type SearchRecord, searchParts, searchScript } from './search-data'

/** A file of the whole site, and the things that it is made from. It is made again only when one of them is new. */
interface SharedFile {
  path: string
  from: unknown[]
  make(): Content
}

/** What the shared files are made from. Each list stays the same object until its content changes. */
export interface SharedInputs {
  frame: SiteFrame
  description: Block[]
  css: Uint8Array | undefined
  pages: ListedPage[]
  /** In the order of the front page. Empty in a site by file. */
  entries: ListedEntry[]
  /** Stays the same while the documents keep their names and anchors, though their text may change. */
  shapes: Placed[]
  searchRecords: SearchRecord[]
  /** The images that pages show, by path from the root. */
  images: Map<string, Uint8Array>
}

/** `css` replaces the built-in stylesheet, and so does `cssUrl`. With both, the file comes last. */
export function stylesheetsOf({ css, cssUrl }: Settings): SiteFrame['stylesheets'] {
  return [...(cssUrl ? [{ url: cssUrl }] : []), ...(css || !cssUrl ? [{ file: ASSETS.stylesheet }] : [])]
}

function sharedFiles(state: SharedInputs, settings: Settings): SharedFile[] {
  const { frame, description, css, pages, shapes, searchRecords, images } = state
  const context = { page: frame.index, html: settings.html }
  const byPage = (): ListedPage[] => pages.toSorted((a, b) => comparePaths(a.page, b.page))
  const indexes: Record<Format, () => string> = {
    html: () => renderIndexPage(description, byPage(), context, frame),
    markdown: () => renderMarkdownIndex(frame.title, description, byPage(), context),
    json: () => renderJsonIndex(frame.title, description, pages),
  }
  const files = (frame.withoutIndex ? [] : settings.formats).map(
    (format): SharedFile => ({
      path: `${frame.index}.${EXTENSIONS[format]}`,
      from: [frame, description, pages],
      make: indexes[format],
    }),
  )
  for (const [path, bytes] of images) files.push({ path: imageAsset(path), from: [bytes], make: () => bytes })
  if (!settings.formats.includes('html')) return files

  files.push(
    { path: ASSETS.script, from: [], make: () => pageScript },
    { path: ASSETS.icon, from: [], make: () => icon },
    { path: ASSETS.searchEngine, from: [], make: () => searchEngine },
    ...searchParts(searchRecords).map((records, part, { length }) => ({
      path: ASSETS.searchData(part),
      from: [length, records.length, ...records],
      make: () => searchScript(records, part, length),
    })),
    { path: ASSETS.tree, from: [pages], make: () => treeScript(byPage()) },
  )
  if (frame.stylesheets.some((sheet) => 'file' in sheet))
    files.push({ path: ASSETS.stylesheet, from: [css], make: () => css ?? stylesheet })
  if (frame.hasSymbols && !frame.withoutIndex) {
    files.push({
      path: `${ASSETS.symbols}.html`,
      from: [frame, shapes],
      make: () => renderSymbolIndex(listedSymbols(shapes), frame),
    })
  }
  return files
}

/** Gives a function that brings the files which belong to no one page up to date, and returns their paths. */
export function createSharedFiles(settings: Settings, outputs: Outputs): (inputs: SharedInputs) => string[] {
  let madeFrom = new Map<string, unknown[]>()
  return (inputs) => {
    const files = inputs.pages.length > 0 ? sharedFiles(inputs, settings) : []
    for (const { path, from, make } of files)
      if (!madeFrom.get(path)?.every((part, at) => part === from[at])) outputs.put(path, make())
    madeFrom = new Map(files.map(({ path, from }) => [path, from]))
    return [...madeFrom.keys()]
  }
}
