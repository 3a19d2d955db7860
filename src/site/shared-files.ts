import { icon, pageScript, searchScript as searchEngine, stylesheet } from 'virtual:theme'
import type { Block } from '../model/document'
import type { Format, Settings } from '../options'
import { renderIndexPage, renderSymbolIndex } from '../render/html/indexes'
import { renderJsonIndex } from '../render/json'
import { type ExportList, mainExports } from '../render/main-exports'
import { asPlainMarkdown, withFrontMatter } from '../render/markdown'
import {
  readingOrder,
  renderLlms,
  renderLlmsFull,
  renderMarkdownIndex,
  renderSidebar,
} from '../render/markdown/listings'
import { type Navigation, navigationOf } from '../render/navigation'
import { indexDescription } from '../render/page-facts'
import { ASSETS, type ListedEntry, type ListedPage, type SiteFrame } from '../render/site-frame'
import { SITEMAP, sitemapFiles } from '../render/sitemap'
import { NAME_SHARDS } from '../theme/names'
import type { Placed } from './catalog'
import { listedSymbols, treeScript } from './listings'
import type { Content, Outputs } from './outputs'
import { imageAsset } from './page-paths'
import { EXTENSIONS } from './pages'
import { MOST_PAGES_WITHOUT_NAMES, nameScripts, type SearchRecord, searchParts, searchScript } from './search-data'
import { writeRecord } from './versions/record'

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
  /** The owner's files and those of the live examples, by their paths in the docs folder. */
  custom: ReadonlyMap<string, Uint8Array>
}

const LLMS = 'llms.txt'
const LLMS_FULL = 'llms-full.txt'

/** No page links to these, so a user's own file takes their place without a warning. */
export const GIVES_WAY: ReadonlySet<string> = new Set([LLMS, LLMS_FULL, SITEMAP])

/** The files that come with the Markdown format. They follow the index, whose text llms-full.txt holds. */
function markdownFiles(
  { frame, description, pages, entries }: SharedInputs,
  navigation: () => Navigation,
  outputs: Outputs,
): SharedFile[] {
  const bytesOf = (page: string): Uint8Array | undefined => outputs.get(`${page}.md`)
  const titles = new Map(pages.map(({ page, title }) => [page, title]))
  const withText = (page: string): [string, string] => [
    page,
    asPlainMarkdown(new TextDecoder().decode(bytesOf(page)), titles.get(page) ?? frame.title),
  ]
  const sidebar = {
    path: ASSETS.sidebar,
    from: [frame, pages, entries],
    make: () => renderSidebar(frame, navigation()),
  }
  if (frame.withoutIndex) return [sidebar]
  const from = [frame, description, pages, entries]
  return [
    sidebar,
    { path: LLMS, from, make: () => renderLlms(frame, description, navigation()) },
    {
      path: LLMS_FULL,
      from: [...from, ...pages.map(({ page }) => bytesOf(page))],
      make: () => renderLlmsFull(frame.title, [frame.index, ...readingOrder(navigation(), pages)].map(withText)),
    },
  ]
}

function sharedFiles(state: SharedInputs, settings: Settings, outputs: Outputs): SharedFile[] {
  const { frame, description, css, pages, entries, shapes, searchRecords, images, custom } = state
  const context = { page: frame.index, html: settings.html }
  let ordered: Navigation | undefined
  const navigation = (): Navigation => (ordered ??= navigationOf(pages, entries))
  const exports = (): ExportList[] => mainExports(description, navigation(), pages, frame.title)
  const indexes: Record<Format, () => string> = {
    html: () => renderIndexPage(description, navigation(), exports(), context, frame),
    markdown() {
      const { index: page, title } = frame
      const text = renderMarkdownIndex(title, description, navigation(), exports(), context)
      return withFrontMatter(text, { page, title, description: indexDescription(description, title) }, frame)
    },
    json: () => renderJsonIndex(frame.title, description, pages, entries),
  }
  const files = (frame.withoutIndex ? [] : settings.formats).map(
    (format): SharedFile => ({
      path: `${frame.index}.${EXTENSIONS[format]}`,
      from: [frame, description, pages, entries],
      make: indexes[format],
    }),
  )
  for (const [path, bytes] of images) files.push({ path: imageAsset(path), from: [bytes], make: () => bytes })
  if (frame.release) {
    const site = { release: frame.release.version, index: frame.index, formats: settings.formats }
    files.push({ path: ASSETS.version, from: [frame, pages, entries], make: () => writeRecord(site, pages, entries) })
  }
  if (settings.formats.includes('markdown')) files.push(...markdownFiles(state, navigation, outputs))
  if (!settings.formats.includes('html')) return files

  const isLarge = pages.length > MOST_PAGES_WITHOUT_NAMES
  files.push(
    { path: ASSETS.script, from: [], make: () => pageScript },
    { path: ASSETS.searchEngine, from: [], make: () => searchEngine },
    ...searchParts(searchRecords).map((records, part, { length }) => ({
      path: ASSETS.searchData(part),
      from: [length, records.length, ...records],
      make: () => searchScript(records, part, length),
    })),
    {
      path: ASSETS.tree,
      from: [pages, entries],
      make: () => treeScript(navigation()) + (isLarge ? ';window.corndogNames=[]\n' : ''),
    },
  )
  let names: string[] | undefined
  const namesOf = (): string[] => (names ??= nameScripts(shapes))
  for (let shard = 0; isLarge && shard < NAME_SHARDS; shard++)
    files.push({ path: ASSETS.searchNames(shard), from: [shapes], make: () => namesOf()[shard] ?? '' })
  if (frame.icon === ASSETS.icon) files.push({ path: ASSETS.icon, from: [], make: () => icon })
  for (const [path, bytes] of custom) files.push({ path, from: [bytes], make: () => bytes })
  if (frame.url) {
    const listed = [...(frame.withoutIndex ? [] : [frame.index]), ...pages.map(({ page }) => page)]
    files.push(...sitemapFiles(listed, frame.url).map((file) => ({ ...file, from: [frame, pages] })))
  }
  if (frame.stylesheets.some((sheet) => 'file' in sheet && sheet.file === ASSETS.stylesheet))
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
    const files = inputs.pages.length > 0 ? sharedFiles(inputs, settings, outputs) : []
    for (const { path, from, make } of files)
      if (!madeFrom.get(path)?.every((part, at) => part === from[at])) outputs.put(path, make())
    madeFrom = new Map(files.map(({ path, from }) => [path, from]))
    return [...madeFrom.keys()]
  }
}
