import { MOST_VALUE_KEYS } from '../../model/findings'
import type { Call, Facts, FactsQuestion, Printed } from './answers'
import type { Node, Signature, Type } from './compiler'
import { type Holder, lostParentsOf, propertiesOf, signatureMember } from './members'
import { namedBy, resolved, type View } from './names'
import { isKind, nameNodeOf, textOf } from './nodes'
import { hasObjectFlag, type Printer } from './printer'

/** A declaration that is asked about, and the means to answer. */
export interface Subject extends Holder {
  view: View
  printer: Printer
}

const typeOf = ({ node, view }: Subject): Type =>
  view.checker.getTypeAtLocation(nameNodeOf(node) ?? node.expression ?? node)

const signaturesOf = ({ view }: Subject, type: Type, kind: 'Call' | 'Construct'): readonly Signature[] =>
  view.checker.getSignaturesOfType(type, view.enums.SignatureKind[kind])

/** Whether a type has members worth a list. An array's are those of every array. */
function isObject({ checker, enums }: View, type: Type): boolean {
  const isList = type.flags & enums.TypeFlags.Object && checker.isArrayLikeType(type)
  return Boolean(type.flags & (enums.TypeFlags.Object | enums.TypeFlags.Intersection)) && !isList
}

function callsOf({ view, printer }: Subject, signatures: readonly Signature[]): Call[] {
  return signatures.flatMap((signature) => {
    const origin = view.declarationOf(signature)
    const printed = origin && view.isHiddenNode(origin) && signatures.length > 1 ? undefined : printer.call(signature)
    return printed ? { printed, place: origin && !view.isInHidden(origin) ? view.placeOf(origin) : undefined } : []
  })
}

/** The signatures of a function: that of its own declaration, or those of its value. */
function ownSignatures(subject: Subject): readonly Signature[] {
  const { node, view } = subject
  if (!node.parameters) return signaturesOf(subject, typeOf(subject), 'Call')
  return [view.checker.getSignatureFromDeclaration(node) ?? []].flat()
}

function resultOf(subject: Subject): Facts {
  const { view, printer } = subject
  const [signature, other] = ownSignatures(subject)
  if (!signature || other) return {}
  if (!view.checker.getTypePredicateOfSignature(signature)) return { result: printer.type(signature.getReturnType()) }
  // A predicate such as `x is string` is no type, and is printed only with its call.
  const call = printer.call(signature)
  const text = call?.parts.find(({ role }) => role === 'result')?.type
  return { result: call && text ? { text, parts: [], typeNames: call.typeNames } : undefined }
}

function printedTypeOf(subject: Subject): Printed | undefined {
  const type = typeOf(subject)
  if (type.flags & subject.view.enums.TypeFlags.UniqueESSymbol)
    return { text: 'unique symbol', parts: [], typeNames: [] }
  const printed = subject.printer.type(type)
  const name = nameNodeOf(subject.node)
  return name && printed?.text === `typeof ${textOf(name)}` ? undefined : printed
}

/** How a value is called, and its members unless its type has a page for them. */
function usesOf(subject: Subject): Facts {
  const { view, node, showsMembers } = subject
  const { enums } = view
  const type = typeOf(subject)
  if (!isObject(view, type)) return {}
  // A function's type says how it is called where it is written.
  const isWritten = isKind(enums, node.type, 'FunctionType')
  const calls = isWritten ? [] : callsOf(subject, signaturesOf(subject, type, 'Call'))
  const constructs = isWritten ? [] : callsOf(subject, signaturesOf(subject, type, 'Construct'))
  const isOnlyCalled = constructs.length === 0 && view.checker.getPropertiesOfType(type).length === 0

  const symbol = hasObjectFlag(view, type, enums.ObjectFlags.Mapped)
    ? undefined
    : (view.aliasOf(type) ?? type.getSymbol())
  const declarations = symbol && symbol.flags & enums.SymbolFlags.Type ? view.declarationsOf(symbol) : []
  const isNamed = declarations.some((one) => one.name && isKind(enums, one.parent, 'SourceFile', 'ModuleBlock'))
  const named = symbol && isNamed ? namedBy(view, symbol) : undefined
  const hasPage = named?.places[0].source === 'project' && !showsMembers
  if (hasPage)
    return { calls, constructs, isOnlyCalled, typeOfValue: declarations.every(view.isInHidden) ? undefined : named }
  const keyCount = view.checker.getPropertiesOfType(type).length
  if (keyCount > MOST_VALUE_KEYS) return { calls, constructs, isOnlyCalled, keyCount }
  const members = propertiesOf(view, type, subject).filter(({ places }) => places[0]?.source !== 'language')
  return { calls, constructs, isOnlyCalled, members }
}

