// Where TypeDoc 0.28 puts the same things by default, so that links into a library's earlier docs can be led on.
import { posix } from 'node:path'
import { addTo } from '../../base/add-to'
import { withoutExtension } from '../../base/paths'
import type { ApiEntry, ApiExport, ApiItem } from '../../model/api'
import type { SymbolBlock, SymbolKind } from '../../model/document'
import { qualifiedName } from '../../model/walk'

/** A page of TypeDoc's, and what it showed: an entry, or the symbol of some name on an item's page. */
export type TypeDocPage = { page: string } & ({ entry: ApiEntry } | { item: ApiItem; symbol: string })

const FOLDERS: Partial<Record<SymbolKind, string[]>> = {
  // A class that is exported as a type alone is an interface to TypeDoc.
  class: ['classes', 'interfaces'],
  interface: ['interfaces'],
  enum: ['enums'],
  namespace: ['modules'],
  // So is an alias with the tag `@interface`.
  type: ['types', 'interfaces'],
  function: ['functions'],
  method: ['functions'],
  variable: ['variables'],
  property: ['variables'],
}

const safe = (name: string): string => name.replace(/[^\w()+,.\u00a0-\uffff-]/g, '_')

/**
 * TypeDoc shows a constant as a variable, as a function where it can tell that its value is one, or as its `@class` or
 * `@namespace` tag says.
 */
function foldersOf({ kind, syntax }: SymbolBlock): string[] {
  const isConstant = kind === 'function' && (!syntax || syntax.modifiers.some((one) => /^(?:const|let|var)$/.test(one)))
  return [FOLDERS[kind] ?? [], isConstant ? 'variables' : [], syntax?.showsMembers ? ['classes', 'modules'] : []].flat()
}

const packageOf = (entry: string): string => /^(?:@[^/]+\/)?[^/]+/.exec(entry)?.[0] ?? entry

/**
 * The names that TypeDoc may have given an entry's module: that of its `@module` tag, or else one after its file or
 * its subpath. A package's only entry has no name.
 */
function moduleNamesOf(entry: ApiEntry, siblings: ApiEntry[]): string[] {
  if (siblings.length === 1) return ['']
  if (entry.module) return [entry.module]
  let shared = posix.dirname(entry.path)
  while (shared !== '.' && !siblings.every(({ path }) => path.startsWith(`${shared}/`))) shared = posix.dirname(shared)
  const file = withoutExtension(entry.path.slice(shared === '.' ? 0 : shared.length + 1)).replace(
    /(?:\/index)?(?:\.d)?$/,
    '',
  )
  const subpath = entry.name.slice(packageOf(entry.name).length + 1)
  return [...new Set([file, subpath, entry.name])]
}

/**
 * The pages of some exports. A namespace's members have pages too, whether or not they have their own here, and a
 * function that has properties counts as a namespace.
 */
function pagesOf(exports: ApiExport[], prefix: string, outer: ApiItem[]): TypeDocPage[] {
  return exports.flatMap(({ name, item }) => {
    if (outer.includes(item)) return []
    const parents = new Set(item.symbols.map(({ parent }) => parent))
    const namespaces = new Set(
      item.symbols
        .filter((one) => one.kind === 'namespace' || (one.kind === 'function' && parents.has(qualifiedName(one))))
        .map(qualifiedName),
    )
    const own = item.symbols
      .filter((symbol) => qualifiedName(symbol) === item.name || namespaces.has(symbol.parent ?? ''))
      .flatMap((symbol) => {
        const base = prefix + safe(name + qualifiedName(symbol).slice(item.name.length))
        const folders = [...foldersOf(symbol), ...(namespaces.has(qualifiedName(symbol)) ? ['modules'] : [])]
        return folders.map((folder) => ({ page: `${folder}/${base}`, item, symbol: qualifiedName(symbol) }))
      })
    return [...own, ...pagesOf(item.members ?? [], `${prefix}${safe(name)}.`, [...outer, item])]
  })
}

export function typeDocPages(entries: ApiEntry[]): TypeDocPage[] {
  const packages = new Map<string, ApiEntry[]>()
  for (const entry of entries) addTo(packages, packageOf(entry.name), entry)
  const all = [...packages].flatMap(([name, siblings]) =>
    siblings.flatMap((entry) =>
      moduleNamesOf(entry, siblings).flatMap((module): TypeDocPage[] => {
        const path = [packages.size > 1 && name, module].flatMap((part) => (part ? safe(part) : [])).join('.')
        // Of names that differ only in letter case, TypeDoc numbers the later ones in the order of its lists.
        const exports = entry.exports.toSorted((a, b) => a.name.localeCompare(b.name, 'en'))
        return [{ page: path ? `modules/${path}` : 'modules', entry }, ...pagesOf(exports, path && `${path}.`, [])]
      }),
    ),
  )
  const [first] = entries
  const counts = new Map<string, number>()
  return [
    ...new Map([...(first ? [{ page: 'modules', entry: first }] : []), ...all].map((one) => [one.page, one])).values(),
  ].map((one) => {
    const count = counts.get(one.page.toLowerCase()) ?? 0
    counts.set(one.page.toLowerCase(), count + 1)
    return count > 0 ? { ...one, page: `${one.page}-${count}` } : one
  })
}
