import { addTo } from '../base/add-to'
import type { Document, SymbolBlock } from '../model/document'
import { comparePoints, type Point, type Site } from '../model/syntax'
import { qualifiedName, symbolsOf } from '../model/walk'
import { firstWhere } from '../source/lines'
import { splitName } from './graph/record'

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

/** Copies of a declaration's symbols, whose top is called `from`, under another name and owner. */
export function under(symbols: SymbolBlock[], from: string, to: Pick<SymbolBlock, 'name' | 'parent'>): SymbolBlock[] {
  const { name } = to
  return symbols.map((symbol) => {
    if (qualifiedName(symbol) !== from)
      return { ...symbol, parent: qualifiedName(to) + (symbol.parent ?? '').slice(from.length) }
    const { parent: _, badges, syntax, ...rest } = symbol
    const kept = badges?.filter((badge) => badge !== 'default export' && badge !== 'not exported') ?? []
    return {
      ...rest,
      name,
      ...(to.parent && { parent: to.parent }),
      ...(kept.length > 0 && { badges: kept }),
      ...(syntax && { syntax: { ...syntax, head: withName(syntax.head, symbol.name, name) } }),
      signature: withName(symbol.signature, symbol.name, name),
    }
  })
}

/** Copies of a declaration's symbols under the name that users know it by, which is dotted in a namespace. */
export function renamed(symbols: SymbolBlock[], from: string, to: string): SymbolBlock[] {
  const dot = to.lastIndexOf('.')
  return under(symbols, from, { name: to.slice(dot + 1), parent: to.slice(0, Math.max(0, dot)) })
}

/** The symbols that one declaration gives, with their members, and where that declaration starts. */
interface Family extends Point {
  symbols: SymbolBlock[]
}

const byPlace = new WeakMap<Document, Family[]>()

/** A document's declarations in the order of the file. Of those that start at one point, the outermost comes first. */
function familiesIn(document: Document): Family[] {
  const all: Family[] = []
  let open: Family[] = []
  for (const symbol of symbolsOf(document.blocks)) {
    const name = qualifiedName(symbol)
    const start = symbol.syntax && { line: symbol.line, column: symbol.syntax.column }
    const nameOf = ({ symbols: [top] }: Family): string => qualifiedName(top as SymbolBlock)
    // The comments of one declaration may give several overloads.
    const isOverload = (family: Family): boolean => nameOf(family) === name && !!start && !comparePoints(family, start)
    open = open.filter((family) => name.startsWith(`${nameOf(family)}.`) || isOverload(family))
    for (const family of open) family.symbols.push(symbol)
    if (!start || open.some(isOverload)) continue
    open.push({ ...start, symbols: [symbol] })
    all.push(open.at(-1) as Family)
  }
  const depthOf = ({ symbols }: Family): number => symbols[0]?.parent?.length ?? 0
  return all.sort((a, b) => comparePoints(a, b) || depthOf(a) - depthOf(b))
}

/** The symbols of the declaration that the compiler names, as one list within a list, if the document has it. */
export function symbolsAtSite(document: Document | undefined, { from, to }: Site): SymbolBlock[][] {
  if (!document) return []
  const all = byPlace.get(document) ?? familiesIn(document)
  byPlace.set(document, all)
  const family = all[firstWhere(all, (one) => comparePoints(one, from) >= 0)]
  return family && comparePoints(family, to) <= 0 ? [family.symbols] : []
}
