import type { Document } from '../../model/document'
import { symbolsOf } from '../../model/walk'
import type { ScriptFile } from '../../source/script/file'
import { commentsBefore } from '../../source/script/tree'
import type { TagRules } from '../dialect'
import { docCommentsOf, hasMarker } from './attach'
import { isHidden } from './comment'

/** A name that a module declares and exports. */
export interface Export {
  name: string
  line: number
  documented: boolean
  /** It has JSDoc, which the chosen dialects leave unread. */
  isUnread: boolean
}

/** The exports of a JavaScript or TypeScript module, without those that a comment hides and those of other files. */
export function exportsOf(
  file: ScriptFile,
  document: Document | undefined,
  readsJsDoc: boolean,
  rules: TagRules | undefined,
): Export[] {
  if (!file.module.isModule || file.isComponent) return []
  const comments = docCommentsOf(file, rules)
  if ([...comments.all.values()].some(({ tags, role }) => role === 'module' && isHidden(tags))) return []
  const withText = symbolsOf(document?.blocks ?? []).filter(
    ({ parent, body, inherits }) => !parent && (body.length > 0 || inherits),
  )
  const described = new Set(withText.map(({ name }) => name))
  const marked = new Set(file.comments.filter(hasMarker).map(({ start }) => start))
  const startsLine = ({ start }: { start: number }): boolean =>
    !file.text.slice(file.lines.startOf(file.lines.lineAt(start)), start).trim()
  const exports = new Map<string, Export>()
  for (const declared of file.module.declarations) {
    if (declared.needsComment || comments.of(declared).some(isHidden)) continue
    const { name, commentOffsets, start, end } = declared
    // Marked prose right above an export or at the end of its line documents it too; a bare tag does not.
    const above = commentOffsets.flatMap((offset) => commentsBefore(file, offset)).filter(startsLine)
    const after = /^[;\s]*?(?=\/[/*])/.exec(file.text.slice(end, file.lines.endOf(file.lines.lineAt(end))))
    const hasProse =
      above.some((one) => marked.has(one.start) && /-==\s*[^\s@]/.test(one.value)) ||
      (after !== null && marked.has(end + after[0].length))
    const documented =
      described.has(name) ||
      described.has(file.module.localNames.get(declared) ?? name) ||
      (hasProse && document !== undefined)
    const known = exports.get(name)
    exports.set(name, {
      name,
      line: known?.line ?? file.lines.lineAt(start),
      isUnread: !readsJsDoc && comments.of(declared).length > 0,
      documented: documented || Boolean(known?.documented),
    })
  }
  return [...exports.values()]
}
