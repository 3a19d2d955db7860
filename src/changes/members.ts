// From the symbols and the rows on a page to the members of a shape.

import type { Definition, SymbolBlock } from '../model/document'
import { parameterRows } from '../model/lent-text'
import { blockText } from '../model/plain-text'
import { type Declared, isDeprecated } from './declared'
import { type Call, type Member, type ObjectShape, objectShape, type Shape, UNSTATED } from './shape'
import { addMember, type Scope, shapeOfText, statementIn } from './syntax-shapes'

export type Bound = Scope['bound']

/** What the names in a symbol's signature mean. The page has linked them. */
export function scopeOf(symbol: SymbolBlock, declared: Declared, bound: Bound, code = ''): Scope {
  const { types = [], parents = [] } = symbol.relations ?? {}
  const links = new Map([...parents, ...types].map(({ name, to }) => [name, to]))
  const isOwn = (name: string): boolean => name === symbol.name && !/^(?:property|method)$/.test(symbol.kind)
  return { code, bound, depth: 0, declaredAs: (name) => (isOwn(name) ? declared : declared.api.at(links.get(name))) }
}

/** In JavaScript, the comment has the types that the signature lacks, and says which parameters are optional. */
export function withComment(call: Call, symbol: SymbolBlock, scope: Scope): Call {
  const rows = parameterRows(symbol.body)
  const parameters = call.parameters.map((parameter) => {
    const row = parameter.type.kind === 'unstated' ? rows.find(({ name }) => name === parameter.name) : undefined
    const isOptional = parameter.isOptional || row?.optional === true
    return row ? { ...parameter, isOptional, type: shapeOfText(row.valueType, scope) } : parameter
  })
  const stated = symbol.body.find((block) => block.type === 'returns' && !block.label)
  const result =
    call.result.kind === 'unstated' && stated?.type === 'returns' ? shapeOfText(stated.valueType, scope) : call.result
  return { ...call, parameters, result, isDeprecated: isDeprecated(symbol) }
}

type Parsed = ReturnType<typeof statementIn>

const statements = new WeakMap<SymbolBlock, Parsed>()

/** A generic type is read again for each set of arguments, but parsed once. */
export function parsedOnce(symbol: SymbolBlock, parse: (symbol: SymbolBlock) => Parsed): Parsed {
  if (!statements.has(symbol)) statements.set(symbol, parse(symbol))
  return statements.get(symbol)
}

