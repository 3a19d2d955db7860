import { describe } from '../dialects/jsdoc/describe'
import { anchorsOf, assignAnchors } from '../model/anchors'
import type { Block, Document, SymbolBlock } from '../model/document'
import { blockText } from '../model/plain-text'
import { repeated } from '../model/repeated'
import { qualifiedName, symbolsOf } from '../model/walk'
import type { Answer, ComputedMember, Quote } from './answers'
import { splitValue } from './gaps'
import { withProps } from './props'

/** A new symbol with the text of another declaration. Problems in that text are reported where it is written. */
function quoting(symbol: SymbolBlock, quote: Quote | undefined, { path, language }: Document): SymbolBlock {
  if (!quote) return symbol
  const { inherits, memberOf, ...described } = describe({ ...symbol }, quote.comment, language)
  return { ...described, body: repeated(described.body, quote.path, path) }
}

/** A symbol with another signature, and the anchor that it had. */
function resigned(symbol: SymbolBlock, change: Partial<SymbolBlock>): SymbolBlock {
  return {
    ...symbol,
    ...change,
    anchorFrom: { ...symbol.anchorFrom, text: symbol.anchorFrom?.text ?? symbol.signature },
  }
}

function overloadsOf(symbol: SymbolBlock, { calls }: Answer & { kind: 'calls' }, document: Document): SymbolBlock[] {
  const { name, parent, line } = symbol
  return calls.map(({ call: { text, parts, typeNames }, quote }, index) => {
    const shape = { kind: 'function' as const, signature: `function ${name}${text}`, parts, typeNames }
    const overload = quoting(
      { type: 'symbol', name, ...(parent && { parent }), line, body: [], ...shape },
      quote,
      document,
    )
    if (index > 0) return overload
    // The comment on a lone signature says the same as the constant's, in other words.
    const isSaid = symbol.body.length > 0 && (calls.length === 1 || blockText(symbol.body) === blockText(overload.body))
    return resigned(symbol, { ...shape, body: isSaid ? symbol.body : [...symbol.body, ...overload.body] })
  })
}

function memberOf(owner: SymbolBlock, member: ComputedMember, document: Document): SymbolBlock {
  const { name, isOptional, isReadonly, type, quote } = member
  const key = /^(?:[\p{L}_$][\p{L}\p{N}_$]*|\d+)$/u.test(name) ? name : JSON.stringify(name)
  const symbol: SymbolBlock = {
    type: 'symbol',
    kind: 'property',
    name,
    parent: qualifiedName(owner),
    signature: `${isReadonly ? 'readonly ' : ''}${key}${isOptional ? '?' : ''}${type ? `: ${type.text}` : ''}`,
    typeNames: type?.typeNames ?? [],
    body: [],
    line: owner.line,
  }
  if (type?.parts.length) symbol.parts = type.parts
  return quoting(symbol, quote, document)
}

/** The symbols that stand in the place of one. */
function completed(symbol: SymbolBlock, answer: Answer, document: Document): SymbolBlock[] {
  if (answer.kind === 'calls') return overloadsOf(symbol, answer, document)
  if (answer.kind === 'props') {
    const filled = withProps(symbol, answer)
    return answer.result ? completed(filled, answer.result, document) : [filled]
  }
  if (answer.kind === 'members') {
    const owner = qualifiedName(symbol)
    const written = new Set(symbolsOf(document.blocks).flatMap(({ name, parent }) => (parent === owner ? name : [])))
    const added = answer.members.filter(({ name }) => !written.has(name))
    return [symbol, ...added.map((member) => memberOf(symbol, member, document))]
  }
  const { text, parts } = answer.type
  const typeNames = [...new Set([...(symbol.typeNames ?? []), ...answer.type.typeNames])]
  if (answer.kind === 'result') {
    const result = { role: 'result' as const, name: '', type: text, ...(parts.length > 0 && { parts }) }
    return [
      resigned(symbol, {
        signature: `${symbol.signature}: ${text}`,
        parts: [...(symbol.parts ?? []), result],
        typeNames,
      }),
    ]
  }
  const [head, value] = splitValue(symbol.signature)
  const signature = `${head}: ${text}${value && ` = ${value}`}`
  return [resigned(symbol, { signature, typeNames, ...(!symbol.parts && parts.length > 0 && { parts }) })]
}

/** Drops the type parameters of a symbol and of its owner from its type names, where they would link to namesakes. */
function dropTypeParameters(symbol: SymbolBlock, owner: SymbolBlock | undefined): void {
  const bound = [...(symbol.parts ?? []), ...(owner?.parts ?? [])].filter(({ role }) => role === 'typeParameter')
  symbol.typeNames = symbol.typeNames?.filter((name) => !bound.some((part) => part.name === name))
}

/** A document with the compiler's answers in it. The given one stays as it is, and its anchors all survive. */
export function withAnswers(document: Document, answers: Map<Block, Answer>): Document {
  if (answers.size === 0) return document
  const blocks = document.blocks.flatMap((block): Block[] => {
    const answer = answers.get(block)
    return answer && block.type === 'symbol' ? completed(block, answer, document) : [block]
  })
  const given = new Set(document.blocks)
  const symbols = symbolsOf(blocks)
  const byName = new Map(symbols.map((symbol) => [qualifiedName(symbol), symbol]))
  const { anchors } = anchorsOf(blocks)
  const anchored = symbols.map((symbol) => ({ ...symbol, body: [] }))
  assignAnchors(anchored)
  for (const [index, symbol] of symbols.entries()) {
    if (given.has(symbol)) continue
    dropTypeParameters(symbol, byName.get(symbol.parent ?? ''))
    if (symbol.id) continue
    symbol.id = anchored[index]?.id ?? symbol.name
    while (anchors.has(symbol.id)) symbol.id += '-inferred'
    anchors.add(symbol.id)
  }
  return { ...document, blocks }
}
