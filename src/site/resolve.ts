import type { SymbolBlock, Target } from '../model/document'
import type { InheritedMember, Pointer } from '../model/findings'
import { isContainer, qualifiedName } from '../model/walk'
import { isBuiltIn } from '../surface/graph/built-ins'
import type { Origin, Step } from '../surface/graph/graph'
import { splitName } from '../surface/graph/record'
import { type Found, type Lookup, lastName, type Placed } from './catalog'

/** Where a name stands: in a document, and perhaps in the text or the signature of a symbol. */
export interface Scope {
  placed: Placed
  symbol?: SymbolBlock
}

/** No real hierarchy is this large, and the bound keeps a generated one linear. */
const MOST_ANCESTORS = 100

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

/** The symbol that a step of the graph names. A default export goes by the name that its dialect gave it. */
function atStep({ path, name }: Step, lookup: Lookup, choose: Choose): Found | undefined {
  const placed = lookup.byPath(path)
  const given = placed?.document.defaultExport
  return inDocument(placed, given ? name.replace(/^default(?=\.|$)/, () => given) : name, choose)
}

/** The documented symbol that is nearest to a name's declaration: the declaration itself, or else a re-export of it. */
export function documentedAt(origin: Origin, lookup: Lookup, choose: Choose = ofInstance): Found | undefined {
  if (origin.kind === 'declared') {
    // A member of a namespace may have a page of its own, or else is on that of the namespace.
    const { path, local } = origin
    for (let end = local.length; end > 0; end = local.lastIndexOf('.', end - 1)) {
      const placed = lookup.byDeclaration(path, local.slice(0, end))
      if (placed) return inDocument(placed, placed.document.entry?.export?.name + local.slice(end), choose)
    }
  }
  const steps = origin.steps.toReversed()
  // JSDoc names a symbol as its file exports it, and Corndog as the file declares it.
  if (origin.kind === 'declared') steps.splice(1, 0, { path: origin.path, name: origin.local })
  for (const step of steps) {
    const found = atStep(step, lookup, choose)
    if (found) return found
  }
  return undefined
}

/** Whether a file takes a name from another. Such a name never links to a namesake. */
function isImported(origin: Origin, { document }: Placed): boolean {
  return origin.kind !== 'global' && (origin.kind !== 'declared' || origin.path !== document.path)
}

/**
 * An imported name's symbol. Where the graph leads to none, it may be in the same file under the name as it is written:
 * a hand-written `@class Gauge` in a component, or a symbol of a language whose exports are not read.
 */
function imported(name: string, origin: Origin, lookup: Lookup, choose: Choose): Found | undefined {
  const path = 'path' in origin ? origin.path : undefined
  return documentedAt(origin, lookup, choose) ?? (path ? inDocument(lookup.byPath(path), name, choose) : undefined)
}

/**
 * The only symbol of a name in the site. It stands in where a language, or an author's prose, has no imports. In a site
 * by entry, an export goes before a type that is only mentioned, and one of the same entry before another's.
 */
function namesake(name: string, from: Placed, lookup: Lookup, choose: Choose): Found | undefined {
  const all = lookup.withSymbol(name)
  const exported = all.size > 1 ? [...all].filter(({ document }) => document.entry?.export?.isPublic) : []
  const near = exported.filter(({ document }) => document.entry?.name === from.document.entry?.name)
  return inDocument(only(all) ?? only(new Set(exported)) ?? only(new Set(near)), name, choose)
}

const container: Choose = (symbols) => symbols.find(isContainer)

const ofClass: Choose = (symbols) => symbols.find((one) => one.static) ?? symbols[0]
const ofInstance: Choose = (symbols) => symbols.find((one) => !one.static) ?? symbols[0]

/** The symbol that a pointer leads to: the type of that name, or else the value. */
export function pointedAt({ path, declares, name }: Pointer, lookup: Lookup): Found | undefined {
  return inDocument(lookup.byDeclaration(path, declares), name, (symbols) => container(symbols) ?? symbols[0])
}

/** An inherited member on the page of the type that declares it. */
export function inheritedAt({ owner, name, isStatic }: InheritedMember, lookup: Lookup): Found | undefined {
  const placed = owner && lookup.byDeclaration(owner.path, owner.declares)
  return inDocument(placed, `${owner?.name}.${name}`, isStatic ? ofClass : ofInstance)
}

/** A type as code names it. In a module, only a global that is no built-in may be some other file's namesake. */
function resolveType(name: string, placed: Placed, lookup: Lookup): Found | undefined {
  const origin = lookup.originOf(placed.document.path, name)
  if (origin && isImported(origin, placed)) return imported(name, origin, lookup, container)
  // An export may have been given the name that another declaration has in the code.
  const exported = origin?.kind === 'declared' && placed.document.entry && documentedAt(origin, lookup, container)
  if (exported) return exported
  if (placed.symbols.has(name)) return inDocument(placed, name, container)
  if (origin?.kind === 'declared') return documentedAt(origin, lookup, container)
  const found = namesake(name, placed, lookup, container)
  return found && origin && isBuiltIn(splitName(name)[0]) ? undefined : found
}