/** A member's signature reads as a class's or as an interface's. Only the second knows `(x): y` and `new (x): y`. */
function inType({ signature }: SymbolBlock): Parsed {
  const written = signature.replace(/^new \w+/, 'new ')
  const inClass = /^(?:new\s*)?[(<]/.test(written) ? undefined : statementIn(`abstract class T {${written}}`)
  return inClass ?? statementIn(`interface T {${written}}`)
}

function addSymbol(shape: ObjectShape, symbol: SymbolBlock, declared: Declared, bound: Bound): Member | undefined {
  const { signature, name } = symbol
  const parsed = parsedOnce(symbol, inType)
  const body = parsed && 'body' in parsed.node ? parsed.node.body : undefined
  const node = body && 'body' in body && Array.isArray(body.body) ? body.body[0] : undefined
  const scope = scopeOf(symbol, declared, bound, parsed?.code)
  if (!node) {
    const member = { name, type: shapeOfText(symbol.valueType, scope), text: signature, isOptional: symbol.optional }
    shape.members.set(name, member)
    return member
  }
  const member = addMember(shape, node, scope, signature)
  const calls = member
    ? member.type.kind === 'object' && symbol.kind === 'method'
      ? member.type.calls
      : []
    : name === 'constructor'
      ? shape.constructs
      : shape.calls
  const call = calls.pop()
  if (call) calls.push(withComment(call, symbol, scope))
  if (member?.type.kind === 'unstated') member.type = shapeOfText(symbol.valueType, scope)
  return member
}

/** Adds the members that have symbols of their own. A static one, and a constructor, goes to `statics`. */
export function addMembers(shape: ObjectShape, members: Declared[], bound: Bound, statics = shape): void {
  for (const declared of members) {
    const { symbols, isUnstable, page, name } = declared
    const own = objectShape()
    const added = new Set(symbols.flatMap((symbol) => addSymbol(own, symbol, declared, bound) ?? []))
    const isStatic = symbols[0]?.static === true
    const into = isStatic ? statics : shape
    into.calls.push(...own.calls)
    statics.constructs.push(...own.constructs)
    for (const member of added) {
      const inner = [...declared.members.values()].flat()
      into.members.set(member.name, {
        ...member,
        type: member.type.kind === 'unstated' && inner.length > 0 ? openObjectOf(inner, bound) : member.type,
        isReadonly: member.isReadonly || symbols[0]?.badges?.includes('readonly'),
        isDeprecated: symbols.every(isDeprecated),
        origin: `${page} ${name} ${isStatic}`,
        isUnstable,
        declared,
      })
    }
  }
}

/** A value without a type has at least the members that the page shows. */
export function openObjectOf(members: Declared[], bound: Bound): ObjectShape {
  const shape = objectShape({ isOpen: true })
  addMembers(shape, members, bound)
  return shape
}

const signatureOf = ({ name, optional, valueType }: Definition): string =>
  `${name}${optional ? '?' : ''}${valueType ? `: ${valueType}` : ''}`

/** A method's row has its overloads with semicolons between them, which is how an object type lists its calls. */
function shapeOfRow({ valueType = '' }: Definition, scope: Scope): Shape {
  const calls = /^[(<]/.test(valueType) ? shapeOfText(`{ ${valueType} }`, scope) : UNSTATED
  return valueType.endsWith('…') ? UNSTATED : calls.kind === 'unstated' ? shapeOfText(valueType, scope) : calls
}

/** Adds the members that only the compiler knows a type to inherit, as from a mixin or a dependency. */
export function addInherited(shape: ObjectShape, symbol: SymbolBlock, declared: Declared, isStatic: boolean): void {
  for (const block of symbol.body) {
    if (block.type !== 'definitions' || !(block.kind === 'index' || block.folded)) continue
    for (const row of block.rows.filter(({ inheritedFrom }) => inheritedFrom || block.folded)) {
      const name = row.name.replace(/^static /, '')
      const isWanted = isStatic === (name !== row.name || block.label?.startsWith('Static') === true)
      // A row without a type is a guess of version 0.1. A signature that has no name comes with its base.
      if (!isWanted || !row.valueType || shape.members.has(name) || /^(?:constructor|call|index)$/.test(name)) continue
      const type = shapeOfRow(row, scopeOf(symbol, declared, new Map()))
      const origin = `${row.inheritedFrom?.name ?? ''} ${row.name}`
      shape.members.set(name, { name, type, text: signatureOf(row), isOptional: row.optional, origin })
    }
  }
}

/** The tables of a component: what users give it, and what it offers them. */
export function tablesOf(declared: Declared): { given: ObjectShape; offered: ObjectShape } | undefined {
  const symbol = declared.symbols.find(({ component }) => component)
  if (!symbol) return undefined
  const scope = scopeOf(symbol, declared, new Map())
  const isOpen = symbol.body.some((block) => block.type === 'paragraph' && block.isNote)
  const [given, offered] = [objectShape({ isOpen }), objectShape({ isOpen })]
  for (const block of symbol.body) {
    if (block.type !== 'definitions' || !block.part) continue
    // The properties of a custom element are members of its class.
    if (block.part === 'props' && symbol.component?.framework === 'element') continue
    const isGiven = /^(?:props|attributes|slots)$/.test(block.part)
    for (const row of block.rows) {
      const type: Shape = shapeOfText(row.valueType, scope)
      ;(isGiven ? given : offered).members.set(`${block.part} ${row.name}`, {
        name: row.name,
        type,
        text: signatureOf(row),
        isOptional: block.part !== 'props' || row.optional,
        isDeprecated: row.body.some(
          (one) => ('tag' in one && one.tag === 'deprecated') || blockText([one]) === 'Deprecated.',
        ),
        origin: row.from && `${row.from} ${row.name}`,
      })
    }
  }
  return { given, offered }
}
