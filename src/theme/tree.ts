import type { TreePage } from './data'
import { element, loadScript, pageUrl } from './dom'

/** Hosts may serve a page without its extension, and may encode its name in their own way. */
const comparable = (url: string): string => decodeURIComponent(new URL(url).pathname).replace(/\.html$/, '')

/** The pages below a folder. A subfolder is filled when it opens, so a large site costs no more than a small one. */
function list(pages: TreePage[], prefix: string, current: string | undefined): HTMLElement {
  const items = element('ul', {})
  const folders = new Map<string, TreePage[]>()
  for (const row of pages) {
    const [page, title] = row
    const slash = page.indexOf('/', prefix.length)
    if (slash < 0) {
      const link = element('a', { class: 'k-nav', href: pageUrl(page) }, title ?? page.slice(prefix.length))
      if (page === current) link.setAttribute('aria-current', 'page')
      items.append(element('li', {}, link))
      continue
    }
    const folder = page.slice(0, slash + 1)
    if (!folders.has(folder)) folders.set(folder, [])
    folders.get(folder)?.push(row)
  }
  for (const [folder, below] of folders) {
    const details = element('details', {}, element('summary', { class: 'k-nav' }, folder.slice(prefix.length, -1)))
    const fill = (): void => {
      if (details.childElementCount === 1) details.append(list(below, folder, current))
    }
    details.open = folders.size === 1 || Boolean(current?.startsWith(folder))
    if (details.open) fill()
    details.addEventListener('toggle', fill)
    items.append(element('li', {}, details))
  }
  return items
}

export async function showTree(container: Element): Promise<void> {
  await loadScript('tree.js')
  const pages = window.corndogTree ?? []
  const [base, here] = [comparable(pageUrl('')), comparable(location.href)]
  const current = pages.find(([page]) => base + page === here)?.[0]
  container.append(element('div', { class: 'k-tree' }, list(pages, '', current)))
}
