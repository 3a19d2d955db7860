import { addTo } from '../base/add-to'
import { folderOf, nameOf } from '../base/paths'
import { shortTitleOf, summaryOf } from '../model/plain-text'
import { qualifiedName } from '../model/walk'
import { branchesOf, type Navigation, type NavigationExport } from '../render/navigation'
import { type ListedPage, type ListedSymbol, shownPath } from '../render/site-frame'
import type { TreeEntry, TreeExport, TreePage } from '../theme/data'
import type { Placed } from './catalog'
import { targetOf } from './resolve'

export function listedPage({ document, page }: Placed): ListedPage {
  const title = document.file && !document.title ? document.file.value : (document.title ?? shortTitleOf(document))
  return {
    page,
    path: document.path,
    title,
    summary: summaryOf(document),
    ...(document.entry && { entry: document.entry }),
    ...(document.guide && { guide: document.guide }),
  }
}

function sortKey(name: string): string {
  if (/^[a-z]/i.test(name)) return name.toLowerCase()
  const bare = name.replace(/^[^\p{L}\p{N}]+/u, '').toLowerCase()
  return /^[a-z]/.test(bare) ? bare : `~${bare}`
}

/** Every symbol once, by name without regard to case and leading punctuation. Equal names keep the order of the pages. */
export function listedSymbols(allPlaced: Placed[]): ListedSymbol[] {
  const byKey = new Map<string, ListedSymbol[]>()
  for (const placed of allPlaced) {
    for (const [qualified, all] of placed.symbols) {
      const symbols = all.filter((one) => qualifiedName(one) === qualified)
      for (const symbol of symbols.length === 1
        ? symbols
        : [symbols.find((one) => !one.static), symbols.find((one) => one.static)]) {
        if (!symbol) continue
        const { name, kind, parent } = symbol
        const key = sortKey(name)
        const listed = { name, kind, owner: parent ?? placed.document.path, to: targetOf({ placed, symbol }) }
        addTo(byKey, key, listed)
      }
    }
  }
  const sorted: ListedSymbol[] = []
  for (const key of [...byKey.keys()].sort()) for (const listed of byKey.get(key) ?? []) sorted.push(listed)
  return sorted
}

function treeExport({ name, kind, page, anchor = '' }: NavigationExport, isShared = false): TreeExport {
  return isShared || anchor ? [name, kind, page, anchor, isShared] : [name, kind, page]
}

export function treeScript(navigation: Navigation): string {
  const rows = navigation.files.map(({ page, path, title }): TreePage => {
    const folder = shownPath(folderOf(page), path)
    if (folder !== folderOf(page)) return [page, title, folder]
    return title === nameOf(page) ? [page] : [page, title]
  })
  const branches = branchesOf(navigation)
  // A page whose own entry does not list it is shown in those that do.
  const atHome = new Set(
    branches.flatMap(({ groups }) =>
      groups.flatMap(([, listed]) => listed.flatMap(({ page, isShared }) => (isShared ? [] : page))),
    ),
  )
  const groups = branches.map(
    ({ name, page, groups, unexported }): TreeEntry => ({
      name,
      page,
      groups: groups.map(([heading, listed]) => [
        heading,
        listed.map((one) => treeExport(one, one.isShared && atHome.has(one.page))),
      ]),
      unexported: unexported.map((one) => treeExport(one)),
    }),
  )
  const byEntry = groups.length > 0 ? `window.corndogEntries=${JSON.stringify(groups)}\n` : ''
  return `window.corndogTree=${JSON.stringify(rows)}\n${byEntry}`
}
