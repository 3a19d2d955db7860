import type { Comment } from 'oxc-parser'
import type { Block, SymbolBlock } from '../../model/document'
import { isContainer, qualifiedName } from '../../model/walk'
import type { ScriptFile } from '../../source/script/file'
import type { DialectResult } from '../dialect'
import type { DocComments } from './attach'
import { bodyOf } from './body'
import { type DocComment, isHidden, splitNamed, tagIn } from './comment'
import { inFamilies, moveToOwners } from './families'
import { type Whereabouts, whereaboutsOf } from './owners'
import { codeAfter } from './roles'
import { type DeclaredSymbols, symbolsOf } from './symbols'
import { definitionsIn, ownerName, virtualSymbol } from './virtual'

/** Whether a comment that has no public code under it says where it belongs. Any other such comment is private. */
function namesItself(tags: DocComment): boolean {
  return tags.some(
    ({ name, text }) =>
      name === 'name' ||
      (/^(?:alias|constructs)$/.test(name) && text !== '' && !tagIn(tags, 'memberof')) ||
      (/^(?:function|member|constant|namespace|interface)$/.test(name) && /[#.]/.test(splitNamed(text).name)),
  )
}

/** The name that the code under a comment declares or assigns. */
function nameUnder(comment: Comment, file: ScriptFile): string | undefined {
  const { code, touches } = codeAfter(file, comment)
  const declares =
    /^(?:(?:async|function\*?|var|let|const|class|static|get)\s+)*(?:[\w$]+\.)*['"]?([\w$]+)['"]?\s*[=(:;{]/
  return touches ? declares.exec(code)?.[1] : undefined
}

/** The code that a file's opening comment may stand above. Above a declaration, it would be that one's comment. */
const PREAMBLE =
  /^(?:$|import\b|export (?:type )?[*{]|['"]use |(?:const|let|var)\b[^=]*=\s*require\(|[;!]?\(?function ?\(|\(\(\) =>|define\()/

function opensFile(comment: Comment, file: ScriptFile): boolean {
  const first = file.statements.find(({ role }) => role !== 'directive')
  return comment.start < (first?.start ?? Infinity) && PREAMBLE.test(codeAfter(file, comment).code)
}

/** The text of a comment that stands on nothing. Its `@param` rows name no parameter of the symbol that shows it. */
function looseText(tags: DocComment, language: string): Block[] {
  return bodyOf(tags, language).map((block) =>
    block.type === 'definitions' && block.kind === 'params' ? { ...block, kind: 'def', label: 'Parameters' } : block,
  )
}

/** A block that names a declaration of the file from a distance describes it, if nothing else does. */
function withVirtual(declared: SymbolBlock[], virtual: SymbolBlock[]): SymbolBlock[] {
  const bare = new Map(
    declared.filter(({ body }) => body.length === 0).map((symbol) => [qualifiedName(symbol), symbol]),
  )
  const apart = virtual.filter((symbol) => {
    const twin = symbol.kind === 'type' ? undefined : bare.get(qualifiedName(symbol))
    if (!twin || Boolean(twin.static) !== Boolean(symbol.static)) return true
    bare.delete(qualifiedName(symbol))
    Object.assign(twin, { ...symbol, ...twin, body: symbol.body })
    return false
  })
  return [...declared, ...apart]
}

/** What a script's comments and declarations say, before it is put in order. */
interface Described {
  result: DialectResult
  introduction: Block[]
  symbols: SymbolBlock[]
  /** A comment says anything about it. */
  isCommented: boolean
}

/** Gives nothing for a file that its opening comment hides. */
function describeFile(file: ScriptFile, comments: DocComments, found: DeclaredSymbols): Described | undefined {
  const { language } = file
  const { symbols: declared, owned } = found
  const result: DialectResult = { language, blocks: [] }
  const introduction: Block[] = []
  const virtual: SymbolBlock[] = []
  /** The private code that says by `@memberof` where it belongs. It is published only if this file has that owner. */
  const hopeful: SymbolBlock[] = []
  let hasLooseText = false

  function read(comment: Comment, tags: DocComment, isDefinition: boolean, place: Whereabouts): void {
    const symbol = typeof place === 'object' ? place : undefined
    const enclosing = symbol && isContainer(symbol) && !tagIn(tags, 'event') ? qualifiedName(symbol) : undefined
    if (isDefinition || namesItself(tags)) {
      // What is defined inside something hidden is hidden too, but a type may be used anywhere in the file.
      if (place === 'hidden' && !tagIn(tags, 'typedef') && !tagIn(tags, 'callback')) return
      for (const group of definitionsIn(tags))
        virtual.push(...[virtualSymbol(group, language, undefined, enclosing) ?? []].flat())
    } else if (place === 'hidden' || isHidden(tags)) return
    else if (symbol) {
      const text = looseText(tags, language)
      for (const block of text) symbol.body.push(block)
      hasLooseText ||= text.length > 0
    } else if (tagIn(tags, 'memberof'))
      hopeful.push(...[virtualSymbol(tags, language, nameUnder(comment, file)) ?? []].flat())
    else if (opensFile(comment, file)) for (const block of looseText(tags, language)) introduction.push(block)
  }

  const loose = [...comments.all].filter(([comment, { role }]) => role !== 'nothing' && !comments.attached.has(comment))
  if (loose.length === 0) return { result, introduction, symbols: declared, isCommented: found.isCommented }
  const places = whereaboutsOf(
    loose.map(([comment]) => comment),
    owned,
    file,
  )
  for (const [index, [comment, { tags, role }]] of loose.entries()) {
    if (role !== 'module') {
      read(comment, tags, role === 'definition', places[index])
      continue
    }
    if (isHidden(tags)) return undefined
    const { name } = splitNamed(tagIn(tags, 'module')?.text.split('\n')[0] ?? '')
    if (name) Object.assign(result, { title: name, names: [name] })
    for (const block of bodyOf(tags, language)) introduction.push(block)
  }

  const known = new Set([...declared, ...virtual].map(qualifiedName))
  const symbols = withVirtual(declared, [
    ...virtual,
    ...hopeful.filter(({ parent }) => known.has(ownerName(parent ?? ''))),
  ])
  const hasMore = introduction.length + virtual.length > 0 || symbols.length > declared.length
  return { result, introduction, symbols, isCommented: found.isCommented || hasLooseText || hasMore }
}

function inOrder({ result, introduction, symbols }: Described, { module }: ScriptFile): DialectResult {
  if (module.imports.size > 0)
    result.imports = [...module.imports].map(([local, { imported, from, isRequired }]) => ({
      local,
      imported: isRequired && imported === '*' ? 'default' : imported,
      from,
    }))
  if (module.defaultExport) result.defaultExport = module.defaultExport
  const ordered = inFamilies(symbols)
  const top = introduction.map((block) => ({ ...block, line: Math.min(block.line, ordered[0]?.line ?? block.line) }))
  return { ...result, blocks: [...top, ...ordered] }
}

/** A script's page, if any of its public symbols has a comment. */
export function documentOf(file: ScriptFile, comments: DocComments): DialectResult | undefined {
  const described = describeFile(file, comments, symbolsOf(file, comments))
  if (!described?.isCommented) return undefined
  moveToOwners(described.symbols)
  return inOrder(described, file)
}

/** All of a script's exports and types, commented or not, and the names that comments hide. `*` is the whole file. */
export function wholeDocumentOf(
  file: ScriptFile,
  comments: DocComments,
): { result: DialectResult } & Pick<DeclaredSymbols, 'hidden' | 'describe'> {
  const found = symbolsOf(file, comments, true)
  const described = describeFile(file, comments, found)
  if (!described) return { result: { blocks: [] }, hidden: new Set('*'), describe: () => [] }
  return { result: inOrder(described, file), hidden: found.hidden, describe: found.describe }
}
