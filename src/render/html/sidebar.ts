import { inlineText } from '../../model/plain-text'
import { wordsOf } from '../../model/prose'
import { listName } from '../labels'
import type { OutlineEntry } from '../outline'
import { breakable } from './names'
import { type Content, html } from './template'

function link({ block }: OutlineEntry): Content {
  return block.type === 'symbol'
    ? html`<a class="k-nav k-nav-symbol k-kind-${block.kind}${block.badges?.includes('deprecated') && ' k-nav-deprecated'}" href="#${block.id}">${breakable(listName(block))}${block.static && html` <small>static</small>`}</a>`
    : html`<a class="k-nav k-nav-header" href="#${block.id}">${inlineText(wordsOf(block.content)).trim() || inlineText(block.content)}</a>`
}

function item(entry: OutlineEntry, folded: boolean): Content {
  const { block, children } = entry
  const nested = children.length > 0 && renderOutline(children, false)
  if (!folded || !nested || block.type !== 'heading' || block.level !== 1)
    return html`<li>${link(entry)}${nested}</li>\n`
  // A link inside a summary would be a control inside a control.
  return html`<li class="k-fold">${link(entry)}<details><summary aria-label="Contents of ${inlineText(block.content)}"></summary>${nested}</details></li>\n`
}

/** The page's headings and symbols. With `folded`, what stands under each top-level heading starts closed. */
export function renderOutline(entries: OutlineEntry[], folded: boolean): Content {
  // Overloads are listed once.
  const listed = entries.filter(({ block, children }, index) => {
    const previous = entries[index - 1]?.block
    if (block.type !== 'symbol' || previous?.type !== 'symbol' || children.length > 0) return true
    return block.name !== previous.name || block.parent !== previous.parent || block.static !== previous.static
  })
  return html`<ul>\n${listed.map((entry) => item(entry, folded))}</ul>`
}
