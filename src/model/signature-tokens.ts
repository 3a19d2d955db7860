import type { SymbolBlock } from './document'
import { eachBlock } from './walk'

/** A string, a number, or a name with any scope before it. */
export const SIGNATURE_WORD =
  /"[^"]{0,200}"|'[^']{0,200}'|\d[\w.]*|[\p{L}_$][\p{L}\p{N}_$]*(?:::[\p{L}_][\p{L}\p{N}_]*)*/gu

/** A word, an arrow, or a bracket or comma. */
export const SIGNATURE_TOKEN = new RegExp(String.raw`${SIGNATURE_WORD.source}|[=-]>|[()[\]{}<>,]`, 'gu')

/** The reserved words that stand in signatures, in all the languages together. */
export const KEYWORDS: ReadonlySet<string> = new Set(
  `abstract accessor as async class const constexpr declare def default enum export extends extern final fn from fun func
  function get impl implements in infer inline interface internal is keyof let local module mut my namespace new on our
  override package private protected pub public readonly record sealed set static struct sub suspend template throws to
  trait type typedef typename typeof val var virtual where CREATE TABLE VIEW FUNCTION PROCEDURE RETURNS`.split(/\s+/),
)

export const PRIMITIVES: ReadonlySet<string> = new Set(
  'string number boolean void any unknown never object symbol bigint int str float bool double char long'.split(' '),
)

/** Whether a token is a name, as opposed to a string, a number or punctuation. */
export function isName(token: string): boolean {
  const first = token.charAt(0)
  return first === '$' || (first >= 'A' && !'[]{}'.includes(first))
}

const INLINE_IMPORT = /import\((?:'[^']*'|"[^"]*")\)\.$/

/** The names in a piece of code by their offsets. One after a dot has what stands before it: `a.b` gives `a` and `a.b`. */
export function namesIn(code: string): Map<number, string> {
  const names = new Map<number, string>()
  let previous = { name: '', end: -2 }
  // `matchAll` would copy the pattern for each call, which takes longer than the search.
  SIGNATURE_WORD.lastIndex = 0
  for (let match = SIGNATURE_WORD.exec(code); match; match = SIGNATURE_WORD.exec(code)) {
    const { 0: word, index } = match
    if (!isName(word)) continue
    let qualifier = ''
    if (code[index - 1] === '.' && previous.end === index - 1) qualifier = `${previous.name.slice(-200)}.`
    else if (code.endsWith(').', index))
      qualifier = INLINE_IMPORT.exec(code.slice(Math.max(0, index - 200), index))?.[0] ?? ''
    previous = { name: qualifier + word, end: index + word.length }
    names.set(index, previous.name)
  }
  return names
}

/** The names in a symbol's signature and in the types of its rows. */
export function typesNamedBy(symbol: SymbolBlock): string[] {
  const types: (string | undefined)[] = []
  eachBlock(symbol.body, (block) => {
    if (block.type === 'returns') types.push(block.valueType)
    else if (block.type === 'definitions') for (const row of block.rows) types.push(row.valueType)
  })
  return [...(symbol.typeNames ?? []), ...(symbol.extends ?? []), ...namesIn(types.join(' ')).values()]
}

/** A row does not show a longer type. It would only repeat the signature, and push the row's text aside. */
export const MOST_TYPE_LENGTH = 80
