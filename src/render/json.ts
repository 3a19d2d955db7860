import type { Block, Document } from '../model/document'
import type { ListedEntry, ListedPage } from './site-frame'
import { GENERATOR } from './urls'

/** What every JSON file starts with. The version rises only when a field goes or changes its meaning. */
export interface JsonHeader {
  generator: typeof GENERATOR
  version: 1
}

/** The JSON file of one page. Its HTML is as the author wrote it: no policy has been applied. */
export interface JsonPage extends JsonHeader {
  page: string
  document: Document
}

/** The JSON index of a site. Each page's file is its `page` with `.json` added. */
export interface JsonIndex extends JsonHeader {
  title: string
  description: Block[]
  pages: ListedPage[]
  /** Empty in a site by file. The files of the first release lack it. */
  entries?: ListedEntry[]
}

/** @internal */
export const HEADER: JsonHeader = { generator: GENERATOR, version: 1 }

/** @internal */
export function renderJson(document: Document, page: string): string {
  return `${JSON.stringify({ ...HEADER, page, document } satisfies JsonPage)}\n`
}

/** @internal */
export function renderJsonIndex(
  title: string,
  description: Block[],
  pages: ListedPage[],
  entries: ListedEntry[],
): string {
  return `${JSON.stringify({ ...HEADER, title, description, pages, entries } satisfies JsonIndex)}\n`
}
