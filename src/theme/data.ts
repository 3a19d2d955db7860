/** The data files that the site writes and the browser script reads. Each is a script, so it loads from `file://` too. */

/** A page of the site tree: its path without the extension, and its title if that is not its file's name. */
export type TreePage = [page: string, title?: string, shownFolder?: string]

/** `isShared` says that the page belongs to another entry. */
export type TreeExport = [name: string, kind: string, page: string, anchor?: string, isShared?: boolean]

/** A group of the tree in a site by entry. */
export interface TreeEntry {
  name: string
  /** The list of the entries that have one export each has no page. */
  page?: string
  /** The exports under an empty heading stand in no fold. */
  groups: [heading: string, exports: TreeExport[]][]
  unexported: TreeExport[]
}

/** Something that a search can find. The first section of a page is the page itself, or the export that it shows. */
export type SearchSection = [
  name: string,
  owner: string,
  kind: string,
  anchor: string,
  text: string,
  importedAs?: string,
]

export type SearchPage = [page: string, sections: SearchSection[], shownPage?: string]

export type SearchName = [page: string, name: string, owner: string, kind: string, anchor: string, shownPage?: string]

export interface SearchResult {
  page: string
  /** The page's path as a label, where a name in it had to be escaped. */
  shownPage?: string
  section: SearchSection
  /** The words of the index that matched. */
  terms: string[]
}

export type Search = (query: string) => SearchResult[]

/** A version in the docs folder. Pages that were published long ago read this and `VersionPlaces`, so fields may only be added. */
export interface ListedVersion {
  folder: string
  release: string
  /** Its index's page. */
  index: string
  status: 'newest' | 'old' | 'prerelease'
}

export type ExportPlace = [entry: string, name: string, page: string, anchor: string]

/** What a version has, so that a switch can tell where to arrive. */
export interface VersionPlaces {
  pages: string[]
  exports: ExportPlace[]
}

export interface SiteData {
  corndogVersions?: ListedVersion[]
  /** By the version's folder. */
  corndogPlaces?: Record<string, VersionPlaces>
  corndogIndex?(pages: SearchPage[]): Promise<Search>
  corndogTree?: TreePage[]
  corndogEntries?: TreeEntry[]
  /** The search data comes in parts. Each part's script makes room for all of them, and fills its own place. */
  corndogSearchData?: SearchPage[][]
  /** A large site says so in its tree's script, and each file of names fills its own place. */
  corndogNames?: SearchName[][]
}
