import { nameOf } from '../model/paths'
import { shortTitleOf, summaryOf } from '../model/plain-text'
import { qualifiedName } from '../model/walk'
import type { ListedPage, ListedSymbol } from '../render/site-frame'
import type { TreePage } from '../theme/data'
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
        const group = byKey.get(key)
        if (group) group.push(listed)
        else byKey.set(key, [listed])
      }
    }
  }
  const sorted: ListedSymbol[] = []
  for (const key of [...byKey.keys()].sort()) for (const listed of byKey.get(key) ?? []) sorted.push(listed)
  return sorted
}

export function treeScript(pages: ListedPage[]): string {
  const rows = pages.map(({ page, title }): TreePage => (title === nameOf(page) ? [page] : [page, title]))
  return `window.corndogTree=${JSON.stringify(rows)}\n`
}
