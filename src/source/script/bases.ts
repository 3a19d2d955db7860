import type { Node, Span } from 'oxc-parser'
import type { Syntax } from '../../model/syntax'
import { codeBetween, type Script } from './declaration'
import { dottedName } from './names'

type Bases = NonNullable<Syntax['bases']>

/** What a class or an interface extends. `end` is where its type arguments end, if it has some. */
export function baseOf(parent: Node, { end }: Span, script: Script): Bases[number] {
  return { text: codeBetween(script, parent.start, end), name: dottedName(parent) }
}

/** These may stand for an object type whose members are not written in them. */
const COMPUTED = /^TS(?:MappedType|IndexedAccessType|TypeQuery|ImportType)$/

/** The types that an alias takes members from. A union, a function and a literal take none. */
export function basesOfType(type: Node, script: Script, isWhole = true): Bases {
  if (type.type === 'TSIntersectionType') return type.types.flatMap((one) => basesOfType(one, script, false))
  if (type.type === 'TSTypeReference') return [{ ...baseOf(type.typeName, type, script), isWhole }]
  return COMPUTED.test(type.type) ? [{ text: codeBetween(script, type.start, type.end) }] : []
}
