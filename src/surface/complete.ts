import { addTo } from '../base/add-to'
import type { SymbolBlock } from '../model/document'
import { qualifiedName } from '../model/walk'
import { type At, type Facts, type FactsQuestion, memberKey } from './compiler/answers'
import type { Draft } from './draft'
import { withPropertyTypes } from './element-types'
import { draftsOfMember, isInherited } from './members'
import type { ApiReader } from './reader'
import { asOverloads, draftsOfCalls, withResolved, withResult, withType, withTypedCall } from './signatures'

/** The symbols of one declaration or of one file, by how they belong together. */
interface Family {
  byName: Map<string, SymbolBlock[]>
  byParent: Map<string | undefined, SymbolBlock[]>
}

export const holdsMembers = ({ kind }: SymbolBlock): boolean =>
  kind === 'class' || kind === 'interface' || kind === 'type'

const isVariable = ({ syntax }: SymbolBlock): boolean =>
  syntax?.modifiers.some((one) => one === 'const' || one === 'let' || one === 'var') ?? false

/** What to ask about a symbol. Declarations that merge have their members in common, so only the last is asked for them. */
function wantedFor(symbol: SymbolBlock, { byName }: Family): FactsQuestion['wanted'] {
  const { kind, syntax, component, parent = '' } = symbol
  const owners = byName.get(parent) ?? []
  if (!syntax || owners.some((owner) => owner.kind === 'enum')) return []
  if (component && component.framework !== 'element') return syntax.lacks === 'result' ? ['result'] : []
  if (holdsMembers(symbol))
    return byName.get(qualifiedName(symbol))?.findLast(holdsMembers) === symbol ? ['members'] : []
  // A value that is a literal has neither calls nor members.
  const isLiteral = !syntax.lacks && symbol.typeNames?.length === 0 && !symbol.parts
  const isValue = kind === 'variable' ? !isLiteral : kind === 'function' && isVariable(symbol) && !syntax.lacks
  const more: FactsQuestion['wanted'][number] | undefined = isValue
    ? 'value'
    : kind === 'function' && syntax.hasMembers
      ? 'properties'
      : undefined
  return [syntax.lacks, more].filter((one) => one !== undefined)
}

/** Says on the page that a value has too many keys to list. */
function withKeyCount(symbol: SymbolBlock, count: number): SymbolBlock {
  const text = `It has ${count.toLocaleString('en-US')} keys. Those without a comment are not listed.`
  return {
    ...symbol,
    body: [...symbol.body, { type: 'paragraph', content: [{ type: 'text', text }], line: symbol.line }],
  }
}

/** A symbol with the types that the compiler gives it, and after it the further ways to call it. */
async function withFacts(written: SymbolBlock, facts: Facts, host: At, reader: ApiReader): Promise<Draft[]> {
  const { type, result, calls = [], constructs = [], isOnlyCalled } = facts
  const scopes = [host]
  const [call] = calls
  const modifiers = written.syntax?.modifiers ?? []
  if (call && calls.length === 1 && written.parameters && written.syntax?.lacks === 'call')
    return [{ symbol: withTypedCall(written, call.printed), scopes }]
  const [first, ...others] = await draftsOfCalls(written, calls, host, reader)
  // What `let` holds may be replaced, so it stays a variable.
  if (
    first &&
    isOnlyCalled &&
    !modifiers.includes('let') &&
    !(modifiers.includes('var') && written.kind === 'variable')
  )
    return asOverloads(written, [first, ...others])
  let symbol = written
  if (result) symbol = withResult(symbol, result)
  if (type) symbol = withType(symbol, type)
  if (facts.resolved) symbol = withResolved(symbol, facts.resolved)
  if (facts.keyCount) symbol = withKeyCount(symbol, facts.keyCount)
  const made = await draftsOfCalls(written, constructs, host, reader, true)
  return [{ symbol, scopes, mentions: facts.typeOfValue }, ...(first ? [first, ...others] : []), ...made]
}

/** A type parameter of a symbol or of its owner must not link to a namesake. */
function withoutTypeParameters(draft: Draft, { byName }: Family): Draft {
  const { symbol } = draft
  const around = [symbol, ...(byName.get(symbol.parent ?? '') ?? [])].flatMap(({ parts }) => parts ?? [])
  const isBound = (name: string): boolean => around.some((part) => part.role === 'typeParameter' && part.name === name)
  if (!symbol.typeNames?.some(isBound)) return draft
  return { ...draft, symbol: { ...symbol, typeNames: symbol.typeNames.filter((name) => !isBound(name)) } }
}

/**
 * Asks the compiler about some symbols of one file, and adds what it says exists. Gives the drafts that take the place
 * of each symbol. The members that it finds follow those that are written.
 */
export async function completeSymbols(path: string, symbols: SymbolBlock[], reader: ApiReader): Promise<Draft[][]> {
  const family: Family = { byName: new Map(), byParent: new Map() }
  for (const symbol of symbols) {
    addTo(family.byName, qualifiedName(symbol), symbol)
    addTo(family.byParent, symbol.parent, symbol)
  }
  const results: Draft[][] = []
  /** The members that wait for the last written member of their owner, the innermost owner last. */
  const waiting: { owner: string; drafts: Draft[] }[] = []
  for (const [index, symbol] of symbols.entries()) {
    const host = { path, line: symbol.line, column: symbol.syntax?.column ?? 1 }
    const wanted = wantedFor(symbol, family)
    const siblings = family.byParent.get(qualifiedName(symbol)) ?? []
    const known = siblings.map((one) => memberKey(one.name, one.static))
    const showsMembers = symbol.syntax?.showsMembers
    const facts = wanted.length > 0 ? await reader.ask('facts', { ...host, wanted, known, showsMembers }) : undefined
    const drafts = facts ? await withFacts(symbol, facts, host, reader) : [{ symbol, scopes: [host] }]
    if (facts?.members && drafts[0]) {
      drafts[0] = { ...drafts[0], inherited: facts.members.filter(isInherited), unlisted: facts.unlisted }
      const added: Draft[] = []
      for (const member of facts.members.filter((one) => !isInherited(one)))
        added.push(...(await draftsOfMember(member, symbol, host, { reader, siblings })))
      waiting.push({ owner: qualifiedName(symbol), drafts: added })
    }
    const next = `${symbols[index + 1]?.parent}.`
    while (waiting.length > 0 && !next.startsWith(`${waiting.at(-1)?.owner}.`))
      drafts.push(...(waiting.pop()?.drafts ?? []))
    results.push(drafts.map((draft) => (draft.symbol === symbol ? draft : withoutTypeParameters(draft, family))))
  }
  return withPropertyTypes(results)
}
