import type { TreePage } from './data'
import { loadScript, pageUrl } from './dom'
import { element } from './element'
import { entryGroups, pagesOf, treeGroup, treeLink } from './entry-tree'
import { reveal } from './sidebar'

/** Hosts may serve a page without its extension, and may encode its name in their own way. */
const comparable = (url: string): string => decodeURIComponent(new URL(url).pathname).replace(/\.html$/, '')

/** The pages and the subfolders of a folder. */
function folderItems(pages: TreePage[], prefix: string, current: string | undefined): HTMLElement[] {
  const items: HTMLElement[] = []
  const folders = new Map<string, TreePage[]>()
  for (const row of pages) {
    const [page, title] = row
    const slash = page.indexOf('/', prefix.length)
    if (slash < 0) {
      items.push(treeLink(page, title ?? page.slice(prefix.length), current))
      continue
    }
    const folder = page.slice(0, slash + 1)
    if (!folders.has(folder)) folders.set(folder, [])
    folders.get(folder)?.push(row)
  }
  for (const [folder, below] of folders) {
    const name = below[0]?.[2]?.split('/')[prefix.split('/').length - 1] ?? folder.slice(prefix.length, -1)
    const isOpen = folders.size === 1 || Boolean(current?.startsWith(folder))
    items.push(treeGroup(name, isOpen, () => folderItems(below, folder, current)))
  }
  return items
}

/** In a site by entry, a few guides stand in a plain list. Many are folded, so that the entries stay in view. */
const MOST_UNFOLDED = 12

function fileItems(pages: TreePage[], current: string | undefined): HTMLElement[] {
  const links = (): HTMLElement[] =>
    pages.map(([page, title]) => treeLink(page, title ?? page.slice(page.lastIndexOf('/') + 1), current))
  if (pages.length <= MOST_UNFOLDED) return links()
  return [
    treeGroup(
      'Guides',
      pages.some(([page]) => page === current),
      links,
    ),
  ]
}

export async function showTree(container: Element): Promise<void> {
  await loadScript('tree.js')
  const { corndogTree: pages = [], corndogEntries: entries = [] } = window
  const [base, here] = [comparable(pageUrl('')), comparable(location.href)]
  const current = [...pages.map(([page]) => page), ...entries.flatMap(pagesOf)].find((page) => base + page === here)
  const items =
    entries.length > 0
      ? [...fileItems(pages, current), ...entryGroups(entries, current)]
      : folderItems(pages, '', current)
  container.append(element('div', { class: 'k-tree' }, element('ul', {}, ...items)))
  reveal(container.querySelector('.k-tree [aria-current]'), container)
}
