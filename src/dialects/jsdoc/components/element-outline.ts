import type { CallExpression, Class, Node, Span } from 'oxc-parser'
import { dottedName, unwrap } from '../../../source/script/names'
import { innerOf } from '../../../source/script/nodes'
import { type DocComment, isHidden, tagIn } from '../comment'
import { basesIn, classAlias, elementClass } from './element-class'
import { memberOfThis, staticValueOf } from './element-fields'
import { tagNamesIn } from './element-tags'
import type { ElementOutline, SourceTree, Spelling } from './shape'
import { annotationOf, calleeOf, codeOf, docBlocksBefore, isFunction, keyOf, nodesIn, stringIn } from './syntax'

interface Reading extends ElementOutline {
  file: SourceTree
  constants: Map<string, Node>
}

const isClass = (node: Node): node is Class => node.type === 'ClassDeclaration' || node.type === 'ClassExpression'

/** A class's comment may stand before its decorators, or after them. */
function commentOnClass(file: SourceTree, node: Class, ...around: Span[]): DocComment | undefined {
  const blocks = [...node.decorators.slice(0, 1), ...around, node]
    .flatMap(({ start }) => docBlocksBefore(file, start))
    .filter((tags) => !['typedef', 'callback', 'file', 'module', 'license'].some((name) => tagIn(tags, name)))
  return blocks.find(isHidden) ?? blocks[0]
}

/** `self` is the class that `this` stands for. */
function nameOf(node: Node, self: string | undefined): string | undefined {
  if (node.type === 'ThisExpression') return self
  const member = memberOfThis(node)
  return member ? self && `${self}.${member}` : dottedName(node)
}

function spellingOf(file: SourceTree, value: Node | undefined, self?: string): Spelling | undefined {
  const node = value && unwrap(value)
  if (node?.type === 'TemplateLiteral')
    return node.quasis.flatMap(({ value }, index) => {
      const hole = node.expressions[index]
      return [value.raw, ...(hole ? (spellingOf(file, hole, self) ?? [{ name: codeOf(file, hole) }]) : [])]
    })
  const [text, name] = [stringIn(node), node && nameOf(node, self)]
  return text !== undefined ? [text] : name ? [{ name }] : undefined
}

function addClass(name: string, node: Class, comment: DocComment | undefined, reading: Reading): void {
  const { file, classes, strings, registrations, constants } = reading
  if (!node.superClass) return
  classes.set(name, elementClass(file, node, comment, constants))
  for (const member of node.body.body) {
    const spelling = spellingOf(file, staticValueOf(member), name)
    if (spelling) strings.set(`${name}.${keyOf(member)}`, spelling)
  }
  for (const { expression } of node.decorators) {
    const isDefining = expression.type === 'CallExpression' && /element$/i.test(calleeOf(expression))
    const tag = isDefining && spellingOf(file, expression.arguments[0])
    if (tag) registrations.push({ tag, name, isSure: calleeOf(expression) === 'customElement' })
  }
  for (const tag of tagNamesIn(comment)) registrations.push({ tag: [tag], name, isSure: true })
}

/** A mixin is a function with a class that extends one of its parameters. A call such as `dedupeMixin(…)` may wrap it. */
function addMixin(name: string, value: Node, statement: Node, { file, classes, constants }: Reading): boolean {
  const maker = [value, ...(value.type === 'CallExpression' ? value.arguments : [])].find(isFunction)
  if (!maker?.params.length || !/\bextends\b/.test(file.text.slice(maker.start, maker.end))) return false
  const parameters = maker.params.map((one) => dottedName(one.type === 'AssignmentPattern' ? one.left : one))
  for (const node of nodesIn(maker)) {
    if (!isClass(node) || !basesIn(node.superClass).some((base) => parameters.includes(base))) continue
    const mixed = elementClass(file, node, commentOnClass(file, node, node, statement), constants)
    classes.set(name, { ...mixed, isClass: false, bases: mixed.bases.filter((base) => !parameters.includes(base)) })
    return true
  }
  return false
}

