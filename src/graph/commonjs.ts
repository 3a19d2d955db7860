import type { Node } from 'oxc-parser'
import { describedValue, dottedName, exportName, requiredSpecifier, unwrap } from '../source/script/names'
import { finalValue } from '../source/script/statements'
import { type Binding, type ModuleRecord, memberOf } from './record'

const EXPORTS = /^(?:module\.)?exports$/
const ONE_EXPORT = /^(?:module\.)?exports\.([^.]+)$/

/** The helpers that compilers wrap around `require` to make it act as `import`. */
const INTEROP = /(?:^|\.)(?:__import(?:Star|Default)|_interopRequire(?:Wildcard|Default)|__toESM)$/

/** What `require('./a')` or `require('./a').b` gives, for an expression that is no more than that. */
export function requiredBy(node: Node | null | undefined): Binding | undefined {
  let value = node && unwrap(node)
  let member = ''
  for (; value?.type === 'MemberExpression' && !value.computed; value = value.object)
    member = exportName(value.property) + (member && `.${member}`)
  if (value?.type === 'CallExpression' && INTEROP.test(dottedName(value.callee) ?? '')) value = value.arguments[0]
  const from = requiredSpecifier(value)
  return from === undefined ? undefined : memberOf({ from, imported: '*', isType: false }, member)
}

function bind(record: ModuleRecord, pattern: Node, binding: Binding): void {
  if (pattern.type === 'Identifier') record.imports.set(pattern.name, binding)
  else if (pattern.type === 'AssignmentPattern') bind(record, pattern.left, binding)
  for (const property of pattern.type === 'ObjectPattern' ? pattern.properties : []) {
    if (property.type === 'Property' && !property.computed)
      bind(record, property.value, memberOf(binding, exportName(property.key)))
  }
}

/**
 * Adds the `require` calls and the CommonJS exports of one top-level statement to a record. Returns the exported names
 * that the statement itself declares, as in `exports.add = (a, b) => a + b`.
 */
export function readCommonJs(record: ModuleRecord, statement: Node): string[] {
  const declared: string[] = []

  function exportValue(name: string, value: Node | undefined): void {
    // Compilers start a module with `exports.a = void 0`, and assign the real value later.
    if (name === '__esModule' || value?.type === 'UnaryExpression') return
    const target = value && (requiredBy(value) ?? dottedName(unwrap(value)))
    // The prefix keeps the name apart from a variable or an import of the same name.
    if (!target) declared.push(`exports:${name}`)
    record.exports.set(name, target ?? `exports:${name}`)
  }

  function exportAll(value: Node): void {
    const module = requiredBy(value) ?? record.imports.get(dottedName(value) ?? '')
    if (module?.imported === '*') record.stars.push(module)
    for (const property of value.type === 'ObjectExpression' ? value.properties : []) {
      if (property.type !== 'Property') exportAll(property.argument)
      else if (!property.computed) exportValue(exportName(property.key), property.value)
    }
  }

  function assign(target: string, value: Node): void {
    const name = ONE_EXPORT.exec(target)?.[1]
    if (name) exportValue(name, value)
    if (target !== 'module.exports') return
    exportAll(unwrap(value))
    record.isModule = true
    record.isAssigned = unwrap(value).type !== 'ObjectExpression'
    if (record.isAssigned) exportValue('default', value)
  }

  function assignChain(chain: Node | null | undefined, value: Node | null | undefined): void {
    for (let link = chain; value && link?.type === 'AssignmentExpression'; link = link.right)
      assign(dottedName(link.left) ?? '', value)
  }

  function call(callee: string, [first, second, ...rest]: Node[]): void {
    const isExports = (node: Node | undefined): boolean => EXPORTS.test((node && dottedName(node)) ?? '')
    if (callee === 'require' && first?.type === 'Literal') record.loads.push(String(first.value))
    else if (callee.endsWith('__exportStar') && first && isExports(second)) exportAll(first)
    else if (!isExports(first) || !second) return
    else if (callee === 'Object.assign') for (const source of [second, ...rest]) exportAll(source)
    else if (callee === 'Object.defineProperty' && second.type === 'Literal')
      exportValue(String(second.value), describedValue(rest[0]))
  }

  if (statement.type === 'TSExportAssignment') assign('module.exports', statement.expression)
  for (const { id, init } of statement.type === 'VariableDeclaration' ? statement.declarations : []) {
    const binding = requiredBy(init)
    if (binding) bind(record, id, binding)
    else assignChain(init, id)
  }
  const expression = statement.type === 'ExpressionStatement' ? statement.expression : undefined
  if (expression?.type === 'CallExpression') call(dottedName(expression.callee) ?? '', expression.arguments)
  else assignChain(expression, finalValue(expression))
  return declared
}
