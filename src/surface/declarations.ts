import type { SymbolBlock } from '../model/document'
import { qualifiedName } from '../model/walk'
import { isSingleFile } from '../source/languages'
import type { Named, Place } from './compiler/answers'
import type { Extraction } from './extraction'
import type { Origin } from './graph/graph'
import type { ApiReader } from './reader'
import { symbolsAtSite, symbolsNamed, under } from './symbols'

/** A declaration that can be shown. The graph and the compiler both lead to one of these. */
export interface Declared {
  path: string
  /** Its name in the code, which is dotted inside a namespace. */
  local: string
  /** The `declare module` block that holds it. */
  block?: string
  /** The dependency that declares it. */
  package?: string
  /** Its symbols with their members. Those at the top go by `symbolName`. */
  symbols: SymbolBlock[]
  symbolName: string
}

/** A declaration's name among all those of its file. */
export const nameInFile = ({ local, block }: Pick<Declared, 'local' | 'block'>): string =>
  block === undefined ? local : `${JSON.stringify(block)}:${local}`

export const keyOf = (one: Pick<Declared, 'path' | 'local' | 'block'>): string => `${one.path}\0${nameInFile(one)}`

const isTypeOnly = ({ kind }: SymbolBlock): boolean => kind === 'interface' || kind === 'type'

/** The declaration at which the graph has ended. A single-file component is its file's default export. */
export async function declaredAt(origin: Origin, { extractionOf, graph }: ApiReader): Promise<Declared | undefined> {
  const isComponent = origin.kind === 'module' && isSingleFile(origin.path)
  const last = origin.steps.at(-1)
  // An export such as `exports.pi = Math.PI` is declared by the statement that exports it.
  const path =
    origin.kind === 'declared' || isComponent ? origin.path : origin.kind === 'missing' ? last?.path : undefined
  if (path === undefined) return undefined
  const local = origin.kind === 'declared' ? origin.local : isComponent ? 'default' : `exports:${last?.name}`
  const { document } = (await extractionOf(path)) ?? {}
  const names = [...(last?.path === path ? [last.name] : []), local]
  const found = names.map((name) => symbolsNamed(document, name)).find(({ symbols }) => symbols.length > 0)
  // After `export { tile as Tile }`, the symbols of an interface `Tile` are among these, and signatures name that.
  const isShared = found && graph.modules.get(path)?.record.declared.get(found.name)?.isType
  return (
    found && {
      path,
      local: isShared && found.symbols.some(isTypeOnly) ? found.name : local,
      symbolName: found.name,
      symbols: found.symbols,
    }
  )
}

/**
 * The symbols of the declarations at some places of one file, all under one name. There are none if a comment hides
 * them, and there is no answer if our reader does not know them.
 */
export function symbolsAt(
  places: Place[],
  { document, symbolsAt: describe }: Extraction,
  to: Pick<SymbolBlock, 'name' | 'parent'>,
): SymbolBlock[] | undefined {
  // The document's symbols have what the other dialects and the included files add.
  const listed = places.flatMap((place) => symbolsAtSite(document, place))
  const families =
    listed.length > 0
      ? [...new Set(listed)]
      : places.map((place) => describe?.(place)).filter((one) => one !== undefined)
  if (families.length === 0) return undefined
  return families.flatMap((family) => (family[0] ? under(family, qualifiedName(family[0]), to) : []))
}

/** The declaration that the compiler has named. Of one that several files add to, the first file's part. */
export async function declaredBy({ local, block, places }: Named, reader: ApiReader): Promise<Declared | undefined> {
  const [{ path, source, package: name }] = places
  if (source === 'language' || local === '*') return undefined
  const extraction = await (source === 'package' ? reader.foreignExtractionOf(path) : reader.extractionOf(path))
  const symbolName = local.slice(local.lastIndexOf('.') + 1)
  const own = places.filter((place) => place.path === path)
  const symbols = extraction && symbolsAt(own, extraction, { name: symbolName })
  return symbols?.length ? { path, local, block, package: name, symbols, symbolName } : undefined
}
