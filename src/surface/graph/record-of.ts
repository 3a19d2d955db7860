import { CorndogError, causeOf } from '../../model/diagnostic'
import type { Document } from '../../model/document'
import { symbolsOf } from '../../model/walk'
import type { Language } from '../../source/languages'
import { type ScriptFile, type ScriptReader, scriptReader } from '../../source/script/file'
import { linesOf } from './extent'
import { emptyRecord, type ModuleRecord, type TopLevelName } from './record'
import { readTypeComments, readTypeUses } from './type-uses'

/** A script without any of these words has no imports and no exports, and is not parsed for the graph. */
const LINKS = /import|export|require|define\s*\(|@typedef|@callback/

function declare(record: ModuleRecord, name: string, lines: TopLevelName['lines'][number], isType: boolean): void {
  const declared = record.declared.get(name) ?? { isType, lines: [] }
  declared.isType &&= isType
  declared.lines.push(lines)
  record.declared.set(name, declared)
}

function linksOf(file: ScriptFile): ModuleRecord {
  const { module, statements, lines } = file
  const record: ModuleRecord = {
    ...emptyRecord(),
    imports: new Map(module.imports),
    exports: new Map(module.exports),
    typeExports: module.typeExports,
    stars: module.stars.map(({ binding }) => binding),
    loads: [...module.loads],
    isModule: module.isModule || module.imports.size + module.exports.size + module.stars.length > 0,
    isAssigned: module.isAssigned,
    hasValues: file.isComponent || statements.some(({ role }) => role === 'runs' || role === 'directive'),
  }
  for (const one of module.scope) declare(record, one.name, linesOf(one, file), one.isType)
  for (const [name, comment] of readTypeComments(record, file)) {
    declare(record, name, [lines.lineAt(comment.start), lines.lineAt(comment.end)], true)
    if (!record.exports.has(name)) record.exports.set(name, name)
  }
  readTypeUses(record, file)
  for (const [name, target] of record.exports) {
    const declared = typeof target === 'string' ? record.declared.get(target) : undefined
    if (declared) declared.exportedAs ??= name
    record.hasValues ||= declared?.isType === false
  }
  return record
}

/** What the graph needs of a script's record, with the types that its comments declare and import. */
export function recordOfScript(text: string, script: ScriptReader): ModuleRecord | undefined {
  const file = LINKS.test(text) ? script() : undefined
  return file && linksOf(file)
}

/** The same for a script that no project has extracted. A failure names the file. */
export function readRecord(file: string, text: string, language: Language): ModuleRecord | undefined {
  try {
    return recordOfScript(text, scriptReader(file, text, language))
  } catch (error) {
    throw new CorndogError(`${file}:1:1: reading the file failed: ${causeOf(error)}`)
  }
}

/** The record of a file in another language, from what its dialect says. Every top-level symbol counts as an export. */
export function recordOfDocument(document: Document | undefined): ModuleRecord | undefined {
  const { imports = [], defaultExport, blocks = [] } = document ?? {}
  if (imports.length === 0 && !defaultExport) return undefined
  const record = { ...emptyRecord(), hasValues: true }
  for (const { local, imported, from } of imports) record.imports.set(local, { from, imported, isType: false })
  for (const { name, parent } of symbolsOf(blocks)) {
    if (parent) continue
    record.declared.set(name, { isType: false, lines: [] })
    record.exports.set(name, name)
  }
  if (defaultExport) record.exports.set('default', defaultExport)
  return record
}