/** A type as a symbol's signature names it: first among the types of the namespaces and classes around the symbol. */
export function resolveTypeIn(name: string, { placed, symbol }: Found, lookup: Lookup): Found | undefined {
  let outer = placed.members.has(name) ? (symbol.parent ?? '') : ''
  for (; outer; outer = outer.slice(0, Math.max(0, outer.lastIndexOf('.')))) {
    const found = inDocument(placed, `${outer}.${name}`, container)
    if (found) return found
  }
  const pointer = symbol.findings?.names?.get(name)
  return pointer ? pointedAt(pointer, lookup) : resolveType(name, placed, lookup)
}

/** A parent class. Where imports are unknown, `models.Base` names `Base` in another file. No class is its own parent. */
export function resolveParent(name: string, child: Found, lookup: Lookup): Found | undefined {
  const found = resolveTypeIn(name, child, lookup)
  if (found && found.symbol !== child.symbol) return found
  if (lookup.originOf(child.placed.document.path, name)) return undefined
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
  if (!owner) return undefined
  const merged = owner.placed.symbols.get(qualifiedName(owner.symbol)) ?? []
  const inherited = merged.map(({ findings }) => findings?.inherited?.find((one) => one.name === name)).find(Boolean)
  // A member from a dependency has only a row, on the page of the type that inherits it.
  if (inherited && !owner.placed.members.has(name)) return inheritedAt(inherited, lookup) ?? owner
  if (!owner.symbol.extends && !owner.placed.members.has(name) && !name.includes('.')) return undefined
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

/** A name as the graph and the catalog spell it: without a call's brackets or a receiver, and with dots alone. */
export function plainName(written: string): string {
  const [, module = '', rest = ''] = /^(import\([^()]*\)\.)?(.*)$/s.exec(written) ?? []
  const name = rest
    .replace(/\(.*\)$/, '')
    .replace(/^(?:this\.|self\.|\$self->|[#.&])/, '')
    .replace(/\.prototype\.|->|[#~]/g, '.')
  return module + name
}

/** `Owner.member`, where the owner may have inherited the member. */
function inheritedMember(name: string, placed: Placed, lookup: Lookup, choose: Choose): Found | undefined {
  const [, ownerName, member] = /^(.+)(?:\.|::)([^.:]+)$/.exec(name) ?? []
  const owner = ownerName ? resolveType(ownerName, placed, lookup) : undefined
  if (owner) lookup.readShape(owner.placed)
  return findMember(owner, member ?? '', lookup, choose)
}

/** `Owner.member` prefers a static member, and `Owner#member` one of an instance. */
const chooserFor = (written: string): Choose =>
  plainName(written).includes('.') && !/#|\.prototype\./.test(written) ? ofClass : ofInstance

/** The export that a page shows, or with a `member` such as `#heat` or `.Part.size`, what it has or inherits. */
export function resolveOnPage(placed: Placed, member: string, lookup: Lookup): Found | undefined {
  const written = (placed.document.entry?.export?.name ?? '') + member
  const name = plainName(written)
  const choose = chooserFor(written)
  const owner = inDocument(placed, name.slice(0, Math.max(0, name.lastIndexOf('.'))), container)
  return inDocument(placed, name, choose) ?? findMember(owner, lastName(name), lookup, choose)
}

/** An export by the name that it has in the code: `BigOven#heat` after `export { BigOven as Oven }`. */
function renamedExport(name: string, isInstance: boolean, lookup: Lookup): Found | undefined {
  const [head, member] = splitName(name)
  const placed = lookup.withSymbol(head).size > 0 ? undefined : only(lookup.withRenamed(head))
  return placed && resolveOnPage(placed, member && (isInstance ? '#' : '.') + member, lookup)
}

/**
 * Finds a name as prose writes it: through the file's imports, in the same class, in the same file, then the one match
 * in the site. `this.name` and `#name` mean a member, whatever the file imports.
 */
export function resolveName(written: string, scope: Scope, lookup: Lookup): Found | undefined {
  const { placed, symbol } = scope
  const name = written.length > 200 || isParameter(written, symbol) ? '' : plainName(written)
  if (!name) return undefined
  const choose = chooserFor(written)
  const origin = lookup.originOf(placed.document.path, name)
  const fromElsewhere = origin && isImported(origin, placed)
  const asMember = !written.startsWith(splitName(name)[0])
  const found = fromElsewhere && !asMember && imported(name, origin, lookup, choose)
  if (found) return found

  const sibling =
    symbol?.parent && !isContainer(symbol) ? inDocument(placed, `${symbol.parent}.${name}`, choose) : undefined
  const member = sibling ?? findMember(classOf(scope), name, lookup, choose)
  if (fromElsewhere) return member ?? inheritedMember(name, placed, lookup, choose)
  const near = member ?? inDocument(placed, name, choose) ?? (origin && documentedAt(origin, lookup, choose))
  if (near) return near
  if (placed.members.has(name)) return loneMember(placed, name, choose)
  if (lookup.withSymbol(name).size > 0) return namesake(name, placed, lookup, choose)
  const renamed = renamedExport(name, choose === ofInstance, lookup)
  if (renamed) return renamed
  return /.(?:\.|::)[^.:]+$/.test(name)
    ? inheritedMember(name, placed, lookup, choose)
    : loneMember(only(lookup.withMember(name)), name, choose)
}
