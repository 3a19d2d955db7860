import type { Block } from '../model/document'
import { symbolsOf } from '../model/walk'

/**
 * Tells the symbols that a component on the same page stands in for. A row or the component has taken their anchor, so
 * links to them still arrive, and showing them as well would repeat their text.
 */
export function tabledIn(blocks: Block[]): (block: Block) => boolean {
  const ids = new Set(
    symbolsOf(blocks).flatMap(({ component, body }) => {
      if (!component) return []
      const rows = body.flatMap((block) => (block.type === 'definitions' && block.part ? block.rows : []))
      return [...(component.anchors ?? []), ...rows.flatMap(({ id }) => id ?? [])]
    }),
  )
  return (block) => block.type === 'symbol' && block.id !== undefined && ids.has(block.id)
}
