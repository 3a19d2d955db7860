// A default such as `tone = USUAL_TONE` means nothing to a reader, who cannot see the constant.
import type { Node } from 'oxc-parser'
import { dottedName, unwrap } from '../../../source/script/names'
import { innerOf } from '../../../source/script/nodes'
import { isHidden } from '../comment'
import type { Find } from './evaluate'
import type { Member, SourceTree } from './shape'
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

const isName = (code: string): boolean =>
  /^[\p{L}_$][\p{L}\p{N}_$.]*$/u.test(code) && !/^(?:true|false|null|undefined|NaN|Infinity)$/.test(code)

/** What a default comes to. A name stays unless it leads to a value that is written out. */
async function valueBehind(written: string, path: string, find: Find): Promise<string> {
  let [code, from] = [written, path]
  for (let step = 0; step < MOST_DEPTH && isName(code); step++) {
    const found = await find(from, code)
    const value = found?.outline.constants.get(found.name)
    if (!found || value === undefined) return written
    code = value
    from = found.path
  }
  return isName(code) ? written : code
}

/** Some members of one declaration, with the values of the constants that their defaults name. */
export async function withConstantDefaults<T extends Pick<Member, 'name' | 'default' | 'path'>>(
  members: T[],
  find: Find,
): Promise<T[]> {
  if (!members.some((one) => one.default && isName(one.default))) return members
  const names = new Set(members.map(({ name }) => name))
  const resolved: T[] = []
  for (const member of members) {
    const { default: written = '', path, name } = member
    // In `{ width, height = width }` the name is another member's.
    const isConstant = isName(written) && (written === name || !names.has(written.split('.')[0] ?? ''))
    resolved.push(isConstant ? { ...member, default: await valueBehind(written, path, find) } : member)
  }
  return resolved
}
