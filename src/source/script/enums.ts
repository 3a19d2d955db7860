import type { Node, TSEnumDeclaration } from 'oxc-parser'
import { type Declaration, declaration, type ValueContext } from './declaration'
import { dottedName } from './names'
import { shortValue } from './values'

const UNARY: Partial<Record<string, (a: number) => number>> = { '-': (a) => -a, '+': (a) => a, '~': (a) => ~a }

const BINARY: Partial<Record<string, (a: number, b: number) => number>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '**': (a, b) => a ** b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '>>>': (a, b) => a >>> b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
}

const MOST_OPERATORS = 100

/** The number that a constant expression gives. `known` has the earlier members, by the names that they go by. */
function numberOf(node: Node, known: ReadonlyMap<string, number | undefined>, depth = 0): number | undefined {
  if (depth > MOST_OPERATORS) return undefined
  if (node.type === 'Literal') return typeof node.value === 'number' ? node.value : undefined
  if (node.type === 'UnaryExpression') {
    const value = numberOf(node.argument, known, depth + 1)
    return value === undefined ? undefined : UNARY[node.operator]?.(value)
  }
  if (node.type !== 'BinaryExpression') return known.get(dottedName(node) ?? '')
  const [left, right] = [numberOf(node.left, known, depth + 1), numberOf(node.right, known, depth + 1)]
  return left === undefined || right === undefined ? undefined : BINARY[node.operator]?.(left, right)
}

/** The members of an enum. One without a value counts on from the one before it. */
export function enumMembers(node: TSEnumDeclaration, { script, isAmbient }: ValueContext): Declaration[] {
  // An ambient enum only describes an object, whose values may be any. A `const enum` has no such object.
  const counts = node.const || !(isAmbient || node.declare)
  const known = new Map<string, number | undefined>()
  let next: number | undefined = 0
  return node.body.members.map((member) => {
    const { id, initializer } = member
    const name = id.type === 'Identifier' ? id.name : script.text.slice(id.start + 1, id.end - 1)
    const number = initializer ? numberOf(initializer, known) : counts ? next : undefined
    known.set(name, number).set(`${node.id.name}.${name}`, number)
    next = number === undefined ? undefined : number + 1
    return declaration('property', name, member, {
      value: initializer ? shortValue(initializer, script) : number?.toString(),
    })
  })
}
