import { describe } from '../dialects/jsdoc/describe'
import type { SymbolBlock } from '../model/document'
import { repeated } from '../model/repeated'
import type { At, Member, Place } from './compiler/answers'
import { symbolsAt } from './declarations'
import type { ApiReader } from './reader'

/** A symbol on its way to a page. */
export interface Draft {
  symbol: SymbolBlock
  /** The declarations at which the names in its signature have their meaning, the likeliest first. */
  scopes: At[]
  /** The members that it has from other types. Absent where the compiler has not listed its members. */
  inherited?: Member[]
  /** The types whose members the compiler could not list. */
  unlisted?: string[]
  /** The declaration of a value's type, which is to have a page. */
  mentions?: Member['owner']
}

export const atOf = ({ path, to }: Place): At => ({ path, ...to })

/** A symbol of another declaration, for the page of `host`. Problems in its text are reported where it is written. */
export function borrowed(symbol: SymbolBlock, from: string, host: Pick<At, 'path' | 'line'>): SymbolBlock {
  const { id, alias, anchors, syntax, parameters, inherits, wraps, memberOf, endLine, ...rest } = symbol
  return { ...rest, body: repeated(symbol.body, from, host.path), line: host.line }
}

/** What our reader knows of a declaration of the project that the compiler names. */
export interface Written {
  /** Its symbols as they are written, if the reader knows the declaration. There are none if it is hidden. */
  symbols?: SymbolBlock[]
  /** Gives a new symbol the declaration's comment. */
  described(symbol: SymbolBlock): SymbolBlock
}

/** Reads the declarations at some places for the page of `host`. A dependency and an excluded file lend no text. */
export async function writtenAt(
  { places, isOfIgnored }: Pick<Member, 'places' | 'isOfIgnored'>,
  to: Pick<SymbolBlock, 'name' | 'parent'>,
  host: At,
  reader: ApiReader,
): Promise<Written> {
  const [place] = places
  const extraction = place?.source === 'project' ? await reader.extractionOf(place.path) : undefined
  if (!place || !extraction) return { described: (symbol) => symbol }
  const own = places.filter(({ path }) => path === place.path)
  const symbols = extraction.hidden?.has('*') ? [] : isOfIgnored ? undefined : symbolsAt(own, extraction, to)
  return {
    symbols,
    described(symbol) {
      const [top] = symbols ?? []
      const comment = top ? undefined : extraction.commentAt?.(place.from)
      const { body, badges, categories, groups } =
        top ?? describe({ ...symbol }, comment ?? [], extraction.document?.language ?? 'ts')
      return borrowed(
        { ...symbol, body, ...(badges && { badges }), ...(categories && { categories }), ...(groups && { groups }) },
        place.path,
        host,
      )
    },
  }
}
