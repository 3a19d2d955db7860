import type { Block, Definition } from '../../model/document'
import type { Binding } from '../../source/python-variables'

/** A longer value is no help to a reader. */
const MOST_VALUE_LENGTH = 60

export const shortValue = (value: string | undefined): string | undefined =>
  value && value.length <= MOST_VALUE_LENGTH ? value : undefined

export function bindingSignature({ name, generics = '', type, value }: Binding): string {
  return `${name}${generics}${type ? `: ${type}` : ''}${shortValue(value) ? ` = ${value}` : ''}`
}

const bare = (name: string): string => name.replace(/^\*+/, '')

function withFacts(row: Definition, binding: Binding | undefined, isParameter: boolean): Definition {
  if (!binding) return row
  const valueType = row.valueType ?? binding.type
  const initial = row.default ?? shortValue(binding.value)
  return {
    ...row,
    name: binding.name,
    ...(valueType && { valueType }),
    ...(isParameter && binding.value && { optional: true }),
    ...(initial && { default: initial }),
  }
}

/** What the code says of the names that a docstring describes. */
export interface CodeFacts {
  parameters: Binding[]
  attributes?: Binding[]
  result?: string
}

/** A body whose rows and result have the types and defaults that the docstring leaves to the code. */
export function withDeclared(body: Block[], { parameters, attributes = [], result }: CodeFacts): Block[] {
  const byName = (bindings: Binding[]): Map<string, Binding> => new Map(bindings.map((one) => [bare(one.name), one]))
  const known = new Map([
    ['params', byName(parameters)],
    ['attributes', byName(attributes)],
  ])
  return body.map((block) => {
    if (block.type === 'returns')
      return result && !block.valueType && !block.label ? { ...block, valueType: result } : block
    if (block.type !== 'definitions') return block
    const bindings = known.get(block.kind)
    const rows = block.rows.map((row) => withFacts(row, bindings?.get(bare(row.name)), block.kind === 'params'))
    return { ...block, rows }
  })
}
