import type { Comment, Span } from 'oxc-parser'
import { once } from '../../base/once'
import { folderOf, nameOf } from '../../base/paths'
import type { Position, Reporter } from '../../model/diagnostic'
import type { Language } from '../languages'
import type { LineIndex } from '../lines'
import type { Script } from './declaration'
import { keepFormerSignatures } from './formerly'
import { type Module, readModule } from './module'
import { implementationsIn } from './nodes'
import { type TopStatement, topStatementOf } from './top-level'
import { readScriptTree, type ScriptTree } from './tree'
import { namesUsedAsValues } from './value-uses'

/** The record of a script: what it declares, imports and exports, and its comments. It holds no syntax tree. */
export interface ScriptFile {
  text: string
  comments: Comment[]
  lines: LineIndex
  language: string
  /** It is the scripts of a single-file component. */
  isComponent: boolean
  module: Module
  statements: TopStatement[]
  /** The bodies of functions and namespaces, and the decorators, that have a JSDoc block inside. */
  implementations: Span[]
  /** The offsets of the `import()` calls that run, as opposed to those that name a type. */
  dynamicImports: ReadonlySet<number>
}

/** Gives a script's record, or nothing if it does not parse. Each caller's `report` hears of a syntax error. */
export type ScriptReader = (report?: Reporter) => ScriptFile | undefined

/** What a file's anonymous default export is called: after the file, or for an index after its folder. */
export function defaultName(path: string): string {
  const stem = nameOf(path).replace(/(?<=.)\..*/s, '')
  return (stem === 'index' && nameOf(folderOf(path)).replace(/^\.+$/, '')) || stem
}

/** TypeScript drops an import that no value uses, whether or not it says `type`. */
function markDroppedImports({ imports }: Module, { body }: ScriptTree): void {
  const unsure = [...imports].filter(([, { isType }]) => !isType)
  const used = namesUsedAsValues(body, new Set(unsure.map(([name]) => name)))
  for (const [name, binding] of unsure) binding.isType = !used.has(name)
}

function recordOf(path: string, tree: ScriptTree, isComponent: boolean, hides: Script['hides']): ScriptFile {
  const { text, comments, lines, language, body, dynamicImports } = tree
  const module = keepFormerSignatures(tree, (script) =>
    readModule(body, { ...script, hides }, defaultName(path), { isComponent, isAmbient: tree.isAmbient }),
  )
  // A component's markup may use an import that its scripts do not.
  if (language.includes('ts') && !isComponent) markDroppedImports(module, tree)
  const statements = body.map(topStatementOf)
  const implementations = implementationsIn(body, comments)
  return { text, comments, lines, language, isComponent, module, statements, implementations, dynamicImports }
}

/** The script is parsed at the first call of the reader, and never again. */
export function scriptReader(path: string, text: string, language: Language, hides?: Script['hides']): ScriptReader {
  const read = once(() => {
    const warnings: [Position, string][] = []
    const tree = readScriptTree(path, text, language, { warn: (...warning) => void warnings.push(warning) })
    return { warnings, file: tree && recordOf(path, tree, language.kind === 'markup', hides) }
  })
  return (report) => {
    const { warnings, file } = read()
    for (const warning of warnings) report?.warn(...warning)
    return file
  }
}
