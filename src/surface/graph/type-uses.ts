import type { Comment } from 'oxc-parser'
import { parseComment, splitNamed } from '../../dialects/jsdoc/comment'
import { firstWhere } from '../../source/lines'
import type { ScriptFile } from '../../source/script/file'
import { type ModuleRecord, memberOf } from './record'

/** Reads the text of `@import { A, B as C } from './a'`, which has the forms of an import statement. */
function readImportTag(record: ModuleRecord, text: string): void {
  const [, clause = '', from] = /^([^'"]{1,2000})\sfrom\s*['"]([^'"]+)/.exec(text) ?? []
  if (!from) return
  const [outside = '', inside = ''] = clause.split(/[{}]/)
  for (const [list, isNamed] of [[outside, false] as const, [inside, true] as const]) {
    for (const part of list.split(',').filter((one) => one.trim())) {
      const [name = '', local = name] = part.trim().split(/\s+as\s+/)
      record.imports.set(local, { from, imported: isNamed || name === '*' ? name : 'default', isType: true })
    }
  }
}

/** Adds JSDoc's `@import` tags to a record. Returns the types that comments declare, each with its comment. */
export function readTypeComments(record: ModuleRecord, { comments }: ScriptFile): [name: string, Comment][] {
  const types: [string, Comment][] = []
  for (const comment of comments) {
    if (comment.type !== 'Block' || comment.value[0] !== '*' || !/@(?:import|typedef|callback)/.test(comment.value))
      continue
    for (const { name: tag, text } of parseComment(comment.value, 1)) {
      if (tag === 'import') readImportTag(record, text)
      const name = tag === 'typedef' || tag === 'callback' ? splitNamed(text).name : ''
      if (/^[\p{ID_Continue}$]+$/u.test(name)) types.push([name, comment])
    }
  }
  return types
}

const IMPORT_CALL = /\bimport\(\s{0,20}(['"])([^'"\n]{1,500})\1\s{0,20}\)(?:\.([\w$.]{0,200}[\w$]))?/g
const MEMBER = /(?<![\w$.])([\w$]+)\.([\w$]+)/g

/** Adds what a script names by `import()`, as a type or to load it, and the members of its type-only namespaces. */
export function readTypeUses(record: ModuleRecord, { text, comments, dynamicImports }: ScriptFile): void {
  for (const { 2: from = '', 3: imported, index } of text.matchAll(IMPORT_CALL)) {
    const next = comments[firstWhere(comments, ({ end }) => end > index)]
    const comment = next && next.start < index ? next : undefined
    if (dynamicImports.has(index)) record.loads.push(from)
    else if (imported && (!comment || (comment.type === 'Block' && comment.value[0] === '*')))
      record.typeUses.push({ from, imported, isType: true })
  }
  if (![...record.imports.values()].some(({ imported, isType }) => isType && imported === '*')) return
  for (const [, head = '', member = ''] of text.matchAll(MEMBER)) {
    const binding = record.imports.get(head)
    if (binding?.isType && binding.imported === '*') record.typeUses.push(memberOf(binding, member))
  }
}
