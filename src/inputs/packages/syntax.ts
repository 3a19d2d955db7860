import { posix } from 'node:path'
import type { Node, ObjectExpression, ObjectProperty, Program } from 'oxc-parser'
import { type Reading, textIn } from '../../disk/reading'
import type { Tracker } from '../../disk/tracker'
import { oxcParser } from '../../source/oxc'
import { childrenOf } from '../../source/script/nodes'

/** Many subpaths may share one large file of declarations, which is parsed once. */
const programs = new WeakMap<Reading, Program | undefined>()

/** The syntax tree of a script, if there is such a file. The parser loads only then. */
export function programOf(file: string, tracker: Pick<Tracker, 'read'>): Program | undefined {
  const reading = tracker.read(file)
  if (!programs.has(reading)) {
    const text = textIn(reading)
    programs.set(reading, text ? oxcParser()(file, text).program : undefined)
  }
  return programs.get(reading)
}

/** For each export at the top level of a script, the specifier that it passes on, or nothing if it is its own. */
export function exportSources(file: string, tracker: Tracker): (string | undefined)[] {
  return (programOf(file, tracker)?.body ?? [])
    .filter(({ type }) => type.startsWith('Export') || type === 'TSExportAssignment')
    .filter((one) => one.type !== 'ExportNamedDeclaration' || one.declaration || one.specifiers.length > 0)
    .map((one) => ('source' in one ? one.source?.value : undefined))
}

/** The names in the `declare module 'name'` blocks of a file. */
export function declaredModules(file: string, tracker: Tracker): string[] {
  return (programOf(file, tracker)?.body ?? []).flatMap((one) =>
    one.type === 'TSModuleDeclaration' && one.id.type === 'Literal' ? one.id.value : [],
  )
}

/** Whether a file exports a function, a class or a variable that it declares. */
export function declaresValues(file: string, tracker: Tracker): boolean {
  return (programOf(file, tracker)?.body ?? []).some(
    (one) => 'declaration' in one && /Function|Class|Variable/.test(one.declaration?.type ?? ''),
  )
}

/** The specifiers that a script imports or exports from. */
export function specifiersIn(file: string, tracker: Tracker): string[] {
  return (programOf(file, tracker)?.body ?? []).flatMap((one) => ('source' in one ? (one.source?.value ?? []) : []))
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
