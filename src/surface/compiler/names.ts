import type { Export, Named, Place } from './answers'
import type { Node, Program, TsSymbol } from './compiler'
import { chainOf, type Hiding, isKind, nameNodeOf, textOf } from './nodes'

/** A program, and the means to say where its nodes are and which are hidden. */
export interface View extends Program, Hiding {
  placeOf(node: Node): Place
}

/** Whether a node is `declare global` or `declare module 'name'`, whose content belongs to another scope. */
export function isAmbientScope({ enums }: View, node: Node): boolean {
  if (!isKind(enums, node, 'ModuleDeclaration') || !node.name) return false
  return (
    isKind(enums, node.name, 'StringLiteral') ||
    /\bglobal\s*$(?<!(?:namespace|module)\s+global\s*)/.test(headText(node))
  )
}

const headText = (node: Node): string => node.getSourceFile().text.slice(node.getStart(), node.name?.end)

/** A symbol's declarations, without the implementation of its overloads, which no caller sees. */
export function visibleDeclarations(view: View, symbol: TsSymbol): Node[] {
  const all = view.declarationsOf(symbol)
  const calls = all.filter((node) => isKind(view.enums, node, 'FunctionDeclaration', 'MethodDeclaration'))
  return calls.some(({ body }) => !body) ? all.filter((node) => !(calls.includes(node) && node.body)) : all
}

/** What a symbol stands for at the end of its imports and re-exports. */
export function resolved({ checker, enums }: View, symbol: TsSymbol): TsSymbol {
  return checker.getMergedSymbol(symbol.flags & enums.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)
}

function localOf(view: View, node: Node): string {
  if (!node.parent || isAmbientScope(view, node)) return '*'
  const namespaces = chainOf(node.parent).filter(
    (one) => isKind(view.enums, one, 'ModuleDeclaration') && !isAmbientScope(view, one),
  )
  const names = [...namespaces.toReversed(), node].map(nameNodeOf)
  return names.map((name) => (name ? textOf(name) : 'default')).join('.')
}

export function namedBy(view: View, symbol: TsSymbol): Named | undefined {
  const isAddition = (node: Node): number => Number(chainOf(node).some((one) => isAmbientScope(view, one)))
  const [first, ...others] = visibleDeclarations(view, symbol).toSorted((a, b) => isAddition(a) - isAddition(b))
  if (!first) return undefined
  const { name } = chainOf(first).findLast((one) => isAmbientScope(view, one)) ?? {}
  return {
    local: localOf(view, first),
    ...(name && isKind(view.enums, name, 'StringLiteral') && { block: textOf(name).slice(1, -1) }),
    places: [view.placeOf(first), ...others.map(view.placeOf)],
  }
}

/** No real name passes through more re-exports, and the bound ends a circle. */
const MOST_ALIASES = 100

export function exportOf(view: View, symbol: TsSymbol, name = symbol.name): Export {
  const { checker, enums } = view
  const way: Node[] = []
  let step: TsSymbol | undefined = symbol
  for (; step && step.flags & enums.SymbolFlags.Alias && way.length < MOST_ALIASES; ) {
    way.push(...view.declarationsOf(step))
    step = checker.getImmediateAliasedSymbol(step)
  }
  const target = resolved(view, symbol)
  const declarations = view.declarationsOf(target)
  return {
    name,
    target: namedBy(view, target),
    isType: !(target.flags & enums.SymbolFlags.Value) || way.flatMap(chainOf).some(({ isTypeOnly }) => isTypeOnly),
    isHidden: way.some(view.isInHidden) || (declarations.length > 0 && declarations.every(view.isInHidden)),
  }
}

/** What a name means at a declaration. It may be dotted. */
export function meaningOf(view: View, name: string, at: Node): Named | undefined {
  const { Type, Namespace, Value, TypeParameter } = view.enums.SymbolFlags
  const [head = '', ...rest] = name.split('.')
  const first = view.resolveName(head, at, rest.length > 0 ? Namespace : Type) ?? view.resolveName(head, at, Value)
  const symbol = rest.reduce((owner, member) => {
    const found = owner && view.checker.getExportsOfModule(owner).find((one) => one.name === member)
    return found && resolved(view, found)
  }, first && resolved(view, first))
  return symbol && !(symbol.flags & TypeParameter) && !view.declarationsOf(symbol).every(view.isInHidden)
    ? namedBy(view, symbol)
    : undefined
}
