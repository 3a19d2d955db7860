// From the syntax of a type to its shape.
import type { Node, TSTypeParameterDeclaration } from 'oxc-parser'
import { childrenOf } from '../source/script/nodes'
import { parseScript } from '../source/script-parser'
import type { Declared } from './declared'
import {
  type Call,
  type Member,
  type ObjectShape,
  objectShape,
  type Parameter,
  type Shape,
  type TypeParameter,
  UNSTATED,
} from './shape'

/** What the names in a piece of code mean. */
export interface Scope {
  code: string
  /** The type parameters that are in force. */
  bound: ReadonlyMap<string, Shape>
  /** How many generic signatures lie around it. */
  depth: number
  declaredAs(name: string): Declared | undefined
}

/** Stands where a page has cut a signature short. */
const CUT = '$corndogCut'

/** The statement that some code is, and that code as it was parsed. */
export function statementIn(written: string): { node: Node; code: string } | undefined {
  const code = written.replace(/\{ … \}|…/g, CUT)
  const { program, errors = [] } = parseScript(code, 'ts') ?? {}
  const [node] = errors.length > 0 && !program?.body.length ? [] : (program?.body ?? [])
  return node && { node, code }
}

export const textOf = ({ start, end }: Node, { code }: Pick<Scope, 'code'>): string =>
  code.slice(start, end).replaceAll(CUT, '…')

/** The shape of a type that stands alone, as in a table's row. */
export function shapeOfText(text: string | undefined, scope: Omit<Scope, 'code'>): Shape {
  const { node, code = '' } = (text && statementIn(`type T = ${text}`)) || {}
  return node?.type === 'TSTypeAliasDeclaration' ? shapeOf(node.typeAnnotation, { ...scope, code }) : UNSTATED
}

function withVariables(names: string[], scope: Scope): Scope {
  const variables = names.map(
    (text, index) => [text, { kind: 'variable', text, place: `${scope.depth}.${index}` }] as const,
  )
  return { ...scope, depth: scope.depth + 1, bound: new Map([...scope.bound, ...variables]) }
}

export function typeParametersIn(list: TSTypeParameterDeclaration | null | undefined, scope: Scope): TypeParameter[] {
  return (list?.params ?? []).map(({ name, constraint, default: initial }) => ({
    name: name.name,
    ...(constraint &&
      !/^TS(?:Any|Unknown)Keyword$/.test(constraint.type) && { constraint: shapeOf(constraint, scope) }),
    ...(initial && { default: shapeOf(initial, scope) }),
  }))
}

/** The type that a literal value gives to a variable. */
export function shapeOfValue(value: Node | null | undefined): Shape {
  const literal = value?.type === 'UnaryExpression' && value.operator === '-' ? value.argument : value
  const text = literal?.type === 'Literal' ? typeof literal.value : literal?.type === 'TemplateLiteral' && 'string'
  return text && text !== 'object' ? { kind: 'plain', text } : UNSTATED
}

/** The type that is written on a name, or else the one that its value gives it. */
export function annotationOf(node: Node, scope: Scope, value?: Node | null): Shape {
  const written = 'typeAnnotation' in node ? node.typeAnnotation : undefined
  return written ? shapeOf(written, scope) : shapeOfValue(value)
}

function parameterOf(written: Node, index: number, scope: Scope): Parameter {
  const node = written.type === 'TSParameterProperty' ? written.parameter : written
  const [target, value] = node.type === 'AssignmentPattern' ? [node.left, node.right] : [node]
  const named = target.type === 'RestElement' ? target.argument : target
  const isRest = target.type === 'RestElement'
  return {
    name: named.type === 'Identifier' ? named.name : String(index + 1),
    type: annotationOf(target, scope, value),
    isOptional: isRest || value !== undefined || ('optional' in target && target.optional === true),
    isRest,
  }
}

type Callable = Node & { params: Node[]; typeParameters?: TSTypeParameterDeclaration | null; returnType?: Node | null }

export function callOf(node: Callable, outer: Scope, text = textOf(node, outer)): Call {
  const scope = withVariables(node.typeParameters?.params.map(({ name }) => name.name) ?? [], outer)
  const all = node.params.map((one, index) => parameterOf(one, index, scope))
  const own = all.filter(({ name }) => name !== 'this')
  // A default cannot be left out where a required parameter follows it.
  const required = own.findLastIndex(({ isOptional }) => !isOptional)
  return {
    text,
    typeParameters: typeParametersIn(node.typeParameters, scope),
    parameters: own.map((one, index) => (index < required ? { ...one, isOptional: false } : one)),
    self: all.find(({ name }) => name === 'this')?.type,
    result: node.returnType ? shapeOf(node.returnType, scope) : UNSTATED,
  }
}

function nameOf({ key, computed }: { key: Node; computed: boolean }, scope: Scope): string {
  if (key.type === 'Literal') return String(key.value)
  return computed ? `[${textOf(key, scope)}]` : textOf(key, scope)
}

