import { posix } from 'node:path'
import type { Node, ObjectExpression, ObjectProperty, Program } from 'oxc-parser'
import { textIn } from '../disk/reading'
import type { Tracker } from '../disk/tracker'
import { oxcParser } from '../source/oxc'
import { childrenOf } from '../source/script/nodes'

/** The syntax tree of a script, if there is such a file. The parser loads only then. */
export function programOf(file: string, tracker: Pick<Tracker, 'read'>): Program | undefined {
  const text = textIn(tracker.read(file))
  return text ? oxcParser()(file, text).program : undefined
}

/** For each export at the top level of a script, the specifier that it passes on, or nothing if it is its own. */
export function exportSources(file: string, tracker: Tracker): (string | undefined)[] {
  return (programOf(file, tracker)?.body ?? [])
    .filter(({ type }) => type.startsWith('Export') || type === 'TSExportAssignment')
    .filter((one) => one.type !== 'ExportNamedDeclaration' || one.declaration || one.specifiers.length > 0)
    .map((one) => ('source' in one ? one.source?.value : undefined))
}

/** The path in `'src/a.ts'` or in `resolve(__dirname, 'src/a.ts')`. */
export function pathIn(value: Node | undefined): string | undefined {
  const last = value?.type === 'CallExpression' ? value.arguments.at(-1) : value
  const isPlainTemplate = last?.type === 'TemplateLiteral' && last.expressions.length === 0
  const text = isPlainTemplate ? last.quasis[0]?.value.cooked : last?.type === 'Literal' && last.value
  return typeof text === 'string' ? posix.normalize(text) : undefined
}

export function keyOf({ key, computed }: Pick<ObjectProperty, 'key' | 'computed'>): string | undefined {
  if (key.type === 'Literal') return String(key.value)
  return key.type === 'Identifier' && !computed ? key.name : undefined
}

type Property = Exclude<ObjectExpression['properties'][number], { type: 'SpreadElement' }>

/** The properties of an object literal. Any other node has none. */
export function propertiesOf(node: Node | undefined): Property[] {
  return node?.type === 'ObjectExpression' ? node.properties.filter((one) => one.type === 'Property') : []
}

/** The properties of all object literals in and below a node. */
export function propertiesIn(node: Node): Property[] {
  return [...propertiesOf(node), ...childrenOf(node).flatMap(propertiesIn)]
}
