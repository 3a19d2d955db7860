import type { Block, Part, SymbolBlock } from '../model/document'
import type { Pointer } from '../model/findings'
import { namesIn } from '../model/signature-tokens'
import { flatMapBlocks } from '../model/walk'
import { withSignature } from './signatures'

const lastOf = (name: string): string => name.slice(name.lastIndexOf('.') + 1)

/** The names that a symbol writes in another way than users import them, each with the public name. */
function changesOf({ findings, parts }: SymbolBlock, isPublic: (pointer: Pointer) => boolean): Map<string, string> {
  const names = findings?.names ?? new Map<string, Pointer>()
  const changes = new Map<string, string>()
  for (const [written, pointer] of names) {
    const name = lastOf(pointer.name)
    if (name === lastOf(written) || !/^[\p{L}_$][\p{L}\p{N}_$]*$/u.test(name) || !isPublic(pointer)) continue
    const isTaken = (names.get(name) ?? pointer).name !== pointer.name || parts?.some((part) => part.name === name)
    if (!isTaken) changes.set(written, name)
  }
  return changes
}

/** A symbol whose signature names each export as users import it: `Lantern` after `export { Light as Lantern }`. */
export function withPublicNames(symbol: SymbolBlock, isPublic: (pointer: Pointer) => boolean): SymbolBlock {
  const changes = changesOf(symbol, isPublic)
  if (changes.size === 0) return symbol
  const nameOf = (name: string): string => changes.get(name) ?? name

  function inCode(code: string, from = 0): string {
    let result = code
    for (const [at, name] of [...namesIn(code)].reverse()) {
      const end = at + lastOf(name).length
      const start = end - name.length
      // A name before a colon is a key or a parameter.
      const isKey = /^\??:/.test(code.slice(end, end + 2))
      if (changes.has(name) && start >= from && !isKey && result.startsWith(name, start))
        result = result.slice(0, start) + nameOf(name) + result.slice(end)
    }
    return result
  }
  const inPart = (part: Part): Part => ({
    ...part,
    ...(part.type && { type: inCode(part.type) }),
    ...(part.parts && { parts: part.parts.map(inPart) }),
  })
  const typed = <T extends { valueType?: string }>(one: T): T =>
    one.valueType ? { ...one, valueType: inCode(one.valueType) } : one
  const inBlock = (block: Block): Block[] => [
    block.type === 'definitions'
      ? { ...block, rows: block.rows.map(typed) }
      : block.type === 'returns'
        ? typed(block)
        : block,
  ]
  const { signature, syntax, parts, typeNames, findings } = symbol
  return withSignature(typed(symbol), {
    signature: inCode(signature, syntax && signature.startsWith(syntax.head) ? syntax.head.length : 0),
    body: flatMapBlocks(symbol.body, inBlock),
    ...(symbol.resolved && { resolved: inCode(symbol.resolved) }),
    ...(parts && { parts: parts.map(inPart) }),
    ...(typeNames && { typeNames: typeNames.map(nameOf) }),
    ...(symbol.extends && { extends: symbol.extends.map(nameOf) }),
    findings: {
      ...findings,
      names: new Map([...(findings?.names ?? [])].map(([name, pointer]) => [nameOf(name), pointer])),
      inherited: findings?.inherited?.map((row) => ({ ...row, type: row.type && inCode(row.type) })),
    },
  })
}
