import MiniSearch from 'minisearch'
import type { Search, SearchPage, SearchResult, SearchSection } from './data'

const MOST_RESULTS = 30

/** Scripts that put no spaces between words are split into characters. */
const WORD =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|(?:(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])[\p{L}\p{N}\p{M}_$])+/gu
const PART = /\p{Lu}?[\p{Ll}\p{M}]+|\p{Lu}+(?!\p{Ll})|\p{N}+/gu

const fold = (word: string): string =>
  word
    .toLowerCase()
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')

/** A word, and the parts of it if it is in camelCase or snake_case. */
function termsOf(word: string): string | string[] {
  if (/^[A-Z]?[a-z]+$/.test(word)) return word.toLowerCase()
  return [...new Set([word, ...(word.match(PART) ?? [])].map(fold))]
}

interface Item {
  id: number
  page: string
  shownPage?: string
  section: SearchSection
}

/** An item that matches, with the fields in which each word of the index does. */
interface Hit {
  id: number
  match: Record<string, string[]>
}

/** Overloads share a key, so that they take one place in the results. */
function resultKey({ page, section: [name, owner, kind, anchor] }: Item): string {
  return [page, name, owner, kind, kind === 'heading' ? anchor : /-static\b/.test(anchor)].join('\n')
}

const FIELDS: Record<string, number> = { name: 0, owner: 1, text: 4, importedAs: 5 }

/** Indexes the search data. Exact names come first, then names that start with the query, other names, and text. */
export async function createSearch(pages: SearchPage[]): Promise<Search> {
  const items = pages
    .flatMap(([page, sections, shownPage]) => sections.map((section) => ({ page, shownPage, section })))
    .map((item, id): Item => ({ ...item, id }))
  const index = new MiniSearch<Item>({
    fields: Object.keys(FIELDS),
    extractField: (item, field) => (field === 'id' ? item.id : item.section[FIELDS[field] ?? 0]) as string,
    tokenize: (text) => text.match(WORD) ?? [],
    processTerm: termsOf,
    searchOptions: { processTerm: fold, prefix: true, combineWith: 'AND', boost: { name: 8, owner: 2 } },
  })
  await index.addAllAsync(items, { chunkSize: 2000 })

  return (query) => {
    const typed = query.trim().replace(/\(\)?$/, '')
    const qualified = typed.replace(/(?<=.)(?:#|::|->)(?=.)/, '.')
    const wanted = fold(typed)
    const rankOf = ({ section: [name, owner, , , , importedAs] }: Item, match: Hit['match']): number => {
      if (importedAs?.split(' ').includes(qualified)) return 0
      if (name === typed || `${owner}.${name}` === qualified) return owner ? 1 : 0
      const folded = fold(name)
      if (folded === wanted || (owner && fold(`${owner}.${name}`) === fold(qualified))) return 2
      if (importedAs && fold(importedAs).split(' ').includes(wanted)) return 2
      if (folded.startsWith(wanted) || Object.hasOwn(match, folded)) return 3
      return Object.values(match).some((fields) => fields.includes('name')) ? 4 : 5
    }
    const withTypos = (edits: number) => index.search(typed, { fuzzy: (term) => (term.length < 4 ? 0 : edits) })
    const attempts: (() => Hit[])[] = [
      () => index.search(typed),
      // An operator's name holds no word.
      () => items.filter(({ section }) => typed && section[0] === typed).map(({ id }) => ({ id, match: {} })),
      () => index.search(typed.match(PART)?.join(' ') ?? ''),
      () => withTypos(1),
      // Two letters that changed places are two edits.
      () => withTypos(2),
    ]
    let found: Hit[] = []
    for (const attempt of attempts) if (found.length === 0) found = attempt()
    const ranked = found.map(({ id, match }) => {
      const item = items[id] as Item
      const rank = rankOf(item, match)
      // Of the names that start with the query or match as a whole, the shortest is the nearest to it.
      return { item, terms: Object.keys(match), rank, length: rank === 3 ? item.section[0].length : 0 }
    })
    const isMember = ({ item, rank }: (typeof ranked)[number]): number => Number(rank < 4 && item.section[1] !== '')
    ranked.sort((a, b) => a.rank - b.rank || a.length - b.length || isMember(a) - isMember(b))

    const results = new Map<string, SearchResult>()
    for (const { item, terms } of ranked) {
      const { page, shownPage, section } = item
      const key = resultKey(item)
      if (!results.has(key)) results.set(key, { page, shownPage, section, terms })
      if (results.size === MOST_RESULTS) break
    }
    return [...results.values()]
  }
}
