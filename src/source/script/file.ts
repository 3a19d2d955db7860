import { folderOf, nameOf } from '../../base/paths'
import type { Reporter } from '../../model/diagnostic'
import type { Language } from '../languages'
import { type Module, readModule } from './module'
import { readScriptTree, type ScriptTree } from './tree'

/** A parsed script with its declarations. */
export interface ScriptFile extends ScriptTree {
  module: Module
}

/** What a file's anonymous default export is called: after the file, or for an index after its folder. */
export function defaultName(path: string): string {
  const stem = nameOf(path).replace(/(?<=.)\..*/s, '')
  return (stem === 'index' && nameOf(folderOf(path)).replace(/^\.+$/, '')) || stem
}

export function readScriptFile(path: string, source: string, kind: Language, report: Reporter): ScriptFile | undefined {
  const tree = readScriptTree(path, source, kind, report)
  return tree && { module: readModule(tree.body, tree, defaultName(path), kind.kind === 'markup'), ...tree }
}
