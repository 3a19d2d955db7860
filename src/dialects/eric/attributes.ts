import type { Block, Definition } from '../../model/document'
import type { PythonFile, Suite } from '../../source/python'
import { topLevelOf } from '../../source/skeleton'

const NAME = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_]*`
const TARGET = new RegExp(String.raw`^[\s([*]*(${NAME})[\s)\]]*$`, 'u')
const ANNOTATED = new RegExp(String.raw`^(?!(?:else|try|except|finally|lambda)\b)(${NAME})\s*:`, 'u')
const SCRIPT_GUARD = /^if[\s(]+__name__\s*==/

/** The plain names that a statement binds, as in `a = b = 1`, `a, b = pair` and `a: int`. */
function assignedNames(code: string): string[] {
  const annotated = ANNOTATED.exec(code)?.[1]
  if (annotated) return [annotated]
  const names: string[] = []
  let from = 0
  for (const { index } of topLevelOf(code).matchAll(/(?<![=!<>])=(?!=)/g)) {
    const parts = code.slice(from, index).split(',')
    const targets = parts.filter((part) => /[^\s)\]]/.test(part)).map((part) => TARGET.exec(part)?.[1])
    if (targets.every((name) => name !== undefined)) for (const name of targets) names.push(name)
    from = index + 1
  }
  return names
}

/** The line at which the module and each class first assign each of their attributes. */
export function attributesOf(file: PythonFile): Map<Suite, Map<string, number>> {
  const attributes = new Map<Suite, Map<string, number>>()
  const heads = new Map(file.declarations.map((one) => [one.headStart, one]))
  /** The blocks around a statement. Those of a function and of a script's main part have no `owner`. */
  const open: { indent: number; owner?: Suite }[] = [{ indent: -1, owner: file }]
  for (const { start, indent, code } of file.statements) {
    while ((open.at(-1)?.indent ?? -1) >= indent) open.pop()
    const head = heads.get(start)
    if (head || SCRIPT_GUARD.test(code)) open.push({ indent, owner: head?.kind === 'class' ? head : undefined })
    const owner = open.at(-1)?.owner
    if (!owner) continue
    const known = attributes.get(owner) ?? new Map<string, number>()
    attributes.set(owner, known)
    for (const part of (head ? code.slice(head.bodyStart - start) : code).split(';'))
      for (const name of assignedNames(part.trim())) if (!known.has(name)) known.set(name, file.lines.lineAt(start))
  }
  return attributes
}

/** A list of the attributes that `body` does not describe already. It has no values, which may be secrets. */
export function attributeList(
  label: string,
  names: Map<string, number> | undefined,
  body: Block[],
  line: number,
): Block[] {
  const described = new Set(
    body
      .flatMap((one) => (one.type === 'definitions' && one.kind === 'attributes' ? one.rows : []))
      .map(({ name }) => name),
  )
  const rows = [...(names ?? [])].flatMap(([name, line]): Definition[] =>
    described.has(name) ? [] : [{ name, body: [], line }],
  )
  return rows.length > 0 ? [{ type: 'definitions', kind: 'attributes', label, rows, line }] : []
}
