import type { Document, SymbolBlock } from '../model/document'
import { qualifiedName, symbolsOf } from '../model/walk'
import { lacksProps } from './props'

/**
 * What a declaration leaves unsaid: a function's `result`, the `type` of a value, the `calls` of a constant whose
 * type is only named, the `members` of a type that may be computed, or some `props` of a component.
 */
export type Gap = 'result' | 'type' | 'calls' | 'members' | 'props'

/** A value that shows its type. */
const LITERAL = /^(?:-?\d[\w.]*|'[^']*'|"[^"]*"|`[^`$]*`|true|false|null)$/
/** A type that is given by a name, which may well stand for a function. */
const NAMED_TYPE =
  /^const [^\s:]+: (?:typeof [\w$.]+|[\p{Lu}_$][\w$.]*|[\w$]+\.[\w$.]+)(?:<.*>)?(?:\[['"].*?\])?(?: = |$)/u
/** The generic types of the language that are neither functions nor mapped. */
const PLAIN_GENERIC = /^(?:(?:Readonly|Weak)?(?:Array|Map|Set)|Promise(?:Like)?|(?:Async)?Iterable)$/
/** A mapped type, or a generic type that is applied at the top of an alias or of an `extends` clause. */
const COMPUTED = /\[\w+ in |(?:= |& |extends |, )([\w$.]+)</g

/** A signature without its value, and that value. */
export function splitValue(signature: string): [head: string, value: string] {
  const at = signature.indexOf(' = ')
  return at < 0 ? [signature, ''] : [signature.slice(0, at), signature.slice(at + 3)]
}

export function lacksResult({ name, signature, parts, body }: SymbolBlock): boolean {
  const isTagged = body.some((block) => block.type === 'returns' && block.valueType)
  const isWritten = isTagged || parts?.some(({ role }) => role === 'result')
  return !isWritten && name !== 'constructor' && signature.endsWith(')') && !/^(?:\w+ )*set \S/.test(signature)
}

function mayBeComputed({ signature, typeNames = [] }: SymbolBlock): boolean {
  return [...signature.matchAll(COMPUTED)].some(
    ([, name]) =>
      !name || (typeNames.includes(name) && !PLAIN_GENERIC.test(name) && !signature.includes(`${name}<string, `)),
  )
}

function gapOf(symbol: SymbolBlock): Gap | undefined {
  const { kind, signature } = symbol
  if (lacksProps(symbol)) return 'props'
  if (kind === 'type' || kind === 'interface') return mayBeComputed(symbol) ? 'members' : undefined
  if (kind === 'function' || kind === 'method') return lacksResult(symbol) ? 'result' : undefined
  if ((kind !== 'variable' && kind !== 'property') || symbol.component) return undefined
  const [head, value] = splitValue(signature)
  if (!head.includes(':')) {
    if (head.endsWith(')')) return lacksResult(symbol) ? 'result' : undefined
    return LITERAL.test(value) ? undefined : 'type'
  }
  const isPlain = PLAIN_GENERIC.test(symbol.typeNames?.[0] ?? '') || symbol.typeNames?.[0] === 'Record'
  return NAMED_TYPE.test(signature) && !isPlain ? 'calls' : undefined
}

/** The symbols that the compiler could say more about. It takes no compiler to tell, so none starts without them. */
export function gapsIn({ path, blocks }: Document): Map<SymbolBlock, Gap> {
  const symbols = /\.(?:[cm]?[jt]s|[jt]sx)$/.test(path) ? symbolsOf(blocks) : []
  const enums = new Set(symbols.filter(({ kind }) => kind === 'enum').map(qualifiedName))
  const gaps = new Map<SymbolBlock, Gap>()
  for (const symbol of symbols) {
    // Only a symbol whose declaration was parsed has `typeNames`.
    const gap = symbol.typeNames && !enums.has(symbol.parent ?? '') ? gapOf(symbol) : undefined
    if (gap) gaps.set(symbol, gap)
  }
  return gaps
}
