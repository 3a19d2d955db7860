import type { Node } from 'oxc-parser'
import { type Binding, memberOf, splitName } from './binding'
import { dottedName, exportName, requiredSpecifier, unwrap } from './names'
import { innerOf } from './nodes'

/** What some statements take from other files. */
export interface Imports {
  /** By the name that the script uses. */
  imports: Map<string, Binding>
  /** The specifiers that are loaded without taking a name, as in `import './a.css'`. */
  loads: string[]
}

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
  return from === undefined ? undefined : memberOf({ from, imported: '*', isType: false, isRequired: true }, member)
}

function bind(found: Imports, pattern: Node, binding: Binding): void {
  if (pattern.type === 'Identifier') found.imports.set(pattern.name, binding)
  else if (pattern.type === 'AssignmentPattern') bind(found, pattern.left, binding)
  for (const property of pattern.type === 'ObjectPattern' ? pattern.properties : []) {
    if (property.type === 'Property' && !property.computed)
      bind(found, property.value, memberOf(binding, exportName(property.key)))
  }
}

function readStatement(found: Imports, node: Node): void {
  switch (node.type) {
    case 'ImportDeclaration':
      if (node.specifiers.length === 0 && node.importKind !== 'type') found.loads.push(node.source.value)
      for (const specifier of node.specifiers) {
        const isNamed = specifier.type === 'ImportSpecifier'
        const whole = specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*'
        found.imports.set(specifier.local.name, {
          from: node.source.value,
          imported: isNamed ? exportName(specifier.imported) : whole,
          isType: node.importKind === 'type' || (isNamed && specifier.importKind === 'type'),
        })
      }
      break
    // As in `import a = require('./a')` and `import a = b.c`.
    case 'TSImportEqualsDeclaration': {
      const { id, moduleReference: reference } = node
      const [head, rest] = splitName(dottedName(reference) ?? '')
      const base =
        reference.type === 'TSExternalModuleReference'
          ? { from: reference.expression.value, imported: '*', isType: node.importKind === 'type', isRequired: true }
          : found.imports.get(head)
      if (base) found.imports.set(id.name, memberOf({ ...base }, rest))
      break
    }
    case 'VariableDeclaration':
      for (const { id, init } of node.declarations) {
        const binding = requiredBy(init)
        if (binding) bind(found, id, binding)
      }
      break
    case 'ExpressionStatement': {
      const from = requiredSpecifier(node.expression)
      if (from !== undefined) found.loads.push(from)
    }
  }
}

/** Reads what some statements take from other files, by `import` or by `require`. */
export function readImports(statements: Node[]): Imports {
  const found: Imports = { imports: new Map(), loads: [] }
  for (const statement of statements) readStatement(found, innerOf(statement))
  return found
}
