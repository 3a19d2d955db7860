import { importedAs } from '../inputs/packages/names'
import type { ApiEntry, ApiExport, ApiItem } from '../model/api'
import { type Diagnostic, diagnostic, quote } from '../model/diagnostic'
import type { SymbolBlock } from '../model/document'
import { qualifiedName } from '../model/walk'
import { defaultName } from '../source/script/file'
import type { Offer } from './compiler/answers'
import { keyOf } from './declarations'
import { compiled, type Exported, publicExportsOf, starsOf } from './exports'
import type { Items } from './items'
import type { ApiReader } from './reader'

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u
const GLOBAL = '// A global, which needs no import.'

const identifierFrom = (text: string): string =>
  text.replace(/[^\p{ID_Continue}$]+(.?)/gu, (_, next: string) => next.toUpperCase()).replace(/^(?=\d|$)/, '_')

function importLine({ name, isType }: Exported, shown: string, entry: string): string {
  const named = IDENTIFIER.test(name) ? name : `${JSON.stringify(name)} as ${identifierFrom(name)}`
  const from = entry.includes("'") ? JSON.stringify(entry) : `'${entry}'`
  return `import ${isType ? 'type ' : ''}${name === 'default' ? shown : `{ ${named} }`} from ${from}`
}

const namespaceOf = ({ declared }: Exported): SymbolBlock | undefined =>
  declared?.symbols.find((one) => one.kind === 'namespace' && qualifiedName(one) === declared.symbolName)

/** Where some exports are listed. */
interface Listing {
  entry: Pick<ApiEntry, 'name' | 'path'>
  /** The item that holds them, if that is not the entry itself. */
  namespace?: ApiItem
  /** The line that reaches them all, as that of their namespace does. */
  line?: string
}

