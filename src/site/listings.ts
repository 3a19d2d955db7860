import { addTo } from '../base/add-to'
import { nameOf } from '../base/paths'
import { shortTitleOf, summaryOf } from '../model/plain-text'
import { qualifiedName } from '../model/walk'
import type { Navigation, NavigationExport } from '../render/navigation'
import type { ListedPage, ListedSymbol } from '../render/site-frame'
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

function treeExport({ name, kind, page, id, isShared }: NavigationExport, entryPage: string): TreeExport {
  // An export that has a page of its own is linked at the top, where its import line is.
  const anchor = page === entryPage ? (id ?? '') : ''
  return isShared || anchor ? [name, kind, page, anchor, isShared] : [name, kind, page]
}

export function treeScript({ files, entries }: Navigation): string {
  const rows = files.map(({ page, title }): TreePage => (title === nameOf(page) ? [page] : [page, title]))
  const groups = entries.map(
    ({ name, page, exports, unexported }): TreeEntry => ({
      name,
      page,
      exports: exports.map((one) => treeExport(one, page)),
      unexported: unexported.map((one) => treeExport(one, page)),
    }),
  )
  const byEntry = groups.length > 0 ? `window.corndogEntries=${JSON.stringify(groups)}\n` : ''
  return `window.corndogTree=${JSON.stringify(rows)}\n${byEntry}`
}
