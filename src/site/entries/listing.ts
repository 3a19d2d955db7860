import { addTo } from '../../base/add-to'
import { compareNaturally } from '../../base/paths'
import type { ApiExport, ApiItem } from '../../model/api'
import type { Block, Definition, SymbolBlock, SymbolKind, Target } from '../../model/document'
import { blockText } from '../../model/plain-text'
import { qualifiedName } from '../../model/walk'
import { indexRow } from './summaries'

const GROUPS: Record<SymbolKind | 'component', string> = {
  component: 'Components',
  class: 'Classes',
  function: 'Functions',
  method: 'Functions',
  variable: 'Variables',
  property: 'Variables',
  namespace: 'Namespaces',
  enum: 'Enums',
  interface: 'Interfaces',
  type: 'Types',
}
/** A namespace only adds helpers to whatever else has its name. */
const KIND_ORDER = [...Object.keys(GROUPS).filter((kind) => kind !== 'namespace'), 'namespace']
const GROUP_ORDER = Object.values(GROUPS)

/** An item's own declarations, without their members. A value comes before a type, and both before a namespace. */
export function rootsOf({ name, symbols }: ApiItem): SymbolBlock[] {
  return symbols
    .filter((symbol) => qualifiedName(symbol) === name)
    .sort((a, b) => KIND_ORDER.indexOf(a.kind) - KIND_ORDER.indexOf(b.kind))
}

/** The groups that `@category` or `@group` put a symbol in. Each tag is a paragraph of the section of that name. */
function categoriesOf(symbols: SymbolBlock[]): string[] {
  const sections = symbols.flatMap(({ body }) => body.filter((block) => block.type === 'section'))
  const tagged = (label: string): Block[] => sections.flatMap((one) => (one.label === label ? one.body : []))
  const blocks = tagged('Category').length > 0 ? tagged('Category') : tagged('Group')
  return [...new Set(blocks.map((block) => blockText([block]).trim()).filter(Boolean))]
}

/** A module's exports under headings: by category where they have one, and else by kind, in natural order. */
export function listingOf(exports: ApiExport[], targetOf: (item: ApiItem) => Target): Block[] {
  const groups = new Map<string, Definition[]>()
  for (const { name, item } of exports.toSorted((a, b) => compareNaturally(a.name, b.name))) {
    const roots = rootsOf(item)
    const row = indexRow(name === 'default' ? `${item.name} (default)` : name, targetOf(item), roots)
    const categories = categoriesOf(roots)
    for (const label of categories.length > 0
      ? categories
      : [GROUPS[roots[0]?.component ? 'component' : (row.kind ?? 'variable')]]) {
      addTo(groups, label, row)
    }
  }
  return [...groups]
    .sort(([a], [b]) => GROUP_ORDER.indexOf(a) - GROUP_ORDER.indexOf(b) || compareNaturally(a, b))
    .flatMap(([label, rows]): Block[] => [
      { type: 'heading', level: 2, content: [{ type: 'text', text: label }], listed: true, line: 1 },
      { type: 'definitions', kind: 'index', rows, line: 1 },
    ])
}
