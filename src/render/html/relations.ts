import type { NamedTarget, SymbolBlock } from '../../model/document'
import { inheritedRowsOf } from '../labels'
import { renderTarget } from './inline'
import { type Content, html, joined } from './template'

/** A longer list of a type's users is folded away, or it would bury the type's members. */
const MOST_USERS_SHOWN = 30

/** The rows under a symbol that link to its kin. `tabled` are the members that a component's table stands in for. */
export function relationRows(symbol: SymbolBlock, tabled: NamedTarget[] | undefined, page: string): Content {
  if (!symbol.relations && !tabled) return undefined
  const { reExports, memberOf, members, parents, subclasses, takenBy, returnedBy } = symbol.relations ?? {}
  const names = (targets: NamedTarget[]): Content =>
    joined(
      targets.map((target) => renderTarget(target, page)),
      ', ',
    )
  const users = (targets: NamedTarget[]): Content =>
    targets.length > MOST_USERS_SHOWN
      ? html`<details><summary>${targets.length} functions and methods</summary>${names(targets)}</details>`
      : names(targets)
  const row = (label: Content, targets: NamedTarget[] | undefined, show = names): Content =>
    targets && html`<div><dt>${label}</dt><dd>${show(targets)}</dd></div>`
  const rows = [
    row('Re-exports', reExports && [reExports]),
    row('Member of', memberOf && [memberOf]),
    row('Members', members && tabled ? [...tabled, ...members] : (tabled ?? members)),
    row('Parents', parents),
    row('Subclasses', subclasses),
    ...inheritedRowsOf(symbol).map(({ from, members }) => row(['Inherited from ', renderTarget(from, page)], members)),
    row('Taken by', takenBy, users),
    row('Returned by', returnedBy, users),
  ].filter(Boolean)
  return rows.length > 0 && html`<dl class="k-aid k-relations">${rows}</dl>\n`
}
