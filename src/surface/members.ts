import type { SymbolBlock } from '../model/document'
import { qualifiedName } from '../model/walk'
import type { At, Member } from './compiler/answers'
import { atOf, borrowed, type Draft, writtenAt } from './draft'
import type { ApiReader } from './reader'

/** Whether a member gets a row that leads elsewhere, as opposed to a symbol on this page. */
export const isInherited = ({ owner, places }: Member): boolean =>
  owner !== undefined || (places[0] !== undefined && places[0].source !== 'project')

/** A member's symbols as the compiler prints them: one for a property, and one for each overload of a method. */
function printedSymbols(member: Member, parent: string, line: number): SymbolBlock[] {
  const { name, isStatic, isOptional, isReadonly, type, calls = [] } = member
  const key = /^(?:[\p{L}_$][\p{L}\p{N}_$]*|\d+|\[.+\])$/u.test(name) ? name : JSON.stringify(name)
  const head = `${member.isProtected ? 'protected ' : ''}${isStatic ? 'static ' : ''}${isReadonly ? 'readonly ' : ''}${key}${isOptional ? '?' : ''}`
  return (calls.length > 0 ? calls : [type]).map((printed) => ({
    type: 'symbol',
    kind: member.calls ? 'method' : 'property',
    name,
    parent,
    ...(isStatic && { static: true }),
    signature: printed ? `${head}${member.calls ? '' : ': '}${printed.text}` : head,
    ...(printed && !member.calls && { valueType: printed.text }),
    ...(isOptional && { optional: true }),
    typeNames: printed?.typeNames ?? [],
    ...(printed?.parts.length && { parts: printed.parts }),
    body: [],
    line,
  }))
}

/**
 * The symbols of a member that the compiler has found, and that has no other page to be on: one that an augmentation,
 * a mixin or a mapped type adds, or that has no comment. `siblings` are the symbols that the page has already.
 */
export async function draftsOfMember(
  member: Member,
  owner: SymbolBlock,
  host: At,
  { reader, siblings }: { reader: ApiReader; siblings: SymbolBlock[] },
): Promise<Draft[]> {
  const [place] = member.places
  const to = { name: member.name, parent: qualifiedName(owner) }
  const { symbols, described } = await writtenAt(member, to, host, reader)
  const [top] = symbols ?? []
  // A key such as `[Kind.Tea]` has another name on the page than in the compiler.
  const isTwin = ({ line, syntax, parent }: SymbolBlock): boolean =>
    parent === to.parent && line === top?.line && syntax?.column === top.syntax?.column
  if (symbols?.length === 0 || (top && place?.path === host.path && siblings.some(isTwin))) return []
  const isWritten = place && symbols && member.isAsDeclared && !top?.syntax?.lacks
  const shown = isWritten
    ? symbols.map((symbol) => ({
        ...borrowed(symbol, place.path, host),
        ...(place.path === host.path && { line: symbol.line }),
      }))
    : printedSymbols(member, to.parent, host.line).map((symbol, index) => (index > 0 ? symbol : described(symbol)))
  return shown.map((symbol) => ({ symbol, scopes: place ? [atOf(place), host] : [host] }))
}
