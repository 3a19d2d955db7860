import type { DocComment } from '../dialects/jsdoc/comment'
import type { SymbolBlock } from '../model/document'
import type { Node, Program, Type } from './compiler'
import { type Gap, lacksResult } from './gaps'
import { commentOf, isHiddenNode, nameNodeOf } from './nodes'
import type { Printed } from './printed'
import type { Printer } from './printer'

/** A comment from another declaration, with the path of its file from the root. */
export interface Quote {
  comment: DocComment
  path: string
}

export interface ComputedMember {
  name: string
  isOptional: boolean
  isReadonly: boolean
  /** A package declares it. */
  isForeign: boolean
  type?: Printed
  quote?: Quote
}

/** What the compiler says about one symbol, as plain data that outlives the compiler. */
export type Answer =
  | { kind: 'result' | 'type'; type: Printed }
  | { kind: 'calls'; calls: { call: Printed; quote?: Quote }[] }
  | { kind: 'members'; members: ComputedMember[] }
  /** `names` are those of all the props, computed or not. `result` answers for the component as a function. */
  | { kind: 'props'; members: ComputedMember[]; names: string[]; result?: Answer }

/** A symbol with its declaration, and the means to ask about it. */
export interface Question {
  symbol: SymbolBlock
  node: Node
  program: Program
  printer: Printer
  /** The path of a file from the root, if its comments may be published. */
  quotablePath(file: string): string | undefined
}

/** A type such as `Omit<ButtonHTMLAttributes, 'type'>` would bury the project's own members under a package's. */
const MOST_FOREIGN_MEMBERS = 30

function quoteOf(node: Node | undefined, { symbol, quotablePath }: Question): Quote | undefined {
  const comment = node && commentOf(node, symbol.line)
  const path = node && comment && quotablePath(node.getSourceFile().fileName)
  return comment && path ? { comment, path } : undefined
}

function typeOf({ node, program }: Question): Type {
  return program.checker.getTypeAtLocation(nameNodeOf(node) ?? node.expression ?? node)
}

/** A constant reads as a function only if calling it is all that can be done with it. */
function callsOf(question: Question): Answer | undefined {
  const { program, printer } = question
  const { checker, enums } = program
  const type = typeOf(question)
  const signatures = checker.getSignaturesOfType(type, enums.SignatureKind.Call)
  if (signatures.length === 0 || checker.getPropertiesOfType(type).length > 0) return undefined
  if (checker.getSignaturesOfType(type, enums.SignatureKind.Construct).length > 0) return undefined
  const calls = []
  for (const signature of signatures) {
    const origin = program.declarationOf(signature)
    const isHidden = origin && isHiddenNode(origin)
    if (isHidden && signatures.length > 1) continue
    const call = printer.call(signature, origin)
    if (!call) return undefined
    calls.push({ call, quote: isHidden ? undefined : quoteOf(origin, question) })
  }
  return calls.length > 0 ? { kind: 'calls', calls } : undefined
}

function resultOf(question: Question): Answer | undefined {
  const { symbol, node, program, printer } = question
  const { checker, enums } = program
  // A value that has `@param` tags is shown as a call, without the word `function` and without types.
  if (symbol.kind === 'function' && !/\bfunction\b/.test(symbol.signature) && !symbol.parameters)
    return callsOf(question)
  const [signature, other] = node.parameters
    ? [checker.getSignatureFromDeclaration(node)]
    : checker.getSignaturesOfType(typeOf(question), enums.SignatureKind.Call)
  const type = signature && !other ? printer.type(signature.getReturnType()) : undefined
  return type && { kind: 'result', type }
}

function valueTypeOf(question: Question): Answer | undefined {
  const { symbol, program, printer } = question
  const calls = symbol.kind === 'variable' && !/^(?:let|var) /.test(symbol.signature) && callsOf(question)
  if (calls) return calls
  const own = typeOf(question)
  const type = printer.type(own)
  if (type?.text !== `typeof ${symbol.name}`) return type && { kind: 'type', type }
  const isUnique = own.flags & program.enums.TypeFlags.UniqueESSymbol
  return isUnique ? { kind: 'type', type: { text: 'unique symbol', parts: [], typeNames: [] } } : undefined
}

/** The members of `type` that come from `sources`, as far as those are mapped types or intersect them. */
function computedMembers(type: Type, sources: readonly Type[], question: Question): ComputedMember[] {
  const { program, printer } = question
  const { checker, enums } = program
  const namesIn = (source: Type): string[] => {
    if (source.flags & enums.TypeFlags.Intersection) return program.constituentsOf(source).flatMap(namesIn)
    const isMapped = source.flags & enums.TypeFlags.Object && (source.objectFlags ?? 0) & enums.ObjectFlags.Mapped
    return isMapped ? checker.getPropertiesOfType(source).map(({ name }) => name) : []
  }
  // A key that is a symbol has only an internal name.
  const names = new Set(sources.flatMap(namesIn).filter((name) => !name.includes('__@')))
  if (names.size === 0) return []
  const all = checker.getPropertiesOfType(type).flatMap((property) => {
    if (!names.has(property.name)) return []
    const origins = program.declarationsOf(property)
    const isForeign = origins.some((origin) => /\/node_modules\/|^\w{2,}:/.test(origin.getSourceFile().fileName))
    return origins.some(isHiddenNode) ? [] : { property, origins, isForeign }
  })
  const own = all.filter(({ isForeign }) => !isForeign)
  const shown = all.length - own.length > MOST_FOREIGN_MEMBERS ? own : all
  // `Pick` orders its members as the compiler orders unions, which differs between versions. Names do not.
  shown.sort((a, b) => (a.property.name < b.property.name ? -1 : 1))
  return shown.map(({ property, origins, isForeign }) => {
    const isOptional = Boolean(property.flags & enums.SymbolFlags.Optional)
    return {
      name: property.name,
      isOptional,
      isReadonly: program.isReadonly(property),
      isForeign,
      type: printer.type(checker.getTypeOfSymbol(property), origins[0], isOptional),
      quote: origins.map((origin) => quoteOf(origin, question)).find(Boolean),
    }
  })
}

function membersOf(question: Question): Answer | undefined {
  const { checker, enums } = question.program
  const type = typeOf(question)
  const isInterface = question.node.kind === enums.SyntaxKind.InterfaceDeclaration
  const members = computedMembers(type, isInterface ? checker.getBaseTypes(type) : [type], question)
  return members.length > 0 ? { kind: 'members', members } : undefined
}

function propsOf(question: Question): Answer | undefined {
  const { symbol, program } = question
  const { checker, enums } = program
  const result = symbol.kind === 'function' && lacksResult(symbol) ? resultOf(question) : undefined
  const [parameter] = checker.getSignaturesOfType(typeOf(question), enums.SignatureKind.Call)[0]?.getParameters() ?? []
  if (!parameter) return result
  const type = checker.getTypeOfSymbol(parameter)
  const isInterface = type.flags & enums.TypeFlags.Object && (type.objectFlags ?? 0) & enums.ObjectFlags.Interface
  const members = computedMembers(type, isInterface ? checker.getBaseTypes(type) : [type], question)
  if (members.length === 0) return result
  return { kind: 'props', members, names: checker.getPropertiesOfType(type).map(({ name }) => name), result }
}

/** How each gap is filled. Without an answer, the symbol stays as it is written. */
export const ANSWERS: Record<Gap, (question: Question) => Answer | undefined> = {
  result: resultOf,
  type: valueTypeOf,
  calls: callsOf,
  members: membersOf,
  props: propsOf,
}
