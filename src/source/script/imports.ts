import type { Node } from 'oxc-parser'
import type { Import } from '../../model/document'
import { exportName, requiredSpecifier } from './names'

function required(pattern: Node, value: Node | null): Import[] {
  const from = requiredSpecifier(value)
  if (from === undefined) return []
  if (pattern.type === 'Identifier') return [{ local: pattern.name, imported: 'default', from }]
  return (pattern.type === 'ObjectPattern' ? pattern.properties : []).flatMap((property) =>
    property.type === 'Property' && property.value.type === 'Identifier'
      ? { local: property.value.name, imported: exportName(property.key), from }
      : [],
  )
}

/** The names that a statement takes from other files, by `import` or `require`. */
export function importsOf(statement: Node): Import[] {
  if (statement.type === 'VariableDeclaration')
    return statement.declarations.flatMap(({ id, init }) => required(id, init))
  if (statement.type !== 'ImportDeclaration') return []
  return statement.specifiers.map((specifier) => ({
    local: specifier.local.name,
    imported:
      specifier.type === 'ImportSpecifier'
        ? exportName(specifier.imported)
        : specifier.type === 'ImportDefaultSpecifier'
          ? 'default'
          : '*',
    from: statement.source.value,
  }))
}
