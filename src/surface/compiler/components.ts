import { addTo } from '../../base/add-to'
import { remembering } from '../../base/remembering'
import { isSingleFile } from '../../source/languages'
import type { ComponentFacts, ComponentQuestion, Prop } from './answers'
import type { Node, Signature, SourceFile, TsSymbol, Type } from './compiler'
import { resolved, type View } from './names'
import { chainOf, childrenOf, commentBefore, isKind, textOf } from './nodes'
import { alternativesOf, isRuledOut, literalsOf, typeOfProp } from './prop-types'

/** A type such as `ButtonHTMLAttributes` would bury a component's own props under a package's. */
const MOST_FOREIGN_PROPS = 30
const RENDERED = /^(?:Element|ReactElement|ReactPortal|VNode)$/

const wordsOf = (node: Node): string[] => textOf(node).match(/[\p{L}\p{N}_$]+/gu) ?? []

function propertyType({ checker }: View, type: Type, name: string): Type | undefined {
  const property = checker.getPropertiesOfType(type).find((one) => one.name === name)
  return property && checker.getTypeOfSymbol(property)
}

/** The type that `$props()`, `defineProps<T>()` or `$$Props` gives the props of a single-file component. */
function propsOfScript(view: View, source: SourceFile): Type | undefined {
  const { checker, enums } = view
  const isCallOf = (node: Node, name: string): boolean =>
    isKind(enums, node, 'CallExpression') && node.expression !== undefined && textOf(node.expression) === name
  const pending = [...(source.statements ?? [])]
  // The list grows while it is read.
  for (const node of pending) {
    if (isCallOf(node, '$props') || isCallOf(node, 'defineProps')) {
      const holder = node.parent
      const typed = node.typeArguments?.[0] ?? holder?.type ?? (isCallOf(node, '$props') ? holder?.name : undefined)
      return typed && checker.getTypeAtLocation(typed)
    }
    if (node.name && node.parent === source && textOf(node.name) === '$$Props')
      return checker.getTypeAtLocation(node.name)
    if (!node.body) pending.push(...childrenOf(node))
  }
  return undefined
}

/** The value that a name means at the top of a file, and its type. The name may be dotted, or be `default`. */
function valueNamed(view: View, source: SourceFile, name: string): { symbol: TsSymbol; type?: Type } | undefined {
  const { checker, enums } = view
  const [head = '', ...parts] = name.split('.')
  const module = checker.getSymbolAtLocation(source)
  const exported = (): TsSymbol | undefined =>
    module && checker.getExportsOfModule(module).find((one) => one.name === head)
  const found = head === 'default' ? exported() : view.resolveName(head, source, enums.SymbolFlags.Value)
  const symbol = found && resolved(view, found)
  if (!symbol || !(symbol.flags & enums.SymbolFlags.Value)) return undefined
  const type = parts.reduce<Type | undefined>(
    (owner, part) => owner && propertyType(view, owner, part),
    checker.getTypeOfSymbol(symbol),
  )
  return { symbol, type }
}

function renders(view: View, signature: Signature): boolean {
  return alternativesOf(view, signature.getReturnType()).some((one) => RENDERED.test(one.getSymbol()?.name ?? ''))
}

/** What a component takes. */
interface Taken {
  /** The type of its props, for each overload. */
  types: Type[]
  /** Its user's type arguments may bring more props, as the `C` of `as?: C` does. */
  isGeneric?: boolean
}

/** The props that a value takes, and whether its type shows it to be a component. */
function propsOfValue(view: View, type: Type): Taken & { isComponent: boolean } {
  const { checker, enums } = view
  const calls = checker.getSignaturesOfType(type, enums.SignatureKind.Call)
  const instance = checker.getSignaturesOfType(type, enums.SignatureKind.Construct)[0]?.getReturnType()
  const ofClass = instance && propertyType(view, instance, 'render') && propertyType(view, instance, 'props')
  if (ofClass) return { types: [ofClass], isComponent: true }
  const parameters = calls.flatMap((call) => call.getParameters()[0] ?? [])
  return {
    types: parameters.map((one) => checker.getTypeOfSymbol(one)),
    isGeneric: calls.some((call) => view.declarationOf(call)?.typeParameters?.length),
    isComponent: calls.some((call) => call.getParameters().length <= 2 && renders(view, call)),
  }
}

/** The names that a file's types mention. */
function namesInTypes({ enums }: View, source: SourceFile): Set<string> {
  const names = new Set<string>()
  const pending: Node[] = [source]
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (!isKind(enums, node, 'TypeReference', 'TypeQuery', 'HeritageClause')) pending.push(...childrenOf(node))
    else for (const name of wordsOf(node)) names.add(name)
  }
  return names
}

/** Whether a file's types mention an import that the compiler has not found. Such a type has no members. */
const lacksTypes = remembering((view: View) =>
  remembering((source: SourceFile): boolean => {
    const lost = (source.statements ?? []).flatMap(({ moduleSpecifier, importClause }) =>
      moduleSpecifier && importClause && !view.checker.getSymbolAtLocation(moduleSpecifier)
        ? wordsOf(importClause)
        : [],
    )
    const mentioned = lost.length > 0 ? namesInTypes(view, source) : undefined
    return lost.some((name) => mentioned?.has(name))
  }),
)

