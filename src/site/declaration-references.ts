import { type DeclarationReference, parseDeclarationReference, shownName } from '../model/declaration-reference'
import type { Found, Lookup, Placed } from './catalog'
import { resolveName, resolveOnPage, type Scope } from './resolve'
import { select } from './selectors'

/** Whether text in this language names things as JavaScript does. The description counts as Ketchup. */
export const isAboutScripts = (language: string): boolean =>
  /^(?:[cm]?[jt]s|[jt]sx|vue|svelte|astro|kp|md)$/.test(language)

/** Other languages have their own uses for `:` and `!` in a name. */
export function referenceIn(written: string, { placed }: Scope): DeclarationReference | undefined {
  return isAboutScripts(placed.document.language) ? parseDeclarationReference(written) : undefined
}

export function entryNamed(name: string | undefined, lookup: Lookup): Placed | undefined {
  return name ? [...lookup.withName(name)].find(({ exports }) => exports) : undefined
}

/** Follows a name through the exports of an entry, and of the namespaces in it, to the page that has the rest. */
function exportedBy(module: Placed | undefined, name: string, lookup: Lookup): Found | undefined {
  const [, head = '', rest = ''] = /^([^.#~]*)(.*)$/s.exec(name) ?? []
  const page = module?.exports?.get(head)
  const placed = page === undefined ? undefined : lookup.byPage(page)
  if (placed?.exports && rest) return exportedBy(placed, rest.slice(1), lookup)
  return placed && resolveOnPage(placed, rest, lookup)
}

/** TypeDoc writes `saw!blades.Fine` for what users import from `saw/blades`. */
function inSubpath(from: string, name: string, lookup: Lookup): Found | undefined {
  const [, subpath, rest] = /^([^.]+)\.(.+)$/.exec(name) ?? []
  return rest ? exportedBy(entryNamed(`${from}/${subpath}`, lookup), rest, lookup) : undefined
}

/** The symbol that a reference names, whatever its selectors say. JSDoc's reading of `saw#cut` goes first. */
export function findReferenced(reference: DeclarationReference, scope: Scope, lookup: Lookup): Found | undefined {
  const { from, name, mayBeMember } = reference
  if (from === undefined) return resolveName(name, scope, lookup)
  if (!name) return undefined
  return (
    (mayBeMember ? resolveName(shownName(reference), scope, lookup) : undefined) ??
    exportedBy(entryNamed(from, lookup), name, lookup) ??
    inSubpath(from, name, lookup)
  )
}

/**
 * The symbol of a reference whose package is no entry. A site by file knows no packages, so the name alone decides.
 * In a site by entry the symbol's file must bear the name, as in TypeDoc's `blades!Fine` for `src/blades.ts`.
 */
export function findWithoutEntry(reference: DeclarationReference, scope: Scope, lookup: Lookup): Found | undefined {
  const { from, name, mayBeMember } = reference
  if (from === undefined || mayBeMember || entryNamed(from, lookup)) return undefined
  const found = resolveName(name, scope, lookup)
  const { entry, path = '' } = found?.placed.document ?? {}
  return !entry || `/${path.replaceAll('.', '/')}`.includes(`/${from}/`) ? found : undefined
}

/** The symbol that `@inheritDoc` names. */
export function resolveReference(written: string, scope: Scope, lookup: Lookup): Found | undefined {
  const reference = referenceIn(written, scope)
  if (!reference) return resolveName(written, scope, lookup)
  const found = findReferenced(reference, scope, lookup) ?? findWithoutEntry(reference, scope, lookup)
  return found && select(found, reference.selectors, lookup)
}