/** Adds a member of an interface or a class to a shape, and gives it. A signature that has no name gives nothing. */
export function addMember(
  shape: ObjectShape,
  node: Node,
  scope: Scope,
  text = textOf(node, scope),
): Member | undefined {
  const add = (member: Omit<Member, 'text'>): Member => {
    const added = { ...member, text }
    shape.members.set(member.name, added)
    return added
  }
  if (node.type === 'TSCallSignatureDeclaration') return void shape.calls.push(callOf(node, scope, text))
  if (node.type === 'TSConstructSignatureDeclaration') return void shape.constructs.push(callOf(node, scope, text))
  if (node.type === 'TSIndexSignature') {
    const name = `[${node.parameters.map((one) => annotationOf(one, scope).text)}]`
    return add({ name, type: annotationOf(node, scope), isOptional: true, isReadonly: node.readonly })
  }
  if (!('key' in node) || !('computed' in node)) return undefined
  const name = nameOf(node, scope)
  const facts = {
    name,
    isOptional: 'optional' in node && node.optional === true,
    isProtected: 'accessibility' in node && node.accessibility === 'protected',
    isAbstract: node.type.startsWith('TSAbstract'),
  }
  const value = 'value' in node ? node.value : undefined
  if (!('kind' in node))
    return add({
      ...facts,
      type: annotationOf(node, scope, value),
      isReadonly: 'readonly' in node && node.readonly === true,
    })
  const call = callOf((value ?? node) as Callable, scope, text)
  const known = shape.members.get(name)
  if (node.kind === 'constructor') return void shape.constructs.push({ ...call, isProtected: facts.isProtected })
  if (node.kind === 'get') return add({ ...facts, type: call.result, isReadonly: !known })
  if (node.kind === 'set')
    return known
      ? Object.assign(known, { isReadonly: false })
      : add({ ...facts, type: call.parameters[0]?.type ?? UNSTATED })
  if (known?.type.kind !== 'object') return add({ ...facts, type: objectShape({ text, calls: [call] }) })
  known.type.calls.push(call)
  return known
}

export function referenceTo(
  name: Node,
  given: { params: Node[] } | null | undefined,
  scope: Scope,
  text?: string,
): Shape {
  const written = textOf(name, scope)
  const bound = scope.bound.get(written)
  if (bound || written === '…') return bound ?? UNSTATED
  const declared = scope.declaredAs(written)
  return {
    kind: 'reference',
    text: text ?? written,
    name: (declared?.name ?? written).replace(/^.*\./, ''),
    declared,
    given: given?.params.map((one) => shapeOf(one, scope)) ?? [],
  }
}

function literalOf(node: Node, scope: Scope): Shape {
  const [only, other] = node.type === 'TemplateLiteral' ? node.quasis : []
  const value = node.type === 'Literal' ? node.value : other ? undefined : only?.value.cooked
  if (typeof value === 'string') return { kind: 'plain', text: `'${value}'`, base: 'string' }
  return {
    kind: 'plain',
    text: value === undefined ? textOf(node, scope) : String(value),
    base: shapeOfValue(node).text,
  }
}

/** The names that a mapped or a conditional type gives to types inside it. */
function variablesOf(node: Node): string[] {
  if (node.type === 'TSMappedType') return [node.key.name]
  const all: Node[] = node.type === 'TSConditionalType' ? [node.extendsType] : []
  for (const one of all) all.push(...childrenOf(one))
  return all.flatMap((one) => (one.type === 'TSInferType' ? one.typeParameter.name.name : []))
}

/** The fields of a node that are no nodes and change its meaning. */
const MARKS = ['operator', 'optional', 'readonly', 'asserts', 'abstract'] as const

export function shapeOf(node: Node, scope: Scope): Shape {
  const text = textOf(node, scope)
  switch (node.type) {
    case 'TSTypeAnnotation':
    case 'TSParenthesizedType':
      return shapeOf(node.typeAnnotation, scope)
    case 'TSNamedTupleMember':
      return node.optional
        ? { kind: 'form', text, form: 'TSOptionalType', of: [shapeOf(node.elementType, scope)] }
        : shapeOf(node.elementType, scope)
    case 'TSLiteralType':
      return literalOf(node.literal, scope)
    case 'Literal':
      return literalOf(node, scope)
    case 'TemplateElement':
      return { kind: 'plain', text: node.value.raw }
    case 'Identifier':
    case 'TSQualifiedName':
      return referenceTo(node, undefined, scope)
    case 'TSTypeReference':
      return referenceTo(node.typeName, node.typeArguments, scope, text)
    case 'TSImportType':
      if (node.qualifier) return referenceTo(node.qualifier, node.typeArguments, scope, text)
      break
    case 'TSArrayType':
      return { kind: 'reference', text, name: 'Array', given: [shapeOf(node.elementType, scope)] }
    case 'TSTypeOperator':
      if (node.operator === 'readonly' && node.typeAnnotation.type === 'TSArrayType')
        return {
          kind: 'reference',
          text,
          name: 'ReadonlyArray',
          given: [shapeOf(node.typeAnnotation.elementType, scope)],
        }
      break
    case 'TSUnionType':
    case 'TSIntersectionType':
      return {
        kind: node.type === 'TSUnionType' ? 'union' : 'intersection',
        text,
        of: node.types.map((one) => shapeOf(one, scope)),
      }
    case 'TSFunctionType':
      return objectShape({ text, calls: [callOf(node, scope)] })
    case 'TSConstructorType':
      return objectShape({ text, constructs: [callOf(node, scope)] })
    case 'TSTypeLiteral': {
      const shape = objectShape({ text })
      for (const member of node.members) addMember(shape, member, scope)
      return shape
    }
    // The name of the parameter that a predicate is about does not matter.
    case 'TSTypePredicate':
      return {
        kind: 'form',
        text,
        form: `predicate ${node.asserts}`,
        of: node.typeAnnotation ? [shapeOf(node.typeAnnotation, scope)] : [],
      }
  }
  if (/Keyword$|^TSThisType$/.test(node.type)) return { kind: 'plain', text }
  const variables = variablesOf(node)
  const inner = variables.length > 0 ? withVariables(variables, scope) : scope
  const marks = MARKS.flatMap((mark) => (node as Partial<Record<typeof mark, unknown>>)[mark] || [])
  return {
    kind: 'form',
    text,
    form: [node.type, ...marks].join(' '),
    of: childrenOf(node).map((one) => shapeOf(one, inner)),
  }
}
