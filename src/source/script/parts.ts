import type { Node, ParamPattern, Span, TSSignature, TSTypeParameterDeclaration } from 'oxc-parser'
import type { Part } from '../../model/document'
import { codeBetween, type Script } from './declaration'
import { childrenOf } from './nodes'

/** A part of a declaration, with its place in the file. */
export interface WrittenPart extends Omit<Part, 'comment' | 'parts'>, Span {
  /** The offsets that its comment may stand before. */
  commentOffsets: number[]
  parts: WrittenPart[]
  /** What a destructured parameter takes from its value. */
  keys?: PatternKey[]
}

/** A key of an object pattern, or by its index an element of an array pattern. */
export interface PatternKey {
  name: string
  /** The variable that holds it, unless it is taken apart again. */
  local?: string
  default?: string
  keys: PatternKey[]
}

/** Any node that has a parameter list. */
export interface Signature {
  params: ParamPattern[]
  typeParameters?: TSTypeParameterDeclaration | null
  returnType?: Annotation
}

type Annotation = (Span & { typeAnnotation: Node }) | null | undefined

/** What lies deeper is not taken apart. Its comments join the text of the symbol. */
const MOST_DEPTH = 8

const codeOf = ({ start, end }: Span, script: Script): string => codeBetween(script, start, end).replace(/^[|&] /, '')

export function keyName({ key, computed }: { key: Node; computed: boolean }, script: Script): string {
  if (key.type === 'Literal') return String(key.value)
  return key.type === 'Identifier' && !computed ? key.name : `[${codeBetween(script, key.start, key.end)}]`
}

function part(
  role: Part['role'],
  name: string,
  node: Span,
  type: Node | null | undefined,
  script: Script,
  depth: number,
): WrittenPart {
  // A comment before a union belongs to its first member.
  const commentOffsets = type && type.type !== 'TSUnionType' && type !== node ? [node.start, type.start] : [node.start]
  const parts = type ? partsOfType(type, script, depth + 1) : []
  return {
    role,
    name,
    type: type ? codeOf(type, script) : undefined,
    start: node.start,
    end: node.end,
    commentOffsets,
    parts,
  }
}

export function typeParameterParts(declared: Signature['typeParameters'], script: Script, depth = 0): WrittenPart[] {
  return (declared?.params ?? []).map((node) => {
    const one = part('typeParameter', node.name.name, node, node.constraint, script, depth)
    if (!node.default) return one
    return {
      ...one,
      default: codeOf(node.default, script),
      parts: [...one.parts, ...partsOfType(node.default, script, depth + 1)],
    }
  })
}

function keysOf(pattern: Node, script: Script, depth = 0): PatternKey[] {
  const key = (name: string, value: Node): PatternKey => {
    const target = value.type === 'AssignmentPattern' ? value.left : value
    return {
      name,
      local: target.type === 'Identifier' ? target.name : undefined,
      default: value.type === 'AssignmentPattern' ? codeOf(value.right, script) : undefined,
      keys: depth < MOST_DEPTH ? keysOf(target, script, depth + 1) : [],
    }
  }
  if (pattern.type === 'ArrayPattern')
    return pattern.elements.flatMap((one, index) => (one ? key(String(index), one) : []))
  if (pattern.type !== 'ObjectPattern') return []
  return pattern.properties.flatMap((one) => (one.type === 'Property' ? key(keyName(one, script), one.value) : []))
}

/** A pattern's keys are the members of its parameter. Where its type lists them too, each is one part. */
function withPatternKeys(parameter: WrittenPart, pattern: Node, script: Script): WrittenPart {
  const typed = new Map(parameter.parts.map((one) => [one.name, one]))
  for (const property of pattern.type === 'ObjectPattern' ? pattern.properties : []) {
    if (property.type !== 'Property') continue
    const name = keyName(property, script)
    const known = typed.get(name)
    const member = known ?? part('member', name, property, undefined, script, 0)
    if (known) known.commentOffsets.push(property.start)
    else parameter.parts.push(member)
    if (property.value.type === 'AssignmentPattern') member.default = codeOf(property.value.right, script)
  }
  return { ...parameter, keys: keysOf(pattern, script) }
}

