import type { Facts, Member } from '../compiler/answers'
import type { Block, Definition, Definitions, SymbolBlock } from '../model/document'
import { inlineText } from '../model/plain-text'

/** A type such as `ButtonHTMLAttributes` would bury a component's own props under a package's. */
const MOST_FOREIGN_PROPS = 30

const isTable = (block: Block): block is Definitions => block.type === 'definitions' && block.part === 'props'

/** The line under a component's table that names the types whose props it does not list. */
const isUnlistedLine = (block: Block): boolean =>
  block.type === 'paragraph' && /^(?:Also|Has) the props of /.test(inlineText(block.content))

/** Whether a React component has props that the dialect could not list, or could not give a type. */
export function lacksProps({ component, body }: SymbolBlock): boolean {
  const isOpen = (block: Block): boolean =>
    isTable(block) ? block.rows.some(({ valueType }) => !valueType) : isUnlistedLine(block)
  return component?.framework === 'react' && body.some(isOpen)
}

function typed({ optional, ...row }: Definition, { type, isOptional }: Member): Definition {
  return { ...row, ...(type && { valueType: type.text }), ...(isOptional && { optional: true }) }
}

/** A component with the computed props in its table. Only a package's get new rows: the dialect has judged the others. */
export function withProps(symbol: SymbolBlock, { members, names }: NonNullable<Facts['props']>): SymbolBlock {
  const { line } = symbol
  const table = symbol.body.find(isTable)
  const computed = new Map(members.map((member) => [member.name, member]))
  const rows = (table?.rows ?? []).map((row) => {
    const member = computed.get(row.name)
    computed.delete(row.name)
    return member && !row.valueType ? typed(row, member) : row
  })
  const foreign = [...computed.values()].filter(({ places }) => places.some(({ source }) => source !== 'project'))
  for (const member of foreign.length > MOST_FOREIGN_PROPS ? [] : foreign)
    rows.push(typed({ name: member.name, body: [], line }, member))
  if (rows.length === 0) return symbol
  const filled: Block = { type: 'definitions', kind: 'attributes', label: 'Props', part: 'props', line, ...table, rows }
  const isComplete = names.every((name) => rows.some((row) => row.name === name))
  const body = symbol.body.flatMap((block) => {
    if (!isUnlistedLine(block)) return block === table ? filled : block
    return [...(table ? [] : [filled]), ...(isComplete ? [] : [block])]
  })
  return { ...symbol, body }
}
