import { scan } from './scanner'
import { javascript } from './syntax/c-family'

/** A syntax tree takes up to 300 bytes for each token, so one of this size leaves room in a heap of 1 GB. */
export const MOST_PARSED_TOKENS = 2_000_000

/** TypeScript adds symbols and types to its tree, and takes several times as much. */
export const MOST_COMPILED_TOKENS = 500_000

/** Even the search for comments keeps a record of each string and each line. */
export const MOST_SCANNED_TOKENS = 10_000_000

/** Whether a text in any language has too many words, signs and lines to be searched for comments. */
export function isTooDenseToScan(text: string): boolean {
  if (text.length <= MOST_SCANNED_TOKENS) return false
  const token = /\w+|[\n!-~]/g
  let count = 0
  while (count <= MOST_SCANNED_TOKENS && token.test(text)) count++
  return count > MOST_SCANNED_TOKENS
}

/** Whether a script has more words and signs than a limit. A string or a comment counts as one, however long it is. */
export function hasMoreTokens(text: string, limit: number): boolean {
  if (text.length <= limit) return false
  const { spans } = scan(text, javascript)
  const token = /[\w$]+|\S/g
  let next = 0
  for (let count = 0; count <= limit; count++) {
    if (!token.test(text)) return false
    const span = spans[next]
    if (!span || span.start >= token.lastIndex) continue
    token.lastIndex = span.end
    next++
  }
  return true
}

/** The start of a warning about a script that is past a limit. */
export const tooManyTokens = (limit: number): string =>
  `the code has more than ${limit.toLocaleString('en-US')} tokens, which would take too much memory`
