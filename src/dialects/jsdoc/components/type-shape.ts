import type { Node } from 'oxc-parser'
import { dottedName } from '../../../source/script/names'
import {
  type Argument,
  type Member,
  membersShape,
  type NamedShape,
  NOTHING,
  type Shape,
  type SourceTree,
} from './shape'
import { annotationOf, codeOf, keyOf, memberAt, stringIn, typeArgumentsOf } from './syntax'

/** Some parameters in their brackets. */
export function parametersText(file: SourceTree, parameters: Node[]): string {
  return `(${parameters.map((one) => codeOf(file, one)).join(', ')})`
}

/** The events of a call signature such as `(event: 'open' | 'close', id: number): void`. */
function eventsOf(file: SourceTree, node: Node, [first, ...rest]: Node[]): Member[] {
  const type = first && annotationOf(first)
  return (type?.type === 'TSUnionType' ? type.types : [type]).flatMap((one) => {
    const name = one?.type === 'TSLiteralType' ? stringIn(one.literal) : undefined
    return name ? memberAt(file, node, name, { type: rest.length > 0 ? parametersText(file, rest) : undefined }) : []
  })
}

function membersOf(file: SourceTree, node: Node): Member[] {
  if (node.type === 'TSCallSignatureDeclaration') return eventsOf(file, node, node.params)
  const name = keyOf(node)
  if (!name || (node.type !== 'TSPropertySignature' && node.type !== 'TSMethodSignature')) return []
  const required = !node.optional
  if (node.type === 'TSMethodSignature') {
    const result = node.returnType ? codeOf(file, node.returnType.typeAnnotation) : 'void'
    return [memberAt(file, node, name, { required, type: `${parametersText(file, node.params)} => ${result}` })]
  }
  const type = annotationOf(node)
  return [
    memberAt(file, node, name, { required, type: type && codeOf(file, type), shape: type && typeShape(file, type) }),
  ]
}

const argumentOf = (file: SourceTree, node: Node): Argument => ({
  shape: typeShape(file, node),
  text: codeOf(file, node),
})

function reference(file: SourceTree, node: Node, name: string | undefined): Shape {
  const text = codeOf(file, node)
  if (!name) return { kind: 'unlisted', text }
  return { kind: 'type', name, args: typeArgumentsOf(node).map((one) => argumentOf(file, one)), text }
}

const IS_EMPTY = /^TS(?:Never|Undefined|Null|Unknown|Any|Object|Void)Keyword$/

/** Reads a type as a set of members. */
export function typeShape(file: SourceTree, node: Node): Shape {
  const shapesOf = (nodes: Node[]): Shape[] =>
    nodes.filter((one) => !IS_EMPTY.test(one.type)).map((one) => typeShape(file, one))
  switch (node.type) {
    case 'TSTypeLiteral':
      return membersShape(node.members.flatMap((one) => membersOf(file, one)))
    case 'TSInterfaceDeclaration': {
      const own = membersShape(node.body.body.flatMap((one) => membersOf(file, one)))
      return { kind: 'override', parts: [...shapesOf(node.extends), own] }
    }
    case 'TSFunctionType':
      return membersShape(eventsOf(file, node, node.params))
    case 'TSIntersectionType':
      return { kind: 'intersection', parts: shapesOf(node.types) }
    case 'TSUnionType':
      return { kind: 'union', parts: shapesOf(node.types) }
    case 'TSConditionalType':
      return { kind: 'union', parts: shapesOf([node.trueType, node.falseType]) }
    case 'TSTypeReference':
      return reference(file, node, dottedName(node.typeName))
    case 'TSInterfaceHeritage':
      return reference(file, node, dottedName(node.expression))
    case 'TSImportType':
      return reference(file, node, /^import\([^()]+\)\.[\w$.]+/.exec(codeOf(file, node))?.[0])
    case 'TSTypeQuery':
      return { kind: 'value', name: codeOf(file, node.exprName) }
    case 'TSLiteralType':
      return { kind: 'key', name: stringIn(node.literal) ?? codeOf(file, node) }
    case 'TSTypeOperator': {
      const of = typeShape(file, node.typeAnnotation)
      return node.operator === 'keyof' ? { kind: 'keyof', of } : of
    }
    case 'TSIndexedAccessType': {
      const [of, key] = [typeShape(file, node.objectType), typeShape(file, node.indexType)]
      return { kind: 'index', of, key, text: codeOf(file, node) }
    }
    case 'TSMappedType': {
      const value = node.typeAnnotation
      if (node.nameType || !value) return { kind: 'unlisted', text: codeOf(file, node) }
      if (value.type === 'TSNeverKeyword') return NOTHING
      const keys = typeShape(file, node.constraint)
      const source = value.type === 'TSIndexedAccessType' ? typeShape(file, value.objectType) : undefined
      return {
        kind: 'mapped',
        keys,
        from: source ?? (keys.kind === 'keyof' ? keys.of : undefined),
        required: node.optional ? node.optional === '-' : undefined,
        template: { ...memberAt(file, node, '', { type: codeOf(file, value), required: true }), comment: undefined },
      }
    }
    default:
      return IS_EMPTY.test(node.type) ? NOTHING : { kind: 'unlisted', text: codeOf(file, node) }
  }
}

/** The type parameters of a declaration. One without a default stands for its constraint. */
export function typeParametersOf(file: SourceTree, node: Node): NamedShape['parameters'] {
  return (('typeParameters' in node && node.typeParameters?.params) || []).map(
    ({ name, default: given, constraint }) => {
      const fallback = given ?? constraint
      // The user of a generic component chooses its type arguments, so its rows keep the parameter's name.
      const text = given && /^TS(?:Interface|TypeAlias)Declaration$/.test(node.type) ? codeOf(file, given) : name.name
      return { name: name.name, default: fallback ? { shape: typeShape(file, fallback), text } : undefined }
    },
  )
}
