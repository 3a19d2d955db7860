import { addTo } from '../base/add-to'
import type { ComponentFacts, ComponentQuestion, Prop } from './answers'
import type { Node, Signature, SourceFile, TsSymbol, Type } from './compiler'
import { resolved, type View } from './names'
import { chainOf, childrenOf, commentBefore, isKind, remembering, textOf } from './nodes'
import { alternativesOf, isRuledOut, literalsOf, typeOfProp } from './prop-types'
import { isSingleFile } from './single-file'

/** A type such as `ButtonHTMLAttributes` would bury a component's own props under a package's. */
const MOST_FOREIGN_PROPS = 30
const RENDERED = /^(?:Element|ReactElement|ReactPortal|VNode)$/
const ASSET = /\.(?:css|s[ac]ss|less|svg|png|jpe?g|webp|json|vue|svelte)(?:\?.*)?$/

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

/** The types of the props that a value takes, one for each overload, and whether its type shows it to be a component. */
function propsOfValue(view: View, type: Type): { types: Type[]; isComponent: boolean } {
  const { checker, enums } = view
  const calls = checker.getSignaturesOfType(type, enums.SignatureKind.Call)
  const instance = checker.getSignaturesOfType(type, enums.SignatureKind.Construct)[0]?.getReturnType()
  const ofClass = instance && propertyType(view, instance, 'render') && propertyType(view, instance, 'props')
  if (ofClass) return { types: [ofClass], isComponent: true }
  const parameters = calls.flatMap((call) => call.getParameters()[0] ?? [])
  return {
    types: parameters.map((one) => checker.getTypeOfSymbol(one)),
    isComponent: calls.some((call) => call.getParameters().length <= 2 && renders(view, call)),
  }
}

/** Whether an import is of a stylesheet, a picture or a whole component, and so brings no type. */
const isAsset = (from: Node, clause: Node): boolean =>
  ASSET.test(textOf(from).slice(1, -1)) && !textOf(clause).includes('{')

/** Whether the compiler has found all the scripts that a file imports. A type from a lost one has no members. */
const findsImports = remembering((view: View) =>
  remembering((source: SourceFile): boolean =>
    (source.statements ?? []).every(
      ({ moduleSpecifier: from, importClause }) =>
        !from || !importClause || isAsset(from, importClause) || view.checker.getSymbolAtLocation(from),
    ),
  ),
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

function factsOf(view: View, source: SourceFile, types: Type[]): Pick<ComponentFacts, 'props' | 'others' | 'isWhole'> {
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
    isWhole: found.length > 0 && [...files].every(findsImports(view)),
  }
}

/** The props of a single-file component, or of a value that may be a component. */
export function componentIn(view: View, source: SourceFile, question: ComponentQuestion): ComponentFacts | undefined {
  if (isSingleFile(question.path)) {
    const type = propsOfScript(view, source)
    return type && { ...factsOf(view, source, [type]), line: 1, isComponent: true }
  }
  const { symbol, type } = valueNamed(view, source, question.name) ?? {}
  if (!symbol || !type) return undefined
  const { types, isComponent } = propsOfValue(view, type)
  const declaration = view.declarationsOf(symbol).find((one) => one.getSourceFile() === source)
  if (!isComponent && !question.isKnown) return undefined
  return {
    ...factsOf(view, source, types),
    line: declaration ? view.placeOf(declaration).from.line : 1,
    isComponent: isComponent && declaration !== undefined && !view.isInHidden(declaration),
  }
}
