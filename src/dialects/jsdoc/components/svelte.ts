import type { Node } from 'oxc-parser'
import { dottedName, exportName, unwrap } from '../../../source/script/names'
import { innerOf } from '../../../source/script/nodes'
import { type DocComment, splitType, type Tag } from '../comment'
import { tagMember, tagShape } from './jsdoc-types'
import { type Component, type Member, membersShape, type SourceTree } from './shape'
import {
  annotationOf,
  boundBy,
  calleeOf,
  codeOf,
  commentOn,
  literalType,
  memberAt,
  nodesIn,
  stringIn,
  typeArgumentsOf,
  typeTagIn,
} from './syntax'
import { parametersText, typeShape } from './type-shape'

/** A top-level name. An exported `let` is a prop; a constant or a function is offered to the parent. */
interface Local {
  part: 'props' | 'exposed'
  member: Member
}

function localsIn(file: SourceTree, statement: Node): Local[] {
  const node = innerOf(statement)
  if (node.type === 'FunctionDeclaration' && node.id) {
    const member = memberAt(file, statement, node.id.name, { type: parametersText(file, node.params) })
    return [{ part: 'exposed', member }]
  }
  if (node.type !== 'VariableDeclaration') return []
  return node.declarations.flatMap((declarator, index): Local[] => {
    const { id, init } = declarator
    if (id.type !== 'Identifier') return []
    const type = annotationOf(id)
    const member = memberAt(file, index === 0 ? statement : declarator, id.name, {
      type: type ? codeOf(file, type) : literalType(init),
      required: !init,
      default: init && node.kind !== 'const' ? codeOf(file, init) : undefined,
    })
    return [{ part: node.kind === 'const' ? 'exposed' : 'props', member }]
  })
}

function readExports(file: SourceTree, body: Node[], component: Component): void {
  const locals = new Map(body.flatMap((one) => localsIn(file, one)).map((local) => [local.member.name, local]))
  for (const statement of body) {
    if (statement.type !== 'ExportNamedDeclaration') continue
    const renamed = statement.specifiers.flatMap((specifier) => {
      const local = locals.get(exportName(specifier.local))
      if (!local) return []
      const comment = commentOn(file, specifier, statement) ?? local.member.comment
      return { ...local, member: { ...local.member, name: exportName(specifier.exported), comment } }
    })
    for (const { part, member } of [...localsIn(file, statement), ...renamed])
      component[part].push(membersShape([member]))
  }
}

/** Reads `$props()`, and the events of `createEventDispatcher()`: those in its type, and those that the script sends. */
function readCalls(file: SourceTree, body: Node[], component: Component): void {
  const dispatchers = new Set<string>()
  for (const statement of body) {
    for (const { id, init } of statement.type === 'VariableDeclaration' ? statement.declarations : []) {
      if (!init) continue
      const call = unwrap(init)
      const type =
        annotationOf(id) ??
        typeArgumentsOf(call)[0] ??
        (init.type === 'TSAsExpression' ? init.typeAnnotation : undefined)
      if (calleeOf(call) === '$props') {
        const tag = typeTagIn(commentOn(file, statement))
        if (type || tag) component.props.push(type ? typeShape(file, type) : tagShape(file, tag, file.lineAt(id.start)))
        component.bound = boundBy(file, id)
      } else if (calleeOf(call) === 'createEventDispatcher' && id.type === 'Identifier') {
        dispatchers.add(id.name)
        for (const events of typeArgumentsOf(call)) component.events.push(typeShape(file, events))
      }
    }
  }
  const sent: Member[] = []
  for (const statement of dispatchers.size > 0 ? body : []) {
    for (const node of nodesIn(statement)) {
      const isSent = node.type === 'CallExpression' && dispatchers.has(dottedName(node.callee) ?? '')
      const name = isSent ? stringIn(node.arguments[0]) : undefined
      if (name) sent.push(memberAt(file, node, name))
    }
  }
  component.events.unshift(membersShape(sent))
  component.dispatchers = dispatchers
}

/** Reads the tags by which a component in JavaScript declares what its code cannot: `@event`, `@slot` and `@restProps`. */
function readTag(file: SourceTree, tag: Tag, component: Component): void {
  if (tag.name === 'event') component.events.push(membersShape([tagMember(file, tag)]))
  else if (tag.name === 'slot') {
    const member = tagMember(file, tag)
    component.slots.push(membersShape([{ ...member, name: member.name || 'default', required: false }]))
  } else if (tag.name === 'restprops') {
    for (const element of splitType(tag.text).type?.split('|') ?? [])
      component.props.push({ kind: 'unlisted', text: element.trim(), isElement: /^[a-z]/.test(element.trim()) })
  }
}

const DECLARING_TYPES = { $$Props: 'props', $$Events: 'events', $$Slots: 'slots' } as const

/** Adds what a component's instance script declares. `comments` are the file's JSDoc blocks. */
export function readSvelte(file: SourceTree, body: Node[], comments: DocComment[], component: Component): void {
  readExports(file, body, component)
  readCalls(file, body, component)
  for (const comment of comments) for (const tag of comment) readTag(file, tag, component)
  const types = new Set(body.map(innerOf).map((node) => ('id' in node && node.id ? dottedName(node.id) : undefined)))
  for (const [name, part] of Object.entries(DECLARING_TYPES))
    if (types.has(name)) component[part].unshift({ kind: 'type', name, args: [], text: name })
}