function parameterPart(node: ParamPattern, script: Script, depth: number): WrittenPart {
  const inner = node.type === 'TSParameterProperty' ? node.parameter : node
  const target = inner.type === 'AssignmentPattern' ? inner.left : inner.type === 'RestElement' ? inner.argument : inner
  const annotation = (target.typeAnnotation ?? inner.typeAnnotation) as Annotation
  const name = target.type === 'Identifier' ? target.name : ''
  const one = part('parameter', name, node, annotation?.typeAnnotation, script, depth)
  if (node.decorators?.[0]) one.commentOffsets.push(node.decorators[0].start)
  // The comment on a parameter that declares a public property is that property's.
  if (node.type === 'TSParameterProperty' && node.accessibility !== 'private') one.commentOffsets = []
  if (target.optional || inner.type === 'AssignmentPattern') one.optional = true
  if (inner.type === 'AssignmentPattern') one.default = codeOf(inner.right, script)
  if (inner.type === 'RestElement') one.rest = true
  return name ? one : withPatternKeys(one, target, script)
}

/** A function's type parameters, parameters and result. */
export function partsOfCall(
  { typeParameters, params, returnType }: Signature,
  script: Script,
  depth = 0,
): WrittenPart[] {
  const result = returnType?.typeAnnotation
  const parts = params.map((one) => parameterPart(one, script, depth))
  if (result) parts.push(part('result', '', returnType, result, script, depth))
  return typeParameters ? [...typeParameterParts(typeParameters, script, depth), ...parts] : parts
}

function memberPart(node: TSSignature, script: Script, depth: number): WrittenPart {
  if (node.type === 'TSIndexSignature') {
    const name = codeBetween(script, node.start, node.typeAnnotation.start)
    return part('member', name, node, node.typeAnnotation.typeAnnotation, script, depth)
  }
  const name = 'key' in node ? keyName(node, script) : node.type === 'TSCallSignatureDeclaration' ? '()' : 'new ()'
  const one = part(
    'member',
    name,
    node,
    'params' in node ? undefined : node.typeAnnotation?.typeAnnotation,
    script,
    depth,
  )
  if ('params' in node) {
    one.type = codeBetween(script, 'key' in node ? node.key.end : node.start, node.end).replace(/^[\]?]+|\s*[;,]$/g, '')
    one.parts = depth < MOST_DEPTH ? partsOfCall(node, script, depth + 1) : []
  }
  if ('optional' in node && node.optional) one.optional = true
  return one
}

/** A comment on a member of a union stands before the member, or before the bar in front of it. */
function variantParts(types: Node[], union: Span, script: Script, depth: number): WrittenPart[] {
  return types.map((type, index) => {
    const from = types[index - 1]?.end ?? union.start
    const gap = script.text
      .slice(from, type.start)
      .replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, (comment) => ' '.repeat(comment.length))
    const one = part('variant', '', type, type, script, depth)
    if (gap.includes('|')) one.commentOffsets.push(from + gap.indexOf('|'))
    return one
  })
}

function elementPart(node: Node, index: number, script: Script, depth: number): WrittenPart {
  const inner = node.type === 'TSRestType' || node.type === 'TSOptionalType' ? node.typeAnnotation : node
  const isNamed = inner.type === 'TSNamedTupleMember'
  const one = part(
    'element',
    isNamed ? inner.label.name : String(index),
    node,
    isNamed ? inner.elementType : inner,
    script,
    depth,
  )
  if (node.type === 'TSOptionalType' || (isNamed && inner.optional)) one.optional = true
  if (node.type === 'TSRestType') one.rest = true
  return one
}

/** The members of the object, tuple, union and function types in a type, however they are wrapped. */
export function partsOfType(type: Node, script: Script, depth = 0): WrittenPart[] {
  if (depth > MOST_DEPTH) return []
  switch (type.type) {
    case 'TSTypeLiteral':
      return type.members.map((member) => memberPart(member, script, depth))
    case 'TSFunctionType':
    case 'TSConstructorType':
      return partsOfCall(type, script, depth)
    case 'TSUnionType':
      return variantParts(type.types, type, script, depth)
    case 'TSTupleType':
      return type.elementTypes.map((element, index) => elementPart(element, index, script, depth))
    default:
      return type.type.endsWith('Keyword')
        ? []
        : childrenOf(type).flatMap((child) => partsOfType(child, script, depth + 0.25))
  }
}

/** The elements of an array that is written out, as in `['red', 'green']`. */
export function partsOfArray(elements: (Node | null)[], script: Script): WrittenPart[] {
  return elements.flatMap((node) =>
    node ? { ...part('variant', '', node, undefined, script, 0), type: codeOf(node, script) } : [],
  )
}
