import type { Block, SymbolBlock } from '../../model/document'
import { qualifiedName } from '../../model/walk'
import type { Declaration } from '../../source/script/declaration'

/** The comment on the implementation of some overloads speaks for them all, so it comes before them. */
export function inReadingOrder(declarations: Declaration[]): Declaration[] {
  const ordered: Declaration[] = []
  let runStart = 0
  for (const declared of declarations) {
    const first = ordered[runStart]
    const isOverload = Boolean(declared.call) && first?.name === declared.name
    if (!isOverload) runStart = ordered.length
    if (isOverload && declared.needsComment && !first.needsComment) ordered.splice(runStart, 0, declared)
    else ordered.push(declared)
  }
  return ordered
}

/**
 * What an overload without a comment takes from an earlier one: its description, its result, and the rows of the
 * parameters that both have. Examples and headings stay where they are written.
 */
export function textForOverload({ body }: SymbolBlock, { parameters }: SymbolBlock): Block[] {
  const kept = body.flatMap((block): Block[] => {
    if (block.type === 'section' || block.type === 'heading') return []
    if (block.type !== 'definitions' || block.kind !== 'params') return [block]
    const rows = block.rows.filter(({ name }) => parameters?.includes(name.split('.')[0] ?? '') ?? true)
    return rows.length > 0 ? [{ ...block, rows }] : []
  })
  return structuredClone(kept)
}

/** A property without a comment takes the text of the constructor's parameter that declares it. */
export function withParameterText(members: SymbolBlock[]): SymbolBlock[] {
  const maker = members.find(({ name, body }) => name === 'constructor' && body.length > 0)
  if (!maker) return members
  const declared = new Set(maker.signature.match(/(?<=\b(?:public|protected|readonly) )[\w$]+/g))
  const rows = maker.body.flatMap((block) =>
    block.type === 'definitions' && block.kind === 'params' ? block.rows : [],
  )
  for (const member of members) {
    const row = member.body.length === 0 && declared.has(member.name) && rows.find(({ name }) => name === member.name)
    if (row) member.body = structuredClone(row.body)
  }
  return members
}

/** Whether a member is a getter or a setter, by the words before its name. */
export const accessorIn = (modifiers: string[] = []): string | undefined =>
  modifiers.find((word) => word === 'get' || word === 'set')

/**
 * A property may be declared, assigned and have two accessors. Those without text add nothing to one that has some. A
 * getter and its setter stay together, as the setter says that the property can be written, and with what.
 */
export function withoutRepeats(members: SymbolBlock[], hasComments: (member: SymbolBlock) => boolean): SymbolBlock[] {
  const keyOf = (member: SymbolBlock): string => `${member.static} ${qualifiedName(member)}`
  const shown = new Set(members.filter((member) => member.kind === 'property' && member.body.length > 0).map(keyOf))
  const kept = new Set(
    members.filter(
      (member) =>
        member.kind !== 'property' ||
        member.body.length > 0 ||
        hasComments(member) ||
        (!shown.has(keyOf(member)) && shown.add(keyOf(member))),
    ),
  )
  const isAccessor = (member: SymbolBlock): boolean => accessorIn(member.syntax?.modifiers) !== undefined
  const accessors = new Set([...kept].filter(isAccessor).map(keyOf))
  return members.filter((member) => kept.has(member) || (isAccessor(member) && accessors.has(keyOf(member))))
}