function addValue(name: string, given: Node, statement: Node, reading: Reading): void {
  const { file, classes, strings, constants } = reading
  const value = unwrap(given)
  constants.set(name, value)
  if (isClass(value)) addClass(name, value, commentOnClass(file, value, statement), reading)
  else if (!addMixin(name, value, statement, reading)) {
    const [spelling, bases] = [spellingOf(file, value), basesIn(value)]
    if (spelling) strings.set(name, spelling)
    if (bases.length > 0) classes.set(name, classAlias(bases, file.lineAt(value.start)))
  }
}

/** `TurnDial` for `turn-dial`. */
const classNameFor = (tag: Spelling): string =>
  tag
    .map((piece) => (typeof piece === 'string' ? piece : piece.name))
    .join('-')
    .replace(/(?:^|[^\p{L}\d]+)(.?)/gu, (_, first: string) => first.toUpperCase())

/** Reads `customElements.define('a-b', A)`, a helper that is called like it, and `A.define('a-b')`. */
function addCall(call: CallExpression, statement: Node, self: string | undefined, reading: Reading): void {
  const { file, registrations } = reading
  const { callee } = call
  if (!/define|register/i.test(calleeOf(call))) return
  const isSure = /\bcustomElements\??\.define$/.test(codeOf(file, callee))
  const [first, second] = call.arguments.map(unwrap)
  const tag = spellingOf(file, first, self)
  const target =
    second && second.type !== 'ObjectExpression' ? second : callee.type === 'MemberExpression' && callee.object
  if (!tag || !target) return
  const name = isClass(target) ? (target.id?.name ?? classNameFor(tag)) : nameOf(target, self)
  if (!name) return
  if (isClass(target)) {
    // A class without a body of its own only lets another be registered once more.
    const [base] = target.body.body.length === 0 ? basesIn(target.superClass) : []
    if (base && !/^HTML\w*Element$/.test(base)) return void registrations.push({ tag, name: base, isSure })
    if (!isSure || reading.classes.has(name)) return
    const isStatement = statement.type === 'ExpressionStatement'
    addClass(name, target, commentOnClass(file, target, call, ...(isStatement ? [statement] : [])), reading)
  }
  registrations.push({ tag, name, isSure })
}

function addRegistrations(statement: Node, reading: Reading): void {
  const declared = innerOf(statement)
  const self = isClass(declared) ? (declared.id?.name ?? 'default') : undefined
  for (const node of nodesIn(statement)) {
    if (node.type === 'CallExpression') addCall(node, statement, self, reading)
    if (node.type !== 'TSInterfaceDeclaration' || node.id.name !== 'HTMLElementTagNameMap') continue
    for (const member of node.body.body) {
      const [tag, type] = [keyOf(member), annotationOf(member)]
      const name = type?.type === 'TSTypeReference' && dottedName(type.typeName)
      if (tag && name) reading.registrations.push({ tag: [tag], name, isSure: true })
    }
  }
}

/** Reads the classes and mixins of a file, and the tag names that it gives to classes of any file. */
export function readElements(file: SourceTree, body: Node[]): ElementOutline {
  const outline: ElementOutline = { classes: new Map(), registrations: [], strings: new Map() }
  const reading: Reading = { ...outline, file, constants: new Map() }
  for (const statement of body) {
    const node = innerOf(statement)
    if (node.type === 'VariableDeclaration') {
      for (const { id, init } of node.declarations)
        if (id.type === 'Identifier' && init) addValue(id.name, init, statement, reading)
    } else if (node.type === 'ClassDeclaration' || node.type === 'FunctionDeclaration')
      addValue(node.id?.name ?? 'default', node, statement, reading)
    else if (statement.type === 'ExportDefaultDeclaration') addValue('default', node, statement, reading)
  }
  for (const statement of body)
    if (/define|register|HTMLElementTagNameMap/i.test(file.text.slice(statement.start, statement.end)))
      addRegistrations(statement, reading)
  return outline
}
