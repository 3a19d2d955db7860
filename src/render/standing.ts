import type { Definition } from '../model/document'
import { isDeprecation } from '../model/lent-text'

export type Standing = Pick<Definition, 'name' | 'deprecated' | 'categories'>

/** The captions of the members that few readers look for, in the order in which they end a list. */
export const LAST = ['Deprecated', 'Underscored'] as const

/** The caption that puts a member at the end of a list, if it belongs there. */
export const lastCaptionOf = ({ name, deprecated }: Standing): (typeof LAST)[number] | undefined =>
  name.startsWith('_') ? 'Underscored' : deprecated ? 'Deprecated' : undefined

/** Rows with the deprecated and the underscored ones at the end. A row that is no symbol's is deprecated by its note. */
export function withLastAtEnd(rows: Definition[]): Definition[] {
  const latenessOf = ({ name, deprecated, body }: Definition): number => {
    const isNoted = body.some(isDeprecation)
    const caption = lastCaptionOf({ name, deprecated: deprecated || isNoted })
    return caption ? LAST.indexOf(caption) : -1
  }
  return rows.toSorted((a, b) => latenessOf(a) - latenessOf(b))
}
