import type { SymbolBlock } from '../model/document'
import type { Findings, InheritedMember, Pointer } from '../model/findings'
import type { Syntax } from '../model/syntax'
import { qualifiedName } from '../model/walk'
import { type Member, memberKey } from './compiler/answers'
import { holdsMembers } from './complete'
import { isBuiltIn } from './graph/built-ins'

/** The row of a member that the compiler has found in another type. */
export function inheritedRow(member: Member): InheritedMember {
  const { name, isStatic, isOptional, isProtected, type, calls, hasMoreCalls, owner, places } = member
  const [place] = places
  return {
    name,
    isStatic,
    isOptional,
    isMethod: calls !== undefined,
    type: calls ? [...calls.map(({ text }) => text), ...(hasMoreCalls ? ['…'] : [])].join('; ') : type?.text,
    typeNames: (calls ?? [type]).flatMap((one) => one?.typeNames ?? []),
    parts: calls?.[0]?.parts,
    isProtected,
    from: owner?.local ?? '',
    outside: place?.source === 'project' ? undefined : (place?.package ?? ''),
  }
}

/** The row of a member as its own type has written it. */
function writtenRow(symbol: SymbolBlock, owner: Pointer): InheritedMember {
  const { name, kind, signature, syntax, valueType } = symbol
  const [isStatic, isMethod, isOptional] = [Boolean(symbol.static), kind === 'method', Boolean(symbol.optional)]
  // A method's row shows what follows its name.
  const rest = syntax && signature.startsWith(syntax.head) ? signature.slice(syntax.head.length) : ''
  const type = isMethod ? rest.replace(/^[?!]?(?:: ?)?/, '') : valueType
  return { name, isStatic, isMethod, isOptional, type: type || undefined, from: owner.name, owner }
}

/** The language's generic types that make members out of those of their argument. */
const MAPPING = /^(?:Omit|Pick|Partial|Required|Readonly|ReturnType|InstanceType)$/

/** No real hierarchy is this large, and the bound keeps a generated one linear. */
const MOST_ANCESTORS = 100

/**
 * What a type inherits where there is no compiler to ask: the members of its ancestors as far as plain names lead, and
 * the types at which they end. `symbolsOf` gives the symbols of the page that a pointer leads to.
 */
export function inheritedAsWritten(
  name: string,
  page: SymbolBlock[],
  symbolsOf: (pointer: Pointer) => SymbolBlock[],
): Pick<Findings, 'inherited' | 'unlisted'> {
  const inherited: InheritedMember[] = []
  const unlisted = new Set<string>()
  const seen = new Set<SymbolBlock>()
  const keys = new Set<string>()

  function visit(owner: string, symbols: SymbolBlock[], pointer?: Pointer): void {
    const types = symbols.filter((one) => qualifiedName(one) === owner && holdsMembers(one) && !seen.has(one))
    if (types.length === 0 || seen.size > MOST_ANCESTORS) return
    for (const type of types) seen.add(type)
    for (const member of symbols.filter(({ parent }) => parent === owner)) {
      const key = memberKey(member.name, member.static)
      if (pointer && !keys.has(key)) inherited.push(writtenRow(member, pointer))
      keys.add(key)
    }
    for (const type of types) {
      const bases: Syntax['bases'] = type.syntax?.bases ?? type.extends?.map((one) => ({ text: one, name: one }))
      for (const { text, name: base = '', isWhole } of bases ?? []) {
        const next = type.findings?.names?.get(base)
        // `type A = B` and `type A = Promise<B>` need only a link.
        const isLink = isWhole && !pointer && (text === base || (!next && isBuiltIn(base) && !MAPPING.test(base)))
        if (isLink) continue
        if (next) visit(next.name, symbolsOf(next), next)
        else unlisted.add(text)
      }
    }
  }

  visit(name, page)
  return { inherited, unlisted: [...unlisted] }
}