/** A prop as the alternatives of a props type have it. */
interface Found {
  name: string
  properties: TsSymbol[]
  isRequired: boolean
  /** The project's own declarations, or else those of a package. */
  declarations: Node[]
  isOwn: boolean
}

function propsIn(view: View, alternatives: Type[]): Found[] {
  const byName = new Map<string, TsSymbol[]>()
  for (const type of alternatives)
    for (const property of view.checker.getPropertiesOfType(type)) addTo(byName, property.name, property)
  return [...byName].flatMap(([name, all]) => {
    const properties = [...new Set(all)].filter((one) => !isRuledOut(view, one))
    // A key that is a symbol cannot be written as an attribute.
    if (properties.length === 0 || name.includes('__@')) return []
    const declarations = [...new Set(properties.flatMap(view.declarationsOf))]
    const own = declarations.filter((one) => view.placeOf(one).source === 'project')
    const isRequired =
      all.length === alternatives.length && all.every(({ flags }) => !(flags & view.enums.SymbolFlags.Optional))
    const isOwn = own.length > 0 || declarations.length === 0
    return { name, properties, isRequired, declarations: isOwn ? own : declarations, isOwn }
  })
}

function propOf(view: View, { name, properties, isRequired, declarations, isOwn }: Found): Prop {
  const declaration = declarations.find(commentBefore) ?? declarations[0]
  return {
    name,
    isRequired,
    type: typeOfProp(view, properties),
    literals: literalsOf(view, properties),
    isHidden: declarations.length > 0 && declarations.every(isOwn ? view.isInHidden : view.isHiddenNode),
    ...(isOwn && declaration && { place: view.placeOf(declaration), comment: commentBefore(declaration) }),
  }
}

/** The names of the types that declare some props, without those that another of them extends. */
function ownersOf(view: View, props: Found[]): string[] {
  const isType = (node: Node): boolean => isKind(view.enums, node, 'InterfaceDeclaration', 'TypeAliasDeclaration')
  const owners = new Set(props.flatMap(({ declarations: [first] }) => chainOf(first).find(isType) ?? []))
  const parents = [...owners]
    .flatMap(({ heritageClauses }) => heritageClauses ?? [])
    .flatMap(({ types }) => types.map(({ expression }) => expression && textOf(expression).replace(/.*\./, '')))
  const names = new Set([...owners].flatMap(({ name }) => (name ? textOf(name) : [])))
  return [...names].filter((name) => !parents.includes(name)).sort()
}

/** The order of the code. That of the compiler differs between versions. */
function byPlace(a: Prop, b: Prop): number {
  const compare = (x: string, y: string): number => Number(x > y) - Number(x < y)
  return (
    Number(!a.place) - Number(!b.place) ||
    compare(a.place?.path ?? '', b.place?.path ?? '') ||
    (a.place?.from.line ?? 0) - (b.place?.from.line ?? 0) ||
    (a.place?.from.column ?? 0) - (b.place?.from.column ?? 0) ||
    compare(a.name, b.name)
  )
}

function factsOf(
  view: View,
  source: SourceFile,
  { types, isGeneric }: Taken,
): Pick<ComponentFacts, 'props' | 'others' | 'isWhole'> {
  const { checker, enums } = view
  // A type parameter stands for its constraint, and a conditional type for both its branches.
  const alternatives = types
    .flatMap((type) => alternativesOf(view, type))
    .flatMap((type) => alternativesOf(view, checker.getApparentType(type)))
    .filter(({ flags }) => flags & (enums.TypeFlags.Object | enums.TypeFlags.Intersection))
  const found = propsIn(view, alternatives)
  // React takes `key` and `ref` for itself.
  const foreign = found.filter(({ isOwn, name }) => !isOwn && name !== 'key' && name !== 'ref')
  const own = found.filter(({ isOwn }) => isOwn)
  const isCrowded = foreign.length > MOST_FOREIGN_PROPS
  const files = new Set([source, ...own.flatMap(({ declarations }) => declarations.map((one) => one.getSourceFile()))])
  return {
    props: [...own, ...(isCrowded ? [] : foreign)].map((one) => propOf(view, one)).sort(byPlace),
    others: isCrowded ? ownersOf(view, foreign) : [],
    isWhole: found.length > 0 && !isGeneric && ![...files].some(lacksTypes(view)),
  }
}

/** The props of a single-file component, or of a value that may be a component. */
export function componentIn(view: View, source: SourceFile, question: ComponentQuestion): ComponentFacts | undefined {
  if (isSingleFile(question.path)) {
    const type = propsOfScript(view, source)
    return type && { ...factsOf(view, source, { types: [type] }), line: 1, isComponent: true }
  }
  const { symbol, type } = valueNamed(view, source, question.name) ?? {}
  if (!symbol || !type) return undefined
  const { isComponent, ...taken } = propsOfValue(view, type)
  const declaration = view.declarationsOf(symbol).find((one) => one.getSourceFile() === source)
  if (!isComponent && !question.isKnown) return undefined
  return {
    ...factsOf(view, source, taken),
    line: declaration ? view.placeOf(declaration).from.line : 1,
    isComponent: isComponent && declaration !== undefined && !view.isInHidden(declaration),
  }
}
