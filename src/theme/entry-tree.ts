import type { TreeEntry, TreeExport } from './data'
import { element, pageUrl } from './dom'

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
  const link = element('a', { class: look, href: pageUrl(page, id) }, text)
  if (page === current && !id) link.setAttribute('aria-current', 'page')
  return element('li', {}, link)
}

/** A group is filled when it opens, so a large site costs no more than a small one. */
export function treeGroup(label: string, isOpen: boolean, items: () => HTMLElement[]): HTMLElement {
  const details = element('details', {}, element('summary', { class: 'k-nav' }, label))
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
export function pagesOf({ page, exports, unexported }: TreeEntry): string[] {
  return [page, ...[...exports, ...unexported].filter(([, , , , isShared]) => !isShared).map((row) => row[2])]
}

export function entryGroups(entries: TreeEntry[], current: string | undefined): HTMLElement[] {
  return entries.map((entry) => {
    const { name, page, exports, unexported } = entry
    return treeGroup(name, entries.length === 1 || pagesOf(entry).some((one) => one === current), () => [
      treeLink(page, 'Overview', current),
      ...exportItems(exports, current),
      ...(unexported.length > 0
        ? [treeGroup('Not exported', holds(unexported, current), () => exportItems(unexported, current))]
        : []),
    ])
  })
}
