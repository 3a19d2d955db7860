import MiniSearch from 'minisearch'
import type { Search, SearchPage, SearchSection } from './data'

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
  section: SearchSection
}

const FIELDS: Record<string, number> = { name: 0, owner: 1, text: 4 }

/** Indexes the search data. An exact name comes first, then a name that starts with the query, then the best match. */
export async function createSearch(pages: SearchPage[]): Promise<Search> {
  const items = pages
    .flatMap(([page, sections]) => sections.map((section) => ({ page, section })))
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
    const typed = query.trim().replace(/\(\)$/, '')
    const wanted = fold(typed)
    const rankOf = ({ section: [name, owner] }: Item): number => {
      const names = [name, `${owner}.${name}`]
      if (names.includes(typed)) return owner ? 1 : 0
      return names.map(fold).includes(wanted) ? 2 : fold(name).startsWith(wanted) ? 3 : 4
    }
    const attempts = [
      () => index.search(typed),
      () => index.search(typed.match(PART)?.join(' ') ?? ''),
      () => index.search(typed, { fuzzy: (term) => (term.length < 4 ? 0 : term.length < 5 ? 1 : 2) }),
    ]
    let found: ReturnType<typeof index.search> = []
    for (const attempt of attempts) if (found.length === 0) found = attempt()
    return found
      .map(({ id, terms }) => ({ item: items[id] as Item, terms, rank: rankOf(items[id] as Item) }))
      .sort((a, b) => a.rank - b.rank)
      .slice(0, MOST_RESULTS)
      .map(({ item: { page, section }, terms }) => ({ page, section, terms }))
  }
}
