import { type DeclarationReference, shownName } from '../model/declaration-reference'
import { quote } from '../model/diagnostic'
import type { ReferenceInline } from '../model/document'
import { PRIMITIVES } from '../model/signature-tokens'
import { isBuiltIn } from '../surface/graph/built-ins'
import { splitName } from '../surface/graph/record'
import { anchorsIn, type Found, type Lookup } from './catalog'
import { entryNamed, findReferenced, findWithoutEntry, isAboutScripts, referenceIn } from './declaration-references'
import type { ExternalLink } from './external-links'
import { atAnchor, type Destination } from './page-links'
import { isParameter, only, plainName, resolveName, type Scope, targetOf } from './resolve'
import { select } from './selectors'

/** Where a reference may lead: the site, and the sites of others. */
interface Places {
  lookup: Lookup
  externalLink?: ExternalLink
}

/** No real dotted name is longer, and the bound keeps a generated one linear. */
const MOST_NAME_PARTS = 12

/**
 * A Python name that starts with its module, as `shop.cart.Cart.add` does. The rest is looked up from that module's
 * page. A package has no page when its `__init__.py` only passes names on, so the file's own package needs none.
 */
function throughModule(name: string, { placed }: Scope, lookup: Lookup): Found | undefined {
  const parts = name.split('.', MOST_NAME_PARTS)
  for (let at = parts.length - 1; at > 0; at--) {
    const prefix = parts.slice(0, at).join('.')
    const isOwnPackage = at === 1 && placed.document.path.split('/').includes(prefix)
    const module = only(lookup.withName(prefix)) ?? (isOwnPackage ? placed : undefined)
    const found = module && resolveName(name.slice(prefix.length + 1), { placed: module }, lookup)
    if (found) return found
  }
  return undefined
}

function inSite(name: string, section: string | undefined, scope: Scope, lookup: Lookup): Destination {
  const { path, language } = scope.placed.document
  const origin = name ? lookup.originOf(path, plainName(name)) : undefined
  const isBound = origin !== undefined && origin.kind !== 'global' && origin.kind !== 'declared'
  const page = name ? !isBound && only(lookup.withName(name)) : scope.placed
  if (page) {
    const destination = atAnchor(page, section ?? '')
    const id = destination.problem && anchorsIn(page).firstTerms.get(section?.replace(/\(\)$/, '') ?? '')
    if (id) return { to: { page: page.page, id } }
    return name && destination.problem ? { ...destination, to: { page: page.page } } : destination
  }
  const found = resolveName(name, scope, lookup) ?? (language === 'py' ? throughModule(name, scope, lookup) : undefined)
  if (found) return { to: targetOf(found) }
  const module = origin?.kind === 'module' && lookup.byPath(origin.path)
  if (module) return { to: { page: module.page } }
  if (isParameter(name, scope.symbol) || origin?.kind === 'package') return {}
  const [head] = splitName(plainName(name))
  const isGlobal = (origin?.kind ?? 'global') === 'global' && isAboutScripts(language)
  if (isGlobal && (PRIMITIVES.has(head) || isBuiltIn(head))) return {}
  const isAmbiguous = !isBound && (lookup.withSymbol(name).size > 1 || lookup.withMember(name).size > 1)
  return { problem: `the link to ${quote(name)} finds ${isAmbiguous ? 'more than one' : 'no'} documented symbol` }
}

/** Where a plain name leads: into the site, or else to the documentation of a built-in or of an imported package. */
function followName(
  name: string,
  section: string | undefined,
  scope: Scope,
  { lookup, externalLink }: Places,
): Destination {
  const destination = inSite(name, section, scope, lookup)
  const plain = plainName(name)
  if (destination.to || isParameter(plain, scope.symbol)) return destination
  const href = externalLink?.(plain, lookup.originOf(scope.placed.document.path, plain))
  return href ? { href } : destination
}

function followDeclaration(
  written: string,
  reference: DeclarationReference,
  scope: Scope,
  places: Places,
): Destination {
  const { lookup, externalLink } = places
  const { from, name, mayBeMember, selectors } = reference
  const selected = (found: Found): Destination => {
    const chosen = select(found, selectors, lookup)
    if (chosen) return { to: targetOf(chosen) }
    return {
      to: targetOf(found),
      problem: `the selector in the link to ${quote(written)} fits no declaration of that name`,
    }
  }
  const found = findReferenced(reference, scope, lookup)
  if (found) return selected(found)
  if (from === undefined) return followName(name, undefined, scope, places)

  const entry = entryNamed(from, lookup)
  if (entry && !name) return { to: { page: entry.page } }
  if (entry) return { problem: `the link to ${quote(written)} finds no such export of the entry ${quote(from)}` }
  const asMember = mayBeMember ? followName(shownName(reference), undefined, scope, places) : undefined
  if (asMember && !asMember.problem) return asMember
  const href = externalLink?.('', { kind: 'package', from, name: plainName(name), steps: [] })
  if (href) return { href }
  const namesake = findWithoutEntry(reference, scope, lookup)
  // Like a name that is imported from a package, one that is surely a package's is no warning.
  return namesake ? selected(namesake) : (asMember ?? {})
}

export function followReference({ name, section }: ReferenceInline, scope: Scope, places: Places): Destination {
  const reference = referenceIn(name, scope)
  return reference ? followDeclaration(name, reference, scope, places) : followName(name, section, scope, places)
}
