import type { SymbolBlock, Target } from '../model/document'
import { folderOf } from '../model/paths'
import { isContainer, qualifiedName } from '../model/walk'
import { type Found, type Lookup, lastName, type Placed } from './catalog'
import { normalizePath } from './page-paths'

/** Where a name stands. */
export interface Scope {
  placed: Placed
  symbol?: SymbolBlock
}

/** No real hierarchy is this large, and the bound keeps a generated one linear. */
const MOST_ANCESTORS = 100

const MODULE_ENDINGS = [
  '',
  '.ts',
  '.tsx',
  '.js',
  '.jsx',
  '.mts',
  '.mjs',
  '.cts',
  '.cjs',
  '.d.ts',
  '/index.ts',
  '/index.js',
]

export function targetOf({ placed, symbol }: Found): Target {
  return { page: placed.page, id: symbol.alias ?? symbol.id }
}

export function only<T>(members: ReadonlySet<T>): T | undefined {
  return members.size === 1 ? members.values().next().value : undefined
}

/** Picks among the symbols of one name. */
type Choose = (symbols: SymbolBlock[]) => SymbolBlock | undefined

function inDocument(placed: Placed | undefined, name: string, choose: Choose): Found | undefined {
  const symbols = placed?.symbols.get(name)
  const symbol = symbols && choose(symbols)
  return placed && symbol && { placed, symbol }
}

/** A member by its own name, when all that have the name belong to one class. */
function loneMember(placed: Placed | undefined, name: string, choose: Choose): Found | undefined {
  const members = placed?.members.get(name)
  const symbol = members?.[0]?.parent === members?.at(-1)?.parent && members ? choose(members) : undefined
  return placed && symbol && { placed, symbol }
}

function importedFrom(placed: Placed, from: string, lookup: Lookup): Placed | undefined {
  if (!from.startsWith('.')) return undefined
  const path = normalizePath(`${folderOf(placed.document.path)}/${from}`)
  // TypeScript imports `a.ts` as `a.js`.
  const candidates = [...MODULE_ENDINGS.map((ending) => path + ending), path.replace(/\.([cm]?)js(x?)$/, '.$1ts$2')]
  for (const candidate of candidates) {
    const found = lookup.byPath(candidate)
    if (found) return found
  }
  return undefined
}

/** By qualified name: in the same file, then through its imports, then the one match in the site. */
function findQualified(name: string, placed: Placed, lookup: Lookup, choose: Choose): Found | undefined {
  if (placed.symbols.has(name)) return inDocument(placed, name, choose)
  let wanted = name
  if (placed.imports.size > 0) {
    const [head, ...rest] = name.split('.')
    const binding = placed.imports.get(head ?? '')
    if (binding) {
      const module = importedFrom(placed, binding.from, lookup)
      const exported = binding.imported === 'default' ? (module?.document.defaultExport ?? head) : binding.imported
      wanted = (exported === '*' ? rest : [exported, ...rest]).join('.')
      if (module?.symbols.has(wanted)) return inDocument(module, wanted, choose)
    }
  }
  return inDocument(only(lookup.withSymbol(wanted)), wanted, choose)
}

const container: Choose = (symbols) => symbols.find(isContainer)

const ofClass: Choose = (symbols) => symbols.find((one) => one.static) ?? symbols[0]
const ofInstance: Choose = (symbols) => symbols.find((one) => !one.static) ?? symbols[0]

function resolveType(name: string, placed: Placed, lookup: Lookup): Found | undefined {
  return findQualified(name, placed, lookup, container)
}

/** A type as a symbol's signature names it: first among the types of the namespaces and classes around the symbol. */
export function resolveTypeIn(name: string, { placed, symbol }: Found, lookup: Lookup): Found | undefined {
  let outer = placed.members.has(name) ? (symbol.parent ?? '') : ''
  for (; outer; outer = outer.slice(0, Math.max(0, outer.lastIndexOf('.')))) {
    const found = inDocument(placed, `${outer}.${name}`, container)
    if (found) return found
  }
  return resolveType(name, placed, lookup)
}

