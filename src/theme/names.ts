// The search data of a large site takes seconds to load, so its names are also kept apart, in small files.

/** How many files of names there are. A name decides which one has it. */
export const NAME_SHARDS = 128

/** The event by which a dev server's page says that the names and the text which it has loaded are out of date. */
export const SEARCH_CHANGED = 'corndog-search-changed'

/** A name as it is looked up: without its owner, a call's brackets or its case. */
export const keyOfName = (name: string): string =>
  name
    .trim()
    .replace(/\(\)?$/, '')
    .replace(/^.*(?:[.#]|::|->)(?=.)/, '')
    .toLowerCase()

export function shardOf(name: string): number {
  let hash = 0
  for (const letter of keyOfName(name)) hash = (hash * 31 + letter.charCodeAt(0)) % 1_000_003
  return hash % NAME_SHARDS
}
