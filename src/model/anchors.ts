import { addTo } from '../base/add-to'
import type { Block, Definition, SymbolBlock } from './document'
import { inlineText } from './plain-text'
import { eachBlock, flatMapBlocks, qualifiedName, symbolsOf } from './walk'

/** Letters and digits of any script, joined by hyphens. It starts with a letter, and never with the theme's `k-`. */
function slug(text: string): string {
  const words =
    text
      .slice(0, 200)
      .normalize('NFC')
      .match(/[\p{L}\p{N}\p{M}_]+/gu) ?? []
  const joined = words.join('-') || 'section'
  return /^(?!k-)\p{L}/u.test(joined) ? joined : `id-${joined}`
}

export function headingSlug(text: string): string {
  return slug(text.toLowerCase())
}

/** A few letters and digits that stand for a text (FNV-1a). */
export function shortHash(text: string): string {
  let hash = 0x811c9dc5
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193)
  return (hash >>> 0).toString(36).padStart(7, '0').slice(-5)
}

export function symbolSlug(symbol: Pick<SymbolBlock, 'name' | 'parent' | 'static' | 'anchorFrom'>): string {
  return slug(symbol.anchorFrom?.name ?? qualifiedName(symbol)) + (symbol.static ? '-static' : '')
}

/**
 * Gives every symbol, heading and term an anchor that is unique in the page. An anchor depends on names alone, so
 * it survives edits elsewhere. Overloads are told apart by their signatures, which keeps them stable under reordering.
 */
export function assignAnchors(blocks: Block[]): void {
  const uses = new Map<string, number>()
  const unique = (wanted: string): string => {
    if (!uses.has(wanted)) {
      uses.set(wanted, 1)
      return wanted
    }
    let id = wanted
    let count = uses.get(wanted) ?? 1
    while (uses.has(id)) id = `${wanted}-${++count}`
    uses.set(wanted, count).set(id, 1)
    return id
  }

  const overloads = new Map<string, SymbolBlock[]>()
  for (const symbol of symbolsOf(blocks)) {
    const base = symbolSlug(symbol)
    addTo(overloads, base, symbol)
  }
  overloads.forEach((group, base) => {
    const isOverloaded = group.length > 1 || group.some(({ syntax }) => syntax?.implementation)
    for (const [index, symbol] of group.entries()) {
      if (isOverloaded && index === 0) symbol.alias = unique(base)
      else if (symbol.alias) delete symbol.alias
      symbol.id = unique(isOverloaded ? `${base}-${shortHash(symbol.anchorFrom?.text ?? symbol.signature)}` : base)
    }
    // An implementation is not shown, and its anchor leads to the first overload. An export may have renamed both.
    for (const symbol of isOverloaded ? group : []) {
      const { keyword, name, rest } = symbol.syntax?.implementation ?? {}
      const names = name === undefined ? [] : [...new Set([name, symbol.name])]
      if (names.length > 0) symbol.anchors = names.map((one) => unique(`${base}-${shortHash(keyword + one + rest)}`))
      else if (symbol.anchors) delete symbol.anchors
    }
  })
  const terms: Definition[] = []
  eachBlock(blocks, (block) => {
    if (block.type === 'heading') block.id = unique(headingSlug(inlineText(block.content)))
    else if (block.type === 'definitions') for (const row of block.rows) if (row.term) terms.push(row)
  })
  for (const row of terms) row.id = unique(headingSlug(row.name))
}

/** Copies of the blocks that `assignAnchors` writes into, for a page that shares them with another. */
export function copyForAnchors(blocks: Block[]): Block[] {
  return flatMapBlocks(blocks, (block) => [block.type === 'heading' ? { ...block } : block])
}

/** A page's anchors, and those of its headings and terms by their exact text, which tells `$.` from `$/`. */
export interface PageAnchors {
  anchors: Set<string>
  titles: Map<string, string>
  /** The same by the first term of each, such as `open` of `open FILE` and `-a` of `-a, --all`. */
  firstTerms: Map<string, string>
}

/** What precedes the name in a call such as `$ok = $host->ping`. */
const RECEIVER = /^(?:(?:my )?[$@%]\w+ ?= ?)?(?:\$?[\w:]+->)?(?=\w)/

export function anchorsOf(blocks: Block[]): PageAnchors {
  const anchors = new Set<string>()
  const titles = new Map<string, string>()
  const add = (id: string | undefined, title?: string): void => {
    if (id) anchors.add(id)
    if (id && title && !titles.has(title)) titles.set(title, id)
  }
  eachBlock(blocks, (block) => {
    if (block.type === 'definitions') for (const row of block.rows) add(row.id, row.name)
    else if (block.type === 'heading') add(block.id, inlineText(block.content))
    else if (block.type === 'symbol') for (const id of [block.alias, block.id, ...(block.anchors ?? [])]) add(id)
  })
  const firstTerms = new Map<string, string>()
  for (const [title, id] of titles) {
    const [term = ''] = title.replace(RECEIVER, '').split(/(?<=\w)[(,;=[]|\s/, 1)
    if (!firstTerms.has(term)) firstTerms.set(term, id)
  }
  return { anchors, titles, firstTerms }
}
