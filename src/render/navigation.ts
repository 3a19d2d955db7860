import { compareNaturally, comparePaths } from '../base/paths'
import type { ListedEntry, ListedPage } from './site-frame'

/** An export, or a type that exports mention, as the navigation lists it. */
export type NavigationExport = ListedEntry['exports'][number] & {
  summary: string
  /** Its page belongs to another entry, which exports it too. */
  isShared: boolean
}

export interface NavigationEntry {
  name: string
  page: string
  summary: string
  exports: NavigationExport[]
  unexported: NavigationExport[]
}

/** The order of a site, which the front page, the tree, the sidebar's JSON and llms.txt share. */
export interface Navigation {
  /** The pages that belong to no entry. In a site by entry, the guides are first. */
  files: ListedPage[]
  entries: NavigationEntry[]
}

/** Guides that have an `order` go before all other pages. */
const rankOf = ({ guide }: ListedPage): number => guide?.order ?? Number.MAX_SAFE_INTEGER

export function navigationOf(pages: ListedPage[], entries: ListedEntry[]): Navigation {
  const isLate = ({ guide }: ListedPage): number => Number(entries.length > 0 && !guide)
  const files = pages
    .filter(({ entry }) => !entry)
    .sort((a, b) => isLate(a) - isLate(b) || rankOf(a) - rankOf(b) || comparePaths(a.page, b.page))
  if (entries.length === 0) return { files, entries: [] }

  const sorted = (list: NavigationExport[]): NavigationExport[] =>
    list.sort((a, b) => compareNaturally(a.name, b.name) || comparePaths(a.page, b.page))
  const byPage = new Map(pages.map((listed) => [listed.page, listed]))
  const unexported = new Map(entries.map(({ name }): [string, NavigationExport[]] => [name, []]))
  for (const { entry, page, summary } of pages) {
    if (!entry?.export || entry.export.isPublic) continue
    unexported
      .get(entry.name)
      ?.push({ name: entry.export.name, kind: entry.export.kind, page, summary, isShared: false })
  }
  const entryOf = ({ name, page, exports }: ListedEntry): NavigationEntry => {
    // A type and a value of one name are listed once, as the first of them.
    const once = [...new Map(exports.toReversed().map((one) => [one.name, one])).values()]
    const listed = once.map((one) => {
      const { summary = '', entry } = byPage.get(one.page) ?? {}
      return { ...one, summary, isShared: entry?.name !== name }
    })
    const summary = byPage.get(page)?.summary ?? ''
    return { name, page, summary, exports: sorted(listed), unexported: sorted(unexported.get(name) ?? []) }
  }
  return { files, entries: entries.map(entryOf) }
}

/** In a site by entry, the pages that belong to no entry, under their headings. */
export function fileGroups({ files }: Navigation): [heading: string, pages: ListedPage[]][] {
  const groups: [string, ListedPage[]][] = [
    ['Guides', files.filter(({ guide }) => guide)],
    ['Pages', files.filter(({ guide }) => !guide)],
  ]
  return groups.filter(([, pages]) => pages.length > 0)
}

export function exportCount({ exports: { length } }: NavigationEntry): string {
  return `${length} ${length === 1 ? 'export' : 'exports'}`
}
