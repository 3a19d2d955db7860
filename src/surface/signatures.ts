// Fits the compiler's types and calls into a symbol's signature. The symbol keeps the anchor that it has as written.

import type { Part, SymbolBlock } from '../model/document'
import { blockText } from '../model/plain-text'
import { qualifiedName } from '../model/walk'
import type { At, Call, Printed } from './compiler/answers'
import { atOf, type Draft, writtenAt } from './draft'
import type { ApiReader } from './reader'

export function withSignature(symbol: SymbolBlock, change: Partial<SymbolBlock>): SymbolBlock {
  return {
    ...symbol,
    ...change,
    anchorFrom: { ...symbol.anchorFrom, text: symbol.anchorFrom?.text ?? symbol.signature },
  }
}

const namesOf = (symbol: SymbolBlock, { typeNames }: Printed): string[] => [
  ...new Set([...(symbol.typeNames ?? []), ...typeNames]),
]

export function withResult(symbol: SymbolBlock, type: Printed): SymbolBlock {
  const { text, parts } = type
  const result: Part = { role: 'result', name: '', type: text, ...(parts.length > 0 && { parts }) }
  return withSignature(symbol, {
    signature: `${symbol.signature}: ${text}`,
    parts: [...(symbol.parts ?? []), result],
    typeNames: namesOf(symbol, type),
    ...(symbol.kind === 'property' && { valueType: type.text }),
  })
}

export function withType(symbol: SymbolBlock, type: Printed): SymbolBlock {
  const { signature, syntax, parts } = symbol
  const value = syntax?.value ? ` = ${syntax.value}` : ''
  return withSignature(symbol, {
    signature: `${signature.slice(0, signature.length - value.length)}: ${type.text}${value}`,
    typeNames: namesOf(symbol, type),
    ...(symbol.kind === 'property' && { valueType: type.text }),
    ...(!parts && type.parts.length > 0 && { parts: type.parts }),
  })
}

/** An alias with what it comes to, unless that only says in another order or spelling what is written. */
export function withResolved(symbol: SymbolBlock, type: Printed): SymbolBlock {
  const wordsIn = (code: string): string =>
    [...new Set(code.replace(/\b(?:Readonly)?Array\b|\breadonly\b/g, '').match(/[\p{ID_Continue}$]+/gu))].sort().join()
  const isSame = wordsIn(symbol.signature.slice(symbol.syntax?.head.length)) === wordsIn(type.text)
  return isSame || type.text === symbol.name
    ? symbol
    : { ...symbol, resolved: type.text, typeNames: namesOf(symbol, type) }
}

/** A function of JavaScript with the types that its comment gives it. A type that nobody has given is left unsaid. */
export function withTypedCall(symbol: SymbolBlock, { text, parts, typeNames }: Printed): SymbolBlock {
  const result = parts.find(({ role }) => role === 'result')
  const isSilent = symbol.name === 'constructor' || result?.type === 'any'
  const whole = isSilent && result ? text.slice(0, -`: ${result.type}`.length) : text
  // A constructor has the type parameters of its class, which are not written on it.
  const call = symbol.name === 'constructor' ? whole.replace(/^<.*?>(?=\()/, '') : whole
  const written = (part: Part): Part | undefined =>
    symbol.parts?.find(({ role, name }) => role === part.role && name === part.name)
  return withSignature(symbol, {
    signature: symbol.syntax?.head + call.replace(/: any(?=[,)])/g, ''),
    parts: parts.filter((part) => part !== result || !isSilent).map((part) => ({ ...written(part), ...part })),
    typeNames,
  })
}

/** A symbol for each way to call a value, or with `isNew` to construct it, each with the comment of its signature. */
export async function draftsOfCalls(
  value: SymbolBlock,
  calls: Call[],
  host: At,
  reader: ApiReader,
  isNew = false,
): Promise<Draft[]> {
  const isMethod = isNew || value.kind === 'method'
  const to = isNew ? { name: 'constructor', parent: qualifiedName(value) } : { name: value.name, parent: value.parent }
  const drafts: Draft[] = []
  for (const { printed, place } of calls) {
    const { text, parts, typeNames } = printed
    const symbol: SymbolBlock = {
      type: 'symbol',
      kind: isMethod ? 'method' : 'function',
      name: to.name,
      ...(to.parent && { parent: to.parent }),
      signature: `${isNew ? 'new ' : isMethod ? '' : 'function '}${value.name}${text}`,
      parts,
      typeNames,
      body: [],
      line: value.line,
    }
    const { described } = await writtenAt({ places: place ? [place] : [] }, to, host, reader)
    drafts.push({ symbol: described(symbol), scopes: place ? [atOf(place), host] : [host] })
  }
  return drafts
}

/** A value that can only be called reads as a function. It takes the place of its first signature. */
export function asOverloads(value: SymbolBlock, [first, ...others]: [Draft, ...Draft[]]): Draft[] {
  const { kind, signature, parts, typeNames, body } = first.symbol
  // The comment on a lone signature says the same as the constant's, in other words.
  const isSaid = value.body.length > 0 && (others.length === 0 || blockText(value.body) === blockText(body))
  const text = isSaid ? value.body : [...value.body, ...body]
  return [{ ...first, symbol: withSignature(value, { kind, signature, parts, typeNames, body: text }) }, ...others]
}
