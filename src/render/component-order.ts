import type { Block, SymbolBlock } from '../model/document'
import { isDeprecation } from '../model/lent-text'
import { withLastAtEnd } from './standing'

const isTable = (block: Block): boolean => block.type === 'definitions' && block.part !== undefined

const isExample = (block: Block): boolean =>
  block.type === 'section' &&
  (block.tag === 'example' || block.body.some((one) => one.type === 'codeblock' && one.frame))

/** Whether a symbol's signature follows its text. That of a React component mostly repeats the table of its props. */
export const hasSignatureLast = ({ component, body, name, signature }: SymbolBlock): boolean =>
  component?.framework === 'react' && name !== signature && body.some(isTable)

/** A symbol's body for a reader. A component has its description, its examples, its tables, and then the rest. */
export function bodyInOrder({ body }: SymbolBlock): Block[] {
  if (!body.some(isTable)) return body
  const start = body.findIndex(({ type }) => type === 'definitions' || type === 'returns' || type === 'section')
  const rest = body
    .slice(start)
    .map((block) =>
      block.type === 'definitions' && block.part ? { ...block, rows: withLastAtEnd(block.rows) } : block,
    )
  const examples = rest.filter(isExample)
  const tables = rest.filter((block) => isTable(block) || (block.type === 'paragraph' && block.isNote))
  const warnings = rest.filter(isDeprecation)
  return [...new Set([...body.slice(0, start), ...warnings, ...examples, ...tables, ...rest])]
}
