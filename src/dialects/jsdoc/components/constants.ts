import type { Node } from 'oxc-parser'
import { dottedName, unwrap } from '../../../source/script/names'
import { innerOf } from '../../../source/script/nodes'
import { isHidden } from '../comment'
import type { SourceTree } from './shape'
import { codeOf, commentOn, keyOf } from './syntax'

/** A longer value says less than its name does. */
const MOST_LENGTH = 60
const MOST_DEPTH = 4
/** An object with more keys is data, and holds no defaults. */
const MOST_KEYS = 200

/** Whether a value is written out, as opposed to computed. */
function isPlain(value: Node | null): boolean {
  const node = value && unwrap(value)
  if (node?.type === 'UnaryExpression') return isPlain(node.argument)
  if (node?.type === 'BinaryExpression') return isPlain(node.left) && isPlain(node.right)
  if (node?.type === 'TemplateLiteral') return node.expressions.length === 0
  if (node?.type === 'ArrayExpression') return node.elements.every(isPlain)
  if (node?.type === 'ObjectExpression')
    return node.properties.every((one) => one.type === 'Property' && isPlain(one.value))
  return node?.type === 'Literal'
}

/** A file's constants that hold a short value or another name, and their keys as `DEFAULTS.tone`. A hidden one is left out. */
export function constantsIn(file: SourceTree, body: Node[]): Map<string, string> {
  const constants = new Map<string, string>()
  function add(name: string, value: Node, depth: number): void {
    const node = unwrap(value)
    if (node.end - node.start <= MOST_LENGTH && (dottedName(node) || isPlain(node)))
      constants.set(name, codeOf(file, node))
    if (node.type !== 'ObjectExpression' || depth >= MOST_DEPTH || node.properties.length > MOST_KEYS) return
    // A spread may replace the keys before it.
    const known = node.properties.slice(node.properties.findLastIndex(({ type }) => type !== 'Property') + 1)
    for (const one of known) {
      if (one.type !== 'Property' || !keyOf(one)) continue
      if (isHidden(commentOn(file, one))) constants.delete(name)
      else add(`${name}.${keyOf(one)}`, one.value, depth + 1)
    }
  }
  for (const statement of body) {
    const node = innerOf(statement)
    if (node.type !== 'VariableDeclaration' || node.kind !== 'const' || isHidden(commentOn(file, statement))) continue
    for (const { id, init } of node.declarations) if (id.type === 'Identifier' && init) add(id.name, init, 0)
  }
  return constants
}
