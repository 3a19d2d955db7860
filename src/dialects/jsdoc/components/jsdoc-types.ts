import type { Node } from 'oxc-parser'
import { parseScript } from '../../../source/script-parser'
import { type DocComment, isHidden, splitNamed, type Tag } from '../comment'
import { type Member, membersShape, type NamedShape, NOTHING, type Shape, type SourceTree } from './shape'
import { typeShape } from './type-shape'

/** Parses the type in a tag, which is written as in TypeScript. */
export function parseType(file: SourceTree, type: string, line: number): { file: SourceTree; node: Node } | undefined {
  const text = `type T = ${type}`
  const parsed = parseScript(text, 'ts')
  const [statement] = parsed?.program.body ?? []
  if (!parsed || statement?.type !== 'TSTypeAliasDeclaration') return undefined
  return { file: { ...file, text, comments: parsed.comments, lineAt: () => line }, node: statement.typeAnnotation }
}

export function tagShape(file: SourceTree, type: string | undefined, line: number): Shape {
  if (!type || /^(?:object|\*)$/i.test(type)) return NOTHING
  const parsed = parseType(file, type, line)
  return parsed ? typeShape(parsed.file, parsed.node) : { kind: 'unlisted', text: type }
}

/** The member that a tag of the form `{type} [name=default] text` declares. */
export function tagMember({ path, language }: SourceTree, { text, line, written }: Tag): Member {
  const { name, type, optional, default: initial, description } = splitNamed(text)
  const comment = description ? [{ name: 'description', written, text: description, line }] : undefined
  return { name, type, required: !optional, default: initial, comment, path, language, line }
}

/** The props that a function's comment declares: by the type of its first `@param`, and by `@param props.name`. */
export function parameterShapes(file: SourceTree, comment: DocComment = []): Shape[] {
  const rows = comment.filter(({ name }) => name === 'param').map((tag) => tagMember(file, tag))
  const [first] = rows
  if (!first) return []
  const prefix = `${first.name.split('.')[0]}.`
  const members = rows.flatMap((row) =>
    row.name.startsWith(prefix) ? { ...row, name: row.name.slice(prefix.length) } : [],
  )
  return [first.name.includes('.') ? NOTHING : tagShape(file, first.type, first.line), membersShape(members)]
}

/** The types that a comment declares by `@typedef` and `@property`. */
export function typedefsIn(file: SourceTree, comment: DocComment): [string, NamedShape][] {
  const found: [string, NamedShape][] = []
  const parameters = comment.flatMap(({ name, text }) => (name === 'template' ? { name: splitNamed(text).name } : []))
  let members: Member[] = []
  for (const tag of comment) {
    if (tag.name === 'property') members.push(tagMember(file, tag))
    else if (/^(?:typedef|callback|event)$/.test(tag.name)) members = []
    if (tag.name !== 'typedef') continue
    const { name, type } = splitNamed(tag.text)
    const shape: Shape = { kind: 'override', parts: [tagShape(file, type, tag.line), membersShape(members)] }
    found.push([name, { parameters, shape: isHidden(comment) ? { kind: 'hidden', of: shape } : shape }])
  }
  return found
}
