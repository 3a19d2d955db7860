import { addTo } from '../../base/add-to'
import { compareNaturally } from '../../base/paths'
import { assignAnchors, copyForAnchors } from '../../model/anchors'
import { type Api, type ApiEntry, type ApiExport, type ApiItem, homeKey } from '../../model/api'
import type { Block, Document, NamedTarget, SymbolBlock, Target } from '../../model/document'
import { summarize } from '../../model/plain-text'
import { summarizeProse } from '../../model/prose'
import { namesIn } from '../../model/signature-tokens'
import { isContainer, qualifiedName, symbolsOf } from '../../model/walk'
import type { Settings } from '../../options'
import type { ListedEntry } from '../../render/site-frame'
import { splitName } from '../../surface/graph/record'
import { createClaims } from '../page-paths'
import type { Claim, PlannedPage, Redirect } from '../planned-page'
import { groupsOf, listingOf, navigationFacts } from './listing'
import { entryPage, formerPages } from './paths'
import { keepApart, placeItems, type Sited } from './placing'
import { typeDocPages } from './typedoc-paths'

const targetOf = (page: string, symbol: SymbolBlock | undefined): Target => ({ page, id: symbol?.alias ?? symbol?.id })

/** Gives each type the public functions and methods that take it and return it, but for its own. */
function addUses(all: Sited[]): void {
  const homes = new Map(all.map((one) => [homeKey(one.item), one]))
  const uses = new Map<Sited, Record<'parameter' | 'result', Map<string, NamedTarget>>>()
  for (const user of all.filter(({ item }) => item.imports.length > 0)) {
    const firsts = new Map(
      symbolsOf(user.blocks)
        .toReversed()
        .map((symbol) => [qualifiedName(symbol), symbol]),
    )
    for (const symbol of symbolsOf(user.blocks).filter(({ kind }) => kind === 'function' || kind === 'method')) {
      if (symbol.findings?.declaredIn) continue
      const name = qualifiedName(symbol)
      for (const { role, type = '' } of symbol.parts ?? []) {
        if (role !== 'parameter' && role !== 'result') continue
        for (const written of [...namesIn(type).values()].filter((one) => symbol.typeNames?.includes(one))) {
          const pointer = symbol.findings?.names?.get(written)
          const used = pointer && homes.get(homeKey(pointer))
          if (!used || used === user) continue
          if (!uses.has(used)) uses.set(used, { parameter: new Map(), result: new Map() })
          uses.get(used)?.[role].set(`${name} ${user.page}`, { name, to: targetOf(user.page, firsts.get(name)) })
        }
      }
    }
  }
  for (const [{ item, blocks }, { parameter, result }] of uses) {
    const type = symbolsOf(blocks).find((symbol) => qualifiedName(symbol) === item.name && isContainer(symbol))
    const [takenBy, returnedBy] = [parameter, result].map((users) =>
      users.size > 0 ? [...users.values()].sort((a, b) => compareNaturally(a.name, b.name)) : undefined,
    )
    if (type) type.relations = { ...(takenBy && { takenBy }), ...(returnedBy && { returnedBy }) }
  }
}

/** A link to a member that has moved to a page of its own arrives at the row which leads there. */
function withMovedAnchors(listing: Block[], { name, moved = [] }: ApiItem): Block[] {
  const symbols = moved.map((symbol) => ({ ...symbol, body: [] }))
  assignAnchors(symbols)
  const anchors = new Map<string, string[]>()
  for (const symbol of symbols)
    for (const id of [symbol.alias, symbol.id])
      if (id) addTo(anchors, splitName(qualifiedName(symbol).slice(name.length + 1))[0], id)
  for (const row of listing.flatMap((block) => (block.type === 'definitions' ? block.rows : []))) {
    if (anchors.has(row.name)) row.anchors = anchors.get(row.name)
    anchors.delete(row.name)
  }
  return listing
}

function passedOn({ packages }: ApiEntry): Block[] {
  return packages.map((name) => ({
    type: 'paragraph',
    content: [
      { type: 'text', text: 'It also exports everything from ' },
      { type: 'code', text: name },
      { type: 'text', text: '.' },
    ],
    line: 1,
  }))
}

