import { isBuiltIn } from '../graph/built-ins'
import { splitName } from '../graph/record'
import { quote } from '../model/diagnostic'
import type { ReferenceInline } from '../model/document'
import { PRIMITIVES } from '../model/signature-tokens'
import { anchorsIn, type Lookup } from './catalog'
import { atAnchor, type Destination } from './page-links'
import { isParameter, only, plainName, resolveName, type Scope, targetOf } from './resolve'

/** Whether text in this language may name JavaScript's built-ins. The description counts as Ketchup. */
const SEES_BUILT_INS = /^(?:[cm]?[jt]s|[jt]sx|vue|svelte|astro|kp|md)$/

export function followReference({ name, section }: ReferenceInline, scope: Scope, lookup: Lookup): Destination {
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
  const found = resolveName(name, scope, lookup)
  if (found) return { to: targetOf(found) }
  const module = origin?.kind === 'module' && lookup.byPath(origin.path)
  if (module) return { to: { page: module.page } }
  if (isParameter(name, scope.symbol) || origin?.kind === 'package') return {}
  const [head] = splitName(plainName(name))
  const isGlobal = (origin?.kind ?? 'global') === 'global' && SEES_BUILT_INS.test(language)
  if (isGlobal && (PRIMITIVES.has(head) || isBuiltIn(head))) return {}
  const isAmbiguous = !isBound && (lookup.withSymbol(name).size > 1 || lookup.withMember(name).size > 1)
  return { problem: `the link to ${quote(name)} finds ${isAmbiguous ? 'more than one' : 'no'} documented symbol` }
}
