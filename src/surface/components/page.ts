import { bodyOf } from '../../dialects/jsdoc/body'
import { isHidden } from '../../dialects/jsdoc/comment'
import { isComponentName } from '../../dialects/jsdoc/components/react'
import { type Component, emptyComponent, type Member, type Outline } from '../../dialects/jsdoc/components/shape'
import { addBadge, addText } from '../../dialects/jsdoc/describe'
import { anchorsOf, assignAnchors } from '../../model/anchors'
import type { Framework } from '../../model/component'
import type { Block, Document, SymbolBlock } from '../../model/document'
import { blockText } from '../../model/plain-text'
import { qualifiedName, symbolsOf } from '../../model/walk'
import { defaultName } from '../../source/script/file'
import { type Evaluated, evaluateComponent } from './evaluate'
import type { Find } from './find'
import { type Inference, withInferred } from './inferred'
import { isWorthShowing, tablesOf } from './tables'

/** A file whose components are to be shown. */
export interface ComponentFile {
  path: string
  outline: Outline
  /** What the dialects found in it. */
  document: Document | undefined
  /** Its own name for each name that it exports. */
  exports: ReadonlyMap<string, string>
  /** Only the symbols that the document has may be shown. */
  isExcerpt: boolean
  /** With inferred types, the compiler. */
  inference?: Inference
  /** The types are as written, and an option would have them inferred. */
  couldInfer?: boolean
}

/** A public component under the name that its symbol has. */
interface Shown {
  name: string
  parent?: string
  isDefault: boolean
  declared: Component
  evaluated: Evaluated
  framework: Framework
}

/** The component of a local name. The compiler also knows those that only their type gives away, as a factory's. */
async function componentNamed(
  local: string,
  { path, outline, inference }: ComponentFile,
  find: Find,
): Promise<Pick<Shown, 'declared' | 'evaluated'> | undefined> {
  const written = outline.components.get(local)
  const known = written && (await evaluateComponent(written, path, find))
  // Outside its own files, Vue takes props from options, which are read as they are written.
  const isAsked = outline.isSingleFile || (known?.framework ? known.framework === 'react' : isComponentName(local))
  const facts = isAsked ? await inference?.factsOf(local, known?.framework !== undefined) : undefined
  if (!inference || !facts || !(known?.framework || facts.isComponent))
    return known && { declared: written, evaluated: known }
  const declared: Component = written ?? { ...emptyComponent(facts.line), signature: ['const ', ''] }
  const { framework = 'react', ...rest } = known ?? (await evaluateComponent(declared, path, find))
  const host = { path, language: outline.language, line: declared.line }
  return { declared, evaluated: withInferred({ ...rest, framework }, facts, host, inference) }
}

async function publicComponents(file: ComponentFile, find: Find): Promise<Shown[]> {
  const { path, outline, document, exports } = file
  const partsOf = new Map<string, string[]>()
  for (const name of outline.components.keys()) {
    const [owner = '', part] = name.split('.')
    if (part) partsOf.set(owner, (partsOf.get(owner) ?? []).concat(part))
  }
  const shown = new Map<string, Shown>()
  const add = async (local: string, naming: Pick<Shown, 'name' | 'parent' | 'isDefault'>): Promise<boolean> => {
    const { declared, evaluated } = (await componentNamed(local, file, find)) ?? {}
    if (!declared || !evaluated?.framework || isHidden(evaluated.comment)) return false
    shown.set(qualifiedName(naming), { ...naming, declared, evaluated, framework: evaluated.framework })
    return true
  }
  for (const [exported, local] of outline.isSingleFile ? [['default', 'default'] as const] : exports) {
    if (outline.hidden.has(exported) || outline.hidden.has('*')) continue
    const isDefault = exported === 'default'
    const [wrapped] = outline.isSingleFile ? [] : (outline.components.get(local)?.bases ?? [])
    const ownName =
      local !== 'default' ? local : wrapped && outline.components.has(wrapped) ? wrapped : defaultName(path)
    const name = isDefault ? (document?.defaultExport ?? ownName) : exported
    if (shown.has(name) || !(await add(local, { name, isDefault }))) continue
    for (const owner of wrapped ? [wrapped, local] : [local])
      for (const part of partsOf.get(owner) ?? [])
        await add(`${owner}.${part}`, { name: part, parent: name, isDefault: false })
  }
  return [...shown.values()]
}