/**
 * Whether an alias works its type out from others, as `keyof`, `typeof`, an index and `Exclude<…>` do. One with type
 * parameters comes to something only with arguments.
 */
function isComputed({ enums }: View, alias: Node): boolean {
  function computes(node: Node | undefined): boolean {
    if (isKind(enums, node, 'UnionType', 'IntersectionType')) return Boolean(node?.types?.some(computes))
    if (isKind(enums, node, 'ParenthesizedType')) return computes(node?.type)
    if (isKind(enums, node, 'TypeReference')) return node?.typeArguments !== undefined
    return isKind(
      enums,
      node,
      'TypeQuery',
      'TypeOperator',
      'IndexedAccessType',
      'ConditionalType',
      'TemplateLiteralType',
    )
  }
  return !alias.typeParameters && computes(alias.type)
}

/** The members of a class, an interface or an alias. There are none to give for a type that an error has spoilt. */
function membersOf(subject: Subject): Facts {
  const { view, node } = subject
  const { checker, enums } = view
  const own = typeOf(subject)
  // A class that is a value, as in `const A = class {}`, has its symbol on its type.
  const named =
    node.name && !isKind(enums, node, 'VariableDeclaration') ? checker.getSymbolAtLocation(node.name) : undefined
  const symbol = named ? resolved(view, named) : own.getSymbol()
  if (!symbol || !(symbol.flags & enums.SymbolFlags.Type)) return {}
  const type = checker.getDeclaredTypeOfSymbol(symbol)
  if (type.flags & enums.TypeFlags.Any) return {}
  if (isKind(enums, node, 'TypeAliasDeclaration')) {
    // `type A = B` and `type A = Promise<B>` need only a link.
    const isSynonym = isKind(enums, node.type, 'TypeReference') && !node.type?.typeArguments
    const target = hasObjectFlag(view, type, enums.ObjectFlags.Mapped) ? undefined : type.getSymbol()
    const [declaration] = target ? view.declarationsOf(target) : []
    if (isSynonym) return { members: [] }
    const hasMembers = isObject(view, type) && !(declaration && view.placeOf(declaration).source === 'language')
    const isOnlyCalled = (): boolean =>
      signaturesOf(subject, type, 'Call').length > 0 && checker.getPropertiesOfType(type).length === 0
    if (isComputed(view, node) && (!hasMembers || isOnlyCalled()))
      return { members: [], resolved: subject.printer.spelt(type) }
    if (!hasMembers) return { members: [] }
  }
  const holder = { ...subject, symbol }
  const maker = symbol.flags & enums.SymbolFlags.Class ? checker.getTypeOfSymbol(symbol) : undefined
  return {
    members: [
      ...signatureMember(view, 'constructor', signaturesOf(subject, maker ?? type, 'Construct'), holder),
      ...signatureMember(view, 'call', signaturesOf(subject, type, 'Call'), holder),
      ...(maker ? propertiesOf(view, maker, holder, true) : []),
      ...propertiesOf(view, type, holder),
    ],
    unlisted: lostParentsOf(view, symbol),
  }
}

const FINDERS: Record<FactsQuestion['wanted'][number], (subject: Subject) => Facts> = {
  type: (subject) => ({ type: printedTypeOf(subject) }),
  result: resultOf,
  call: (subject) => ({ calls: callsOf(subject, ownSignatures(subject)), isOnlyCalled: true }),
  value: usesOf,
  properties: (subject) => ({ members: propertiesOf(subject.view, typeOf(subject), subject) }),
  members: membersOf,
}

export function factsAbout(view: View, node: Node, question: FactsQuestion, printer: Printer): Facts {
  const subject = { view, node, printer, known: new Set(question.known), showsMembers: question.showsMembers }
  return Object.assign({}, ...question.wanted.map((one) => FINDERS[one](subject)))
}
