import type { Node, Span } from 'oxc-parser'
import { readImports } from '../../source/script/imports'
import { dottedName, exportName, unwrap } from '../../source/script/names'
import { innerOf } from '../../source/script/nodes'
import { isErased, valueChildrenOf } from '../../source/script/value-uses'

/** A stretch of code that a build can drop from the client while it keeps the code around it. */
export interface Region extends Span {
  /** A value is an expression, and a block is what runs under a condition. An item is a statement or a property. */
  kind: 'value' | 'block' | 'item'
  /** Where the code before it ends. A comment between the two is about the region. */
  after?: number
  /** Its condition or its key. While the client has that, it has the region too. */
  gate?: Span
  /** Its condition is one by which code asks for the server, whatever the bundler makes of it. */
  isServers?: boolean
}

/** What the flags of Vite, Nuxt and Next are in a browser. */
const FLAGS = new Map(
  Object.entries({
    'import.meta.env.SSR': false,
    'import.meta.server': false,
    'import.meta.client': true,
    'import.meta.browser': true,
    'process.server': false,
    'process.client': true,
    'process.browser': true,
  }),
)

function flagName(node: Node): string | undefined {
  if (node.type === 'MetaProperty') return 'import.meta'
  return node.type === 'MemberExpression' && !node.computed && dottedName(node) === undefined
    ? `${flagName(node.object)}.${exportName(node.property)}`
    : dottedName(node)
}

const isTypeOfWindow = (node: Node): boolean =>
  node.type === 'UnaryExpression' &&
  node.operator === 'typeof' &&
  /^(?:window|document)$/.test(dottedName(node.argument) ?? '')

/** What a condition comes to in a browser, if it asks which side it is on. `flags` has the file's own constants too. */
function inBrowser(test: Node, flags: ReadonlyMap<string, boolean>, depth = 0): boolean | undefined {
  const node = unwrap(test)
  const inner = (one: Node): boolean | undefined => (depth < 20 ? inBrowser(one, flags, depth + 1) : undefined)
  if (node.type === 'UnaryExpression' && node.operator === '!') {
    const value = inner(node.argument)
    return value === undefined ? undefined : !value
  }
  if (node.type === 'LogicalExpression' && node.operator !== '??') {
    const [left, right, decisive] = [inner(node.left), inner(node.right), node.operator === '||']
    return left === decisive || right === decisive ? decisive : left === right ? left : undefined
  }
  if (node.type === 'BinaryExpression' && /^[=!]==?$/.test(node.operator)) {
    const other = isTypeOfWindow(node.left) ? node.right : isTypeOfWindow(node.right) ? node.left : undefined
    return other?.type === 'Literal' ? (other.value === 'object') === node.operator.startsWith('=') : undefined
  }
  return /^(?:Identifier|MemberExpression)$/.test(node.type) ? flags.get(flagName(node) ?? '') : undefined
}

/** The flags that a script can name: the common ones, SvelteKit's `browser`, and the constants that it makes of them. */
function flagsOf(statements: Node[]): Map<string, boolean> {
  const flags = new Map(FLAGS)
  for (const [name, { from, imported }] of readImports(statements).imports)
    if (imported === 'browser' && /^\$app\/env(?:ironment)?$/.test(from)) flags.set(name, true)
  for (const node of statements.map(innerOf))
    for (const { id, init } of node.type === 'VariableDeclaration' && node.kind === 'const' ? node.declarations : []) {
      const value = init ? inBrowser(init, flags) : undefined
      if (id.type === 'Identifier' && value !== undefined) flags.set(id.name, value)
    }
  return flags
}

const leaves = (node: Node | null | undefined): boolean =>
  node?.type === 'BlockStatement'
    ? leaves(node.body.at(-1))
    : /^(?:Return|Throw|Break|Continue)Statement$/.test(node?.type ?? '')

/** The regions inside some of a script's top-level statements. `all` are all of its statements. */
export function regionsOf(statements: Node[], all: Node[]): Region[] {
  const flags = flagsOf(all)
  const regions: Region[] = []
  const add = (kind: Region['kind'], { start, end }: Span, more?: Partial<Region>): void =>
    void regions.push({ kind, start, end, ...more })
  /** Adds what runs when a condition has the value `when`. */
  const addArm = (kind: Region['kind'], arm: Span | null, test: Node, when?: boolean, before: Span = test): void => {
    const isServers = when !== undefined && inBrowser(test, flags) === !when
    if (arm) add(kind, arm, { gate: test, after: before.end, isServers })
  }

  const pending = [...statements]
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (isErased(node)) continue
    for (const child of valueChildrenOf(node)) pending.push(child)
    switch (node.type) {
      case 'IfStatement':
      case 'ConditionalExpression': {
        const kind = node.type === 'IfStatement' ? 'block' : 'value'
        addArm(kind, node.consequent, node.test, true)
        addArm(kind, node.alternate, node.test, false, node.consequent)
        if (!node.alternate && inBrowser(node.test, flags) === false) add('item', node, { isServers: true })
        break
      }
      case 'LogicalExpression':
        addArm('value', node.right, node.left, node.operator === '??' ? undefined : node.operator === '&&')
        break
      case 'CallExpression': {
        const isServers = dottedName(node.callee) === 'onServerPrefetch'
        if (isServers) add('item', node, { isServers })
        for (const [index, one] of node.arguments.entries())
          if ('params' in one) add('value', one, { after: (node.arguments[index - 1] ?? node.callee).end, isServers })
        break
      }
      case 'ObjectExpression':
        for (const one of node.properties) {
          add('item', one)
          if (one.type === 'Property' && !one.shorthand && !one.method && one.kind === 'init')
            add('value', one.value, { gate: one.key })
        }
        break
      case 'BlockStatement':
      case 'SwitchCase': {
        const list = node.type === 'SwitchCase' ? node.consequent : node.body
        const end = node.type === 'SwitchCase' ? node.end : node.end - 1
        for (const one of list) {
          add('item', one)
          // What follows an early return is the other arm of its condition.
          if (one.type === 'IfStatement' && leaves(one.consequent) !== leaves(one.alternate) && one !== list.at(-1))
            addArm('block', { start: one.end, end }, one.test, !leaves(one.consequent), one)
        }
      }
    }
  }
  return regions
}