/** A parent class. `models.Base` names `Base` in another file; a class is never its own parent. */
export function resolveParent(name: string, child: Found, lookup: Lookup): Found | undefined {
  const found = resolveTypeIn(name, child, lookup)
  if (found && found.symbol !== child.symbol) return found
  const last = lastName(name)
  const others = [...(found || last !== name ? lookup.withSymbol(last) : [])].filter(
    (placed) => placed !== child.placed,
  )
  // In Python the qualifier is a module, so `enum.Enum` is not the `Enum` of some other file.
  const qualifier = child.placed.document.language === 'py' ? name.split('.').at(-2) : undefined
  const named = others.filter(({ document }) => !qualifier || document.path.split(/[/.]/).includes(qualifier))
  return named.length === 1 ? inDocument(named[0], last, container) : undefined
}

/** The documented ancestors of a class, depth first. A cycle ends where it meets a class again. */
export function ancestorsOf(start: Found, lookup: Lookup): Found[] {
  const seen = new Set([start.symbol])
  const ancestors: Found[] = []
  const visit = (child: Found): void => {
    for (const name of child.symbol.extends ?? []) {
      const parent = ancestors.length < MOST_ANCESTORS ? resolveParent(name, child, lookup) : undefined
      if (!parent || seen.has(parent.symbol)) continue
      seen.add(parent.symbol)
      lookup.readShape(parent.placed)
      ancestors.push(parent)
      visit(parent)
    }
  }
  visit(start)
  return ancestors
}

export function classOf({ placed, symbol }: Scope): Found | undefined {
  if (symbol && isContainer(symbol)) return { placed, symbol }
  return symbol?.parent ? inDocument(placed, symbol.parent, container) : undefined
}

function findMember(owner: Found | undefined, name: string, lookup: Lookup, choose: Choose): Found | undefined {
  if (!owner || (!owner.symbol.extends && !owner.placed.members.has(name) && !name.includes('.'))) return undefined
  for (const { placed, symbol } of [owner, ...ancestorsOf(owner, lookup)]) {
    const found = inDocument(placed, `${qualifiedName(symbol)}.${name}`, choose)
    if (found) return found
  }
  return undefined
}

/** Whether a name is a parameter or a property of one. Where the code's parameters are unknown, the rows name them. */
export function isParameter(written: string, symbol: SymbolBlock | undefined): boolean {
  if (!symbol) return false
  const dot = written.indexOf('.')
  const head = dot > 0 ? written.slice(0, dot) : written
  if (head === 'self' || head === 'this') return dot < 0
  if (symbol.parameters) return symbol.parameters.includes(head)
  return symbol.body.some(
    (block) => block.type === 'definitions' && block.kind === 'params' && block.rows.some(({ name }) => name === head),
  )
}

/**
 * Finds a name as prose writes it: through the file's imports, in the same class, in the same file, then the one match
 * in the site. `this.name` and `#name` mean a member, whatever the file imports.
 */
export function resolveName(written: string, scope: Scope, lookup: Lookup): Found | undefined {
  const { placed, symbol } = scope
  if (written.length > 200 || isParameter(written, symbol)) return undefined
  const name = /^\w+$/.test(written)
    ? written
    : written
        .replace(/\(.*\)$/, '')
        .replace(/^(?:this\.|self\.|\$self->|[#.&])/, '')
        .replace(/\.prototype\.|->|[#~]/g, '.')
  if (!name) return undefined
  const choose = name.includes('.') && !/#|\.prototype\./.test(written) ? ofClass : ofInstance

  const isImported = placed.imports.has(name)
  const imported = isImported && written.startsWith(name) && findQualified(name, placed, lookup, choose)
  if (imported) return imported

  const sibling =
    symbol?.parent && placed.members.has(name) && !isContainer(symbol)
      ? inDocument(placed, `${symbol.parent}.${name}`, choose)
      : undefined
  const near = sibling ?? findMember(classOf(scope), name, lookup, choose) ?? inDocument(placed, name, choose)
  if (near) return near
  if (placed.members.has(name) && !isImported) return loneMember(placed, name, choose)
  const found = findQualified(name, placed, lookup, choose)
  if (found || lookup.withSymbol(name).size > 0) return found

  const scoped = /^(.+)(?:\.|::)([^.:]+)$/.exec(name)
  if (!scoped?.[1] || !scoped[2])
    return isImported ? undefined : loneMember(only(lookup.withMember(name)), name, choose)
  const owner = resolveType(scoped[1], placed, lookup)
  if (owner) lookup.readShape(owner.placed)
  return findMember(owner, scoped[2], lookup, choose)
}
