import { addTo } from '../base/add-to'
import { folderOf } from '../base/paths'
import { shortHash } from '../model/anchors'
import type { Block, Document, SymbolKind, Target } from '../model/document'
import type { Release } from '../model/version-folders'
import type { FrontMatterPage, HtmlPolicy } from '../options'

/** Everything but the pages and the index lives in this folder, so it can meet no name of the user's. */
export const ASSET_FOLDER = 'corndog-assets'

export const ASSETS = {
  stylesheet: `${ASSET_FOLDER}/style.css`,
  script: `${ASSET_FOLDER}/page.js`,
  icon: `${ASSET_FOLDER}/icon.svg`,
  tree: `${ASSET_FOLDER}/tree.js`,
  searchEngine: `${ASSET_FOLDER}/search.js`,
  searchData: (part: number): string => `${ASSET_FOLDER}/search-data-${part}.js`,
  searchNames: (shard: number): string => `${ASSET_FOLDER}/search-names-${shard}.js`,
  sidebar: `${ASSET_FOLDER}/sidebar.json`,
  manifest: `${ASSET_FOLDER}/manifest.json`,
  /** With `versions`, what the site says about itself to the builds of other versions. */
  version: `${ASSET_FOLDER}/version.json`,
  /** A page, so without its extension. */
  symbols: `${ASSET_FOLDER}/a-to-z`,
  images: `${ASSET_FOLDER}/images`,
  source: `${ASSET_FOLDER}/source`,
  /** The frame of the live examples, and what it loads. */
  examples: `${ASSET_FOLDER}/examples`,
  /** The copies of `logo`, `favicon`, `extraCss` and `scripts`. */
  custom: `${ASSET_FOLDER}/custom`,
} as const

/** What every page of a site shows around its own content. */
export interface SiteFrame {
  title: string
  /** The index's page. */
  index: string
  version?: string
  /** The site is one of several versions. */
  release?: Release
  stylesheets: ({ file: string } | { url: string })[]
  /** Like `icon` and `logo`, these are paths in the docs folder. */
  scripts: string[]
  icon: string
  logo?: string
  /** A relative URL starts at the docs folder, as one in the footer does. */
  links: [text: string, url: string][]
  footer?: { blocks: Block[]; html: HtmlPolicy }
  /** The address of the docs folder, with a slash at its end. */
  url?: string
  /** The front matter of a Markdown page, with its fences. */
  frontMatter?(page: FrontMatterPage): { text: string; hasTitle: boolean }
  hasSymbols: boolean
  /** The index and the A to Z are not written, so nothing links to them. */
  withoutIndex?: boolean
  /** The site is laid out by entry, so the folders of its pages mean nothing to a reader. */
  hasEntries?: boolean
}

/** A page as the index lists it. */
export interface ListedPage {
  page: string
  /** The source's path. */
  path: string
  title: string
  summary: string
  /** In a site by entry: the entry that it belongs to, and what it documents. An entry's own page has no `export`. */
  entry?: Document['entry']
  /** It was read from a Markdown file. */
  guide?: Document['guide']
}

/** An entry point of a package, with what can be imported from it. */
export interface ListedEntry {
  /** As users import it. */
  name: string
  page: string
  /** The version of its package. */
  version?: string
  exports: {
    name: string
    kind: SymbolKind
    page: string
    id?: string
    /** The name that a default export is listed under. */
    label?: string
    /** The headings that it stands under on the entry's page. */
    groups?: string[]
  }[]
  /** The headings of its page, in their order. */
  groups?: string[]
}

/** A symbol as the A to Z index lists it. */
export interface ListedSymbol {
  name: string
  kind: SymbolKind
  /** Its class, or its file. */
  owner: string
  to: Target
}

export function folderAnchor(folder: string): string {
  const isPlain = /^[a-z\d_/]+$/i.test(folder)
  return `k-in-${folder.replace(/[^\w]+/g, '-')}${isPlain ? '' : `-${shortHash(folder)}`}`
}

/** The pages of each folder, in their order. A folder that holds only folders is there too, before them. */
export function byFolder(pages: ListedPage[]): Map<string, ListedPage[]> {
  const folders = new Map<string, ListedPage[]>()
  const open = (folder: string): ListedPage[] => {
    if (!folders.has(folder)) {
      if (folder) open(folderOf(folder))
      folders.set(folder, [])
    }
    return folders.get(folder) ?? []
  }
  for (const page of pages) open(folderOf(page.page)).push(page)
  return folders
}

/** A page's path, or its folder's, as a label: `x_client.py` is the page of `_client.py`, and is shown as that. */
export function shownPath(page: string, source: string): string {
  const names = source.split('/')
  const shown = (name: string): string =>
    name.startsWith('x') && names.includes(name.slice(1)) && !names.includes(name) ? name.slice(1) : name
  return page.split('/').map(shown).join('/')
}

/** The heading of the pages in one folder. */
export const folderHeading = (folder: string, [first]: ListedPage[]): string =>
  folder ? `${shownPath(folder, first?.path ?? '')}/` : 'Pages'

/** Symbols under their initials, in their order. */
export function byInitial(symbols: ListedSymbol[]): Map<string, ListedSymbol[]> {
  const groups = new Map<string, ListedSymbol[]>()
  for (const symbol of symbols) {
    const initial =
      (/^[a-z]/i.test(symbol.name) ? symbol.name[0] : /[\p{L}\p{N}]/u.exec(symbol.name)?.[0])?.toUpperCase() ?? ''
    const key = /^[A-Z]$/.test(initial) ? initial : 'Other'
    addTo(groups, key, symbol)
  }
  return groups
}
