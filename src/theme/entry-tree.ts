import type { TreeEntry, TreeExport } from './data'
import { breakable, pageUrl } from './dom'
import { element } from './element'

/** A longer list is cut into folded ranges of this size, so that no page has to lay out thousands of links. */
const MOST_LINKS = 300

export function treeLink(
  page: string,
  text: string,
  current: string | undefined,
  kind?: string,
  id?: string,
): HTMLElement {
  const look = kind ? `k-nav k-nav-symbol k-kind-${kind}` : 'k-nav'
  const link = element('a', { class: look, href: pageUrl(page, id) }, ...breakable(text))
  if (page === current) link.setAttribute('aria-current', 'page')
  return element('li', {}, link)
}

/** A group is filled when it opens, so a large site costs no more than a small one. */
export function treeGroup(label: string, isOpen: boolean, items: () => HTMLElement[]): HTMLElement {
  const details = element('details', {}, element('summary', { class: 'k-nav' }, ...breakable(label)))
  const fill = (): void => {
    if (details.childElementCount === 1) details.append(element('ul', {}, ...items()))
  }
  details.open = isOpen
  if (isOpen) fill()
  details.addEventListener('toggle', fill)
  return element('li', {}, details)
}

const holds = (rows: TreeExport[], current: string | undefined): boolean => rows.some(([, , page]) => page === current)

function exportItems(rows: TreeExport[], current: string | undefined): HTMLElement[] {
  if (rows.length <= MOST_LINKS) return rows.map(([name, kind, page, id]) => treeLink(page, name, current, kind, id))
  return Array.from({ length: Math.ceil(rows.length / MOST_LINKS) }, (_, part) => {
    const range = rows.slice(part * MOST_LINKS, (part + 1) * MOST_LINKS)
    return treeGroup(`${range[0]?.[0]} – ${range.at(-1)?.[0]}`, holds(range, current), () =>
      exportItems(range, current),
    )
  })
}

/** The pages that belong to an entry. Of several entries that export a name, one owns its page. */
export function pagesOf({ page, groups, unexported }: TreeEntry): string[] {
  const rows = [...groups.flatMap(([, exports]) => exports), ...unexported]
  return [...(page ? [page] : []), ...rows.filter(([, , , , isShared]) => !isShared).map((row) => row[2])]
}

function entryItems({ page, groups, unexported }: TreeEntry, current: string | undefined): HTMLElement[] {
  // An export may stand in several groups, of which the first opens.
  const open = groups.length === 1 ? groups[0] : groups.find(([, rows]) => holds(rows, current))
  return [
    ...(page ? [treeLink(page, 'Overview', current)] : []),
    ...groups.flatMap((group) => {
      const [heading, rows] = group
      return heading ? treeGroup(heading, group === open, () => exportItems(rows, current)) : exportItems(rows, current)
    }),
    ...(unexported.length > 0
      ? [treeGroup('Not exported', holds(unexported, current), () => exportItems(unexported, current))]
      : []),
  ]
}

export function entryGroups(entries: TreeEntry[], current: string | undefined): HTMLElement[] {
  const open =
    entries.length === 1 ? entries[0] : entries.find((entry) => pagesOf(entry).some((one) => one === current))
  return entries.map((entry) =>
    entry.page && entry.groups.length + entry.unexported.length === 0
      ? treeLink(entry.page, entry.name, current)
      : treeGroup(entry.name, entry === open, () => entryItems(entry, current)),
  )
}
