import { shortValue } from '../../dialects/python/declared'
import { isSpecial } from '../../dialects/python/visibility'
import type { Block, Definition, Inline, SymbolBlock } from '../../model/document'
import { summarize } from '../../model/plain-text'
import { qualifiedName, symbolsOf } from '../../model/walk'
import type { Graph } from '../graph/graph'
import type { PythonProject } from '../graph/python'
import { renamed, topNameOf } from './families'
import type { Offer, PublicNames } from './names'

export interface PageWorld {
  project: PythonProject
  graph: Graph
  names: PublicNames
  /** The top-level symbols of a name in a file. */
  declared(path: string, name: string): SymbolBlock[]
  /** Whether a name is on the page that its file would have alone. */
  isOwn(path: string, name: string): boolean
}

const lastPart = (dotted: string): string => dotted.slice(dotted.lastIndexOf('.') + 1)

/** A line in a module's list of the names that it takes from elsewhere. The site links it. */
function indexRow(path: string, { name, origin }: Offer, { project, graph, declared }: PageWorld): Definition {
  const row = (content: Inline[], kind?: Definition['kind']): Definition => ({
    name,
    ...(kind && { kind }),
    body: content.length > 0 ? [{ type: 'paragraph', content, line: 1 }] : [],
    line: 1,
  })
  const from = (text: string, module: string): Inline[] => [
    { type: 'text', text },
    { type: 'code', text: module },
  ]
  if (origin?.kind === 'module') return row(from('The module ', project.nameOf(origin.path)), 'namespace')
  if (origin?.kind === 'declared') {
    const symbols = declared(origin.path, origin.local)
    const text = summarize(symbols)
    return row(text ? [{ type: 'text', text }] : [], symbols[0]?.kind)
  }
  const last = origin?.steps.at(-1) ?? { path, name }
  const source = graph.modules.get(last.path)?.record.imports.get(last.name)?.from
  return row(
    source ? from('Not documented here. It comes from ', source) : [{ type: 'text', text: 'Not documented here.' }],
  )
}

/** The blocks of a module's page: its text, what it passes on, and the symbols that users can import from anywhere. */
export function pageBlocks(path: string, whole: Block[], world: PageWorld): Block[] {
  const { project, names, isOwn, declared } = world
  const module = project.modules.get(path)
  const ownName = `${project.nameOf(path)}.`
  const variables: Definition[] = []
  const labelled = new Set<string>()
  const shown = whole.flatMap((block): Block[] => {
    if (block.type !== 'symbol') return [block]
    const top = topNameOf(block)
    const importedAs = names.namesOf(path, top)
    const [best] = importedAs
    if (!best) return isOwn(path, top) ? [block] : []
    const isAsked = isOwn(path, top) || module?.all?.names.has(top) || importedAs.some((one) => one !== ownName + top)
    const binding = module?.variables.get(top)
    if (block.kind === 'variable' && block.body.length === 0 && !isAsked && binding) {
      const initial = shortValue(binding.value)
      const facts = { ...(binding.type && { valueType: binding.type }), ...(initial && { default: initial }) }
      variables.push({ name: top, ...facts, body: [], line: block.line })
      return []
    }
    const isFirst = !block.parent && !labelled.has(top) && labelled.add(top)
    const symbol = isFirst ? { ...block, importedAs } : block
    if (isOwn(path, top) || importedAs.some((one) => lastPart(one) === top)) return [symbol]
    // Links in the code's own names still find it by `anchorFrom`.
    return [{ ...renamed(symbol, lastPart(best)), anchorFrom: { ...block.anchorFrom, name: qualifiedName(block) } }]
  })
  const here = new Set([...symbolsOf(shown).map(topNameOf), ...variables.map(({ name }) => name)])
  const rows = (names.offers.get(path) ?? [])
    .filter(({ name, origin }) => !here.has(name) && !isHidden(origin, name))
    .map((offer) => indexRow(path, offer, world))
    .sort((a, b) => Number(isSpecial(a.name)) - Number(isSpecial(b.name)) || a.name.localeCompare(b.name, 'en'))

  /** `:meta private:` keeps a declaration out of every list, and Python gives each module names such as `__doc__`. */
  function isHidden(origin: Offer['origin'], name: string): boolean {
    if (origin?.kind !== 'declared') return isSpecial(name)
    return !origin.local.includes('.') && declared(origin.path, origin.local).length === 0
  }

  const lists: Block[] = []
  if (rows.length > 0) lists.push({ type: 'definitions', kind: 'index', label: 'Exports', rows, line: 1 })
  if (variables.length > 0)
    lists.push({ type: 'definitions', kind: 'constants', label: 'Variables', folded: true, rows: variables, line: 1 })
  const first = shown.findIndex(({ type }) => type === 'symbol')
  return shown.toSpliced(first < 0 ? shown.length : first, 0, ...lists)
}