/** The symbol of a component that no dialect has one for, with an anchor that is not among `taken`. */
function newSymbol(
  { name, parent, isDefault, declared, evaluated }: Shown,
  { outline }: ComponentFile,
  taken: Set<string>,
): SymbolBlock {
  const [before, after] = declared.signature
  const symbol: SymbolBlock = {
    type: 'symbol',
    kind: parent ? 'property' : before === 'function ' ? 'function' : before === 'class ' ? 'class' : 'variable',
    name,
    signature: before + name + after,
    body: [],
    line: declared.line,
  }
  if (parent) symbol.parent = parent
  if (isDefault && !outline.isSingleFile) addBadge(symbol, 'default export')
  addText(symbol, evaluated.comment ?? [], outline.language)
  assignAnchors([symbol])
  while (taken.has(symbol.id ?? '')) symbol.id += '-component'
  taken.add(symbol.id ?? '')
  return symbol
}

/** Hands out the symbols that a row can stand in for: those without members, overloads or inherited text. */
export function createTaker(
  symbols: SymbolBlock[],
  taken: Set<SymbolBlock>,
): (member: Member) => SymbolBlock | undefined {
  const parents = new Set(symbols.map(({ parent }) => parent))
  const plain = symbols.filter((one) => !parents.has(qualifiedName(one)) && !one.alias && one.inherits === undefined)
  const byPlace = new Map(plain.map((one) => [`${one.line} ${one.name.replace(/^['"]|['"]$/g, '')}`, one]))
  return ({ line, name }) => {
    const symbol = byPlace.get(`${line} ${name}`)
    if (!symbol || taken.has(symbol)) return undefined
    taken.add(symbol)
    return symbol
  }
}

/** The anchors of the variables that have no text, and no members but those in the tables. */
function emptiedAnchors(symbols: SymbolBlock[], taken: Set<SymbolBlock>): string[] {
  const [emptied, kept] = [new Set<string | undefined>(), new Set<string | undefined>()]
  const anchors: string[] = []
  // Members follow their owner, so from the end each is decided before its owner is.
  for (const symbol of symbols.toReversed()) {
    const name = qualifiedName(symbol)
    const isHolder = /^(?:variable|property)$/.test(symbol.kind) && symbol.body.length === 0 && !symbol.alias
    const isEmptied = isHolder && !symbol.component && emptied.has(name) && !kept.has(name) && !taken.has(symbol)
    if (isEmptied && symbol.id) anchors.unshift(symbol.id)
    ;(isEmptied || taken.has(symbol) ? emptied : kept).add(symbol.parent)
  }
  return anchors
}

/** The symbols of Vue's `defineModel` calls. The comment on such a call is its prop's, and stands in that row. */
function modelsAmong(symbols: SymbolBlock[], { props, events }: Evaluated, path: string): SymbolBlock[] {
  const models = [...props.members.values()].filter(
    (prop) => prop.path === path && prop.comment && events.members.get(`update:${prop.name}`)?.line === prop.line,
  )
  const lines = new Set(models.map(({ line }) => line))
  const owners = new Set(symbols.map(({ parent }) => parent))
  return symbols.filter(
    (one) => one.kind === 'variable' && !one.component && lines.has(one.line) && !owners.has(one.name),
  )
}

const keyOf = (block: Block): string => `${block.line} ${blockText([block])}`