/** Gives an item to all that some entries export. `sources` maps each entry's name to its path. */
export async function listEntries(
  sources: Map<string, string>,
  items: Items,
  reader: ApiReader,
  diagnostics: Diagnostic[],
): Promise<ApiEntry[]> {
  /** What the namespaces among the items export. */
  const contents = new Map<ApiItem, () => Promise<Exported[]>>()

  async function exportsOfModule(path: string): Promise<Exported[]> {
    const offer = (await reader.ask('offers', { path }))?.find(({ module, isGlobal }) => !module && !isGlobal)
    return publicExportsOf(path, offer, reader)
  }

  /** What a namespace exports that is declared outside it, and so is not among its symbols. */
  async function aliasesOf(one: Exported): Promise<Exported[]> {
    const { line, syntax } = namespaceOf(one) ?? {}
    const at = one.declared && line && syntax && { path: one.declared.path, line, column: syntax.column }
    const found: (Exported | undefined)[] = []
    for (const alias of (at && (await reader.ask('aliases', at))) || []) found.push(await compiled(alias, reader))
    return found.filter((one) => one !== undefined)
  }

  async function itemFor(one: Exported, { entry, namespace }: Listing): Promise<ApiItem> {
    const { origin, declared, module, notes } = one
    const passedOn = origin?.kind === 'package' ? { from: origin.from, name: origin.name } : undefined
    const path = module ?? origin?.steps.at(-1)?.path ?? entry.path
    const key = declared ? keyOf(declared) : `${passedOn ? `${passedOn.from}\0${passedOn.name}` : path}\0*`
    const anonymous = identifierFrom(declared && declared.local !== 'default' ? declared.symbolName : defaultName(path))
    const own = one.name === 'default' && !namespace ? (items.get(key)?.name ?? anonymous) : one.name
    const name = namespace ? `${namespace.name}.${own}` : own
    // A namespace that holds itself, or that is exported twice, is listed once.
    const isNamespace = module !== undefined || namespaceOf(one) !== undefined
    const known = items.get(key, own) ?? items.get(key, name) ?? (namespace && isNamespace ? items.get(key) : undefined)
    if (known) return known

    const exporter = module ?? origin?.steps[0]?.path ?? entry.path
    if (!declared && !module && !passedOn)
      diagnostics.push(
        diagnostic('warning', exporter, { line: 1 }, `the declaration of the export ${quote(one.name)} was not found`),
      )
    const importedFrom = declared?.package
      ? (passedOn ?? { from: declared.package, name: declared.local })
      : declared
        ? undefined
        : passedOn
    const item = await items.add(key, { name, home: entry.name }, { declared, notes, importedFrom }, exporter)
    const isModule = module !== undefined || passedOn?.name === '*'
    const kind = isModule ? 'namespace' : one.isType ? 'type' : 'variable'
    // An export that has no declaration to show stands for itself.
    if (!declared)
      item.symbols = [{ type: 'symbol', kind, name: 'x', signature: isModule ? 'namespace x' : 'x', body: [], line: 1 }]
    if (!origin) item.isFromCompiler = true
    contents.set(item, () => (module ? exportsOfModule(module) : aliasesOf(one)))
    return item
  }

  async function list(all: Exported[], listing: Listing): Promise<ApiExport[]> {
    const { entry, namespace } = listing
    const exports: ApiExport[] = []
    const lines = new Map<ApiItem, string>()
    for (const one of all) {
      const item = await itemFor(one, listing)
      const line = listing.line ?? importLine(one, item.name, entry.name)
      exports.push({ name: one.name, item })
      if (one.name === 'default' && item.imports.length === 0 && !namespace) item.isDefault = true
      if ((namespace && !item.name.includes('.')) || item.imports.includes(line)) continue
      item.imports.push(line)
      if (!lines.has(item)) lines.set(item, line)
    }
    for (const [item, line] of lines) {
      const members = await list((await contents.get(item)?.()) ?? [], { entry, namespace: item, line })
      if (members.length > 0) item.members = members
    }
    return exports
  }

  async function entryOf(
    folder: string,
    path: string,
    offers: Offer[] | undefined,
    hasOthers: boolean,
  ): Promise<ApiEntry> {
    const name = importedAs(folder)
    const entry = { name, path }
    const exports: ApiExport[] = []
    for (const offer of offers?.length ? offers : [undefined])
      exports.push(
        ...(await list(await publicExportsOf(path, offer, reader), {
          entry,
          line: offer?.isGlobal ? GLOBAL : undefined,
        })),
      )
    const { document } = (await reader.extractionOf(path)) ?? {}
    const packages = [...(await starsOf(path, reader)).packages].filter(
      (one) => !offers || offers.some(({ lost }) => lost?.includes(one)),
    )
    const { record } = reader.graph.modules.get(path) ?? {}
    const isEmpty = exports.length + packages.length + reader.graph.exportsOf(path).length === 0
    if (document && isEmpty && !record?.hasValues && !hasOthers) {
      const remedy = offers ? '' : '; its globals and its `declare module` are listed only with inferred types'
      diagnostics.push(
        diagnostic('warning', path, { line: 1 }, `the entry ${quote(name)} exports nothing at its top level${remedy}`),
      )
    }
    const introduction = document?.blocks.filter(({ type }) => type !== 'symbol') ?? []
    return {
      ...entry,
      folder,
      module: document?.title,
      language: document?.language ?? 'ts',
      introduction,
      exports,
      packages,
    }
  }

  const entries: ApiEntry[] = []
  for (const [name, path] of sources) {
    const offers = await reader.ask('offers', { path })
    // Each `declare module` of another name is an entry of its own.
    const others = offers?.filter(({ module }) => module !== undefined && module !== importedAs(name)) ?? []
    // Of the entries that share a file of such blocks, the first has the file's globals and its opening comment.
    const isFurther = others.length > 0 && entries.some((one) => one.path === path)
    const own = offers?.filter((one) => !others.includes(one) && !(isFurther && one.isGlobal))
    const entry = await entryOf(name, path, own, others.length > 0 && !isFurther)
    entries.push(isFurther ? { ...entry, module: undefined, introduction: [] } : entry)
    for (const offer of others) {
      const module = offer.module ?? ''
      if (reader.wantsEntry(module) && !sources.has(module) && !entries.some((one) => one.name === module))
        entries.push({ ...(await entryOf(module, path, [offer], true)), introduction: [] })
    }
  }
  return entries
}
