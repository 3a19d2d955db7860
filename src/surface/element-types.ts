import type { Block } from '../model/document'
import { qualifiedName } from '../model/walk'
import type { Draft } from './draft'

/** A row of a custom element stands in for a property's symbol, so it must show the type that the compiler gave that. */
export function withPropertyTypes(all: Draft[][]): Draft[][] {
  const isElement = ({ symbol }: Draft): boolean => symbol.component?.framework === 'element'
  if (!all.some((drafts) => drafts.some(isElement))) return all
  const types = new Map(
    all.flat().flatMap(({ symbol }) => (symbol.static ? [] : [[qualifiedName(symbol), symbol.valueType]])),
  )

  function typed(draft: Draft): Draft {
    const owner = qualifiedName(draft.symbol)
    const body = draft.symbol.body.map((block): Block => {
      if (block.type !== 'definitions' || block.part !== 'props') return block
      const rows = block.rows.map((row) => {
        const valueType = row.valueType ?? types.get(`${owner}.${row.name}`)
        return valueType ? { ...row, valueType } : row
      })
      return { ...block, rows }
    })
    return { ...draft, symbol: { ...draft.symbol, body } }
  }

  return all.map((drafts) => drafts.map((draft) => (isElement(draft) ? typed(draft) : draft)))
}
