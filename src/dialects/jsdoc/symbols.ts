import type { Span } from 'oxc-parser'
import { once } from '../../base/once'
import type { SymbolBlock } from '../../model/document'
import { namesIn, typesNamedBy } from '../../model/signature-tokens'
import { isContainer, qualifiedName } from '../../model/walk'
import { type Declaration, hasDocComment } from '../../source/script/declaration'
import type { ScriptFile } from '../../source/script/file'
import type { DocComments } from './attach'
import { eventsOfClass, withoutEvents } from './class-events'
import { type DocComment, isHidden, tagIn } from './comment'
import { addBadge, describe, signatureOf, typeIn } from './describe'
import { shareAmongOverloads } from './overloads'
import { type TopLevel, withParameterFacts } from './parameter-facts'
import { nameRowsByPlace, type PartReader, readParts } from './rows'
import { accessorIn, withoutRepeats, withParameterText } from './siblings'
import { statedTypeOf, typeSection, withStatedCall } from './stated-call'
import { propertyTypeOf, syntaxOf } from './syntax'

/** A stretch of a file, and the symbol that shows it. Without a symbol, nothing in it may be published. */
export interface Owned extends Span {
  symbol?: SymbolBlock
}

/** The symbols of a script's declarations. */
export interface DeclaredSymbols {
  symbols: SymbolBlock[]
  owned: Owned[]
  /** Whether any of them has a comment. */
  isCommented: boolean
  /** The top-level names that a comment hides. */
  hidden: Set<string>
  /** The symbols of any declaration of the file with its members, whether or not a page would show it unasked. */
  describe(declared: Declaration): SymbolBlock[]
}

/** What a member knows of the declarations around it. */
interface Owner {
  name?: string
  /** Their type parameters, which hide the types of the same names. */
  typeParameters: string[]
  /** It is an `@enum`, whose keys are its values. */
  isEnum?: boolean
  /** There is none, and the declaration need not be one of the file's top level. */
  isLate?: boolean
}

const TOP: Owner = { typeParameters: [] }

const isCallable = (symbol?: SymbolBlock): boolean => symbol?.kind === 'function' || symbol?.kind === 'method'

