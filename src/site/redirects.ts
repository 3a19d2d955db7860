import { addTo } from '../base/add-to'
import type { Document, Target } from '../model/document'
import { titleOf } from '../model/plain-text'
import { qualifiedName, symbolsOf } from '../model/walk'
import type { Settings } from '../options'
import { renderRedirect } from '../render/html/redirect'
import { renderJson } from '../render/json'
import { renderMarkdown } from '../render/markdown'
import type { SiteFrame } from '../render/site-frame'
import type { PlannedPage, Redirect } from './planned-page'

/** TypeDoc's anchor for a member is its name in lower case, without punctuation. */
const typeDocAnchor = (name: string): string => name.replace(/[^\p{L}\p{N}_-]/gu, '').toLowerCase() || '_'

/** Where the members that TypeDoc showed on a symbol's page are now. An inherited one is on the page of its owner. */
function typeDocAnchors(owner: string, { blocks }: Document, page: string): Map<string, Target> {
  const symbols = symbolsOf(blocks)
  const members = new Map<string, Target[]>()
  const seen = new Set<string>()
  // TypeDoc lists the members of an instance before a static one of the same name.
  for (const member of symbols
    .filter(({ parent }) => parent === owner)
    .toSorted((a, b) => Number(a.static ?? 0) - Number(b.static ?? 0)))
    if (!seen.has(`${member.static} ${member.name}`) && seen.add(`${member.static} ${member.name}`))
      addTo(members, typeDocAnchor(member.name), { page, id: member.alias ?? member.id })
  const rows = symbols
    .filter((symbol) => qualifiedName(symbol) === owner)
    .flatMap(({ body }) =>
      body.flatMap((block) =>
        block.type === 'definitions' && (block.kind === 'index' || block.folded) ? block.rows : [],
      ),
    )
  for (const { name, to, id } of rows) {
    const anchor = typeDocAnchor(name.replace(/^static /, ''))
    if (!members.has(anchor) && (to || id)) members.set(anchor, [to ?? { page, id }])
  }
  return new Map(
    [...members].flatMap(([anchor, targets]) =>
      targets.map((to, index) => [index > 0 ? `${anchor}-${index}` : anchor, to] as const),
    ),
  )
}

/** The files at one earlier path of a linked document. They are in no index and no search. */
export function redirectFiles(
  { from, renamed = new Map(), typeDocSymbol }: Redirect,
  document: Document,
  { page }: PlannedPage,
  frame: SiteFrame,
  { formats, html }: Settings,
): [path: string, text: string][] {
  const name = typeDocSymbol ?? document.entry?.export?.name
  const symbol = symbolsOf(document.blocks).find((one) => qualifiedName(one) === name)
  const to = { page, id: symbol?.alias ?? symbol?.id }
  const title = typeDocSymbol || titleOf(document)
  const files: [string, string][] = []
  if (formats.includes('html')) {
    const anchors =
      typeDocSymbol === undefined
        ? new Map([...renamed].map(([old, id]) => [old, { page, id }]))
        : typeDocAnchors(typeDocSymbol, document, page)
    files.push([
      `${from}.html`,
      renderRedirect({ from, title, to, anchors, keepsAnchors: typeDocSymbol === undefined }),
    ])
  }
  if (typeDocSymbol !== undefined) return files
  if (formats.includes('markdown')) {
    const link = { type: 'link' as const, href: '', children: [{ type: 'text' as const, text: title }], line: 1, to }
    const content = [
      { type: 'text' as const, text: 'This page has moved to ' },
      link,
      { type: 'text' as const, text: '.' },
    ]
    const moved: Document = {
      path: document.path,
      language: document.language,
      title,
      blocks: [{ type: 'paragraph', content, line: 1 }],
    }
    files.push([`${from}.md`, renderMarkdown(moved, { page: from, html }, frame)])
  }
  if (formats.includes('json')) files.push([`${from}.json`, renderJson(document, page)])
  return files
}