/** A component's text with its tables, which follow the description and replace the rows of the same props. */
function withTables(body: Block[], tables: Block[], { props }: Evaluated, file: string): Block[] {
  // A comment inside a type argument, as in `forwardRef<Ref, { … }>`, has been added to the description.
  const members = [...props.members.values()].filter(({ path }) => path === file)
  const ofProps = new Set(members.flatMap(({ comment = [], language }) => bodyOf(comment, language)).map(keyOf))
  const rest = body.flatMap((block): Block[] => {
    if (ofProps.has(keyOf(block)) || (block.type === 'section' && block.tag === 'type')) return []
    if (block.type !== 'definitions' || block.kind !== 'params') return [block]
    const rows = block.rows.filter(({ name, body }) => {
      if (name.includes('.')) return !props.members.has(name.slice(name.indexOf('.') + 1))
      return (
        body.length > 0 &&
        !(
          props.members.has(name) &&
          body.every((one) => ofProps.has(keyOf(one)) || (one.type === 'note' && one.body.length === 0))
        )
      )
    })
    return rows.length > 0 ? [{ ...block, rows }] : []
  })
  const end = rest.findIndex(({ type }) => type === 'section' || type === 'returns')
  return rest.toSpliced(end < 0 ? rest.length : end, 0, ...tables)
}

/** A file's document with its components marked and their tables filled in. The given document stays as it is. */
export async function withComponents(file: ComponentFile, find: Find): Promise<Document | undefined> {
  const { path, outline, document, couldInfer } = file
  const components = await publicComponents(file, find)
  const hasPage = document ? components.length > 0 : components.some(({ evaluated }) => isWorthShowing(evaluated))
  if (!hasPage) return document

  const blocks = (document?.blocks ?? []).map((block) => (block.type === 'symbol' ? { ...block } : block))
  const result: Document = { path, language: outline.language, ...document, blocks }
  const symbols = symbolsOf(blocks)
  const values = symbols.filter(({ kind }) => kind !== 'interface' && kind !== 'type' && kind !== 'namespace')
  const byName = new Map(values.toReversed().map((symbol) => [qualifiedName(symbol), symbol]))
  const { anchors } = anchorsOf(blocks)
  const taken = new Set<SymbolBlock>()
  const take = createTaker(symbols, taken)
  for (const component of components) {
    const { evaluated, framework, parent } = component
    let symbol = byName.get(qualifiedName(component))
    const owner = parent === undefined ? undefined : byName.get(parent)
    if (!symbol) {
      if (file.isExcerpt || (parent ? !owner : !outline.isSingleFile && !isWorthShowing(evaluated))) continue
      symbol = newSymbol(component, file, anchors)
      byName.set(qualifiedName(component), symbol)
      const last = owner
        ? blocks.findLastIndex((one) => one === owner || (one.type === 'symbol' && one.parent === parent)) + 1
        : blocks.length
      const first = blocks.findIndex(({ type }) => type === 'symbol')
      blocks.splice(outline.isSingleFile && first >= 0 ? first : last, 0, symbol)
      if (component.isDefault) result.defaultExport ??= symbol.name
    } else if (symbol.body.length === 0 && outline.isSingleFile)
      addText(symbol, evaluated.comment ?? [], outline.language)
    symbol.body = withTables(
      symbol.body,
      tablesOf(evaluated, { path, line: symbol.line, take, couldInfer }),
      evaluated,
      path,
    )
    symbol.badges = ['component', ...(symbol.badges ?? []).filter((badge) => badge !== 'component')]
    symbol.component = { framework }
    const models = outline.isSingleFile ? modelsAmong(symbols, evaluated, path).filter((one) => !taken.has(one)) : []
    const emptied = [
      ...(outline.isSingleFile ? emptiedAnchors(symbols, taken) : []),
      ...models.flatMap(({ alias, id }) => [alias ?? [], id ?? []].flat()),
    ]
    for (const model of models) if (model.name === 'defineModel') blocks.splice(blocks.indexOf(model), 1)
    if (emptied.length > 0) symbol.component.anchors = emptied
  }
  return result
}