/** Turns declarations and their members into symbols. With `withAllTypes`, also the types that no export uses. */
export function symbolsOf(file: ScriptFile, comments: DocComments, withAllTypes = false): DeclaredSymbols {
  const { module, lines, language } = file
  const exportedLocals = new Set(module.localNames.values())
  const result: DeclaredSymbols = {
    symbols: [],
    owned: [],
    isCommented: false,
    hidden: new Set(),
    describe: (declared) =>
      visitAll([{ ...declared, needsComment: false, needsText: false }], { typeParameters: [], isLate: true }),
  }
  const withCommentsInside = new Set<SymbolBlock>()
  const implementations = new Set<SymbolBlock>()

  /** Finds the comments of a declaration's parts. */
  function commentsInside(declared: Declaration): PartReader['commentOf'] {
    const asked = new Set(declared.commentOffsets)
    const memberStarts = new Set(declared.members.map(({ start }) => start))
    return (part) => {
      if (part.role === 'member' && memberStarts.has(part.start)) return 'elsewhere'
      // A part may start where the one around it does, and the outer one has the comment.
      const commentOffsets = part.commentOffsets.filter((offset) => !asked.has(offset) && asked.add(offset))
      const own = comments.of({ commentOffsets })
      return own.length > 0 ? own.flat() : undefined
    }
  }

  const hide: PartReader['hide'] = ({ start, end }) => void result.owned.push({ start, end })

  const byLocalName = once(
    () =>
      new Map([...module.others, ...module.declarations].map((one) => [module.localNames.get(one) ?? one.name, one])),
  )
  const topLevel: TopLevel = (name) => {
    const found = byLocalName().get(name)
    return found && !comments.hides(found) ? found : undefined
  }

  function symbolOf(code: Declaration, name: string, owner: Owner, comment: DocComment | undefined): SymbolBlock {
    const stated = statedTypeOf(code, comment)
    const declared = (stated && withStatedCall(code, stated)) || code
    const { signature, kind, isFromTags } = signatureOf(declared, name, comment)
    const symbol: SymbolBlock = { type: 'symbol', kind, name, signature, body: [], line: lines.lineAt(declared.start) }
    if (owner.name) symbol.parent = owner.name
    if (declared.parameters && !tagIn(comment, 'overload')) symbol.parameters = declared.parameters
    if (declared.extends) symbol.extends = declared.extends
    if (declared.static) symbol.static = true
    const valueType = kind === 'property' && propertyTypeOf(declared, comment)
    if (valueType) symbol.valueType = valueType
    if (declared.rest.startsWith('?')) symbol.optional = true
    if (declared.isReturned) addBadge(symbol, 'returned')
    if (!owner.name && declared.name === module.defaultExport) addBadge(symbol, 'default export')
    if (declared.formerly)
      symbol.anchorFrom = { text: signatureOf({ ...declared, ...declared.formerly }, name, comment).signature }
    const isSilent = !comment?.some((tag) => tag.text) && declared.wrapped?.kind !== 'variable'
    const wrapped = isSilent && declared.wrapped ? comments.of(declared.wrapped).at(-1) : undefined
    const text = wrapped && !isHidden(wrapped) ? [...wrapped, ...(comment ?? [])] : comment
    if (text) describe(symbol, text, language)
    else if (declared.wraps && !declared.wrapped && !owner.name) symbol.wraps = declared.wraps

    const written = isFromTags && declared.call ? [] : declared.parts
    nameRowsByPlace(symbol.body, written.length > 0 ? written : (declared.wrapped?.parts ?? []))
    const commentOf = hasDocComment(file, declared) ? commentsInside(declared) : undefined
    const parts = readParts(written, symbol.body, { language, lineAt: lines.lineAt, commentOf, hide })
    if (parts.length > 0) symbol.parts = parts
    if (commentOf && declared.wrappedParts)
      readParts(declared.wrappedParts, symbol.body, { language, lineAt: lines.lineAt, commentOf, hide })
    symbol.body = withParameterFacts(symbol.body, declared.wrappedParts ?? written, topLevel)
    if (stated && declared === code) symbol.body.push(typeSection(stated, symbol.line))
    symbol.typeNames = typeNamesOf(declared, owner, comment)
    symbol.syntax = syntaxOf(declared, symbol, { comment, isFromTags, file })
    if (!declared.call && commentOf) withCommentsInside.add(symbol)
    return symbol
  }

  /** Returns the symbols of one declaration: one for each overload that its comments give, and then its members. */
  function visit(declared: Declaration, owner: Owner): SymbolBlock[] {
    // A member that refers to an export does not repeat that export's text.
    const isRepeat = declared.borrowed !== undefined && exportedLocals.has(declared.borrowed)
    const own = comments.of(isRepeat ? { commentOffsets: declared.commentOffsets.slice(0, 1) } : declared)
    const { start, end } = declared
    if (declared.isPrivate || own.some(isHidden)) {
      if (!owner.name && !owner.isLate) result.hidden.add(declared.name)
      if (!declared.borrowed) result.owned.push({ start, end })
      return []
    }
    const given = tagIn(own[0], 'name')?.text
    const name = given && /^[\w$]+$/.test(given) ? given : declared.name
    const members = isRepeat || declared.members.length === 0 ? [] : membersOf(declared, name, owner, own)
    const plain = isRepeat ? { ...declared, parts: [] } : declared
    const symbols = (own.length > 0 ? own.map(withoutEvents) : [undefined]).map((comment) =>
      symbolOf(plain, name, owner, comment),
    )
    const isOverloaded = declared.overloads !== undefined || own.some((comment) => tagIn(comment, 'overload'))
    for (const [index, symbol] of isOverloaded && isCallable(symbols[0]) ? symbols.entries() : [])
      if (!tagIn(own[index], 'overload')) implementations.add(symbol)
    const events = eventsOfClass(own.flat(), qualifiedName({ name, parent: owner.name }), language)
    const all = symbols.concat(members, events)
    const hasText = all.some(({ body }) => body.length > 0)
    const isAskedFor = owner.isEnum || (declared.needsText ? false : !declared.needsComment || own.length > 0)
    if (!hasText && !isAskedFor) return []
    result.isCommented ||= hasText || own.length > 0
    if (!isRepeat) result.owned.push({ start, end, symbol: symbols[0] })
    return all
  }

  function membersOf(declared: Declaration, name: string, owner: Owner, own: DocComment[]): SymbolBlock[] {
    // In an object, one accessor's comment asks for the other accessor too.
    const isKeyAccessor = (one: Declaration): boolean =>
      Boolean(one.needsComment && !one.needsText && accessorIn(one.keyword.split(' ')))
    const isShown = (one: Declaration): boolean => comments.of(one).length > 0 && !comments.of(one).some(isHidden)
    const paired = new Set(declared.members.filter((one) => isKeyAccessor(one) && isShown(one)).map((one) => one.name))
    const asked = declared.members.map((one) =>
      paired.has(one.name) && isKeyAccessor(one) ? { ...one, needsComment: false } : one,
    )
    const members = visitAll(asked, {
      name: qualifiedName({ name, parent: owner.name }),
      typeParameters: typeParametersAt(declared, owner),
      isEnum: own.some((comment) => tagIn(comment, 'enum')),
    })
    return withoutRepeats(members, (one) => withCommentsInside.has(one))
  }

  /** The overloads of a function under the name of a member that refers to it, as in `const oven = { heat }`. */
  function overloadsBehind(member: Declaration): Declaration[] {
    const isRepeat = exportedLocals.has(member.borrowed ?? '')
    return (member.overloads ?? []).map(({ call = '', parameters, parts, typeNames, commentOffsets, start, end }) => ({
      ...member,
      ...{ call, rest: call, parameters, parts, typeNames, start, end, members: [], overloads: undefined },
      commentOffsets: isRepeat && !comments.of({ commentOffsets }).some(isHidden) ? [] : commentOffsets,
      needsComment: false,
      needsText: false,
    }))
  }

  function visitAll(declarations: Declaration[], owner: Owner): SymbolBlock[] {
    const firstOwned = result.owned.length
    // In a script without exports, the comment on an implementation asks for its overloads.
    const asked = new Set(
      declarations
        .flatMap((one) => (one.overloads && comments.of(one).length > 0 ? one.overloads : []))
        .map(({ start }) => start),
    )
    const starts = new Set(declarations.map(({ start }) => start))
    const all: SymbolBlock[] = []
    const callables: SymbolBlock[] = []
    for (const declared of declarations) {
      const place = declared.owner ? { name: declared.owner, typeParameters: [] } : owner
      const isAsked = declared.call !== undefined && asked.has(declared.start)
      const symbols = visit(isAsked ? { ...declared, needsComment: false } : declared, place)
      const [first] = symbols
      if (!first) continue
      const mayShare = !declared.needsComment || isAsked || symbols.some((one) => implementations.has(one))
      const missing = overloadsBehind(declared).filter(({ start }) => !starts.has(start))
      for (const one of [...missing.flatMap((overload) => visit(overload, place)), ...symbols]) {
        all.push(one)
        if (mayShare && isCallable(one) && one.parent === first.parent) callables.push(one)
      }
    }
    // A constructor's implementation declares properties, which take their text from it before it goes.
    withParameterText(all)
    const heirs = shareAmongOverloads(callables, implementations)
    if (heirs.size === 0) return all
    for (const one of result.owned.slice(firstOwned))
      if (one.symbol && heirs.has(one.symbol)) one.symbol = heirs.get(one.symbol)
    // Where every overload is hidden, so is what the implementation returns.
    const gone = [...heirs].flatMap(([one, heir]) => (heir ? [] : `${qualifiedName(one)}.`))
    return all.filter((one) => !heirs.has(one) && !gone.some((name) => `${one.parent}.`.startsWith(name)))
  }

  result.symbols = visitAll(module.declarations, TOP)
  const waiting = new Map(module.unexported)
  function addUnexported(name: string): void {
    const types = waiting.get(name)?.filter((one) => isContainer(one) && (withAllTypes || one.kind !== 'namespace'))
    waiting.delete(name)
    for (const one of visitAll(types ?? [], TOP)) {
      if (!one.parent) addBadge(one, 'not exported')
      result.symbols.push(one)
    }
  }
  if (withAllTypes) for (const name of module.unexported.keys()) addUnexported(name)
  // A type that an export uses is part of the interface, though it cannot be imported. The list grows as it is read.
  for (const symbol of waiting.size > 0 ? result.symbols : [])
    for (const name of typesNamedBy(symbol)) addUnexported(name)
  return result
}

/** The type parameters that are in scope inside a declaration. */
function typeParametersAt({ parts }: Declaration, owner: Owner): string[] {
  return owner.typeParameters.concat(parts.filter(({ role }) => role === 'typeParameter').map(({ name }) => name))
}

/** The types that a declaration names, in its code or in its `@type`. */
function typeNamesOf(declared: Declaration, owner: Owner, comment: DocComment | undefined): string[] {
  const stated = typeIn(comment)
  const names = stated ? [...declared.typeNames, ...namesIn(stated).values()] : declared.typeNames
  if (names.length === 0) return []
  const hidden = typeParametersAt(declared, owner)
  return [...new Set(names)].filter((one) => !hidden.includes(one))
}
