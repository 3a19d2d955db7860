import { extensionOf } from '../base/paths'
import { type ApiItem, homeKey } from '../model/api'
import type { SymbolBlock } from '../model/document'
import type { Pointer } from '../model/findings'
import { qualifiedName } from '../model/walk'
import { type Declared, keyOf, nameInFile } from './declarations'
import type { ApiReader } from './reader'

/** An item with what its symbols are made from. */
export interface Source {
  item: ApiItem
  declared?: Declared
  /** The comments on the re-exports that lead to it. */
  notes: SymbolBlock[]
  importedFrom?: SymbolBlock['importedFrom']
}

/** The items of a site as they are found. A key names a declaration or a module. */
export interface Items {
  /** The list grows while it is read. */
  all: Source[]
  /** The item of a key under one name, or without a name the first. */
  get(key: string, name?: string): ApiItem | undefined
  /** `exporter` is the project's file that stands for a declaration outside it. */
  add(
    key: string,
    naming: Pick<ApiItem, 'name' | 'home'>,
    source: Omit<Source, 'item'>,
    exporter: string,
  ): Promise<ApiItem>
  /** Where a declaration is shown: on its own page, or on that of a namespace or a type around it. */
  pointerTo(declaration: Pick<Declared, 'path' | 'local' | 'block'>): Pointer | undefined
  /** The item that a pointer leads to. */
  at(pointer: Pointer): ApiItem | undefined
}

export function createItems({ extractionOf }: ApiReader): Items {
  const all: Source[] = []
  const byKey = new Map<string, Source[]>()
  const homes = new Map<string, ApiItem>()

  /** A declaration may be exported under several names. Links lead to the one that it has in the code, or else the first. */
  function homeOf(key: string): Source | undefined {
    const sources = byKey.get(key)
    return sources?.find(({ item }) => item.name === item.local) ?? sources?.[0]
  }

  return {
    all,
    get: (key, name) => byKey.get(key)?.find(({ item }) => name === undefined || item.name === name)?.item,
    async add(key, naming, source, exporter) {
      const { declared } = source
      const own = declared?.package === undefined ? declared : undefined
      const path = own?.path ?? exporter
      const { document, code } = (own && (await extractionOf(path))) ?? {}
      const language = document?.language ?? (declared ? 'ts' : extensionOf(path))
      const item: ApiItem = {
        ...naming,
        path,
        language,
        symbols: [],
        imports: [],
        ...(own && { local: own.local, code }),
      }
      delete homeOf(key)?.item.declares
      all.push({ ...source, item })
      byKey.set(key, [...(byKey.get(key) ?? []), all.at(-1) as Source])
      const home = homeOf(key)?.item
      if (home && declared) {
        // A dependency's declaration has no name in the file that passes it on.
        home.declares = own ? nameInFile(own) : `from:${home.name}`
        homes.set(homeKey(home), home)
      }
      return item
    },
    pointerTo({ path, local, block }) {
      for (let end = local.length; end > 0; end = local.lastIndexOf('.', end - 1)) {
        const { item, declared } = homeOf(keyOf({ path, block, local: local.slice(0, end) })) ?? {}
        const member = local.slice(end)
        if (item?.declares && declared?.symbols.some((one) => qualifiedName(one) === declared.symbolName + member))
          return { path: item.path, declares: item.declares, name: item.name + member }
      }
      return undefined
    },
    at: (pointer) => homes.get(homeKey(pointer)),
  }
}
