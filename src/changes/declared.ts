import type { Block, SymbolBlock, Target } from '../model/document'
import { qualifiedName } from '../model/walk'
import type { JsonIndex, JsonPage } from '../render/json'

/** A JSON site by entry. Every version of an API is read from one, whether it was stored or has just been built. */
export interface Snapshot {
  index: JsonIndex
  pages: JsonPage[]
}

/** All that a page shows under one name: the overloads of a function, or the declarations that merge. */
export interface Declared {
  name: string
  page: string
  symbols: SymbolBlock[]
  /** Its properties and methods, under the declaration that each follows. A type and a value may share a name. */
  members: Map<SymbolBlock, Declared[]>
  /** What it exports as a namespace. */
  exports: Map<string, Declared>
  /** The statements that import it. */
  imports: string[]
  /** It, or what holds it, is `@beta`, `@alpha` or `@experimental`. */
  isUnstable: boolean
  api: Described
}

/** An API as its site describes it. */
export interface Described {
  entries: Map<string, Map<string, Declared>>
  at(target: Target | undefined): Declared | undefined
  /** Its types say which of their bases could not be listed. Those of version 0.1 do not. */
  saysUnlisted: boolean
}

const UNSTABLE = /^(?:alpha|beta|experimental)$/

const isMember = ({ kind }: SymbolBlock): boolean => kind === 'property' || kind === 'method'

export const isDeprecated = ({ badges = [] }: SymbolBlock): boolean => badges.includes('deprecated')

/** The exports that share a page stand on it with a rule between them. */
function partsOf(blocks: Block[]): Block[][] {
  const parts: Block[][] = [[]]
  for (const block of blocks) block.type === 'rule' ? parts.push([]) : parts.at(-1)?.push(block)
  return parts
}

export function describe({ index, pages }: Snapshot): Described {
  const targets = new Map<string, Declared>()
  const at: Described['at'] = (target) => target && targets.get(`${target.page}#${target.id ?? ''}`)
  const api: Described = { entries: new Map(), at, saysUnlisted: Boolean(index.entries?.[0]?.groups) }
  const listings: [Declared, Block[]][] = []

  function read(blocks: Block[], page: string): void {
    const imports = blocks.flatMap((block) => (block.type === 'codeblock' ? block.code : []))
    const latest = new Map<string, Declared>()
    let root: Declared | undefined
    for (const symbol of blocks) {
      // A member that is copied from a base counts as that base's, as it does in a site that has only its row.
      if (symbol.type !== 'symbol' || symbol.relations?.declaredIn) continue
      const name = qualifiedName(symbol)
      const parent = latest.get(symbol.parent ?? '')
      const owner = isMember(symbol) ? parent?.symbols.at(-1) : undefined
      const siblings = (owner && parent?.members.get(owner)) || []
      const known = owner
        ? siblings.find((one) => one.name === name && one.symbols[0]?.static === symbol.static)
        : parent
          ? parent.exports.get(symbol.name)
          : latest.get(name)
      const isUnstable = parent?.isUnstable ?? false
      const declared: Declared = known ?? {
        name,
        page,
        symbols: [],
        members: new Map(),
        exports: new Map(),
        imports,
        isUnstable,
        api,
      }
      if (owner && !known) parent?.members.set(owner, [...siblings, declared])
      if (!owner) parent?.exports.set(symbol.name, declared)
      declared.symbols.push(symbol)
      declared.isUnstable ||= symbol.badges?.some((badge) => UNSTABLE.test(badge)) ?? false
      latest.set(name, declared)
      root ??= declared
      for (const id of [symbol.id, symbol.alias, ''])
        if (!at({ page, id })) targets.set(`${page}#${id ?? ''}`, declared)
    }
    if (root) listings.push([root, blocks])
  }

  for (const { page, document } of pages)
    for (const part of document.entry?.export ? partsOf(document.blocks) : []) read(part, page)
  for (const [namespace, blocks] of listings) {
    for (const { name, to } of blocks.flatMap((block) => (block.type === 'definitions' ? block.rows : []))) {
      const declared = at(to)
      if (declared) namespace.exports.set(name.endsWith(' (default)') ? 'default' : name, declared)
    }
  }
  for (const { name, exports } of index.entries ?? []) {
    const found = exports.flatMap((one) => [at(one) ?? []].flat().map((declared) => [one.name, declared] as const))
    api.entries.set(name, new Map(found))
  }
  return api
}

const isType = ({ kind }: SymbolBlock): boolean => kind === 'interface' || kind === 'type'

export const hasType = ({ symbols }: Declared): boolean =>
  symbols.some((one) => isType(one) || one.kind === 'class' || one.kind === 'enum')

/** Whether users get a value. An entry may export a class as a type only, which shows in the statement that imports it. */
export function hasValue({ symbols, imports }: Declared, entry?: string, name?: string): boolean {
  const own = imports.filter((line) => line.endsWith(`'${entry}'`))
  const line = own.find((one) => one.includes(`{ ${name} }`)) ?? own[0]
  return !symbols.every(isType) && !line?.startsWith('import type ')
}
