import type { Class, Node } from 'oxc-parser'
import { dottedName, unwrap } from '../../../source/script/names'
import type { DocComment } from '../comment'
import { memberOfThis, readFields, staticIn } from './element-fields'
import { speaksOfElement, taggedMembers } from './element-tags'
import type { ElementClass, Member, SourceTree } from './shape'
import { codeOf, memberAt, nodesIn, stringIn, typeArgumentsOf } from './syntax'

/** The names in `A(B(Base))`, the innermost first. */
export function basesIn(node: Node | null | undefined): string[] {
  const inner = node && unwrap(node)
  if (inner?.type === 'CallExpression') return [...inner.arguments.flatMap(basesIn), ...basesIn(inner.callee)]
  const name = inner && dottedName(inner)
  return name ? [name] : []
}

/** A string, also as a template without holes. */
const textIn = (node: Node | null | undefined): string | undefined =>
  node?.type === 'TemplateLiteral' && node.expressions.length === 0 ? node.quasis[0]?.value.raw : stringIn(node)

/** The names that base classes commonly give their shorthand for `dispatchEvent`. */
const SENDER = /^[_$]?(?:emit|fire|dispatch)(?:Custom)?(?:Event)?$/

/** The events that a class sends from itself under a literal name. */
function dispatchedEvents(file: SourceTree, node: Class): Member[] {
  const variables = new Map<string, Node>()
  const events: Member[] = []
  for (const one of nodesIn(node.body)) {
    if (one.type === 'VariableDeclarator' && one.id.type === 'Identifier' && one.init)
      variables.set(one.id.name, one.init)
    if (one.type !== 'CallExpression' || !SENDER.test(memberOfThis(one.callee) ?? '')) continue
    const [given] = one.arguments
    const event = given?.type === 'Identifier' ? variables.get(given.name) : given
    const isMade = event?.type === 'NewExpression'
    const name = textIn(isMade ? event.arguments[0] : given)
    const detail = isMade ? typeArgumentsOf(event).map((type) => codeOf(file, type)) : []
    const type = isMade ? codeOf(file, event.callee) + (detail.length > 0 ? `<${detail.join(', ')}>` : '') : undefined
    if (name) events.push(memberAt(file, one, name, { type }))
  }
  return events
}

/** The literal names in `observedAttributes`, also in `[...super.observedAttributes, 'a']` and after `concat`. */
function observedAttributes(file: SourceTree, list: Node | undefined): Member[] {
  return (list ? [...nodesIn(list)] : [])
    .flatMap((one) => (one.type === 'ArrayExpression' ? one.elements : []))
    .flatMap((one) => {
      const name = textIn(one)
      return one && name ? memberAt(file, one, name) : []
    })
}

/** A name that only stands for other classes, as in `const Base = Mixin(LitElement)`. */
export function classAlias(bases: string[], line: number): ElementClass {
  const lists = { fields: [], attributes: [], events: [], slots: [], cssParts: [], cssProperties: [], cssStates: [] }
  return { isClass: false, isAbstract: false, isElement: false, bases, assigned: new Map(), line, ...lists }
}

/** Reads all that a class would offer as a custom element. `constants` are the values of the file's top level. */
export function elementClass(
  file: SourceTree,
  node: Class,
  comment: DocComment | undefined,
  constants: ReadonlyMap<string, Node>,
): ElementClass {
  const { fields, assigned } = readFields(file, node)
  const observed = staticIn(node, 'observedAttributes')
  const list = (observed?.type === 'Identifier' && constants.get(observed.name)) || observed
  const isLit = fields.some(({ attribute }) => attribute !== undefined) && /['"]@?lit(?:-element)?['"/]/.test(file.text)
  const tagged = (part: Parameters<typeof taggedMembers>[2]): Member[] => taggedMembers(file, comment, part)
  return {
    isClass: true,
    isAbstract: Boolean(node.abstract),
    isElement: isLit || observed !== undefined || speaksOfElement(comment),
    bases: basesIn(node.superClass),
    fields: [...fields, ...tagged('props').map((member) => ({ ...member, isOffered: true }))],
    assigned,
    attributes: [...observedAttributes(file, list), ...tagged('attributes')],
    events: [...dispatchedEvents(file, node), ...tagged('events')],
    slots: tagged('slots'),
    cssParts: tagged('cssParts'),
    cssProperties: tagged('cssProperties'),
    cssStates: tagged('cssStates'),
    comment,
    line: file.lineAt(node.start),
  }
}
