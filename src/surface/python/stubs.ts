import { addTo } from '../../base/add-to'
import type { Block, SymbolBlock } from '../../model/document'
import { qualifiedName, symbolsOf } from '../../model/walk'
import { attributeRows, withAttributes, withMembers } from './families'

function byName(symbols: SymbolBlock[]): Map<string, SymbolBlock[]> {
  const groups = new Map<string, SymbolBlock[]>()
  for (const symbol of symbols) addTo(groups, qualifiedName(symbol), symbol)
  return groups
}

/** The declarations of one name: the stub's signatures, each with the module's text or else with the stub's. */
function merged(own: SymbolBlock[], stubs: SymbolBlock[], members: ReadonlyMap<string, unknown>): SymbolBlock[] {
  const [first] = own
  // A stub may call a class a function, to say what its call gives.
  if (!first || (first.kind === 'class' && stubs[0]?.kind !== 'class')) return own
  const all = stubs.map((stub, index): SymbolBlock => {
    const written = own[index]
    const text = written?.body.length ? written : { ...stub, line: first.line }
    const known = new Set(attributeRows(text.body).map(({ name }) => name))
    const typed = new Map(attributeRows(stub.body).map((row) => [row.name, row]))
    const rows = [...typed.values()].filter(
      ({ name }) => !known.has(name) && !members.has(`${qualifiedName(stub)}.${name}`),
    )
    const body = withAttributes(text, rows).map((block) =>
      block.type === 'definitions' && block.kind === 'attributes'
        ? {
            ...block,
            rows: block.rows.map((row) => ({ ...row, valueType: typed.get(row.name)?.valueType ?? row.valueType })),
          }
        : block,
    )
    const badges = [...new Set([...(written?.badges ?? []), ...(stub.badges ?? [])])]
    return {
      ...stub,
      // The docstring describes the module's parameters, and the module's overloads keep their anchors.
      parameters: written?.parameters,
      ...(first.extends && { extends: first.extends }),
      ...(badges.length > 0 && { badges }),
      ...(written && own.length > 1 && { anchorFrom: { text: written.signature } }),
      body,
      line: (written ?? first).line,
      endLine: (written ?? first).endLine,
    }
  })
  return [...all, ...own.slice(stubs.length)]
}

/** A module's blocks with the signatures of a stub, and with the symbols that only the stub has. */
export function withStub(blocks: Block[], stub: SymbolBlock[]): Block[] {
  const [own, typed] = [byName(symbolsOf(blocks)), byName(stub)]
  const added = new Map<string, SymbolBlock[]>()
  for (const symbol of stub) {
    if (own.has(qualifiedName(symbol))) continue
    const parts = symbol.parent?.split('.') ?? []
    while (parts.length > 0 && !own.has(parts.join('.'))) parts.pop()
    const owner = parts.join('.')
    addTo(added, owner, { ...symbol, line: own.get(owner)?.[0]?.line ?? 1, endLine: undefined })
  }
  const replaced = blocks.flatMap((block): Block[] => {
    const name = block.type === 'symbol' ? qualifiedName(block) : ''
    const [group, stubs] = [own.get(name), typed.get(name)]
    if (!group || !stubs) return [block]
    return group[0] === block ? merged(group, stubs, own) : []
  })
  return withMembers(replaced, added)
}
