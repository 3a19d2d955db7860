import type { Class, Node } from 'oxc-parser'
import { dottedName, unwrap } from '../../../source/script/names'
import { splitNamed, tagIn } from '../comment'
import type { ElementClass, Field, Member, SourceTree } from './shape'
import {
  annotationOf,
  calleeOf,
  codeOf,
  isFunction,
  keyOf,
  literalType,
  memberAt,
  optionIn,
  resultOf,
  stringIn,
} from './syntax'

const CONVERTED_TYPES = new Map(
  Object.entries({ String: 'string', Number: 'number', Boolean: 'boolean', Array: 'unknown[]', Object: 'object' }),
)

const isLiteral = (node: Node | undefined, value: boolean): boolean => node?.type === 'Literal' && node.value === value

/** The type of a first value, also of `-1` and of a template. */
function likelyTypeOf(value: Node | null | undefined): string | undefined {
  if (value?.type === 'TemplateLiteral') return 'string'
  return literalType(value?.type === 'UnaryExpression' && value.operator === '-' ? value.argument : value)
}

/** What Lit's options make of a property, in `@property({ … })` or in `static properties`. */
function reactive(field: Field, options: Node | undefined): Field {
  if (isLiteral(optionIn(options, 'state'), true)) return { ...field, attribute: false }
  const [attribute, type] = [optionIn(options, 'attribute'), optionIn(options, 'type')]
  // A property such as `_label` is private, but an attribute that is named for it is not.
  const isOffered = field.isOffered || !field.name.startsWith('_')
  return {
    ...field,
    isOffered,
    likelyType: field.likelyType ?? CONVERTED_TYPES.get((type && dottedName(type)) ?? ''),
    attribute: isLiteral(attribute, false) ? false : (stringIn(attribute) ?? (isOffered && field.name.toLowerCase())),
    reflects: isLiteral(optionIn(options, 'reflect'), true),
  }
}

function fieldAt(file: SourceTree, node: Node, name: string, more?: Partial<Member>): Field {
  const member = memberAt(file, node, name, more)
  return { ...member, isOffered: !name.startsWith('_') && Boolean(member.comment?.some(({ text }) => text)) }
}

/** `@attr` on a property names its attribute. Without a name, the attribute has the property's. */
function withTaggedAttribute(field: Field): Field {
  const tag = tagIn(field.comment, 'attr') ?? tagIn(field.comment, 'attribute')
  if (!tag) return field
  const attribute = /^[\w:-]*\w$/.exec(splitNamed(tag.text).name)?.[0] ?? (field.attribute || field.name.toLowerCase())
  return { ...field, attribute, isOffered: true, comment: field.comment?.filter((one) => one !== tag) }
}

function declaredField(file: SourceTree, node: Class['body']['body'][number]): Field | undefined {
  if (node.type === 'StaticBlock' || node.type === 'TSIndexSignature' || node.static) return undefined
  const name = keyOf(node)
  if (!name || node.key.type === 'PrivateIdentifier' || /^pr/.test(node.accessibility ?? '')) return undefined
  const decorator = node.decorators?.map(({ expression }) => expression).find((one) => calleeOf(one) === 'property')
  let field: Field
  if ('kind' in node) {
    if (node.kind !== 'get' && node.kind !== 'set') return undefined
    const [parameter] = node.value.params
    const type = parameter ? annotationOf(parameter) : node.value.returnType?.typeAnnotation
    field = fieldAt(file, node, name, { type: type && codeOf(file, type) })
    field.isOffered ||= node.kind === 'set' && !name.startsWith('_')
  } else {
    const { value } = node
    if (value && isFunction(value) && !decorator) return undefined
    const type = annotationOf(node) ?? (value?.type === 'TSAsExpression' && value.typeAnnotation)
    const written = type ? codeOf(file, type) : undefined
    const initial = value ? unwrap(value) : undefined
    field = fieldAt(file, node, name, {
      type: written === 'const' ? undefined : written,
      default: initial && codeOf(file, initial),
    })
    field.likelyType = likelyTypeOf(initial)
  }
  return decorator?.type === 'CallExpression' ? reactive(field, decorator.arguments[0]) : field
}

/** The value of a static field, or what a static getter returns. */
export function staticValueOf(node: Node): Node | undefined {
  if (!('static' in node) || !node.static) return undefined
  const value =
    node.type === 'PropertyDefinition'
      ? node.value
      : node.type === 'MethodDefinition' && node.kind === 'get' && resultOf(node.value)
  return value ? unwrap(value) : undefined
}

export function staticIn({ body }: Class, name: string): Node | undefined {
  return body.body.flatMap((one) => (keyOf(one) === name && staticValueOf(one)) || [])[0]
}

function staticProperties(file: SourceTree, node: Class): Field[] {
  const object = staticIn(node, 'properties')
  return (object?.type === 'ObjectExpression' ? object.properties : []).flatMap((property) => {
    const name = keyOf(property)
    return name && property.type === 'Property' ? reactive(fieldAt(file, property, name), property.value) : []
  })
}

/** Reads the properties of a class, and the first values that its constructor gives them. */
export function readFields(file: SourceTree, node: Class): Pick<ElementClass, 'fields' | 'assigned'> {
  const fields = [...staticProperties(file, node), ...node.body.body.flatMap((one) => declaredField(file, one) ?? [])]
  const assigned: ElementClass['assigned'] = new Map()
  const creator = node.body.body.find((one) => one.type === 'MethodDefinition' && one.kind === 'constructor')
  for (const statement of (creator?.type === 'MethodDefinition' && creator.value.body?.body) || []) {
    if (statement.type !== 'ExpressionStatement' || statement.expression.type !== 'AssignmentExpression') continue
    const { left, right } = statement.expression
    const name = memberOfThis(left)
    if (!name || isFunction(right) || calleeOf(right) === 'bind') continue
    assigned.set(name, { default: codeOf(file, right), likelyType: likelyTypeOf(right) })
    // JavaScript declares a property, and gives it a type, by a comment on this assignment.
    const field = fieldAt(file, statement, name)
    if (field.comment) fields.push(field)
  }
  return { fields: fields.map(withTaggedAttribute), assigned }
}

/** `a` for `this.a`. */
export function memberOfThis(node: Node): string | undefined {
  const isOwn = node.type === 'MemberExpression' && !node.computed && node.object.type === 'ThisExpression'
  return isOwn && node.property.type === 'Identifier' ? node.property.name : undefined
}