/** Gives a page to each entry, to each export, and to each type that the exports mention. */
export function planByEntry(
  { entries, items }: Api,
  claim: Claim,
  { redirects, categoryOrder }: Pick<Settings, 'redirects' | 'categoryOrder'>,
): { pages: PlannedPage[]; entries: ListedEntry[] } {
  const entryPages = new Map(entries.map(({ name, folder, path }) => [name, claim(entryPage(folder), name, path)]))
  const folders = new Map(entries.map(({ name, folder }) => [name, folder]))
  const folderOf = (item: ApiItem): string => folders.get(item.home) ?? item.home
  const sited = placeItems(items, folderOf, claim)
  const parts = createClaims(() => undefined)
  const partsOf = new Map(items.map((item) => [item, parts.claim(formerPages(item, folderOf(item))[0], '').name]))
  const ofTypeDoc = new Map<ApiEntry | ApiItem, Redirect[]>()
  for (const one of redirects === 'typedoc' ? typeDocPages(entries) : [])
    addTo(ofTypeDoc, 'item' in one ? one.item : one.entry, {
      from: one.page,
      typeDocSymbol: 'item' in one ? one.symbol : '',
    })
  const targetOfItem = (item: ApiItem): Target => targetOf(sited.get(item)?.page ?? '', sited.get(item)?.root)
  const pagesOf = (exports: ApiExport[]): Map<string, string> =>
    new Map(exports.map(({ name, item }) => [name, partsOf.get(item) ?? '']))
  const kindOf = (item: ApiItem): SymbolBlock['kind'] => sited.get(item)?.root?.kind ?? 'variable'
  const entryOf = (name: string): NonNullable<Document['entry']> => ({ name, page: entryPages.get(name) ?? '' })

  addUses([...sited.values()])

  const ofEntries = entries.map((entry): PlannedPage => {
    const { name, path, language, introduction, readme, version, exports } = entry
    const own = copyForAnchors([
      ...introduction,
      ...passedOn(entry),
      ...listingOf(exports, targetOfItem, categoryOrder),
    ])
    const opening = copyForAnchors(readme?.blocks ?? [])
    // A heading of the README must not take the anchor of a group of exports.
    assignAnchors([...own, ...opening])
    const blocks = [...opening, ...own]
    const summary = summarize(introduction) || (readme?.description ?? summarizeProse(opening))
    return {
      page: entryOf(name).page,
      exports: pagesOf(exports),
      redirects: ofTypeDoc.get(entry),
      document: {
        path,
        language,
        title: name,
        names: [name],
        summary,
        entry: { ...entryOf(name), ...(version && { version }) },
        blocks,
      },
    }
  })
  const withSource = new Set<string>()
  const ofItems = [...sited.values()].map((one): PlannedPage => {
    const { name, home, path, declares, language, imports, members, code } = one.item
    const lines = imports.map((line): Block => ({ type: 'codeblock', code: line, language: 'ts', line: 1 }))
    const listing = withMovedAnchors(listingOf(members ?? [], targetOfItem, categoryOrder), one.item)
    assignAnchors(listing)
    if (members) keepApart(listing, one.taken)
    const blocks = [...lines, ...one.blocks, ...listing]
    const part = partsOf.get(one.item) ?? ''
    const former = redirects ? [part, ...formerPages(one.item, folderOf(one.item)).slice(1)] : []
    const entry = { ...entryOf(home), export: { name, kind: kindOf(one.item), isPublic: imports.length > 0 } }
    const planned: PlannedPage = {
      page: one.page,
      part,
      redirects: [...former.map((from) => ({ from, renamed: one.renamed })), ...(ofTypeDoc.get(one.item) ?? [])],
      document: { path, language, title: name, entry, blocks },
    }
    if (declares) planned.declares = declares
    if (members) planned.exports = pagesOf(members)
    // The exports of one file share its source page, which the first of them makes.
    if (code !== undefined) planned.sharesSource = true
    if (code !== undefined && !withSource.has(path) && withSource.add(path)) planned.code = code
    return planned
  })
  return {
    pages: [...ofEntries, ...ofItems],
    entries: entries.map(({ name, exports, packageVersion }) => ({
      ...entryOf(name),
      ...(packageVersion && { version: packageVersion }),
      groups: groupsOf(exports, categoryOrder),
      exports: exports
        .toSorted((a, b) => compareNaturally(a.name, b.name))
        .map((one) => ({ name: one.name, kind: kindOf(one.item), ...targetOfItem(one.item), ...navigationFacts(one) })),
    })),
  }
}
