import { withoutEvents } from '../../dialects/jsdoc/class-events'
import { isHidden } from '../../dialects/jsdoc/comment'
import { elementTagsIn } from '../../dialects/jsdoc/components/element-tags'
import type { ElementClass } from '../../dialects/jsdoc/components/shape'
import { addBadge, addText } from '../../dialects/jsdoc/describe'
import { anchorsOf, assignAnchors } from '../../model/anchors'
import type { ElementPart } from '../../model/component'
import type { Block, Definition, Document, Inline, SymbolBlock } from '../../model/document'
import { symbolsOf } from '../../model/walk'
import { defaultName } from '../../source/script/file'
import { type ElementMembers, membersOfElement } from './element-members'
import type { TagName } from './element-names'
import type { Find } from './find'
import { type ComponentFile, createTaker } from './page'
import { alsoLine, rowOf, type TablePage } from './tables'

/** A custom element under the name that its symbol has. */
interface Shown {
  name: string
  declared: ElementClass
  members: ElementMembers
  tags: string[]
  registeredIn?: string
}

/** Gives the tag names of one of the file's classes. With `searches`, also those that other files give it. */
export type TagFinder = (name: string, searches: boolean) => Promise<TagName[]>

const LABELS: [ElementPart, string][] = [
  ['props', 'Properties'],
  ['attributes', 'Attributes'],
  ['events', 'Events'],
  ['slots', 'Slots'],
  ['cssParts', 'CSS parts'],
  ['cssProperties', 'CSS properties'],
  ['cssStates', 'CSS states'],
]

/** Searching the project for a registration is slow, so it is done only for a class that looks like an element. */
const mayBeElement = ({ isElement, unlisted, attributes, slots }: ElementMembers): boolean =>
  isElement || attributes.length + slots.length > 0 || unlisted.some((name) => name.includes('Element'))

/** A class is public if it is exported, or if it has a tag name by which any page can use it. */
async function publicElements(file: ComponentFile, find: Find, tagNames: TagFinder): Promise<Shown[]> {
  const { path, outline, document, exports } = file
  const shown: Shown[] = []
  for (const [local, declared] of outline.hidden.has('*') ? [] : outline.elements.classes) {
    const exported = [...exports].flatMap(([name, own]) => (own === local ? name : []))
    if (!declared.isClass || isHidden(declared.comment) || exported.some((name) => outline.hidden.has(name))) continue
    const members = await membersOfElement(declared, path, find)
    const registered = await tagNames(local, mayBeElement(members))
    const tags = [...new Set(registered.flatMap(({ tag, isSure }) => (isSure || members.isElement ? tag : [])))]
    const hasRows = LABELS.some(([part]) => members[part].length > 0)
    const isUsable = members.isElement && exported.length > 0 && !declared.isAbstract
    if (tags.length > 0 ? !hasRows && !declared.comment && !document : !(isUsable && hasRows)) continue
    const ownName = local === 'default' ? defaultName(path) : local
    const names = exported.map((name) => (name === 'default' ? (document?.defaultExport ?? ownName) : name))
    const registeredIn = registered.find((one) => one.tag === tags[0] && one.path !== path)?.path
    for (const name of new Set(names.length > 0 ? names : [ownName]))
      shown.push({ name, declared, members, tags, registeredIn })
  }
  return shown
}

/** The symbol of an element that no dialect has one for, with an anchor that is not among `taken`. */
function newSymbol({ name, declared }: Shown, { outline, exports }: ComponentFile, taken: Set<string>): SymbolBlock {
  const { line, comment = [] } = declared
  const symbol: SymbolBlock = { type: 'symbol', kind: 'class', name, signature: `class ${name}`, body: [], line }
  addText(symbol, withoutEvents(comment), outline.language)
  if (![...exports.values()].some((local) => outline.elements.classes.get(local) === declared))
    addBadge(symbol, 'not exported')
  assignAnchors([symbol])
  while (taken.has(symbol.id ?? '')) symbol.id += '-component'
  taken.add(symbol.id ?? '')
  return symbol
}

