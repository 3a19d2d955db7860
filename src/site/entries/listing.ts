import { addTo } from '../../base/add-to'
import { compareNaturally } from '../../base/paths'
import type { ApiExport, ApiItem } from '../../model/api'
import type { Block, Definition, SymbolBlock, SymbolKind, Target } from '../../model/document'
import { qualifiedName } from '../../model/walk'
import type { ListedEntry } from '../../render/site-frame'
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

/** The `@category` tags of some declarations of one name, or else their `@group` tags. */
export function categoriesOf(symbols: SymbolBlock[]): string[] {
  const categories = symbols.flatMap(({ categories = [] }) => categories)
  return [...new Set(categories.length > 0 ? categories : symbols.flatMap(({ groups = [] }) => groups))]
}

/** The headings that an item is listed under: its categories, or else its kind. */
function headingsOf(item: ApiItem): string[] {
  const roots = rootsOf(item)
  const [first] = roots
  const tagged = categoriesOf(roots)
  return tagged.length > 0 ? tagged : [GROUPS[first?.component ? 'component' : (first?.kind ?? 'variable')]]
}

/** A heading's place in `categoryOrder`. One that it does not name stands at its `*`, or else last. */
export function rankIn(categoryOrder: readonly string[] | undefined, heading: string): number {
  const order = [...(categoryOrder ?? []), '*']
  return order.indexOf(order.includes(heading) ? heading : '*')
}

const listedName = ({ name, item }: ApiExport): string => (name === 'default' ? item.name : name)

/** What the navigation needs to list an export as its entry's page does. */
export function navigationFacts(apiExport: ApiExport): Pick<ListedEntry['exports'][number], 'groups' | 'label'> {
  const label = listedName(apiExport)
  return { groups: headingsOf(apiExport.item), ...(label !== apiExport.name && { label }) }
}

/** The headings of a module's exports, in order. Of those with one rank, the categories come first by name, and then the kinds. */
export function groupsOf(exports: ApiExport[], categoryOrder?: readonly string[]): string[] {
  const rankOf = (heading: string): number => rankIn(categoryOrder, heading)
  return [...new Set(exports.flatMap(({ item }) => headingsOf(item)))].sort(
    (a, b) => rankOf(a) - rankOf(b) || GROUP_ORDER.indexOf(a) - GROUP_ORDER.indexOf(b) || compareNaturally(a, b),
  )
}

/** A module's exports under their headings, in natural order. */
export function listingOf(
  exports: ApiExport[],
  targetOf: (item: ApiItem) => Target,
  categoryOrder?: readonly string[],
): Block[] {
  const rows = new Map<string, Definition[]>()
  for (const { name, item } of exports.toSorted((a, b) => compareNaturally(listedName(a), listedName(b)))) {
    const row = indexRow(name === 'default' ? `${item.name} (default)` : name, targetOf(item), rootsOf(item))
    for (const heading of headingsOf(item)) addTo(rows, heading, row)
  }
  return groupsOf(exports, categoryOrder).flatMap((text): Block[] => [
    { type: 'heading', level: 2, content: [{ type: 'text', text }], listed: true, line: 1 },
    { type: 'definitions', kind: 'index', rows: rows.get(text) ?? [], line: 1 },
  ])
}
