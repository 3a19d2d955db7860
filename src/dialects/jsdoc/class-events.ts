import type { SymbolBlock } from '../../model/document'
import type { DocComment } from './comment'
import { virtualSymbol } from './virtual'

/** A class's comment without the events that it lists. */
export const withoutEvents = (comment: DocComment): DocComment => comment.filter(({ name }) => name !== 'event')

/** A symbol for each `@event` in the comment of the class `owner`. */
export function eventsOfClass(comment: DocComment, owner: string, language: string): SymbolBlock[] {
  return comment
    .filter(({ name }) => name === 'event')
    .flatMap((tag, index) => {
      const symbol = virtualSymbol([tag], language)
      if (!symbol || symbol.parent) return symbol ?? []
      // The first keeps the anchor that it has in a comment of its own. The others must not take that of a member.
      const name = index === 0 ? symbol.name : `${owner}.event.${symbol.name}`
      return { ...symbol, parent: owner, anchorFrom: { name } }
    })
}
