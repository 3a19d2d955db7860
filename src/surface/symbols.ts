import { addTo } from '../base/add-to'
import { splitName } from '../graph/record'
import type { Document, SymbolBlock } from '../model/document'
import { qualifiedName, symbolsOf } from '../model/walk'

const families = new WeakMap<Document, Map<string, SymbolBlock[]>>()

/** The symbols of a name in a file, with their members. The name may be dotted, or be `default`. */
export function symbolsNamed(
  document: Document | undefined,
  written: string,
): { name: string; symbols: SymbolBlock[] } {
  const name = written === 'default' ? (document?.defaultExport ?? written) : written
  if (!document) return { name, symbols: [] }
  const byRoot = families.get(document) ?? new Map<string, SymbolBlock[]>()
  for (const symbol of families.has(document) ? [] : symbolsOf(document.blocks)) {
    const [root] = splitName(qualifiedName(symbol))
    addTo(byRoot, root, symbol)
  }
  families.set(document, byRoot)
  const symbols =
    byRoot.get(splitName(name)[0])?.filter((symbol) => `${qualifiedName(symbol)}.`.startsWith(`${name}.`)) ?? []
  return { name, symbols: symbols.some((symbol) => qualifiedName(symbol) === name) ? symbols : [] }
}

/** A signature with another name in it. The name is the first word that is no keyword before it. */
function withName(signature: string, from: string, to: string): string {
  const at = [...signature.matchAll(/[^\s*(<:=?]+/g)].find(([word]) => word === from)?.index
  return at === undefined ? signature : signature.slice(0, at) + to + signature.slice(at + from.length)
}

/** Copies of a declaration's symbols under the name that users know it by. */
export function renamed(symbols: SymbolBlock[], from: string, to: string): SymbolBlock[] {
  const dot = to.lastIndexOf('.')
  return symbols.map((symbol) => {
    if (qualifiedName(symbol) !== from) return { ...symbol, parent: to + (symbol.parent ?? '').slice(from.length) }
    const { parent: _, badges, ...rest } = symbol
    const name = to.slice(dot + 1)
    const kept = badges?.filter((badge) => badge !== 'default export' && badge !== 'not exported') ?? []
    return {
      ...rest,
      name,
      ...(dot > 0 && { parent: to.slice(0, dot) }),
      ...(kept.length > 0 && { badges: kept }),
      signature: withName(symbol.signature, symbol.name, name),
    }
  })
}
