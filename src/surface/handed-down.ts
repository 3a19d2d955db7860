import type { ApiItem } from '../model/api'
import type { SymbolBlock } from '../model/document'
import type { InheritedMember, Pointer } from '../model/findings'
import { repeated } from '../model/repeated'
import { namesIn } from '../model/signature-tokens'
import { qualifiedName } from '../model/walk'

/** A member that names a type parameter of its base, with the type that the compiler has found in the inheriting type. */
function instantiated(member: SymbolBlock, row: InheritedMember, base: SymbolBlock[]): SymbolBlock {
  const { syntax, signature, kind } = member
  const { type, typeNames, parts, isMethod } = row
  const used = new Set(namesIn(signature).values())
  const isGeneric = base.some((one) => one.parts?.some(({ role, name }) => role === 'typeParameter' && used.has(name)))
  if (!isGeneric || !syntax || !type || !typeNames || isMethod !== (kind === 'method')) return member
  const head = syntax.head + (syntax.modifiers.includes('get') ? '()' : row.isOptional ? '?' : '')
  if (isMethod) return { ...member, signature: head + type, parts, typeNames }
  return syntax.modifiers.includes('set')
    ? member
    : { ...member, signature: `${head}: ${type}`, valueType: type, typeNames }
}

/**
 * An export's symbols, followed by the members that it has from bases which users cannot import. A reader never meets
 * such a base, so its members are shown in full. Those of an exported base stay rows that lead to its page.
 */
export function withHandedDown(item: ApiItem, itemAt: (pointer: Pointer) => ApiItem | undefined): SymbolBlock[] {
  function copiesFor(holder: SymbolBlock, row: InheritedMember): SymbolBlock[] {
    const base = row.owner && itemAt(row.owner)
    if (!row.owner || !base || base.imports.length > 0 || /^(?:constructor|call)$/.test(row.name)) return []
    const { owner } = row
    const name = `${owner.name}.${row.name}`
    const declared = base.symbols.filter((one) => qualifiedName(one) === name && Boolean(one.static) === row.isStatic)
    const inner = base.symbols.filter(({ parent }) => declared.length > 0 && `${parent}.`.startsWith(`${name}.`))
    const types = base.symbols.filter((one) => qualifiedName(one) === owner.name)
    const own = declared.map((member) => (declared.length === 1 ? instantiated(member, row, types) : member))
    return [...own, ...inner].map(({ id, alias, parameters, inherits, parent = '', ...member }) => {
      const names = new Map([...(holder.findings?.names ?? []), ...(member.findings?.names ?? [])])
      return {
        ...member,
        ...(inherits === '' && { inherits }),
        ...(base.path !== item.path && { file: base.path }),
        parent: qualifiedName(holder) + parent.slice(owner.name.length),
        body: repeated(member.body, base.path, item.path),
        findings: { names, declaredIn: owner },
      }
    })
  }

  const added = new Map<SymbolBlock, SymbolBlock[]>()
  for (const holder of item.imports.length > 0 ? item.symbols : []) {
    const copies = holder.findings?.inherited?.flatMap((row) => copiesFor(holder, row)) ?? []
    const name = qualifiedName(holder)
    const isOfHolder = (one: SymbolBlock): boolean =>
      one === holder || (/^(?:property|method)$/.test(one.kind) && `${one.parent}.`.startsWith(`${name}.`))
    if (copies.length > 0) added.set(item.symbols.findLast(isOfHolder) ?? holder, copies)
  }
  return item.symbols.flatMap((symbol) => [symbol, ...(added.get(symbol) ?? [])])
}
