import { addTo } from '../base/add-to'
import type { Block, Definitions, Relations, SymbolBlock } from '../model/document'

const DEFINITION_LABELS: Record<Definitions['kind'], string> = {
  def: '',
  index: '',
  params: 'Parameters',
  attributes: 'Attributes',
  constants: 'Constants',
  exceptions: 'Exceptions',
}

/** The caption of a block in every format, or an empty string. */
export function labelOf(block: Block): string {
  switch (block.type) {
    case 'definitions':
      return block.label ?? DEFINITION_LABELS[block.kind]
    case 'returns':
      return block.label ?? 'Returns'
    case 'note':
      return block.label ?? 'Note'
    case 'section':
      return block.label
    case 'imports':
      return 'Imports'
    default:
      return ''
  }
}

/** A symbol's name in a list: with brackets when it is called with them. */
export function listName({ name, kind, signature }: SymbolBlock): string {
  const isCalled = (kind === 'function' || kind === 'method') && name !== signature && signature.includes('(')
  return isCalled ? `${name}()` : name
}

/** The inherited members to list under a type. A member index has them already. */
export function inheritedRowsOf({ body, relations }: SymbolBlock): NonNullable<Relations['inherited']> {
  const hasIndex = relations?.inherited && body.some((block) => block.type === 'definitions' && block.kind === 'index')
  return (!hasIndex && relations?.inherited) || []
}

/** Padding a very wide table over many short rows would take quadratic space; past this, one cell spans the gap. */
export const MOST_PADDED_CELLS = 32

export function tableWidth(rows: unknown[][]): number {
  return rows.reduce((most, row) => Math.max(most, row.length), 0)
}

/** The statements that import a Python symbol: those with the shortest path, and one for each further name. */
export function importLinesOf({ importedAs = [] }: SymbolBlock): string[] {
  const all = importedAs.map((dotted) => dotted.split('.'))
  const byModule = new Map<string, string[]>()
  for (const parts of all)
    if (parts.length === all[0]?.length || all.find((one) => one.at(-1) === parts.at(-1)) === parts)
      addTo(byModule, parts.slice(0, -1).join('.'), parts.at(-1) ?? '')
  return [...byModule].map(([module, names]) => `from ${module} import ${names.join(', ')}`)
}
