import { extensionOf } from '../base/paths'
import { splitName } from '../graph/record'
import type { Api, ApiEntry, ApiExport, ApiItem } from '../model/api'
import { type Diagnostic, diagnostic, quote } from '../model/diagnostic'
import type { Document, SymbolBlock } from '../model/document'
import { typesNamedBy } from '../model/signature-tokens'
import { isContainer, qualifiedName } from '../model/walk'
import { defaultName } from '../source/script/file'
import { type ApiReader, declaredAt, type Exported, publicExportsOf, type ShownDeclaration, starsOf } from './exports'
import { renamed, symbolsNamed } from './symbols'

/** Fills in the types that the source leaves unsaid. */
export type Complete = (documents: Document[]) => Promise<Document[]>

/** An item whose symbols are yet to be taken from its file. */
interface Pending {
  item: ApiItem
  declared: ShownDeclaration
  notes: SymbolBlock[]
}

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u

const identifierFrom = (text: string): string =>
  text.replace(/[^\p{ID_Continue}$]+(.?)/gu, (_, next: string) => next.toUpperCase()).replace(/^(?=\d|$)/, '_')

function importLine(exported: string, shown: string, entry: string, isType: boolean): string {
  const named = IDENTIFIER.test(exported) ? exported : `${JSON.stringify(exported)} as ${identifierFrom(exported)}`
  const from = entry.includes("'") ? JSON.stringify(entry) : `'${entry}'`
  return `import ${isType ? 'type ' : ''}${exported === 'default' ? shown : `{ ${named} }`} from ${from}`
}

/** A declaration with the comments of the re-exports that lead to it, which come first. */
function withNotes(symbols: SymbolBlock[], notes: SymbolBlock[], name: string): SymbolBlock[] {
  const badges = notes.flatMap((note) => note.badges ?? []).filter((badge) => badge !== 'default export')
  return symbols.map((symbol, index) => {
    if (notes.length === 0 || qualifiedName(symbol) !== name) return symbol
    const body = [...(index === 0 ? notes.flatMap((note) => note.body) : []), ...symbol.body]
    return { ...symbol, body, badges: [...new Set([...badges, ...(symbol.badges ?? [])])] }
  })
}

/** The symbol of an export that has no declaration in the project. */
function standIn(name: string, { origin, notes, isType }: Exported, line: number): SymbolBlock[] {
  const isNamespace = origin.kind === 'module' || (origin.kind === 'package' && origin.name === '*')
  const kind = isNamespace ? 'namespace' : isType ? 'type' : 'variable'
  const symbol: SymbolBlock = {
    type: 'symbol',
    kind,
    name: 'x',
    signature: isNamespace ? 'namespace x' : 'x',
    body: [],
    line,
  }
  if (origin.kind === 'package') symbol.importedFrom = { from: origin.from, name: origin.name }
  return withNotes(renamed([symbol], 'x', name), notes, name)
}

