import { shortHash } from '../../model/anchors'
import type { ApiItem } from '../../model/api'
import { safePage } from '../page-paths'

/** An entry's folder is its name, without the `@` of a scope. */
const folderOf = (entry: string): string => entry.replace(/^@/, '').replace(/(?<=^|\/)\.\.?(?=\/|$)/g, '')

export const entryPage = (entry: string): string => safePage(folderOf(entry), 'index')

/** A word starts at a capital after a small letter or a digit, and at the last capital of a run: `URL` and `Parser`. */
const WORD_START = /(?<=\p{Ll})(?=\p{Lu})|(?<=\p{N})(?=\p{Lu}\p{Ll})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}(?<!s(?!\p{Ll})))/gu

/** A name in lower case, with hyphens between its words: `after-response-hook`. */
function wordsOf(name: string): string {
  const words = name.replace(WORD_START, '-').replace(/[\s_/-]+/g, '-')
  return words.replace(/(?<=^|\.)-|-(?=\.|$)/g, '').toLowerCase() || 'underscore'
}

const hashed = (shown: string, { name, path }: ApiItem): string =>
  `${shown}-${shortHash(`${path} ${name.replaceAll('/', '-')}`)}`

/**
 * The page that an item asks for. Exports whose names give the same path share it, so adding one never moves another.
 * A type that is not exported needs `isMet` where another asks for the same.
 */
export function itemPage(item: ApiItem, home: string, isMet = false): string {
  const name = wordsOf(item.name)
  if (item.imports.length === 0) return safePage(`${folderOf(home)}/unexported`, isMet ? hashed(name, item) : name)
  return safePage(folderOf(home), item.isDefault ? 'default' : name === 'index' ? 'index-export' : name)
}

/** Says which letters of a name are capitals, as a number in base 36 with one bit for each letter. */
function caseCode(name: string): string {
  const bits = [...name].reduceRight((sum, letter) => sum * 2n + BigInt(letter !== letter.toLowerCase()), 0n)
  return bits.toString(36)
}

/**
 * Where version 0.1 put an item, and where links may still lead: a name with capitals went into a folder that its
 * capitals decided. An export that only the compiler finds was at most a type that is not exported.
 */
export function formerPages(item: ApiItem, home: string): [own: string, ...others: string[]] {
  const name = item.name.replaceAll('/', '-')
  const unexported = safePage(`${folderOf(home)}/unexported`, hashed(name, item))
  if (item.imports.length === 0) return [unexported]
  const code = caseCode(name)
  const folder = item.isDefault || (code === '0' && name !== 'index') ? folderOf(home) : `${folderOf(home)}/${code}`
  const own = safePage(folder, item.isDefault ? 'default' : name)
  return item.isFromCompiler && item.local === item.name ? [own, unexported] : [own]
}
