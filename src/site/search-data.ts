import { shortHash } from '../model/anchors'
import type { Block, Document } from '../model/document'
import { blockText, inlineText, titleOf } from '../model/plain-text'
import { qualifiedName, symbolsOf } from '../model/walk'
import { shownPath } from '../render/site-frame'
import type { SearchName, SearchPage, SearchSection } from '../theme/data'
import { NAME_SHARDS, shardOf } from '../theme/names'

/** What the results call a page, if that is not its path. */
function labelOf({ path }: Document, page: string): [] | [string] {
  const shown = shownPath(page, path)
  return shown === page ? [] : [shown]
}

/** One page's part of the search data: the page, its headings and its symbols, each with the text under it. */
function recordText(document: Document, page: string): string {
  const sections: SearchSection[] = []
  let section: SearchSection = [titleOf(document), '', 'page', '', '']
  let text: Block[] = []
  const close = (): void => {
    section[4] = blockText(text)
      .replace(/\s{2,}|\n/g, ' ')
      .trim()
    sections.push(section)
    text = []
  }
  // An entry's index only repeats what the pages of its exports say, and an export's page is nothing but its symbols.
  const isIndex = (block: Block | undefined): boolean => block?.type === 'definitions' && block.kind === 'index'
  const blocks = document.entry?.export ? symbolsOf(document.blocks) : document.blocks
  const imported = new Map<string, string[]>()
  for (const [index, block] of blocks.entries()) {
    if (isIndex(block) || (document.entry && isIndex(blocks[index + 1]))) continue
    if (block.type === 'symbol') {
      const { name, parent = '', importedAs = imported.get(parent)?.map((owner) => `${owner}.${name}`) } = block
      const own: SearchSection = [name, parent, block.kind, block.id ?? '', blockText(block.body)]
      if (importedAs) {
        imported.set(qualifiedName(block), importedAs)
        own[5] = importedAs.join(' ')
      }
      sections.push(own)
    } else if (block.type === 'heading') {
      close()
      section = [inlineText(block.content), '', 'heading', block.id ?? '', '']
    } else text.push(block)
  }
  if (document.entry?.export) return JSON.stringify([page, sections] satisfies SearchPage)
  close()
  const first = sections.findIndex(([, , kind]) => kind === 'page')
  return JSON.stringify([
    page,
    [...sections.splice(first, 1), ...sections],
    ...labelOf(document, page),
  ] satisfies SearchPage)
}

/** A page's record, and a number that its path alone decides. */
export interface SearchRecord {
  bytes: Uint8Array
  hash: number
}

export function searchRecord(document: Document, page: string): SearchRecord {
  return { bytes: Buffer.from(recordText(document, page)), hash: Number.parseInt(shortHash(page), 36) }
}

const PAGES_PER_PART = 100

/** Spreads the records over several scripts, so that an edit rewrites a small one however large the site is. */
export function searchParts(records: SearchRecord[]): Uint8Array[][] {
  const count = 2 ** Math.max(0, Math.ceil(Math.log2(records.length / PAGES_PER_PART)))
  const parts = Array.from({ length: count }, (): Uint8Array[] => [])
  for (const { bytes, hash } of records) parts[hash % count]?.push(bytes)
  return parts
}

/** A site with more pages than this finds a name before it has loaded its text. */
export const MOST_PAGES_WITHOUT_NAMES = 1500
/** The search shows no more results. */
const MOST_NAMESAKES = 30

/** The scripts that hold a site's symbols by name. Top-level symbols come before members. */
export function nameScripts(all: { document: Document; page: string }[]): string[] {
  const shards = Array.from({ length: NAME_SHARDS }, (): SearchName[] => [])
  const counts = new Map<string, number>()
  for (const isMember of [false, true]) {
    for (const { document, page } of all) {
      for (const { name, parent = '', kind, id = '', alias } of symbolsOf(document.blocks)) {
        const count = isMember === (parent !== '') ? (counts.get(name) ?? 0) : MOST_NAMESAKES
        if (count >= MOST_NAMESAKES) continue
        counts.set(name, count + 1)
        shards[shardOf(name)]?.push([page, name, parent, kind, alias ?? id, ...labelOf(document, page)])
      }
    }
  }
  return shards.map((names, shard) => `window.corndogNames[${shard}]=${JSON.stringify(names)}\n`)
}

export function searchScript(records: Uint8Array[], part: number, count: number): Uint8Array {
  const start = `(window.corndogSearchData??=Array(${count}))[${part}]=[\n`
  const comma = Buffer.from(',\n')
  return Buffer.concat([Buffer.from(start), ...records.flatMap((record) => [record, comma]), Buffer.from(']\n')])
}
