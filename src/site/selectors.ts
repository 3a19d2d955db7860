import type { Selector } from '../model/declaration-reference'
import type { SymbolBlock, SymbolKind } from '../model/document'
import { qualifiedName } from '../model/walk'
import type { Found, Lookup } from './catalog'

type Test = (symbol: SymbolBlock) => boolean

const ofKind =
  (...kinds: SymbolKind[]): Test =>
  ({ kind }) =>
    kinds.includes(kind)

const isClassMember = ofKind('method', 'property')
const isPlainValue = ofKind('variable', 'property')
const isCallable = ofKind('function', 'method')
const isValue: Test = ({ kind }) => kind !== 'interface' && kind !== 'type'

/** What each keyword selects, the best fit first. A constant may be shown as the function or the enum that it holds. */
const KEYWORDS = new Map<string, Test[]>(
  Object.entries({
    class: [ofKind('class')],
    interface: [ofKind('interface')],
    type: [ofKind('type')],
    enum: [ofKind('enum')],
    namespace: [ofKind('namespace')],
    function: [isCallable, isPlainValue],
    variable: [isPlainValue, isValue],
    var: [isPlainValue, isValue],
    static: [(symbol) => symbol.static === true, (symbol) => !isClassMember(symbol)],
    instance: [(symbol) => !symbol.static],
  }),
)

/** A class or an interface shares its name with a namespace, but only they have methods and properties. */
function ownedBy({ keyword }: Selector, symbols: SymbolBlock[]): SymbolBlock[] {
  if (keyword !== 'namespace' && keyword !== 'class' && keyword !== 'interface') return symbols
  const owned = symbols.filter((symbol) => isClassMember(symbol) !== (keyword === 'namespace'))
  return owned.length > 0 ? owned : symbols
}

/**
 * Among the declarations that share a symbol's name, the one that the selectors of a reference mean, if there is one.
 * A keyword that says nothing about kinds, such as a label, selects the symbol itself.
 */
export function select({ placed, symbol }: Found, selectors: Selector[], lookup: Lookup): Found | undefined {
  const { keyword = '', overload } = selectors.at(-1) ?? {}
  const name = qualifiedName(symbol)
  const constructors = keyword === 'constructor' ? placed.symbols.get(`${name}.constructor`) : undefined
  const all = ownedBy(selectors.at(-2) ?? {}, constructors ?? placed.symbols.get(name) ?? [symbol])
  const fitting = KEYWORDS.get(keyword)?.map((test) => all.filter(test)) ?? [all]
  const candidates = fitting.find((some) => some.length > 0) ?? []
  const preferred = candidates.includes(symbol) ? symbol : candidates[0]
  if (overload === undefined) return preferred && { placed, symbol: preferred }
  // The order of the overloads is no part of a page's shape.
  lookup.readText(placed)
  const callables = candidates.filter((one) => isCallable(one) && one.static === preferred?.static)
  const chosen = (callables.length > 0 ? callables : candidates)[overload]
  return chosen && { placed, symbol: chosen }
}