/** Finds all that some entry points offer. `entries` maps each one's name to its path. */
export async function collectApi(
  entries: Map<string, string>,
  reader: ApiReader,
  complete: Complete,
): Promise<Api & { diagnostics: Diagnostic[] }> {
  const { graph, extractionOf } = reader
  const items = new Map<string, ApiItem>()
  /** The first item of each declaration or module, whatever its name. */
  const firsts = new Map<string, ApiItem>()
  const diagnostics: Diagnostic[] = []
  let pending: Pending[] = []

  function add(key: string, item: ApiItem): ApiItem {
    items.set(`${key}\0${item.name}`, item)
    if (!firsts.has(key)) firsts.set(key, item)
    return item
  }

  async function addDeclared(
    name: string,
    home: string,
    declared: ShownDeclaration,
    notes: SymbolBlock[],
  ): Promise<ApiItem> {
    const { path, local } = declared
    const { document, code } = (await extractionOf(path)) ?? {}
    const item = add(`${path}\0${local}`, {
      name,
      home,
      path,
      local,
      language: document?.language ?? 'ts',
      symbols: [],
      imports: [],
      code,
    })
    pending.push({ item, declared, notes })
    return item
  }

  /** `namespace` is the item that holds the export, if that is not the entry itself. */
  async function itemFor(one: Exported, home: string, namespace?: ApiItem): Promise<ApiItem> {
    const { origin, declared } = one
    const [step] = origin.steps
    const path = origin.kind === 'module' ? origin.path : (origin.steps.at(-1)?.path ?? '')
    const key = declared
      ? `${declared.path}\0${declared.local}`
      : `${origin.kind === 'package' ? `${origin.from}\0${origin.name}` : path}\0*`
    const anonymous = identifierFrom(declared && declared.local !== 'default' ? declared.symbolName : defaultName(path))
    const own = one.name === 'default' && !namespace ? (firsts.get(key)?.name ?? anonymous) : one.name
    const name = namespace ? `${namespace.name}.${own}` : own
    // A namespace that holds itself, or that is exported twice, is listed once.
    const known =
      items.get(`${key}\0${own}`) ??
      items.get(`${key}\0${name}`) ??
      (namespace && origin.kind === 'module' ? firsts.get(key) : undefined)
    if (known) return known
    if (declared) return addDeclared(name, home, declared, one.notes)

    const where = origin.kind === 'module' ? path : (step?.path ?? path)
    if (origin.kind === 'missing' && step)
      diagnostics.push(
        diagnostic('warning', step.path, { line: 1 }, `the declaration of the export ${quote(one.name)} was not found`),
      )
    const item = add(key, {
      name,
      home,
      path: where,
      language: extensionOf(where),
      symbols: standIn(name, one, 1),
      imports: [],
    })
    if (origin.kind === 'module') item.members = []
    return item
  }

  /** The exports of a module. `line` is the import that reaches them through a namespace. */
  async function exportsOf(
    path: string,
    home: string,
    within?: { namespace: ApiItem; line: string },
  ): Promise<ApiExport[]> {
    const exports: ApiExport[] = []
    // A default export takes the name that the same declaration is exported under, so it comes last.
    const all = (await publicExportsOf(path, reader)).sort(
      (a, b) => Number(a.name === 'default') - Number(b.name === 'default'),
    )
    const lines = new Map<ApiItem, string>()
    for (const one of all) {
      const item = await itemFor(one, home, within?.namespace)
      const line = within?.line ?? importLine(one.name, item.name, home, one.isType)
      exports.push({ name: one.name, item })
      if (one.name === 'default' && item.imports.length === 0 && !within) item.isDefault = true
      if ((within && !item.name.includes('.')) || item.imports.includes(line)) continue
      item.imports.push(line)
      if (item.members) lines.set(item, line)
    }
    for (const [namespace, line] of lines)
      namespace.members = await exportsOf(namespace.path, home, { namespace, line })
    return exports
  }

  /** Gives the pending items their symbols, and returns those items. */
  async function fillPending(): Promise<ApiItem[]> {
    const wave = pending
    pending = []
    const trimmed = new Map<string, Document>()
    const taken = new Set<SymbolBlock>()
    for (const { declared } of wave) {
      const { document } = (await extractionOf(declared.path)) ?? {}
      if (!document) continue
      if (!trimmed.has(declared.path)) trimmed.set(declared.path, { ...document, blocks: [] })
      for (const symbol of symbolsNamed(document, declared.symbolName).symbols)
        if (!taken.has(symbol) && taken.add(symbol)) trimmed.get(declared.path)?.blocks.push(symbol)
    }
    await graph.load(trimmed.keys())
    const completed = new Map((await complete([...trimmed.values()])).map((document) => [document.path, document]))
    return wave.map(({ item, declared: { path, symbolName }, notes }) => {
      item.symbols = withNotes(
        renamed(symbolsNamed(completed.get(path), symbolName).symbols, symbolName, item.name),
        notes,
        item.name,
      )
      return item
    })
  }

  async function addMentioned({ path, home, symbols }: ApiItem): Promise<void> {
    for (const name of new Set(symbols.flatMap(typesNamedBy))) {
      const origin = graph.originOf(path, name)
      if (origin?.kind !== 'declared') continue
      const [local] = splitName(origin.local)
      const steps = origin.steps.map((step) => ({ ...step, name: splitName(step.name)[0] }))
      const declared = firsts.has(`${origin.path}\0${local}`)
        ? undefined
        : await declaredAt({ ...origin, local, steps }, reader)
      const found = declared && symbolsNamed((await extractionOf(declared.path))?.document, declared.symbolName)
      if (declared && found?.symbols.some((one) => !one.parent && isContainer(one)))
        await addDeclared(local === 'default' ? found.name : local, home, declared, [])
    }
  }

  const listed: ApiEntry[] = []
  for (const [name, path] of entries) {
    const exports = await exportsOf(path, name)
    const { document } = (await extractionOf(path)) ?? {}
    const introduction = document?.blocks.filter(({ type }) => type !== 'symbol') ?? []
    const packages = [...(await starsOf(path, reader)).packages]
    const { record } = graph.modules.get(path) ?? {}
    if (document && exports.length + packages.length === 0 && !record?.hasValues && graph.exportsOf(path).length === 0)
      diagnostics.push(
        diagnostic('warning', path, { line: 1 }, `the entry ${quote(name)} exports nothing at its top level`),
      )
    listed.push({ name, path, language: document?.language ?? 'ts', introduction, exports, packages })
  }
  while (pending.length > 0) for (const item of await fillPending()) await addMentioned(item)
  return { entries: listed, items: [...items.values()], diagnostics }
}
