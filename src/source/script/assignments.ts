import type { Node } from 'oxc-parser'
import { type Declaration, declaration, type ValueContext } from './declaration'
import { describedValue, dottedName, exportName } from './names'
import { finalValue } from './statements'
import { describeValue, objectMembers } from './values'

/** What the assignments of a list of statements act on. */
export interface Assignee {
  context: ValueContext
  /** The declaration that a dotted name starts with, and the rest of that name. */
  rootOf(target: string): { root: Declaration | undefined; path: string[] }
  /** Takes a declaration that belongs to none of the file's own. */
  add(declared: Declaration): void
  /** Takes an assignment to `module.exports`, or to one of its names. */
  export(name: string | undefined, statement: Node, value: Node | undefined): void
  /** Takes an object or a module whose names are all copied to `module.exports`. */
  exportAll(statement: Node, value: Node): void
  /** Takes an assignment to the global object. */
  exportGlobal(name: string, statement: Node, value: Node): void
  /** The names of the global object. */
  globals: ReadonlySet<string>
}

export const EXPORTS = /^(?:module\.)?exports$/

/** Gives members to what `target` names: to its instances for `A.prototype`, else to itself. */
function addMembers(to: Assignee, target: string, members: Declaration[]): void {
  const { root, path } = to.rootOf(target)
  const isInstance = path.at(-1) === 'prototype'
  let owner = root
  for (const step of isInstance ? path.slice(0, -1) : path) owner = owner?.members.findLast(({ name }) => name === step)
  if (!owner) {
    // A prototype that belongs to another file is public all the same. Any other object is public only in a script.
    const name = target.replace(/\.prototype$/, '')
    for (const member of members) to.add({ ...member, owner: name, needsComment: true, isOfScript: !isInstance })
    return
  }
  if (isInstance && owner.kind === 'function') owner.kind = 'class'
  const isStatic = !isInstance && owner.kind === 'class'
  for (const member of members)
    owner.members.push({
      ...member,
      needsComment: true,
      ...(isStatic && { static: true, keyword: `static ${member.keyword}` }),
    })
}

export function readAssignment(to: Assignee, statement: Node, target: string, value: Node | undefined): void {
  const dot = target.lastIndexOf('.')
  const [owner, name] = [target.slice(0, Math.max(0, dot)), target.slice(dot + 1)]
  const described = (isMember: boolean): Declaration => describeValue(name, statement, value, isMember, to.context)
  if (target === 'module.exports') to.export(undefined, statement, value)
  else if (name === 'prototype')
    addMembers(to, target, value?.type === 'ObjectExpression' ? objectMembers(value, to.context) : [])
  else if (EXPORTS.test(owner)) to.export(name, statement, value)
  else if (to.globals.has(owner) && value) to.exportGlobal(name, statement, value)
  else if (owner) addMembers(to, owner, [described(true)])
  else if (name && !to.rootOf(name).root) to.add({ ...described(false), needsComment: true, isOfScript: true })
}

function readCall(to: Assignee, statement: Node, call: Extract<Node, { type: 'CallExpression' }>): void {
  const [first, second, third] = call.arguments
  const [callee, target] = [dottedName(call.callee) ?? '', (first && dottedName(first)) ?? '']
  if (callee === 'Object.defineProperty' && second?.type === 'Literal') {
    const name = String(second.value)
    if (EXPORTS.test(target)) to.export(name, statement, describedValue(third))
    else addMembers(to, target, [declaration('property', name, statement)])
  } else if (callee === 'Object.assign' && EXPORTS.test(target)) {
    for (const source of call.arguments.slice(1)) to.exportAll(statement, source)
  } else if (callee.endsWith('__exportStar') && first && second && EXPORTS.test(dottedName(second) ?? '')) {
    to.exportAll(statement, first)
  } else if (/^Object\.(?:assign|defineProperties)$/.test(callee) && second?.type === 'ObjectExpression') {
    if (!EXPORTS.test(target)) addMembers(to, target, objectMembers(second, to.context))
    else
      for (const one of second.properties)
        if (one.type === 'Property' && !one.computed) to.export(exportName(one.key), one, describedValue(one.value))
  } else if (/^(?:define[A-Z]|withDefaults$)/.test(callee)) {
    // The macros of a Vue component declare its props and events.
    to.add({ ...describeValue(callee, statement, call, false, to.context), value: undefined, needsComment: true })
  }
}

/** Reads a statement that assigns to a name, or that adds members through `Object.assign` and the like. */
export function readExpression(to: Assignee, statement: Node, expression: Node): void {
  const value = finalValue(expression) ?? undefined
  for (let link = expression; link.type === 'AssignmentExpression'; link = link.right)
    readAssignment(to, statement, dottedName(link.left) ?? '', value)
  // A name that stands alone declares a member for its comment's sake, as in `A.prototype.size`.
  if (expression.type === 'MemberExpression') readAssignment(to, statement, dottedName(expression) ?? '', undefined)
  if (expression.type === 'CallExpression') readCall(to, statement, expression)
}