function tagSection(tags: string[], line: number): Block[] {
  const content = tags.flatMap((tag): Inline[] => [
    { type: 'text', text: ', ' },
    { type: 'code', text: `<${tag}>` },
  ])
  const body: Block[] = [{ type: 'paragraph', content: content.slice(1), line }]
  return tags.length > 0 ? [{ type: 'section', label: 'Tag', tag: 'tagname', body, line }] : []
}

/** An element's tables. What its own file declares comes first in each. */
function tablesOf(members: ElementMembers, page: TablePage): Block[] {
  const { line } = page
  const tables = LABELS.flatMap(([part, label]): Block[] => {
    // A slot or a part may share its name and its line with a member, and must not stand in for that.
    const take: TablePage['take'] = part === 'props' || part === 'events' ? page.take : () => undefined
    const like = part === 'slots' ? part : /^(?:events|cssParts|cssStates)$/.test(part) ? 'events' : 'props'
    const rows: Definition[] = members[part]
      .map((member) => rowOf(member, like, { ...page, take }))
      .sort((a, b) => Number(Boolean(a.from)) - Number(Boolean(b.from)))
    return rows.length > 0 ? [{ type: 'definitions', kind: 'attributes', label, part, rows, line }] : []
  })
  const unlisted = new Map(members.unlisted.map((name) => [name, false]))
  return unlisted.size > 0 ? [...tables, alsoLine(unlisted, 'exposed', tables.length > 0, line)] : tables
}

/** Puts the tables after a symbol's description, in place of the sections and badges that their tags would be. */
function addTables(symbol: SymbolBlock, { declared, members, tags, registeredIn }: Shown, page: TablePage): void {
  const tabled = new Set(elementTagsIn(declared.comment).map(({ name }) => name))
  const rest = symbol.body.filter((block) =>
    block.type === 'section'
      ? !tabled.has(block.tag ?? '')
      : !(block.type === 'definitions' && block.label === 'Properties' && tabled.has('property')),
  )
  const end = rest.findIndex(({ type }) => type === 'section')
  symbol.body = rest.toSpliced(
    end < 0 ? rest.length : end,
    0,
    ...tagSection(tags, page.line),
    ...tablesOf(members, page),
  )
  symbol.badges = ['component', ...(symbol.badges ?? []).filter((badge) => badge !== 'component' && !tabled.has(badge))]
  symbol.component = {
    framework: 'element',
    ...(tags[0] && { tagName: tags[0] }),
    ...(registeredIn && { registeredIn }),
  }
}

/** A file's document with its custom elements marked and their tables filled in. The given document stays as it is. */
export async function withElements(
  file: ComponentFile,
  find: Find,
  tagNames: TagFinder,
): Promise<Document | undefined> {
  const { path, outline, document } = file
  const elements = await publicElements(file, find, tagNames)
  if (elements.length === 0) return document

  const blocks = (document?.blocks ?? []).map((block) => (block.type === 'symbol' ? { ...block } : block))
  const symbols = symbolsOf(blocks)
  const { anchors } = anchorsOf(blocks)
  const taken = new Set<SymbolBlock>()
  for (const element of elements) {
    const { name } = element
    let symbol = symbols.find((one) => one.name === name && !one.parent && /^(?:class|variable)$/.test(one.kind))
    if (!symbol) {
      if (file.isExcerpt) continue
      symbol = newSymbol(element, file, anchors)
      blocks.push(symbol)
    }
    const take = createTaker(
      symbols.filter(({ parent }) => parent === name),
      taken,
    )
    addTables(symbol, element, { path, line: symbol.line, take })
  }
  // An event is no member of its class, and may have the name of one. Its row has taken its text and its anchor.
  const isEvent = (block: Block): boolean =>
    block.type === 'symbol' && taken.has(block) && block.signature.startsWith('event ')
  return { path, language: outline.language, ...document, blocks: blocks.filter((block) => !isEvent(block)) }
}
