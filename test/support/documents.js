import { inlineText } from '../../src/model/plain-text.ts'

const facts = (row) => [
  row.valueType && `{${row.valueType}}`,
  row.optional && 'optional',
  row.default && `=${row.default}`,
]

/** One line for each block of a document, for comparing with what a test expects. */
export function sketch(blocks) {
  const inner = (body) => sketch(body).join(' / ')
  const line = (...parts) => parts.filter(Boolean).join(' ')
  return blocks.flatMap((block) => {
    switch (block.type) {
      case 'paragraph':
        return inlineText(block.content)
      case 'heading':
        return `h${block.level} ${inlineText(block.content)}`
      case 'symbol':
        return [
          line(block.kind, block.parent && `${block.parent}:`, block.signature, block.badges && `[${block.badges}]`),
          ...sketch(block.body),
        ]
      case 'definitions':
        return block.rows.map((row) =>
          line(`${block.label ?? block.kind}:`, row.name, ...facts(row), '|', inner(row.body)),
        )
      case 'list':
        return block.items.map((item) => line(block.style, inner(item)))
      case 'codeblock':
        return `code ${block.code}`
      default:
        return line(`${block.label ?? block.type}:`, ...facts(block), block.body ? inner(block.body) : block.html)
    }
  })
}
