import type { SymbolBlock } from '../../model/document'
import { parameterRows } from '../../model/lent-text'
import { qualifiedName } from '../../model/walk'

/** A property without a comment takes the text of the constructor's parameter that declares it. */
export function withParameterText(members: SymbolBlock[]): void {
  const makers = members.filter(({ name, parent }) => name === 'constructor' && parent === members[0]?.parent)
  const declared = new Set(makers.at(-1)?.signature.match(/(?<=\b(?:public|protected|readonly) )[\w$]+/g))
  const rows = makers.toReversed().flatMap(({ body }) => parameterRows(body))
  for (const member of declared.size > 0 ? members : []) {
    const row = member.body.length === 0 && declared.has(member.name) && rows.find(({ name }) => name === member.name)
    if (row) member.body = structuredClone(row.body)
  }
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
