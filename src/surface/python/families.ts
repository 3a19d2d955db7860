import type { Block, Definition, SymbolBlock } from '../../model/document'
import { qualifiedName } from '../../model/walk'

/** The name of the top-level symbol that a symbol is, or belongs to. */
export const topNameOf = (symbol: SymbolBlock): string => qualifiedName(symbol).split('.')[0] ?? ''

/** A top-level symbol, or a member of one, with another name for the top-level one. */
export function renamed(symbol: SymbolBlock, name: string): SymbolBlock {
  if (symbol.parent) return { ...symbol, parent: name + symbol.parent.slice(topNameOf(symbol).length) }
  const signature = symbol.signature.replace(/^((?:async )?def |class )?[^\s(:[]+/, (_, head = '') => head + name)
  return { ...symbol, name, signature }
}

/** Puts each list of members after the last member that its class has. Those of the owner `''` go to the end. */
export function withMembers(blocks: Block[], added: ReadonlyMap<string, SymbolBlock[]>): Block[] {
  const seen = new Set([''])
  const after = (owner: string): SymbolBlock[] => (!seen.has(owner) && seen.add(owner) && added.get(owner)) || []
  const groups = blocks.toReversed().map((block) => {
    const parts = block.type === 'symbol' ? qualifiedName(block).split('.') : []
    return [block, ...parts.flatMap((_, up) => after(parts.slice(0, parts.length - up).join('.')))]
  })
  return [...groups.reverse().flat(), ...(added.get('') ?? [])]
}

export const attributeRows = (body: Block[]): Definition[] =>
  body.flatMap((block) => (block.type === 'definitions' && block.kind === 'attributes' ? block.rows : []))

/** A class's text with only the attributes that `keeps` accepts, and with more of them in its last list. */
export function withAttributes(
  { body, line }: SymbolBlock,
  more: Definition[],
  keeps: (row: Definition) => boolean = () => true,
): Block[] {
  const last = body.findLast((block) => block.type === 'definitions' && block.kind === 'attributes')
  const kept = body.flatMap((block): Block[] => {
    if (block.type !== 'definitions' || block.kind !== 'attributes') return [block]
    const rows = [...block.rows.filter(keeps), ...(block === last ? more : [])]
    return rows.length > 0 ? [{ ...block, rows }] : []
  })
  return last || more.length === 0 ? kept : [...kept, { type: 'definitions', kind: 'attributes', rows: more, line }]
}
