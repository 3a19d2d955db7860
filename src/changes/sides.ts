// A name may stand for a type, for a value or for both. This gives the shape of each side from its declarations.
import type { Node } from 'oxc-parser'
import type { SymbolBlock } from '../model/document'
import { type Declared, isDeprecated } from './declared'
import { asObject, inheriting, type Open } from './inheriting'
import { addInherited, addMembers, type Bound, openObjectOf, parsedOnce, scopeOf, withComment } from './members'
import { type ObjectShape, objectShape, type Reference, type Shape, type TypeParameter, UNSTATED } from './shape'
import { annotationOf, callOf, referenceTo, type Scope, shapeOf, statementIn, typeParametersIn } from './syntax-shapes'

export interface Sides {
  typeParameters: TypeParameter[]
  type?: Shape
  value?: Shape
  isClass: boolean
  isAbstract: boolean
}

/** A declaration's signature as a statement. A namespace's member has a dotted name, and a default export any name. */
function statementOf({ kind, signature, name }: SymbolBlock): ReturnType<typeof statementIn> {
  const head = /^((?:\w+[* ]+)*?(?:class|interface|type|function|const|let|var)[* ]+)(\S+?)(?=[\s<(:]|$)/
  const code = signature.replace(head, (all, before: string, own: string) => (own.endsWith(name) ? `${before}T` : all))
  if (kind === 'class' || kind === 'interface') return statementIn(`${code} {}`)
  if (kind !== 'variable') return statementIn(code)
  // A long value is cut short, and is then no code. Its type stands before it.
  return statementIn(code) ?? statementIn(code.replace(/ = .*/s, ''))
}

const typeParametersOf = (node: Node | undefined): Parameters<typeof typeParametersIn>[0] =>
  node && /^(?:Class|TSInterface|TSTypeAlias)Declaration$/.test(node.type) && 'typeParameters' in node
    ? node.typeParameters
    : undefined

/** Binds a declaration's type parameters to arguments, or without those to their places. */
function scopeWith(node: Node | undefined, outer: Scope, given: Shape[] | undefined): Scope {
  const bound = new Map<string, Shape>()
  const scope = { ...outer, bound }
  for (const [index, { name, default: initial }] of typeParametersOf(node)?.params.entries() ?? []) {
    const own: Shape = { kind: 'variable', text: name.name, place: String(index) }
    bound.set(name.name, given ? (given[index] ?? (initial ? shapeOf(initial, scope) : UNSTATED)) : own)
  }
  return scope
}

function basesOf(node: Node | undefined, scope: Scope): Shape[] {
  if (node?.type === 'TSInterfaceDeclaration')
    return node.extends.map(({ expression, typeArguments }) => referenceTo(expression, typeArguments, scope))
  if (node?.type !== 'ClassDeclaration' || !node.superClass) return []
  const isName = /^(?:Identifier|MemberExpression)$/.test(node.superClass.type)
  return [isName ? referenceTo(node.superClass, node.superTypeArguments, scope) : shapeOf(node.superClass, scope)]
}

function enumOf(members: Declared[]): ObjectShape {
  const shape = objectShape()
  for (const declared of members) {
    const { symbols, isUnstable } = declared
    const { name = '', signature = '' } = symbols[0] ?? {}
    const value = /= (.*)$/.exec(signature)?.[1]?.replaceAll('"', "'")
    const facts = { isDeprecated: symbols.every(isDeprecated), isUnstable, declared }
    shape.members.set(name, { name, type: { kind: 'plain', text: name }, text: signature, value, ...facts })
  }
  return shape
}

/** The declarations that are being opened. A type that leads back to itself stays a name. */
const opening = new Set<Declared>()
const known = new WeakMap<Declared, Sides>()

const opener =
  (side: 'type' | 'value'): Open =>
  ({ declared, given }) =>
    declared && !opening.has(declared) ? sidesOf(declared, given)[side] : undefined

/** What a name of the project stands for as a type. */
export const open: (reference: Reference) => Shape | undefined = opener('type')

/** The members that the compiler adds to what a declaration inherits close it, unless its page says otherwise. */
function completed(shape: ObjectShape, symbol: SymbolBlock, declared: Declared, isStatic: boolean): ObjectShape {
  addInherited(shape, symbol, declared, isStatic)
  return { ...shape, isOpen: shape.isOpen && (!declared.api.saysUnlisted || symbol.relations?.unlisted !== undefined) }
}

function aliasOf(body: Shape, members: Declared[], bound: Bound): Shape {
  const own = objectShape()
  addMembers(own, members, bound)
  if (body.kind === 'unstated') return members.length > 0 ? own : body
  // A union has only the members that all its alternatives have, and another name for a type is only that.
  const isOwn = body.kind !== 'union' && !(body.kind === 'reference' && body.declared && members.length === 0)
  const hasMembers = isOwn && (members.length > 0 || asObject(body, open))
  // The body has the signatures already.
  return hasMembers ? inheriting({ ...own, text: body.text, calls: [], constructs: [] }, [body], open) : body
}

function readSides(declared: Declared, given: Shape[] | undefined): Sides {
  const sides: Sides = { typeParameters: [], isClass: false, isAbstract: false }
  const [instance, value] = [objectShape(), objectShape()]
  const bases: Record<'type' | 'value', Shape[]> = { type: [], value: [] }
  let [typed, valued]: (SymbolBlock | undefined)[] = []
  for (const symbol of declared.symbols) {
    const { kind, signature, importedFrom } = symbol
    const { node, code } =
      (!importedFrom && kind !== 'namespace' && kind !== 'enum' && parsedOnce(symbol, statementOf)) || {}
    const scope = scopeWith(node, scopeOf(symbol, declared, new Map(), code), given)
    const members = declared.members.get(symbol) ?? []
    if (typeParametersOf(node)) sides.typeParameters = typeParametersIn(typeParametersOf(node), scope)
    if (kind === 'class' || kind === 'interface') {
      addMembers(instance, members, scope.bound, kind === 'class' ? value : instance)
      bases.type.push(...(node ? basesOf(node, scope) : [UNSTATED]))
      if (!typed || symbol.body.some(({ type }) => type === 'definitions')) typed = symbol
      if (kind === 'interface') continue
      bases.value.push(...basesOf(node, scope))
      Object.assign(sides, { isClass: true, isAbstract: signature.startsWith('abstract ') })
      valued = symbol
    } else if (kind === 'type') {
      const body = node?.type === 'TSTypeAliasDeclaration' ? shapeOf(node.typeAnnotation, scope) : UNSTATED
      const alias = aliasOf(body, members, scope.bound)
      sides.type =
        alias.kind === 'object'
          ? completed({ ...alias, members: new Map(alias.members) }, symbol, declared, false)
          : alias
    } else if (kind === 'enum') sides.value = enumOf(members)
    else if (node?.type === 'FunctionDeclaration' || node?.type === 'TSDeclareFunction') {
      value.calls.push(withComment(callOf(node, scope, signature), symbol, scope))
      addMembers(value, members, scope.bound)
      valued ??= symbol
    } else if (kind === 'namespace') {
      addMembers(value, members, scope.bound)
      valued ??= symbol
    } else {
      const [first] = node?.type === 'VariableDeclaration' ? node.declarations : []
      const type = first ? annotationOf(first.id, scope, first.init) : UNSTATED
      // The literal type of a constant such as a version number changes with every release.
      const wide: Shape = type.kind === 'plain' ? { kind: 'plain', text: type.base ?? type.text } : type
      sides.value = type.kind === 'unstated' && members.length > 0 ? openObjectOf(members, scope.bound) : wide
    }
  }
  if (typed) sides.type = completed(inheriting(instance, bases.type, open), typed, declared, false)
  if (!valued || sides.value) return sides
  const whole = completed(inheriting(value, bases.value, opener('value')), valued, declared, true)
  // A class that says nothing is constructed without arguments. Its bases count on its other side.
  const isImplicit = sides.isClass && whole.constructs.length === 0 && whole.bases.length === 0
  const implicit = { text: 'constructor()', typeParameters: [], parameters: [], result: UNSTATED }
  const constructs = isImplicit ? [implicit] : whole.constructs
  return {
    ...sides,
    value: { ...whole, constructs, hasUnlistedConstructor: sides.isClass && constructs.length === 0, bases: [] },
  }
}

/** The arguments of a generic type, with the defaults of those that are left out. */
export function argumentsOf({ declared, given }: Reference): Shape[] {
  const all = [...given]
  for (const { default: initial } of declared ? sidesOf(declared).typeParameters.slice(given.length) : [])
    if (initial) all.push((initial.kind === 'variable' && all[Number(initial.place)]) || initial)
  return all
}

export function sidesOf(declared: Declared, given?: Shape[]): Sides {
  const ready = known.get(declared)
  if (ready && (!given || ready.typeParameters.length === 0)) return ready
  opening.add(declared)
  const sides = readSides(declared, given)
  opening.delete(declared)
  if (!given || sides.typeParameters.length === 0) known.set(declared, sides)
  return sides
}
