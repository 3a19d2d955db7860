import { addTo } from '../base/add-to'
import { compareNaturally, comparePaths } from '../base/paths'
import type { ListedEntry, ListedPage } from './site-frame'

/** An export, or a type that exports mention, as the navigation lists it. A default export has its own name here. */
export interface NavigationExport
  extends Pick<ListedEntry['exports'][number], 'name' | 'kind' | 'page' | 'id' | 'groups'> {
  summary: string
  /** Its page belongs to another entry, which exports it too. */
  isShared: boolean
  /** Its anchor, if it shares its page with another export. One that is alone is linked at the top of the page. */
  anchor?: string
}

export interface NavigationEntry {
  name: string
  page: string
  summary: string
  exports: NavigationExport[]
  /** The headings of its page, in their order. */
  groups?: string[]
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

/** The page of a Python package is the first of its folder. */
const placeOf = ({ page }: ListedPage): string => page.replace(/(?<=^|\/)x(?=__init__\.pyi?$)/, '\0')

export function navigationOf(pages: ListedPage[], entries: ListedEntry[]): Navigation {
  const isLate = ({ guide }: ListedPage): number => Number(entries.length > 0 && !guide)
  const files = pages
    .filter(({ entry }) => !entry)
    .sort((a, b) => isLate(a) - isLate(b) || rankOf(a) - rankOf(b) || comparePaths(placeOf(a), placeOf(b)))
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
  const anchors = new Map<string, Set<string | undefined>>()
  for (const { page, id } of entries.flatMap(({ exports }) => exports))
    anchors.set(page, (anchors.get(page) ?? new Set()).add(id))
  const entryOf = ({ name, page, exports, groups }: ListedEntry): NavigationEntry => {
    const named = exports.map(({ label, ...one }) => ({ ...one, name: label ?? one.name }))
    // What is exported both by default and by its name is listed once, as are a type and a value of one name.
    const once = [...new Map(named.toReversed().map((one) => [`${one.name} ${one.page}`, one])).values()]
    const listed = once.map((one): NavigationExport => {
      const { summary = '', entry } = byPage.get(one.page) ?? {}
      const anchor = anchors.get(one.page)?.size === 1 && one.page !== page ? undefined : one.id
      return { ...one, summary, isShared: entry?.name !== name, anchor }
    })
    const summary = byPage.get(page)?.summary ?? ''
    return { name, page, summary, exports: sorted(listed), groups, unexported: sorted(unexported.get(name) ?? []) }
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

/** Exports under a heading. Those under an empty one stand in no fold. */
export type ExportGroup = [heading: string, exports: NavigationExport[]]

/** A fold at the top of the sidebar: an entry with its page, or the list of the entries that have one export each. */
export interface Branch {
  name: string
  page?: string
  groups: ExportGroup[]
  unexported: NavigationExport[]
}

const SINGLES = 'Single exports'

const valuesOf = ({ exports }: NavigationEntry): NavigationExport[] =>
  exports.filter(({ kind }) => kind !== 'interface' && kind !== 'type')

/**
 * Parts the entries that need a tree from those that have one export, which get a row each. Types beside that export do
 * not count if a larger entry lists them too, as with `AddOptions` in `dates/add` and in `dates`.
 */
function splitEntries(entries: NavigationEntry[]): {
  trees: NavigationEntry[]
  singles: Map<NavigationEntry, NavigationExport>
} {
  const inLarger = new Set(
    entries.flatMap((entry) => (valuesOf(entry).length > 1 ? entry.exports.map(({ page }) => page) : [])),
  )
  const singles = new Map<NavigationEntry, NavigationExport>()
  for (const entry of entries) {
    const [only = entry.exports[0], another] = valuesOf(entry)
    if (!only || another || !entry.exports.every((one) => one === only || inLarger.has(one.page))) continue
    // An entry with a text of its own leads to that text, and any other straight to its export.
    const own = entry.summary ? { page: entry.page, summary: entry.summary, anchor: undefined, isShared: false } : {}
    singles.set(entry, { ...only, ...own, name: entry.name })
  }
  // One row makes no list.
  if (singles.size === 1) singles.clear()
  return { trees: entries.filter((entry) => !singles.has(entry)), singles }
}

function exportGroups({ exports, groups }: NavigationEntry): ExportGroup[] {
  const byHeading = new Map((groups ?? []).map((heading): ExportGroup => [heading, []]))
  for (const one of exports) for (const heading of one.groups ?? ['']) addTo(byHeading, heading, one)
  return [...byHeading].filter(([, listed]) => listed.length > 0)
}

/** The sidebar of a site by entry, in HTML and in Markdown. */
export function branchesOf({ entries }: Navigation): Branch[] {
  const { trees, singles } = splitEntries(entries)
  const branches = trees.map((entry): Branch => ({ ...entry, groups: exportGroups(entry) }))
  if (singles.size === 0) return branches
  const rows = [...singles.values()].sort((a, b) => compareNaturally(a.name, b.name))
  const unexported = [...singles.keys()]
    .flatMap((entry) => entry.unexported)
    .sort((a, b) => compareNaturally(a.name, b.name))
  return [...branches, { name: SINGLES, groups: [['', rows]], unexported }]
}

/** A list on the front page. */
export interface EntryList {
  id: string
  heading: string
  rows: { page: string; title: string; summary: string; note?: string }[]
}

/** The entries as the front page lists them. The first list is the API reference. */
export function entryLists({ entries }: Navigation): EntryList[] {
  const { trees, singles } = splitEntries(entries)
  const lists = [
    trees.map(({ name, page, summary, exports: { length } }) => ({
      page,
      title: name,
      summary,
      note: `${length} ${length === 1 ? 'export' : 'exports'}`,
    })),
    [...singles.values()]
      .sort((a, b) => compareNaturally(a.name, b.name))
      .map(({ name, page, summary }) => ({ page, title: name, summary })),
  ]
  return lists
    .filter((rows) => rows.length > 0)
    .map((rows, index) =>
      index === 0
        ? { id: 'k-api', heading: 'API reference', rows }
        : { id: 'k-single-exports', heading: SINGLES, rows },
    )
}
