import type { Definition, MemberGroup } from '../../model/document'
import { inlineText } from '../../model/plain-text'
import { wordsOf } from '../../model/prose'
import { listName } from '../labels'
import type { OutlineEntry } from '../outline'
import { breakable } from './names'
import { type Content, html } from './template'

type Listed = Pick<Definition, 'name' | 'kind' | 'id' | 'deprecated' | 'static'>

function symbolLink({ name, kind, id, deprecated, static: isStatic }: Listed, isInherited = false): Content {
  const look = html`${kind && ` k-nav-symbol k-kind-${kind}`}${deprecated && ' k-nav-deprecated'}${isInherited && ' k-nav-inherited'}`
  return html`<a class="k-nav${look}" href="#${id}">${breakable(name)}${isStatic && html` <small>static</small>`}</a>`
}

/** An entry of the list, which also stands for the overloads after it. */
interface Item extends OutlineEntry {
  deprecated: boolean
}

function link({ block, deprecated }: Item): Content {
  return block.type === 'symbol'
    ? symbolLink({ name: listName(block), kind: block.kind, id: block.id, static: block.static, deprecated })
    : html`<a class="k-nav k-nav-header" href="#${block.id}">${inlineText(wordsOf(block.content)).trim() || inlineText(block.content)}</a>`
}

function inheritedItem(row: Definition): Content {
  const name = row.kind === 'method' ? `${row.name}()` : row.name
  return html`<li>${symbolLink({ ...row, name, id: row.outlineId ?? row.id }, true)}</li>\n`
}

/** A type's members under their captions. An inherited one leads to its row on this page. */
function groupedItems(children: OutlineEntry[], groups: MemberGroup[]): Content {
  const own = new Map(groups.flatMap(({ label, folded }) => (label && !folded ? [[label, [] as OutlineEntry[]]] : [])))
  const loose: OutlineEntry[] = []
  for (const child of children) {
    const group = child.block.type === 'symbol' ? own.get(child.block.shownUnder?.label ?? '') : undefined
    ;(group ?? loose).push(child)
  }
  const captioned = groups.map(({ label, rows, folded }) => {
    const all = [items(own.get(label) ?? [], false), rows.map(inheritedItem)]
    if (folded) return html`<li><details><summary class="k-nav">${label}</summary><ul>\n${all}</ul></details></li>\n`
    return label && html`<li class="k-nav-caption">${label}</li>\n${all}`
  })
  return [items(loose, false), captioned]
}

function item(entry: Item, folded: boolean): Content {
  const { block, children } = entry
  const groups = (block.type === 'symbol' && block.memberGroups) || []
  const nested = children.length + groups.length > 0 && html`<ul>\n${groupedItems(children, groups)}</ul>`
  if (!folded || !nested || block.type !== 'heading' || block.level !== 1)
    return html`<li>${link(entry)}${nested}</li>\n`
  // A link inside a summary would be a control inside a control.
  return html`<li class="k-fold">${link(entry)}<details><summary aria-label="Contents of ${inlineText(block.content)}"></summary>${nested}</details></li>\n`
}

function isOverload({ block, children }: OutlineEntry, { block: previous }: OutlineEntry): boolean {
  if (block.type !== 'symbol' || previous.type !== 'symbol' || children.length > 0 || block.memberGroups) return false
  return block.name === previous.name && block.parent === previous.parent && block.static === previous.static
}

/** Overloads are listed once, and struck out only if all of them are deprecated. */
function items(entries: OutlineEntry[], folded: boolean): Content {
  const listed: Item[] = []
  for (const entry of entries) {
    const deprecated = entry.block.type === 'symbol' && Boolean(entry.block.badges?.includes('deprecated'))
    const previous = listed.at(-1)
    if (previous && isOverload(entry, previous)) previous.deprecated &&= deprecated
    else listed.push({ ...entry, deprecated })
  }
  return listed.map((entry) => item(entry, folded))
}

/** The page's headings and symbols. With `folded`, what stands under each top-level heading starts closed. */
export function renderOutline(entries: OutlineEntry[], folded: boolean): Content {
  return html`<ul>\n${items(entries, folded)}</ul>`
}
