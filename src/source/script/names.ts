import type { Node } from 'oxc-parser'

/** The expression inside `as`, `satisfies`, `!` and `Object.freeze()`. */
export function unwrap(node: Node): Node {
  let inner = node
  for (;;) {
    if (/^TS(?:As|Satisfies|NonNull)Expression$|^TSTypeAssertion$/.test(inner.type) && 'expression' in inner)
      inner = inner.expression as Node
    else if (
      inner.type === 'CallExpression' &&
      /^Object\.(?:freeze|seal)$/.test(dottedName(inner.callee) ?? '') &&
      inner.arguments[0]
    )
      inner = inner.arguments[0]
    else return inner
  }
}

/** `a.b.c`, for an expression that is no more than that. */
export function dottedName(node: Node): string | undefined {
  const names: string[] = []
  let outer = node
  for (
    ;
    outer.type === 'MemberExpression' || outer.type === 'TSQualifiedName';
    outer = 'object' in outer ? outer.object : outer.left
  ) {
    const key = 'object' in outer ? outer.property : outer.right
    if (key.type === 'Literal') names.push(String(key.value))
    else if (key.type === 'Identifier' && !('computed' in outer && outer.computed)) names.push(key.name)
    else return undefined
  }
  if (outer.type !== 'Identifier' && outer.type !== 'ThisExpression') return undefined
  return [outer.type === 'Identifier' ? outer.name : 'this', ...names.reverse()].join('.')
}

/** The name in an import, an export or a key, which may be written as a string. */
export function exportName(node: Node): string {
  return node.type === 'Literal' ? String(node.value) : (dottedName(node) ?? '')
}

/** The specifier in `require('./a')`, for an expression that is no more than that. */
export function requiredSpecifier(node: Node | null | undefined): string | undefined {
  const argument =
    node?.type === 'CallExpression' && dottedName(node.callee) === 'require' ? node.arguments[0] : undefined
  return argument?.type === 'Literal' ? String(argument.value) : undefined
}

/** The value in a descriptor of `Object.defineProperty`: its `value`, or what its getter returns. */
export function describedValue(descriptor: Node | undefined): Node | undefined {
  for (const property of descriptor?.type === 'ObjectExpression' ? descriptor.properties : []) {
    if (property.type !== 'Property') continue
    const { key, value } = property
    if (exportName(key) === 'value') return value
    const body = exportName(key) === 'get' && 'params' in value ? value.body : undefined
    const last = body?.type === 'BlockStatement' ? body.body.at(-1) : body
    if (last) return last.type === 'ReturnStatement' ? (last.argument ?? undefined) : last
  }
  return undefined
}
