import { remembering } from '../../base/remembering'
import { MOST_LANGUAGE_MEMBERS } from '../../model/findings'
import { type Member, memberKey, type Named } from './answers'
import type { Node, Signature, TsSymbol, Type } from './compiler'
import { namedBy, resolved, type View, visibleDeclarations } from './names'
import { chainOf, isKind, textOf } from './nodes'
import { createPrinter, type Printer } from './printer'

/** Whose members are asked for. */
export interface Holder {
  /** Its declaration, at which the types of its own members are printed. */
  node: Node
  /** Members that it declares itself have no other owner. Absent for a value, none of whose members have one. */
  symbol?: TsSymbol
  known: ReadonlySet<string>
  /** A member is hidden only by its own comment, and not by that of its type. */
  showsMembers?: boolean
}

/** An inherited method may have a hundred overloads. Its row shows the first few, and links to them all. */
const MOST_CALLS_IN_ROW = 2

function isPrivate({ enums }: View, node: Node): boolean {
  const name = node.name && node.getSourceFile().text[node.name.getStart()]
  return name === '#' || Boolean(node.modifiers?.some((modifier) => isKind(enums, modifier, 'PrivateKeyword')))
}

/** The class, interface or alias that a member is written in, if that can be named from outside any function. */
function ownerOf(view: View, member: Node): TsSymbol | undefined {
  const { enums } = view
  const around = chainOf(member.parent)
  // A constructor's parameter and an assignment to `this` lie deeper in their class.
  const isDeep = isKind(enums, member, 'Parameter') || /^this\b/.test(textOf(member).slice(0, 5))
  const index = around.findIndex((node) =>
    isDeep
      ? isKind(enums, node, 'ClassDeclaration')
      : !isKind(enums, node, 'TypeLiteral', 'IntersectionType', 'ParenthesizedType'),
  )
  const owner = around[index]
  const isType = isKind(enums, owner, 'ClassDeclaration', 'InterfaceDeclaration', 'TypeAliasDeclaration')
  const isTop = around.slice(index + 1).every((node) => isKind(enums, node, 'ModuleBlock', 'ModuleDeclaration'))
  const symbol = isType && isTop && owner?.name ? view.checker.getSymbolAtLocation(owner.name) : undefined
  return symbol && resolved(view, symbol)
}

/** Many types share a member, and many members an owner, so each program keeps what it has worked out. */
const memoryOf = remembering((view: View) => {
  const brief = createPrinter(view)
  return {
    ownerOf: remembering((member: Node) => ownerOf(view, member)),
    namedBy: remembering((symbol: TsSymbol): Named | undefined => namedBy(view, symbol)),
    typeOf: remembering((property: TsSymbol) => printedType(view, property, brief, MOST_CALLS_IN_ROW)),
    brief,
  }
})

function printedType(
  { checker, enums }: View,
  property: TsSymbol,
  printer: Printer,
  mostCalls = Infinity,
): Pick<Member, 'type' | 'calls' | 'hasMoreCalls'> {
  const type = checker.getTypeOfSymbol(property)
  const isOptional = Boolean(property.flags & enums.SymbolFlags.Optional)
  if (!(property.flags & enums.SymbolFlags.Method)) return { type: printer.type(type, isOptional) }
  const signatures = checker.getSignaturesOfType(checker.getNonNullableType(type), enums.SignatureKind.Call)
  return {
    calls: signatures.slice(0, mostCalls).flatMap((signature) => printer.call(signature) ?? []),
    hasMoreCalls: signatures.length > mostCalls,
  }
}

/** A key that is a symbol has only an internal name, so it goes by its text, as in `[Symbol.iterator]`. */
function nameOf({ name }: TsSymbol, declaration: Node | undefined): string | undefined {
  return name.includes('__@') ? declaration?.name && textOf(declaration.name) : name
}

/** `@ignore` on an interface takes its page away. Its members still belong to the types that are made of it. */
function isOfIgnoredInterface(view: View, member: Node, holder: Holder): boolean {
  const [owner, ...outer] = chainOf(member.parent)
  const isIgnored = owner && isKind(view.enums, owner, 'InterfaceDeclaration') && view.isOnlyIgnored(owner)
  return (
    Boolean(holder.symbol && isIgnored && view.placeOf(member).source === 'project') && !outer.some(view.isHiddenNode)
  )
}

function isShown(view: View, declarations: Node[], holder: Holder): boolean {
  const { node, showsMembers } = holder
  if (declarations.some((one) => isPrivate(view, one))) return false
  // A dependency may hide a base class whose members its users have all the same.
  const isHidden = (one: Node): boolean =>
    showsMembers ||
    chainOf(one).includes(node) ||
    view.placeOf(one).source !== 'project' ||
    isOfIgnoredInterface(view, one, holder)
      ? view.isHiddenNode(one)
      : view.isInHidden(one)
  // One overload may be hidden and the others shown.
  const isMethod = declarations.every((one) => isKind(view.enums, one, 'MethodDeclaration', 'MethodSignature'))
  return declarations.length === 0 || !(isMethod ? declarations.every(isHidden) : declarations.some(isHidden))
}

