import type { Block } from '../model/document'
import { branchesOf, type EntryList, type Navigation, type NavigationEntry } from './navigation'
import type { ListedPage } from './site-frame'

/** The entry that a site is about: its only one, the one that all others are subpaths of, or the one of its name. */
function mainEntry({ entries }: Navigation, title: string): NavigationEntry | undefined {
  const [first] = entries
  const isOnePackage = entries.every(({ name }) => `${name}/`.startsWith(`${first?.name}/`))
  return isOnePackage ? first : entries.find(({ name }) => name === title)
}

/** A list of exports on the front page. A row has an `id` if its page is not its own. */
export interface ExportList extends EntryList {
  rows: (EntryList['rows'][number] & { id?: string })[]
}

/**
 * The main entry's exports, under the headings of its own page. A front page lists them if its description is a single
 * block, such as the sentence in package.json, since it would otherwise be one line and a link.
 */
export function mainExports(
  description: Block[],
  navigation: Navigation,
  pages: ListedPage[],
  title: string,
): ExportList[] {
  const entry = description.length > 1 ? undefined : mainEntry(navigation, title)
  if (!entry) return []
  const subjects = new Map(pages.map((one) => [one.page, one.entry?.export?.name]))
  const [{ groups = [] } = {}] = branchesOf({ files: [], entries: [entry] })
  const of = navigation.entries.length > 1 ? ` of ${entry.name}` : ''
  return groups.map(([heading, listed], index) => ({
    id: `k-exports-${index + 1}`,
    heading: `${heading || 'Exports'}${of}`,
    rows: listed.map(({ name, page, anchor, summary }) => ({
      page,
      id: anchor,
      title: name,
      // The summary of a page that several exports share describes the one that leads it.
      summary: anchor && subjects.get(page) !== name ? '' : summary,
    })),
  }))
}
