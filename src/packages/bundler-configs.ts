import { join, posix } from 'node:path'
import type { Expression, Node, ObjectExpression, ObjectProperty } from 'oxc-parser'
import { namesIn } from '../disk/folder-names'
import type { Tracker } from '../disk/tracker'
import { childrenOf } from '../source/script/nodes'
import { isFile, SCRIPT } from './scripts'
import type { Build } from './sources'
import { programOf } from './syntax'

const CONFIG = /^(?:rollup|rolldown|tsup|tsdown|vite|rslib|webpack|rspack)\.config\.[cm]?[jt]s$/

/** The path in `'src/a.ts'` or in `resolve(__dirname, 'src/a.ts')`. */
function pathIn(value: Expression): string | undefined {
  const last = value.type === 'CallExpression' ? value.arguments.at(-1) : value
  const isPlainTemplate = last?.type === 'TemplateLiteral' && last.expressions.length === 0
  const text = isPlainTemplate ? last.quasis[0]?.value.cooked : last?.type === 'Literal' && last.value
  return typeof text === 'string' ? posix.normalize(text) : undefined
}

function keyOf({ key, computed }: Pick<ObjectProperty, 'key' | 'computed'>): string | undefined {
  if (key.type === 'Literal') return String(key.value)
  return key.type === 'Identifier' && !computed ? key.name : undefined
}

type Property = Exclude<ObjectExpression['properties'][number], { type: 'SpreadElement' }>

/** The properties of all object literals in and below a node. */
function propertiesIn(node: Node): Property[] {
  const own = node.type === 'ObjectExpression' ? node.properties.filter((one) => one.type === 'Property') : []
  return [...own, ...childrenOf(node).flatMap(propertiesIn)]
}

/**
 * The entry points that a package's bundler configs name, as in `{ node: 'src/public/node.ts' }`. A config is parsed and
 * never run, as its imports may not be installed. A name that is given to two files says nothing.
 */
export function configuredInputs(folder: string, tracker: Tracker): Build['inputs'] {
  const inputs: Build['inputs'] = []
  for (const name of namesIn(folder).filter((one) => CONFIG.test(one))) {
    const program = programOf(join(folder, name), tracker)
    for (const property of program ? propertiesIn(program) : []) {
      const [key, path] = [keyOf(property), pathIn(property.value)]
      if (key && path && SCRIPT.test(path) && isFile(join(folder, path))) inputs.push([key, path])
    }
  }
  return inputs.filter(([name, path]) => inputs.every((other) => other[0] !== name || other[1] === path))
}