/** The other type that hands a declaration down to the holder. */
function lenderOf(view: View, declaration: Node | undefined, holder: Holder, isMapped: boolean): Named | undefined {
  const memory = memoryOf(view)
  const owner = declaration && memory.ownerOf(declaration)
  if (!declaration || !owner || owner === holder.symbol || isOfIgnoredInterface(view, declaration, holder))
    return undefined
  const isShownHere = (isMapped || !holder.symbol) && view.placeOf(declaration).source === 'project'
  return isShownHere ? undefined : memory.namedBy(owner)
}

/** The properties of a type that its page lacks. */
export function propertiesOf(view: View, type: Type, holder: Holder, isStatic = false): Member[] {
  const { checker, enums } = view
  const { Optional, Prototype, ClassMember } = enums.SymbolFlags
  const found = checker.getPropertiesOfType(type).flatMap((property) => {
    // What a namespace adds to a class is on the page as that namespace.
    if (property.flags & Prototype || (isStatic && !(property.flags & ClassMember))) return []
    const declarations = visibleDeclarations(view, property)
    const name = nameOf(property, declarations[0])
    if (name === undefined || holder.known.has(memberKey(name, isStatic)) || !isShown(view, declarations, holder))
      return []
    // The project's own declaration says the most about a member that it shares with a dependency.
    const own = declarations.filter((one) => view.placeOf(one).source === 'project')
    const shown = own.length > 0 ? own : declarations
    return { property, name, declaration: shown[0], places: shown.map(view.placeOf) }
  })
  const isCrowded = found.filter(({ places }) => places[0]?.source === 'language').length > MOST_LANGUAGE_MEMBERS
  const printer = createPrinter(view, holder.node)
  // `Pick` orders its members as the compiler orders unions, which differs between versions. Names do not.
  const byName = (a: (typeof found)[number], b: (typeof found)[number]): number => (a.name < b.name ? -1 : 1)
  return found.sort(byName).map(({ property, name, declaration, places }) => {
    const isMapped = view.isMapped(property)
    const owner = lenderOf(view, declaration, holder, isMapped)
    const source = places[0]?.source ?? 'project'
    const isProtected = declaration?.modifiers?.some((modifier) => isKind(enums, modifier, 'ProtectedKeyword'))
    const member = { name, isStatic, isOptional: Boolean(property.flags & Optional), isProtected, places, owner }
    if (owner || source !== 'project') {
      const printed = isCrowded && source === 'language' ? {} : memoryOf(view).typeOf(property)
      return { ...member, isReadonly: false, isAsDeclared: false, ...printed }
    }
    // A type that is made from a value has the types of that value's keys, and not the values that are written there.
    const isOfValue = holder.symbol && isKind(enums, declaration?.parent, 'ObjectLiteralExpression')
    const declared =
      declaration?.name && !isMapped && !isOfValue ? checker.getSymbolAtLocation(declaration.name) : undefined
    return {
      ...member,
      isReadonly: view.isReadonly(property),
      isOfIgnored: declaration && isOfIgnoredInterface(view, declaration, holder),
      isAsDeclared: declared !== undefined && checker.getTypeOfSymbol(declared) === checker.getTypeOfSymbol(property),
      ...printedType(view, property, printer),
    }
  })
}

/** The call or construct signatures that a type takes from another, as one member of that name. */
export function signatureMember(view: View, name: string, signatures: readonly Signature[], holder: Holder): Member[] {
  const declared = signatures.flatMap((signature) => {
    const node = view.declarationOf(signature)
    return node && !chainOf(node).includes(holder.node) && isShown(view, [node], holder) ? { signature, node } : []
  })
  if (declared.length === 0 || holder.known.has(name)) return []
  return [
    {
      name,
      isStatic: false,
      isOptional: false,
      isReadonly: false,
      isAsDeclared: false,
      places: declared.map(({ node }) => view.placeOf(node)),
      owner: lenderOf(view, declared[0]?.node, holder, false),
      calls: declared.flatMap(({ signature }) => memoryOf(view).brief.call(signature) ?? []),
    },
  ]
}

/** The types that a type or one of its ancestors extends, and that the compiler cannot find. */
export function lostParentsOf(view: View, symbol: TsSymbol): string[] {
  const { checker, enums } = view
  const lost = new Set<string>()
  const ancestors = new Set([symbol])
  for (const ancestor of ancestors) {
    const clauses = view.declarationsOf(ancestor).flatMap(({ heritageClauses }) => heritageClauses ?? [])
    for (const parent of clauses.flatMap(({ token, types }) =>
      token === enums.SyntaxKind.ExtendsKeyword ? types : [],
    )) {
      if (view.placeOf(parent).source !== 'project') continue
      const type = checker.getTypeAtLocation(parent)
      if (type.flags & enums.TypeFlags.Any) lost.add(textOf(parent).replace(/\s+/g, ' '))
      else ancestors.add(type.getSymbol() ?? symbol)
    }
  }
  return [...lost]
}
