import type { Comment } from 'oxc-parser'
import type { SymbolBlock } from '../../model/document'
import type { ScriptFile } from '../../source/script/file'
import type { Owned } from './symbols'

/** Where a comment stands: in the declaration of a symbol, in something hidden, in a function's body, or outside all. */
export type Whereabouts = SymbolBlock | 'hidden' | 'implementation' | undefined

/** Finds the innermost stretch around each of some comments, which must be in the order of the file. */
export function whereaboutsOf(comments: Comment[], owned: Owned[], { implementations }: ScriptFile): Whereabouts[] {
  if (comments.length === 0) return []
  const spans = [
    ...implementations.map(({ start, end }) => ({ start, end, is: 'implementation' as const })),
    ...owned.map(({ start, end, symbol }) => ({ start, end, is: symbol ?? ('hidden' as const) })),
  ].sort((a, b) => a.start - b.start || b.end - a.end)
  const open: typeof spans = []
  let next = 0
  return comments.map(({ start }) => {
    for (let span = spans[next]; span && span.start <= start; span = spans[++next]) {
      while ((open.at(-1)?.end ?? Infinity) <= span.start) open.pop()
      open.push(open.at(-1)?.is === 'hidden' ? { ...span, is: 'hidden' } : span)
    }
    while ((open.at(-1)?.end ?? Infinity) <= start) open.pop()
    return open.at(-1)?.is
  })
}
