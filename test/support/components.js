import { blockText } from '../../src/model/plain-text.ts'
import { qualifiedName } from '../../src/model/walk.ts'

function rowText(part, { name, optional, valueType, default: initial, body }) {
  const head = `${part} ${name}${optional ? '?' : ''}${valueType ? `: ${valueType}` : ''}`
  return head + (initial ? ` = ${initial}` : '') + (body.length > 0 ? ` | ${blockText(body)}` : '')
}

/** The text of each component in a document, with one line for each row of its tables. */
export function tablesIn(document) {
  const lines = (block) => (block.part ? block.rows.map((row) => rowText(block.part, row)) : blockText([block]))
  const components = document?.blocks.filter((block) => block.component) ?? []
  return Object.fromEntries(components.map((symbol) => [qualifiedName(symbol), symbol.body.flatMap(lines)]))
}
